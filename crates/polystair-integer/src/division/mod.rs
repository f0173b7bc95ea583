//! Exact division.
//!
//! By Gauss's lemma, a primitive divisor that divides over the rationals divides over the integers. So a quotient has
//! images modulo every prime, and one prime without a quotient shows that there is none.

mod long;
mod remainder;

use polystair_algebra::{Operand, Polynomial};
use polystair_core::{Error, Result};
pub(crate) use remainder::{div_rem, div_rem_of_lines};

use self::long::LongDivision;
use crate::content::{Primitive, scaled};
use crate::context::Context;
use crate::costs::{DIVISION_LIMB, OPERATION_PRIME};
use crate::lift::{Images, Inputs, PrimeRing, modulus_bits};
use crate::number::{Integer, Number};
use crate::shapes::{degree, degree_in, trimmed};
use crate::sizes::Sizes;

/// a/b, if b divides a.
pub(crate) fn divide<N: Number>(
    context: Context<'_>,
    a: Operand<'_, N>,
    b: Operand<'_, N>,
) -> Result<Option<Polynomial<N>>> {
    let (a, b) = (Primitive::of(a)?, Primitive::of(b)?);
    let scale = a.scale.checked_div(&b.scale).map_err(|_| Error::DivisionByZero)?;
    if !N::HAS_DENOMINATOR && !scale.is_integer() {
        return Ok(None);
    }
    let quotient = match a.shape.is_empty() || b.shape.len() == 1 {
        true => Some(a.into_polynomial()?),
        false => divide_primitive(context, a.operand(), b.operand())?,
    };
    quotient.map(|(shape, integers)| Ok((shape, scaled(integers, &scale)?))).transpose()
}

/// For primitive operands on their least shapes.
#[inline]
fn divide_primitive(
    context: Context<'_>,
    a: Operand<'_, Integer>,
    b: Operand<'_, Integer>,
) -> Result<Option<Polynomial<Integer>>> {
    let is_lower = |variable| degree_in(a.0, variable) < degree_in(b.0, variable);
    if degree(a.0) < degree(b.0) || (0..a.0.vars()).any(is_lower) {
        return Ok(None);
    }
    let sizes = [Sizes::of(a.1), Sizes::of(b.1)];
    let modular = sizes[0].longest as f64 * (OPERATION_PRIME + a.0.len() as f64 * DIVISION_LIMB);
    let budget = modular / context.cutoffs().termwise_penalty;
    // A long division may meet more terms than it expects, and then gives up.
    if let Some(division) = LongDivision::new(a, b).filter(|division| division.cost(&sizes) < budget)
        && let Some(quotient) = division.run(2.0 * budget)?
    {
        return Ok(quotient);
    }
    prove_quotient(quotient_images(context, a, b)?, a, b)
}

/// No images yet of a/b.
pub(crate) fn quotient_images<'a>(
    context: Context<'a>,
    a: Operand<'a, Integer>,
    b: Operand<'a, Integer>,
) -> Result<Images<'a>> {
    Images::new(context, Inputs::of([a.1, b.1])?, &[a.0, b.0], Sizes::of(a.1).largest())
}

/// a/b for a primitive b, from any images of it so far.
///
/// The joined images q have q·b ≡ a. Once the modulus covers both sides, they are equal.
#[inline]
pub(crate) fn prove_quotient(
    mut images: Images<'_>,
    a: Operand<'_, Integer>,
    b: Operand<'_, Integer>,
) -> Result<Option<Polynomial<Integer>>> {
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        ring.with_algebra(|algebra| Ok(Some(vec![algebra.div_exact((a.0, inputs[0]), (b.0, inputs[1]))?])))
    };
    let (divisor, mut size) = (Sizes::of(b.1), Sizes::of(a.1).largest());
    loop {
        match images.extend_to(modulus_bits(size), &work) {
            Err(Error::NotDivisible) => return Ok(None),
            outcome => outcome?,
        }
        let quotient = images.join(0)?;
        size = Sizes::of(&quotient.1).of_product(&divisor);
        if images.covers(size) {
            return trimmed(quotient).map(Some);
        } else if !images.is_stable(0)? {
            size = size.max(1.25 * images.bits());
        }
    }
}
