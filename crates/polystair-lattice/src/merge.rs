//! Union and intersection.

use polystair_core::Result;
use polystair_core::internal::memory::push;

use crate::LowerSet;
use crate::builder::Builder;
use crate::cutoffs::{CACHED_RESULTS, NESTED_LEVELS, UNREMEMBERED_RUNS};
use crate::diagram::{Id, RunEnd, TERMINAL};
use crate::draft::{Draft, RunCursor, is_row};
use crate::memo::Memo;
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
        merger.into_builder().finish(self.vars(), root)
    }
}

/// The union of one or more sets in equally many variables. A balanced tree of unions builds no set on the way.
pub fn union_of(sets: &[&LowerSet]) -> Result<LowerSet> {
    fn unite(unions: &mut Merger, sets: &[&LowerSet]) -> Result<Option<Id>> {
        if let [set] = sets {
            return (!set.is_empty()).then(|| unions.builder.import(set)).transpose();
        }
        let (low, high) = sets.split_at(sets.len() / 2);
        match (unite(unions, low)?, unite(unions, high)?) {
            (Some(low), Some(high)) => unions.merge(low, high).map(Some),
            (low, high) => Ok(low.or(high)),
        }
    }
    let (vars, mut unions) = (sets[0].vars(), Merger::new(Operation::Union, Builder::new()));
    let root = unite(&mut unions, sets)?;
    unions.into_builder().finish(vars, root)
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
    pub(crate) fn level(self, draft: &Draft) -> usize {
        draft.level(self.0).max(draft.level(self.1))
    }

    /// The first slices of two blocks that are not both terminal.
    pub(crate) fn first_slices(self, draft: &Draft) -> Self {
        let level = self.level(draft);
        Self::new(draft.first_slice(self.0, level), draft.first_slice(self.1, level))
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
        self.known(pair).map_or_else(|| self.merge_anew(pair), Ok)
    }

    #[inline(never)]
    fn merge_anew(&mut self, pair: Pair) -> Result<Id> {
        if pair.level(self.builder.draft()) <= NESTED_LEVELS { self.compute(pair) } else { self.compute_spine(pair) }
    }

    /// Whether looking up the result for two blocks, the second no row, is quicker than merging them again.
    #[inline]
    fn is_worth_remembering(&self, pair @ Pair(a, b): Pair) -> bool {
        let draft = self.builder.draft();
        let is_long = |block| !is_row(block) && draft.stored_runs(block).len() > UNREMEMBERED_RUNS;
        self.results.len() <= CACHED_RESULTS || pair.level(draft) > 2 || is_long(a) || is_long(b)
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

    /// Continues that block by all runs from a cursor on.
    #[inline]
    fn extend_by_rest(&mut self, base: usize, mut rest: RunCursor) -> Result<()> {
        self.extend(base, rest.run)?;
        while rest.advance(self.builder.draft()) {
            push(&mut self.runs, rest.run)?;
        }
        Ok(())
    }
}

impl Recurrence for Merger {
    type Key = Pair;
    type Value = Id;

    #[inline(always)]
    fn known(&self, pair @ Pair(a, b): Pair) -> Option<Id> {
        if a == b || a == TERMINAL || is_row(b) {
            Some(if self.operation == Operation::Union { b } else { a })
        } else if self.is_worth_remembering(pair) {
            self.results.get(pair)
        } else {
            None
        }
    }

    fn first_slice(&self, pair: Pair) -> Pair {
        pair.first_slices(self.builder.draft())
    }

    fn compute(&mut self, pair @ Pair(a, b): Pair) -> Result<Id> {
        let (draft, base) = (self.builder.draft(), self.runs.len());
        let level = pair.level(draft);
        let (mut a_runs, mut b_runs) = (draft.cursor(a, level), draft.cursor(b, level));
        loop {
            let (a_run, b_run) = (a_runs.run, b_runs.run);
            let (end, slice) = (a_run.end.min(b_run.end), self.merge(a_run.slice, b_run.slice)?);
            self.extend(base, RunEnd { end, slice })?;
            let draft = self.builder.draft();
            let a_goes_on = a_run.end > end || a_runs.advance(draft);
            let b_goes_on = b_run.end > end || b_runs.advance(draft);
            if a_goes_on && b_goes_on {
                continue;
            }
            if self.operation == Operation::Union && a_goes_on != b_goes_on {
                self.extend_by_rest(base, if a_goes_on { a_runs } else { b_runs })?;
            }
            break;
        }
        // The result is often an operand, which is quicker to compare with than to look up.
        let (draft, runs) = (self.builder.draft(), &self.runs[base..]);
        let block = match [a, b].into_iter().find(|&operand| draft.has_runs(operand, level, runs)) {
            Some(operand) => operand,
            None => self.builder.intern(level, runs)?,
        };
        self.runs.truncate(base);
        if self.is_worth_remembering(pair) { self.results.insert(pair, block) } else { Ok(block) }
    }
}
