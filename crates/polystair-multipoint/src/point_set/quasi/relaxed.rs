//! A semi-relaxed product (van der Hoeven): one factor is known, and the other comes a coefficient at a time.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_univariate::internal::mul_range;

use crate::cutoffs::Cutoffs;

/// Costs O(M(n) log n) for n positions.
pub(super) struct Relaxed<'a, W> {
    k: &'a WordRing<W>,
    known: &'a [W],
    online: Buffer<W>,
    product: Buffer<W>,
    /// The start of the current block, to which all earlier blocks have contributed.
    boundary: usize,
}

impl<'a, W: Word> Relaxed<'a, W> {
    pub(super) fn new(k: &'a WordRing<W>, known: &'a [W], len: usize) -> Result<Self> {
        Ok(Self { k, known, online: Buffer::zeros(len)?, product: Buffer::zeros(len)?, boundary: 0 })
    }

    /// What the coefficients before a position contribute to the product there. Positions must not go back, and those
    /// that were never [set](Self::set) are zero.
    pub(super) fn advance(&mut self, position: usize) -> Result<W> {
        let block = Cutoffs::of(self.k).point_set.relaxed_block;
        while self.boundary + block <= position {
            self.boundary += block;
            // The left half of an aligned range contributes to its right half, as far as the known factor reaches.
            let half = (1 << self.boundary.trailing_zeros()).min(self.known.len().next_power_of_two());
            let left = &self.online[self.boundary - half..self.boundary];
            if let Some(first) = left.iter().position(|&word| word != W::ZERO) {
                let (left, right) = (&left[first..], &mut self.product[self.boundary..]);
                let share = mul_range(self.k, left, self.known, left.len()..left.len() + half.min(right.len()))?;
                self.k.add_assign(&mut right[..share.len()], &share);
            }
        }
        Ok(self.product[position])
    }

    /// Gives the coefficient at the position last advanced to.
    pub(super) fn set(&mut self, position: usize, coefficient: W) {
        self.online[position] = coefficient;
        let end = (self.boundary + Cutoffs::of(self.k).point_set.relaxed_block)
            .min(self.product.len())
            .min(position + self.known.len());
        self.k.add_scaled(&mut self.product[position..end], &self.known[..end - position], coefficient);
    }
}
