//! The inverse of a power series, by Newton's iteration with middle products (Hanrot, Quercia and Zimmermann).

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::divide_by_recurrence;
use crate::convolution::{Convolution, Demand};
use crate::words::{head, newton_steps, scale};

/// 1/f modulo x^`len`, or `None` if the constant term is no unit.
pub fn inverse_series<W: Word>(k: &Backend<W>, f: &[W], len: usize) -> Result<Option<Buffer<W>>> {
    let Some(first) = f.first().and_then(|&constant| k.inverse(constant)) else { return Ok(None) };
    let mut inverse = Buffer::padded(&[W::ONE], len)?;
    let (base, steps) = newton_steps(16, len);
    divide_by_recurrence(k, &mut inverse[..base], f, first)?;
    for (known, next) in steps {
        extend_inverse(k, f, &mut inverse[..next], known)?;
    }
    Ok(Some(inverse))
}

/// Completes `inverse` from its first `known` coefficients, which are at least half.
pub(super) fn extend_inverse<W: Word>(k: &Backend<W>, f: &[W], inverse: &mut [W], known: usize) -> Result<()> {
    let next = inverse.len();
    let (g, new) = inverse.split_at_mut(known);
    // f·g = 1 + x^known·e, and the new coefficients are those of −e·g. Shifted by x^known, they lie in the same
    // window, so both products share a plan and the transform of g.
    let plan = Convolution::new(k, Demand::window(next, known, known..next))?;
    let (g, mut error) = (plan.prepare(g)?, Buffer::zeros(next)?);
    plan.finish(plan.product(plan.prepare(head(f, next))?, &g)?, known, &mut error[known..])?;
    plan.finish(plan.product(plan.prepare(&error)?, &g)?, known, new)?;
    scale(k, new, k.neg(W::ONE));
    Ok(())
}
