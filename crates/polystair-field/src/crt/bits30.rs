//! Z/m and its residues modulo primes of 30 bits, on the kernels of both.

use polystair_core::Result;

use super::{Crt, cofactors, rounding_offset};
use crate::backend::Backend;
use crate::cutoffs::CRT_BATCH;
use crate::isa::Token;
use crate::memory::{Planes, PlanesMut};
use crate::multiples::Mont;
use crate::scalar::DIGIT_BITS;
use crate::simd::MAX_LANES;
use crate::word::Word;

/// With more primes, the error of Σ y_i/p_i in `f32` could pass 1/64.
pub(super) const MOST_PRIMES: usize = 500;

pub(super) struct Crt30<W> {
    ring: Backend<W>,
    token: Token,
    primes: Vec<Backend<u32>>,
    /// For each prime, what each digit of a word is worth.
    places: Vec<Vec<Mont<u32>>>,
    /// Each M/p_i and then −M, in Montgomery's form.
    cofactors: Vec<W>,
}

impl<W: Word> Crt30<W> {
    pub(super) fn new(ring: &Backend<W>, primes: &[Backend<u32>]) -> Self {
        let digits = ring.characteristic_bits().div_ceil(DIGIT_BITS);
        let places = primes.iter().map(|prime| {
            let powers =
                std::iter::successors(Some(1), |&place| Some(prime.mul(place, prime.integer(1 << DIGIT_BITS))));
            powers.take(digits).map(|place| prime.mont(place)).collect()
        });
        Self {
            ring: ring.clone(),
            token: ring.config().isa.token(),
            primes: primes.to_vec(),
            places: places.collect(),
            cofactors: cofactors(ring, primes, ring.radix_power(1)),
        }
    }

    /// `scratch` has a row for each prime and one more, of whole registers.
    fn join_batch(&self, planes: Planes<'_, u32>, factors: &[u32], offset: f32, words: &mut [W], scratch: &mut [u32]) {
        let (len, stride) = (words.len(), words.len().next_multiple_of(MAX_LANES));
        let (rows, quotients) = scratch.split_at_mut(self.primes.len() * stride);
        for (index, (prime, row)) in self.primes.iter().zip(rows.chunks_exact_mut(stride)).enumerate() {
            prime.assign_scaled(&mut row[..len], planes.plane(index), factors[index]);
            row[len..].fill(0);
        }
        self.quotients(rows, offset, &mut quotients[..stride]);
        let (head, tail) = words.split_at_mut(len - len % MAX_LANES);
        self.ring.kernels().combine_small(head, scratch, stride, &self.cofactors);
        if !tail.is_empty() {
            let mut last = [W::ZERO; MAX_LANES];
            self.ring.kernels().combine_small(&mut last, &scratch[head.len()..], stride, &self.cofactors);
            tail.copy_from_slice(&last[..tail.len()]);
        }
    }

    /// Writes ⌊`offset` + Σ y_i/p_i⌋ for the rows y_i.
    fn quotients(&self, rows: &[u32], offset: f32, quotients: &mut [u32]) {
        self.token.vectorize(
            #[inline(always)]
            || {
                let mut sums = [offset - 0.5; CRT_BATCH];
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

impl<W: Word> Crt<W, u32> for Crt30<W> {
    fn split(&self, words: &[W], mut planes: PlanesMut<'_, u32>) -> Result<()> {
        let digits = self.places[0].len();
        let mut scratch = self.ring.scratch::<u32>(digits * words.len().min(CRT_BATCH))?;
        for (start, words) in (0..).step_by(CRT_BATCH).zip(words.chunks(CRT_BATCH)) {
            let digits = &mut scratch[..digits * words.len()];
            self.ring.digits(words, digits);
            for (index, (prime, places)) in self.primes.iter().zip(&self.places).enumerate() {
                prime.combine(&mut planes.plane_mut(index)[start..][..words.len()], digits, words.len(), places);
            }
        }
        Ok(())
    }

    fn join(&self, planes: Planes<'_, u32>, factors: &[u32], is_signed: bool, words: &mut [W]) -> Result<()> {
        let row = words.len().min(CRT_BATCH).next_multiple_of(MAX_LANES);
        let (mut scratch, offset) = (self.ring.scratch((self.primes.len() + 1) * row)?, rounding_offset(is_signed));
        for (start, words) in (0..).step_by(CRT_BATCH).zip(words.chunks_mut(CRT_BATCH)) {
            self.join_batch(planes.columns(start..start + words.len()), factors, offset as f32, words, &mut scratch);
        }
        Ok(())
    }
}
