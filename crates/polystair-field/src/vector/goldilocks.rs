//! The prime 2^64 − 2^32 + 1, whose products by constants are reduced by its special form. The rest is as for any odd
//! modulus.

use super::multiplier::{Lanes, Multiplier};
use super::{Arithmetic, FullWord};
use crate::simd::Simd;

pub(crate) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
/// 2^64 modulo the prime, and the mask of half a word.
const HALF: u64 = 0xffff_ffff;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goldilocks<M, const L: usize> {
    multiplier: M,
    general: FullWord<M, L>,
}

impl<M: Multiplier, const L: usize> Goldilocks<M, L> {
    pub(crate) fn new(multiplier: M) -> Self {
        Self { multiplier, general: FullWord::new(multiplier, GOLDILOCKS) }
    }
}

/// Defines methods as those of the general arithmetic.
macro_rules! as_general {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.general.$name($($argument),*)
        }
    )*};
}

impl<M: Multiplier, const L: usize> Arithmetic for Goldilocks<M, L> {
    type Word = u64;
    type Vector = Lanes<M>;
    /// The halves of c·2^64.
    type Constant = [Lanes<M>; 2];
    type Sum = <FullWord<M, L> as Arithmetic>::Sum;

    const LANES: usize = FullWord::<M, L>::LANES;
    const ROW_VECTORS: usize = FullWord::<M, L>::ROW_VECTORS;
    const CAPACITY: usize = FullWord::<M, L>::CAPACITY;
    const UNFOLDED: usize = FullWord::<M, L>::UNFOLDED;
    const HAS_LONG_CHAINS: bool = true;
    const PREFERS_SCALAR_PRODUCTS: bool = FullWord::<M, L>::PREFERS_SCALAR_PRODUCTS;

    as_general! {
        fn splat(word: u64) -> Lanes<M>;
        fn load(from: &[u64]) -> Lanes<M>;
        fn store(a: Lanes<M>, to: &mut [u64]);
        fn load_partial(from: &[u64]) -> Lanes<M>;
        fn store_partial(a: Lanes<M>, to: &mut [u64]);
        fn load_repeated(from: &[u64]) -> Lanes<M>;
        fn zip(a: Lanes<M>, b: Lanes<M>) -> [Lanes<M>; 2];
        fn unzip(a: Lanes<M>, b: Lanes<M>) -> [Lanes<M>; 2];
        fn add(a: Lanes<M>, b: Lanes<M>) -> Lanes<M>;
        fn sub(a: Lanes<M>, b: Lanes<M>) -> Lanes<M>;
        fn mul_raw(a: Lanes<M>, b: Lanes<M>) -> Lanes<M>;
        fn mont(a: Lanes<M>) -> Lanes<M>;
        fn sum_empty() -> Self::Sum;
        fn sum_add(sum: Self::Sum, a: Lanes<M>, b: Lanes<M>) -> Self::Sum;
        fn sum_add_small(sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum;
        fn sum_fold(sum: Self::Sum) -> Self::Sum;
        fn sum_finish(sum: Self::Sum) -> Lanes<M>;
        fn sum_three_rows(to: &mut [u64], rows: [&[u64]; 3], factors: [u64; 3]) -> bool;
    }

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.general.vectorize(work)
        }

        fn companion(&self, value: Lanes<M>) -> Lanes<M> {
            // 2^128 is −2^32.
            self.mul_constant(value, self.constant(value, self.splat(GOLDILOCKS - (1 << 32))))
        }

        fn constant(&self, _value: Lanes<M>, companion: Lanes<M>) -> Self::Constant {
            [companion, self.multiplier.simd().shr64(companion, 32)]
        }

        fn mul_constant(&self, a: Lanes<M>, [c_low, c_high]: Self::Constant) -> Lanes<M> {
            let (s, half) = (self.multiplier.simd(), self.splat(HALF));
            let a_high = s.shr64(a, 32);
            let lowest = s.mul64_halves(a, c_low);
            let cross = s.add64(s.mul64_halves(a_high, c_low), s.shr64(lowest, 32));
            let middle = s.add64(s.mul64_halves(a, c_high), s.and64(cross, half));
            let high = s.add64(s.add64(s.mul64_halves(a_high, c_high), s.shr64(cross, 32)), s.shr64(middle, 32));
            // With φ = 2^32 the product is x + y·φ + high·φ². Over φ², that is high − ((x + y)·φ − y), and the
            // bracket is reduced by φ² = φ − 1.
            let x = s.and64(lowest, half);
            let sum = s.add64(x, s.and64(middle, half));
            self.sub(high, s.sub64(s.add64(s.mul64_halves(sum, half), x), s.shr64(sum, 32)))
        }
    }
}
