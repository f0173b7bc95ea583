//! The conversions for the rings whose elements are `u64`.

use crate::codec::Codec;
use crate::isa::Token;
use crate::scalar::{BinaryScalar, Reciprocal, Scalar};
use crate::word::Integer;

/// Between `u64`, reduced or not, and words.
pub(super) struct Reduction {
    pub(super) modulus: u64,
    pub(super) token: Token,
}

impl Reduction {
    fn to_words<W: Integer>(&self, elements: &[u64], words: &mut [W]) {
        let unreduced = self.token.vectorize(
            #[inline(always)]
            || {
                words.iter_mut().zip(elements).fold(0, |unreduced: u64, (word, &element)| {
                    *word = W::from_limbs(&[element]);
                    unreduced | u64::from(element >= self.modulus).wrapping_neg()
                })
            },
        );
        if unreduced != 0 {
            let ring = Reciprocal::new(self.modulus);
            words.iter_mut().zip(elements).for_each(|(word, &element)| *word = ring.integer(element));
        }
    }
}

impl Codec<u64, u32> for Reduction {
    fn encode(&self, elements: &[u64], _coordinate: usize, words: &mut [u32]) {
        self.to_words(elements, words);
    }

    fn decode(&self, words: &[u32], _stride: usize, elements: &mut [u64]) {
        self.token.vectorize(
            #[inline(always)]
            || elements.iter_mut().zip(words).for_each(|(element, &word)| *element = word.into()),
        );
    }
}

impl Codec<u64, u64> for Reduction {
    fn encode(&self, elements: &[u64], _coordinate: usize, words: &mut [u64]) {
        self.to_words(elements, words);
    }

    fn decode(&self, words: &[u64], _stride: usize, elements: &mut [u64]) {
        elements.copy_from_slice(&words[..elements.len()]);
    }

    fn as_words<'a>(&self, elements: &'a [u64]) -> Option<&'a [u64]> {
        let unreduced = self.token.vectorize(
            #[inline(always)]
            || elements.iter().fold(0, |any: u64, &element| any | u64::from(element >= self.modulus).wrapping_neg()),
        );
        (unreduced == 0).then_some(elements)
    }

    fn as_words_mut<'a>(&self, elements: &'a mut [u64]) -> Option<&'a mut [u64]> {
        Some(elements)
    }
}

/// Between the elements of a binary field, which may have bits above the degree, and words.
pub(super) struct StrayBits {
    pub(super) field: BinaryScalar,
    pub(super) token: Token,
}

impl Codec<u64, u64> for StrayBits {
    fn encode(&self, elements: &[u64], _coordinate: usize, words: &mut [u64]) {
        let len = words.len().min(elements.len());
        match self.as_words(&elements[..len]) {
            Some(reduced) => words[..len].copy_from_slice(reduced),
            None => words.iter_mut().zip(elements).for_each(|(word, &element)| *word = self.field.reduce(element)),
        }
    }

    fn decode(&self, words: &[u64], _stride: usize, elements: &mut [u64]) {
        elements.copy_from_slice(&words[..elements.len()]);
    }

    fn as_words<'a>(&self, elements: &'a [u64]) -> Option<&'a [u64]> {
        let all_bits = || {
            self.token.vectorize(
                #[inline(always)]
                || elements.iter().fold(0, |all, &element| all | element),
            )
        };
        (self.field.degree == 64 || self.field.is_reduced(all_bits())).then_some(elements)
    }

    fn as_words_mut<'a>(&self, elements: &'a mut [u64]) -> Option<&'a mut [u64]> {
        Some(elements)
    }
}
