//! Between a polynomial and the sums of the powers of its roots (Schönhage).
//!
//! The reversal of a monic f is ∏ (1 − root·x) = exp(−Σ p_i·x^i/i).

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::calculus::{check_divisors, derivative, integral};
use crate::division::check_divisor;
use crate::series::{div_series, exp_series};
use crate::words::{reversed, scale, tail, top};

/// The power sums p_0, …, p_(`count` − 1) of the roots of f, whose leading coefficient has to be a unit.
pub fn power_sums<W: Word>(k: &WordRing<W>, f: &[W], count: usize) -> Result<Buffer<W>> {
    let (f, _) = check_divisor(k, f)?;
    let (numerator, denominator) = (reversed(k, top(&derivative(k, f)?, count))?, reversed(k, top(f, count.max(1)))?);
    k.written(count, |out| div_series(k, &numerator, &denominator, out))
}

/// The monic polynomial of degree n with the power sums p_0, …, p_n. The first is not read, and 1, …, n have to be
/// units.
pub fn from_power_sums<W: Word>(k: &WordRing<W>, sums: &[W]) -> Result<Buffer<W>> {
    check_divisors(k, "a polynomial from this many power sums", sums.len())?;
    let mut log = integral(k, tail(sums, 1))?;
    scale(k, &mut log, k.neg(W::ONE));
    reversed(k, &k.written(log.len(), |out| exp_series(k, &log, out))?)
}
