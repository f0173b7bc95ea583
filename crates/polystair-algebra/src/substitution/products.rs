//! Substitution by products of polynomials, which needs no nodes and follows the non-zero terms.
//!
//! f is cut along a variable whose image has several terms. The images of its coefficients are joined in a balanced
//! tree, by repeated squares of that image. Where only images of one term are left, the terms are mapped.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push, reserve};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::Substitution;
use super::monomials::{Term, image_shape, map_monomials};
use crate::arithmetic::{WordAlgebra, product_cost};
use crate::costs::PRODUCT_CALL;
use crate::poly::{WordPoly, section_in_place};
use crate::shapes::occurring;

struct Products<'a, W> {
    images: &'a [&'a WordPoly<W>],
    vars: usize,
    /// The last term of each image.
    terms: Vec<Term<W>>,
    has_several_terms: Vec<bool>,
    /// For each variable, its image to the powers 2, 4, 8, and so on, as far as they have been needed.
    squares: Vec<Vec<WordPoly<W>>>,
}

impl<W: Word> Substitution<'_, W> {
    /// The estimated time, for a result on `shape`.
    pub(super) fn cost_by_products(&self, k: &WordRing<W>, shape: &LowerSet) -> Result<f64> {
        let (mut cut, mut longest) = (self.f.shape.clone(), 1);
        for variable in occurring(&self.f.shape) {
            match self.images[variable].term_count() {
                1 => cut = section_in_place(&cut, variable, 0)?,
                _ => longest = longest.max(cut.sides()[variable]),
            }
        }
        // A tree costs a large product for each level. The trees of the inner variables have smaller results.
        let (pieces, levels) = (cut.len().min(self.f.term_count()) as f64, (longest as f64).log2());
        Ok(product_cost(k, shape) * (levels + pieces / longest as f64 / 4.0) + pieces * PRODUCT_CALL)
    }

    pub(super) fn by_products(&self, algebra: WordAlgebra<'_, W>) -> Result<WordPoly<W>> {
        let has_several_terms = collect(self.images.iter().map(|image| image.term_count() > 1))?;
        let squares = collect(self.images.iter().map(|_| Vec::new()))?;
        Products { images: self.images, vars: self.vars, terms: self.terms()?, has_several_terms, squares }
            .image(algebra, self.f.copy(algebra.k)?)
    }
}

impl<W: Word> Products<'_, W> {
    fn image(&mut self, mut algebra: WordAlgebra<'_, W>, mut f: WordPoly<W>) -> Result<WordPoly<W>> {
        let (k, mut sum) = (algebra.k, WordPoly::zero(self.vars)?);
        // A loop over the coefficients of power 0 keeps the recursion as shallow as a term has variables.
        while let Some(variable) = { occurring(&f.shape).rfind(|&variable| self.has_several_terms[variable]) } {
            let share = |part: &WordPoly<W>| algebra.part(part.shape.len() as f64 / f.shape.len() as f64);
            let mut coefficients = f.coefficients_in(k, variable)?.into_iter();
            let (first, mut images) = (coefficients.next().expect("the variable occurs"), reserve(coefficients.len())?);
            for coefficient in coefficients {
                images.push(self.image(share(&coefficient), coefficient)?);
            }
            let later = self.join(algebra, variable, images)?;
            sum = algebra.add_scaled(algebra.mul(&later, self.images[variable])?, &sum, W::ONE)?;
            (algebra, f) = (share(&first), first);
        }
        algebra.progress.done()?;
        if f.is_zero() {
            return Ok(sum);
        }
        let mapped = map_monomials(k, &f, &self.terms, &image_shape(&f.shape, &self.terms, self.vars)?)?;
        algebra.add_scaled(mapped, &sum, W::ONE)
    }

    /// The sum of polynomial `i` times the image of a variable to the power `i`.
    fn join(
        &mut self,
        algebra: WordAlgebra<'_, W>,
        variable: usize,
        mut list: Vec<WordPoly<W>>,
    ) -> Result<WordPoly<W>> {
        let (image, squares) = (self.images[variable], &mut self.squares[variable]);
        for level in 0..list.len().next_power_of_two().ilog2() as usize {
            if squares.len() < level {
                let last = squares.last().unwrap_or(image);
                let square = algebra.mul(last, last)?;
                push(squares, square)?;
            }
            let power = level.checked_sub(1).map_or(image, |index| &squares[index]);
            let (mut joined, mut rest) = (reserve(list.len().div_ceil(2))?, list.into_iter());
            while let Some(low) = rest.next() {
                joined.push(match rest.next().filter(|high| !high.is_zero()) {
                    Some(high) => algebra.add_scaled(algebra.mul(&high, power)?, &low, W::ONE)?,
                    None => low,
                });
            }
            list = joined;
        }
        Ok(list.pop().expect("one polynomial is left"))
    }
}
