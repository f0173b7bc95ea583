//! A block that is built from its last slice to its first, each slice taking in the one after it.

use polystair_core::Result;
use polystair_core::internal::memory::push;

use crate::diagram::{Id, RunEnd, TERMINAL};
use crate::merge::Merger;

/// The slices of a block from some exponent on. Its runs lie on the merger's stack, so such blocks must nest.
pub(crate) struct DescendingSlices {
    level: usize,
    /// Where its runs begin on the stack, last run first.
    base: usize,
    /// The slices from this exponent on are final.
    end: u32,
    /// What the slice before `end` holds so far.
    slice: Option<Id>,
    /// The number of terms in the final slices.
    terms: usize,
}

impl DescendingSlices {
    /// No slices yet, of a block that is cut at `level`.
    #[inline]
    pub(crate) fn new(level: usize, unions: &Merger) -> Self {
        Self { level, base: unions.runs.len(), end: u32::MAX, slice: None, terms: 0 }
    }

    /// The number of terms in the slices that are final.
    #[inline]
    pub(crate) fn terms(&self) -> usize {
        self.terms
    }

    /// What the current slice holds so far.
    #[inline]
    pub(crate) fn slice(&self) -> Option<Id> {
        self.slice
    }

    /// Makes the slices from `end` on final, and the one before them current.
    #[inline]
    pub(crate) fn descend_to(&mut self, end: u32, unions: &Merger) {
        let slice_terms = self.slice.map_or(0, |slice| unions.builder.draft().terms(slice));
        self.terms = self.terms.saturating_add(slice_terms.saturating_mul((self.end - end) as usize));
        self.end = end;
    }

    /// Adds the terms of `block` to the current slice, which it returns. Each slice takes at most one such call.
    #[inline]
    pub(crate) fn include(&mut self, unions: &mut Merger, block: Id) -> Result<Id> {
        let slice = unions.merge(self.slice.unwrap_or(TERMINAL), block)?;
        if self.slice.replace(slice) != Some(slice) {
            push(&mut unions.runs, RunEnd { end: self.end, slice })?;
        }
        Ok(slice)
    }

    /// The block, once the terms of `first_slice` are added at exponent 0.
    #[inline]
    pub(crate) fn finish(mut self, unions: &mut Merger, first_slice: Id) -> Result<Id> {
        self.end = 1;
        self.include(unions, first_slice)?;
        unions.runs[self.base..].reverse();
        let block = unions.builder.intern(self.level, &unions.runs[self.base..]);
        unions.runs.truncate(self.base);
        block
    }
}
