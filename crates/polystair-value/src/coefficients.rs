//! Entry-by-entry work on vectors of reduced coefficients.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, reserve};
use polystair_core::internal::{RandomWords, check_limit};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{CoefficientArithmetic, Elements, Scalar};
use polystair_field::{Domain, Ring};

use crate::cutoffs::ZERO_STRETCH;

/// Whether a vector is added or subtracted.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[inline]
pub(crate) fn zero<K: Domain>(k: &K) -> K::Coefficient {
    k.coefficient_arithmetic().zero()
}

/// As [`memory::copy`](polystair_core::internal::memory::copy), for entries that need not be `Copy`.
pub(crate) fn copy<C: Clone>(entries: &[C]) -> Result<Vec<C>> {
    let mut vector = reserve(entries.len())?;
    vector.extend_from_slice(entries);
    Ok(vector)
}

pub(crate) fn zeros<K: Domain>(k: &K, len: usize) -> Result<Vec<K::Coefficient>> {
    padded(k, &[], len)
}

/// `entries`, then zeros up to `len`.
pub(crate) fn padded<K: Domain>(k: &K, entries: &[K::Coefficient], len: usize) -> Result<Vec<K::Coefficient>> {
    check_limit("coefficients", len, MAX_TERMS)?;
    let mut vector = reserve(len)?;
    vector.extend_from_slice(entries);
    vector.resize(len, zero(k));
    Ok(vector)
}

pub(crate) fn from_integers<K: Domain>(k: &K, integers: impl IntoIterator<Item = i64>) -> Result<Vec<K::Coefficient>> {
    let integers = integers.into_iter();
    check_limit("coefficients", integers.size_hint().0, MAX_TERMS)?;
    collect(integers.take(MAX_TERMS + 1).map(|integer| k.coefficient(integer)))
}

/// The number of non-zero entries, if it is at most `most`. The count stops there.
pub(crate) fn count_within<K: Domain>(k: &K, vector: &[K::Coefficient], most: usize) -> Option<usize> {
    let k = k.coefficient_arithmetic();
    // Whole chunks are counted without branches.
    vector.chunks(64).try_fold(0, |count, chunk| {
        Some(count + chunk.iter().filter(|entry| !k.is_zero(entry)).count()).filter(|&count| count <= most)
    })
}

pub(crate) fn reduce<K: Domain>(k: &K, vector: &mut [K::Coefficient]) {
    let k = k.coefficient_arithmetic();
    vector.iter_mut().for_each(|entry| *entry = k.reduce(std::mem::take(entry)));
}

pub(crate) fn negate<K: Domain>(k: &K, vector: &mut [K::Coefficient]) {
    let k = k.coefficient_arithmetic();
    vector.iter_mut().for_each(|entry| k.negate(entry));
}

/// The factor need not be reduced.
pub(crate) fn scale<K: Domain>(k: &K, vector: &mut [K::Coefficient], factor: K::Coefficient) {
    let k = k.coefficient_arithmetic();
    let factor = k.reduce(factor);
    for chunk in vector.chunks_mut(ZERO_STRETCH).filter(|chunk| chunk.iter().any(|entry| !k.is_zero(entry))) {
        chunk.iter_mut().for_each(|entry| *entry = k.mul(entry, &factor));
    }
}

/// `to += factor·from`, as far as both reach.
pub(crate) fn add_multiple<K: Domain>(
    k: &K,
    to: &mut [K::Coefficient],
    factor: &K::Coefficient,
    from: &[K::Coefficient],
) {
    if *factor == k.coefficient(1) {
        accumulate(k, to, Sign::Plus, from);
    } else if *factor == k.coefficient(-1) {
        accumulate(k, to, Sign::Minus, from);
    } else {
        let k = k.coefficient_arithmetic();
        to.iter_mut().zip(from).for_each(|(to, from)| k.add_product(to, factor, from));
    }
}

/// `to ±= from`, as far as both reach.
pub(crate) fn accumulate<K: Domain>(k: &K, to: &mut [K::Coefficient], sign: Sign, from: &[K::Coefficient]) {
    let (k, pairs) = (k.coefficient_arithmetic(), to.iter_mut().zip(from));
    match sign {
        Sign::Plus => pairs.for_each(|(to, from)| k.add_assign(to, from)),
        Sign::Minus => pairs.for_each(|(to, from)| k.sub_assign(to, from)),
    }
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
