//! Union and intersection.

use polystair_core::Result;

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::{Diagram, Id, TERMINAL};
use crate::recurrence::{Memo, Recurrence};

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
        let mut merger = Merger::new(operation);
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
}

impl Merger {
    pub(crate) fn new(operation: Operation) -> Self {
        Self { builder: Builder::new(), operation, results: Memo::default() }
    }

    #[inline]
    pub(crate) fn merge(&mut self, a: Id, b: Id) -> Result<Id> {
        self.solve(Pair::new(a, b))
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
        let runs = |block| self.builder.diagram().edges(block).len();
        let mut slices = Slices::with_capacity(runs(a) + runs(b) + 1);
        let (mut a_run, mut b_run) = (0, 0);
        loop {
            let diagram = self.builder.diagram();
            match (diagram.step(a, level, a_run), diagram.step(b, level, b_run)) {
                (Some(a_step), Some(b_step)) => {
                    let end = a_step.end.min(b_step.end);
                    slices.extend_to(end, self.merge(a_step.slice, b_step.slice)?);
                    a_run += usize::from(a_step.end == end);
                    b_run += usize::from(b_step.end == end);
                }
                (Some(rest), None) | (None, Some(rest)) if self.operation == Operation::Union => {
                    slices.extend_to(rest.end, rest.slice);
                    (a_run, b_run) = (a_run + 1, b_run + 1);
                }
                _ => break,
            }
        }
        let block = self.builder.block(level, &slices)?;
        self.results.insert(pair, block)
    }
}
