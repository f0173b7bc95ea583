//! Series in x over k\[t\]/(h), for a monic h of degree d.
//!
//! A coefficient takes 2d − 1 words, of which the last d − 1 are zero. That is room for a product, so series multiply
//! as words do (Kronecker). With d = 1 they are plain series over k.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_univariate::internal::{integers, mul_into, multiply, newton_steps, reversed};

use crate::cutoffs;

/// The words in a coefficient with d coordinates.
pub(super) fn stride(degree: usize) -> usize {
    2 * degree - 1
}

pub(super) struct Extension<'a, W> {
    pub(super) k: &'a WordRing<W>,
    /// The coordinates of t^d.
    pub(super) top: Vec<W>,
}

/// Multiplies each run of `stride` words by its entry of `factors`.
pub(super) fn scale_terms<W: Word>(k: &WordRing<W>, stride: usize, series: &mut [W], factors: &[W]) {
    if stride == 1 {
        return multiply(k, series, factors);
    }
    series.chunks_exact_mut(stride).zip(factors).for_each(|(term, &factor)| k.scale(term, factor));
}

impl<'a, W: Word> Extension<'a, W> {
    pub(super) fn trivial(k: &'a WordRing<W>) -> Self {
        Self { k, top: vec![W::ZERO] }
    }

    pub(super) fn stride(&self) -> usize {
        stride(self.top.len())
    }

    /// Reduces each coefficient modulo h.
    pub(super) fn reduce(&self, series: &mut [W]) {
        let degree = self.top.len();
        for power in (degree..self.stride()).rev() {
            for term in series.chunks_exact_mut(self.stride()) {
                let excess = std::mem::replace(&mut term[power], W::ZERO);
                self.k.add_scaled(&mut term[power - degree..power], &self.top, excess);
            }
        }
    }

    /// Writes the terms of a·b from number `start` on.
    pub(super) fn mul_into(&self, a: &[W], b: &[W], start: usize, out: &mut [W]) -> Result<()> {
        mul_into(self.k, a, b, start * self.stride(), out).map(|()| self.reduce(out))
    }

    pub(super) fn mul_range(&self, a: &[W], b: &[W], terms: Range<usize>) -> Result<Buffer<W>> {
        let mut product = self.k.zeros(terms.len() * self.stride())?;
        self.mul_into(a, b, terms.start, &mut product).map(|()| product)
    }

    /// Multiplies term by term.
    pub(super) fn mul_terms(&self, series: &mut [W], other: &[W]) -> Result<()> {
        if self.stride() == 1 {
            multiply(self.k, series, other);
            return Ok(());
        }
        let mut product = vec![W::ZERO; self.stride()];
        series.chunks_exact_mut(self.stride()).zip(other.chunks_exact(self.stride())).try_for_each(|(term, other)| {
            self.mul_into(term, other, 0, &mut product).map(|()| term.copy_from_slice(&product))
        })
    }

    /// Continues 1/f from `known` terms to `next`, at most twice as many.
    pub(super) fn extend_inverse(&self, f: &[W], inverse: &mut [W], (known, next): (usize, usize)) -> Result<()> {
        let (g, new) = inverse[..next * self.stride()].split_at_mut(known * self.stride());
        self.mul_into(&self.mul_range(f, g, known..next)?, g, 0, new)?;
        self.k.scale(new, self.k.neg(W::ONE));
        Ok(())
    }

    /// The sums of the powers 0 to `len` − 1 of the roots, from a reversal f of degree n. They are the terms of
    /// (n·f − x·f′)/f, which is long division by a short series.
    pub(super) fn power_sums(&self, f: &[W], len: usize) -> Result<Buffer<W>> {
        let (k, stride, terms) = (self.k, self.stride(), f.len() / self.stride());
        let least_block = cutoffs::POWER_SUM_BLOCK_RATIO.saturating_mul(terms).max(cutoffs::POWER_SUM_LEAST_BLOCK);
        let block = least_block.checked_next_power_of_two().map_or(len, |round| len.min(round - terms));
        let mut inverse = k.padded(&[W::ONE], block * stride)?;
        newton_steps(1, block).1.try_for_each(|step| self.extend_inverse(f, &mut inverse, step))?;
        let (mut numerator, mut sums) = (k.copy(f)?, k.zeros(len * stride)?);
        scale_terms(k, stride, &mut numerator, &reversed(k, &integers(k, 0, terms)?)?);
        for sums in sums.chunks_mut(block * stride) {
            self.mul_into(&numerator, &inverse, 0, sums)?;
            self.mul_into(f, sums, block, &mut numerator)?;
            k.scale(&mut numerator, k.neg(W::ONE));
        }
        Ok(sums)
    }
}
