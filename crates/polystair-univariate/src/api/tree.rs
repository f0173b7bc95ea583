//! The plan for many polynomials on the same points.

use std::fmt::Debug;
use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::Ring;
use polystair_field::internal::{Engine, Word, with_engine};

use super::{Element, encode};
use crate::points::Points;
use crate::words::trimmed;

/// Evaluation and interpolation at fixed points, which may be any.
///
/// The plan keeps the products of x − point over blocks of points, n log n elements in all. What only evaluation or
/// only interpolation needs is computed when first used.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_univariate::ProductTree;
///
/// let tree = ProductTree::new(&Zmod::new(101)?, &[0, 2, 5])?;
/// assert_eq!(tree.evaluate(&[1, 0, 1])?, [1, 5, 26]);
/// assert_eq!(tree.interpolate(&[1, 3, 6])?, [1, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProductTree<K: Ring> {
    points: Arc<Vec<K::Elem>>,
    plan: Arc<dyn AtPoints<K::Elem>>,
}

trait AtPoints<E>: Debug + Send + Sync {
    fn vanishing_polynomial(&self) -> Result<Vec<E>>;
    fn evaluate(&self, f: &[E]) -> Result<Vec<E>>;
    fn interpolate(&self, values: &[E]) -> Result<Vec<E>>;
}

impl<E: Element, W: Word> AtPoints<E> for (Engine<E, W>, Points<W>) {
    fn vanishing_polynomial(&self) -> Result<Vec<E>> {
        self.0.decode(&self.1.vanishing_polynomial()?)
    }

    fn evaluate(&self, f: &[E]) -> Result<Vec<E>> {
        self.0.decode(&self.1.evaluate(&encode(&self.0, f)?)?)
    }

    fn interpolate(&self, values: &[E]) -> Result<Vec<E>> {
        self.0.decode(trimmed(&self.1.interpolate(&encode(&self.0, values)?)?))
    }
}

impl<K: Ring> ProductTree<K> {
    /// A plan for these points. They may repeat, unless the plan is used to interpolate. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 points.
    pub fn new(k: &K, points: &[K::Elem]) -> Result<Self> {
        with_engine!(K, k.engine(), |engine| {
            let words = encode(engine, points)?;
            let plan = Arc::new((engine.clone(), Points::new(engine.ring(), &words)?));
            Ok(Self { points: Arc::new(engine.decode(&words)?), plan })
        })
    }

    /// The points, reduced.
    pub fn points(&self) -> &[K::Elem] {
        &self.points
    }

    /// The product of all x − point. Linear.
    pub fn vanishing_polynomial(&self) -> Result<Vec<K::Elem>> {
        self.plan.vanishing_polynomial()
    }

    /// The values of f, of any degree, in the order of the points. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn evaluate(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.plan.evaluate(f)
    }

    /// The polynomial of least degree with these values, without zeros on top. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `LengthMismatch`; `RepeatedPoint` or `PointDifferenceNotUnit`, with both indices.
    pub fn interpolate(&self, values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("values", self.points.len(), values.len())?;
        self.plan.interpolate(values)
    }
}
