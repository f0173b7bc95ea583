//! Any modulus below 2^50, in `f64` lanes with exact products by FMA (van der Hoeven, Lecerf and Quintin).

use super::Arithmetic;
use crate::simd::Fma;

/// Adding it rounds a value in ±2^51 to an integer, which then stands in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Adding it rounds a value in [0, 2^53) to an even integer.
const EVEN_ROUNDER: f64 = (1u64 << 53) as f64;
/// Adding it rounds a value in [0, 2^103) to a multiple of 2^51.
const SPLITTER: f64 = (1u128 << 103) as f64;
/// Adding it rounds a value in ±2^101 to a multiple of 2^50.
const SIGNED_SPLITTER: f64 = (3u128 << 101) as f64;

/// Vectors are floats, and stay so in memory between the levels of a network. R is 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Float<S> {
    simd: S,
    modulus: f64,
    /// Stored, or the negation is fused into `vfnmadd`, whose zeros have the wrong sign under valgrind.
    negated_modulus: f64,
    reciprocal: f64,
}

impl<S: Fma> Float<S> {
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

        /// x − q·p, where q is a·b as `rounder` rounds it.
        fn remainder(&self, x: S::U64, a: S::U64, b: S::U64, rounder: f64) -> S::U64 {
            let s = self.simd;
            let quotient = s.sub_f64(s.mul_add_f64(a, b, self.float(rounder)), self.float(rounder));
            s.mul_add_f64(quotient, self.float(self.negated_modulus), x)
        }

        /// From ±2^51·p to ±p/2, give or take rounding.
        fn reduce(&self, a: S::U64) -> S::U64 {
            self.remainder(a, a, self.float(self.reciprocal), ROUNDER)
        }

        /// The product of a value in ±n·p by one in ±p/2, for n < 4. The ratio is off by at most 3·2^−55, so the result
        /// is in ±(1/2 + 3n/32)·p. That of two canonical values is in (−p, p) too.
        fn mul_lazily(&self, a: S::U64, [value, ratio]: [S::U64; 2]) -> S::U64 {
            let high = self.simd.mul_f64(a, value);
            self.simd.add_f64(self.remainder(high, a, ratio, ROUNDER), self.simd.mul_sub_f64(a, value, high))
        }

        /// From (−p, p) to [0, p). No sum or difference of integers here is ever −0.
        fn raise(&self, a: S::U64) -> S::U64 {
            self.simd.if_negative(a, self.simd.add_f64(a, self.float(self.modulus)), a)
        }
    }
}

impl<S: Fma> Arithmetic for Float<S> {
    type Word = u64;
    type Vector = S::U64;
    /// c in ±p/2, and c / p.
    type Constant = [S::U64; 2];
    /// The high parts of the products on top of [`SPLITTER`], and what those leave out (Emmart, Zheng and Weems). A term
    /// adds less than 2^100 to the first, and at most 2^50 in size to the second, which is in ±p/2 once folded.
    type Sum = [S::U64; 2];

    const LANES: usize = S::LANES / 2;
    const ROW_VECTORS: usize = 4;
    const CAPACITY: usize = 5;
    const HAS_HEADROOM: bool = true;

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

        fn load_between_levels(&self, from: &[u64], is_settled: bool) -> S::U64 {
            if is_settled { self.load(from) } else { self.simd.load64(from) }
        }

        fn store_between_levels(&self, a: S::U64, to: &mut [u64], is_settled: bool) {
            if is_settled { self.store(a, to) } else { self.simd.store64(a, to) }
        }

        fn tabulated(&self, companion: u64) -> u64 {
            (companion as i64 as f64).to_bits()
        }

        fn splat_tabulated(&self, entry: u64) -> S::U64 {
            self.simd.splat64(entry)
        }

        fn load_tabulated(&self, entries: &[u64]) -> S::U64 {
            self.simd.load64_repeated(entries)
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
            self.reduce(value)
        }

        fn constant(&self, _value: S::U64, companion: S::U64) -> [S::U64; 2] {
            [companion, self.simd.mul_f64(companion, self.float(self.reciprocal))]
        }

        fn mul_constant(&self, a: S::U64, c: [S::U64; 2]) -> S::U64 {
            self.raise(self.mul_lazily(a, c))
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.float(SPLITTER), self.float(0.0)]
        }

        fn sum_add(&self, [high, low]: Self::Sum, a: S::U64, b: S::U64) -> Self::Sum {
            let (s, next) = (self.simd, self.simd.mul_add_f64(a, b, high));
            [next, s.add_f64(low, s.mul_add_f64(a, b, s.sub_f64(high, next)))]
        }

        fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum {
            self.sum_add(sum, self.convert(self.simd.load64_widening(small)), self.splat(b))
        }

        fn sum_fold(&self, [high, low]: Self::Sum) -> Self::Sum {
            let high = self.simd.sub_f64(high, self.float(SPLITTER));
            // In ±1.7p, so that its sum with the low part is below 2^53, and exact.
            let rest = self.remainder(high, high, self.float(self.reciprocal), EVEN_ROUNDER);
            [self.float(SPLITTER), self.reduce(self.simd.add_f64(rest, low))]
        }

        fn sum_finish(&self, [_, low]: Self::Sum) -> S::U64 {
            self.raise(low)
        }

        fn shrink(&self, a: S::U64) -> S::U64 {
            self.reduce(a)
        }

        fn mul_shrunk(&self, a: S::U64, c: [S::U64; 2], is_negated: bool) -> S::U64 {
            let product = self.mul_lazily(a, c);
            if is_negated { self.simd.sub_f64(self.float(0.0), product) } else { product }
        }

        fn sum_shrunk(&self, from: &[u64], factors: &[u64]) -> S::U64 {
            const { assert!(Self::LANES <= 4) };
            // Each term is in ±0.28p², so the low part is in ±2^51, and the quotient in ±1.1p.
            let (s, mut sum) = (self.simd, [self.float(SIGNED_SPLITTER), self.float(-0.0)]);
            unrolled!(term < Self::LANES, {
                sum = self.sum_add(sum, s.load64(&from[Self::LANES - term..]), s.splat64(factors[term]));
            });
            let high = s.sub_f64(sum[0], self.float(SIGNED_SPLITTER));
            self.reduce(s.add_f64(self.remainder(high, high, self.float(self.reciprocal), ROUNDER), sum[1]))
        }

        fn butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            self.loose_butterfly(self.reduce(x), y, c)
        }

        fn loose_butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            // From ±2p, the first level gives ±1.19p and ±2.69p, and the second ±1.94p.
            let product = self.mul_lazily(y, c);
            [self.simd.add_f64(x, product), self.simd.sub_f64(x, product)]
        }

        fn inverse_butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            let [sum, product] = self.loose_inverse_butterfly(x, y, c);
            [self.reduce(sum), product]
        }

        fn loose_inverse_butterfly(&self, x: S::U64, y: S::U64, c: [S::U64; 2]) -> [S::U64; 2] {
            // From (−p, p), the first level gives (−2p, 2p), and the second ±0.88p.
            [self.simd.add_f64(x, y), self.mul_lazily(self.simd.sub_f64(x, y), c)]
        }

        fn settle(&self, a: S::U64) -> S::U64 {
            self.raise(self.reduce(a))
        }
    }
}
