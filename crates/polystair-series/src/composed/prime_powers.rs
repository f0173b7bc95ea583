//! A characteristic with small prime factors: one result for the power of each, one for the rest, and the Chinese
//! remainder theorem.

use polystair_core::internal::{check_limit, reserve};
use polystair_core::{Error, Result};
use polystair_field::Zmod;
use polystair_field::internal::{Config, Elements, Internals, with_engine};

use super::extension::stride;
use super::p_adic::{MAX_WORDS, PAdic};
use super::{Operation, direct};

/// A factor of the characteristic that is coprime to its cofactor.
struct Factor {
    modulus: u64,
    /// Its prime, if that is small.
    prime: Option<usize>,
    /// The ring to compute in, whose modulus is a multiple.
    ring: Zmod,
}

fn factors(mut rest: u64, config: Config, degree: usize) -> Result<Vec<Factor>> {
    let mut factors = Vec::new();
    while rest > 1 {
        let ring = Zmod::with_config(rest, config)?;
        let least = with_engine!(Zmod, ring.engine(), |engine| engine.ring().least_non_unit_below(degree + 1));
        let Some(prime) = least else {
            factors.push(Factor { modulus: rest, prime: None, ring });
            break;
        };
        let mut modulus = 1;
        while rest.is_multiple_of(prime as u64) {
            (rest, modulus) = (rest / prime as u64, modulus * prime as u64);
        }
        let lifted = modulus
            .checked_mul(prime.pow(degree.ilog(prime)) as u64)
            .ok_or(Error::TooLarge { what: "bits in the p-adic lift of the modulus", limit: 64 })?;
        factors.push(Factor { modulus, prime: Some(prime), ring: Zmod::with_config(lifted, config)? });
    }
    Ok(factors)
}

/// The `len` terms of the result from two reversals, all laid out as in the [`Extension`](super::extension::Extension)
/// by `top` of the integers modulo `characteristic`.
#[inline] // Only a crate that calls it then compiles the algorithms behind it.
pub(super) fn compose(
    characteristic: u64,
    config: Config,
    top: &[u64],
    operation: Operation,
    [f, g]: [&[u64]; 2],
    len: usize,
) -> Result<Vec<u64>> {
    let stride = stride(top.len());
    // The bound on a sum in the binomial product is about the square of this, and has to fit.
    let limit = MAX_WORDS.min(usize::MAX.isqrt() / 2);
    check_limit("words in a composed sum or product in small characteristic", len.saturating_mul(stride), limit)?;
    let (factors, whole) = (factors(characteristic, config, len - 1)?, Zmod::with_config(characteristic, config)?);
    let (whole, mut result) = (whole.elements(), reserve(len * stride)?);
    result.resize(len * stride, 0);
    for Factor { modulus, prime, ring } in factors {
        let residues = with_engine!(Zmod, ring.engine(), |engine| match prime {
            Some(prime) => {
                let mut terms = PAdic::new(engine, top, prime, len)?.compose(operation, [f, g])?;
                terms.reverse();
                terms.chunks_exact_mut(stride).for_each(<[u64]>::reverse);
                terms
            }
            None => {
                let inputs = [&*engine.encode(f)?, &engine.encode(g)?];
                engine.decode(&direct::compose(engine.ring(), operation, inputs, len)?)?
            }
        });
        // 1 modulo this factor, and 0 modulo the others.
        let (ring, cofactor) = (ring.elements(), characteristic / modulus);
        let inverse = ring.inverse(ring.integer(cofactor)).expect("the factors are coprime");
        let idempotent = whole.mul(whole.integer(inverse), cofactor);
        for (sum, residue) in result.iter_mut().zip(residues) {
            *sum = whole.add(*sum, whole.mul(whole.integer(residue), idempotent));
        }
    }
    Ok(result)
}
