//! The public plan for dense products.

mod evaluation;
mod kronecker;
mod ranks;
mod recipe;
mod scattered;
mod schoolbook;

use std::fmt;

use self::scattered::Scattered;
use evaluation::Evaluation;
use kronecker::Kronecker;
use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::Ring;
use polystair_field::internal::{Plan, Word, WordRing, family, new_plan, with_plan};
use polystair_lattice::LowerSet;
use ranks::Ranks;
use recipe::ProductRecipe;
pub use recipe::product_cost;

/// How a [`Product`] multiplies. Every method works over every ring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProductMethod {
    /// Whichever is expected to be fastest.
    #[default]
    Auto,
    /// Evaluates on the shape of the product and interpolates, after van der Hoeven and Schost: quasi-linear in its
    /// number of terms. Where the ring has too few nodes or slow ones, it works modulo several primes.
    EvaluationInterpolation,
    /// One univariate product, as long as the box around the shape of the product. That box has at most 2^30 terms.
    Kronecker,
    /// Every term by every term.
    Schoolbook,
}

/// Products of a polynomial on one lower set by a polynomial on another.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_lattice::LowerSet;
/// use polystair_series::Product;
///
/// let linear = LowerSet::total_degree(2, 1)?; // 1, x, y
/// let product = Product::new(&Zmod::new(101)?, &linear, &linear)?;
/// assert_eq!(product.shape(), &LowerSet::total_degree(2, 2)?); // 1, x, x², y, xy, y²
/// assert_eq!(product.mul(&[1, 1, 1], &[1, 2, 3])?, [1, 3, 2, 4, 5, 3]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Product<K: Ring> {
    shapes: Shapes,
    method: ProductMethod,
    plan: Plan<K, WordProducts>,
}

#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    pub(crate) left: LowerSet,
    pub(crate) right: LowerSet,
    pub(crate) sum: LowerSet,
}

impl Shapes {
    fn new(left: &LowerSet, right: &LowerSet) -> Result<Self> {
        Ok(Self { left: left.clone(), right: right.clone(), sum: left.sum(right)? })
    }

    /// The shapes of the factors, the shorter first. On a tie that is the left one.
    fn by_len(&self) -> [&LowerSet; 2] {
        if self.left.len() <= self.right.len() { [&self.left, &self.right] } else { [&self.right, &self.left] }
    }
}

/// A product on words.
#[derive(Debug)]
pub struct WordProduct<W> {
    ring: WordRing<W>,
    shapes: Shapes,
    algorithm: Algorithm<W>,
}

#[derive(Debug)]
enum Algorithm<W> {
    Evaluation(Box<Evaluation<W>>),
    Kronecker(Kronecker),
    Ranks(Ranks),
    Scattered(Scattered),
    ShiftedRows,
}

impl<W: Word> WordProduct<W> {
    /// See [`Product::with_method`].
    pub fn new(k: &WordRing<W>, left: &LowerSet, right: &LowerSet, method: ProductMethod) -> Result<Self> {
        let shapes = Shapes::new(left, right)?;
        let algorithm = match ProductRecipe::choose(k, &shapes, method) {
            ProductRecipe::Evaluation { lift } => {
                let lift = lift.and_then(|index| evaluation::lifts(k, &shapes).nth(index));
                Algorithm::Evaluation(Box::new(Evaluation::new(k, &shapes, lift)?))
            }
            ProductRecipe::Kronecker => Algorithm::Kronecker(Kronecker::new(&shapes)?),
            ProductRecipe::Ranks => Ranks::new(&shapes)?.map_or(Algorithm::ShiftedRows, Algorithm::Ranks),
            ProductRecipe::Scattered => Algorithm::Scattered(Scattered::new(&shapes)?),
            ProductRecipe::ShiftedRows => Algorithm::ShiftedRows,
        };
        Ok(Self { ring: k.clone(), shapes, algorithm })
    }

