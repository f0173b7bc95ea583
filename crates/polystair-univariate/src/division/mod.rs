//! Division with remainder.

mod barrett;
mod reducer;

use barrett::Barrett;
use polystair_core::{Error, Result};
use polystair_field::internal::{Backend, Buffer, Word};
pub use reducer::Reducer;

use crate::product::mul_range;
use crate::series::divide_by_recurrence;
use crate::words::{reversed, subtract, trimmed};

/// The divisor without zeros on top, and the inverse of its leading coefficient.
pub(crate) fn check_divisor<'a, W: Word>(k: &Backend<W>, b: &'a [W]) -> Result<(&'a [W], W)> {
    let b = trimmed(b);
    let leading = *b.last().ok_or(Error::DivisionByZero)?;
    let inverse = if leading == W::ONE { Some(leading) } else { k.inverse(leading) };
    Ok((b, inverse.ok_or(Error::NotUnit { what: "the leading coefficient" })?))
}

/// The last `len` words, or all if there are fewer.
pub(crate) fn top<W>(words: &[W], len: usize) -> &[W] {
    &words[words.len().saturating_sub(len)..]
}

/// The quotient and the remainder of a by b, both without zeros on top.
pub fn div_rem<W: Word>(k: &Backend<W>, a: &[W], b: &[W]) -> Result<(Buffer<W>, Buffer<W>)> {
    let (a, (b, leading_inverse)) = (trimmed(a), check_divisor(k, b)?);
    let (degree, mut words) = (b.len() - 1, Buffer::padded(a, a.len())?);
    let count = a.len().saturating_sub(degree);
    if count <= 64 || degree == 0 {
        divide_classically(k, &mut words, b, leading_inverse)?;
    } else {
        let block = count.div_ceil(2).min(degree.max(64));
        Barrett::new(k, b, block)?.divide(&mut words)?;
    }
    let quotient = Buffer::padded(top(&words, count), count)?;
    words.truncate(trimmed(&words[..a.len() - count]).len());
    Ok((quotient, words))
}

/// Replaces a dividend by the remainder and, above it, the quotient.
fn divide_classically<W: Word>(k: &Backend<W>, words: &mut [W], b: &[W], leading_inverse: W) -> Result<()> {
    let Some((remainder, quotient)) = words.split_at_mut_checked(b.len() - 1) else { return Ok(()) };
    quotient.reverse();
    divide_by_recurrence(k, quotient, &reversed(top(b, quotient.len().max(1)))?, leading_inverse)?;
    quotient.reverse();
    subtract(k, remainder, &mul_range(k, quotient, b, 0..remainder.len())?);
    Ok(())
}
