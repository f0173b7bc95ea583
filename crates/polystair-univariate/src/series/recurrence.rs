//! Recurrences of middle length, by halving: the first half of the terms enters the second as one middle product (van
//! der Hoeven's semi-relaxed product).

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use crate::cutoffs::SHORT_RECURRENCE;
use crate::product::mul_range;
use crate::short;
use crate::words::add;

/// As [`short::recurrence::solve`], in O(M(n) log n).
pub(super) fn solve<W: Word>(k: &WordRing<W>, g: &mut [W], factors: &[W], divisors: Option<&[W]>) -> Result<()> {
    let len = g.len();
    if len <= SHORT_RECURRENCE.for_short_len(k.short_len()) {
        short::recurrence::solve(k.scalar(), g, factors, divisors);
        return Ok(());
    }
    let (low, high) = g.split_at_mut(len / 2);
    solve(k, low, factors, divisors)?;
    add(k, high, &mul_range(k, low, factors, low.len() - 1..len - 1)?);
    solve(k, high, factors, divisors.map(|divisors| &divisors[low.len()..]))
}
