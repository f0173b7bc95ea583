//! Products modulo a monomial ideal, one method a file.
//!
//! Each method keeps the terms in an order of its own, by a grading that suits it. The place of a term in that order
//! is its *position*. A product never comes before one of its factors, so the first few positions form a lower set, and
//! Newton's iteration can work on slices as it does in one variable.

mod boxes;
mod cover;
mod estimate;
mod fibres;
mod grading;
mod kronecker;
mod layered;
mod lifted;
mod method;
mod packing;
mod piece;
mod recipe;
mod schoolbook;

use std::fmt::Debug;
use std::ops::Range;

use estimate::Estimate;
pub(crate) use grading::{Grading, degrees, spine};
pub use method::SeriesMethod;
pub(crate) use piece::Piece;
use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
pub(crate) use recipe::SeriesRecipe;
pub use recipe::series_cost;
pub(crate) use schoolbook::list_divisors;

/// A series that is zero outside some consecutive positions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part<'a, W> {
    pub(crate) start: usize,
    pub(crate) words: &'a [W],
}

impl<'a, W: Word> Part<'a, W> {
    pub(crate) fn at(start: usize, words: &'a [W]) -> Self {
        Self { start, words }
    }

    pub(crate) fn prefix(words: &'a [W]) -> Self {
        Self::at(0, words)
    }

    pub(crate) fn positions(self) -> Range<usize> {
        self.start..self.start + self.words.len()
    }

    /// What lies at these positions. If that is nothing, it still starts among them.
    pub(crate) fn within(self, positions: Range<usize>) -> Self {
        let (from, to) = (positions.start.max(self.start), positions.end.min(self.positions().end));
        if from < to {
            Self::at(from, &self.words[from - self.start..to - self.start])
        } else {
            Self::at(positions.start, &[])
        }
    }

    /// Without the zeros at both ends.
    pub(crate) fn trimmed(self) -> Self {
        let words = polystair_univariate::internal::trimmed(self.words);
        let zeros = words.iter().take_while(|&&word| word == W::ZERO).count();
        Self::at(self.start + zeros, &words[zeros..])
    }

    /// The first `len` words of the whole series, among which the part lies.
    fn spread(self, k: &WordRing<W>, len: usize) -> Result<Buffer<W>> {
        let mut words = k.zeros(len)?;
        words[self.positions()].copy_from_slice(self.words);
        Ok(words)
    }

    /// Whether both are the same memory, which makes their product a square.
    fn is(self, other: Self) -> bool {
        self.start == other.start && std::ptr::eq(self.words, other.words)
    }
}

/// A method's plan for one shape and one ring.
pub(crate) trait Multiplier<W>: Debug + Send + Sync {
    /// The terms of a·b at the wanted positions, one at least. The factors are not empty, and lie between position 1
    /// and the last wanted one.
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>>;

    /// A position from 1 to `end` − 1 such that no product of two terms from there on lies before `end`.
    fn half(&self, end: usize) -> usize;

    /// The way to solve recurrences, if the method has one that beats Newton's iteration.
    fn solver(&self) -> Option<&dyn Solver<W>> {
        None
    }
}

/// Solves a linear recurrence on homogeneous parts, in about the time of one product.
pub(crate) trait Solver<W> {
    /// The grading of the parts.
    fn grading(&self) -> &Grading;

    /// The g whose part of each degree j is `scales[j]`·(r_j − f_1·g_(j − 1) − … − f_j·g_0). The series r is zero
    /// past its words, of which it has one at least.
    fn solve(&self, f: &[W], r: &[W], scales: &[W]) -> Result<Buffer<W>>;
}
