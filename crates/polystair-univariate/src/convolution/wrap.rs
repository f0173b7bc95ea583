//! Products that are a little too long for a cyclic length.
//!
//! The few coefficients that wrap around into the window come from the ends of the factors. Two short products give
//! them, at far less than the cost of a transform of twice the length.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::Demand;
use crate::product::mul_into;
use crate::words::{add, subtract, tail, zip_with};

/// The coefficients that lie one cyclic length from the window.
#[derive(Clone, Debug)]
pub(super) struct Wrap {
    len: usize,
    /// Those from 0 up to here lie below it.
    pub(super) below: usize,
    pub(super) above: Range<usize>,
}

/// f modulo x^`len` − 1, in `len` coefficients.
pub(crate) fn fold<W: Word>(k: &WordRing<W>, f: &[W], len: usize) -> Result<Buffer<W>> {
    let mut folded = Buffer::padded(f, len)?;
    f.chunks(len).skip(1).for_each(|chunk| add(k, &mut folded, chunk));
    Ok(folded)
}

impl Wrap {
    /// `None` unless at most a quarter of `len` wraps around at each end.
    pub(super) fn new(demand: &Demand, len: usize) -> Option<Self> {
        let (window, full) = (&demand.wanted, demand.left + demand.right - 1);
        let below = window.start.min(window.end.saturating_sub(len));
        let above = window.start + len..full.min(window.end + len).max(window.start + len);
        let wraps_once = window.start <= len && full <= window.start + 2 * len && window.end <= above.end;
        (wraps_once && below.max(above.len()) <= len / 4).then_some(Self { len, below, above })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The coefficients of a·b below the window, and then those above it.
    pub(super) fn ends<W: Word>(&self, k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        let mut ends = Buffer::zeros(self.below + self.above.len())?;
        let (below, above) = ends.split_at_mut(self.below);
        mul_into(k, a, b, 0, below)?;
        mul_into(k, a, b, self.above.start, above)?;
        Ok(ends)
    }

    /// Writes coefficients from number `start` on, given the [`ends`](Self::ends) and a way to `read` the cyclic
    /// product from an index on.
    pub(super) fn unwrap<W: Word>(
        &self,
        k: &WordRing<W>,
        ends: &[W],
        read: impl Fn(usize, &mut [W]) -> Result<()>,
        start: usize,
        out: &mut [W],
    ) -> Result<()> {
        let (below, above) = ends.split_at(self.below);
        let (cyclic, past) = out.split_at_mut(self.above.start.saturating_sub(start).min(out.len()));
        let (first_turn, second_turn) = cyclic.split_at_mut(self.len.saturating_sub(start).min(cyclic.len()));
        read(start.min(self.len), first_turn)?;
        read(start.saturating_sub(self.len).min(self.len), second_turn)?;
        subtract(k, second_turn, tail(below, start.saturating_sub(self.len)));
        subtract(k, cyclic, tail(above, start + self.len - self.above.start));
        zip_with(past, tail(above, start.saturating_sub(self.above.start)), <[W]>::copy_from_slice);
        Ok(())
    }
}
