//! Images of degree 1, in quasi-linear time.
//!
//! Gaussian elimination factors the linear part into shears x ↦ x + c·y of the old variables, a map that renames and
//! scales them, and shears of the new ones. On the terms x^i·y^(d − i), a shear is a Taylor shift by c.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_exponent;
use polystair_univariate::internal::taylor_shift;

use super::monomials::{Term, map_monomials};
use super::{Substitution, shift};
use crate::arithmetic::WordAlgebra;
use crate::chains::Chains;
use crate::costs::{PRODUCT_CALL, SHEAR_TERM};
use crate::cutoffs::Cutoffs;
use crate::poly::{WordPoly, reshape};
use crate::shapes::{Degrees, if_within_limits, occurring};

/// `variable` ↦ `variable` + `factor`·`other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Shear<W> {
    variable: usize,
    other: usize,
    factor: W,
}

/// A linear map as the steps that substitute it, in their order.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Shears<W> {
    before: Vec<Shear<W>>,
    /// Holds the polynomial during those shears.
    old_shape: LowerSet,
    renaming: Vec<Term<W>>,
    after: Vec<Shear<W>>,
    /// Holds it during these.
    new_shape: LowerSet,
}

/// Shifts the polynomial of each chain by a constant.
pub(super) fn shift_chains<W: Word>(k: &WordRing<W>, chains: &Chains, constant: W, words: &mut [W]) -> Result<()> {
    // Horner's rule makes a call for each pair of rows, which has to be shared by enough chains.
    let longest = Cutoffs::of(k).longest_shared_chain;
    let len = (0..longest).take_while(|&row| 8 * chains.row(row).len() > row.saturating_sub(longest / 16)).count();
    let alone = chains.row(len).len();
    for chain in 0..alone {
        let shifted = taylor_shift(k, &collect(chains.chain(chain).map(|index| words[index]))?, constant)?;
        chains.chain(chain).zip(&*shifted).for_each(|(index, &word)| words[index] = word);
    }
    if len < 2 || chains.row(1).len() == alone {
        return Ok(());
    }
    let mut rows = chains.gather(k, words, 1)?;
    for level in 0..len - 1 {
        for row in (level..len - 1).rev() {
            let [low, high] = chains.row_pair(&mut rows, [row, row + 1], 1);
            k.add_scaled(&mut low[alone..], &high[alone..], constant);
        }
    }
    chains.scatter(&rows, words, 1);
    Ok(())
}

/// Bounds on the degrees at all times during some shears, from those before them.
fn degrees_during<W>(Degrees { mut partial, total }: Degrees, shears: &[Shear<W>]) -> Degrees {
    shears.iter().for_each(|shear| partial[shear.other] = total.min(partial[shear.other] + partial[shear.variable]));
    Degrees { partial, total }
}

impl<W: Word> Substitution<'_, W> {
    /// The steps and their cost, if the images have degree 1 and the elimination finds units. `shape` holds the result.
    pub(super) fn shears(&self, k: &WordRing<W>, shape: &LowerSet) -> Result<Option<(Shears<W>, f64)>> {
        let (old, vars) = (collect(occurring(&self.f.shape))?, self.vars);
        // A matrix that is larger than the polynomials would take longer than any other algorithm.
        let is_worthwhile = old.len() * vars <= 16 * (self.f.shape.len() + shape.len());
        if !is_worthwhile || self.used_images().any(|image| image.degree() > 1) {
            return Ok(None);
        }
        let mut matrix = k.zeros::<W>(old.len() * vars)?;
        for (row, image) in matrix.chunks_mut(vars).zip(self.used_images()) {
            for_each_exponent(&image.shape, |index, monomial| {
                monomial.iter().for_each(|entry| row[entry.0] = image.words[index]);
            });
        }
        let (mut before, mut pivots) = (Vec::new(), Vec::new());
        for pivot in 0..old.len() {
            let row = k.copy(&matrix[pivot * vars..][..vars])?;
            let unit = row.iter().enumerate().find_map(|(column, &word)| Some((column, k.inverse(word)?)));
            let Some((column, inverse)) = unit else {
                if row.iter().any(|&word| word != W::ZERO) {
                    return Ok(None);
                }
                continue;
            };
            for (index, other) in
                matrix.chunks_mut(vars).enumerate().filter(|row| row.0 != pivot && row.1[column] != W::ZERO)
            {
                let factor = k.mul(other[column], inverse);
                k.add_scaled(other, &row, k.neg(factor));
                push(&mut before, Shear { variable: old[index], other: old[pivot], factor })?;
            }
            push(&mut pivots, (pivot, column, inverse))?;
        }
        let old_degrees = degrees_during(Degrees::of(&self.f.shape)?, &before);
        let mut new_degrees = Degrees { partial: filled(vars, 0)?, ..old_degrees };
        let (mut renaming, mut after) = (filled(self.f.vars(), Term::ZERO)?, Vec::new());
        for (pivot, column, inverse) in pivots {
            let row = &matrix[pivot * vars..][..vars];
            renaming[old[pivot]] = Term::variable(column, row[column]);
            new_degrees.partial[column] = old_degrees.partial[old[pivot]];
            for (other, &word) in row.iter().enumerate().filter(|entry| entry.0 != column && *entry.1 != W::ZERO) {
                push(&mut after, Shear { variable: column, other, factor: k.mul(word, inverse) })?;
            }
        }
        let old_shape = match before[..] {
            [] => Some(self.f.shape.clone()),
            _ => if_within_limits(old_degrees.shape())?,
        };
        let new_shape = if_within_limits(degrees_during(new_degrees, &after).shape())?;
        let Some((old_shape, new_shape)) = old_shape.zip(new_shape) else { return Ok(None) };
        let terms = (before.len() + old.len()) as f64 * old_shape.len() as f64
            + (after.len() + 1) as f64 * new_shape.len() as f64;
        let steps = (self.f.degree() as f64 / 4.0).min(Cutoffs::of(k).longest_shared_chain as f64);
        let shears = Shears { before, old_shape, renaming, after, new_shape };
        let calls = (shears.before.len() + shears.after.len() + old.len()) as f64 * PRODUCT_CALL / 2.0;
        Ok(Some((shears, calls + terms * (SHEAR_TERM + steps * k.cost()))))
    }

    pub(super) fn by_shears(&self, algebra: WordAlgebra<'_, W>, shears: &Shears<W>) -> Result<WordPoly<W>> {
        let (k, step) = (algebra.k, algebra.progress.part(1.0 / (shears.before.len() + shears.after.len() + 1) as f64));
        let apply = |f: WordPoly<W>, shape: &LowerSet, shears: &[Shear<W>]| {
            let mut words = reshape(k, &f.shape, &f.words, shape, 1)?;
            for shear in shears {
                shift_chains(k, &Chains::diagonals(shape, shear.variable, shear.other)?, shear.factor, &mut words)?;
                step.done()?;
            }
            WordPoly::new(k, shape, words)
        };
        let shifted = shift(k, self.f, &|variable| self.images[variable].constant_term())?;
        let sheared = apply(shifted, &shears.old_shape, &shears.before)?;
        apply(map_monomials(k, &sheared, &shears.renaming, &shears.new_shape)?, &shears.new_shape, &shears.after)
    }
}
