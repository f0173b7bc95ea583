//! Fields of characteristic two, with an element in each 64-bit lane.
//!
//! A sum of products is their carry-less sum, which never overflows and is reduced once. [`BinaryWords`] serves every degree.
//! [`Bytes`] needs no carry-less instruction, and multiplies by a constant in one or two table look-ups.

use super::{Arithmetic, OneLane};
use crate::scalar::{BinaryScalar, ByteProducts, RawScalar};
#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;
use crate::simd::{Carryless, Register};

/// An arithmetic of characteristic two. Its raw products are exact.
pub(crate) trait BinaryArithmetic: Arithmetic<Word = u64> {
    /// The elements of unreduced products that fit their lanes.
    fn reduce_products(&self, products: Self::Vector) -> Self::Vector;
}

impl BinaryArithmetic for OneLane<BinaryScalar> {
    fn reduce_products(&self, product: u64) -> u64 {
        self.0.sum_finish(product.into())
    }
}

/// The items of an [`Arithmetic`] that do not depend on how it multiplies.
macro_rules! binary_lanes {
    () => {
        type Word = u64;
        type Vector = Register<S>;
        const LANES: usize = S::WORDS;
        const CAPACITY: usize = 1 << 30;
        const UNFOLDED: usize = Self::CAPACITY;
        const IS_BINARY: bool = true;

        inline_always! {
            fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
                self.simd.with_carryless(work)
            }

            fn splat(&self, word: u64) -> Register<S> {
                self.simd.splat64(word)
            }

            fn load(&self, from: &[u64]) -> Register<S> {
                self.simd.load64(from)
            }

            fn store(&self, a: Register<S>, to: &mut [u64]) {
                self.simd.store64(a, to);
            }

            fn load_partial(&self, from: &[u64]) -> Register<S> {
                self.simd.load64_partial(from)
            }

            fn store_partial(&self, a: Register<S>, to: &mut [u64]) {
                self.simd.store64_partial(a, to);
            }

            fn load_repeated(&self, from: &[u64]) -> Register<S> {
                self.simd.load64_repeated(from)
            }

            fn zip(&self, a: Register<S>, b: Register<S>) -> [Register<S>; 2] {
                self.simd.zip64(a, b)
            }

            fn unzip(&self, a: Register<S>, b: Register<S>) -> [Register<S>; 2] {
                self.simd.unzip64(a, b)
            }

            fn add(&self, a: Register<S>, b: Register<S>) -> Register<S> {
                self.simd.xor(a, b)
            }

            fn sub(&self, a: Register<S>, b: Register<S>) -> Register<S> {
                self.simd.xor(a, b)
            }

            fn mul_raw(&self, a: Register<S>, b: Register<S>) -> Register<S> {
                self.sum_finish(self.sum_add(self.sum_empty(), a, b))
            }

            fn mont(&self, a: Register<S>) -> Register<S> {
                a
            }

            fn companion(&self, value: Register<S>) -> Register<S> {
                value
            }

            fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: u64) -> Self::Sum {
                let parities = self.simd.and64(self.simd.load64_widening(small), self.splat(1));
                self.sum_add(sum, parities, self.splat(b))
            }

            fn sum_fold(&self, sum: Self::Sum) -> Self::Sum {
                sum
            }
        }
    };
}

/// Any degree, by the reduction of [`BinaryScalar`] in each lane.
#[derive(Clone, Copy)]
pub(crate) struct BinaryWords<S> {
    pub(crate) simd: S,
    pub(crate) field: BinaryScalar,
}

impl<S: Carryless> BinaryWords<S> {
    /// The remainders of polynomials, given their low words and their quotients by t^k.
    #[inline(always)]
    fn remainders(&self, low: Register<S>, top: Register<S>) -> Register<S> {
        let (s, field) = (self.simd, &self.field);
        let quotient = s.xor(top, s.halves(s.mul_lanes(top, s.splat64(field.reciprocal)))[1]);
        s.and64(s.xor(low, s.halves(s.mul_lanes(quotient, s.splat64(field.tail)))[0]), s.splat64(field.mask))
    }
}

