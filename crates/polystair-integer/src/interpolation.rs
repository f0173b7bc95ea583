//! Interpolation over the rationals, modulo more and more primes.
//!
//! The images are recovered as fractions. Such a candidate has the right values modulo each prime, so it has them exactly
//! once the modulus covers the numerators of the differences. The primes follow the size of the result, and not that of
//! Vandermonde's determinant.

use polystair_core::internal::memory::{collect, copy, try_collect};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, Nodes};
use polystair_univariate as univariate;

use crate::content::common_denominator;
use crate::context::Context;
use crate::lift::{Images, Inputs, PrimeRing, modulus_bits};
use crate::number::limbs::log_size;
use crate::number::{AsFraction, Rational};
use crate::shapes::{degree_in, embed, least_shape, line};
use crate::sizes::{largest, norm};

/// The least index of a number that repeats an earlier one, and the index of that.
pub(crate) fn first_repeat(numbers: &[Rational]) -> Result<Option<(usize, usize)>> {
    let mut order = collect(0..numbers.len())?;
    order.sort_unstable_by_key(|&index| (numbers[index].above(), numbers[index].below(), index));
    Ok(order.windows(2).filter(|pair| numbers[pair[0]] == numbers[pair[1]]).map(|pair| (pair[1], pair[0])).min())
}

/// The coefficients on a shape with these values on its grid. Each variable has as many nodes as exponents, all distinct.
#[inline]
pub(crate) fn interpolate(
    context: Context<'_>,
    shape: &LowerSet,
    nodes: &[&[Rational]],
    values: &[Rational],
) -> Result<Vec<Rational>> {
    if shape.is_empty() {
        return Ok(Vec::new());
    }
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let found = match inputs {
            [values, points] => univariate::interpolate(ring.k, points, values).and_then(|f| Ok((line(f.len())?, f))),
            _ => {
                let nodes = Nodes::Custom(try_collect(inputs[1..].iter().map(|nodes| copy(nodes)))?);
                Grid::new(ring.k, shape, nodes).and_then(|grid| Ok((shape.clone(), grid.interpolate(inputs[0])?)))
            }
        };
        match found {
            Err(Error::RepeatedPoint { .. } | Error::RepeatedNode { .. }) => Ok(None),
            found => Ok(Some(vec![found?])),
        }
    };
    let height = |numbers: &[Rational]| largest(numbers.iter().map(Rational::log_height));
    let (of_nodes, of_values, mut size) = (collect(nodes.iter().map(|nodes| height(nodes)))?, height(values), 0.0);
    let inputs = Inputs::of([values].into_iter().chain(nodes.iter().copied()))?;
    let mut images = Images::new(Context { plans: None, ..context }, inputs, &[], f64::from(u64::BITS))?;
    loop {
        images.extend_to(modulus_bits(size), &work)?;
        let Some(found) = images.fractions(0)? else {
            size = 1.25 * images.bits();
            continue;
        };
        let (least, below) = (least_shape((&found.0, &found.1))?, common_denominator(&found.1)?);
        let of_powers: f64 = of_nodes.iter().enumerate().map(|(v, height)| height * degree_in(&least, v) as f64).sum();
        size = log_size(&below) + norm(&found.1).max(0.0) + of_powers + of_values;
        if images.covers(size) {
            return embed(found, shape);
        }
    }
}
