//! Determinants, resultants and discriminants. Each is the determinant of a matrix whose entries are some inputs.

mod assignment;
mod bounds;
mod matrix;
mod minors;
#[cfg(test)]
mod tests;
mod values;

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::Word;
use polystair_lattice::LowerSet;

use self::bounds::Bounds;
use self::values::PointRecipe;
use crate::arithmetic::WordAlgebra;
use crate::costs::{MINOR_TERM, VALUES_CALL};
use crate::cutoffs::{MOST_KEPT_INPUTS, MOST_UNBOUNDED_PRODUCTS};
use crate::poly::{WordPoly, has_zero, sections};

/// What is computed from the inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Eliminant {
    /// Of the entries, row by row.
    Determinant { size: usize },
    /// Of two polynomials with these positive degrees. The inputs are their coefficients, each from the leading one on.
    Resultant { degrees: [usize; 2] },
    /// Of one polynomial of this degree, which is 2 or more, in the same way.
    Discriminant { degree: usize },
}

#[derive(Clone, Copy)]
struct Elimination<'a, W> {
    eliminant: Eliminant,
    inputs: &'a [&'a WordPoly<W>],
    vars: usize,
}

#[derive(Debug, PartialEq)]
enum EliminationRecipe {
    /// The places of the zero entries make the determinant zero.
    Zero,
    Minors,
    Values {
        /// If the result is homogeneous, a variable that is set to 1, and the degree.
        dropped: Option<(usize, u32)>,
        shape: LowerSet,
        points: PointRecipe,
    },
}

impl<W: Word> Elimination<'_, W> {
    /// The cheapest algorithm. It refuses a result that is past the limits.
    fn choose(self, algebra: WordAlgebra<'_, W>) -> Result<EliminationRecipe> {
        let matrix = self.matrix(algebra.k)?;
        let products =
            |most_terms: f64| matrix.as_ref().map_or(Ok(f64::INFINITY), |matrix| matrix.term_products(most_terms));
        if products(f64::INFINITY)? * MINOR_TERM < VALUES_CALL {
            return Ok(EliminationRecipe::Minors);
        }
        let Some(Bounds { shape, dropped }) = self.bounds()? else { return Ok(EliminationRecipe::Zero) };
        match shape.and_then(|shape| Ok((self.choose_points(algebra.k, &shape)?, shape))) {
            Ok(((_, cost), shape)) if products(shape.len() as f64)? * MINOR_TERM < cost => {
                Ok(EliminationRecipe::Minors)
            }
            Ok(((points, _), shape)) => Ok(EliminationRecipe::Values { dropped, shape, points }),
            Err(_) if products(f64::INFINITY)? < MOST_UNBOUNDED_PRODUCTS => Ok(EliminationRecipe::Minors),
            Err(refusal) => Err(refusal),
        }
    }

    fn run(self, algebra: WordAlgebra<'_, W>, recipe: &EliminationRecipe) -> Result<WordPoly<W>> {
        match recipe {
            EliminationRecipe::Zero => WordPoly::zero(self.vars),
            EliminationRecipe::Minors => self.matrix(algebra.k)?.expect("minors have a matrix").expand(algebra),
            EliminationRecipe::Values { dropped: None, shape, points } => self.by_values(algebra, shape, *points),
            EliminationRecipe::Values { dropped: Some(dropped), shape, points } => {
                self.by_values_without(algebra, *dropped, shape, *points)
            }
        }
    }

    fn result(self, algebra: WordAlgebra<'_, W>) -> Result<WordPoly<W>> {
        // The choice takes longer than a small problem does. On dense inputs, it depends on their shapes alone.
        if self.inputs.len() <= MOST_KEPT_INPUTS && !self.inputs.iter().any(|input| has_zero(&input.words)) {
            let shapes = collect(self.inputs.iter().map(|input| &input.shape))?;
            let kept = algebra.plans.get_or_build(&shapes, || Ok(((self.eliminant, self.choose(algebra)?), 0)))?;
            if kept.0 == self.eliminant {
                return self.run(algebra, &kept.1);
            }
        }
        self.run(algebra, &self.choose(algebra)?)
    }
}

