//! Maps that send each variable to one term, and so each term to one term.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, copy, filled, try_collect};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_exponent, from_sparse_maximal, index_of_sparse, renumber};

use crate::points::{PointField, monomial_values};
use crate::poly::WordPoly;
use crate::shapes::{Monomial, NO_TERM, checked_power, occurring};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term<W> {
    pub(crate) coefficient: W,
    pub(crate) monomial: Monomial,
}

impl<W: Word> Term<W> {
    pub(crate) const ZERO: Self = Self { coefficient: W::ZERO, monomial: Vec::new() };

    pub(crate) fn variable(variable: usize, coefficient: W) -> Self {
        Self { coefficient, monomial: vec![(variable, 1)] }
    }

    /// The last term of a polynomial that is not zero. It is maximal in the least shape, and so not zero either.
    pub(crate) fn last_of(f: &WordPoly<W>) -> Self {
        let exponent = f.shape.exponent(f.shape.len() - 1).expect("the last term");
        let monomial = exponent.into_iter().enumerate().filter(|entry| entry.1 > 0).collect();
        Self { coefficient: f.words[f.shape.len() - 1], monomial }
    }
}

/// Writes the image of a monomial. A power past 32 bits stays at the largest, which no shape holds.
fn image_of<W>(monomial: &[(usize, u32)], images: &[Term<W>], image: &mut Monomial) {
    image.clear();
    for &(variable, power) in monomial {
        image.extend(images[variable].monomial.iter().map(|entry| (entry.0, entry.1.saturating_mul(power))));
    }
    image.sort_unstable_by_key(|entry| entry.0);
    image.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        earlier.1 = earlier.1.saturating_add(if is_same { later.1 } else { 0 });
        is_same
    });
}

/// Whether the variables that occur go to multiples of variables in the same order.
fn keeps_order<W>(shape: &LowerSet, images: &[Term<W>]) -> bool {
    let monomials = occurring(shape).map(|variable| &images[variable].monomial);
    monomials.clone().all(|monomial| matches!(monomial[..], [(_, 1)])) && monomials.is_sorted_by(|a, b| a < b)
}

/// The least shape in `vars` variables that holds the image of each term.
pub(crate) fn image_shape<W>(shape: &LowerSet, images: &[Term<W>], vars: usize) -> Result<LowerSet> {
    if keeps_order(shape, images) {
        return renumber(shape, vars, &|variable| images[variable].monomial[0].0);
    }
    let mut image = Vec::new();
    let corners = shape.sparse_maximal_exponents()?.map(|corner| {
        image_of(&corner, images, &mut image);
        image.iter().try_for_each(|&(variable, power)| checked_power(variable, power.into()).map(drop))?;
        copy(&image)
    });
    from_sparse_maximal(vars, try_collect(corners)?)
}

/// The terms of the image of f that lie in `shape`.
pub(crate) fn map_monomials<W: Word>(
    k: &WordRing<W>,
    f: &WordPoly<W>,
    images: &[Term<W>],
    shape: &LowerSet,
) -> Result<WordPoly<W>> {
    let mut words = k.copy(&f.words)?;
    if occurring(&f.shape).any(|variable| images[variable].coefficient != W::ONE) {
        let point = collect(images.iter().map(|image| image.coefficient))?;
        k.mul_assign(&mut words, &monomial_values(&PointField::of_ring(k), &f.shape, &point)?);
    }
    if shape.len() == f.shape.len()
        && keeps_order(&f.shape, images)
        && image_shape(&f.shape, images, shape.vars())? == *shape
    {
        return WordPoly::new(k, shape, words);
    }
    let (mut targets, mut image) = (filled(words.len(), NO_TERM)?, Vec::new());
    for_each_exponent(&f.shape, |index, monomial| {
        if words[index] != W::ZERO {
            image_of(monomial, images, &mut image);
            targets[index] = index_of_sparse(shape, &image).map_or(NO_TERM, |target| target as u32);
        }
    });
    let mut sums = k.zeros(shape.len())?;
    k.add_listed(&mut sums, 0, &targets, &words);
    WordPoly::new(k, shape, sums)
}
