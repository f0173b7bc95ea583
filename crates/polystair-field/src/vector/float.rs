//! Any modulus below 2^50, in `f64` lanes with exact products by FMA (van der Hoeven, Lecerf and Quintin).

use super::Arithmetic;
use crate::simd::Simd;

/// Adding it rounds a value in ±2^51 to an integer, which then stands in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Words in memory are integers, signed while unreduced. Vectors are floats, and R is 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Float<S> {
    simd: S,
    modulus: f64,
    /// Stored, or the negation is fused into `vfnmadd`, whose zeros have the wrong sign under valgrind.
    negated_modulus: f64,
    reciprocal: f64,
}

impl<S: Simd> Float<S> {
    pub(crate) const MODULUS_BOUND: u64 = 1 << 50;

    pub(crate) fn new(simd: S, modulus: u64) -> Self {
        assert!(modulus < Self::MODULUS_BOUND);
        let modulus = modulus as f64;
        Self { simd, modulus, negated_modulus: -modulus, reciprocal: 1.0 / modulus }
    }

    inline_always! {
        fn float(&self, x: f64) -> S::U64 {
            self.simd.splat64(x.to_bits())
        }

        fn convert(&self, integers: S::U64) -> S::U64 {
            self.simd.sub_f64(self.simd.add64(integers, self.float(ROUNDER)), self.float(ROUNDER))
        }

        fn integers(&self, a: S::U64) -> S::U64 {
            self.simd.sub64(self.simd.add_f64(a, self.float(ROUNDER)), self.float(ROUNDER))
        }

        /// x − round(a·b)·p, for |a·b| below 2^51.
        fn remainder(&self, x: S::U64, a: S::U64, b: S::U64) -> S::U64 {
            let s = self.simd;
            let quotient = s.sub_f64(s.mul_add_f64(a, b, self.float(ROUNDER)), self.float(ROUNDER));
            s.mul_add_f64(quotient, self.float(self.negated_modulus), x)
        }

        /// From ±8p to ±p/2, give or take rounding.
        fn reduce(&self, a: S::U64) -> S::U64 {
            self.remainder(a, a, self.float(self.reciprocal))
        }

        /// The product of a value in ±2p, in (−p, p): the quotient is off by less than 1/2 + 2^51·2^−52.
        fn mul_lazily(&self, a: S::U64, [value, ratio]: [S::U64; 2]) -> S::U64 {
            let high = self.simd.mul_f64(a, value);
            self.simd.add_f64(self.remainder(high, a, ratio), self.simd.mul_sub_f64(a, value, high))
        }

        /// From (−p, p) to [0, p). No sum or difference of integers here is ever −0.
        fn raise(&self, a: S::U64) -> S::U64 {
            self.simd.if_negative(a, self.simd.add_f64(a, self.float(self.modulus)), a)
        }
    }
}

impl<S: Simd> Arithmetic for Float<S> {
    type Word = u64;
    type Vector = S::U64;
    /// c and c / p.
    type Constant = [S::U64; 2];
    /// In ±p once folded, and each term adds less than p.
    type Sum = S::U64;

    const LANES: usize = S::LANES / 2;
    const ROW_VECTORS: usize = if S::LANES == 16 { 2 } else { 4 };
    const CAPACITY: usize = 7;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.simd.vectorize(work)
        }

        fn splat(&self, word: u64) -> S::U64 {
            self.convert(self.simd.splat64(word))
        }

        fn load(&self, from: &[u64]) -> S::U64 {
            self.convert(self.simd.load64(from))
        }

        fn store(&self, a: S::U64, to: &mut [u64]) {
            self.simd.store64(self.integers(a), to);
        }

        fn load_partial(&self, from: &[u64]) -> S::U64 {
            self.convert(self.simd.load64_partial(from))
        }

        fn store_partial(&self, a: S::U64, to: &mut [u64]) {
            self.simd.store64_partial(self.integers(a), to);
        }

        fn load_repeated(&self, from: &[u64]) -> S::U64 {
            self.convert(self.simd.load64_repeated(from))
        }

        fn zip(&self, a: S::U64, b: S::U64) -> [S::U64; 2] {
            self.simd.zip64(a, b)
        }

        fn unzip(&self, a: S::U64, b: S::U64) -> [S::U64; 2] {
            self.simd.unzip64(a, b)
        }

        fn add(&self, a: S::U64, b: S::U64) -> S::U64 {
            let sum = self.simd.add_f64(a, b);
            let excess = self.simd.sub_f64(sum, self.float(self.modulus));
            self.simd.if_negative(excess, sum, excess)
        }

        fn sub(&self, a: S::U64, b: S::U64) -> S::U64 {
            self.raise(self.simd.sub_f64(a, b))
        }

        fn mul_raw(&self, a: S::U64, b: S::U64) -> S::U64 {
            self.mul_constant(a, self.constant(b, b))
        }

        fn mont(&self, a: S::U64) -> S::U64 {
            a
        }

        fn companion(&self, value: S::U64) -> S::U64 {
            value
        }

        fn constant(&self, value: S::U64, _companion: S::U64) -> [S::U64; 2] {
            [value, self.simd.mul_f64(value, self.float(self.reciprocal))]
        }

        fn mul_constant(&self, a: S::U64, c: [S::U64; 2]) -> S::U64 {
            self.raise(self.mul_lazily(a, c))
        }

        fn sum_empty(&self) -> S::U64 {
            self.float(0.0)
        }

        fn sum_add(&self, sum: S::U64, a: S::U64, b: S::U64) -> S::U64 {
            self.simd.add_f64(sum, self.mul_lazily(a, self.constant(b, b)))
        }

        fn sum_add_small(&self, sum: S::U64, small: &[u32], b: u64) -> S::U64 {
            self.sum_add(sum, self.convert(self.simd.load64_widening(small)), self.splat(b))
        }

        fn sum_fold(&self, sum: S::U64) -> S::U64 {
            self.reduce(sum)
        }

        fn sum_finish(&self, sum: S::U64) -> S::U64 {
            self.raise(sum)
        }

        fn butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            // In ±2p.
            let (x, product) = (self.reduce(x), self.mul_lazily(y, c));
            [self.simd.add_f64(x, product), self.simd.sub_f64(x, product)]
        }

        fn inverse_butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            // In ±p.
            [self.reduce(self.simd.add_f64(x, y)), self.mul_lazily(self.simd.sub_f64(x, y), c)]
        }

        fn settle(&self, a: S::U64) -> S::U64 {
            self.raise(self.reduce(a))
        }
    }
}
