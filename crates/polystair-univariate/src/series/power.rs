//! Powers of a power series.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{exp_series, log_series};
use crate::product::mul_range;
use crate::words::{binary_power, head, scale, trimmed};

/// A logarithm and an exponential cost about as much as this many truncated products.
const PRODUCTS_IN_EXP_LOG: u32 = 7;

/// f^`exponent` modulo x^`len`, in every ring. 0^0 is 1.
pub fn pow_series<W: Word>(k: &WordRing<W>, f: &[W], exponent: u64, len: usize) -> Result<Buffer<W>> {
    let f = trimmed(head(f, len));
    let order = f.iter().position(|&word| word != W::ZERO).unwrap_or(len);
    let shift = (order as u64).saturating_mul(exponent).min(len as u64) as usize;
    let mut power = Buffer::zeros(len)?;
    if exponent == 0 {
        power.iter_mut().take(1).for_each(|constant| *constant = W::ONE);
    } else if shift < len {
        let shifted = power_of_order_zero(k, head(&f[order..], len - shift), exponent, len - shift)?;
        power[shift..][..shifted.len()].copy_from_slice(&shifted);
    }
    Ok(power)
}

/// At most `len` coefficients, for a positive exponent.
fn power_of_order_zero<W: Word>(k: &WordRing<W>, f: &[W], exponent: u64, len: usize) -> Result<Buffer<W>> {
    // Powers that are shorter than `len` cost little.
    let long_steps = (exponent.ilog2() + 1).saturating_sub((len / f.len()).ilog2());
    let products = long_steps + (exponent & ((1u128 << long_steps) - 1) as u64).count_ones();
    if f.len() > 1
        && products > PRODUCTS_IN_EXP_LOG + 2
        && k.least_non_unit_below(len).is_none()
        && let Some(first) = k.inverse(f[0])
    {
        let mut normalized = Buffer::padded(f, f.len())?;
        scale(k, &mut normalized, first);
        let mut log = log_series(k, &normalized, len)?;
        scale(k, &mut log, k.integer(exponent));
        let mut power = exp_series(k, &log, len)?;
        scale(k, &mut power, k.pow(f[0], &[exponent]));
        return Ok(power);
    }
    let product = |a: &[W], b: &[W]| mul_range(k, a, b, 0..len.min(a.len() + b.len() - 1));
    Ok(binary_power(f, &[exponent], |a| product(a, a), |a| product(a, f))?.expect("the exponent is positive"))
}
