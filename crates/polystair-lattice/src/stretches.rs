//! Where the terms of one set lie in a larger one.

use std::ops::Range;

use crate::LowerSet;
use crate::block::Block;
use crate::diagram::{Diagram, Id};
use crate::path::Path;

const CONTAINED: &str = "the outer set contains the shifted inner set";

/// Visits (start index in `outer`, length) of the maximal contiguous stretches that the terms of `inner` occupy in
/// `outer`, in order. Blocks that the sets have in common are not entered.
///
/// # Panics
///
/// May panic, or visit wrong stretches, unless `inner` is a subset of `outer`.
pub fn for_each_stretch(inner: &LowerSet, outer: &LowerSet, visit: impl FnMut(usize, usize)) {
    for_each_shifted_stretch(inner, &[], outer, visit);
}

/// As [`for_each_stretch`], for the terms of `inner` plus `shift`, a sparse exponent with ascending variables.
///
/// # Panics
///
/// May panic, or visit wrong stretches, unless all those sums lie in `outer`.
pub fn for_each_shifted_stretch(
    inner: &LowerSet,
    shift: &[(usize, u32)],
    outer: &LowerSet,
    visit: impl FnMut(usize, usize),
) {
    let Some(root) = inner.root() else { return };
    let whole = Placement { inner: root, shift, outer: outer.root().expect(CONTAINED), start: 0 };
    walk(inner.diagram(), outer.diagram(), whole, visit);
}

/// As [`for_each_stretch`], for two blocks.
pub fn for_each_block_stretch(inner: Block<'_>, outer: Block<'_>, visit: impl FnMut(usize, usize)) {
    walk(inner.diagram, outer.diagram, Placement { inner: inner.id, shift: &[], outer: outer.id, start: 0 }, visit);
}

fn walk<'a>(inner: &'a Diagram, outer: &'a Diagram, whole: Placement<'a>, visit: impl FnMut(usize, usize)) {
    let mut walk = Walk { inner, outer, spines: Path::new(), open: 0..0, visit };
    walk.block(whole);
    walk.close();
}

/// A block of the inner set that, shifted, lies in the block of the outer set that begins at index `start`.
#[derive(Clone, Copy)]
struct Placement<'a> {
    inner: Id,
    shift: &'a [(usize, u32)],
    outer: Id,
    start: usize,
}

/// An aligned placement without its shift, which follows from its level.
struct OpenPlacement {
    inner: Id,
    outer: Id,
    start: u32,
}

struct Walk<'a, F> {
    inner: &'a Diagram,
    outer: &'a Diagram,
    /// The aligned placements whose first slice is being visited.
    spines: Path<OpenPlacement>,
    /// The stretch that may still grow.
    open: Range<usize>,
    visit: F,
}

impl<'a, F: FnMut(usize, usize)> Walk<'a, F> {
    fn block(&mut self, mut placement: Placement<'a>) {
        let (enclosing, whole_shift) = (self.spines.len(), placement.shift);
        loop {
            let (aligned, lift) = self.align(placement);
            let terms = self.inner.terms(aligned.inner);
            if self.inner.level(aligned.inner) <= 1 || terms == self.outer.terms(aligned.outer) {
                self.emit(aligned.start + lift as usize, terms);
                break;
            }
            self.spines.push(OpenPlacement { inner: aligned.inner, outer: aligned.outer, start: aligned.start as u32 });
            let (outer, offset) = self.outer.locate(aligned.outer, lift).expect(CONTAINED);
            let inner = self.inner.edges(aligned.inner)[0].slice;
            placement = Placement { inner, shift: aligned.shift, outer, start: aligned.start + offset };
        }
        while self.spines.len() > enclosing {
            let OpenPlacement { inner, outer, start } = self.spines.pop().expect("there is an open placement");
            let own = self.inner.level(inner) - 1;
            let (shift, later) = whole_shift.split_at(whole_shift.partition_point(|entry| entry.0 < own));
            let lift = later.first().filter(|entry| entry.0 == own).map_or(0, |entry| entry.1);
            self.later_slices(Placement { inner, shift, outer, start: start as usize }, lift);
        }
    }

    /// Descends in the outer block to the level of the inner one, and splits off the shift of that level's variable.
    #[inline]
    fn align(&self, mut placement: Placement<'a>) -> (Placement<'a>, u32) {
        let level = self.inner.level(placement.inner);
        let mut lift = 0;
        while let [earlier @ .., (variable, exponent)] = placement.shift
            && variable + 1 >= level
        {
            placement.shift = earlier;
            if variable + 1 == level {
                lift = *exponent;
            } else if *exponent > 0 {
                let block = self.outer.restrict(placement.outer, variable + 1);
                let (slice, offset) = self.outer.locate(block, *exponent).expect(CONTAINED);
                (placement.outer, placement.start) = (slice, placement.start + offset);
            }
        }
        placement.outer = self.outer.restrict(placement.outer, level);
        (placement, lift)
    }

    /// Visits all slices but the first of an aligned placement.
    fn later_slices(&mut self, aligned: Placement<'a>, lift: u32) {
        let Placement { inner, shift, outer, start } = aligned;
        let (inner_edges, outer_edges) = (self.inner.edges(inner), self.outer.edges(outer));
        // A row lies in one piece, displaced by the shift of variable 0, unless another variable shifts it too.
        let row_shift = match *shift {
            [] => Some(0),
            [(0, exponent)] => Some(exponent as usize),
            _ => None,
        };
        let mut exponent = 1;
        let mut inner_run = self.inner.run_at(inner, exponent);
        let mut outer_run = self.outer.run_at(outer, exponent + lift);
        while let Some(small) = inner_edges.get(inner_run) {
            let large = outer_edges.get(outer_run).expect(CONTAINED);
            let end = small.end.min(large.end - lift);
            let count = (end - exponent) as usize;
            let (terms, stride) = (self.inner.terms(small.slice), self.outer.terms(large.slice));
            let first = start + large.offset as usize + (exponent + lift - large.start) as usize * stride;
            let starts = (0..count).map(|slice| first + slice * stride);
            match row_shift {
                _ if terms == stride => self.emit(first, count * terms),
                Some(column) if self.inner.level(small.slice) <= 1 => {
                    starts.for_each(|start| self.emit(start + column, terms));
                }
                _ => starts.for_each(|start| {
                    self.block(Placement { inner: small.slice, shift, outer: large.slice, start });
                }),
            }
            exponent = end;
            inner_run += usize::from(small.end == end);
            outer_run += usize::from(large.end - lift == end);
        }
    }

    #[inline]
    fn emit(&mut self, start: usize, len: usize) {
        if start != self.open.end {
            self.close();
            self.open.start = start;
        }
        self.open.end = start + len;
    }

    #[inline]
    fn close(&mut self) {
        if !self.open.is_empty() {
            (self.visit)(self.open.start, self.open.len());
        }
    }
}
