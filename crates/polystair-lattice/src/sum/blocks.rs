//! The sum of two blocks.
//!
//! Take a run of each block, with last exponents i and j. The sum of their slices lies in the slices 0 to i + j of the
//! result, and each slice of the result is the union of the sums that reach it.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve};

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::cutoffs::ROWS_PER_RUN;
use crate::diagram::{Id, RunEnd, TERMINAL};
use crate::draft::is_row;
use crate::memo::Memo;
use crate::merge::{Merger, Operation, Pair};
use crate::recurrence::Recurrence;

/// The sum of two sets that are not empty, unless it has more than `limit` terms. No exponent of it may overflow.
pub(super) fn add_blocks(a: &LowerSet, b: &LowerSet, limit: usize) -> Result<LowerSet> {
    let mut builder = Builder::within(limit);
    let (a_root, b_root) = (builder.import(a)?, builder.import(b)?);
    let mut adder = BlockAdder { unions: Merger::new(Operation::Union, builder), sums: Memo::default() };
    let root = adder.add(a_root, b_root)?;
    let builder = adder.unions.into_builder();
    builder.check_room(builder.draft().terms(root), limit)?;
    builder.finish(a.vars(), root)
}

/// A builder that remembers sums.
struct BlockAdder {
    unions: Merger,
    sums: Memo<Pair, Id>,
}

/// The end of the last run.
fn side(runs: &[RunEnd]) -> usize {
    runs.last().map_or(0, |run| run.end as usize)
}

impl BlockAdder {
    #[inline]
    fn add(&mut self, a: Id, b: Id) -> Result<Id> {
        self.solve(Pair::new(a, b))
    }

    /// For ascending ends, the union of the sums of slices that reach exactly that far. An end may repeat.
    fn reaches(&mut self, a: &[RunEnd], b: &[RunEnd]) -> Result<Vec<RunEnd>> {
        let (pairs, side) = (a.len().saturating_mul(b.len()), side(a) + side(b) - 1);
        let few_pairs = pairs < side;
        let mut reaches = reserve(pairs.min(side))?;
        if !few_pairs {
            reaches.extend((1..=side as u32).map(|end| RunEnd { end, slice: TERMINAL }));
        }
        for a in a {
            for b in b {
                let (end, slice) = (a.end + b.end - 1, self.add(a.slice, b.slice)?);
                if few_pairs {
                    reaches.push(RunEnd { end, slice });
                } else {
                    let reach = &mut reaches[end as usize - 1].slice;
                    *reach = self.unions.merge(*reach, slice)?;
                }
            }
        }
        reaches.sort_unstable_by_key(|run| run.end);
        Ok(reaches)
    }

    /// The slices of the sum of any two blocks.
    fn add_runs(&mut self, a: &[RunEnd], b: &[RunEnd]) -> Result<Slices> {
        let mut reaches = self.reaches(a, b)?;
        let mut union = TERMINAL;
        for reach in reaches.iter_mut().rev() {
            union = self.unions.merge(union, reach.slice)?;
            reach.slice = union;
        }
        reaches.dedup_by_key(|run| run.end);
        let mut slices = Slices::with_capacity(reaches.len())?;
        reaches.iter().try_for_each(|run| slices.extend_to(run.end, run.slice))?;
        Ok(slices)
    }

    /// The slices of the sum of two blocks in variables 0 and 1: a (max, +) convolution of the lengths of their rows.
    fn add_rows(&mut self, a: &[RunEnd], b: &[RunEnd]) -> Result<Slices> {
        // Lengths are signed, since every vector unit compares signed lanes.
        let draft = self.unions.builder.draft();
        let mut b_rows = reserve(side(b))?;
        b.iter().for_each(|run| b_rows.resize(run.end as usize, draft.terms(run.slice) as i32));
        let mut rows = filled(side(a) + side(b) - 1, 0)?;
        for run in a {
            let largest_exponent = draft.terms(run.slice) as i32 - 1;
            for (row, b_row) in rows[run.end as usize - 1..].iter_mut().zip(&b_rows) {
                *row = (*row).max(b_row + largest_exponent);
            }
        }
        for row in (1..rows.len()).rev() {
            rows[row - 1] = rows[row - 1].max(rows[row]);
        }
        let (mut slices, mut end) = (Slices::with_capacity(a.len() + b.len())?, 0);
        for run in rows.chunk_by(|a, b| a == b) {
            end += run.len() as u32;
            slices.extend_to(end, self.unions.builder.row(run[0] as u32)?)?;
        }
        Ok(slices)
    }
}

impl Recurrence for BlockAdder {
    type Key = Pair;
    type Value = Id;

    #[inline]
    fn known(&self, pair @ Pair(a, b): Pair) -> Option<Id> {
        // The numbers of rows are their largest exponents.
        if a == TERMINAL || is_row(b) { Some(a + b) } else { self.sums.get(pair) }
    }

    fn first_slice(&self, pair: Pair) -> Pair {
        pair.first_slices(self.unions.builder.draft())
    }

    fn compute(&mut self, pair @ Pair(a, b): Pair) -> Result<Id> {
        let draft = self.unions.builder.draft();
        let level = pair.level(draft);
        // The draft grows meanwhile, so the runs are copied.
        let runs = collect(draft.runs(a, level).chain(draft.runs(b, level)))?;
        let (a, b) = runs.split_at(draft.runs(a, level).count());
        let short_runs = |runs: &[RunEnd]| side(runs) <= ROWS_PER_RUN * runs.len();
        let by_rows = level == 2 && short_runs(a) && short_runs(b);
        let slices = if by_rows { self.add_rows(a, b)? } else { self.add_runs(a, b)? };
        let sum = self.unions.builder.block(level, &slices)?;
        self.sums.insert(pair, sum)
    }
}
