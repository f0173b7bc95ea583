//! Entry-by-entry work on vectors of reduced coefficients.

use num_bigint::BigUint;
use polystair_core::internal::memory::reserve;
use polystair_core::internal::{RandomWords, check_limit};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar};

/// Whether a vector is added or subtracted.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

/// Refuses rings of one type whose moduli differ.
pub(crate) fn check_same_ring<K: Ring>(left: &K, right: &K) -> Result<()> {
    check_same_modulus(left.elements().characteristic(), right.elements().characteristic())
}

fn check_same_modulus(left: &[u64], right: &[u64]) -> Result<()> {
    match (left, right) {
        _ if left.iter().eq(right) => Ok(()),
        (&[left], &[right]) => Err(Error::ModulusMismatch { left, right }),
        _ => {
            let [left, right] = [left, right].map(|limbs| format!("modulo {}", integer(limbs)).into());
            Err(Error::RingMismatch { left, right })
        }
    }
}

/// The integer with these limbs, least significant first.
pub(crate) fn integer(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

pub(crate) fn zeros<K: Ring>(k: &K, len: usize) -> Result<Vec<K::Elem>> {
    padded(k, &[], len)
}

/// `entries`, then zeros up to `len`.
pub(crate) fn padded<K: Ring>(k: &K, entries: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    check_limit("coefficients", len, MAX_TERMS)?;
    let mut vector = reserve(len)?;
    vector.extend_from_slice(entries);
    vector.resize(len, k.elements().zero());
    Ok(vector)
}

/// Uniform to within 2^−64 in each coordinate. The generator is fast, and not cryptographic.
pub(crate) fn random<K: Ring>(k: &K, len: usize, seed: u64) -> Result<Vec<K::Elem>> {
    let (mut vector, k, mut rng) = (zeros(k, len)?, k.elements(), RandomWords::new(seed));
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
    vector.iter_mut().for_each(|entry| *entry = k.mul(*entry, factor));
}

/// `to ±= from`, as far as both reach.
pub(crate) fn accumulate<K: Ring>(k: &K, to: &mut [K::Elem], sign: Sign, from: &[K::Elem]) {
    let (k, pairs) = (k.elements(), to.iter_mut().zip(from));
    match sign {
        Sign::Plus => pairs.for_each(|(to, &from)| *to = k.add(*to, from)),
        Sign::Minus => pairs.for_each(|(to, &from)| *to = k.sub(*to, from)),
    }
}

#[cfg(test)]
mod tests {
    use super::check_same_modulus;

    #[test]
    fn every_limb_of_a_modulus_counts() {
        assert_eq!(check_same_modulus(&[7, 1], &[7, 1]), Ok(()));
        assert_eq!(
            check_same_modulus(&[7, 1], &[7, 0]).unwrap_err().to_string(),
            "the left operand is modulo 18446744073709551623 and the right operand is modulo 7"
        );
    }
}
