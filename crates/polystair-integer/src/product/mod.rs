//! Products, whole or truncated.
//!
//! A few coefficients that are far longer than the others are multiplied apart. Fractions are brought to a common
//! denominator. What is left is a product of integers, which goes term by term or modulo primes.

mod chunks;
mod modular;
mod outliers;
mod plan;
mod recipe;
mod termwise;

use polystair_core::Result;
use polystair_core::internal::memory::collect;

pub(crate) use self::plan::ProductShapes;
use self::recipe::ProductRecipe;
use crate::content::{common_denominator_within, divided, numerators_over};
use crate::context::{Context, zeros};
use crate::cutoffs::COMMON_DENOMINATOR_RATIO;
use crate::limits::check_size;
use crate::number::{Integer, Number};
use crate::sizes::Sizes;

/// The product on the shape of the result. The same slice twice makes a square.
pub(crate) fn multiply<N: Number>(context: Context<'_>, shapes: &ProductShapes, factors: [&[N]; 2]) -> Result<Vec<N>> {
    let sizes = sizes_of(factors);
    if sizes.iter().any(|sizes| sizes.terms == 0) {
        return zeros(shapes.len());
    }
    match (outliers::choose_limits(shapes.len(), factors, &sizes), factors.map(N::as_integer_slice)) {
        (Some(limits), _) => multiply_apart(context, shapes, factors, limits),
        (None, [Some(a), Some(b)]) => N::of_integer_vec(multiply_integers(context, shapes, [a, b], &sizes)?),
        (None, _) => multiply_fractions(context, shapes, factors, &sizes),
    }
}

fn sizes_of<N: Number>([a, b]: [&[N]; 2]) -> [Sizes; 2] {
    let first = Sizes::of(a);
    [first, if std::ptr::eq(a, b) { first } else { Sizes::of(b) }]
}

/// Refuses a product with at most `len` coefficients of this size, if the products of its terms pass the limit too.
fn check_product(len: usize, size: f64, [a, b]: &[Sizes; 2]) -> Result<()> {
    let of_pairs = 64.0 * (a.terms as f64 * b.limbs as f64 + b.terms as f64 * a.limbs as f64);
    check_size(size, of_pairs.min(len as f64 * size))
}

/// The coefficients with more limbs than the limit of their factor go term by term.
fn multiply_apart<N: Number>(
    context: Context<'_>,
    shapes: &ProductShapes,
    [a, b]: [&[N]; 2],
    limits: [usize; 2],
) -> Result<Vec<N>> {
    let part = |f: &[N], limit: usize, is_long: bool| {
        collect(f.iter().map(|c| if (c.limb_count() > limit) == is_long { c.clone() } else { N::default() }))
    };
    let (short_a, short_b) = (part(a, limits[0], false)?, part(b, limits[1], false)?);
    let (long_a, long_b) = (part(a, limits[0], true)?, part(b, limits[1], true)?);
    let apart = [[&long_a[..], b], [&short_a[..], &long_b[..]]];
    apart.iter().try_for_each(|&factors| check_by_limbs(shapes, &sizes_of(factors)))?;
    let mut product = multiply(context, shapes, [&short_a, &short_b])?;
    apart.into_iter().try_for_each(|factors| termwise::add_product(shapes, factors, &mut product))?;
    Ok(product)
}

fn check_by_limbs(shapes: &ProductShapes, sizes: &[Sizes; 2]) -> Result<()> {
    check_product(shapes.len(), 64.0 * (sizes[0].longest + sizes[1].longest).saturating_sub(2) as f64, sizes)
}

fn multiply_fractions<N: Number>(
    context: Context<'_>,
    shapes: &ProductShapes,
    factors @ [a, b]: [&[N]; 2],
    sizes: &[Sizes; 2],
) -> Result<Vec<N>> {
    // A sum of a few products has a far shorter denominator than many unrelated fractions have in common.
    let common = |side: usize| {
        let limbs = (COMMON_DENOMINATOR_RATIO * sizes[side].longest).saturating_mul(sizes[1 - side].terms);
        common_denominator_within(factors[side], (limbs as u64).saturating_mul(64))
    };
    let first = common(0)?;
    let second = if std::ptr::eq(a, b) { first.clone() } else { common(1)? };
    let Some((first, second)) = first.zip(second) else {
        check_by_limbs(shapes, sizes)?;
        let mut product = zeros(shapes.len())?;
        return termwise::add_product(shapes, factors, &mut product).map(|()| product);
    };
    let left = numerators_over(a, &first)?;
    let right = (!std::ptr::eq(a, b)).then(|| numerators_over(b, &second)).transpose()?;
    let numerators = multiply(context, shapes, [&left, right.as_ref().unwrap_or(&left)])?;
    drop((left, right));
    divided(numerators, &(first * second))
}

#[inline]
fn multiply_integers(
    context: Context<'_>,
    shapes: &ProductShapes,
    factors: [&[Integer]; 2],
    sizes: &[Sizes; 2],
) -> Result<Vec<Integer>> {
    let size = shapes.bound(factors, sizes)?;
    check_product(shapes.len(), size, sizes)?;
    match ProductRecipe::choose(context, shapes, sizes, size)? {
        ProductRecipe::Signed => termwise::in_machine_words::<termwise::Signed>(shapes, factors, sizes),
        ProductRecipe::Halves => termwise::in_machine_words::<termwise::Halves>(shapes, factors, sizes),
        ProductRecipe::Termwise => {
            let mut product = zeros(shapes.len())?;
            termwise::add_product(shapes, factors, &mut product).map(|()| product)
        }
        ProductRecipe::Modular(recipe) => modular::multiply(context, shapes, factors, recipe),
    }
}
