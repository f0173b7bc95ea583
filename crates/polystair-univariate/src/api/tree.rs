//! The plan for many polynomials on the same points.

use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::Ring;
use polystair_field::internal::{Plan, family, new_plan, with_plan};

use super::{check_terms, encode};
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
    plan: Plan<K, Trees>,
}

family!(Trees: Points);

impl<K: Ring> ProductTree<K> {
    /// A plan for these points. They may repeat, unless the plan is used to interpolate. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 points.
    pub fn new(k: &K, points: &[K::Elem]) -> Result<Self> {
        let plan: Plan<K, Trees> =
            new_plan!(K, k.engine(), |engine| Points::new(engine.ring(), &encode(engine, points)?)?);
        Ok(Self { points: Arc::new(with_plan!(K, &plan, |engine, tree| engine.decode(tree.points())?)), plan })
    }

    /// The points, reduced.
    pub fn points(&self) -> &[K::Elem] {
        &self.points
    }

    /// The product of all x − point. Linear.
    pub fn vanishing_polynomial(&self) -> Result<Vec<K::Elem>> {
        with_plan!(K, &self.plan, |engine, tree| engine.decode(&tree.vanishing_polynomial()?))
    }

    /// The values of f, of any degree, in the order of the points. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn evaluate(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_terms(f.len())?;
        with_plan!(K, &self.plan, |engine, tree| {
            let linear = engine.linear();
            linear.with_words(f, |f| linear.produce(self.points.len(), |values| tree.evaluate(f, values)))
        })
    }

    /// The polynomial of least degree with these values, without zeros on top. Costs O(log n) products.
    ///
    /// # Errors
    ///
    /// `LengthMismatch`; `RepeatedPoint` or `PointDifferenceNotUnit`, with both indices.
    pub fn interpolate(&self, values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("values", self.points.len(), values.len())?;
        with_plan!(K, &self.plan, |engine, tree| {
            let (linear, mut f) = (engine.linear(), engine.ring().scratch(values.len())?);
            linear.with_words(values, |values| tree.interpolate(values, &mut f))?;
            linear.decode(trimmed(&f))
        })
    }
}
