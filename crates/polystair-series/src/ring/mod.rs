//! The public ring of truncated power series.

mod algebra;
mod calculus;
mod functions;
mod plan;
mod power;
mod short;
mod substitution;

use std::fmt;

use plan::{Function, WordSeriesRing, WordSeriesRings};
use polystair_core::internal::check_len;
use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Buffer, Word, with_engine};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::root;

use self::short::ShortProduct;
use crate::truncated::SeriesMethod;
use polystair_field::internal::{Plan, new_plan, with_plan};
use std::sync::Arc;

/// Power series in many variables, modulo the monomials outside a lower set.
///
/// A series is a slice with one coefficient for each term, in the order of the shape. Every operation returns
/// `LengthMismatch` for any other length. The ring is immutable and cheap to clone, and rings of different shapes
/// coexist. On the empty shape every result is empty.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_lattice::LowerSet;
/// use polystair_series::SeriesRing;
///
/// let ring = SeriesRing::new(&Zmod::new(101)?, &LowerSet::total_degree(2, 2)?)?; // 1, x, x², y, xy, y²
/// let f = [1, 100, 0, 100, 0, 0]; // 1 − x − y
/// let inverse = ring.inverse(&f)?;
/// assert_eq!(inverse, [1, 1, 1, 1, 2, 1]);
/// assert_eq!(ring.mul(&f, &inverse)?, ring.constant(1)?);
/// assert_eq!(ring.exp(&ring.log(&f)?)?, f);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct SeriesRing<K: Ring> {
    k: K,
    shape: LowerSet,
    plan: Plan<K, WordSeriesRings>,
    /// Where no method is forced and the shape is small, products take this way.
    short: Option<Arc<ShortProduct>>,
}

/// Evaluates an expression in the word ring and the words of some slices, and gives the elements of its result.
macro_rules! on_words {
    ($ring:expr, |$k:pat_param $(, $slice:ident)*| $words:expr) => {
        with_engine!(K, $ring.k.engine(), |engine| {
            let $k = engine.ring();
            $(let $slice = engine.encode($slice)?;)*
            engine.decode(&$words)
        })
    };
}

impl<K: Ring> SeriesRing<K> {
    /// The ring by [`SeriesMethod::Auto`]. It takes any shape, and planning costs as much as a few products.
    ///
    /// # Errors
    ///
    /// Only `OutOfMemory`.
    pub fn new(k: &K, shape: &LowerSet) -> Result<Self> {
        Self::with_method(k, shape, SeriesMethod::Auto)
    }

