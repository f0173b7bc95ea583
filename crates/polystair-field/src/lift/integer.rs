//! Z/m and its residues, by the explicit Chinese remainder theorem (Montgomery and Silverman; Bernstein and Sorenson).
//!
//! With M the product of the primes and y_i = x·(M/p_i)^−1 mod p_i, x = Σ y_i·M/p_i − M·⌊Σ y_i/p_i⌋. The floor needs
//! little precision, and the rest is computed modulo m, so no long integer is ever formed.

use std::sync::Arc;

use super::{BATCH, Crt};
use crate::backend::Backend;
use crate::isa::Token;
use crate::kernels::Kernels;
use crate::scalar::DIGIT_BITS;
use crate::simd::MAX_LANES;
use crate::word::Word;

/// Above the rounding error of Σ y_i/p_i in `f32`, and below the margin that the primes leave.
const FLOOR_GUARD: f32 = 1.0 / 64.0;

/// The length of a scratch row for `len` words: whole registers.
pub(super) fn row_len(len: usize) -> usize {
    len.next_multiple_of(MAX_LANES)
}

pub(super) struct IntegerCrt<W> {
    ring: Arc<dyn Kernels<W>>,
    token: Token,
    primes: Vec<Backend<u32>>,
    /// For each prime, the weights of the digits of a word.
    digit_weights: Vec<Vec<u32>>,
    /// (M/p_i)^−1 mod p_i.
    cofactor_inverses: Vec<u32>,
    /// The weights of each M/p_i, and then of −M.
    cofactor_weights: Vec<W>,
    groups: [Vec<(usize, usize)>; 1],
}

/// The product of all primes but number `except`, in a ring.
fn cofactor<W: Word, P: Word>(ring: &Backend<W>, primes: &[Backend<P>], except: usize) -> W {
    let others = primes.iter().enumerate().filter(|&(index, _)| index != except);
    others.fold(W::ONE, |product, (_, prime)| ring.mul(product, ring.integer(prime.characteristic()[0])))
}

/// Each (M/p_i)^−1 mod p_i.
pub(super) fn cofactor_inverses<P: Word>(primes: &[Backend<P>]) -> Vec<P> {
    let inverse = |(index, prime): (usize, &Backend<P>)| prime.inverse(cofactor(prime, primes, index));
    primes.iter().enumerate().map(inverse).collect::<Option<_>>().expect("the primes are distinct")
}

/// Each M/p_i and then −M, times `radix`.
pub(super) fn cofactor_weights<W: Word, P: Word>(ring: &Backend<W>, primes: &[Backend<P>], radix: W) -> Vec<W> {
    let factor = |index: usize| if index == primes.len() { ring.neg(radix) } else { radix };
    (0..=primes.len()).map(|index| ring.mul(cofactor(ring, primes, index), factor(index))).collect()
}

impl<W: Word> IntegerCrt<W> {
    pub(super) fn new(ring: &Backend<W>, primes: Vec<Backend<u32>>) -> Self {
        let digits = ring.characteristic_bits().div_ceil(DIGIT_BITS);
        let digit_weights = primes.iter().map(|prime| {
            let base = prime.integer(1 << DIGIT_BITS);
            std::iter::successors(Some(prime.weight(1)), |&weight| Some(prime.mul(weight, base))).take(digits).collect()
        });
        Self {
            ring: ring.kernels(),
            token: ring.config().isa.token(),
            digit_weights: digit_weights.collect(),
            cofactor_inverses: cofactor_inverses(&primes),
            cofactor_weights: cofactor_weights(ring, &primes, ring.weight(W::ONE)),
            primes,
            groups: [vec![(0, 0)]],
        }
    }

    /// Writes ⌊Σ y_i/p_i⌋ for the rows y_i.
    fn quotients(&self, rows: &[u32], quotients: &mut [u32]) {
        self.token.vectorize(
            #[inline(always)]
            || {
                let mut sums = [FLOOR_GUARD - 0.5; BATCH];
                for (prime, row) in self.primes.iter().zip(rows.chunks_exact(quotients.len())) {
                    let reciprocal = 1.0 / prime.characteristic()[0] as f32;
                    sums.iter_mut().zip(row).for_each(|(sum, &y)| *sum += y as i32 as f32 * reciprocal);
                }
                // Adding 1.5·2^23 leaves the nearest integer in the low bits, and vectorizes where a cast would not.
                const ROUNDER: f32 = (3 << 22) as f32;
                quotients
                    .iter_mut()
                    .zip(sums)
                    .for_each(|(to, sum)| *to = (sum + ROUNDER).to_bits() - ROUNDER.to_bits());
            },
        );
    }
}

impl<W: Word> Crt<W> for IntegerCrt<W> {
    fn primes(&self) -> &[Backend<u32>] {
        &self.primes
    }

    fn degree(&self) -> usize {
        1
    }

    fn groups(&self) -> &[Vec<(usize, usize)>] {
        &self.groups
    }

    fn split_batch(&self, words: &[W], planes: &mut [&mut [u32]], start: usize, scratch: &mut [u32]) {
        let digits = &mut scratch[..self.digit_weights[0].len() * words.len()];
        self.ring.digits(words, digits);
        for ((prime, weights), plane) in self.primes.iter().zip(&self.digit_weights).zip(planes) {
            prime.combine(&mut plane[start..start + words.len()], digits, words.len(), weights);
        }
    }

    fn join_batch(&self, planes: &[&[u32]], start: usize, factors: &[u32], words: &mut [W], scratch: &mut [u32]) {
        let (len, stride) = (words.len(), row_len(words.len()));
        let (rows, quotients) = scratch.split_at_mut(self.primes.len() * stride);
        for (index, (prime, row)) in self.primes.iter().zip(rows.chunks_exact_mut(stride)).enumerate() {
            let factor = prime.mul(factors[index], self.cofactor_inverses[index]);
            prime.assign_scaled(&mut row[..len], &planes[index][start..start + len], factor);
            row[len..].fill(0);
        }
        self.quotients(rows, &mut quotients[..stride]);
        let (head, tail) = words.split_at_mut(len - len % MAX_LANES);
        self.ring.combine_small(head, scratch, stride, &self.cofactor_weights);
        if !tail.is_empty() {
            let mut last = [W::ZERO; MAX_LANES];
            self.ring.combine_small(&mut last, &scratch[head.len()..], stride, &self.cofactor_weights);
            tail.copy_from_slice(&last[..tail.len()]);
        }
    }
}
