//! Integers as limbs of 64 bits, least significant first. On a 32-bit target, dashu's own words are half as long.

use std::mem::{forget, replace};
use std::ops::Deref;

use dashu_int::{DoubleWord, IBig, Sign, Word};

/// A word of dashu.
pub(crate) trait PartOfLimb: Sized + 'static {
    type Limbs<'a>: Deref<Target = [u64]>;
    type Words<'a>: Deref<Target = [Self]>;

    fn limbs(words: &[Self]) -> Self::Limbs<'_>;
    fn words(limbs: &[u64]) -> Self::Words<'_>;
}

impl PartOfLimb for u64 {
    type Limbs<'a> = &'a [u64];
    type Words<'a> = &'a [u64];

    #[inline]
    fn limbs(words: &[u64]) -> &[u64] {
        words
    }

    #[inline]
    fn words(limbs: &[u64]) -> &[u64] {
        limbs
    }
}

impl PartOfLimb for u32 {
    type Limbs<'a> = Vec<u64>;
    type Words<'a> = Vec<u32>;

    fn limbs(words: &[u32]) -> Vec<u64> {
        words.chunks(2).map(|pair| pair.iter().rev().fold(0, |high, &word| high << 32 | u64::from(word))).collect()
    }

    fn words(limbs: &[u64]) -> Vec<u32> {
        limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

/// Whether an integer is negative, and the limbs of its size without zeros on top.
#[inline]
pub(crate) fn signed_limbs(integer: &IBig) -> (bool, <Word as PartOfLimb>::Limbs<'_>) {
    let (sign, words) = integer.as_sign_words();
    (sign == Sign::Negative, Word::limbs(words))
}

/// Undoes [`signed_limbs`]. There may be zeros on top.
#[inline]
pub(crate) fn from_signed_limbs(is_negative: bool, limbs: &[u64]) -> IBig {
    let mut integer = IBig::ZERO;
    overwrite_zero(&mut integer, is_negative, limbs);
    integer
}

/// As [`from_signed_limbs`], in the place of a zero.
///
/// A zero owns no memory. An assignment would drop it all the same, and meanwhile keep the new integer on the stack, whose
/// copy then has to wait for its stores. That takes longer than all the rest.
#[inline(always)]
pub(crate) fn overwrite_zero(zero: &mut IBig, is_negative: bool, limbs: &[u64]) {
    let (sign, words) = (if is_negative { Sign::Negative } else { Sign::Positive }, Word::words(limbs));
    let word = |index: usize| DoubleWord::from(words.get(index).copied().unwrap_or(0));
    // Dashu keeps two words without an allocation, but makes one for any slice.
    match words.iter().skip(2).rposition(|&word| word != 0) {
        None => forget(replace(zero, IBig::from_parts_const(sign, word(1) << Word::BITS | word(0)))),
        Some(top) => forget(replace(zero, IBig::from_sign_words(sign, &words[..top + 3]))),
    }
}

/// The number of bits of the size of an integer.
#[inline]
pub(crate) fn bits(integer: &IBig) -> u64 {
    let limbs = signed_limbs(integer).1;
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// log₂ of the size of an integer, which is −∞ for 0. Its error is that of a few roundings.
pub(crate) fn log_size(integer: &IBig) -> f64 {
    match *signed_limbs(integer).1 {
        [] => f64::NEG_INFINITY,
        [limb] => (limb as f64).log2(),
        [ref rest @ .., next, top] => (top as f64 * 2f64.powi(64) + next as f64).log2() + 64.0 * rest.len() as f64,
    }
}

#[cfg(test)]
mod tests {
    use super::PartOfLimb;

    #[test]
    fn half_words_pair_up() {
        assert_eq!(u32::limbs(&[1, 2, 3]), [2 << 32 | 1, 3]);
        assert_eq!(u32::words(&[2 << 32 | 1, 3]), [1, 2, 3, 0]);
    }
}
