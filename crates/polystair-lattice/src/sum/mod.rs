//! The sum of two sets.

mod blocks;
mod bound;
mod boxes;
mod corners;
mod forced;
mod multiple;
mod pairwise;
mod recipe;
#[cfg(test)]
mod tests;

pub use forced::{SumCounts, sum_by_blocks, sum_by_corners};
pub use multiple::multiple_within;
use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;

use self::blocks::add_blocks;
use self::bound::check_sum_terms;
use self::boxes::add_boxes;
use self::pairwise::add_corners;
use self::recipe::{SumRecipe, choose};
use crate::LowerSet;
use crate::exponent::check_exponents;

impl LowerSet {
    /// All sums of a term of this set and a term of `other`: the shape of a product. It is empty if either set is.
    ///
    /// Two boxes, and two sets of bounded total degree in the same variables, are recognised however they were built,
    /// and cost what the constructor of their sum does. Otherwise the sum takes the cheaper of two ways. Regular sets
    /// are added by pieces, each pair that meets once, in at most as many unions of slices as the product of the
    /// [sizes](Self#cost). Irregular ones are added by their maximal terms, in a step for each pair of those and a few
    /// unions for each piece of the result. Most sums with too many terms are refused by an estimate.
    ///
    /// # Errors
    ///
    /// [`VariableMismatch`](polystair_core::Error::VariableMismatch) unless the sets have equally many variables, and
    /// otherwise as for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let shape = LowerSet::total_degree(4, 30)?;
    /// assert_eq!(shape.sum(&shape)?, LowerSet::total_degree(4, 60)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn sum(&self, other: &Self) -> Result<Self> {
        sum_within(self, other, MAX_TERMS)
    }
}

/// As [`LowerSet::sum`], with a lower `limit` on the terms of the result.
///
/// # Errors
///
/// Those of the sum. `TooLarge` names "terms" and the limit, and comes as soon as the sum is known to pass it.
pub fn sum_within(a: &LowerSet, b: &LowerSet, limit: usize) -> Result<LowerSet> {
    a.check_same_vars(b)?;
    let limit = limit.min(MAX_TERMS);
    let (small, large) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if small.len() <= 1 {
        let sum = if small.is_empty() { small } else { large };
        return check_limit("terms", sum.len(), limit).map(|()| sum.clone());
    }
    if let Some(sum) = add_boxes(a, b, limit)? {
        return Ok(sum);
    }
    check_exponents(largest_exponents(a, b))?;
    check_sum_terms(small, large, limit)?;
    add(small, large, &choose(small, large)?.0, limit)
}

/// Follows a recipe, for a sum that has passed [`check_sum_terms`].
fn add(a: &LowerSet, b: &LowerSet, recipe: &SumRecipe, limit: usize) -> Result<LowerSet> {
    match *recipe {
        SumRecipe::Box => LowerSet::partial_degrees(&Vec::from_iter(largest_exponents(a, b))),
        SumRecipe::Simplex { degree } => {
            LowerSet::trimmed_in(a.vars(), &Vec::from_iter(a.active_vars()), degree, degree)
        }
        SumRecipe::Blocks => add_blocks(a, b, limit),
        SumRecipe::Corners { ref interiors } => add_corners([a, b], interiors, limit),
    }
}

/// The largest exponent of each variable in the sum of two sets that are not empty.
fn largest_exponents(a: &LowerSet, b: &LowerSet) -> impl Iterator<Item = u32> {
    a.sides().iter().zip(b.sides()).map(|(a, b)| (a + b - 2) as u32)
}