impl<S: Carryless> Arithmetic for BinaryWords<S> {
    type Constant = Register<S>;
    type Sum = [Register<S>; 2];
    const ROW_VECTORS: usize = 2;

    binary_lanes!();

    inline_always! {
        fn constant(&self, value: Register<S>, _: Register<S>) -> Register<S> {
            value
        }

        fn mul_constant(&self, a: Register<S>, c: Register<S>) -> Register<S> {
            self.mul_raw(a, c)
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.splat(0); 2]
        }

        fn sum_add(&self, sum: Self::Sum, a: Register<S>, b: Register<S>) -> Self::Sum {
            let products = self.simd.mul_lanes(a, b);
            [self.add(sum[0], products[0]), self.add(sum[1], products[1])]
        }

        fn sum_finish(&self, sum: Self::Sum) -> Register<S> {
            let (s, degree, [low, high]) = (self.simd, self.field.degree, self.simd.halves(sum));
            self.remainders(low, s.or64(s.shl64(high, 64 - degree), s.shr64(s.shr64(low, 1), degree - 1)))
        }
    }
}

impl<S: Carryless> BinaryArithmetic for BinaryWords<S> {
    #[inline(always)]
    fn reduce_products(&self, products: Register<S>) -> Register<S> {
        self.remainders(products, self.simd.shr64(products, self.field.degree))
    }
}

/// Degrees up to 8. A sum has four parts in the quarters of a lane, each of at most 2k − 1 bits.
#[derive(Clone, Copy)]
pub(crate) struct Bytes<S> {
    simd: S,
    field: BinaryScalar,
    products: &'static ByteProducts,
}

/// Bit i of quarter i.
const DIAGONAL: u64 = 0x0008_0004_0002_0001;

impl<S: Carryless> Bytes<S> {
    pub(crate) fn new(simd: S, field: BinaryScalar) -> Self {
        Self { simd, field, products: field.byte_products() }
    }

    #[inline(always)]
    fn product_by(&self, element: u64) -> S::Map {
        self.simd.load_map(&self.products[usize::from(element as u8)])
    }
}

impl<S: Carryless> Arithmetic for Bytes<S> {
    type Constant = S::Map;
    type Sum = Register<S>;
    const ROW_VECTORS: usize = 4;

    binary_lanes!();

    inline_always! {
        fn constant(&self, value: Register<S>, _: Register<S>) -> S::Map {
            self.product_by(self.simd.first_lane(value))
        }

        fn mul_constant(&self, a: Register<S>, c: S::Map) -> Register<S> {
            self.simd.map_bytes(a, c)
        }

        fn sum_empty(&self) -> Register<S> {
            self.splat(0)
        }

        // An integer product by a single bit has no carries. Each quarter takes two bits of b, one after the other.
        fn sum_add(&self, sum: Register<S>, a: Register<S>, b: Register<S>) -> Register<S> {
            let s = self.simd;
            if self.field.degree == 1 {
                return s.xor(sum, s.and64(a, b));
            }
            let (a, b) = (s.repeat16(a), s.repeat16(b));
            let (low, high) = (s.and64(b, s.splat64(DIAGONAL)), s.and64(b, s.splat64(DIAGONAL << 4)));
            s.xor(sum, s.xor(s.mul16_low(a, low), s.mul16_low(a, high)))
        }

        fn sum_add_splat(&self, sum: Register<S>, a: Register<S>, b: Register<S>) -> Register<S> {
            self.add(sum, self.mul_constant(a, self.constant(b, b)))
        }

        fn sum_finish(&self, sum: Register<S>) -> Register<S> {
            let s = self.simd;
            if self.field.degree == 1 {
                return sum;
            }
            let halves = s.xor(sum, s.shr64(sum, 32));
            self.reduce_products(s.and64(s.xor(halves, s.shr64(halves, 16)), s.splat64(0xffff)))
        }
    }
}

impl<S: Carryless> BinaryArithmetic for Bytes<S> {
    #[inline(always)]
    fn reduce_products(&self, products: Register<S>) -> Register<S> {
        let (s, field) = (self.simd, &self.field);
        let top = s.map_bytes(s.shr64(products, field.degree), self.product_by(field.tail));
        s.xor(s.and64(products, s.splat64(field.mask)), top)
    }
}
