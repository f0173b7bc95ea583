//! Odd moduli up to 2^64, in 64-bit lanes that are cut into limbs only to be multiplied.

use super::multiplier::{Lanes, Multiplier};
use super::{Arithmetic, Limbs};
use crate::scalar::{Reciprocal, Scalar, inverse_mod_word};
use crate::simd::Simd;

/// The bits in a third of a word.
const THIRD: usize = 22;

#[derive(Clone, Copy, Debug)]
pub(crate) struct FullWord<M, const L: usize> {
    limbs: Limbs<M, 1, L>,
    modulus: u64,
    /// R modulo the modulus.
    radix: u64,
    /// 1 / modulus, modulo 2^64.
    inverse: u64,
}

impl<M: Multiplier, const L: usize> FullWord<M, L> {
    /// Whether sums multiply the halves of one factor by the thirds of the other. That is six products where limbs
    /// would take nine, and leaves ten bits of room.
    const BY_PARTS: bool = L == 3;

    pub(crate) fn new(multiplier: M, modulus: u64) -> Self {
        let scalar = Reciprocal::<u64>::new(modulus);
        let radix = scalar.pow(2, &[(M::BITS * L) as u64]);
        Self { limbs: Limbs::new(multiplier, [modulus], &scalar), modulus, radix, inverse: inverse_mod_word(modulus) }
    }

