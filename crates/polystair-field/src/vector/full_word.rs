//! Odd moduli up to 2^64, in 64-bit lanes that are cut into limbs only to be multiplied.

use super::multiplier::{Lanes, Multiplier};
use super::{Arithmetic, Limbs};
use crate::scalar::{Reciprocal, Scalar};
use crate::simd::Simd;

/// The bits in a third of a word.
const THIRD: usize = 22;

#[derive(Clone, Copy, Debug)]
pub(crate) struct FullWord<M, const L: usize> {
    limbs: Limbs<M, 1, L>,
    modulus: u64,
    /// R modulo the modulus.
    radix: u64,
}

impl<M: Multiplier, const L: usize> FullWord<M, L> {
    /// Whether sums multiply the halves of one factor by the thirds of the other. That is six products where limbs
    /// would take nine, and leaves ten bits of room.
    const BY_PARTS: bool = L == 3;

    pub(crate) fn new(multiplier: M, modulus: u64) -> Self {
        let scalar = Reciprocal::<u64>::new(modulus);
        let radix = scalar.pow(2, &[(M::BITS * L) as u64]);
        Self { limbs: Limbs::new(multiplier, [modulus], &scalar), modulus, radix }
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
    }
}
