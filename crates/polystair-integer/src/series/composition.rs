//! A polynomial at series, and the inverse of a series under composition. Cauchy's inequality bounds both.

use dashu_int::IBig;
use dashu_int::ops::Abs;
use polystair_algebra::Operand;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::marked_exponents;
use polystair_univariate::{compose_series, revert_series};

use super::denominators::Denominators;
use super::{check_unit, times};
use crate::content::common_denominator;
use crate::context::{Context, zeros};
use crate::lift::{Images, Inputs, PrimeRing};
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Number, lcm, reciprocal};
use crate::shapes::{degree, is_line, line, term_degrees};
use crate::sizes::{at_best_radius, largest, majorant, norms_by_degree};

/// No radius beyond this size, either way, gives a much better bound for series with these norms.
fn reach<'a>(norms: impl IntoIterator<Item = &'a f64>) -> f64 {
    largest(norms.into_iter().filter(|norm| norm.is_finite()).map(|norm| norm.abs())).max(0.0) + f64::from(u32::BITS)
}

/// The size of the largest S_n/r^n, for those of the S_n and of r.
fn largest_scale(sizes: &[f64], radius: f64) -> f64 {
    largest(sizes.iter().enumerate().map(|(degree, size)| size - degree as f64 * radius))
}

/// The terms on a shape of the polynomial f at one series on that shape for each of its variables.
pub(crate) fn compose<N: Number>(
    context: Context<'_>,
    f: Operand<'_, N>,
    shape: &LowerSet,
    series: &[&[N]],
) -> Result<Vec<N>> {
    let (degrees, top) = (term_degrees(shape)?, degree(shape));
    let norms = try_collect(series.iter().map(|series| norms_by_degree(series, &degrees, top)))?;
    let orders = collect(norms.iter().map(|norms| norms.iter().take_while(|norm| norm.is_infinite()).count() as u64))?;
    // Only these terms reach the shape.
    let terms = collect(marked_exponents(f.0, |index| !f.1[index].vanishes()).filter(|(_, monomial)| {
        monomial.iter().map(|&(variable, power)| orders[variable] * u64::from(power)).sum::<u64>() <= top as u64
    }))?;
    if shape.is_empty() || terms.is_empty() {
        return zeros(shape.len());
    }
    let mut denominators = Denominators::new(&degrees, top)?;
    denominators.allow_products(series)?;
    denominators.multiply_from(0, &common_denominator(&collect(terms.iter().map(|term| f.1[term.0].clone()))?)?)?;
    let of_constants = series.iter().map(|series| series[0].below()).fold(IBig::ONE, lcm);
    check_size(log_size(&of_constants) * degree(f.0) as f64, 0.0)?;
    denominators.multiply_from(0, &of_constants.pow(degree(f.0)))?;

    let (sizes, own) = (denominators.sizes()?, collect(terms.iter().map(|term| f.1[term.0].log_size()))?);
    let size = at_best_radius(reach(norms.iter().flatten().chain(&own)), |radius| {
        let at_radius: Vec<f64> = norms.iter().map(|norms| majorant(norms, radius)).collect();
        let of_term = |((_, monomial), own): (&(usize, Vec<_>), &f64)| {
            own + monomial
                .iter()
                .map(|&(variable, power): &(usize, u32)| at_radius[variable] * f64::from(power))
                .sum::<f64>()
        };
        largest(terms.iter().zip(&own).map(of_term)) + largest_scale(&sizes, radius)
    }) + (terms.len() as f64).log2();
    check_size(size, size * shape.len() as f64 / 2.0)?;

    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let (own, images) = (inputs[1], &inputs[2..]);
        let mut g = match images {
            [image] if is_line(shape) => compose_series(ring.k, own, image, shape.len()),
            _ => ring.with_algebra(|algebra| algebra.substitute_truncated((f.0, own), shape, images)),
        }?;
        denominators.clear(ring.k, inputs[0], &mut g)?;
        Ok(Some(vec![(shape.clone(), g)]))
    };
    let inputs = series.iter().copied().try_fold(Inputs::of([&denominators.steps[..]])?.and(f.1)?, Inputs::and)?;
    denominators.divide(Images::within_bound(context, inputs, (&[shape], size), &work)?.1)
}

/// The first `len` terms of the h with g(h) = x.
///
/// For g = c·x·(1 + u), Lagrange's formula makes the term n of h one of (1 + u)^−n over n·c^n. It is an integer
/// polynomial in the terms of u whose degrees add up to n − 1, over c^n.
pub(crate) fn revert<N: Number>(context: Context<'_>, g: &[N], len: usize) -> Result<Vec<N>> {
    if g.first().is_some_and(|first| !first.vanishes()) {
        return Err(Error::WrongConstantTerm { operation: "a reversion", expected: 0 });
    }
    let (shape, slope) = (line(len)?, g.get(1).cloned().unwrap_or_default());
    check_unit(&slope, "the linear term")?;
    if len < 2 {
        return zeros(len);
    }
    // The work is on h/x.
    let (g, degrees, top) = (&g[..g.len().min(len)], collect(0..len as u32 - 1)?, len - 2);
    let u = times(&g[1..], &reciprocal(&slope)?)?;
    let mut denominators = Denominators::new(&degrees, top)?;
    denominators.allow_products(&[&u])?;
    (0..=top).try_for_each(|degree| denominators.multiply_from(degree, &slope.above().abs()))?;

    let (mut norms, sizes) = (norms_by_degree(&u, &degrees, u.len() - 1)?, denominators.sizes()?);
    norms[0] = f64::NEG_INFINITY;
    let size = at_best_radius(reach(&norms), |radius| match 1.0 - majorant(&norms, radius).exp2() {
        // Closer to 0, the rounding of this difference would count.
        rest if rest < 0.01 => f64::INFINITY,
        rest => {
            let factor = -rest.log2() - slope.log_size() + 1e-6;
            factor + largest_scale(&sizes, radius - factor)
        }
    });
    check_size(size, size * len as f64 / 2.0)?;

    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        if inputs[0][1] == 0 {
            return Ok(None);
        }
        let mut h = revert_series(ring.k, inputs[0], len)?;
        denominators.clear(ring.k, inputs[1], &mut h[1..])?;
        Ok(Some(vec![(shape.clone(), h)]))
    };
    let mut numerators =
        Images::within_bound(context, Inputs::of([g])?.and(&denominators.steps)?, (&[], size), &work)?.1;
    numerators.remove(0);
    collect([N::default()].into_iter().chain(denominators.divide(numerators)?))
}
