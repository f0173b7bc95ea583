//! Inclusion.

use polystair_core::Result;

use crate::LowerSet;
use crate::diagram::{Diagram, Edge, Id};
use crate::memo::Memo;
use crate::recurrence::Recurrence;

impl LowerSet {
    /// Whether every term of this set lies in `other`. Costs at most what their [`union`](Self::union) does.
    ///
    /// # Errors
    ///
    /// [`VariableMismatch`](polystair_core::Error::VariableMismatch) unless the sets have equally many variables, and
    /// [`OutOfMemory`](polystair_core::Error::OutOfMemory).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::hyperbolic_cross(3, 8)?.is_subset(&LowerSet::total_degree(3, 7)?)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.check_same_vars(other)?;
        if self.len() >= other.len() {
            return Ok(self == other);
        }
        let Some(root) = self.root() else { return Ok(true) };
        let mut inclusions = Inclusions { inner: self.diagram(), outer: other.diagram(), results: Memo::default() };
        inclusions.solve(inclusions.align(root, other.diagram().last()))
    }
}

/// Whether each slice of each block contains the next, which makes the blocks lower sets.
pub(crate) fn slices_are_nested(diagram: &Diagram) -> Result<bool> {
    let mut inclusions = Inclusions { inner: diagram, outer: diagram, results: Memo::default() };
    // A test of inclusion trusts its two blocks, and those have been checked before the block that they are slices of.
    for pair in (0..=diagram.last()).flat_map(|block| diagram.edges(block).windows(2)) {
        if !inclusions.solve(inclusions.align(pair[1].slice, pair[0].slice))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether blocks of one diagram lie in blocks of another.
struct Inclusions<'a> {
    inner: &'a Diagram,
    outer: &'a Diagram,
    results: Memo<(Id, Id), bool>,
}

impl Inclusions<'_> {
    /// Drops from the outer block the variables after those of the inner one.
    fn align(&self, inner: Id, outer: Id) -> (Id, Id) {
        (inner, self.outer.restrict(outer, self.inner.level(inner)))
    }

    /// Slices shrink, so a run lies in `outer` if its last slice does.
    fn last_slices(&self, run: &Edge, outer: Id) -> (Id, Id) {
        self.align(run.slice, self.outer.edges(outer)[self.outer.run_at(outer, run.end - 1)].slice)
    }
}

impl Recurrence for Inclusions<'_> {
    type Key = (Id, Id);
    type Value = bool;

    fn known(&self, key @ (inner, outer): Self::Key) -> Option<bool> {
        let may_fit = self.inner.level(inner) == self.outer.level(outer)
            && self.inner.terms(inner) <= self.outer.terms(outer)
            && self.inner.side(inner) <= self.outer.side(outer);
        if may_fit && self.inner.level(inner) > 1 { self.results.get(key) } else { Some(may_fit) }
    }

    fn first_slice(&self, (inner, outer): Self::Key) -> Self::Key {
        self.last_slices(&self.inner.edges(inner)[0], outer)
    }

    fn compute(&mut self, key @ (inner, outer): Self::Key) -> Result<bool> {
        for run in self.inner.edges(inner) {
            if !self.solve(self.last_slices(run, outer))? {
                return self.results.insert(key, false);
            }
        }
        self.results.insert(key, true)
    }
}
