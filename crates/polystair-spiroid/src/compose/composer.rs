//! The composition on words: lifting, the trees, and raising the precision.

use polystair_core::internal::Share;
use polystair_core::limits::MAX_SPIROID_COMPOSITION_BITS;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_univariate::internal::{Reducer, trimmed};

use super::integer::{Coset, IntegerComposition};
use super::{CompositionRecipe, lift};
use crate::cutoffs::{PIECES_AT_ONCE, WORKING_BYTES};
use crate::digits::Numbers;

/// The part of the reported progress of a composition that goes into its trees.
pub(super) const TREE_SHARE: f64 = 0.8;

/// The degree of a modulus, unless the method does not apply or would take too long.
pub(super) fn check_modulus<W: Word>(k: &WordRing<W>, r: &[W]) -> Result<usize> {
    if k.basis().len() > 1 {
        return Err(Error::SpiroidOverExtension { degree: k.basis().len() });
    }
    let degree = trimmed(r).len().saturating_sub(1);
    let limit = MAX_SPIROID_COMPOSITION_BITS / (lift::characteristic(k).bits() as usize).max(32);
    if degree <= limit { Ok(degree) } else { Err(Error::SpiroidTooLarge { degree, limit }) }
}

/// Calls `attempt` with ever safer recipes, until its certificate holds.
fn until_certified<T>(mut recipe: CompositionRecipe, attempt: impl Fn(&CompositionRecipe) -> Result<T>) -> Result<T> {
    loop {
        match attempt(&recipe) {
            Err(Error::Uncertified) => recipe = recipe.raised().ok_or(Error::Uncertified)?,
            outcome => return outcome,
        }
    }
}

/// Composition with a fixed Q modulo a fixed R, at a precision that rises when it has to.
#[derive(Debug)]
pub struct Composer<W> {
    reducer: Reducer<W>,
    q: Buffer<W>,
    keeps_trees: bool,
    first: CompositionAttempt<W>,
}

impl<W: Word> Composer<W> {
    /// With a share for the `trees` they are built now. Without, each composition builds them a few at a time.
    pub fn new(k: &WordRing<W>, q: &[W], r: &[W], recipe: CompositionRecipe, trees: Option<Share<'_>>) -> Result<Self> {
        let reducer = Reducer::new(k, r)?;
        let q = reducer.reduce(q)?;
        let first = until_certified(recipe, |recipe| CompositionAttempt::new(&reducer, &q, recipe, trees))?;
        Ok(Self { reducer, q, keeps_trees: trees.is_some(), first })
    }

    /// P(Q) rem R, with as many coefficients as the degree of R.
    pub fn compose(&self, p: &[W], share: Share<'_>) -> Result<Buffer<W>> {
        match (self.first.compose(&self.reducer, p, share), self.first.recipe.raised()) {
            (Err(Error::Uncertified), Some(raised)) => until_certified(raised, |recipe| {
                let trees = self.keeps_trees.then_some(share.part(0.0));
                CompositionAttempt::new(&self.reducer, &self.q, recipe, trees)?.compose(&self.reducer, p, share)
            }),
            (outcome, _) => outcome,
        }
    }

    pub(super) fn integers(&self) -> &IntegerComposition {
        &self.first.integers
    }
}

/// The same at one precision.
#[derive(Debug)]
pub struct CompositionAttempt<W> {
    recipe: CompositionRecipe,
    integers: IntegerComposition,
    /// All of them, or none.
    cosets: Vec<Coset>,
    /// P is cut into pieces of this many coefficients.
    piece: usize,
    /// Q to that power.
    leap: Buffer<W>,
}

impl<W: Word> CompositionAttempt<W> {
    /// This and [`compose`](Self::compose) fail with [`Error::Uncertified`] if the recipe does not suffice.
    pub fn new(reducer: &Reducer<W>, q: &[W], recipe: &CompositionRecipe, trees: Option<Share<'_>>) -> Result<Self> {
        let (k, piece) = (reducer.ring(), reducer.degree().max(1));
        let shape = recipe.shape()?;
        let lifts = (0..shape.vars()).map(|variable| {
            let power = reducer.pow(q, &[shape.weight(variable) as u64])?;
            Ok(lift::to_integers(k, &Buffer::padded(&power, piece)?))
        });
        let lifts: Vec<_> = lifts.collect::<Result<_>>()?;
        let integers = IntegerComposition::new(&shape, &lifts, &lift::characteristic(k), recipe, k.config().isa)?;
        let cosets = match trees {
            Some(share) => for_each_coset(&integers, share, |index, share| integers.coset(index, share))?,
            None => Vec::new(),
        };
        Ok(Self { recipe: recipe.clone(), integers, cosets, piece, leap: reducer.pow(q, &[piece as u64])? })
    }

    /// P(Q) rem R. The pieces of P are joined by Horner's rule.
    pub fn compose(&self, reducer: &Reducer<W>, p: &[W], share: Share<'_>) -> Result<Buffer<W>> {
        let (k, integers) = (reducer.ring(), &self.integers);
        let mut result = Buffer::zeros(reducer.degree())?;
        let p = trimmed(p);
        for pieces in p.chunks(PIECES_AT_ONCE * self.piece).rev() {
            for residues in self.residues(k, pieces, share.part(pieces.len() as f64 / p.len() as f64))?.iter().rev() {
                let composed = reducer.reduce(&lift::to_words(k, &integers.recover(residues)?)?)?;
                result = reducer.mul(&result, &self.leap)?;
                k.add_assign(&mut result, &composed);
            }
        }
        Ok(result)
    }

    /// For each piece, its residue on each coset.
    fn residues(&self, k: &WordRing<W>, pieces: &[W], share: Share<'_>) -> Result<Vec<Vec<Numbers>>> {
        let integers = &self.integers;
        let segmented = pieces.chunks(self.piece).map(|piece| integers.segment(&lift::to_integers(k, piece)));
        let segmented: Vec<Numbers> = segmented.collect::<Result<_>>()?;
        let on = |coset: &Coset, share: Share<'_>| {
            let residues = segmented.iter().map(|piece| integers.residue(coset, piece)).collect::<Result<_>>()?;
            share.done().map(|()| residues)
        };
        let by_coset: Vec<Vec<Numbers>> =
            for_each_coset(integers, share, |index, share| match self.cosets.get(index) {
                Some(coset) => on(coset, share),
                None => on(&integers.coset(index, share.part(TREE_SHARE))?, share.part(1.0 - TREE_SHARE)),
            })?;
        let mut by_coset: Vec<_> = by_coset.into_iter().map(Vec::into_iter).collect();
        Ok(segmented.iter().map(|_| by_coset.iter_mut().flat_map(Iterator::next).collect()).collect())
    }
}

/// The results of `work` on the index of each coset, shared between as many threads as memory allows.
fn for_each_coset<T: Send>(
    integers: &IntegerComposition,
    share: Share<'_>,
    work: impl Fn(usize, Share<'_>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let frame = integers.frame();
    let at_once = (WORKING_BYTES / frame.working_bytes()).max(1);
    let mut results: Vec<Option<T>> = (0..integers.cosets()).map(|_| None).collect();
    for (batch, first) in results.chunks_mut(at_once).zip((0..).step_by(at_once)) {
        parallel::try_for_each(frame.depth() > 0, (first..).zip(batch), |(index, result)| {
            *result = Some(work(index, share.part(1.0 / integers.cosets() as f64))?);
            Ok(())
        })?;
    }
    Ok(results.into_iter().flatten().collect())
}
