//! The quotient of two power series.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::inverse::{constant_inverse, invert};
use crate::convolution::{Convolution, Demand};
use crate::product::mul_range;
use crate::words::{head, reversed, scale, subtract, trimmed};

/// a/f modulo x^`len`, or `None` if the constant term of f is no unit.
pub fn div_series<W: Word>(k: &WordRing<W>, a: &[W], f: &[W], len: usize) -> Result<Option<Buffer<W>>> {
    let Some(first) = constant_inverse(k, f) else { return Ok(None) };
    let mut quotient = Buffer::padded(a, len)?;
    divide_in_place(k, &mut quotient, f, first)?;
    Ok(Some(quotient))
}

/// Divides `series` by f. `first` is the inverse of the constant term of f.
///
/// The inverse is needed to half the precision only (Karp and Markstein).
pub(crate) fn divide_in_place<W: Word>(k: &WordRing<W>, series: &mut [W], f: &[W], first: W) -> Result<()> {
    let (len, half) = (series.len(), series.len().div_ceil(2));
    let f = trimmed(head(f, len.max(1)));
    if len <= 2 * k.tuning().recurrence_terms || f.len() == 1 {
        return divide_by_recurrence(k, series, f, first);
    }
    let plan = Convolution::new(k, Demand::part(half, half, 0..half))?;
    let inverse = plan.prepare(&invert(k, f, first, half)?)?;
    let divide = |words: &mut [W]| plan.finish(plan.product(plan.prepare(words)?, &inverse)?, 0, words);
    let (low, high) = series.split_at_mut(half);
    divide(low)?;
    subtract(k, high, &mul_range(k, f, low, half..len)?);
    divide(high)
}

/// As [`divide_in_place`], one coefficient after the other.
pub(super) fn divide_by_recurrence<W: Word>(k: &WordRing<W>, series: &mut [W], f: &[W], first: W) -> Result<()> {
    let mut weights = reversed(&head(f, series.len().max(1))[1..])?;
    k.scale(&mut weights, k.weight(first));
    scale(k, series, first);
    if weights.is_empty() {
        return Ok(());
    }
    for index in 1..series.len() {
        let terms = index.min(weights.len());
        let known = k.dot_raw(&series[index - terms..index], &weights[weights.len() - terms..]);
        series[index] = k.sub(series[index], known);
    }
    Ok(())
}
