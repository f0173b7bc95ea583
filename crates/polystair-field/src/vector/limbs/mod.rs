//! Odd moduli of `N` limbs, as `L` short limbs with an element in each lane: Montgomery's product, R = 2^(BITS·L).

mod butterflies;
mod layout;

use std::array::from_fn;

use butterflies::Slack;

use super::Arithmetic;
use super::multiplier::{Lanes, Multiplier};
use crate::scalar::{Scalar, inverse_mod_word};
use crate::simd::Simd;
use crate::word::{Integer, bit_field};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limbs<M, const N: usize, const L: usize> {
    multiplier: M,
    modulus: [u64; L],
    /// R − modulus.
    complement: [u64; L],
    /// −1 / modulus, modulo 2^BITS.
    negated_inverse: u64,
    radix_squared: [u64; L],
    /// `None` if 2p does not fit the words, or p leaves the last limb nearly empty.
    slack: Option<Slack<L>>,
}

impl<M: Multiplier, const N: usize, const L: usize> Limbs<M, N, L> {
    const MASK: u64 = (1 << M::BITS) - 1;

    pub(crate) fn new(multiplier: M, modulus: [u64; N], scalar: &(impl Scalar<Value: Integer> + ?Sized)) -> Self {
        let limbs = Self::cut(&modulus);
        Self {
            multiplier,
            modulus: limbs,
            complement: from_fn(|limb| Self::MASK - limbs[limb] + u64::from(limb == 0)),
            negated_inverse: inverse_mod_word(modulus[0]).wrapping_neg() & Self::MASK,
            radix_squared: Self::cut(&scalar.pow(scalar.integer(2), &[(2 * M::BITS * L) as u64])),
            slack: Slack::new(limbs, M::BITS, 64 * N),
        }
    }

    pub(crate) fn cut(word: &impl Integer) -> [u64; L] {
        from_fn(|limb| bit_field(|index| word.limb(index), limb * M::BITS, M::BITS))
    }

    inline_always! {
        pub(super) fn simd(&self) -> M::Simd {
            self.multiplier.simd()
        }

        fn zeros<const K: usize>(&self) -> [Lanes<M>; K] {
            [self.simd().splat64(0); K]
        }

        pub(crate) fn splat_limbs(&self, limbs: &[u64; L]) -> [Lanes<M>; L] {
            let mut vector = self.zeros();
            unrolled!(long limb < L, {
                vector[limb] = self.simd().splat64(limbs[limb]);
            });
            vector
        }

        fn splat_words(&self, word: [u64; N]) -> [Lanes<M>; N] {
            let mut words = self.zeros();
            unrolled!(long index < N, {
                words[index] = self.simd().splat64(word[index]);
            });
            words
        }

        /// The limb of a column and a carry, which becomes the next carry.
        fn carry_limb(&self, column: Lanes<M>, carry: &mut Lanes<M>) -> Lanes<M> {
            let (s, sum) = (self.simd(), self.simd().add64(column, *carry));
            *carry = s.shr64(sum, M::BITS as u32);
            s.and64(sum, s.splat64(Self::MASK))
        }

        /// Brings each limb below 2^BITS. Returns the carry out of the last.
        fn carry(&self, limbs: &mut [Lanes<M>; L], mut carry: Lanes<M>) -> Lanes<M> {
            unrolled!(long limb < L, { limbs[limb] = self.carry_limb(limbs[limb], &mut carry) });
            carry
        }

        /// From [0, 2p) modulo R, with carries pending, to [0, p).
        fn reduce(&self, mut a: [Lanes<M>; L], carry: Lanes<M>) -> [Lanes<M>; L] {
            let (s, mut excess) = (self.simd(), self.splat_limbs(&self.complement));
            unrolled!(long limb < L, {
                excess[limb] = s.add64(excess[limb], a[limb]);
            });
            self.carry(&mut a, carry);
            self.carry(&mut excess, carry);
            // R > 4p, so the top bit of a − p modulo R is its sign.
            let sign = s.shl64(excess[L - 1], 64 - M::BITS as u32);
            unrolled!(long limb < L, {
                a[limb] = s.if_negative(sign, a[limb], excess[limb]);
            });
            a
        }

        /// Adds `factor` times the limbs `b` to the columns from `first` on.
        pub(crate) fn add_row(&self, sum: &mut [[Lanes<M>; L]; 2], first: usize, factor: Lanes<M>, b: &[Lanes<M>; L]) {
            let columns = sum.as_flattened_mut();
            unrolled!(long limb < L, {
                let at = first + limb;
                [columns[at], columns[at + 1]] = self.multiplier.mul_add([columns[at], columns[at + 1]], factor, b[limb]);
            });
        }

        /// Makes the first `K` columns vanish by a multiple of p. What is left is in the others and the returned carry.
        fn clear_columns<const K: usize>(&self, sum: &mut [[Lanes<M>; L]; 2]) -> Lanes<M> {
            let (s, modulus) = (self.simd(), self.splat_limbs(&self.modulus));
            let mut carry = s.splat64(0);
            unrolled!(long limb < K, {
                sum[0][limb] = s.add64(sum[0][limb], carry);
                self.add_row(sum, limb, self.multiplier.mul_low(sum[0][limb], s.splat64(self.negated_inverse)), &modulus);
                carry = s.shr64(sum[0][limb], M::BITS as u32);
            });
            carry
        }

        /// Keeps one copy of a long computation, where inlining it at every use would only overflow the code cache.
        /// Up to five limbs, the call would cost more.
        fn outlined<R>(&self, work: impl FnOnce() -> R) -> R {
            if const { L <= 5 } { work() } else { self.simd().vectorize_apart(work) }
        }
    }
}

