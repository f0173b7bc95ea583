//! Greatest common divisors.

mod classical;
mod half;
mod inverse;
mod matrix;
mod remainders;

use half::half_gcd;
pub(crate) use inverse::inverse_modulo;
use matrix::Matrix;
use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::cutoffs::Cutoffs;
use crate::division::{check_divisor, div_rem};
use crate::product::mul_range;
use crate::words::{add, scale, trim, trimmed};

/// The monic greatest common divisor, or zero if a and b are.
pub fn gcd<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let ([a, b], _) = longer_first(a, b);
    let (mut a, mut b) = (k.copy(a)?, k.copy(b)?);
    // Half the remaining degree at a time, so that the matrices need not be multiplied together.
    while !b.is_empty() && a.len() > Cutoffs::of(k).plain_gcd_terms {
        [a, b] = half_gcd(k, &a, &b, a.len() / 2)?.apply(k, &a, &b)?;
        if !b.is_empty() {
            let remainder = div_rem(k, &a, &b)?.1;
            (a, b) = (b, remainder);
        }
    }
    if !b.is_empty() {
        a = remainders::last_remainder(k, &a, &b)?;
    }
    if !a.is_empty() {
        let factor = check_divisor(k, &a)?.1;
        scale(k, &mut a, factor);
    }
    Ok(a)
}

/// The monic greatest common divisor g, and the least u and v with u·a + v·b = g. All are zero if a and b are.
pub fn xgcd<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<[Buffer<W>; 3]> {
    let ([a, b], swapped) = longer_first(a, b);
    if a.is_empty() {
        return Ok(Default::default());
    }
    let Matrix { rows: [[u, v], _], spent } = half_gcd(k, a, b, a.len() - 1)?;
    let len = a.len() - spent;
    let mut gcd = mul_range(k, &u, a, 0..len)?;
    add(k, &mut gcd, &mul_range(k, &v, b, 0..len)?);
    let factor = check_divisor(k, &gcd)?.1;
    let mut result = if swapped { [gcd, v, u] } else { [gcd, u, v] }.map(trim);
    result.iter_mut().for_each(|words| scale(k, words, factor));
    Ok(result)
}

/// Both without zeros on top, and whether they have changed places.
fn longer_first<'a, W: Word>(a: &'a [W], b: &'a [W]) -> ([&'a [W]; 2], bool) {
    let (a, b) = (trimmed(a), trimmed(b));
    if a.len() >= b.len() { ([a, b], false) } else { ([b, a], true) }
}
