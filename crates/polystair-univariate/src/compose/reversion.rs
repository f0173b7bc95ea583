//! The inverse of a power series under composition.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{compose_series, power_projection};
use crate::calculus::{derivative, integer_inverses};
use crate::product::mul_range;
use crate::series::{exp_series, log_series};
use crate::words::{head, multiply, newton_steps, reversed, scale, subtract};

/// The h with g(h) = x modulo x^`len`.
pub(crate) fn revert_series<W: Word>(k: &WordRing<W>, g: &[W], len: usize) -> Result<Buffer<W>> {
    if g.first().is_some_and(|&constant| constant != W::ZERO) {
        return Err(Error::WrongConstantTerm { operation: "a reversion", expected: 0 });
    }
    let slope = g.get(1).and_then(|&linear| k.inverse(linear)).ok_or(Error::NotUnit { what: "the linear term" })?;
    let mut inverse = k.padded(&[W::ZERO, slope], len)?;
    if len > 2 {
        let complete = if k.least_non_unit_below(len).is_none() { by_lagrange } else { by_newton };
        complete(k, g, &mut inverse)?;
    }
    Ok(inverse)
}

/// Lagrange's formula: n·\[x^n\] g^i = i·\[x^(n−i)\] (x/h)^n. It divides by every integer up to n.
fn by_lagrange<W: Word>(k: &WordRing<W>, g: &[W], inverse: &mut [W]) -> Result<()> {
    let (n, slope) = (inverse.len() - 1, inverse[1]);
    let mut last_coefficient = k.zeros(n + 1)?;
    last_coefficient[n] = W::ONE;
    let mut projections = power_projection(k, &last_coefficient, g, n + 1)?;
    let reciprocals = integer_inverses(k, "this reversion", n)?;
    multiply(k, &mut projections[1..], &reciprocals);
    // (slope·x/h)^n, which starts with 1.
    let mut power = reversed(k, &projections[1..])?;
    scale(k, &mut power, k.mul(k.integer(n as u64), k.pow(slope, &[n as u64])));
    let mut logarithm = k.written(n, |out| log_series(k, &power, out))?;
    scale(k, &mut logarithm, k.neg(reciprocals[n - 1]));
    exp_series(k, &logarithm, &mut inverse[1..])?;
    scale(k, &mut inverse[1..], slope);
    Ok(())
}

/// Newton's iteration h − (g(h) − x)·h', in any characteristic. It doubles the number of terms of h/x.
fn by_newton<W: Word>(k: &WordRing<W>, g: &[W], inverse: &mut [W]) -> Result<()> {
    for (known, next) in newton_steps(1, inverse.len() - 1).1 {
        let (h, new) = inverse[..=next].split_at_mut(known + 1);
        let error = compose_series(k, head(g, next + 1), h, next + 1)?;
        subtract(k, new, &mul_range(k, &error[known + 1..], &derivative(k, h)?, 0..next - known)?);
    }
    Ok(())
}
