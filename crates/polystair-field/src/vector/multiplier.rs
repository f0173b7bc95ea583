//! The two ways to multiply limbs across 64-bit lanes.

use crate::simd::{Ifma, Simd};

/// A product of limbs of `BITS` bits, spread over the column of a long multiplication and the next one.
pub(crate) trait Multiplier: Copy + Send + Sync + 'static {
    type Simd: Simd;
    const BITS: usize;
    /// How many products of limbs a column holds.
    const COLUMN_CAPACITY: usize;

    fn simd(self) -> Self::Simd;
    /// Adds a·b to `low` + `high`·2^BITS. A factor may have 30 bits where the other has `BITS`.
    fn mul_add(self, columns: [Lanes<Self>; 2], a: Lanes<Self>, b: Lanes<Self>) -> [Lanes<Self>; 2];
    /// a·b modulo 2^BITS, for any `a`.
    fn mul_low(self, a: Lanes<Self>, b: Lanes<Self>) -> Lanes<Self>;
}

pub(crate) type Lanes<M> = <<M as Multiplier>::Simd as Simd>::U64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bits29<S>(pub(crate) S);

impl<S: Simd> Multiplier for Bits29<S> {
    type Simd = S;
    const BITS: usize = 29;
    const COLUMN_CAPACITY: usize = 63;

    inline_always! {
        fn simd(self) -> S {
            self.0
        }

        fn mul_add(self, [low, high]: [S::U64; 2], a: S::U64, b: S::U64) -> [S::U64; 2] {
            [self.0.add64(low, self.0.mul64_halves(a, b)), high]
        }

        fn mul_low(self, a: S::U64, b: S::U64) -> S::U64 {
            self.0.and64(self.0.mul64_halves(a, b), self.0.splat64((1 << 29) - 1))
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bits52<S>(pub(crate) S);

impl<S: Ifma> Multiplier for Bits52<S> {
    type Simd = S;
    const BITS: usize = 52;
    const COLUMN_CAPACITY: usize = 2047;

    inline_always! {
        fn simd(self) -> S {
            self.0
        }

        fn mul_add(self, [low, high]: [S::U64; 2], a: S::U64, b: S::U64) -> [S::U64; 2] {
            [self.0.mul52_add_low(low, a, b), self.0.mul52_add_high(high, a, b)]
        }

        fn mul_low(self, a: S::U64, b: S::U64) -> S::U64 {
            self.0.mul52_add_low(self.0.splat64(0), a, b)
        }
    }
}
