//! The transform primes: of 30 bits on every instruction set, and of 50 where IFMA gives more bits per cycle.
//!
//! Each list has all primes of its number of bits, by falling two-adicity and then by falling size.

use crate::backend::Backend;
use crate::cutoffs::AMPLE_TWO_ADICITY;
use crate::number_theory::is_prime;
use crate::ring::{AnyEngine, Engine, Internals, Zmod};
use crate::word::Word;

/// The word of a list of transform primes.
pub trait PrimeWord: Word + Into<u64> {
    /// The number of bits of each prime.
    const PRIME_BITS: u32;
    /// Any higher two-adicity counts as this one.
    const TWO_ADICITY: u32;

    /// The word with the low bits of a limb.
    fn from_limb(limb: u64) -> Self;
    /// The engine of a prime of this list.
    fn engine(prime: &Zmod) -> &Engine<u64, Self>;
}

/// How a lift gets the field of a prime.
pub(super) trait PrimeField: PrimeWord {
    /// The field shares the ring's workspace.
    fn field<W: Word>(prime: u64, ring: &Backend<W>) -> Backend<Self>;
}

/// The first prime of a list, or the one after `previous`. The shorter list has 26 million.
pub(crate) fn prime_after<P: PrimeWord>(previous: Option<u64>) -> u64 {
    let first_of = |twos: u32| (1 << P::PRIME_BITS) - (1 << twos) + 1;
    let next = |&candidate: &u64| {
        let twos = (candidate - 1).trailing_zeros().min(P::TWO_ADICITY);
        let below = candidate - (1 << (twos + u32::from(twos < P::TWO_ADICITY)));
        Some(if below >> (P::PRIME_BITS - 1) == 1 { below } else { first_of(twos - 1) })
    };
    let first = previous.as_ref().map_or(Some(first_of(P::TWO_ADICITY)), next);
    std::iter::successors(first, next).find(|&candidate| is_prime(candidate)).expect("the candidates do not end")
}

macro_rules! prime_word {
    ($word:ty, $bits:literal, $two_adicity:expr, $variant:ident, $backend:ident) => {
        impl PrimeWord for $word {
            const PRIME_BITS: u32 = $bits;
            const TWO_ADICITY: u32 = $two_adicity;

            #[inline(always)]
            fn from_limb(limb: u64) -> Self {
                limb as Self
            }

            fn engine(prime: &Zmod) -> &Engine<u64, Self> {
                let AnyEngine::$variant(engine) = prime.engine() else { unreachable!("the prime has another word") };
                engine
            }
        }

        impl PrimeField for $word {
            fn field<W: Word>(prime: u64, ring: &Backend<W>) -> Backend<Self> {
                Backend::$backend(prime, ring.config(), ring.workspace().clone())
            }
        }
    };
}
prime_word!(u32, 30, AMPLE_TWO_ADICITY, Bits32, narrow);
prime_word!(u64, 50, 32, Bits64, one_limb);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_list_has_each_prime_once_and_the_best_first() {
        let list =
            std::iter::successors(Some(prime_after::<u32>(None)), |&prime| Some(prime_after::<u32>(Some(prime))));
        let mut expected: Vec<u64> = (1 << 13..1 << 14).map(|c| c << 16 | 1).filter(|&n| is_prime(n)).collect();
        expected.sort_by_key(|&prime| ((prime - 1).trailing_zeros().min(AMPLE_TWO_ADICITY), prime));
        assert!(list.take(expected.len()).eq(expected.into_iter().rev()));
    }
}
