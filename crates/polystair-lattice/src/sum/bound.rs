//! Lower bounds on the terms of sums and multiples, which refuse a huge one before it is built.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::filled;

use super::largest_exponents;
use super::recipe::{closed_form, simplex_terms};
use crate::LowerSet;
use crate::diagram::{Diagram, Id, RunEnd, TERMINAL};
use crate::exponent::volume;
use crate::memo::Memo;
use crate::recurrence::Recurrence;
use crate::walk::MAX_ENTRIES;

/// Refuses most sums of two sets that have more than `limit` terms, all such boxes and simplices, and no other sum.
/// The sets may not be empty.
pub(super) fn check_sum_terms(a: &LowerSet, b: &LowerSet, limit: usize) -> Result<()> {
    let sides = || largest_exponents(a, b).map(|exponent| exponent as usize + 1);
    let degree = a.degree().unwrap_or(0) + b.degree().unwrap_or(0);
    let hull = volume(sides()).min(simplex_terms(sides().filter(|&side| side > 1).count(), degree));
    if hull.min(a.len().saturating_mul(b.len())) <= limit {
        return Ok(());
    }
    if closed_form(a, b).is_some() {
        return check_limit("terms", hull, limit);
    }
    let (a, b) = (a.diagram(), b.diagram());
    check_limit("terms", Bounds { a, b, limit, results: Memo::default() }.solve((a.last(), b.last()))?, limit)
}

/// Lower bounds on the terms of the sum of a block of `a` and a block of `b`.
///
/// Each slice of a sum is a union over many pairs of slices. The bound counts only one pair, of slices that lie about
/// equally far through their blocks. That is nearly exact for convex sets of one shape.
struct Bounds<'a> {
    a: &'a Diagram,
    b: &'a Diagram,
    limit: usize,
    results: Memo<(Id, Id), u32>,
}

impl Bounds<'_> {
    #[inline]
    fn level(&self, (a, b): (Id, Id)) -> usize {
        self.a.level(a).max(self.b.level(b))
    }
}

impl Recurrence for Bounds<'_> {
    type Key = (Id, Id);
    type Value = usize;

    #[inline]
    fn known(&self, key @ (a, b): Self::Key) -> Option<usize> {
        if a == TERMINAL || b == TERMINAL || self.level(key) == 1 {
            Some(self.a.terms(a) + self.b.terms(b) - 1)
        } else {
            self.results.get(key).map(|terms| terms as usize)
        }
    }

    fn first_slice(&self, key @ (a, b): Self::Key) -> Self::Key {
        let below = self.level(key) - 1;
        (self.a.restrict(a, below), self.b.restrict(b, below))
    }

    fn compute(&mut self, key @ (a, b): Self::Key) -> Result<usize> {
        let (level, a_diagram, b_diagram) = (self.level(key), self.a, self.b);
        let mut a_runs = (0..).map_while(|place| a_diagram.run(a, level, place)).peekable();
        let mut b_runs = (0..).map_while(|place| b_diagram.run(b, level, place)).peekable();
        let mut a_run = a_runs.next().expect("a block has a first run");
        let mut b_run = b_runs.next().expect("a block has a first run");
        // The middle of the next run as a fraction of its block, over a common denominator.
        let progress =
            |run: RunEnd, next: &RunEnd, other_side: u32| u64::from(run.end + next.end) * u64::from(other_side);
        let (mut start, mut terms) = (0, 0_usize);
        loop {
            let end = a_run.end + b_run.end - 1;
            let slice_terms = self.solve((a_run.slice, b_run.slice))?;
            terms = terms.saturating_add(slice_terms.saturating_mul((end - start) as usize));
            check_limit("terms", terms, self.limit)?;
            start = end;
            let b_progress = b_runs.peek().map(|next| progress(b_run, next, a_diagram.side(a)));
            let is_behind =
                |next: &RunEnd| b_progress.is_none_or(|other| progress(a_run, next, b_diagram.side(b)) <= other);
            if let Some(next) = a_runs.next_if(is_behind) {
                a_run = next;
            } else if let Some(next) = b_runs.next() {
                b_run = next;
            } else {
                return self.results.insert(key, terms as u32).map(|_| terms);
            }
        }
    }
}

/// The terms below `factor` times a term of a set that is not empty, saturated. They lie in that multiple of the set.
///
/// Divide such a term by `factor` and round up: each term of the set with j variables is hit `factor`^j times.
pub(super) fn dilated_terms(set: &LowerSet, factor: u64) -> Result<usize> {
    let (diagram, factor) = (set.diagram(), usize::try_from(factor).unwrap_or(usize::MAX));
    let mut terms = filled(diagram.block_count(), 1_usize)?;
    for block in TERMINAL + 1..=diagram.last() {
        let edges = diagram.edges(block);
        let later =
            edges.iter().map(|run| volume([factor, (run.end - run.start.max(1)) as usize, terms[run.slice as usize]]));
        terms[block as usize] = later.fold(terms[edges[0].slice as usize], usize::saturating_add);
    }
    Ok(terms[diagram.last() as usize])
}

/// The terms of a multiple of the axes of a set that is not empty, or some of them, saturated.
///
/// Each choice of j variables occurs in at least C(`copies`, j) times the product of their degrees.
pub(super) fn axes_multiple_terms(set: &LowerSet, copies: u64) -> usize {
    // The elementary symmetric functions of the degrees. A term with more variables would be past every limit.
    let mut symmetric = [0_usize; MAX_ENTRIES + 2];
    symmetric[0] = 1;
    for degree in set.sides().iter().map(|side| side - 1) {
        for j in (1..symmetric.len()).rev() {
            symmetric[j] = symmetric[j].saturating_add(symmetric[j - 1].saturating_mul(degree));
        }
    }
    let (copies, mut binomial, mut terms) = (usize::try_from(copies).unwrap_or(usize::MAX), 1_usize, 0_usize);
    for (j, &products) in symmetric.iter().enumerate() {
        terms = terms.saturating_add(binomial.saturating_mul(products));
        binomial = binomial.saturating_mul(copies.saturating_sub(j)) / (j + 1);
    }
    terms
}
