//! Odd moduli below 2^31, in 32-bit lanes: Shoup's product for constants, and Montgomery's with R = 2^32 for the rest.

use super::Arithmetic;
use crate::scalar::inverse_mod_word;
use crate::simd::Simd;

/// With `LAZY`, which needs a modulus below 2^30, butterflies work in [0, 4p) as Harvey's do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow<S, const LAZY: bool> {
    simd: S,
    modulus: u32,
    /// 1 / modulus, modulo R.
    inverse: u32,
    /// R modulo the modulus, and its companion.
    radix: [u32; 2],
}

impl<S: Simd, const LAZY: bool> Narrow<S, LAZY> {
    pub(crate) fn new(simd: S, modulus: u32) -> Self {
        assert!(modulus % 2 == 1 && modulus < if LAZY { 1 << 30 } else { 1 << 31 });
        let long = u64::from(modulus);
        let radix = (1 << 32) % long;
        Self {
            simd,
            modulus,
            inverse: inverse_mod_word(long) as u32,
            radix: [radix as u32, ((radix << 32) / long) as u32],
        }
    }

    inline_always! {
        /// From [0, 2·bound) to [0, bound).
        fn reduce(&self, a: S::U32, bound: u32) -> S::U32 {
            self.simd.min32(a, self.simd.sub32(a, self.simd.splat32(bound)))
        }

        /// The product of any 32-bit value, in [0, 2p).
        fn mul_lazily(&self, a: S::U32, [value, companion]: [S::U32; 2]) -> S::U32 {
            let s = self.simd;
            let quotient = s.high_halves(s.mul32_widening(a, companion));
            s.sub32(s.mul32_low(a, value), s.mul32_low(quotient, s.splat32(self.modulus)))
        }

        /// (low + high·R) / R, for `high` below p.
        fn divide_by_radix(&self, low: S::U32, high: S::U32) -> S::U32 {
            let s = self.simd;
            let quotient = s.mul32_low(low, s.splat32(self.inverse));
            self.sub(high, s.high_halves(s.mul32_widening_splat(quotient, s.splat32(self.modulus))))
        }

        fn add_sums(&self, a: [S::U64; 2], b: [S::U64; 2]) -> [S::U64; 2] {
            [self.simd.add64(a[0], b[0]), self.simd.add64(a[1], b[1])]
        }
    }
}

impl<S: Simd, const LAZY: bool> Arithmetic for Narrow<S, LAZY> {
    type Word = u32;
    type Vector = S::U32;
    /// c and ⌊c·R / p⌋.
    type Constant = [S::U32; 2];
    /// Once folded, below 2p·R if `LAZY` and p·R if not. `CAPACITY` terms add at most as much again.
    type Sum = [S::U64; 2];