impl<M: Multiplier, const N: usize, const L: usize> Arithmetic for Limbs<M, N, L> {
    type Word = [u64; N];
    type Vector = [Lanes<M>; L];
    /// c·R.
    type Constant = [Lanes<M>; L];
    /// The low and high columns. Once folded, they are limbs and the sum is below p·R.
    type Sum = [[Lanes<M>; L]; 2];

    const LANES: usize = M::Simd::LANES / 2;
    const ROW_VECTORS: usize = 1;
    const CAPACITY: usize = {
        let (by_columns, by_value) = (M::COLUMN_CAPACITY / L, 1 << (M::BITS * L - 64 * N));
        if by_columns < by_value { by_columns } else { by_value }
    };
    /// Clearing the low columns adds as much to them as one more term.
    const UNFOLDED: usize = Self::CAPACITY - 1;
    const IS_SLOW: bool = true;
    const IS_LONG: bool = L > 8;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.simd().vectorize(work)
        }

        fn splat(&self, word: [u64; N]) -> Self::Vector {
            self.outlined(#[inline(always)] || self.unpack(self.splat_words(word)))
        }

        fn load(&self, from: &[[u64; N]]) -> Self::Vector {
            self.outlined(#[inline(always)] || self.read(from))
        }

        fn store(&self, a: Self::Vector, to: &mut [[u64; N]]) {
            self.outlined(#[inline(always)] || self.write(a, to));
        }

        fn load_all(&self, from: &[[u64; N]], to: &mut [Self::Vector]) {
            self.simd().vectorize_apart(#[inline(always)] || {
                for (to, from) in to.iter_mut().zip(from.chunks_exact(Self::LANES)) {
                    *to = self.read(from);
                }
            });
        }

        fn store_all(&self, vectors: &[Self::Vector], to: &mut [[u64; N]], settle: bool) {
            self.simd().vectorize_apart(#[inline(always)] || {
                for (&(mut vector), to) in vectors.iter().zip(to.chunks_exact_mut(Self::LANES)) {
                    for _ in 0..if settle && self.slack.is_some() { 2 } else { 0 } {
                        vector = self.reduce(vector, self.simd().splat64(0));
                    }
                    self.write(vector, to);
                }
            });
        }

        fn zip(&self, mut a: Self::Vector, mut b: Self::Vector) -> [Self::Vector; 2] {
            unrolled!(long limb < L, {
                [a[limb], b[limb]] = self.simd().zip64(a[limb], b[limb]);
            });
            [a, b]
        }

        fn unzip(&self, mut a: Self::Vector, mut b: Self::Vector) -> [Self::Vector; 2] {
            unrolled!(long limb < L, {
                [a[limb], b[limb]] = self.simd().unzip64(a[limb], b[limb]);
            });
            [a, b]
        }

        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut a = a;
                unrolled!(long limb < L, {
                    a[limb] = self.simd().add64(a[limb], b[limb]);
                });
                self.reduce(a, self.simd().splat64(0))
            })
        }

        fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // a + (R − 1 − b) + p + 1, in which no limb is negative.
            self.outlined(#[inline(always)] || {
                let mut a = a;
                let s = self.simd();
                unrolled!(long limb < L, {
                    a[limb] = s.sub64(s.add64(a[limb], s.splat64(Self::MASK + self.modulus[limb])), b[limb]);
                });
                self.reduce(a, s.splat64(1))
            })
        }

        fn mul_raw(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut sum = self.sum_add(self.sum_empty(), a, b);
                let carry = self.clear_columns::<L>(&mut sum);
                self.reduce(sum[1], carry)
            })
        }

        fn mont(&self, a: Self::Vector) -> Self::Vector {
            self.mul_raw(a, self.splat_limbs(&self.radix_squared))
        }

        fn companion(&self, value: Self::Vector) -> Self::Vector {
            self.mont(value)
        }

        fn constant(&self, _value: Self::Vector, companion: Self::Vector) -> Self::Vector {
            companion
        }

        fn mul_constant(&self, a: Self::Vector, c: Self::Vector) -> Self::Vector {
            self.mul_raw(a, c)
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.zeros(); 2]
        }

        fn sum_add(&self, mut sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
            unrolled!(long limb < L, { self.add_row(&mut sum, limb, a[limb], &b) });
            sum
        }

        fn sum_add_small(&self, mut sum: Self::Sum, small: &[u32], b: [u64; N]) -> Self::Sum {
            self.add_row(&mut sum, 0, self.simd().load64_widening(small), &self.unpack(self.splat_words(b)));
            sum
        }

        fn sum_fold(&self, [mut low, high]: Self::Sum) -> Self::Sum {
            let carry = self.carry(&mut low, self.simd().splat64(0));
            [low, self.outlined(#[inline(always)] || self.reduce(high, carry))]
        }

        fn sum_finish(&self, sum: Self::Sum) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut sum = sum;
                let carry = self.clear_columns::<L>(&mut sum);
                self.reduce(sum[1], carry)
            })
        }

        fn butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Vector) -> [Self::Vector; 2] {
            if const { Self::IS_LONG } {
                let (mut x, mut y) = ([x], [y]);
                self.butterflies(&mut x, &mut y, &c);
                return [x[0], y[0]];
            }
            self.outlined(#[inline(always)] || {
                let (mut x, mut y) = (x, self.mul_lazily(y, c));
                let Some(slack) = &self.slack else { return self.mix_exactly(x, y) };
                self.mix::<true>(&mut x, &mut y, slack);
                [x, y]
            })
        }

        fn inverse_butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Vector) -> [Self::Vector; 2] {
            if const { Self::IS_LONG } {
                let (mut x, mut y) = ([x], [y]);
                self.inverse_butterflies(&mut x, &mut y, &c);
                return [x[0], y[0]];
            }
            self.outlined(#[inline(always)] || {
                let (mut x, mut y) = (x, y);
                match &self.slack {
                    Some(slack) => self.mix::<false>(&mut x, &mut y, slack),
                    None => [x, y] = self.mix_exactly(x, y),
                }
                let product = self.mul_lazily(y, c);
                [x, if self.slack.is_some() { product } else { self.settle(product) }]
            })
        }

        fn butterflies(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], c: &Self::Vector) {
            self.scale_lazily(high, c);
            self.mix_all::<true>(low, high);
        }

        fn inverse_butterflies(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], c: &Self::Vector) {
            self.mix_all::<false>(low, high);
            self.scale_lazily(high, c);
            if self.slack.is_none() {
                high.iter_mut().for_each(|product| *product = self.settle(*product));
            }
        }

        fn settle(&self, a: Self::Vector) -> Self::Vector {
            let zero = self.simd().splat64(0);
            self.simd().vectorize_apart(#[inline(always)] || self.reduce(self.reduce(a, zero), zero))
        }
    }
}
