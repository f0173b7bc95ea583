//! Union and intersection.

use polystair_core::Result;

use crate::LowerSet;
use crate::builder::Builder;
use crate::cutoffs::NESTED_LEVELS;
use crate::diagram::{Diagram, Id, RunEnd, TERMINAL};
use crate::memory::{Memo, push};
use crate::recurrence::Recurrence;

impl LowerSet {
    /// The terms that lie in either set.
    ///
    /// Each pair of pieces that meet is merged once, so the time is at most proportional to the product of the
    /// [sizes](Self#cost), and also to the number of terms of the result.
    ///
    /// # Errors
    ///
    /// [`VariableMismatch`](polystair_core::Error::VariableMismatch) unless the sets have equally many variables, and
    /// [`TooLarge`](polystair_core::Error::TooLarge) if the result has too many terms.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let (x, y) = (LowerSet::partial_degrees(&[1, 0])?, LowerSet::partial_degrees(&[0, 1])?);
    /// assert_eq!(x.union(&y)?, LowerSet::total_degree(2, 1)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn union(&self, other: &Self) -> Result<Self> {
        self.merge(other, Operation::Union)
    }

    /// The terms that lie in both sets. Costs at most what their [`union`](Self::union) does.
    ///
    /// # Errors
    ///
    /// [`VariableMismatch`](polystair_core::Error::VariableMismatch) unless the sets have equally many variables.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let (cube, simplex) = (LowerSet::partial_degrees(&[2; 3])?, LowerSet::total_degree(3, 4)?);
    /// assert_eq!(cube.intersection(&simplex)?, LowerSet::trimmed(3, 2, 4)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.merge(other, Operation::Intersection)
    }

    fn merge(&self, other: &Self, operation: Operation) -> Result<Self> {
        self.check_same_vars(other)?;
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if small.is_empty() || small == large {
            return Ok(if operation == Operation::Union { large } else { small }.clone());
        }
        let mut merger = Merger::new(operation, Builder::new());
        let (a, b) = (merger.builder.import(small)?, merger.builder.import(large)?);
        let root = merger.merge(a, b)?;
        merger.builder.finish(self.vars(), root)
    }
}

/// The two operands of a commutative operation, smaller number first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Pair(pub(crate) Id, pub(crate) Id);

impl Pair {
    #[inline]
    pub(crate) fn new(a: Id, b: Id) -> Self {
        Self(a.min(b), a.max(b))
    }

    /// The level at which both blocks are cut.
    #[inline]
    pub(crate) fn level(self, diagram: &Diagram) -> usize {
        diagram.level(self.0).max(diagram.level(self.1))
    }

    /// The first slices of two blocks that are not both terminal.
    pub(crate) fn first_slices(self, diagram: &Diagram) -> Self {
        let below = self.level(diagram) - 1;
        Self::new(diagram.restrict(self.0, below), diagram.restrict(self.1, below))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Union,
    Intersection,
}

/// A builder that remembers the results of one operation.
pub(crate) struct Merger {
    pub(crate) builder: Builder,
    operation: Operation,
    results: Memo<Pair, Id>,
    /// The runs of the blocks in the making, outermost block first.
    pub(crate) runs: Vec<RunEnd>,
}

impl Merger {
    pub(crate) fn new(operation: Operation, builder: Builder) -> Self {
        Self { builder, operation, results: Memo::default(), runs: Vec::new() }
    }

    #[inline]
    pub(crate) fn merge(&mut self, a: Id, b: Id) -> Result<Id> {
        let pair = Pair::new(a, b);
        match self.known(pair) {
            Some(block) => Ok(block),
            None if pair.level(self.builder.diagram()) <= NESTED_LEVELS => self.compute(pair),
            None => self.compute_spine(pair),
        }
    }

    /// Frees the results, which a finished set does not need.
    pub(crate) fn into_builder(self) -> Builder {
        self.builder
    }

    /// Continues the block whose runs begin at `base` on the stack.
    #[inline]
    fn extend(&mut self, base: usize, run: RunEnd) -> Result<()> {
        match self.runs[base..].last_mut() {
            Some(last) if last.slice == run.slice => last.end = run.end,
            _ => push(&mut self.runs, run)?,
        }
        Ok(())
    }
}

impl Recurrence for Merger {
    type Key = Pair;
    type Value = Id;

    #[inline]
    fn known(&self, pair @ Pair(a, b): Pair) -> Option<Id> {
        let diagram = self.builder.diagram();
        let (subset, superset) = if a == b || a == TERMINAL {
            (a, b)
        } else if pair.level(diagram) == 1 {
            if diagram.terms(a) < diagram.terms(b) { (a, b) } else { (b, a) }
        } else {
            return self.results.get(pair);
        };
        Some(if self.operation == Operation::Union { superset } else { subset })
    }

    fn first_slice(&self, pair: Pair) -> Pair {
        pair.first_slices(self.builder.diagram())
    }

    fn compute(&mut self, pair @ Pair(a, b): Pair) -> Result<Id> {
        let level = pair.level(self.builder.diagram());
        let base = self.runs.len();
        let (mut a_place, mut b_place) = (0, 0);
        loop {
            let diagram = self.builder.diagram();
            match (diagram.run(a, level, a_place), diagram.run(b, level, b_place)) {
                (Some(a_run), Some(b_run)) => {
                    let (end, slice) = (a_run.end.min(b_run.end), self.merge(a_run.slice, b_run.slice)?);
                    self.extend(base, RunEnd { end, slice })?;
                    a_place += usize::from(a_run.end == end);
                    b_place += usize::from(b_run.end == end);
                }
                (Some(rest), None) | (None, Some(rest)) if self.operation == Operation::Union => {
                    self.extend(base, rest)?;
                    (a_place, b_place) = (a_place + 1, b_place + 1);
                }
                _ => break,
            }
        }
        // The result is often an operand, which is quicker to compare with than to look up.
        let (diagram, runs) = (self.builder.diagram(), &self.runs[base..]);
        let block = match [a, b].into_iter().find(|&operand| diagram.has_runs(operand, level, runs)) {
            Some(operand) => operand,
            None => self.builder.intern(level, runs)?,
        };
        self.runs.truncate(base);
        self.results.insert(pair, block)
    }
}
