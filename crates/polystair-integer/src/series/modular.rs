//! A function of a series modulo more and more primes, until its recurrence proves the result.
//!
//! If the terms below a degree are right, the recurrence bounds those of that degree. Once the modulus covers that bound
//! times their denominator, they are right too. So the primes follow the size of the numerators over the denominators
//! that the operands allow. Over Q these may be far longer than those of the result in lowest terms.

use dashu_int::IBig;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, copy, filled, grow};
use polystair_lattice::LowerSet;
use polystair_series::SeriesRing;
use polystair_univariate::{div_series, exp_series, inverse_series, sqrt_series};

use super::Function;
use super::denominators::Denominators;
use crate::context::Context;
use crate::cutoffs::DEGREE_BLOCKS;
use crate::lift::{Images, Inputs, PrimeRing, modulus_bits};
use crate::number::{AsFraction, Integer, Number};
use crate::shapes::{degree, is_line};
use crate::sizes::{largest, norms_by_degree};

/// The function of f, whose constant term is 1, or 0 for an exponential. The dividend a of a quotient may end early.
pub(super) fn apply<N: Number>(
    context: Context<'_>,
    (shape, degrees): (&LowerSet, &[u32]),
    function: Function,
    f: &[N],
    a: &[N],
) -> Result<Vec<N>> {
    let top = degree(shape);
    let mut denominators = Denominators::new(degrees, top)?;
    denominators.allow_products(&[f])?;
    match function {
        Function::Exp => (2..=top).try_for_each(|degree| denominators.multiply_from(degree, &IBig::from(degree))),
        Function::Sqrt => (1..=top).try_for_each(|degree| denominators.multiply_from(degree, &IBig::from(4))),
        _ => denominators.allow_factor(a),
    }?;
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let mut g = modulo_prime(ring, shape, function, inputs[0], inputs[1])?;
        denominators.clear(ring.k, inputs[2], &mut g)?;
        Ok(Some(vec![(shape.clone(), g)]))
    };
    let norms = [norms_by_degree(f, degrees, top)?, norms_by_degree(a, degrees, top)?];
    let (sizes, inputs) = (denominators.sizes()?, Inputs::of([f, a])?.and(&denominators.steps)?);
    let mut images = Images::new(context, inputs, &[shape], f64::from(u64::BITS))?;
    loop {
        images.grow(&work)?;
        while images.is_stable(0)? {
            let numerators = images.join(0)?.1;
            let size = bound(&numerators, degrees, &sizes, &norms)?;
            if images.covers(size) {
                drop(images);
                return denominators.divide(numerators);
            }
            images.extend_to(modulus_bits(size), &work)?;
        }
    }
}

#[inline]
fn modulo_prime(ring: &PrimeRing<'_>, shape: &LowerSet, function: Function, f: &[u64], a: &[u64]) -> Result<Vec<u64>> {
    let (k, len) = (ring.k, shape.len());
    if is_line(shape) {
        return match function {
            Function::Exp => exp_series(k, f, len),
            Function::Sqrt => sqrt_series(k, f, len),
            _ if a == [1] => inverse_series(k, f, len),
            _ => div_series(k, a, f, len),
        };
    }
    let series = ring.plans.get_or_build(&[shape], || Ok((SeriesRing::new(k, shape)?, len)))?;
    match function {
        Function::Exp => series.exp(f),
        Function::Sqrt => series.sqrt(f),
        _ if a == [1] => series.inverse(f),
        _ => {
            let mut padded = copy(a)?;
            grow(&mut padded, len, 0).and_then(|()| series.div(&padded, f))
        }
    }
}

/// The largest numerator that the recurrence allows, given these numerators at the lower degrees.
///
/// No factor in a recurrence exceeds its divisor, so a term of degree n is at most |a_n| + Σ |f_k|·|g_(n − k)|. The sizes
/// are those of the denominators, and the norms those of f and a, by degree.
fn bound(numerators: &[Integer], degrees: &[u32], sizes: &[f64], [f, a]: &[Vec<f64>; 2]) -> Result<f64> {
    let (top, width) = (sizes.len() - 1, sizes.len().div_ceil(DEGREE_BLOCKS));
    let mut g = filled(top / width + 1, f64::NEG_INFINITY)?;
    for (numerator, degree) in numerators.iter().zip(degrees.iter().map(|&degree| degree as usize)) {
        g[degree / width] = g[degree / width].max(numerator.log_size() - sizes[degree]);
    }
    let blocks = f.chunks(width).enumerate();
    let f = collect(blocks.map(|(block, norms)| largest(norms[usize::from(block == 0)..].iter().copied())))?;
    let products = f.iter().enumerate().flat_map(|(i, f)| {
        let earlier = g[..g.len() - i].iter().enumerate();
        earlier.map(move |(j, g)| f + g + sizes[top.min((i + j + 2) * width - 2)])
    });
    let dividend = a.iter().zip(sizes).map(|(norm, size)| norm + size);
    Ok(largest(products.chain(dividend)) + (sizes.len() as f64).log2())
}
