//! Powers of a power series.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use super::{exp_series, log_series};
use crate::costs::PRODUCTS_IN_EXP_LOG;
use crate::product::mul_range;
use crate::words::{assign_padded, binary_power, head, scale, trimmed};

/// Writes the start of f^`exponent`, in every ring. 0^0 is 1.
pub fn pow_series<W: Word>(k: &WordRing<W>, f: &[W], exponent: u64, out: &mut [W]) -> Result<()> {
    let (f, len) = (trimmed(head(f, out.len())), out.len());
    let order = f.iter().position(|&word| word != W::ZERO).unwrap_or(len);
    let (zeros, out) = out.split_at_mut((order as u64).saturating_mul(exponent).min(len as u64) as usize);
    zeros.fill(W::ZERO);
    if exponent == 0 || out.is_empty() {
        assign_padded(out, &[W::ONE]);
        return Ok(());
    }
    power_of_order_zero(k, head(&f[order..], out.len()), exponent, out)
}

/// For a positive exponent.
fn power_of_order_zero<W: Word>(k: &WordRing<W>, f: &[W], exponent: u64, out: &mut [W]) -> Result<()> {
    // Powers that are shorter than the precision cost little.
    let len = out.len();
    let long_steps = (exponent.ilog2() + 1).saturating_sub((len / f.len()).ilog2());
    let products = long_steps + (exponent & ((1u128 << long_steps) - 1) as u64).count_ones();
    if f.len() > 1
        && products > PRODUCTS_IN_EXP_LOG
        && k.least_non_unit_below(len).is_none()
        && let Some(first) = k.inverse(f[0])
    {
        let mut normalized = k.copy(f)?;
        scale(k, &mut normalized, first);
        let mut log = k.written(len, |log| log_series(k, &normalized, log))?;
        scale(k, &mut log, k.integer(exponent));
        exp_series(k, &log, out)?;
        scale(k, out, k.pow(f[0], &[exponent]));
        return Ok(());
    }
    let product = |a: &[W], b: &[W]| mul_range(k, a, b, 0..len.min(a.len() + b.len() - 1));
    let power = binary_power(k, f, &[exponent], |a| product(a, a), |a| product(a, f))?;
    assign_padded(out, &power.expect("the exponent is positive"));
    Ok(())
}
