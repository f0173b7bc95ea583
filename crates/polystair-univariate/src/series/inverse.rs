//! The inverse of a power series, by Newton's iteration with middle products (Hanrot, Quercia and Zimmermann).

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::quotient::divide_by_recurrence;
use crate::convolution::{Convolution, Demand};
use crate::cutoffs::Cutoffs;
use crate::product::{mul_into, mul_range};
use crate::words::{assign_padded, head, newton_steps, reversed, scale, top};

/// Writes the start of 1/f. The constant term has to be a unit.
pub fn inverse_series<W: Word>(k: &WordRing<W>, f: &[W], out: &mut [W]) -> Result<()> {
    invert(k, f, constant_inverse(k, f)?, out)
}

pub(super) fn constant_inverse<W: Word>(k: &WordRing<W>, f: &[W]) -> Result<W> {
    let inverse = f.first().and_then(|&constant| if constant == W::ONE { Some(constant) } else { k.inverse(constant) });
    inverse.ok_or(Error::NotUnit { what: "the constant term" })
}

/// Writes the start of 1/f, given its `first` coefficient.
pub(crate) fn invert<W: Word>(k: &WordRing<W>, f: &[W], first: W, out: &mut [W]) -> Result<()> {
    let (base, steps) = newton_steps(Cutoffs::of(k).recurrence_terms, out.len());
    assign_padded(&mut out[..base], &[W::ONE]);
    divide_by_recurrence(k, &mut out[..base], f, first)?;
    for (known, next) in steps {
        extend_inverse(k, f, &mut out[..next], known)?;
    }
    Ok(())
}

/// ⌊x^(deg f + `len` − 1) / f⌋, in `len` coefficients, given the inverse of the leading coefficient of f.
pub(crate) fn reciprocal<W: Word>(k: &WordRing<W>, f: &[W], leading_inverse: W, len: usize) -> Result<Buffer<W>> {
    let mut words = k.written(len, |out| invert(k, &reversed(k, top(f, len.max(1)))?, leading_inverse, out))?;
    words.reverse();
    Ok(words)
}

/// Completes `inverse` from its first `known` coefficients, which are at least half.
pub(super) fn extend_inverse<W: Word>(k: &WordRing<W>, f: &[W], inverse: &mut [W], known: usize) -> Result<()> {
    let next = inverse.len();
    let (g, new) = inverse.split_at_mut(known);
    // f·g = 1 + x^known·e, and the new coefficients are those of −e·g. Shifted by x^known, they have the same
    // numbers, so both products share a plan and the transform of g.
    let plan = Convolution::new(k, Demand::part(next, known, known..next))?;
    if plan.is_schoolbook() {
        mul_into(k, &mul_range(k, f, g, known..next)?, g, 0, new)?;
    } else {
        let (g, mut error) = (plan.prepare(g)?, k.zeros(next)?);
        plan.finish(plan.product(plan.prepare(head(f, next))?, &g)?, known, &mut error[known..])?;
        plan.finish(plan.product(plan.prepare(&error)?, &g)?, known, new)?;
    }
    scale(k, new, k.neg(W::ONE));
    Ok(())
}
