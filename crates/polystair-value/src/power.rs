//! Powers by squaring and multiplying.

use polystair_core::Result;

/// `base` to an exponent of 2 or more.
pub(crate) fn power<T>(base: &T, exponent: u64, mul: impl Fn(&T, &T) -> Result<T>) -> Result<T> {
    let step = |power: &T, bit: u32| {
        let square = mul(power, power)?;
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { Ok(square) }
    };
    let first_bit = exponent.ilog2() - 1;
    (0..first_bit).rev().try_fold(step(base, first_bit)?, |power, bit| step(&power, bit))
}
