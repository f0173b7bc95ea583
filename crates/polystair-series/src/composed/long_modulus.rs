//! A modulus of several limbs with small prime factors: one result in words for the power of each, one in the ring of
//! the rest, and the Chinese remainder theorem.

use num_bigint::BigUint;
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Word, WordRing, big_integer};

use super::recipe::CoprimeFactor;
use super::{Operation, direct, prime_powers};

/// The `len` terms of the result, from two reversals. `factors` are the powers of the small primes.
pub(super) fn compose<W: Word>(
    k: &WordRing<W>,
    factors: &[CoprimeFactor],
    operation: Operation,
    [f, g]: [&[W]; 2],
    len: usize,
) -> Result<Buffer<W>> {
    let (whole, mut result) = (big_integer(k.characteristic()), k.zeros(len)?);
    let mut rest = whole.clone();
    for factor in factors {
        let residue = |&word: &W| (k.to_integer(word) % factor.modulus).iter_u64_digits().next().unwrap_or(0);
        let (f, g) = (collect(f.iter().map(residue))?, collect(g.iter().map(residue))?);
        let part = prime_powers::compose(std::slice::from_ref(factor), k.config(), &[0], operation, [&f, &g], len)?;
        let part =
            k.build(len, |start, to| to.iter_mut().zip(&part[start..]).for_each(|(to, &x)| *to = k.integer(x)))?;
        k.add_scaled(&mut result, &part, k.idempotent(&factor.modulus.into(), &whole));
        rest /= factor.modulus;
    }
    if rest > BigUint::from(1u8) {
        let ring = k.modulo(&rest);
        let reduced = |f: &[W]| collect(f.iter().map(|&word| ring.reduce(word)));
        let part = direct::compose(&ring, operation, [&reduced(f)?, &reduced(g)?], len)?;
        k.add_scaled(&mut result, &part, k.idempotent(&rest, &whole));
    }
    Ok(result)
}
