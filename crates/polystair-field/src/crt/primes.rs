//! The transform primes: of 30 bits on every instruction set, and of 50 where IFMA gives more bits per cycle.

use crate::backend::Backend;
use crate::cutoffs::AMPLE_TWO_ADICITY;
use crate::number_theory::is_prime;
use crate::word::Word;

/// The word of a list of transform primes.
pub(super) trait PrimeWord: Word {
    /// The numbers among which the primes are, the best first.
    fn candidates() -> impl Iterator<Item = u64>;
    /// The field of a prime, which shares the ring's workspace.
    fn field<W: Word>(prime: u64, ring: &Backend<W>) -> Backend<Self>;

    /// The first prime, or the one after `previous`.
    fn prime_after(previous: Option<u64>) -> Option<u64> {
        let mut candidates = Self::candidates();
        if let Some(previous) = previous {
            candidates.find(|&candidate| candidate == previous);
        }
        candidates.find(|&candidate| is_prime(candidate))
    }
}

impl PrimeWord for u32 {
    /// Those between 2^29 and 2^30, by falling two-adicity and then by falling size.
    fn candidates() -> impl Iterator<Item = u64> {
        (1..=AMPLE_TWO_ADICITY).rev().flat_map(|twos| {
            let cofactors = (1u64 << (29 - twos)..1 << (30 - twos)).rev();
            cofactors
                .filter(move |cofactor| twos == AMPLE_TWO_ADICITY || cofactor % 2 == 1)
                .map(move |odd| odd << twos | 1)
        })
    }

    fn field<W: Word>(prime: u64, ring: &Backend<W>) -> Backend<u32> {
        Backend::narrow(prime, ring.config(), ring.workspace().clone())
    }
}

impl PrimeWord for u64 {
    /// Those below 2^50 with two-adicity 32 or more, by falling size.
    fn candidates() -> impl Iterator<Item = u64> {
        (1..1 << 18).rev().map(|cofactor| cofactor << 32 | 1)
    }

    fn field<W: Word>(prime: u64, ring: &Backend<W>) -> Backend<u64> {
        Backend::one_limb(prime, ring.config(), ring.workspace().clone())
    }
}
