//! Odd moduli from 2^31 to 2^50, on IFMA: Shoup's product for constants, and Montgomery's with R = 2^52 for the rest.

use super::Arithmetic;
use crate::scalar::inverse_mod_word;
use crate::simd::Ifma;

const BITS: u32 = 52;
const MASK: u64 = (1 << BITS) - 1;

/// Butterflies work in [0, 4p), as Harvey's do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma50<S> {
    simd: S,
    modulus: u64,
    /// 1 / modulus, modulo R.
    inverse: u64,
    /// R modulo the modulus, and its companion.
    radix: [u64; 2],
}

impl<S: Ifma> Ifma50<S> {
    pub(crate) fn suits(modulus: u64) -> bool {
        modulus % 2 == 1 && (1 << 31..1 << 50).contains(&modulus)
    }

    pub(crate) fn new(simd: S, modulus: u64) -> Self {
        assert!(Self::suits(modulus));
        let radix = (1 << BITS) % modulus;
        let companion = ((u128::from(radix) << BITS) / u128::from(modulus)) as u64;
        Self { simd, modulus, inverse: inverse_mod_word(modulus) & MASK, radix: [radix, companion] }
    }

    inline_always! {
        /// From [0, 2·bound) to [0, bound).
        fn reduce(&self, a: S::U64, bound: u64) -> S::U64 {
            self.simd.min64(a, self.simd.sub64(a, self.splat(bound)))
        }

        /// The product of any 52-bit value, in [0, 2p).
        fn mul_lazily(&self, a: S::U64, [value, companion]: [S::U64; 2]) -> S::U64 {
            let (s, zero) = (self.simd, self.splat(0));
            let (quotient, product) = (s.mul52_add_high(zero, a, companion), s.mul52_add_low(zero, a, value));
            s.and64(s.mul52_add_low(product, quotient, self.splat((1 << BITS) - self.modulus)), self.splat(MASK))
        }

        /// (low + high·R) / R, for `low` below R and `high` below p.
        fn divide_by_radix(&self, [low, high]: [S::U64; 2]) -> S::U64 {
            let (s, zero) = (self.simd, self.splat(0));
            let quotient = s.mul52_add_low(zero, low, self.splat(self.inverse));
            self.sub(high, s.mul52_add_high(zero, quotient, self.splat(self.modulus)))
        }
    }
}

impl<S: Ifma> Arithmetic for Ifma50<S> {
    type Word = u64;
    type Vector = S::U64;
    /// c and ⌊c·R / p⌋.
    type Constant = [S::U64; 2];
    /// The low and high columns. Once folded, they are below R and 4p; a term adds about p/4 at most to the second.
    type Sum = [S::U64; 2];

    const LANES: usize = S::LANES / 2;
    const ROW_VECTORS: usize = 4;
    const CAPACITY: usize = 15;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.simd.vectorize(work)
        }

        fn splat(&self, word: u64) -> S::U64 {
            self.simd.splat64(word)
        }

        fn load(&self, from: &[u64]) -> S::U64 {
            self.simd.load64(from)
        }

        fn store(&self, a: S::U64, to: &mut [u64]) {
            self.simd.store64(a, to);
        }

        fn load_partial(&self, from: &[u64]) -> S::U64 {
            self.simd.load64_partial(from)
        }

        fn store_partial(&self, a: S::U64, to: &mut [u64]) {
            self.simd.store64_partial(a, to);
        }

        fn load_repeated(&self, from: &[u64]) -> S::U64 {
            self.simd.load64_repeated(from)
        }

        fn zip(&self, a: S::U64, b: S::U64) -> [S::U64; 2] {
            self.simd.zip64(a, b)
        }

        fn unzip(&self, a: S::U64, b: S::U64) -> [S::U64; 2] {
            self.simd.unzip64(a, b)
        }

        fn add(&self, a: S::U64, b: S::U64) -> S::U64 {
            self.reduce(self.simd.add64(a, b), self.modulus)
        }

        fn sub(&self, a: S::U64, b: S::U64) -> S::U64 {
            let difference = self.simd.sub64(a, b);
            self.simd.min64(difference, self.simd.add64(difference, self.splat(self.modulus)))
        }

        fn mul_raw(&self, a: S::U64, b: S::U64) -> S::U64 {
            self.divide_by_radix(self.sum_add(self.sum_empty(), a, b))
        }

        fn mont(&self, a: S::U64) -> S::U64 {
            self.mul_constant(a, [self.splat(self.radix[0]), self.splat(self.radix[1])])
        }

        fn companion(&self, value: S::U64) -> S::U64 {
            // c·R − (c·R mod p) is an exact multiple of p.
            self.simd.mul52_add_low(self.splat(0), self.mont(value), self.splat((1 << BITS) - self.inverse))
        }

        fn constant(&self, value: S::U64, companion: S::U64) -> [S::U64; 2] {
            [value, companion]
        }

        fn mul_constant(&self, a: S::U64, c: [S::U64; 2]) -> S::U64 {
            self.reduce(self.mul_lazily(a, c), self.modulus)
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.splat(0); 2]
        }

        fn sum_add(&self, [low, high]: Self::Sum, a: S::U64, b: S::U64) -> Self::Sum {
            [self.simd.mul52_add_low(low, a, b), self.simd.mul52_add_high(high, a, b)]
        }

        fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum {
            self.sum_add(sum, self.simd.load64_widening(small), self.splat(b))
        }

        fn sum_fold(&self, [low, high]: Self::Sum) -> Self::Sum {
            let s = self.simd;
            [s.and64(low, self.splat(MASK)), self.reduce(s.add64(high, s.shr64(low, BITS)), 4 * self.modulus)]
        }

        fn sum_finish(&self, [low, high]: Self::Sum) -> S::U64 {
            self.divide_by_radix([low, self.settle(high)])
        }

        fn butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            let (s, bound) = (self.simd, 2 * self.modulus);
            let (x, product) = (self.reduce(x, bound), self.mul_lazily(y, c));
            [s.add64(x, product), s.sub64(s.add64(x, self.splat(bound)), product)]
        }

        fn inverse_butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            // In [0, 2p).
            let (s, bound) = (self.simd, 2 * self.modulus);
            [self.reduce(s.add64(x, y), bound), self.mul_lazily(s.sub64(s.add64(x, self.splat(bound)), y), c)]
        }

        fn settle(&self, a: S::U64) -> S::U64 {
            self.reduce(self.reduce(a, 2 * self.modulus), self.modulus)
        }
    }
}
