//! The inverse of a power series, by Newton's iteration with middle products (Hanrot, Quercia and Zimmermann).

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use crate::convolution::{Convolution, Demand};

/// 1/f modulo x^`len`, or `None` if the constant term is no unit.
pub fn inverse_series<W: Word>(k: &Backend<W>, f: &[W], len: usize) -> Result<Option<Buffer<W>>> {
    let Some(first) = f.first().and_then(|&constant| k.inverse(constant)) else { return Ok(None) };
    let mut inverse = Buffer::padded(&[first], len)?;
    for halvings in (0..len.next_power_of_two().ilog2()).rev() {
        let (known, next) = (len.div_ceil(2 << halvings), len.div_ceil(1 << halvings));
        let (g, new) = inverse[..next].split_at_mut(known);
        // f·g = 1 + x^known·e, and the new coefficients are those of −e·g. Shifted by x^known, they lie in the same
        // window, so both products share a plan and the transform of g.
        let plan = Convolution::new(k, Demand::window(next, known, known..next))?;
        let (g, mut error) = (plan.prepare(g)?, Buffer::zeros(next)?);
        plan.finish(plan.product(plan.prepare(&f[..f.len().min(next)])?, &g)?, known, &mut error[known..])?;
        plan.finish(plan.product(plan.prepare(&error)?, &g)?, known, new)?;
        k.scale(new, k.neg(W::ONE));
    }
    Ok(Some(inverse))
}