    inline_always! {
        /// Adds the products of the low half of `a` with the thirds of `b`.
        fn add_thirds(&self, mut sums: [Lanes<M>; L], a: Lanes<M>, b: Lanes<M>) -> [Lanes<M>; L] {
            let s = self.limbs.simd();
            unrolled!(index < L, {
                let third = s.and64(s.shr64(b, (THIRD * index) as u32), s.splat64((1 << THIRD) - 1));
                sums[index] = s.add64(sums[index], s.mul64_halves(a, third));
            });
            sums
        }

        /// a − b modulo modulus·2^64, for operands below that.
        fn sub_double(&self, a: u128, b: u128) -> u128 {
            let (difference, borrow) = a.overflowing_sub(b);
            let high = (difference >> 64) as u64;
            let high = std::hint::select_unpredictable(borrow, high.wrapping_add(self.modulus), high);
            u128::from(high) << 64 | u128::from(difference as u64)
        }

        /// a / 2^64 by Montgomery's reduction, for a below modulus·2^64.
        fn reduce_double(&self, a: u128) -> u64 {
            let multiple = u128::from((a as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
            let (high, borrow) = ((a >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
            std::hint::select_unpredictable(borrow, high.wrapping_add(self.modulus), high)
        }

        /// (a·x − b·y − c·z) / 2^64.
        fn less_two_products(&self, [a, b, c]: [u64; 3], [x, y, z]: [u64; 3]) -> u64 {
            let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
            let sum = self.sub_double(self.sub_double(product(a, x), product(b, y)), product(c, z));
            // The barrier keeps the compiler from moving these words to a vector and back.
            std::hint::black_box(());
            self.reduce_double(sum)
        }

        /// A factor times 2^`exponent` / R.
        fn shifted_factor(&self, factor: u64, exponent: usize) -> u64 {
            self.reduce_double(u128::from(factor) << (64 + exponent).saturating_sub(M::BITS * L))
        }

        /// The raw sums of three rows times their factors. Of every six words a vector takes four and scalars take two,
        /// which keeps both kinds of multiplier busy.
        fn sum_on_both_units(&self, to: &mut [u64], rows: [&[u64]; 3], factors: [u64; 3]) {
            let (s, lanes) = (self.limbs.simd(), M::Simd::LANES / 2);
            let for_scalars = |row: usize| self.shifted_factor(factors[row], 64);
            let signed = [for_scalars(0), self.modulus - for_scalars(1), self.modulus - for_scalars(2)];
            // Each third of a word has a factor of its own, so a sum is below 2^26 times the modulus.
            let mut halves = [[[s.splat64(0); 2]; 3]; 3];
            for (row, halves) in halves.iter_mut().enumerate() {
                for (third, halves) in halves.iter_mut().enumerate() {
                    let factor = self.shifted_factor(factors[row], THIRD * third + 32);
                    *halves = [s.splat64(factor), s.splat64(factor >> 32)];
                }
            }
            let (len, block) = (to.len(), lanes + lanes / 2);
            let rows = [&rows[0][..len], &rows[1][..len], &rows[2][..len]];
            let blocks = rows[0].chunks_exact(block).zip(rows[1].chunks_exact(block)).zip(rows[2].chunks_exact(block));
            for (to, ((a, b), c)) in to.chunks_exact_mut(block).zip(blocks) {
                for index in lanes..block {
                    to[index] = self.less_two_products([a[index], b[index], c[index]], signed);
                }
                let (mut low, mut high) = (s.splat64(0), s.splat64(0));
                for (row, halves) in [a, b, c].iter().zip(&halves) {
                    let (words, mask) = (s.load64(row), s.splat64((1 << THIRD) - 1));
                    let middle = s.and64(s.shr64(words, THIRD as u32), mask);
                    for (third, halves) in [s.and64(words, mask), middle, s.shr64(words, 2 * THIRD as u32)].iter().zip(halves) {
                        low = s.add64(low, s.mul64_halves(*third, halves[0]));
                        high = s.add64(high, s.mul64_halves(*third, halves[1]));
                    }
                }
                // Montgomery's reduction by 2^32. Both sides of the difference are below the modulus.
                let quotient = s.mul64_halves(low, s.splat64(self.inverse));
                let carry = s.shr64(s.mul64_halves(quotient, s.splat64(self.modulus)), 32);
                let multiple = s.add64(s.mul64_halves(quotient, s.splat64(self.modulus >> 32)), carry);
                s.store64(self.sub(s.add64(high, s.shr64(low, 32)), multiple), to);
            }
            for index in len - len % block..len {
                to[index] = self.less_two_products([rows[0][index], rows[1][index], rows[2][index]], signed);
            }
        }

        /// The columns of limbs that a sum of such products makes.
        fn columns(&self, parts: [[Lanes<M>; L]; 2]) -> [[Lanes<M>; L]; 2] {
            let (s, mut sum) = (self.limbs.simd(), self.limbs.sum_empty());
            let columns = sum.as_flattened_mut();
            columns[0] = parts[0][0];
            unrolled!(long index < 2 * L - 1, {
                let (half, third) = ((index + 1) / L, (index + 1) % L);
                let (part, place) = (parts[half][third], 32 * half + THIRD * third);
                let (at, shift) = (place / M::BITS, place % M::BITS);
                let low = s.and64(s.shl64(part, shift as u32), s.splat64((1 << M::BITS) - 1));
                columns[at] = s.add64(columns[at], low);
                columns[at + 1] = s.add64(columns[at + 1], s.shr64(part, (M::BITS - shift) as u32));
            });
            sum
        }
    }
}

impl<M: Multiplier, const L: usize> Arithmetic for FullWord<M, L> {
    type Word = u64;
    type Vector = Lanes<M>;
    type Constant = [Lanes<M>; L];
    /// As for [`Limbs`], or by parts: for each half, its products with each third, below 2^63.
    type Sum = [[Lanes<M>; L]; 2];

    const LANES: usize = M::Simd::LANES / 2;
    const ROW_VECTORS: usize = if L == 2 { 2 } else { 1 };
    const CAPACITY: usize = if Self::BY_PARTS { 511 } else { Limbs::<M, 1, L>::CAPACITY };
    const IS_SLOW: bool = L > 2;
    const UNFOLDED: usize = Self::CAPACITY - 1;
    const PREFERS_SCALAR_PRODUCTS: bool = L == 3;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.limbs.vectorize(work)
        }

        fn splat(&self, word: u64) -> Lanes<M> {
            self.limbs.simd().splat64(word)
        }

        fn load(&self, from: &[u64]) -> Lanes<M> {
            self.limbs.simd().load64(from)
        }

        fn store(&self, a: Lanes<M>, to: &mut [u64]) {
            self.limbs.simd().store64(a, to);
        }

        fn load_partial(&self, from: &[u64]) -> Lanes<M> {
            self.limbs.simd().load64_partial(from)
        }

        fn store_partial(&self, a: Lanes<M>, to: &mut [u64]) {
            self.limbs.simd().store64_partial(a, to);
        }

        fn load_repeated(&self, from: &[u64]) -> Lanes<M> {
            self.limbs.simd().load64_repeated(from)
        }

        fn zip(&self, a: Lanes<M>, b: Lanes<M>) -> [Lanes<M>; 2] {
            self.limbs.simd().zip64(a, b)
        }

        fn unzip(&self, a: Lanes<M>, b: Lanes<M>) -> [Lanes<M>; 2] {
            self.limbs.simd().unzip64(a, b)
        }

        fn add(&self, a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
            self.sub(a, self.limbs.simd().sub64(self.splat(self.modulus), b))
        }

        fn sub(&self, a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
            let s = self.limbs.simd();
            s.add64_if_less(a, b, s.sub64(a, b), self.splat(self.modulus))
        }

        fn mul_raw(&self, a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
            self.mul_constant(a, self.limbs.unpack([b]))
        }

        fn mont(&self, a: Lanes<M>) -> Lanes<M> {
            self.limbs.pack(self.limbs.mont(self.limbs.unpack([a])))[0]
        }

        fn companion(&self, value: Lanes<M>) -> Lanes<M> {
            self.mont(value)
        }

        fn constant(&self, _value: Lanes<M>, companion: Lanes<M>) -> Self::Constant {
            self.limbs.unpack([companion])
        }

        fn mul_constant(&self, a: Lanes<M>, c: Self::Constant) -> Lanes<M> {
            let product = self.limbs.sum_add(self.limbs.sum_empty(), self.limbs.unpack([a]), c);
            self.limbs.pack(self.limbs.sum_finish(product))[0]
        }

        fn sum_empty(&self) -> Self::Sum {
            self.limbs.sum_empty()
        }

        fn sum_add(&self, sum: Self::Sum, a: Lanes<M>, b: Lanes<M>) -> Self::Sum {
            if const { Self::BY_PARTS } {
                return [self.add_thirds(sum[0], a, b), self.add_thirds(sum[1], self.limbs.simd().shr64(a, 32), b)];
            }
            self.limbs.sum_add(sum, self.limbs.unpack([a]), self.limbs.unpack([b]))
        }

        fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum {
            if const { Self::BY_PARTS } {
                return [self.add_thirds(sum[0], self.limbs.simd().load64_widening(small), self.splat(b)), sum[1]];
            }
            self.limbs.sum_add_small(sum, small, [b])
        }

        fn sum_fold(&self, sum: Self::Sum) -> Self::Sum {
            if const { Self::BY_PARTS } {
                let value = self.limbs.simd().vectorize_apart(#[inline(always)] move || self.sum_finish(sum));
                return self.sum_add(self.sum_empty(), value, self.splat(self.radix));
            }
            self.limbs.sum_fold(sum)
        }

        fn sum_finish(&self, sum: Self::Sum) -> Lanes<M> {
            let columns = if const { Self::BY_PARTS } { self.columns(sum) } else { sum };
            self.limbs.pack(self.limbs.sum_finish(columns))[0]
        }

        fn sum_three_rows(&self, to: &mut [u64], rows: [&[u64]; 3], factors: [u64; 3]) -> bool {
            if const { Self::BY_PARTS } {
                self.sum_on_both_units(to, rows, factors);
            }
            Self::BY_PARTS
        }
    }
}
