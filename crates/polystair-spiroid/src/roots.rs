//! Roots of unity in long integers, as mantissas with a given number of fractional bits.

use num_bigint::BigInt;

use crate::complex::shifted;

/// More bits than the series below lose, or 32 squarings: under 2^24 terms, each a few units off, times 16·e^2π.
pub(crate) const GUARD_BITS: usize = 64;

/// arctan(1/x), by Gregory's series.
fn arctan_of_inverse(x: u32, precision: usize) -> BigInt {
    let (mut power, mut sum, mut odd) = ((BigInt::from(1) << precision) / x, BigInt::ZERO, 1u32);
    while power != BigInt::ZERO {
        sum += &power / odd;
        (power, odd) = (-power / (x * x), odd + 2);
    }
    sum
}

/// exp(2πi·`numerator` / `order`), to within one unit, by Machin's formula and Taylor's series.
pub(crate) fn root_of_unity(numerator: u64, order: u64, precision: usize) -> [BigInt; 2] {
    let working = precision + GUARD_BITS;
    let pi: BigInt = 16 * arctan_of_inverse(5, working) - 4 * arctan_of_inverse(239, working);
    let angle = 2 * pi * (numerator % order) / order;
    let (mut term, mut parts, mut degree) = (BigInt::from(1) << working, [BigInt::ZERO, BigInt::ZERO], 0usize);
    while term != BigInt::ZERO {
        parts[degree % 2] += if degree % 4 < 2 { term.clone() } else { -&term };
        degree += 1;
        term = ((term * &angle) >> working) / degree;
    }
    parts.map(|part| shifted(&part, -(GUARD_BITS as i64)))
}

pub(crate) fn square([re, im]: &[BigInt; 2], precision: usize) -> [BigInt; 2] {
    [(re + im) * (re - im), 2 * re * im].map(|part| shifted(&part, -(precision as i64)))
}
