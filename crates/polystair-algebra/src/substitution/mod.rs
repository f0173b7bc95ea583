//! Substitution of polynomials for variables, and its dispatcher.

mod affine;
mod constants;
mod monomials;
mod precision;
mod products;
mod shape;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use constants::specialize;
pub(crate) use monomials::{Term, image_shape, map_monomials};
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
pub use precision::known_terms;

use crate::arithmetic::WordAlgebra;
use crate::chains::Chains;
use crate::poly::{WordPoly, reshape};
use crate::shapes::{Degrees, if_within_limits, occurring};

/// f at one image for each variable. The images have `vars` variables.
pub(crate) struct Substitution<'a, W> {
    f: &'a WordPoly<W>,
    images: &'a [&'a WordPoly<W>],
    vars: usize,
}

#[derive(Debug, PartialEq, Eq)]
enum SubstitutionRecipe<W> {
    /// Each image is a term plus a constant: Taylor shifts, and then a map of the terms.
    ShiftedTerms,
    /// Each image has degree 1: Taylor shifts, and these shears.
    Affine(affine::Shears<W>),
    /// By values on the grid of this shape.
    Values(LowerSet),
    /// By products of polynomials.
    Products,
}

impl<W: Word> Substitution<'_, W> {
    /// The images of the variables that occur.
    fn used_images(&self) -> impl Iterator<Item = &WordPoly<W>> + Clone {
        occurring(&self.f.shape).map(|variable| self.images[variable])
    }

    /// The cheapest algorithm. It refuses a result that is past the limits.
    fn choose(&self, algebra: WordAlgebra<'_, W>) -> Result<SubstitutionRecipe<W>> {
        let k = algebra.k;
        if self.used_images().all(|image| image.term_count() <= 1 + usize::from(image.constant_term() != W::ZERO)) {
            return Ok(SubstitutionRecipe::ShiftedTerms);
        }
        let shape = self.shape(algebra)?;
        let mut best = (SubstitutionRecipe::Products, self.cost_by_products(k, &shape)?);
        if let Some((shears, cost)) = self.shears(k, &shape)?.filter(|found| found.1 < best.1) {
            best = (SubstitutionRecipe::Affine(shears), cost);
        }
        let by_values = self.cost_by_values(k, &shape)?;
        Ok(if by_values < best.1 { SubstitutionRecipe::Values(shape) } else { best.0 })
    }

    fn run(&self, algebra: WordAlgebra<'_, W>, recipe: &SubstitutionRecipe<W>) -> Result<WordPoly<W>> {
        match recipe {
            SubstitutionRecipe::ShiftedTerms => {
                let terms = self.terms()?;
                let shape = image_shape(&self.f.shape, &terms, self.vars)?;
                let shifted = shift(algebra.k, self.f, &|variable| self.images[variable].constant_term())?;
                map_monomials(algebra.k, &shifted, &terms, &shape)
            }
            SubstitutionRecipe::Affine(shears) => self.by_shears(algebra, shears),
            SubstitutionRecipe::Values(shape) => self.by_values(algebra, shape),
            SubstitutionRecipe::Products => self.by_products(algebra),
        }
    }

    /// The last term of each image, unless that is a constant or its variable does not occur.
    fn terms(&self) -> Result<Vec<Term<W>>> {
        let term = |(image, &side): (&&WordPoly<W>, &usize)| match side > 1 && !image.is_constant() {
            true => Term::last_of(image),
            false => Term::ZERO,
        };
        collect(self.images.iter().zip(self.f.shape.sides()).map(term))
    }
}

/// f(x + c), for the constant c of each variable.
pub(crate) fn shift<W: Word>(k: &WordRing<W>, f: &WordPoly<W>, constant: &dyn Fn(usize) -> W) -> Result<WordPoly<W>> {
    let mut shifted = f.copy(k)?;
    for variable in occurring(&f.shape).filter(|&variable| constant(variable) != W::ZERO) {
        affine::shift_chains(k, &Chains::fibres(&f.shape, variable)?, constant(variable), &mut shifted.words)?;
    }
    Ok(shifted)
}

/// f at one image for each variable. The images have `vars` variables.
pub(crate) fn substitute<W: Word>(
    algebra: WordAlgebra<'_, W>,
    f: &WordPoly<W>,
    images: &[&WordPoly<W>],
    vars: usize,
) -> Result<WordPoly<W>> {
    let fixed = occurring(&f.shape).filter(|&variable| images[variable].is_constant());
    let constants = collect(fixed.map(|variable| (variable, images[variable].constant_term())))?;
    let specialized =
        (!constants.is_empty()).then(|| specialize(algebra.k, &f.shape, &f.words, &constants)).transpose()?;
    let f = specialized.as_ref().unwrap_or(f);
    if f.is_constant() {
        return WordPoly::constant(algebra.k, vars, f.constant_term());
    }
    let substitution = Substitution { f, images, vars };
    substitution.run(algebra, &substitution.choose(algebra)?)
}

/// The same for images without constant terms, where only the terms on `shape` are wanted, and others may be there or
/// not. `None` unless that takes no product of series.
pub(crate) fn substitute_simply<W: Word>(
    algebra: WordAlgebra<'_, W>,
    f: &WordPoly<W>,
    images: &[&WordPoly<W>],
    shape: &LowerSet,
) -> Result<Option<WordPoly<W>>> {
    let (k, substitution) = (algebra.k, Substitution { f, images, vars: shape.vars() });
    if substitution.used_images().all(|image| image.term_count() <= 1) {
        return map_monomials(k, f, &substitution.terms()?, shape).map(Some);
    }
    // Images of degree 1 keep the degree of each term.
    let total = u64::from(shape.degree().unwrap_or(0));
    let within = |shape: &LowerSet| {
        let partial = collect(shape.sides().iter().map(|&side| if side > 1 { total } else { 0 }))?;
        if_within_limits(Degrees { partial, total }.shape())
    };
    if substitution.used_images().any(|image| image.degree() > 1) || within(shape)?.as_ref() != Some(shape) {
        return Ok(None);
    }
    let Some(kept) = within(&f.shape)? else { return Ok(None) };
    let kept = kept.intersection(&f.shape)?;
    let f = WordPoly::new(k, &kept, reshape(k, &f.shape, &f.words, &kept, 1)?)?;
    substitute(algebra, &f, images, shape.vars()).map(Some)
}
