//! The quotient of two power series.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use super::inverse::{constant_inverse, invert};
use super::recurrence;
use crate::convolution::{Convolution, Demand};
use crate::cutoffs::Cutoffs;
use crate::product::mul_range;
use crate::words::{assign_padded, head, scale, subtract, trimmed};

/// Writes the start of a/f. The constant term of f has to be a unit.
pub fn div_series<W: Word>(k: &WordRing<W>, a: &[W], f: &[W], out: &mut [W]) -> Result<()> {
    let first = constant_inverse(k, f)?;
    assign_padded(out, a);
    divide_in_place(k, out, f, first)
}

/// Divides `series` by f. `first` is the inverse of the constant term of f.
///
/// The inverse is needed to half the precision only (Karp and Markstein).
pub(crate) fn divide_in_place<W: Word>(k: &WordRing<W>, series: &mut [W], f: &[W], first: W) -> Result<()> {
    let (len, half) = (series.len(), series.len().div_ceil(2));
    let f = trimmed(head(f, len.max(1)));
    if len <= 2 * Cutoffs::of(k).recurrence_terms || f.len() == 1 {
        return divide_by_recurrence(k, series, f, first);
    }
    let plan = Convolution::new(k, Demand::part(half, half, 0..half))?;
    let inverse = plan.prepare(&k.written(half, |out| invert(k, f, first, out))?)?;
    let divide = |words: &mut [W]| plan.finish(plan.product(plan.prepare(words)?, &inverse)?, 0, words);
    let (low, high) = series.split_at_mut(half);
    divide(low)?;
    subtract(k, high, &mul_range(k, f, low, half..len)?);
    divide(high)
}

/// As [`divide_in_place`], one coefficient after the other.
pub(super) fn divide_by_recurrence<W: Word>(k: &WordRing<W>, series: &mut [W], f: &[W], first: W) -> Result<()> {
    let mut factors = k.copy(&head(f, series.len().max(1))[1..])?;
    k.scale(&mut factors, k.neg(first));
    scale(k, series, first);
    if factors.is_empty() { Ok(()) } else { recurrence::solve(k, series, &factors, None) }
}