    /// The ring whose products all take the given method.
    ///
    /// # Errors
    ///
    /// `TooLarge` if the shape passes the limit of that method.
    pub fn with_method(k: &K, shape: &LowerSet, method: SeriesMethod) -> Result<Self> {
        let plan = new_plan!(K, k.engine(), |engine| WordSeriesRing::new(engine.ring(), shape, method)?);
        let short = match method {
            SeriesMethod::Auto => with_engine!(K, k.engine(), |engine| ShortProduct::new(engine.ring(), shape))?,
            _ => None,
        };
        Ok(Self { k: k.clone(), shape: shape.clone(), plan, short: short.map(Arc::new) })
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &K {
        &self.k
    }

    /// The terms that a series keeps.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    /// The method chosen, which is never `Auto`. Where parts of the shape differ in theirs, that of the slowest part.
    /// Under `Auto`, a plain product on a small shape is by schoolbook whatever the method.
    pub fn method(&self) -> SeriesMethod {
        with_plan!(K, &self.plan, |_, ring| ring.method)
    }

    /// The series with a constant term alone.
    pub fn constant(&self, constant: K::Elem) -> Result<Vec<K::Elem>> {
        let constant = &[constant];
        on_words!(self, |_, constant| Buffer::padded(&constant, self.shape.len())?)
    }

    /// A variable as a series. It is zero if the variable does not occur in the shape.
    ///
    /// # Errors
    ///
    /// `NoSuchVariable`.
    pub fn variable(&self, variable: usize) -> Result<Vec<K::Elem>> {
        self.check_variable(variable)?;
        on_words!(self, |_| {
            let mut words = Buffer::zeros(self.shape.len())?;
            if let Some(root) = root(&self.shape).filter(|_| self.shape.sides()[variable] > 1) {
                words[root.slice(variable, 1).1] = Word::ONE;
            }
            words
        })
    }

    /// a + b.
    pub fn add(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check_pair(a, b)?;
        on_words!(self, |k, a, b| {
            let mut sum = a;
            k.add_assign(&mut sum, &b);
            sum
        })
    }

    /// a − b.
    pub fn sub(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check_pair(a, b)?;
        on_words!(self, |k, a, b| {
            let mut difference = a;
            k.sub_assign(&mut difference, &b);
            difference
        })
    }

    /// The terms of a·b that lie in the shape. [`SeriesMethod`] gives the cost. Passing the same slice twice makes a
    /// square cheaper.
    pub fn mul(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check_pair(a, b)?;
        if let Some(product) = self.short.as_ref().and_then(|short| short.mul(&self.k.elements(), a, b)) {
            return product;
        }
        with_plan!(K, &self.plan, |engine, ring| ring.apply(
            engine,
            Function::Product,
            &[a, b][usize::from(std::ptr::eq(a, b))..]
        ))
    }

    /// 1/f, in the time of one to three products.
    ///
    /// # Errors
    ///
    /// `NotUnit` unless the constant term is a unit.
    pub fn inverse(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.apply(Function::Inverse, f)
    }

    /// The quotient a/b, in the time of one to three products.
    ///
    /// # Errors
    ///
    /// `NotUnit` unless the constant term of `b` is a unit.
    pub fn div(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check_pair(a, b)?;
        with_plan!(K, &self.plan, |engine, ring| ring.apply(engine, Function::Quotient, &[a, b]))
    }

    /// The exponential, in the time of a few products.
    ///
    /// # Errors
    ///
    /// `WrongConstantTerm` unless the constant term is 0, and `CharacteristicTooSmall` unless the integers from 1 to
    /// the degree of the shape are units.
    pub fn exp(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.apply(Function::Exp, f)
    }

    /// The logarithm, in the time of a quotient.
    ///
    /// # Errors
    ///
    /// `WrongConstantTerm` unless the constant term is 1, and `CharacteristicTooSmall` as for [`exp`](Self::exp).
    pub fn log(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.apply(Function::Log, f)
    }

    /// A square root, in the time of a few products. Which of the two depends on the constant term alone, and the root
    /// of a series that starts with 1 starts with 1.
    ///
    /// # Errors
    ///
    /// `NotUnit` or `NotSquare` for such a constant term; `CompositeModulus` if it is not 1 and the ring is no field;
    /// `CharacteristicTooSmall` if 2 is no unit and the shape has more than one term.
    pub fn sqrt(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.apply(Function::Sqrt, f)
    }

    /// f^`exponent`, for any f and in every ring; 0^0 is 1.
    ///
    /// It takes at most a logarithm and an exponential if those exist and the constant term is a unit, and otherwise
    /// up to two products for each bit of the exponent.
    pub fn pow(&self, f: &[K::Elem], exponent: u64) -> Result<Vec<K::Elem>> {
        self.apply(Function::Power(exponent), f)
    }

    /// The partial derivative of f as a polynomial, in linear time. A term whose product with the variable lies outside
    /// the shape is therefore zero.
    ///
    /// # Errors
    ///
    /// `NoSuchVariable`.
    pub fn derivative(&self, f: &[K::Elem], variable: usize) -> Result<Vec<K::Elem>> {
        self.check(f)?;
        self.check_variable(variable)?;
        on_words!(self, |k, f| calculus::derivative(k, &self.shape, &f, variable)?)
    }

    /// The integral from 0 along a variable, without the terms that leave the shape, in linear time.
    ///
    /// # Errors
    ///
    /// `NoSuchVariable`, and `CharacteristicTooSmall` unless the integers from 1 to the largest exponent of the
    /// variable are units.
    pub fn integral(&self, f: &[K::Elem], variable: usize) -> Result<Vec<K::Elem>> {
        self.check(f)?;
        self.check_variable(variable)?;
        on_words!(self, |k, f| calculus::integral(k, &self.shape, &f, variable)?)
    }

    /// The value of the polynomial `f` on `shape` at one series of this ring for each variable of `shape`.
    ///
    /// That shape may be the ring's own, or any other in any number of variables. For its N terms the cost is O(√N)
    /// products on a box, more on thinner shapes but never over N + 1, and N multiples of a series.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` also for the wrong number of series, and `WrongConstantTerm` unless each starts with 0.
    ///
    /// ```
    /// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_series::SeriesRing};
    /// let ring = SeriesRing::new(&Zmod::new(101)?, &LowerSet::total_degree(1, 3)?)?; // 1, t, t², t³
    /// // 5 + xy at x = t + t² and y = 2t
    /// let value = ring.substitute(&LowerSet::partial_degrees(&[1, 1])?, &[5, 0, 0, 1], &[[0, 1, 1, 0], [0, 2, 0, 0]])?;
    /// assert_eq!(value, [5, 0, 2, 2]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn substitute(
        &self,
        shape: &LowerSet,
        f: &[K::Elem],
        series: &[impl AsRef<[K::Elem]>],
    ) -> Result<Vec<K::Elem>> {
        let series: Vec<&[K::Elem]> = collect(series.iter().map(AsRef::as_ref))?;
        check_len("coefficients in the polynomial", shape.len(), f.len())?;
        check_len("series to substitute", shape.vars(), series.len())?;
        series.iter().try_for_each(|series| self.check(series))?;
        with_plan!(K, &self.plan, |engine, ring| ring.substitute(engine, shape, f, &series))
    }

