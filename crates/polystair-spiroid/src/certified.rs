//! Results that carry their error bound, and the scaling between the user's numbers and the working ones.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;

use crate::complex::Complex;
use crate::digits::{Numbers, Radix, certify, power_of_two};

/// An approximate result, with a proved bound on its error.
#[derive(Clone, Debug)]
pub struct Certified<T> {
    value: T,
    log2_error: f64,
}

impl<T> Certified<T> {
    /// The result.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The result, without its bound.
    pub fn into_value(self) -> T {
        self.value
    }

    /// No number in the result is further than 2 to this power from the true one.
    pub fn log2_error(&self) -> f64 {
        self.log2_error
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Certified<U> {
        Certified { value: convert(self.value), log2_error: self.log2_error }
    }
}

/// Numbers that stand for 2^`exponent` times as much.
#[derive(Debug)]
pub(crate) struct Scaled {
    pub(crate) numbers: Numbers,
    pub(crate) exponent: i64,
}

impl Scaled {
    /// The values, scaled so that their moduli sum to at most 1.
    pub(crate) fn new(values: &[Complex], radix: Radix, digits: usize) -> Result<Self> {
        let largest = values.iter().filter(|value| !value.is_zero()).map(Complex::exponent).max().unwrap_or(0);
        let exponent = largest + i64::from(values.len().next_power_of_two().ilog2());
        let numbers = Numbers::from_complex(radix, values.len(), digits, -exponent, |index| &values[index])?;
        Ok(Self { numbers, exponent })
    }

    /// The numbers that these stand for, rounded to `precision` bits.
    pub(crate) fn certified(&self, precision: usize) -> Result<Certified<Vec<Complex>>> {
        let (numbers, shift) = (&self.numbers, self.exponent + precision as i64);
        certify(numbers.error, f64::MAX)?;
        let mut value = reserve(numbers.len())?;
        let mantissas = |index| [0, 1].map(|part| numbers.to_integer(index, part, shift));
        value.extend((0..numbers.len()).map(|index| Complex::from_parts(mantissas(index), precision)));
        // The error so far and that of the rounding are added in the larger of their two units.
        let (working_ulp, final_ulp) = (self.exponent - numbers.precision() as i64, -(precision as i64));
        let unit = working_ulp.max(final_ulp);
        let error = (numbers.error + 1.0) * power_of_two(working_ulp - unit) + 0.71 * power_of_two(final_ulp - unit);
        Ok(Certified { value, log2_error: unit as f64 + (1.01 * error).log2() })
    }
}
