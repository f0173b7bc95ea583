//! Logarithms and exponentials (Brent).

use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use super::div_series;
use super::inverse::{extend_inverse, invert};
use super::recurrence;
use crate::calculus::{check_divisors, derivative, integer_inverses};
use crate::cutoffs::Cutoffs;
use crate::product::{mul_into, mul_range};
use crate::words::assign_padded;
use crate::words::{head, multiply, newton_steps};

/// Writes the start of log f = ∫ f′/f. The constant term has to be 1, and the integers below the precision units.
pub fn log_series<W: Word>(k: &WordRing<W>, f: &[W], out: &mut [W]) -> Result<()> {
    if f.first() != Some(&W::ONE) {
        return Err(Error::WrongConstantTerm { operation: "a logarithm", expected: 1 });
    }
    let Some((constant, rest)) = out.split_first_mut() else { return Ok(()) };
    check_divisors(k, "this logarithm", rest.len() + 1)?;
    *constant = W::ZERO;
    div_series(k, &derivative(k, head(f, rest.len() + 1))?, f, rest)?;
    multiply(k, rest, &integer_inverses(k, "this logarithm", rest.len())?);
    Ok(())
}

/// Writes the start of exp f. The constant term has to be 0, and the integers below the precision units.
///
/// The inverse of the result is kept up beside it, one step behind (Hanrot and Zimmermann).
pub fn exp_series<W: Word>(k: &WordRing<W>, f: &[W], exp: &mut [W]) -> Result<()> {
    if f.first().is_some_and(|&constant| constant != W::ZERO) {
        return Err(Error::WrongConstantTerm { operation: "an exponential", expected: 0 });
    }
    let len = exp.len();
    let divisors = integer_inverses(k, "this exponential", len.saturating_sub(1))?;
    let (slope, (base, steps)) = (derivative(k, head(f, len))?, newton_steps(Cutoffs::of(k).exp_recurrence_terms, len));
    exp_by_recurrence(k, &slope, &divisors, &mut exp[..base])?;
    let mut inverse = k.zeros(len.div_ceil(2))?;
    for (known, next) in steps {
        let (g, new) = exp[..next].split_at_mut(known);
        if known == base {
            invert(k, g, W::ONE, &mut inverse[..known])?;
        } else {
            extend_inverse(k, g, &mut inverse[..known], known.div_ceil(2))?;
        }
        // g·f′ − g′ = x^(known − 1)·e, so f − log g = ∫ x^(known − 1)·e/g. The new terms are g times that.
        let error = mul_range(k, &slope, g, known - 1..next - 1)?;
        let mut step = mul_range(k, &error, &inverse, 0..new.len())?;
        multiply(k, &mut step, &divisors[known - 1..]);
        mul_into(k, &step, g, 0, new)?;
    }
    Ok(())
}

/// Writes the start of g = exp f, from g′ = f′·g. The divisors are the inverses of 1, 2, 3, …
fn exp_by_recurrence<W: Word>(k: &WordRing<W>, slope: &[W], divisors: &[W], g: &mut [W]) -> Result<()> {
    let Some((constant, rest)) = g.split_first_mut() else { return Ok(()) };
    *constant = W::ONE;
    assign_padded(rest, slope);
    recurrence::solve(k, rest, slope, Some(divisors))
}
