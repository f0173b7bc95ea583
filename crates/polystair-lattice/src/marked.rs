//! Questions about some *marked* terms of a set, such as those with a non-zero coefficient. None lists those terms.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::push;

use crate::LowerSet;
use crate::builder::Builder;
use crate::descending::DescendingSlices;
use crate::diagram::{Diagram, Id, TERMINAL};
use crate::merge::{Merger, Operation};
use crate::walk::for_each_row;

/// The largest total degree of a term whose index is marked. Takes one pass, and no memory that grows with the terms.
pub fn marked_degree(set: &LowerSet, is_marked: impl Fn(usize) -> bool) -> Option<u32> {
    let mut degree = None;
    for_each_row(set, |start, len, row| {
        if let Some(power) = (start..start + len).rposition(&is_marked) {
            degree = degree.max(Some(power as u32 + row.iter().map(|entry| entry.1).sum::<u32>()));
        }
    });
    degree
}

/// For each variable, its largest power in a term whose index is marked; `None` if no term is. Takes one pass, and no
/// memory that grows with the terms.
pub fn marked_partial_degrees(set: &LowerSet, is_marked: impl Fn(usize) -> bool) -> Option<Vec<u32>> {
    let mut degrees = None;
    for_each_row(set, |start, len, row| {
        if let Some(power) = (start..start + len).rposition(&is_marked) {
            let degrees = degrees.get_or_insert_with(|| vec![0; set.vars()]);
            let mut raise = |(variable, power): (usize, u32)| degrees[variable] = power.max(degrees[variable]);
            if power > 0 {
                raise((0, power as u32));
            }
            row.iter().copied().for_each(raise);
        }
    });
    degrees
}

/// The least lower set that holds the terms whose index is marked.
///
/// Takes at most one pass, which skips the slices that lie below a full one. Its memory is that of a union.
pub fn marked_closure(set: &LowerSet, is_marked: impl Fn(usize) -> bool) -> Result<LowerSet> {
    closure(set, &|mut row| row.rposition(&is_marked))
}

/// The place within a row of its last marked term.
type LastMarked<'a> = &'a dyn Fn(Range<usize>) -> Option<usize>;

fn closure(set: &LowerSet, last_marked: LastMarked<'_>) -> Result<LowerSet> {
    let Some(root) = set.root() else { return Ok(set.clone()) };
    let unions = Merger::new(Operation::Union, Builder::new());
    let mut closer = Closer { source: set.diagram(), last_marked, unions, open: Vec::new() };
    match closer.close(root, 0)? {
        Some(block) if closer.unions.builder.draft().terms(block) == set.len() => Ok(set.clone()),
        block => closer.unions.into_builder().finish(set.vars(), block),
    }
}

struct Closer<'a> {
    source: &'a Diagram,
    last_marked: LastMarked<'a>,
    unions: Merger,
    /// The blocks that lack only their first slice, outermost first.
    open: Vec<DescendingSlices>,
}

impl Closer<'_> {
    /// The closure of the marked terms of a block whose first term has the index `start`, if there are any.
    fn close(&mut self, mut block: Id, start: usize) -> Result<Option<Id>> {
        let enclosing = self.open.len();
        let mut first_slice = loop {
            if self.source.level(block) <= 1 {
                let last = (self.last_marked)(start..start + self.source.terms(block));
                break last.map(|power| self.unions.builder.row(power as u32 + 1)).transpose()?;
            }
            let slices = self.later_slices(block, start)?;
            block = self.source.edges(block)[0].slice;
            let is_full = self.fills(&slices, block);
            if slices.slice().is_some() {
                push(&mut self.open, slices)?;
            }
            if is_full {
                break None;
            }
        };
        while self.open.len() > enclosing {
            let slices = self.open.pop().expect("there is an open block");
            first_slice = Some(slices.finish(&mut self.unions, first_slice.unwrap_or(TERMINAL))?);
        }
        Ok(first_slice)
    }

    /// The slices of that closure from exponent 1 on.
    fn later_slices(&mut self, block: Id, start: usize) -> Result<DescendingSlices> {
        let mut slices = DescendingSlices::new(self.source.level(block), &self.unions);
        for run in self.source.edges(block).iter().rev() {
            for power in (run.start.max(1)..run.end).rev() {
                if self.fills(&slices, run.slice) {
                    break;
                }
                let offset = run.offset as usize + (power - run.start) as usize * self.source.terms(run.slice);
                if let Some(closure) = self.close(run.slice, start + offset)? {
                    slices.descend_to(power + 1, &self.unions);
                    slices.include(&mut self.unions, closure)?;
                }
            }
        }
        Ok(slices)
    }

    /// Whether the current slice already has all the terms of `whole`, the slice of the source that contains it.
    fn fills(&self, slices: &DescendingSlices, whole: Id) -> bool {
        slices.slice().is_some_and(|slice| self.unions.builder.draft().terms(slice) == self.source.terms(whole))
    }
}
