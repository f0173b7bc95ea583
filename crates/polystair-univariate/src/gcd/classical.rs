//! Euclid's algorithm, one leading term at a time and without inversions.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::Matrix;
use crate::division::check_divisor;
use crate::words::{trim, trimmed};

/// A remainder u·a + v·b.
struct Row<W> {
    remainder: Buffer<W>,
    /// The coefficients of u and v, taking turns.
    cofactors: Buffer<W>,
    /// The cofactors are zero from here on.
    live: usize,
}

impl<W: Word> Row<W> {
    fn new(k: &WordRing<W>, remainder: &[W], cofactors: [W; 2], budget: usize) -> Result<Self> {
        Ok(Self { remainder: k.copy(remainder)?, cofactors: k.padded(&cofactors, 2 * budget + 2)?, live: 2 })
    }

    /// Cancels the leading term against that of a row that is no longer. This scales the row by a unit.
    fn eliminate(&mut self, k: &WordRing<W>, pivot: &Self) {
        let (top, pivot_top) = (self.remainder.len() - 1, pivot.remainder.len() - 1);
        let (own_factor, pivot_factor) = (pivot.remainder[pivot_top], k.neg(self.remainder[top]));
        let shift = top - pivot_top;
        k.scale(&mut self.remainder[..top], own_factor);
        k.add_scaled(&mut self.remainder[shift..top], &pivot.remainder[..pivot_top], pivot_factor);
        self.remainder.truncate(trimmed(&self.remainder[..top]).len());
        k.scale(&mut self.cofactors[..self.live], own_factor);
        k.add_scaled(&mut self.cofactors[2 * shift..][..pivot.live], &pivot.cofactors[..pivot.live], pivot_factor);
        self.live = self.live.max(2 * shift + pivot.live);
    }

    fn into_entries(self, k: &WordRing<W>) -> Result<[Buffer<W>; 2]> {
        let entry = |side: usize| {
            let pairs = self.cofactors[..self.live].as_chunks::<2>().0;
            let take =
                |start: usize, to: &mut [W]| to.iter_mut().zip(&pairs[start..]).for_each(|(to, pair)| *to = pair[side]);
            k.build(pairs.len(), take).map(trim)
        };
        Ok([entry(0)?, entry(1)?])
    }
}

/// As [`half_gcd`](super::half_gcd), in quadratic time.
pub(super) fn euclid<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], budget: usize) -> Result<Matrix<W>> {
    let (mut upper, mut lower) =
        (Row::new(k, a, [W::ONE, W::ZERO], budget)?, Row::new(k, b, [W::ZERO, W::ONE], budget)?);
    while !lower.remainder.is_empty() && a.len() - lower.remainder.len() <= budget {
        if !k.is_field() {
            check_divisor(k, &lower.remainder)?;
        }
        while upper.remainder.len() >= lower.remainder.len() {
            upper.eliminate(k, &lower);
        }
        (upper, lower) = (lower, upper);
    }
    Ok(Matrix { spent: a.len() - upper.remainder.len(), rows: [upper.into_entries(k)?, lower.into_entries(k)?] })
}
