//! Entry-by-entry work on vectors of reduced coefficients.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, reserve};
use polystair_core::internal::{RandomWords, check_limit};
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar};

use crate::cutoffs::ZERO_STRETCH;

/// Whether a vector is added or subtracted.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

pub(crate) fn zeros<K: Ring>(k: &K, len: usize) -> Result<Vec<K::Elem>> {
    padded(k, &[], len)
}

/// `entries`, then zeros up to `len`.
pub(crate) fn padded<K: Ring>(k: &K, entries: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    check_limit("coefficients", len, MAX_TERMS)?;
    let mut vector = reserve(len)?;
    vector.extend_from_slice(entries);
    vector.resize(len, k.zero());
    Ok(vector)
}

pub(crate) fn from_integers<K: Ring>(k: &K, integers: impl IntoIterator<Item = i64>) -> Result<Vec<K::Elem>> {
    let integers = integers.into_iter();
    check_limit("coefficients", integers.size_hint().0, MAX_TERMS)?;
    collect(integers.take(MAX_TERMS + 1).map(|integer| k.integer(integer)))
}

/// The number of non-zero entries, if it is at most `most`. The count stops there.
pub(crate) fn count_within<K: Ring>(k: &K, vector: &[K::Elem], most: usize) -> Option<usize> {
    let zero = k.zero();
    // Whole chunks are counted without branches.
    vector.chunks(64).try_fold(0, |count, chunk| {
        Some(count + chunk.iter().filter(|&&entry| entry != zero).count()).filter(|&count| count <= most)
    })
}

/// Uniform to within 2^−64 in each coordinate. The generator is fast, and not cryptographic.
pub(crate) fn random<K: Ring>(k: &K, len: usize, seed: u64) -> Result<Vec<K::Elem>> {
    let (mut vector, k, mut rng) = (zeros(k, len)?, k.elements(), RandomWords::new(seed));
    if k.binary_modulus().is_some() {
        vector.fill_with(|| k.low_bits(rng.word()));
        return Ok(vector);
    }
    let radix = k.pow(k.integer(2), &[64]);
    for basis in (0..k.degree()).map(|index| k.basis(index)) {
        for entry in &mut vector {
            let words = (0..=k.characteristic().len()).map(|_| k.integer(rng.word()));
            let coordinate = words.fold(k.zero(), |high, word| k.add(k.mul(high, radix), word));
            *entry = k.add(*entry, k.mul(basis, coordinate));
        }
    }
    Ok(vector)
}

pub(crate) fn reduce<K: Ring>(k: &K, vector: &mut [K::Elem]) {
    let k = k.elements();
    vector.iter_mut().for_each(|entry| *entry = k.reduce(*entry));
}

pub(crate) fn negate<K: Ring>(k: &K, vector: &mut [K::Elem]) {
    let k = k.elements();
    vector.iter_mut().for_each(|entry| *entry = k.sub(k.zero(), *entry));
}

/// The factor need not be reduced.
pub(crate) fn scale<K: Ring>(k: &K, vector: &mut [K::Elem], factor: K::Elem) {
    let k = k.elements();
    let factor = k.reduce(factor);
    for chunk in vector.chunks_mut(ZERO_STRETCH).filter(|chunk| chunk.iter().any(|&entry| entry != k.zero())) {
        chunk.iter_mut().for_each(|entry| *entry = k.mul(*entry, factor));
    }
}

/// `to += factor·from`, as far as both reach.
pub(crate) fn add_multiple<K: Ring>(k: &K, to: &mut [K::Elem], factor: K::Elem, from: &[K::Elem]) {
    if factor == k.one() {
        accumulate(k, to, Sign::Plus, from);
    } else if factor == k.neg(k.one()) {
        accumulate(k, to, Sign::Minus, from);
    } else {
        let k = k.elements();
        to.iter_mut().zip(from).for_each(|(to, &from)| *to = k.add(*to, k.mul(factor, from)));
    }
}

/// `to ±= from`, as far as both reach.
pub(crate) fn accumulate<K: Ring>(k: &K, to: &mut [K::Elem], sign: Sign, from: &[K::Elem]) {
    let (k, pairs) = (k.elements(), to.iter_mut().zip(from));
    match sign {
        Sign::Plus => pairs.for_each(|(to, &from)| *to = k.add(*to, from)),
        Sign::Minus => pairs.for_each(|(to, &from)| *to = k.sub(*to, from)),
    }
}
