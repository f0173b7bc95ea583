//! Division with remainder.

mod barrett;
mod classical;
mod reducer;

use barrett::Barrett;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub use reducer::Reducer;

use crate::product::mul_range;
use crate::series::divide_in_place as divide_series_in_place;
use crate::words::{copy, reversed, subtract, top, trimmed};

/// The divisor without zeros on top, and the inverse of its leading coefficient.
pub(crate) fn check_divisor<'a, W: Word>(k: &WordRing<W>, b: &'a [W]) -> Result<(&'a [W], W)> {
    let b = trimmed(b);
    let leading = *b.last().ok_or(Error::DivisionByZero)?;
    let inverse = if leading == W::ONE { Some(leading) } else { k.inverse(leading) };
    Ok((b, inverse.ok_or(Error::NotUnit { what: "the leading coefficient" })?))
}

/// The quotient and the remainder of a by b, both without zeros on top.
pub fn div_rem<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<(Buffer<W>, Buffer<W>)> {
    let mut words = copy(trimmed(a))?;
    let (quotient, remainder) = divide_in_place(k, &mut words, b)?;
    let (quotient, len) = (copy(quotient)?, remainder.len());
    words.truncate(len);
    Ok((quotient, words))
}

/// As [`div_rem`], with the results in the memory of the dividend, the remainder first.
pub(crate) fn divide_in_place<'a, W: Word>(k: &WordRing<W>, a: &'a mut [W], b: &[W]) -> Result<(&'a [W], &'a [W])> {
    let (len, (b, leading_inverse)) = (trimmed(a).len(), check_divisor(k, b)?);
    let (words, degree) = (&mut a[..len], b.len() - 1);
    let count = len.saturating_sub(degree);
    if classical::is_faster(k, count, degree) {
        classical::divide(k, words, b, leading_inverse);
    } else if degree == 0 || count <= (degree / 4).max(8 * k.tuning().recurrence_terms) {
        divide_reversals(k, words, b, leading_inverse)?;
    } else {
        Barrett::new(k, b, leading_inverse, barrett::block_for_one_use(k, count, degree))?.divide(words)?;
    }
    let (remainder, quotient) = words.split_at(len - count);
    Ok((quotient, trimmed(remainder)))
}

/// Replaces a dividend by the remainder and, above it, the quotient: the reversal of a quotient of series.
fn divide_reversals<W: Word>(k: &WordRing<W>, words: &mut [W], b: &[W], leading_inverse: W) -> Result<()> {
    let Some((remainder, quotient)) = words.split_at_mut_checked(b.len() - 1) else { return Ok(()) };
    quotient.reverse();
    divide_series_in_place(k, quotient, &reversed(top(b, quotient.len().max(1)))?, leading_inverse)?;
    quotient.reverse();
    subtract(k, remainder, &mul_range(k, quotient, b, 0..remainder.len())?);
    Ok(())
}
