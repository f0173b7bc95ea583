//! Odd moduli and their residues modulo primes of 50 bits, on IFMA. A limb is then a digit, and a residue fits a limb,
//! so each way is one pass. The way back is the explicit Chinese remainder theorem, as for the shorter primes.

use super::Crt;
use super::integer::{cofactor_inverses, cofactor_weights};
use crate::backend::Backend;
use crate::scalar::Scalar;
use crate::simd::Ifma;
use crate::vector::{Arithmetic, Bits52, Limbs, Wide};
use crate::word::{Integer, Stored};

/// The bits after the point in Σ y_i/p_i.
const FRACTION_BITS: u32 = 20;
/// Above the rounding error of that sum, and below the margin that the primes leave.
const FLOOR_GUARD: u64 = 1 << (FRACTION_BITS - 6);
/// More primes than any product of 384-bit elements takes.
const MOST_PRIMES: usize = 18;

/// The constants of one prime p.
struct Prime<S, const L: usize> {
    field: Wide<S>,
    /// The weights of the limbs of a word.
    limb_weights: [u64; L],
    /// (M/p)^−1 mod p.
    cofactor_inverse: u64,
    /// The weight of M/p in the ring.
    cofactor: [u64; L],
    /// 2^(52 + FRACTION_BITS) / p.
    reciprocal: u64,
}

pub(super) struct WideCrt<S, const N: usize, const L: usize> {
    simd: S,
    ring: Limbs<Bits52<S>, N, L>,
    backends: Vec<Backend<u64>>,
    primes: Vec<Prime<S, L>>,
    /// The weight of −M.
    negated_product: [u64; L],
    groups: [Vec<(usize, usize)>; 1],
}

impl<S: Ifma, const N: usize, const L: usize> WideCrt<S, N, L> {
    pub(super) fn new<W: Stored<N>>(
        simd: S,
        ring: &Backend<W>,
        scalar: &impl Scalar<Word = W>,
        backends: Vec<Backend<u64>>,
    ) -> Self {
        assert!(backends.len() <= MOST_PRIMES);
        let radix = ring.pow(ring.integer(2), &[52 * L as u64]);
        let weights = cofactor_weights(ring, &backends, radix);
        let weight = |index: usize| Limbs::<Bits52<S>, N, L>::cut(&weights[index]);
        let primes = backends.iter().zip(cofactor_inverses(&backends)).enumerate().map(|(index, (prime, inverse))| {
            let (modulus, limb) = (prime.characteristic()[0], prime.integer(1 << 52));
            Prime {
                field: Wide::new(simd, modulus),
                limb_weights: std::array::from_fn(|place| prime.pow(limb, &[place as u64 + 1])),
                cofactor_inverse: inverse,
                cofactor: weight(index),
                reciprocal: ((1 << (52 + FRACTION_BITS)) / u128::from(modulus)) as u64,
            }
        });
        Self {
            simd,
            ring: Limbs::new(Bits52(simd), Integer::from_limbs(ring.characteristic()), scalar),
            primes: primes.collect(),
            negated_product: weight(backends.len()),
            backends,
            groups: [vec![(0, 0)]],
        }
    }

    #[inline(always)]
    fn split_vector(&self, words: &[[u64; N]], planes: &mut [&mut [u64]], start: usize) {
        let is_whole = words.len() == Wide::<S>::LANES;
        let limbs = if is_whole { self.ring.load(words) } else { self.ring.load_partial(words) };
        for (Prime { field, limb_weights, .. }, plane) in self.primes.iter().zip(planes) {
            // A limb is up to 4 times a residue, so 8 of them are within what one fold takes.
            let mut sum = field.sum_empty();
            unrolled!(long limb < L, { sum = field.sum_add(sum, limbs[limb], field.splat(limb_weights[limb])) });
            let (residues, to) = (field.sum_finish(field.sum_fold(sum)), &mut plane[start..start + words.len()]);
            if is_whole { field.store(residues, to) } else { field.store_partial(residues, to) }
        }
    }

    #[inline(always)]
    fn join_vector(&self, planes: &[&[u64]], start: usize, factors: &[[S::U64; 2]], words: &mut [[u64; N]]) {
        let (s, ring, is_whole) = (self.simd, &self.ring, words.len() == Wide::<S>::LANES);
        let (mut sum, mut fractions) = (ring.sum_empty(), s.splat64(FLOOR_GUARD));
        for ((prime, plane), &factor) in self.primes.iter().zip(planes).zip(factors) {
            let (field, from) = (&prime.field, &plane[start..start + words.len()]);
            let y = field.mul_constant(if is_whole { field.load(from) } else { field.load_partial(from) }, factor);
            fractions = s.mul52_add_high(fractions, y, s.splat64(prime.reciprocal));
            ring.add_row(&mut sum, 0, y, &ring.splat_limbs(&prime.cofactor));
        }
        ring.add_row(&mut sum, 0, s.shr64(fractions, FRACTION_BITS), &ring.splat_limbs(&self.negated_product));
        let joined = ring.sum_finish(sum);
        if is_whole { ring.store(joined, words) } else { ring.store_partial(joined, words) }
    }
}

impl<S: Ifma, W: Stored<N>, const N: usize, const L: usize> Crt<W, u64> for WideCrt<S, N, L> {
    fn primes(&self) -> &[Backend<u64>] {
        &self.backends
    }

    fn degree(&self) -> usize {
        1
    }

    fn groups(&self) -> &[Vec<(usize, usize)>] {
        &self.groups
    }

    fn scratch_len(&self, _words: usize) -> usize {
        0
    }

    fn split_batch(&self, words: &[W], planes: &mut [&mut [u64]], start: usize, _scratch: &mut [u64]) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                for (index, words) in W::as_limbs(words).chunks(Wide::<S>::LANES).enumerate() {
                    self.split_vector(words, planes, start + index * Wide::<S>::LANES);
                }
            },
        );
    }

    fn join_batch(&self, planes: &[&[u64]], start: usize, factors: &[u64], words: &mut [W], _scratch: &mut [u64]) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut constants = [[self.simd.splat64(0); 2]; MOST_PRIMES];
                for ((constant, Prime { field, cofactor_inverse, .. }), &factor) in
                    constants.iter_mut().zip(&self.primes).zip(factors)
                {
                    let value = field.mul_constant(field.splat(factor), field.prepare(*cofactor_inverse));
                    *constant = field.constant(value, field.companion(value));
                }
                for (index, words) in W::as_limbs_mut(words).chunks_mut(Wide::<S>::LANES).enumerate() {
                    self.join_vector(planes, start + index * Wide::<S>::LANES, &constants, words);
                }
            },
        );
    }
}
