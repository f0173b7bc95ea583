//! The vector conversions on the model of the registers, so that any machine tests their logic.

use std::sync::Arc;

use ark_ff::Field;

use super::bits50::{Crt50, MOST_PRIMES};
use super::one_limb::{self, OneLimbCrt};
use super::primes::PrimeField;
use super::systems::Systems;
use crate::backend::Backend;
use crate::config::Config;
use crate::memory::{Planes, PlanesMut};
use crate::simd::Model;
use crate::word::Word;
use crate::word::{InLimbs, Integer};
use crate::word_ring::WordRing;

/// Recovers ±`terms`·x², for the x that make the largest and the smallest integers.
fn check_systems<W: Word, P: PrimeField>(k: &Backend<W>, systems: &Systems<W, P>, most_log_terms: u32) {
    let words: Vec<W> = [k.neg(W::ONE), W::ZERO, W::ONE].into_iter().cycle().take(19).collect();
    for (log_terms, is_negative) in (0..=most_log_terms).step_by(3).flat_map(|log| [(log, false), (log, true)]) {
        let bits = 2.0 * k.log_characteristic() + f64::from(log_terms + u32::from(is_negative));
        let (system, len) = (systems.covering(k, bits).unwrap(), words.len());
        let mut residues = vec![P::ZERO; system.primes.len() * len];
        system.crt.split(&words, PlanesMut::new(&mut residues, len, system.primes.len(), len)).unwrap();
        for (prime, plane) in system.primes.iter().zip(residues.chunks_mut(len)) {
            for x in plane {
                let sum = prime.mul(prime.mul(*x, *x), prime.integer(1 << log_terms));
                *x = if is_negative { prime.neg(sum) } else { sum };
            }
        }
        let mut found = vec![W::ZERO; len];
        system.crt.join(Planes::new(&residues, len, len), &system.cofactor_inverses, is_negative, &mut found).unwrap();
        for (&x, found) in words.iter().zip(found) {
            let sum = k.mul(k.mul(x, x), k.integer(1 << log_terms));
            assert_eq!(found, if is_negative { k.neg(sum) } else { sum }, "2^{log_terms} terms in {k:?}");
        }
    }
}

fn check<W: InLimbs<N>, const N: usize, const L: usize>(k: &Backend<W>) {
    let systems = Systems::new(MOST_PRIMES, |k, primes| Box::new(Crt50::<_, N, L>::new(Model::<16, 8>, k, primes)));
    check_systems(k, &systems, 60);
}

#[test]
fn primes_of_30_bits_recover_the_extremes_of_one_limb() {
    for modulus in [2, 1 << 31, (1 << 61) - 1, u64::MAX - 1, u64::MAX] {
        let systems =
            Systems::new(one_limb::MOST_PRIMES, |k, primes| Box::new(OneLimbCrt::new(Model::<8, 4>, k, primes)));
        check_systems(&Backend::one_limb(modulus, Config::default(), Arc::default()), &systems, 45);
    }
}

#[test]
fn primes_of_50_bits_recover_the_extremes() {
    let config = Config::default();
    for modulus in [(1 << 31) + 1, (1 << 61) - 1, u64::MAX] {
        check::<_, 1, 2>(&Backend::one_limb(modulus, config, Arc::default()));
    }
    for modulus in [Integer::from_limbs(ark_bls12_381::Fr::characteristic()), [u64::MAX; 4]] {
        check::<_, 4, 5>(&WordRing::four_limbs(modulus, false, config));
    }
    for modulus in [Integer::from_limbs(ark_bls12_381::Fq::characteristic()), [u64::MAX; 6]] {
        check::<_, 6, 8>(&WordRing::six_limbs(modulus, false, config));
    }
}
