//! The sum of two sets as the set below the sums of their corners.
//!
//! The sums are never listed. A list of pairs of forks stands for them, and is split by the power of its last variable.
//! From the highest power down, each slice of the result is the union of the slice after it and of the set below the
//! sums that have exactly its power. So the small slices come first, and they soon show when the result is too large.

use polystair_core::Result;
use polystair_core::internal::memory::{push, reserve_more};

use super::corners::{Branch, Forest, Fork};
use crate::LowerSet;
use crate::builder::Builder;
use crate::descending::DescendingSlices;
use crate::diagram::{Id, TERMINAL};
use crate::merge::{Merger, Operation};

/// The sums of a corner of `a` and a corner of `b`, which stand at `power` in the block above.
#[derive(Clone, Copy)]
struct Summands {
    power: u32,
    a: Fork,
    b: Fork,
}

/// The sum of two sets that are not empty and have these interiors, unless it has more than `limit` terms. No exponent
/// of it may overflow.
pub(super) fn add_corners(sets: [&LowerSet; 2], interiors: &[LowerSet; 2], limit: usize) -> Result<LowerSet> {
    let forest = &mut Forest::new();
    let a = forest.plant(sets[0], &interiors[0])?;
    let b = if sets[0] == sets[1] { a } else { forest.plant(sets[1], &interiors[1])? };
    let unions = Merger::new(Operation::Union, Builder::within(limit));
    let mut adder = CornerAdder { forest, unions, pending: vec![Summands { power: 0, a, b }], open: Vec::new() };
    let root = adder.close(0, limit)?;
    adder.unions.into_builder().finish(sets[0].vars(), root)
}

struct CornerAdder<'a> {
    forest: &'a Forest,
    unions: Merger,
    /// A stack of lists. The one on top is the next to become a block.
    pending: Vec<Summands>,
    /// The blocks that lack only their first slice, outermost first.
    open: Vec<DescendingSlices>,
}

impl CornerAdder<'_> {
    /// Pops the list from `start` on, and returns the block below its sums. If that has more than `room` terms, the
    /// whole sum is too large.
    fn close(&mut self, start: usize, mut room: usize) -> Result<Id> {
        let enclosing = self.open.len();
        // The spine is a loop. Any other slice has at most half the room, which bounds the nesting.
        let mut first_slice = loop {
            let levels =
                self.pending[start..].iter().map(|pair| self.forest.level(pair.a).max(self.forest.level(pair.b)));
            match levels.max() {
                None => break TERMINAL,
                Some(0 | 1) => break self.close_row(start)?,
                Some(level) => {
                    self.split(start, level)?;
                    let slices = self.later_slices(start, level, room)?;
                    room -= slices.terms();
                    push(&mut self.open, slices)?;
                }
            }
        };
        while self.open.len() > enclosing {
            let slices = self.open.pop().expect("there is an open block");
            first_slice = slices.finish(&mut self.unions, first_slice)?;
        }
        Ok(first_slice)
    }

    /// As [`close`](Self::close), for a list in variable 0 alone.
    fn close_row(&mut self, start: usize) -> Result<Id> {
        let power = |fork| self.forest.branches(fork, 1).map_or(0, |branches| branches[0].power);
        let highest = self.pending.drain(start..).map(|pair| power(pair.a) + power(pair.b)).max();
        self.unions.builder.row(highest.unwrap_or(0) + 1)
    }

    /// Replaces each pair from `start` on by the pairs of its branches at `level`, and sorts them by power.
    fn split(&mut self, start: usize, level: usize) -> Result<()> {
        let end = self.pending.len();
        for index in start..end {
            let Summands { a, b, .. } = self.pending[index];
            let (whole_a, whole_b) = ([Branch { power: 0, rest: a }], [Branch { power: 0, rest: b }]);
            let a_branches = self.forest.branches(a, level).unwrap_or(&whole_a);
            let b_branches = self.forest.branches(b, level).unwrap_or(&whole_b);
            for (place, left) in a_branches.iter().enumerate() {
                // A square has each sum twice.
                let partners = if a == b { &b_branches[place..] } else { b_branches };
                if self.pending.capacity() - self.pending.len() < partners.len() {
                    reserve_more(&mut self.pending, partners.len())?;
                }
                let sum = |right: &Branch| Summands { power: left.power + right.power, a: left.rest, b: right.rest };
                self.pending.extend(partners.iter().map(sum));
            }
        }
        self.pending.drain(start..end);
        self.pending[start..].sort_unstable_by_key(|pair| pair.power);
        Ok(())
    }

    /// Pops the pairs of a split list whose power is not 0, and returns the slices that they make.
    fn later_slices(&mut self, start: usize, level: usize, room: usize) -> Result<DescendingSlices> {
        let mut slices = DescendingSlices::new(level, &self.unions);
        while let Some(&Summands { power: power @ 1.., .. }) = self.pending[start..].last() {
            slices.descend_to(power + 1, &self.unions);
            // The slices before this one are at least as large.
            let slice_room = room.saturating_sub(slices.terms()) / (power as usize + 1);
            self.unions.builder.check_room(1, slice_room)?;
            let lower = self.pending[start..].iter().rposition(|pair| pair.power < power).map_or(0, |last| last + 1);
            let below_sums = self.close(start + lower, slice_room)?;
            let slice = slices.include(&mut self.unions, below_sums)?;
            self.unions.builder.check_room(self.unions.builder.draft().terms(slice), slice_room)?;
        }
        slices.descend_to(1, &self.unions);
        Ok(slices)
    }
}
