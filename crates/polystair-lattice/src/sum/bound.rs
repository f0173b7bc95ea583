//! A lower bound on the terms of a sum, which refuses a huge one before it is built.
//!
//! Each slice of a sum is a union over many pairs of slices. The bound counts only one pair, of slices that lie about
//! equally far through their blocks. That is nearly exact for convex sets of one shape, which are the costliest to add.

use polystair_core::Result;

use super::blocks::{side, steps};
use crate::diagram::{Diagram, Id, Step, TERMINAL, check_terms};
use crate::merge::Pair;
use crate::recurrence::{Memo, Recurrence};

/// Refuses most sums of two blocks that have too many terms, and no other.
pub(super) fn check_sum_terms(diagram: &Diagram, a: Id, b: Id) -> Result<()> {
    Bounds { diagram, results: Memo::default() }.solve(Pair::new(a, b)).map(drop)
}

struct Bounds<'a> {
    diagram: &'a Diagram,
    results: Memo<Pair, usize>,
}

impl Recurrence for Bounds<'_> {
    type Key = Pair;
    type Value = usize;

    #[inline]
    fn known(&self, pair @ Pair(a, b): Pair) -> Option<usize> {
        if a == TERMINAL || pair.level(self.diagram) == 1 {
            Some(self.diagram.terms(a) + self.diagram.terms(b) - 1)
        } else {
            self.results.get(pair)
        }
    }

    fn first_slice(&self, pair: Pair) -> Pair {
        pair.first_slices(self.diagram)
    }

    fn compute(&mut self, pair: Pair) -> Result<usize> {
        let level = pair.level(self.diagram);
        let (a, b) = (steps(self.diagram, pair.0, level), steps(self.diagram, pair.1, level));
        // The middle of a run as a fraction of its block, over a common denominator.
        let progress = |run: &Step, next: &Step, other: &[Step]| u64::from(run.end + next.end) * side(other) as u64;
        let (mut i, mut j, mut start, mut terms) = (0, 0, 0, 0_usize);
        loop {
            let end = a[i].end + b[j].end - 1;
            let slice_terms = self.solve(Pair::new(a[i].slice, b[j].slice))?;
            terms = terms.saturating_add(slice_terms.saturating_mul((end - start) as usize));
            check_terms(terms)?;
            start = end;
            match (a.get(i + 1), b.get(j + 1)) {
                (None, None) => return self.results.insert(pair, terms),
                (Some(a_next), Some(b_next)) if progress(&a[i], a_next, &b) > progress(&b[j], b_next, &a) => j += 1,
                (Some(_), _) => i += 1,
                (None, Some(_)) => j += 1,
            }
        }
    }
}
