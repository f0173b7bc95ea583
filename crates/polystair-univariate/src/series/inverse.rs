//! The inverse of a power series, by Newton's iteration with middle products (Hanrot, Quercia and Zimmermann).

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::quotient::divide_by_recurrence;
use crate::convolution::{Convolution, Demand};
use crate::product::{mul_into, mul_range};
use crate::words::{head, newton_steps, scale};

/// 1/f modulo x^`len`, or `None` if the constant term is no unit.
pub fn inverse_series<W: Word>(k: &WordRing<W>, f: &[W], len: usize) -> Result<Option<Buffer<W>>> {
    constant_inverse(k, f).map(|first| invert(k, f, first, len)).transpose()
}

pub(super) fn constant_inverse<W: Word>(k: &WordRing<W>, f: &[W]) -> Option<W> {
    f.first().and_then(|&constant| if constant == W::ONE { Some(constant) } else { k.inverse(constant) })
}

/// 1/f modulo x^`len`, given its `first` coefficient.
pub(crate) fn invert<W: Word>(k: &WordRing<W>, f: &[W], first: W, len: usize) -> Result<Buffer<W>> {
    let mut inverse = Buffer::padded(&[W::ONE], len)?;
    let (base, steps) = newton_steps(k.tuning().recurrence_terms, len);
    divide_by_recurrence(k, &mut inverse[..base], f, first)?;
    for (known, next) in steps {
        extend_inverse(k, f, &mut inverse[..next], known)?;
    }
    Ok(inverse)
}

/// Completes `inverse` from its first `known` coefficients, which are at least half.
pub(super) fn extend_inverse<W: Word>(k: &WordRing<W>, f: &[W], inverse: &mut [W], known: usize) -> Result<()> {
    let next = inverse.len();
    let (g, new) = inverse.split_at_mut(known);
    // f·g = 1 + x^known·e, and the new coefficients are those of −e·g. Shifted by x^known, they lie in the same
    // window, so both products share a plan and the transform of g.
    let plan = Convolution::new(k, Demand::part(next, known, known..next))?;
    if plan.is_schoolbook() {
        mul_into(k, &mul_range(k, f, g, known..next)?, g, 0, new)?;
    } else {
        let (g, mut error) = (plan.prepare(g)?, Buffer::zeros(next)?);
        plan.finish(plan.product(plan.prepare(head(f, next))?, &g)?, known, &mut error[known..])?;
        plan.finish(plan.product(plan.prepare(&error)?, &g)?, known, new)?;
    }
    scale(k, new, k.neg(W::ONE));
    Ok(())
}