/// The sections of a shape along the first variable that it was cut along.
struct KeptSections {
    variable: usize,
    sections: Vec<LowerSet>,
}

/// The coefficients of an operand in a variable.
fn coefficients<W: Word>(algebra: WordAlgebra<'_, W>, f: &WordPoly<W>, variable: usize) -> Result<Vec<WordPoly<W>>> {
    let build = || Ok((KeptSections { variable, sections: sections(&f.shape, variable)? }, f.shape.len()));
    match &*algebra.plans.get_or_build(&[&f.shape], build)? {
        kept if kept.variable == variable => f.coefficients_on(algebra.k, variable, &kept.sections),
        _ => f.coefficients_in(algebra.k, variable),
    }
}

/// The determinant of `size`² entries in `vars` variables, given row by row.
pub(crate) fn determinant<W: Word>(
    algebra: WordAlgebra<'_, W>,
    vars: usize,
    size: usize,
    entries: &[WordPoly<W>],
) -> Result<WordPoly<W>> {
    match entries {
        [] => algebra.one(vars),
        [entry] => entry.copy(algebra.k),
        _ => {
            Elimination { eliminant: Eliminant::Determinant { size }, inputs: &collect(entries)?, vars }.result(algebra)
        }
    }
}

/// The determinant of `variable`·I − M.
pub(crate) fn characteristic_polynomial<W: Word>(
    algebra: WordAlgebra<'_, W>,
    (vars, variable): (usize, usize),
    size: usize,
    mut entries: Vec<WordPoly<W>>,
) -> Result<WordPoly<W>> {
    let k = algebra.k;
    let own = WordPoly::from_terms(k, vars, &[(vec![(variable, 1)], W::ONE)])?;
    entries.iter_mut().for_each(|entry| k.scale(&mut entry.words, k.neg(W::ONE)));
    for entry in entries.iter_mut().step_by(size + 1) {
        *entry = algebra.add_scaled(own.copy(k)?, entry, W::ONE)?;
    }
    determinant(algebra, vars, size, &entries)
}

/// Sylvester's determinant for the true degrees in a variable, or zero if a or b is.
pub(crate) fn resultant<W: Word>(
    algebra: WordAlgebra<'_, W>,
    [a, b]: [&WordPoly<W>; 2],
    variable: usize,
) -> Result<WordPoly<W>> {
    match [a, b].map(|f| f.degree_in(variable)) {
        _ if a.is_zero() || b.is_zero() => WordPoly::zero(a.vars()),
        [0, degree] => algebra.pow(a, degree),
        [degree, 0] => algebra.pow(b, degree),
        degrees => {
            let (first, second) = (coefficients(algebra, a, variable)?, coefficients(algebra, b, variable)?);
            let inputs = &collect(first.iter().rev().chain(second.iter().rev()))?;
            Elimination { eliminant: Eliminant::Resultant { degrees }, inputs, vars: a.vars() }.result(algebra)
        }
    }
}

/// The discriminant in a variable, which is zero if that does not occur.
pub(crate) fn discriminant<W: Word>(
    algebra: WordAlgebra<'_, W>,
    f: &WordPoly<W>,
    variable: usize,
) -> Result<WordPoly<W>> {
    match f.degree_in(variable) {
        0 => WordPoly::zero(f.vars()),
        1 => algebra.one(f.vars()),
        degree => {
            let coefficients = coefficients(algebra, f, variable)?;
            let inputs = &collect(coefficients.iter().rev())?;
            Elimination { eliminant: Eliminant::Discriminant { degree }, inputs, vars: f.vars() }.result(algebra)
        }
    }
}
