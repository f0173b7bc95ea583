//! The parts of butterflies on limbs, whose results stay unreduced where the modulus leaves room.

use std::array::from_fn;

use super::Limbs;
use crate::simd::Simd;
use crate::vector::Arithmetic;
use crate::vector::multiplier::{Lanes, Multiplier};

/// A table of a factor's multiples pays from this many products on.
const TABULATED_PRODUCTS: usize = 4;

/// The constants of butterflies that only *shrink* their results: to below 2p plus four units of the last limb, by
/// a comparison of that limb alone.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slack<const L: usize> {
    /// The last limb of 2p.
    threshold: u64,
    /// R − 2p.
    complement: [u64; L],
    /// 2p and 3p, in limbs from which any limb can be subtracted, except in the last place.
    twice: [u64; L],
    thrice: [u64; L],
}

impl<const L: usize> Slack<L> {
    pub(super) fn new(modulus: [u64; L], limb_bits: usize, word_bits: usize) -> Option<Self> {
        let mask = (1 << limb_bits) - 1;
        let multiple = |factor: u64| {
            let mut carry = 0;
            modulus.map(|limb| {
                let column = factor * limb + carry;
                carry = column >> limb_bits;
                column & mask
            })
        };
        // Each limb but the last borrows one from the next.
        let borrowed =
            |limbs: [u64; L]| from_fn(|at| limbs[at] + (u64::from(at < L - 1) << limb_bits) - u64::from(at > 0));
        let twice = multiple(2);
        let fits = modulus[L - 1] >= 16 && twice[L - 1] + 4 <= 1 << (word_bits - limb_bits * (L - 1));
        fits.then(|| Self {
            threshold: twice[L - 1],
            complement: from_fn(|limb| mask - twice[limb] + u64::from(limb == 0)),
            twice: borrowed(twice),
            thrice: borrowed(multiple(3)),
        })
    }
}

impl<M: Multiplier, const N: usize, const L: usize> Limbs<M, N, L> {
    inline_always! {
        /// x + y and x − y, for shrunk operands. After a product, y is below 2p and both results are shrunk. Before
        /// one, the difference is left below 6p.
        pub(super) fn mix<const AFTER_PRODUCT: bool>(&self, x: &mut [Lanes<M>; L], y: &mut [Lanes<M>; L], slack: &Slack<L>) {
            let (s, offset) = (self.simd(), if AFTER_PRODUCT { &slack.twice } else { &slack.thrice });
            // No limb carries more than 3, so the last ones tell where 2p can be subtracted.
            let (last, threshold) = (self.sum_and_difference(x[L - 1], y[L - 1], offset[L - 1]), s.splat64(slack.threshold));
            let (signs, mut carries) = ([s.sub64(threshold, last[0]), s.sub64(threshold, last[1])], self.zeros::<2>());
            unrolled!(long limb < L, {
                let [mut sum, mut difference] = self.sum_and_difference(x[limb], y[limb], offset[limb]);
                let complement = s.splat64(slack.complement[limb]);
                sum = s.if_negative(signs[0], s.add64(sum, complement), sum);
                if AFTER_PRODUCT {
                    difference = s.if_negative(signs[1], s.add64(difference, complement), difference);
                }
                x[limb] = self.carry_limb(sum, &mut carries[0]);
                y[limb] = self.carry_limb(difference, &mut carries[1]);
            });
        }

        fn sum_and_difference(&self, x: Lanes<M>, y: Lanes<M>, offset: u64) -> [Lanes<M>; 2] {
            let s = self.simd();
            [s.add64(x, y), s.sub64(s.add64(x, s.splat64(offset)), y)]
        }

        /// x + y and x − y, canonical, for a canonical x and a y below 2p.
        pub(super) fn mix_exactly(&self, x: [Lanes<M>; L], y: [Lanes<M>; L]) -> [[Lanes<M>; L]; 2] {
            self.simd().vectorize_apart(#[inline(always)] || {
                let y = self.reduce(y, self.simd().splat64(0));
                [self.add(x, y), self.sub(x, y)]
            })
        }

        /// Mixes each pair of vectors, as lazily as the modulus allows.
        pub(super) fn mix_all<const AFTER_PRODUCT: bool>(&self, low: &mut [[Lanes<M>; L]], high: &mut [[Lanes<M>; L]]) {
            let pairs = low.iter_mut().zip(high);
            let Some(slack) = &self.slack else { return pairs.for_each(|(x, y)| [*x, *y] = self.mix_exactly(*x, *y)) };
            self.simd().vectorize_apart(#[inline(always)] || {
                for (x, y) in pairs {
                    self.mix::<AFTER_PRODUCT>(x, y, slack);
                }
            });
        }

        /// Replaces each vector, below R/2, by its raw product with `factor`, below 2p.
        pub(super) fn scale_lazily(&self, vectors: &mut [[Lanes<M>; L]], factor: &[Lanes<M>; L]) {
            self.simd().vectorize_apart(#[inline(always)] || {
                if vectors.len() < TABULATED_PRODUCTS {
                    for vector in vectors {
                        *vector = self.mul_lazily(*vector, *factor);
                    }
                    return;
                }
                // Entry i is the factor over 2^(BITS·(L − 2 − i)), below 2p. That is most of the division by R.
                let (mut table, mut entry) = ([self.zeros(); L], *factor);
                for row in (0..L.saturating_sub(2)).rev() {
                    entry = self.shift_down::<1>([entry, self.zeros()]);
                    table[row] = entry;
                }
                for vector in vectors {
                    let mut sum = self.sum_empty();
                    unrolled!(long limb < L, {
                        let entry = if limb + 2 < L { &table[limb] } else { factor };
                        self.add_row(&mut sum, usize::from(limb + 1 == L), vector[limb], entry);
                    });
                    *vector = self.shift_down::<2>(sum);
                }
            });
        }

        /// The limbs of a sum over 2^(BITS·`K`) modulo p, which are less than p above that fraction.
        fn shift_down<const K: usize>(&self, mut sum: [[Lanes<M>; L]; 2]) -> [Lanes<M>; L] {
            let (carry, mut limbs) = (self.clear_columns::<K>(&mut sum), self.zeros());
            unrolled!(long limb < L, { limbs[limb] = sum.as_flattened()[K + limb] });
            self.carry(&mut limbs, carry);
            limbs
        }

        /// The limbs of a·b / R, below 2p if a is below R.
        pub(super) fn mul_lazily(&self, a: [Lanes<M>; L], b: [Lanes<M>; L]) -> [Lanes<M>; L] {
            self.shift_down::<L>(self.sum_add(self.sum_empty(), a, b))
        }
    }
}
