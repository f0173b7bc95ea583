//! The transform primes: of 30 bits on every instruction set, and of 50 where IFMA gives more bits per cycle.

use std::sync::{Mutex, PoisonError};

use crate::backend::Backend;
use crate::number_theory::is_prime;
use crate::tuning::Config;
use crate::word::Word;

/// Primes of 30 bits with at least this two-adicity count as equally good.
const AMPLE_TWO_ADICITY: u32 = 23;

/// A ring that fits 32-bit lanes is its own transform prime from this two-adicity on.
const OWN_TWO_ADICITY: u32 = 16;

/// The word of a family of transform primes.
pub(super) trait Residue: Word {
    /// The primes, the best first.
    fn candidates() -> impl Iterator<Item = u64>;
    fn field(prime: u64, config: Config) -> Backend<Self>;
}

impl Residue for u32 {
    /// Those between 2^29 and 2^30, by falling two-adicity and then by falling size.
    fn candidates() -> impl Iterator<Item = u64> {
        let tiers = (1..=AMPLE_TWO_ADICITY).rev().flat_map(|twos| {
            let cofactors = (1u64 << (29 - twos)..1 << (30 - twos)).rev();
            cofactors
                .filter(move |cofactor| twos == AMPLE_TWO_ADICITY || cofactor % 2 == 1)
                .map(move |odd| odd << twos | 1)
        });
        tiers.filter(|&candidate| is_prime(candidate))
    }

    fn field(prime: u64, config: Config) -> Backend<u32> {
        Backend::narrow(prime as u32, config)
    }
}

impl Residue for u64 {
    /// Those below 2^50 with two-adicity 32 or more, by falling size.
    fn candidates() -> impl Iterator<Item = u64> {
        (1..1 << 18).rev().map(|cofactor| cofactor << 32 | 1).filter(|&candidate| is_prime(candidate))
    }

    fn field(prime: u64, config: Config) -> Backend<u64> {
        Backend::one_limb(prime, config)
    }
}

/// The primes that a ring has used so far. Its lifts share them, and so their tables.
#[derive(Default)]
pub(super) struct Primes<P>(Mutex<Vec<Backend<P>>>);

impl<P: Residue> Primes<P> {
    /// Primes whose product exceeds a sum of `terms` products in the ring by a margin of 1/32.
    pub(super) fn enough_for<W: Word>(&self, ring: &Backend<W>, terms: usize) -> Vec<Backend<P>> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let own = ring.small_characteristic().filter(|&prime| prime < 1 << 30 || size_of::<W>() == 4);
        if let Some(prime) = own.filter(|_| ring.two_adicity() >= OWN_TWO_ADICITY) {
            if known.is_empty() {
                known.push(P::field(prime, ring.config()));
            }
            return known.clone();
        }
        let limbs = ring.characteristic();
        let top = limbs.iter().rev().take(2).fold(0.0, |top, &limb| top * 2f64.powi(64) + limb as f64);
        let ring_bits = top.log2() + 64.0 * limbs.len().saturating_sub(2) as f64;
        let mut missing = 2.0 * ring_bits + (terms as f64).log2() + 0.05;
        let (mut count, mut fresh) = (0, P::candidates().skip(known.len()));
        while missing > 0.0 {
            if count == known.len() {
                known.push(P::field(fresh.next().expect("there are thousands"), ring.config()));
            }
            missing -= (known[count].characteristic()[0] as f64).log2();
            count += 1;
        }
        known[..count].to_vec()
    }
}
