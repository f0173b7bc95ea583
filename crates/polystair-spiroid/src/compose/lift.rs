//! Between the words of a prime ring and the integers.

use num_bigint::{BigInt, BigUint};
use polystair_core::Result;
use polystair_field::internal::{Buffer, DIGIT_BITS, Word, WordRing};

pub(super) fn characteristic<W: Word>(k: &WordRing<W>) -> BigInt {
    let bytes: Vec<u8> = k.characteristic().iter().flat_map(|limb| limb.to_le_bytes()).collect();
    BigUint::from_bytes_le(&bytes).into()
}

/// The lifts of least magnitude.
pub(super) fn to_integers<W: Word>(k: &WordRing<W>, words: &[W]) -> Vec<BigInt> {
    let modulus = characteristic(k);
    let (half, mut digits) = (&modulus / 2, vec![0; (modulus.bits() as usize).div_ceil(DIGIT_BITS)]);
    let lift = |&word: &W| {
        k.digits(&[word], &mut digits);
        let integer = digits.iter().rfold(BigInt::ZERO, |sum, &digit| (sum << DIGIT_BITS) + digit);
        if integer > half { integer - &modulus } else { integer }
    };
    words.iter().map(lift).collect()
}

pub(super) fn to_words<W: Word>(k: &WordRing<W>, integers: &[BigInt]) -> Result<Buffer<W>> {
    let (modulus, radix) = (characteristic(k), k.add(k.integer(u64::MAX), W::ONE));
    let image = |integer: &BigInt| {
        let positive = integer % &modulus + &modulus;
        positive.iter_u64_digits().rev().fold(W::ZERO, |sum, limb| k.add(k.mul(sum, radix), k.integer(limb)))
    };
    Buffer::build(integers.len(), |start, words| {
        words.iter_mut().zip(&integers[start..]).for_each(|(word, integer)| *word = image(integer));
    })
}
