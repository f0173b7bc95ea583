//! Derivatives and integrals.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::words::{assign, multiply, tail};

/// Refuses an `operation` that divides by the positive integers below `bound`, unless all are units.
pub fn check_divisors<W: Word>(k: &WordRing<W>, operation: &'static str, bound: usize) -> Result<()> {
    k.least_non_unit_below(bound).map_or(Ok(()), |divisor| Err(Error::CharacteristicTooSmall { operation, divisor }))
}

/// The images of `len` consecutive integers.
pub fn integers<W: Word>(k: &WordRing<W>, first: usize, len: usize) -> Result<Buffer<W>> {
    k.build(len, |start, piece| {
        piece[0] = k.integer((first + start) as u64);
        for known in (0..piece.len().next_power_of_two().ilog2()).map(|level| 1 << level) {
            let (done, rest) = piece.split_at_mut(known);
            let count = known.min(rest.len());
            rest[..count].fill(k.integer(known as u64));
            k.add_assign(&mut rest[..count], &done[..count]);
        }
    })
}

/// 1/1, 1/2, …, 1/`len`, or the error of [`check_divisors`].
pub fn integer_inverses<W: Word>(k: &WordRing<W>, operation: &'static str, len: usize) -> Result<Buffer<W>> {
    check_divisors(k, operation, len + 1)?;
    match k.first_integer_inverses()?.get(..len) {
        Some(kept) => k.copy(kept),
        None => Ok(k.inverses(&integers(k, 1, len)?)?.expect("the integers are units")),
    }
}

/// f′, one coefficient shorter than f.
pub fn derivative<W: Word>(k: &WordRing<W>, f: &[W]) -> Result<Buffer<W>> {
    let mut derivative = integers(k, 1, f.len().saturating_sub(1))?;
    multiply(k, &mut derivative, tail(f, 1));
    Ok(derivative)
}

/// The integral with constant term 0, one coefficient longer than f.
pub fn integral<W: Word>(k: &WordRing<W>, f: &[W]) -> Result<Buffer<W>> {
    let inverses = integer_inverses(k, "this integral", f.len())?;
    let mut integral = k.zeros(f.len() + 1)?;
    assign(&mut integral[1..], f);
    multiply(k, &mut integral[1..], &inverses);
    Ok(integral)
}
