//! A polynomial at polynomials, modulo as many primes as the norms of the images need.

use dashu_int::IBig;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_exponent, for_each_stretch};
use polystair_univariate as univariate;

use crate::content::{common_denominator, divided};
use crate::context::{Context, zeros};
use crate::cutoffs::OUTLIER_RATIO;
use crate::evaluation::Evaluator;
use crate::lift::{Images, Inputs, PrimeRing};
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Integer, Number, gcd, lcm};
use crate::shapes::{cloned, constant, degree, degree_in, embed, least, line, trimmed};
use crate::sizes::{LogSum, Sizes, norm};

/// f at one image for each of its variables. The images have `vars` variables.
pub(crate) fn substitute<N: Number>(
    context: Context<'_>,
    f: Operand<'_, N>,
    images: &[Operand<'_, N>],
    vars: usize,
) -> Result<Polynomial<N>> {
    if images.iter().all(|image| image.1.iter().skip(1).all(N::vanishes)) {
        let point = collect(images.iter().map(|image| image.1.first().cloned().unwrap_or_default()))?;
        let evaluator = Evaluator::new(f)?;
        check_size(evaluator.size_at(&point), 0.0)?;
        return constant(vars, evaluator.value(&point)?);
    }
    let apart = outliers(f.1)?;
    if apart.is_empty() {
        return by_primes(context, f, images, vars);
    }
    // The result is linear in f, so a long coefficient multiplies the image of its monomial alone.
    let (context, mut rest) = (context.part(1.0 / (apart.len() + 1) as f64), cloned(f.1)?);
    apart.iter().for_each(|&index| rest[index] = N::default());
    let mut sum = by_primes(context, (f.0, &rest), images, vars)?;
    for index in apart {
        let mut monomial = zeros(f.1.len())?;
        monomial[index] = N::from(1);
        let image = by_primes(context, (f.0, &monomial), images, vars)?;
        check_size(0.0, Sizes::of(&image.1).terms as f64 * f.1[index].log_height())?;
        sum = add_multiple(sum, image, &f.1[index])?;
    }
    trimmed(sum)
}

/// The few coefficients that have more limbs than the others and their number together.
fn outliers<N: Number>(f: &[N]) -> Result<Vec<usize>> {
    let sizes = Sizes::of(f);
    let least = sizes.longest / OUTLIER_RATIO;
    if (least as f64) < sizes.average_limbs().max(OUTLIER_RATIO as f64) {
        return Ok(Vec::new());
    }
    let long = collect((0..f.len()).filter(|&index| f[index].limb_count() > least))?;
    Ok(if long.len() < least { long } else { Vec::new() })
}

/// a + `factor`·b.
fn add_multiple<N: Number>(a: Polynomial<N>, (shape, b): Polynomial<N>, factor: &N) -> Result<Polynomial<N>> {
    let union = a.0.union(&shape)?;
    let (mut sum, mut rest) = (embed(a, &union)?, b.iter());
    for_each_stretch(&shape, &union, |start, len| {
        sum[start..start + len].iter_mut().zip(&mut rest).for_each(|(sum, c)| *sum += &c.times(factor));
    });
    Ok((union, sum))
}

/// A multiple of the denominator of each product of images that has an exponent of the shape.
fn denominator_of_products<N: Number>(shape: &LowerSet, images: &[Operand<'_, N>]) -> Result<IBig> {
    let occurring = images.iter().enumerate().filter(|image| degree_in(shape, image.0) > 0);
    let powers =
        try_collect(occurring.map(|(variable, image)| Ok((common_denominator(image.1)?, degree_in(shape, variable)))))?;
    let common = powers.iter().map(|power| &power.0).fold(IBig::ONE, lcm);
    let by_variable: f64 = powers.iter().map(|(base, exponent)| log_size(base) * *exponent as f64).sum();
    let by_degree = log_size(&common) * degree(shape) as f64;
    check_size(by_variable.min(by_degree), 0.0)?;
    let product = || powers.iter().map(|(base, exponent)| base.pow(*exponent)).product::<IBig>();
    Ok(match by_variable / by_degree {
        ratio if ratio < 0.5 => product(),
        ratio if ratio < 2.0 => gcd(&product(), &common.pow(degree(shape))),
        _ => common.pow(degree(shape)),
    })
}

fn by_primes<N: Number>(
    context: Context<'_>,
    f: Operand<'_, N>,
    images: &[Operand<'_, N>],
    vars: usize,
) -> Result<Polynomial<N>> {
    let (shape, f) = least(f)?;
    if shape.len() <= 1 {
        return constant(vars, f.first().cloned().unwrap_or_default());
    }
    let (norms, mut sum) = (collect(images.iter().map(|image| norm(image.1)))?, LogSum::ZERO);
    for_each_exponent(&shape, |index, monomial| {
        if !f[index].vanishes() {
            let powers = monomial.iter().map(|&(variable, power)| norms[variable] * f64::from(power));
            sum.add(f[index].log_size() + powers.sum::<f64>());
        }
    });
    check_size(sum.size(), 0.0)?;
    let denominator = [Integer(common_denominator(&f)? * denominator_of_products(&shape, images)?)];
    let size = sum.size() + log_size(&denominator[0].0);
    let is_univariate = images.len() == 1 && vars == 1;
    if is_univariate && Sizes::of(images[0].1).terms > 1 {
        let image_degree = images[0].1.iter().rposition(|c| !c.vanishes()).unwrap_or(0);
        check_size(size, size * degree(&shape) as f64 * image_degree as f64)?;
    }
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let mut found = if is_univariate {
            univariate::compose(ring.k, inputs[1], inputs[2]).and_then(|found| Ok((line(found.len())?, found)))
        } else {
            let images = collect(images.iter().zip(&inputs[2..]).map(|(image, &residues)| (image.0, residues)))?;
            ring.with_algebra(|algebra| algebra.substitute((&shape, inputs[1]), &images))
        }?;
        ring.scale(&mut found.1, inputs[0][0]);
        Ok(Some(vec![found]))
    };
    let inputs = images.iter().map(|image| image.1).try_fold(Inputs::of([&denominator[..]])?.and(&f)?, Inputs::and)?;
    let (shape, integers) = Images::within_bound(context, inputs, (&[&shape, images[0].0], size), &work)?;
    trimmed((shape, divided(integers, &denominator[0].0)?))
}
