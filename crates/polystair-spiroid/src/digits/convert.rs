//! Between digits and other forms of numbers.

use num_bigint::{BigInt, BigUint, Sign};
use polystair_core::Result;

use super::{Numbers, Radix};
use crate::complex::{Complex, shifted};

impl Numbers {
    /// Entry i is `mantissas(i)` ulps, which must be below 2^31 as a number. They count as right to one ulp.
    pub(crate) fn from_mantissas(
        radix: Radix,
        len: usize,
        digits: usize,
        mantissas: impl Fn(usize) -> [BigInt; 2],
    ) -> Result<Self> {
        let mut numbers = Self::zeros(radix, len, digits)?;
        for index in 0..len {
            let parts = mantissas(index);
            let [mut re, mut im] = parts.each_ref().map(BitReader::new);
            for digit in (0..digits).rev() {
                let bits = if digit == 0 { 32 } else { radix.bits };
                numbers.set_digit(index, digit, [re.take(bits), im.take(bits)]);
            }
        }
        numbers.error = 1.0;
        Ok(numbers.carried())
    }

    /// Entry i is `value(i)` times 2^`exponent`.
    pub(crate) fn from_complex<'a>(
        radix: Radix,
        len: usize,
        digits: usize,
        exponent: i64,
        value: impl Fn(usize) -> &'a Complex,
    ) -> Result<Self> {
        let precision = exponent + (digits as i64 - 1) * i64::from(radix.bits);
        Self::from_mantissas(radix, len, digits, |index| value(index).mantissas_at(precision))
    }

    /// The nearest numbers to `value(i)`, taken as exact.
    pub(crate) fn from_floats(
        radix: Radix,
        len: usize,
        digits: usize,
        value: impl Fn(usize) -> [f64; 2],
    ) -> Result<Self> {
        let mut numbers = Self::zeros(radix, len, digits)?;
        for (index, value) in (0..len).map(|index| (index, value(index))) {
            numbers.set_digit(index, 0, value);
        }
        for bundle in numbers.bundles_mut() {
            let mut rest = bundle[0];
            for digit in bundle {
                *digit = rest.round();
                rest = (rest - *digit).scale(radix.base());
            }
        }
        Ok(numbers)
    }

    /// The real (0) or imaginary (1) part of an entry, times 2^`exponent` and rounded to the nearest integer.
    pub(crate) fn to_integer(&self, index: usize, part: usize, exponent: i64) -> BigInt {
        let bits = self.radix().bits;
        let (mut words, mut buffer, mut filled, mut borrow) = (Vec::new(), 0u64, 0, 0i64);
        for digit in (1..self.digits()).rev() {
            let value = self.digit(index, digit)[part] as i64 + borrow;
            borrow = value >> bits;
            buffer |= ((value - (borrow << bits)) as u64) << filled;
            filled += bits;
            if filled >= 32 {
                words.push(buffer as u32);
                (buffer, filled) = (buffer >> 32, filled - 32);
            }
        }
        words.push(buffer as u32);
        let head = BigInt::from(self.digit(index, 0)[part] as i64 + borrow) << self.precision();
        shifted(&(head + BigInt::from(BigUint::new(words))), exponent - self.precision() as i64)
    }
}

/// Hands out the bits of a magnitude from the lowest up, with the sign of the integer.
struct BitReader<'a> {
    words: num_bigint::U32Digits<'a>,
    sign: f64,
    buffer: u64,
    filled: u32,
}

impl<'a> BitReader<'a> {
    fn new(integer: &'a BigInt) -> Self {
        let sign = if integer.sign() == Sign::Minus { -1.0 } else { 1.0 };
        Self { words: integer.iter_u32_digits(), sign, buffer: 0, filled: 0 }
    }

    fn take(&mut self, bits: u32) -> f64 {
        if self.filled < bits {
            self.buffer |= u64::from(self.words.next().unwrap_or(0)) << self.filled;
            self.filled += 32;
        }
        let field = self.buffer & ((1 << bits) - 1);
        (self.buffer, self.filled) = (self.buffer >> bits, self.filled - bits);
        self.sign * field as f64
    }
}
