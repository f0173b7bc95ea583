//! The working form of complex fixed-point numbers: balanced digits in `f64`, eight numbers side by side.
//!
//! Digits are small integers, so floating-point arithmetic on them is exact. Errors are counted in *ulps*, units of
//! the last digit. The bounds are themselves computed in `f64`, and their constants leave room for that rounding.

mod butterflies;
mod columns;
mod convert;
mod digit_fft;
mod fourier;
mod numbers;
mod packet;
mod plane;
mod product;
mod series;

pub(crate) use columns::{ColumnSums, MatrixProduct, TermBlock};
pub(crate) use digit_fft::DigitFft;
use fourier::bit_reversed;
pub(crate) use numbers::{Numbers, Radix};
pub(crate) use packet::{LANES, Packet};
pub(crate) use plane::{Plane, PlaneFft};
pub use product::LongProductRecipe;
pub(crate) use product::{LongProducts, mul_add, product_error};
pub(crate) use series::DigitSeries;

use polystair_core::{Error, Result};

/// Gives up unless `value ≤ limit`, which a NaN is not.
pub(crate) fn certify(value: f64, limit: f64) -> Result<()> {
    if value <= limit { Ok(()) } else { Err(Error::Uncertified) }
}

/// 2^`exponent`, or 0 or ∞ outside the normal range.
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1024) + 1023) as u64) << 52)
}
