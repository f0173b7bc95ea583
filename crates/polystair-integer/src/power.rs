//! Powers of polynomials.

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::limits::MAX_TERMS;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::multiple_within;

use crate::content::{Primitive, scaled};
use crate::context::{Context, zeros};
use crate::costs::{PRODUCT_LIMB, PRODUCT_PRIME, integer_product};
use crate::limits::check_size;
use crate::number::{AsFraction, Integer, Number};
use crate::product::{ProductShapes, multiply};
use crate::series::{Function, solve};
use crate::shapes::{cloned, embed};
use crate::sizes::{Sizes, norm};

#[derive(Debug, PartialEq, Eq)]
enum PowerRecipe {
    /// Miller's recurrence, which takes a product for each pair of a term of the base and one of the power.
    Recurrence,
    Squaring,
}

impl PowerRecipe {
    /// For a power with `len` terms of this size.
    fn choose(context: Context<'_>, f: &[Integer], exponent: u64, (len, size): (usize, f64)) -> Self {
        let (sizes, limbs) = (Sizes::of(f), 1.0 + size / 64.0);
        // Each coefficient ends with a division, which counts as the product of the constant term.
        let recurrence = len as f64 * sizes.terms as f64 * 2.0 * integer_product(sizes.average_limbs(), limbs / 2.0);
        let squaring = 1.5 * len as f64 * limbs * PRODUCT_LIMB + f64::from(exponent.ilog2()) * PRODUCT_PRIME;
        let is_cheaper = exponent > 2 && recurrence * context.cutoffs().termwise_penalty < squaring;
        if is_cheaper && !f[0].is_zero() { Self::Recurrence } else { Self::Squaring }
    }
}

/// The number of ways to choose `exponent` of some terms with repeats, or anything from `most` on.
fn multisets(terms: usize, exponent: u64, most: f64) -> f64 {
    let mut count = 1.0;
    for other in 1..terms {
        count *= (exponent as f64 + other as f64) / other as f64;
        if count > most {
            break;
        }
    }
    count.min(most)
}

/// f^`exponent` on that multiple of its shape.
pub(crate) fn power<N: Number>(context: Context<'_>, f: Operand<'_, N>, exponent: u64) -> Result<Polynomial<N>> {
    let multiple = |shape: &LowerSet| multiple_within(shape, exponent, MAX_TERMS);
    if exponent <= 1 {
        return Ok((multiple(f.0)?, if exponent == 0 { vec![N::from(1)] } else { cloned(f.1)? }));
    }
    let base = Primitive::of(f)?;
    let size = exponent as f64 * norm(&base.integers).max(0.0);
    let scaled_size = size + exponent as f64 * base.scale.log_height();
    check_size(scaled_size, 0.0)?;
    let shape = multiple(f.0)?;
    if base.shape.is_empty() {
        return zeros(shape.len()).map(|power| (shape, power));
    }
    let least = if base.shape.len() == f.0.len() { shape.clone() } else { multiple(&base.shape)? };
    check_size(0.0, scaled_size * multisets(Sizes::of(&base.integers[..]).terms, exponent, least.len() as f64))?;
    let power = match PowerRecipe::choose(context, &base.integers, exponent, (least.len(), size)) {
        PowerRecipe::Recurrence => {
            solve(&least, Function::Power(exponent), base.operand(), &[base.integers[0].pow(exponent)?])?
        }
        PowerRecipe::Squaring => by_squaring(context, base.operand(), exponent)?,
    };
    let power = embed((least, scaled(power, &base.scale.pow(exponent)?)?), &shape)?;
    Ok((shape, power))
}

#[inline]
fn by_squaring(context: Context<'_>, f: Operand<'_, Integer>, exponent: u64) -> Result<Vec<Integer>> {
    let times = |a: Operand<'_, Integer>, b: Operand<'_, Integer>| {
        let (shapes, shape) = ProductShapes::full(context, [a.0, b.0])?;
        Ok::<_, polystair_core::Error>((shape, multiply(context, &shapes, [a.1, b.1])?))
    };
    let mut power = (f.0.clone(), cloned(f.1)?);
    for bit in (0..exponent.ilog2()).rev() {
        power = times((&power.0, &power.1), (&power.0, &power.1))?;
        if exponent >> bit & 1 == 1 {
            power = times((&power.0, &power.1), f)?;
        }
    }
    Ok(power.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_base_with_few_terms_and_a_constant_one_takes_the_recurrence() {
        let recipe = |f: &[i64]| {
            let f: Vec<_> = f.iter().map(|&c| Integer::from(c)).collect();
            PowerRecipe::choose(Context::plain(), &f, 1000, (1000 * f.len(), 1000.0 * norm(&f)))
        };
        assert_eq!(recipe(&[1, 1]), PowerRecipe::Recurrence);
        assert_eq!([recipe(&[0, 1, 1]), recipe(&[1; 200])], [PowerRecipe::Squaring, PowerRecipe::Squaring]);
    }
}
