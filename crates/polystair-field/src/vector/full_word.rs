//! Odd moduli up to 2^64, in 64-bit lanes that are cut into limbs only to be multiplied.

use super::multiplier::{Lanes, Multiplier};
use super::{Arithmetic, Limbs};
use crate::scalar::Reciprocal;
use crate::simd::Simd;

#[derive(Clone, Copy, Debug)]
pub(crate) struct FullWord<M, const L: usize> {
    limbs: Limbs<M, 1, L>,
    modulus: u64,
}

impl<M: Multiplier, const L: usize> FullWord<M, L> {
    pub(crate) fn new(multiplier: M, modulus: u64) -> Self {
        Self { limbs: Limbs::new(multiplier, [modulus], &Reciprocal::<u64>::new(modulus)), modulus }
    }
}

impl<M: Multiplier, const L: usize> Arithmetic for FullWord<M, L> {
    type Word = u64;
    type Vector = Lanes<M>;
    type Constant = [Lanes<M>; L];
    type Sum = [[Lanes<M>; L]; 2];

    const LANES: usize = M::Simd::LANES / 2;
    const STRIP: usize = if L == 2 { 2 } else { 1 };
    const CAPACITY: usize = Limbs::<M, 1, L>::CAPACITY;
    const UNFOLDED: usize = Limbs::<M, 1, L>::UNFOLDED;
    const COST: f64 = (6 * L * L + 14 * L) as f64 / Self::LANES as f64;
    const TERM_COST: f64 = if L == 2 { 1.5 } else { 7.5 };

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

        fn weight(&self, a: Lanes<M>) -> Lanes<M> {
            self.limbs.pack(self.limbs.weight(self.limbs.unpack([a])))[0]
        }

        fn companion(&self, value: Lanes<M>) -> Lanes<M> {
            self.weight(value)
        }

        fn constant(&self, _value: Lanes<M>, companion: Lanes<M>) -> Self::Constant {
            self.limbs.unpack([companion])
        }

        fn mul_constant(&self, a: Lanes<M>, c: Self::Constant) -> Lanes<M> {
            self.sum_finish(self.limbs.sum_add(self.sum_empty(), self.limbs.unpack([a]), c))
        }

        fn sum_empty(&self) -> Self::Sum {
            self.limbs.sum_empty()
        }

        fn sum_add(&self, sum: Self::Sum, a: Lanes<M>, b: Lanes<M>) -> Self::Sum {
            self.limbs.sum_add(sum, self.limbs.unpack([a]), self.limbs.unpack([b]))
        }

        fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum {
            self.limbs.sum_add_small(sum, small, [b])
        }

        fn sum_fold(&self, sum: Self::Sum) -> Self::Sum {
            self.limbs.sum_fold(sum)
        }

        fn sum_finish(&self, sum: Self::Sum) -> Lanes<M> {
            self.limbs.pack(self.limbs.sum_finish(sum))[0]
        }
    }
}
