//! The dispatcher of composed sums and products. It goes by the integers up to the degree that are no units.

use num_bigint::BigUint;
use polystair_core::internal::check_limit;
use polystair_core::{Error, Result};
use polystair_field::Zmod;
use polystair_field::internal::{Internals, Word, WordRing, big_integer, with_engine};

use super::extension::stride;
use super::p_adic::MAX_WORDS;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum ComposedRecipe {
    /// All are units, so the ring itself will do.
    Direct,
    /// One result modulo each of these factors of the characteristic.
    ByFactors(Vec<CoprimeFactor>),
    /// For a characteristic of several limbs: one modulo each of these powers of primes, and one modulo the rest.
    BySmallFactors(Vec<CoprimeFactor>),
}

/// A factor of the characteristic that is coprime to its cofactor.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct CoprimeFactor {
    pub(super) modulus: u64,
    /// The prime of which it is a power, or `None` if all its primes exceed the degree.
    pub(super) prime: Option<usize>,
    /// The multiple of it to compute modulo.
    pub(super) working_modulus: u64,
}

impl ComposedRecipe {
    /// For a result of `len` terms, over a ring whose elements have this many coordinates.
    pub(super) fn choose<W: Word>(k: &WordRing<W>, coordinates: usize, len: usize) -> Result<Self> {
        if k.least_non_unit_below(len).is_none() {
            return Ok(Self::Direct);
        }
        let words = len.saturating_mul(stride(coordinates));
        check_limit("words in a composed sum or product in small characteristic", words, MAX_WORDS)?;
        match k.small_characteristic() {
            Some(characteristic) => coprime_factors(characteristic, len - 1).map(Self::ByFactors),
            None => small_factors(big_integer(k.characteristic()), len - 1).map(Self::BySmallFactors),
        }
    }
}

#[inline] // Only a crate that calls it then compiles the rings behind it.
fn coprime_factors(mut rest: u64, degree: usize) -> Result<Vec<CoprimeFactor>> {
    let mut factors = Vec::new();
    while rest > 1 {
        let ring = Zmod::new(rest)?;
        let least = with_engine!(Zmod, ring.engine(), |engine| engine.ring().least_non_unit_below(degree + 1));
        let Some(prime) = least else {
            factors.push(CoprimeFactor { modulus: rest, prime: None, working_modulus: rest });
            break;
        };
        let mut modulus = 1;
        while rest.is_multiple_of(prime as u64) {
            (rest, modulus) = (rest / prime as u64, modulus * prime as u64);
        }
        factors.push(CoprimeFactor::power_of(prime, Some(modulus), degree)?);
    }
    Ok(factors)
}

/// The powers of the primes up to the degree.
fn small_factors(mut rest: BigUint, degree: usize) -> Result<Vec<CoprimeFactor>> {
    let mut factors = Vec::new();
    // A composite number never divides, since its primes are gone by then.
    for prime in 2..=degree {
        let mut modulus = Some(1u64);
        while &rest % prime == BigUint::ZERO {
            (rest, modulus) = (rest / prime, modulus.and_then(|modulus| modulus.checked_mul(prime as u64)));
        }
        if modulus != Some(1) {
            factors.push(CoprimeFactor::power_of(prime, modulus, degree)?);
        }
    }
    Ok(factors)
}

impl CoprimeFactor {
    /// `modulus` is `None` if it does not fit a word.
    fn power_of(prime: usize, modulus: Option<u64>, degree: usize) -> Result<Self> {
        let lifted = modulus.and_then(|modulus| modulus.checked_mul(prime.pow(degree.ilog(prime)) as u64));
        let (modulus, working_modulus) =
            modulus.zip(lifted).ok_or(Error::TooLarge { what: "bits in the p-adic lift of the modulus", limit: 64 })?;
        Ok(Self { modulus, prime: Some(prime), working_modulus })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_rings::ring;

    #[test]
    fn only_primes_up_to_the_degree_are_lifted() {
        assert_eq!(ComposedRecipe::choose(&ring(101), 1, 101), Ok(ComposedRecipe::Direct));
        let factors = vec![
            CoprimeFactor { modulus: 9, prime: Some(3), working_modulus: 9 * 81 },
            CoprimeFactor { modulus: 101, prime: None, working_modulus: 101 },
        ];
        assert_eq!(ComposedRecipe::choose(&ring(909), 1, 101), Ok(ComposedRecipe::ByFactors(factors)));
    }

    #[test]
    fn the_limit_is_the_same_on_every_target() {
        let is_taken = |coordinates, len| ComposedRecipe::choose(&ring(3), coordinates, len).is_ok();
        assert!(is_taken(1, 1 << 29) && is_taken(2, (1 << 29) / 3));
        assert!(!is_taken(1, (1 << 29) + 1) && !is_taken(2, (1 << 29) / 3 + 1) && !is_taken(12, 1 << 30));
    }
}
