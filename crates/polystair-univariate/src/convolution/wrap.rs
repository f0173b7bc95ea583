//! Products that are a little too long for a cyclic length.
//!
//! The few coefficients that wrap around into the wanted ones come from the ends of the factors. Two short products
//! give them, at far less than the cost of a transform of twice the length.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::Demand;
use crate::words::{add, assign, subtract, tail};

/// The coefficients that lie one cyclic length from the wanted ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wrap {
    len: usize,
    /// Those from 0 up to here lie below them.
    pub(super) below: usize,
    pub(super) above: Range<usize>,
}

/// f modulo x^`len` − 1, in `len` coefficients.
pub(crate) fn fold<W: Word>(k: &Backend<W>, f: &[W], len: usize) -> Result<Buffer<W>> {
    let mut folded = k.padded(f, len)?;
    f.chunks(len).skip(1).for_each(|chunk| add(k, &mut folded, chunk));
    Ok(folded)
}

impl Wrap {
    /// `None` unless at most a quarter of `len` wraps around at each end.
    pub(super) fn new(demand: &Demand, len: usize) -> Option<Self> {
        let (wanted, full) = (&demand.wanted, demand.left + demand.right - 1);
        let below = wanted.start.min(wanted.end.saturating_sub(len));
        let above = wanted.start + len..full.min(wanted.end + len).max(wanted.start + len);
        let wraps_once = wanted.start <= len && full <= wanted.start + 2 * len && wanted.end <= above.end;
        (wraps_once && below.max(above.len()) <= len / 4).then_some(Self { len, below, above })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Writes coefficients from number `start` on, given the `ends`, those below and then those above, and a way to
    /// `read` the cyclic product from an index on.
    pub(super) fn unwrap<W: Word>(
        &self,
        k: &Backend<W>,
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
        assign(past, tail(above, start.saturating_sub(self.above.start)));
        Ok(())
    }
}
