//! Progressions and inverses of many words, in vector products.

use polystair_core::Result;
use polystair_core::internal::memory::collect;

use super::Backend;
use crate::cutoffs::KEPT_INVERSES;
use crate::memory::Buffer;
use crate::multiples::{Multiple, as_words, as_words_mut};
use crate::word::Word;

impl<W: Word> Backend<W> {
    /// `len` terms of the progression `first`, `first`·`ratio`, …
    pub fn progression<M: Multiple<W>>(&self, first: M, ratio: W, len: usize) -> Result<Buffer<M>> {
        let first = as_words(&[first])[0];
        self.build(len, |start, piece: &mut [M]| {
            let piece = as_words_mut(piece);
            piece[0] = self.mul(first, self.pow(ratio, &[start as u64]));
            let (mut known, mut leap) = (1, ratio);
            while known < piece.len() {
                let (done, rest) = piece.split_at_mut(known);
                let count = known.min(rest.len());
                self.assign_scaled(&mut rest[..count], &done[..count], leap);
                (known, leap) = (2 * known, self.mul(leap, leap));
            }
        })
    }

    /// 1/1, 1/2, …, for the first few integers and up to the first that is no unit. The ring keeps them.
    pub fn first_integer_inverses(&self) -> Result<&[W]> {
        if let Some(inverses) = self.0.integer_inverses.get() {
            return Ok(inverses);
        }
        let end = self.least_non_unit_below(KEPT_INVERSES + 1).unwrap_or(KEPT_INVERSES + 1);
        let integers = collect((1..end as u64).map(|integer| self.integer(integer)))?;
        let inverses = self.inverses(&integers)?.expect("they are units").to_vec();
        Ok(self.0.integer_inverses.get_or_init(|| inverses))
    }

    /// The inverses of all words by Montgomery's trick, or `None` if one is no unit.
    pub fn inverses(&self, words: &[W]) -> Result<Option<Buffer<W>>> {
        match words {
            [] => return Ok(Some(Buffer::default())),
            [word] => return self.inverse(*word).map(|inverse| self.copy(&[inverse])).transpose(),
            _ => {}
        }
        // Pairing the two halves keeps every step a vector product.
        let (low, high) = words.split_at(words.len().div_ceil(2));
        let mut products = self.copy(low)?;
        self.mul_assign(&mut products[..high.len()], high);
        let Some(inverse_products) = self.inverses(&products)? else { return Ok(None) };
        let mut inverses = self.padded(&inverse_products, words.len())?;
        let (low_inverses, high_inverses) = inverses.split_at_mut(low.len());
        high_inverses.copy_from_slice(&low[..high.len()]);
        self.mul_assign(high_inverses, &inverse_products[..high.len()]);
        self.mul_assign(&mut low_inverses[..high.len()], high);
        Ok(Some(inverses))
    }
}