    fn method(&self) -> ProductMethod {
        match self.algorithm {
            Algorithm::Evaluation(_) => ProductMethod::EvaluationInterpolation,
            Algorithm::Kronecker(_) => ProductMethod::Kronecker,
            Algorithm::Ranks(_) | Algorithm::Scattered(_) | Algorithm::ShiftedRows => ProductMethod::Schoolbook,
        }
    }

    /// The shape of the product.
    pub fn shape(&self) -> &LowerSet {
        &self.shapes.sum
    }

    /// Writes a·b. The same slice twice saves a transform.
    pub fn mul(&self, a: &[W], b: &[W], out: &mut [W]) -> Result<()> {
        let (k, shapes) = (&self.ring, &self.shapes);
        match &self.algorithm {
            _ if shapes.sum.is_empty() => Ok(()),
            Algorithm::Evaluation(evaluation) => evaluation.mul(a, b, out),
            Algorithm::Kronecker(kronecker) => kronecker.mul(k, a, b, out),
            Algorithm::Ranks(ranks) => ranks.mul(k, a, b, out),
            Algorithm::Scattered(scattered) => scattered.mul(k, a, b, out),
            Algorithm::ShiftedRows => {
                schoolbook::mul(k, shapes, a, b, out);
                Ok(())
            }
        }
    }
}

family!(WordProducts: WordProduct);

impl<K: Ring> Product<K> {
    /// A plan by [`ProductMethod::Auto`]. It costs about as much as one product.
    ///
    /// # Errors
    ///
    /// `VariableMismatch`; `TooLarge` or `ExponentOverflow` if the sum of the shapes has more than 2^30 terms.
    pub fn new(k: &K, left: &LowerSet, right: &LowerSet) -> Result<Self> {
        Self::with_method(k, left, right, ProductMethod::Auto)
    }

    /// A plan by the given method.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), and `TooLarge` for [`ProductMethod::Kronecker`] past its limit.
    pub fn with_method(k: &K, left: &LowerSet, right: &LowerSet, method: ProductMethod) -> Result<Self> {
        let plan: Plan<K, WordProducts> =
            new_plan!(K, k.engine(), |engine| WordProduct::new(engine.ring(), left, right, method)?);
        let (shapes, method) = with_plan!(K, &plan, |_, product| (product.shapes.clone(), product.method()));
        Ok(Self { shapes, method, plan })
    }

    /// The shape of the product: the sum of those of the factors.
    pub fn shape(&self) -> &LowerSet {
        &self.shapes.sum
    }

    /// The shape of the left factor.
    pub fn left_shape(&self) -> &LowerSet {
        &self.shapes.left
    }

    /// The shape of the right factor.
    pub fn right_shape(&self) -> &LowerSet {
        &self.shapes.right
    }

    /// The method chosen, which is never `Auto`.
    pub fn method(&self) -> ProductMethod {
        self.method
    }

    /// The coefficients of `left`·`right`, in the order of [`shape`](Self::shape). Passing the same slice twice makes
    /// a square cheaper.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless each factor has one coefficient for each term of its shape.
    pub fn mul(&self, left: &[K::Elem], right: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("coefficients in the left factor", self.shapes.left.len(), left.len())?;
        check_len("coefficients in the right factor", self.shapes.right.len(), right.len())?;
        let len = self.shapes.sum.len();
        with_plan!(K, &self.plan, |engine, product| engine.with_words(right, |b| {
            if std::ptr::eq(left, right) {
                return engine.produce(len, |out| product.mul(b, b, out));
            }
            // Arkworks stores a·R, and (a·R)·b is the stored form of a·b. So only the right factor is converted.
            engine.linear().with_words(left, |a| engine.linear().produce(len, |out| product.mul(a, b, out)))
        }))
    }
}

impl<K: Ring> fmt::Debug for Product<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Product")
            .field("shapes", &self.shapes)
            .field("method", &self.method)
            .finish_non_exhaustive()
    }
}
