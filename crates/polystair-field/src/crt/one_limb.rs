//! Z/m on one limb, and its residues modulo a few primes of 30 bits.
//!
//! The way back needs no long product. The sum Σ y_i·c_i is taken modulo 2^64 in integers, and over m in floats. The
//! second gives the multiple of m to take from the first.

use arrayvec::ArrayVec;
use polystair_core::Result;

use super::bits30::Crt30;
use super::{Crt, cofactors, rounding_offset};
use crate::backend::Backend;
use crate::memory::{Planes, PlanesMut};
use crate::simd::{Fma, MAX_LANES};
use crate::vector::{Arithmetic, Narrow, ROUNDER};

/// More primes than any sum of products of two limbs takes.
pub(super) const MOST_PRIMES: usize = 6;

/// One of the c_i: M/p_i or −M in the ring.
#[derive(Clone, Copy)]
struct Cofactor {
    word: u64,
    over_modulus: f64,
}

struct Prime<S> {
    field: Narrow<S, true>,
    reciprocal: f64,
    cofactor: Cofactor,
}

pub(super) struct OneLimbCrt<S> {
    simd: S,
    general: Crt30<u64>,
    modulus: u64,
    primes: Vec<Prime<S>>,
    negated_product: Cofactor,
}

/// Σ y_i·c_i so far.
#[derive(Clone, Copy)]
struct Sum<V> {
    /// Modulo 2^64, it is the first plus 2^32 times the second.
    halves: [V; 2],
    /// Below 2^33, and off by less than 2^−16.
    over_modulus: V,
}

impl<S: Fma> OneLimbCrt<S> {
    pub(super) fn new(simd: S, ring: &Backend<u64>, primes: &[Backend<u32>]) -> Self {
        let (modulus, words) = (ring.characteristic()[0], cofactors(ring, primes, 1));
        let cofactor =
            |index: usize| Cofactor { word: words[index], over_modulus: words[index] as f64 / modulus as f64 };
        let constants = primes.iter().map(|prime| prime.characteristic()[0]).enumerate().map(|(index, prime)| Prime {
            field: Narrow::new(simd, prime as u32),
            reciprocal: 1.0 / prime as f64,
            cofactor: cofactor(index),
        });
        let (general, negated_product) = (Crt30::new(ring, primes), cofactor(primes.len()));
        Self { simd, general, modulus, primes: constants.collect(), negated_product }
    }

    inline_always! {
        fn float(&self, x: f64) -> S::U64 {
            self.simd.splat64(x.to_bits())
        }

        /// Adds a term whose y is given in the low halves of some lanes, and as floats.
        fn add(&self, sum: Sum<S::U64>, [y, as_floats]: [S::U64; 2], cofactor: Cofactor) -> Sum<S::U64> {
            let s = self.simd;
            let low = s.add64(sum.halves[0], s.mul64_halves(y, s.splat64(cofactor.word)));
            let high = s.add64(sum.halves[1], s.mul64_halves(y, s.splat64(cofactor.word >> 32)));
            let over_modulus = s.mul_add_f64(as_floats, self.float(cofactor.over_modulus), sum.over_modulus);
            Sum { halves: [low, high], over_modulus }
        }

        /// The nearest integers to floats that are at least −1/2: in the low bits, and as floats.
        fn round(&self, x: S::U64) -> [S::U64; 2] {
            let shifted = self.simd.add_f64(x, self.float(ROUNDER));
            [shifted, self.simd.sub_f64(shifted, self.float(ROUNDER))]
        }

        fn finish(&self, Sum { halves: [low, high], over_modulus }: Sum<S::U64>) -> S::U64 {
            let (s, modulus) = (self.simd, self.simd.splat64(self.modulus));
            let [shifted, as_floats] = self.round(over_modulus);
            let quotient = s.sub64(shifted, self.float(ROUNDER));
            let cross = s.add64(s.mul64_halves(quotient, s.shr64(modulus, 32)), s.mul64_halves(s.shr64(quotient, 32), modulus));
            let rest = s.add64(s.sub64(low, s.mul64_halves(quotient, modulus)), s.shl64(s.sub64(high, cross), 32));
            // The rest is about m times the fraction. Near zero its own sign is right, and elsewhere the fraction's.
            let fraction = s.sub_f64(over_modulus, as_floats);
            let sign = s.if_negative(s.mul_sub_f64(fraction, fraction, self.float(1.0 / 16.0)), rest, fraction);
            s.if_negative(sign, s.add64(rest, modulus), rest)
        }

        /// Joins a register of residues for each prime, which comes with its plane and with its factor as a constant.
        fn join_register(&self, inputs: &[(&[u32], [S::U32; 2])], start: usize, offset: f64, words: &mut [u64]) {
            let (s, zero, is_whole) = (self.simd, self.simd.splat64(0), words.len() == S::LANES);
            let mut sums = [(Sum { halves: [zero; 2], over_modulus: zero }, self.float(offset - 0.5)); 2];
            let mut row = [0; MAX_LANES];
            for (prime, &(plane, factor)) in self.primes.iter().zip(inputs) {
                let from = &plane[start..start + words.len()];
                let residues = if is_whole { s.load32(from) } else { s.load32_partial(from) };
                s.store32(prime.field.mul_constant(residues, factor), &mut row);
                for (half, (sum, fractions)) in sums.iter_mut().enumerate() {
                    let y = s.load64_widening(&row[half * S::LANES / 2..]);
                    let as_floats = s.sub_f64(s.or64(y, self.float(ROUNDER)), self.float(ROUNDER));
                    *fractions = s.mul_add_f64(as_floats, self.float(prime.reciprocal), *fractions);
                    *sum = self.add(*sum, [y, as_floats], prime.cofactor);
                }
            }
            for ((sum, fractions), to) in sums.into_iter().zip(words.chunks_mut(S::LANES / 2)) {
                let joined = self.finish(self.add(sum, self.round(fractions), self.negated_product));
                if to.len() == S::LANES / 2 { s.store64(joined, to) } else { s.store64_partial(joined, to) }
            }
        }
    }
}

impl<S: Fma> Crt<u64, u32> for OneLimbCrt<S> {
    fn split(&self, words: &[u64], planes: PlanesMut<'_, u32>) -> Result<()> {
        self.general.split(words, planes)
    }

    fn join(&self, planes: Planes<'_, u32>, factors: &[u32], is_signed: bool, words: &mut [u64]) -> Result<()> {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut inputs = ArrayVec::<_, MOST_PRIMES>::new();
                for (index, prime) in self.primes.iter().enumerate() {
                    inputs.push((planes.plane(index), prime.field.prepare(factors[index])));
                }
                for (index, words) in words.chunks_mut(S::LANES).enumerate() {
                    self.join_register(&inputs, index * S::LANES, rounding_offset(is_signed), words);
                }
            },
        );
        Ok(())
    }
}
