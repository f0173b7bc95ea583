//! The set below given exponents.

use polystair_core::Result;
use polystair_core::limits::MAX_TERMS;

use super::sorted_sparse;
use crate::LowerSet;
use crate::builder::Builder;
use crate::diagram::Id;
use crate::exponent::{Sparse, check_exponents, check_vars};
use crate::merge::{Merger, Operation};

impl LowerSet {
    /// The exponents in `vars` variables that lie at or below one of `maximal`.
    ///
    /// The list may be in any order, and may hold exponents that are not maximal. An empty list gives the empty set.
    /// The cost is that of sorting the list and uniting its boxes in a balanced tree.
    ///
    /// # Errors
    ///
    /// [`ExponentLength`](polystair_core::Error::ExponentLength) for an exponent without `vars` entries, and otherwise
    /// as for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let shape = LowerSet::from_maximal(2, &[[2, 0], [0, 1]])?;
    /// assert!(shape.exponents().eq([[0, 0], [1, 0], [2, 0], [0, 1]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn from_maximal(vars: usize, maximal: &[impl AsRef<[u32]>]) -> Result<Self> {
        from_sparse_maximal(vars, sorted_sparse(vars, maximal)?)
    }
}

/// As [`LowerSet::from_maximal`], for sparse exponents with ascending variables below `vars`.
pub fn from_sparse_maximal(vars: usize, corners: Vec<Vec<(usize, u32)>>) -> Result<LowerSet> {
    from_sparse_maximal_within(vars, corners, MAX_TERMS)
}

/// As [`from_sparse_maximal`], with a lower `limit` on the terms. `TooLarge` comes as soon as a part passes it.
pub fn from_sparse_maximal_within(vars: usize, mut corners: Vec<Vec<(usize, u32)>>, limit: usize) -> Result<LowerSet> {
    check_vars(vars)?;
    if corners.is_empty() {
        return Ok(LowerSet::empty(vars));
    }
    // Only the last exponent of each row can be maximal.
    corners.sort_unstable_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
    corners.dedup_by(|a, b| row(a) == row(b));
    corners.reverse();
    let mut largest = vec![0; vars];
    for &(variable, exponent) in corners.iter().flatten() {
        largest[variable] = exponent.max(largest[variable]);
    }
    check_exponents(largest)?;
    let mut unions = Merger::new(Operation::Union, Builder::within(limit.min(MAX_TERMS)));
    let root = unite_boxes(&mut unions, &corners)?;
    unions.into_builder().finish(vars, root)
}

/// An exponent without its first variable.
fn row(exponent: &[(usize, u32)]) -> &[(usize, u32)] {
    if let [(0, _), rest @ ..] = exponent { rest } else { exponent }
}

/// The union of the boxes below one corner or more.
fn unite_boxes(unions: &mut Merger, corners: &[Sparse]) -> Result<Id> {
    if let [corner] = corners {
        return unions.builder.box_below(corner.iter().copied());
    }
    let (low, high) = corners.split_at(corners.len() / 2);
    let (low, high) = (unite_boxes(unions, low)?, unite_boxes(unions, high)?);
    unions.merge(low, high)
}
