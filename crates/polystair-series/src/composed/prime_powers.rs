//! A characteristic with small prime factors: one result for the power of each, one for the rest, and the Chinese
//! remainder theorem.

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_field::Zmod;
use polystair_field::internal::{Config, Internals, Scalar, with_engine};

use super::extension::stride;
use super::p_adic::PAdic;
use super::recipe::CoprimeFactor;
use super::{Operation, direct};

/// The `len` terms of the result from two reversals, all laid out as in the [`Extension`](super::extension::Extension)
/// by `top` of the integers modulo the product of the factors.
#[inline] // Only a crate that calls it then compiles the algorithms behind it.
pub(super) fn compose(
    factors: &[CoprimeFactor],
    config: Config,
    top: &[u64],
    operation: Operation,
    [f, g]: [&[u64]; 2],
    len: usize,
) -> Result<Vec<u64>> {
    let (characteristic, stride) = (factors.iter().map(|factor| factor.modulus).product(), stride(top.len()));
    let whole = Zmod::with_config(characteristic, config)?;
    let (whole, mut result) = (whole.elements(), filled(len * stride, 0)?);
    for &CoprimeFactor { modulus, prime, working_modulus } in factors {
        let ring = Zmod::with_config(working_modulus, config)?;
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
