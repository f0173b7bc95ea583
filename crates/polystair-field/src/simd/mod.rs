//! Lane operations: all that an instruction set has to supply.
// Other targets use only some of the operations.
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod carryless;
mod model;
#[cfg(neon)]
mod neon;
#[cfg(any(neon, simd128))]
mod short_registers;
#[cfg(simd128)]
mod simd128;
#[cfg(all(test, word_vectors))]
mod tests;

#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx512::Avx512};

#[cfg(word_vectors)]
pub(crate) use carryless::WordMultiplier;
pub(crate) use carryless::{ByteMap, Carryless, CarrylessToken, Register, Software};
pub(crate) use model::Model;
#[cfg(neon)]
pub(crate) use neon::Neon;
#[cfg(simd128)]
pub(crate) use simd128::Simd128;

/// The most lanes in any register.
pub(crate) const MAX_LANES: usize = 16;

/// A register of 32-bit lanes and one of half as many 64-bit lanes. A value proves that the CPU has them.
///
/// Integer arithmetic wraps. Loads and stores panic if the slice is shorter than they need.
pub(crate) trait Simd: Copy + Send + Sync + 'static {
    type U32: Copy + Send + Sync;
    /// Also holds `f64` lanes, by their bits.
    type U64: Copy + Send + Sync;
    /// The number of 32-bit lanes.
    const LANES: usize;

    /// Runs `work`, which must be `#[inline(always)]`, in a function that is compiled for this instruction set.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// As [`vectorize`](Self::vectorize), in a function that is never inlined.
    #[inline(never)]
    fn vectorize_apart<R>(self, work: impl FnOnce() -> R) -> R {
        self.vectorize(work)
    }

    fn splat32(self, x: u32) -> Self::U32;
    fn load32(self, from: &[u32]) -> Self::U32;
    fn store32(self, a: Self::U32, to: &mut [u32]);
    /// Loads fewer than `LANES` entries, and zeros after them.
    fn load32_partial(self, from: &[u32]) -> Self::U32;
    fn store32_partial(self, a: Self::U32, to: &mut [u32]);
    /// Fills the lanes with copies of `from`, whose length is a power of two from 2 to `LANES`.
    fn load32_repeated(self, from: &[u32]) -> Self::U32;
    fn add32(self, a: Self::U32, b: Self::U32) -> Self::U32;
    fn sub32(self, a: Self::U32, b: Self::U32) -> Self::U32;
    fn min32(self, a: Self::U32, b: Self::U32) -> Self::U32;
    fn mul32_low(self, a: Self::U32, b: Self::U32) -> Self::U32;
    /// Interleaves: a0 b0 a1 b1 …, over two registers.
    fn zip32(self, a: Self::U32, b: Self::U32) -> [Self::U32; 2];
    /// Undoes [`zip32`](Self::zip32).
    fn unzip32(self, a: Self::U32, b: Self::U32) -> [Self::U32; 2];

    /// The full products of the lanes, in two registers and an order that only the next functions know.
    fn mul32_widening(self, a: Self::U32, b: Self::U32) -> [Self::U64; 2];
    /// As [`mul32_widening`](Self::mul32_widening), where all lanes of `b` are equal.
    fn mul32_widening_splat(self, a: Self::U32, b: Self::U32) -> [Self::U64; 2];
    /// As [`mul32_widening_splat`](Self::mul32_widening_splat), where lane i of `next` is lane i + 1 of `a`.
    fn mul32_widening_sliding(self, a: Self::U32, next: Self::U32, b: Self::U32) -> [Self::U64; 2];
    fn low_halves(self, products: [Self::U64; 2]) -> Self::U32;
    fn high_halves(self, products: [Self::U64; 2]) -> Self::U32;
    /// Subtracts `bound`·2^32 from the lanes that reach it.
    fn fold_high(self, a: Self::U64, bound: u32) -> Self::U64;

    fn splat64(self, x: u64) -> Self::U64;
    fn load64(self, from: &[u64]) -> Self::U64;
    fn store64(self, a: Self::U64, to: &mut [u64]);
    /// Loads fewer entries than there are lanes, and zeros after them.
    fn load64_partial(self, from: &[u64]) -> Self::U64;
    fn store64_partial(self, a: Self::U64, to: &mut [u64]);
    fn load64_repeated(self, from: &[u64]) -> Self::U64;
    fn load64_widening(self, from: &[u32]) -> Self::U64;
    fn add64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn sub64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn and64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn or64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn shl64(self, a: Self::U64, bits: u32) -> Self::U64;
    fn shr64(self, a: Self::U64, bits: u32) -> Self::U64;
    /// The products of the low 32 bits.
    fn mul64_halves(self, a: Self::U64, b: Self::U64) -> Self::U64;
    /// `a` where the top bit of `sign` is set, else `b`.
    fn if_negative(self, sign: Self::U64, a: Self::U64, b: Self::U64) -> Self::U64;
    /// Adds `c` to `to` where `a < b`, unsigned.
    fn add64_if_less(self, a: Self::U64, b: Self::U64, to: Self::U64, c: Self::U64) -> Self::U64;
    fn zip64(self, a: Self::U64, b: Self::U64) -> [Self::U64; 2];
    fn unzip64(self, a: Self::U64, b: Self::U64) -> [Self::U64; 2];

    fn add_f64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn sub_f64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    fn mul_f64(self, a: Self::U64, b: Self::U64) -> Self::U64;
}

/// Fused multiply-adds on `f64` lanes.
pub(crate) trait Fma: Simd {
    /// a·b + c, rounded once.
    fn mul_add_f64(self, a: Self::U64, b: Self::U64, c: Self::U64) -> Self::U64;
    /// a·b − c, rounded once.
    fn mul_sub_f64(self, a: Self::U64, b: Self::U64, c: Self::U64) -> Self::U64;
}

/// Multiplication of the low 52 bits of each lane.
pub(crate) trait Ifma: Simd {
    fn min64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    /// Adds bits 0 to 51 of a·b to `sum`.
    fn mul52_add_low(self, sum: Self::U64, a: Self::U64, b: Self::U64) -> Self::U64;
    /// Adds bits 52 to 103 of a·b to `sum`.
    fn mul52_add_high(self, sum: Self::U64, a: Self::U64, b: Self::U64) -> Self::U64;
}

/// Defines methods of a token by intrinsics that touch no memory.
#[cfg(word_vectors)]
macro_rules! register_operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` exists only if the CPU has the instructions, and they work on registers alone.
            unsafe { $body }
        }
    )*};
}
#[cfg(word_vectors)]
use register_operations;
