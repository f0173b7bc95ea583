//! Greatest common divisors, by Brown's modular method.
//!
//! Modulo a prime that divides neither leading coefficient, the GCD is a multiple of the image of the true one. So the
//! primes with the least leading monomial are kept, and their GCDs are scaled to a multiple of the true leading
//! coefficient. A candidate with that monomial is proved by its two cofactors, whose images come with the GCDs.

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::Ring;

use crate::api::residues::image;
use crate::content::{Primitive, scaled};
use crate::context::Context;
use crate::division::{prove_quotient, quotient_images};
use crate::lift::{Images, Inputs, PrimeRing};
use crate::number::{Integer, Number, Rational};
use crate::shapes::{cloned, constant, first_printed};
use crate::sizes::Sizes;

/// g, a/g and b/g.
type WithCofactors<N> = [Polynomial<N>; 3];

/// The GCD, whose first printed coefficient is positive for integers and 1 for fractions, and the next `cofactors` of
/// a/g and b/g. All are zero if a and b are.
pub(crate) fn gcd<N: Number>(
    context: Context<'_>,
    a: Operand<'_, N>,
    b: Operand<'_, N>,
    cofactors: usize,
) -> Result<Vec<Polynomial<N>>> {
    let (vars, a, b) = (a.0.vars(), Primitive::of(a)?, Primitive::of(b)?);
    let (scales, one) = ([a.scale.clone(), b.scale.clone()], || constant(vars, Integer::ONE));
    let found = match (a.shape.len(), b.shape.len()) {
        (0, 0) => return collect(std::iter::repeat_n(constant(vars, N::default())?, 1 + cofactors)),
        (0, _) => [b.into_polynomial()?, a.into_polynomial()?, one()?],
        (_, 0) => [a.into_polynomial()?, one()?, b.into_polynomial()?],
        (1, _) | (_, 1) => [one()?, a.into_polynomial()?, b.into_polynomial()?],
        _ => match of_primitive(context, a.operand(), b.operand())? {
            Some(found) => found,
            None if cofactors == 0 => [one()?, one()?, one()?],
            None => [one()?, a.into_polynomial()?, b.into_polynomial()?],
        },
    };
    let own = match N::HAS_DENOMINATOR {
        true => Rational::new(1, &found[0].1[first_printed(&found[0].0)])?,
        false => scales[0].numerator().gcd(&scales[1].numerator()).into(),
    };
    let factors = [&scales[0] / &own, &scales[1] / &own];
    let parts = found.into_iter().zip([&own, &factors[0], &factors[1]]).take(1 + cofactors);
    parts.map(|((shape, integers), factor)| Ok((shape, scaled(integers, factor)?))).collect()
}

/// For primitive operands on their least shapes. `None` if they are coprime.
#[inline]
fn of_primitive(
    context: Context<'_>,
    a: Operand<'_, Integer>,
    b: Operand<'_, Integer>,
) -> Result<Option<WithCofactors<Integer>>> {
    if a == b {
        let one = constant(a.0.vars(), Integer::ONE)?;
        return Ok(Some([(a.0.clone(), cloned(a.1)?), one.clone(), one]));
    }
    let leading = [first_printed(a.0), first_printed(b.0)];
    let scale = [a.1[leading[0]].gcd(&b.1[leading[1]])];
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        if inputs[0][leading[0]] == 0 || inputs[1][leading[1]] == 0 {
            return Ok(None);
        }
        let mut found = ring.with_algebra(|algebra| algebra.gcd_with_cofactors((a.0, inputs[0]), (b.0, inputs[1])))?;
        ring.scale(&mut found[0].1, inputs[2][0]);
        Ok(Some(found.into()))
    };
    let size = Sizes::of(a.1).largest().max(Sizes::of(b.1).largest());
    let mut images = Images::new(context.part(0.7), Inputs::of([a.1, b.1, &scale])?, &[a.0, b.0], size)?;
    loop {
        images.grow(&work)?;
        if images.keep_least_leading_monomial()? == 0 {
            return Ok(None);
        } else if !images.is_stable(0)? {
            continue;
        }
        let (shape, scaled) = images.join(0)?;
        let divisor = Primitive::of((&shape, &scaled))?;
        let first = &divisor.integers[first_printed(&divisor.shape)];
        let cofactor = |f, part| {
            let mut quotients = quotient_images(context.part(0.15), f, divisor.operand())?;
            // The image of the divisor is its first coefficient times the GCD of the images.
            quotients.adopt(&images, part, |prime| prime.field.inverse(image(&prime.field, &first.0)))?;
            prove_quotient(quotients, f, divisor.operand())
        };
        if let Some(left) = cofactor(a, 1)?
            && let Some(right) = cofactor(b, 2)?
        {
            return Ok(Some([divisor.into_polynomial()?, left, right]));
        }
    }
}