    const LANES: usize = S::LANES;
    const ROW_VECTORS: usize = if S::LANES == 16 { 2 } else { 4 };
    const CAPACITY: usize = if LAZY { 8 } else { 2 };
    const UNFOLDED: usize = Self::CAPACITY;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.simd.vectorize(work)
        }

        fn splat(&self, word: u32) -> S::U32 {
            self.simd.splat32(word)
        }

        fn load(&self, from: &[u32]) -> S::U32 {
            self.simd.load32(from)
        }

        fn store(&self, a: S::U32, to: &mut [u32]) {
            self.simd.store32(a, to);
        }

        fn load_partial(&self, from: &[u32]) -> S::U32 {
            self.simd.load32_partial(from)
        }

        fn store_partial(&self, a: S::U32, to: &mut [u32]) {
            self.simd.store32_partial(a, to);
        }

        fn load_repeated(&self, from: &[u32]) -> S::U32 {
            self.simd.load32_repeated(from)
        }

        fn zip(&self, a: S::U32, b: S::U32) -> [S::U32; 2] {
            self.simd.zip32(a, b)
        }

        fn unzip(&self, a: S::U32, b: S::U32) -> [S::U32; 2] {
            self.simd.unzip32(a, b)
        }

        fn add(&self, a: S::U32, b: S::U32) -> S::U32 {
            self.reduce(self.simd.add32(a, b), self.modulus)
        }

        fn sub(&self, a: S::U32, b: S::U32) -> S::U32 {
            let difference = self.simd.sub32(a, b);
            self.simd.min32(difference, self.simd.add32(difference, self.splat(self.modulus)))
        }

        fn mul_raw(&self, a: S::U32, b: S::U32) -> S::U32 {
            let product = self.simd.mul32_widening(a, b);
            self.divide_by_radix(self.simd.low_halves(product), self.simd.high_halves(product))
        }

        fn mont(&self, a: S::U32) -> S::U32 {
            self.mul_constant(a, [self.splat(self.radix[0]), self.splat(self.radix[1])])
        }

        fn companion(&self, value: S::U32) -> S::U32 {
            // c·R − (c·R mod p) is an exact multiple of p.
            self.simd.mul32_low(self.mont(value), self.splat(self.inverse.wrapping_neg()))
        }

        fn constant(&self, value: S::U32, companion: S::U32) -> [S::U32; 2] {
            [value, companion]
        }

        fn mul_constant(&self, a: S::U32, c: [S::U32; 2]) -> S::U32 {
            self.reduce(self.mul_lazily(a, c), self.modulus)
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.simd.splat64(0); 2]
        }

        fn sum_add(&self, sum: Self::Sum, a: S::U32, b: S::U32) -> Self::Sum {
            self.add_sums(sum, self.simd.mul32_widening(a, b))
        }

        fn sum_add_splat(&self, sum: Self::Sum, a: S::U32, b: S::U32) -> Self::Sum {
            self.add_sums(sum, self.simd.mul32_widening_splat(a, b))
        }

        fn sum_add_sliding(&self, sum: Self::Sum, from: &[u32], b: u32) -> Self::Sum {
            self.add_sums(sum, self.simd.mul32_widening_sliding(self.load(from), self.load(&from[1..]), self.splat(b)))
        }

        fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u32) -> Self::Sum {
            self.sum_add_splat(sum, self.load(small), self.splat(b))
        }

        fn sum_fold(&self, sum: Self::Sum) -> Self::Sum {
            let bound = if LAZY { 2 * self.modulus } else { self.modulus };
            [self.simd.fold_high(sum[0], bound), self.simd.fold_high(sum[1], bound)]
        }

        fn sum_finish(&self, sum: Self::Sum) -> S::U32 {
            let high = self.simd.high_halves(sum);
            self.divide_by_radix(self.simd.low_halves(sum), if LAZY { self.reduce(high, self.modulus) } else { high })
        }

        fn butterfly(&self, x: S::U32, y: S::U32, c: [S::U32; 2]) -> [S::U32; 2] {
            // In [0, 4p) if lazy, else in [0, 2p).
            let (s, bound) = (self.simd, if LAZY { 2 * self.modulus } else { self.modulus });
            let (x, product) = (self.reduce(x, bound), if LAZY { self.mul_lazily(y, c) } else { self.mul_constant(y, c) });
            [s.add32(x, product), s.sub32(s.add32(x, s.splat32(bound)), product)]
        }

        fn inverse_butterfly(&self, x: S::U32, y: S::U32, c: [S::U32; 2]) -> [S::U32; 2] {
            // In [0, 2p) if lazy, else in [0, p).
            let (s, bound) = (self.simd, if LAZY { 2 * self.modulus } else { self.modulus });
            let difference = s.sub32(s.add32(x, s.splat32(bound)), y);
            let product = if LAZY { self.mul_lazily(difference, c) } else { self.mul_constant(difference, c) };
            [self.reduce(s.add32(x, y), bound), product]
        }

        fn settle(&self, a: S::U32) -> S::U32 {
            self.reduce(if LAZY { self.reduce(a, 2 * self.modulus) } else { a }, self.modulus)
        }
    }
}