    /// The series on another shape, in linear time: terms outside it are dropped, and its new terms are zero.
    ///
    /// # Errors
    ///
    /// `VariableMismatch`.
    ///
    /// ```
    /// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_series::SeriesRing};
    /// let ring = SeriesRing::new(&Zmod::new(101)?, &LowerSet::total_degree(2, 2)?)?;
    /// assert_eq!(ring.reshape(&[1, 2, 3, 4, 5, 6], &LowerSet::partial_degrees(&[3, 1])?)?, [1, 2, 3, 0, 4, 5, 0, 0]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn reshape(&self, f: &[K::Elem], shape: &LowerSet) -> Result<Vec<K::Elem>> {
        self.check(f)?;
        on_words!(self, |k, f| calculus::reshape(k, &self.shape, &f, shape)?)
    }

    fn apply(&self, function: Function, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check(f)?;
        with_plan!(K, &self.plan, |engine, ring| ring.apply(engine, function, &[f]))
    }

    fn check(&self, f: &[K::Elem]) -> Result<()> {
        check_len("coefficients in the series", self.shape.len(), f.len())
    }

    fn check_pair(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<()> {
        check_len("coefficients in the left series", self.shape.len(), a.len())?;
        check_len("coefficients in the right series", self.shape.len(), b.len())
    }

    fn check_variable(&self, variable: usize) -> Result<()> {
        let vars = self.shape.vars();
        if variable < vars { Ok(()) } else { Err(Error::NoSuchVariable { variable, vars }) }
    }
}

impl<K: Ring> fmt::Debug for SeriesRing<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("SeriesRing")
            .field("base", &self.k)
            .field("shape", &self.shape)
            .field("method", &self.method())
            .finish_non_exhaustive()
    }
}
