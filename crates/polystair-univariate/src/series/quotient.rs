//! The quotient of two power series.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::inverse_series;
use crate::product::{mul_range, mul_window};
use crate::words::{head, reversed, subtract};

/// a/f modulo x^`len`, or `None` if the constant term of f is no unit.
///
/// The inverse is needed to half the precision only (Karp and Markstein).
pub fn divide_series<W: Word>(k: &Backend<W>, a: &[W], f: &[W], len: usize) -> Result<Option<Buffer<W>>> {
    let half = len.div_ceil(2);
    let Some(inverse) = inverse_series(k, f, half)? else { return Ok(None) };
    let mut quotient = Buffer::padded(a, len)?;
    let (low, high) = quotient.split_at_mut(half);
    mul_window(k, a, &inverse, 0, low)?;
    let mut error = Buffer::padded(high, high.len())?;
    subtract(k, &mut error, &mul_range(k, f, low, half..len)?);
    mul_window(k, &error, &inverse, 0, high)?;
    Ok(Some(quotient))
}

/// Divides `series` by f in place, one coefficient after the other. `first` is the inverse of the constant term of f.
pub(crate) fn divide_by_recurrence<W: Word>(k: &Backend<W>, series: &mut [W], f: &[W], first: W) -> Result<()> {
    let mut weights = reversed(&head(f, series.len().max(1))[1..])?;
    k.scale(&mut weights, k.weight(first));
    k.scale(series, first);
    for index in 1..series.len() {
        let terms = index.min(weights.len());
        let known = k.dot_raw(&series[index - terms..index], &weights[weights.len() - terms..]);
        series[index] = k.sub(series[index], known);
    }
    Ok(())
}
