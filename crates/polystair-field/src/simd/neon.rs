//! NEON, as every 64-bit ARM processor has it.
#![allow(unsafe_code)]

use std::arch::aarch64::{uint32x4_t as Words, uint64x2_t as Longs, *};

use super::short_registers::short_register_operations;
use super::{Fma, Simd, register_operations};

/// Proof that the CPU has NEON. The module is compiled only for targets that promise it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

/// Applies an `f64` intrinsic to the bits in integer registers.
macro_rules! on_floats {
    ($intrinsic:ident($($argument:ident),*)) => { vreinterpretq_u64_f64($intrinsic($(vreinterpretq_f64_u64($argument)),*)) };
}

impl Simd for Neon {
    type U32 = Words;
    type U64 = Longs;
    const LANES: usize = 4;

    register_operations! {
        fn splat32(x: u32) -> Words = vdupq_n_u32(x);
        fn add32(a: Words, b: Words) -> Words = vaddq_u32(a, b);
        fn sub32(a: Words, b: Words) -> Words = vsubq_u32(a, b);
        fn min32(a: Words, b: Words) -> Words = vminq_u32(a, b);
        fn mul32_low(a: Words, b: Words) -> Words = vmulq_u32(a, b);
        fn zip32(a: Words, b: Words) -> [Words; 2] = [vzip1q_u32(a, b), vzip2q_u32(a, b)];
        fn unzip32(a: Words, b: Words) -> [Words; 2] = [vuzp1q_u32(a, b), vuzp2q_u32(a, b)];

        fn mul32_widening(a: Words, b: Words) -> [Longs; 2] =
            [vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b)];
        fn low_halves(products: [Longs; 2]) -> Words =
            vuzp1q_u32(vreinterpretq_u32_u64(products[0]), vreinterpretq_u32_u64(products[1]));
        fn high_halves(products: [Longs; 2]) -> Words =
            vuzp2q_u32(vreinterpretq_u32_u64(products[0]), vreinterpretq_u32_u64(products[1]));
        fn fold_high(a: Longs, bound: u32) -> Longs = {
            let (a, bound) = (vreinterpretq_u32_u64(a), vreinterpretq_u32_u64(vdupq_n_u64(u64::from(bound) << 32)));
            vreinterpretq_u64_u32(vminq_u32(a, vsubq_u32(a, bound)))
        };

        fn splat64(x: u64) -> Longs = vdupq_n_u64(x);
        fn add64(a: Longs, b: Longs) -> Longs = vaddq_u64(a, b);
        fn sub64(a: Longs, b: Longs) -> Longs = vsubq_u64(a, b);
        fn and64(a: Longs, b: Longs) -> Longs = vandq_u64(a, b);
        fn or64(a: Longs, b: Longs) -> Longs = vorrq_u64(a, b);
        fn shl64(a: Longs, bits: u32) -> Longs = vshlq_u64(a, vdupq_n_s64(bits.into()));
        fn shr64(a: Longs, bits: u32) -> Longs = vshlq_u64(a, vdupq_n_s64(-i64::from(bits)));
        fn mul64_halves(a: Longs, b: Longs) -> Longs = vmull_u32(vmovn_u64(a), vmovn_u64(b));
        fn if_negative(sign: Longs, a: Longs, b: Longs) -> Longs = vbslq_u64(vcltzq_s64(vreinterpretq_s64_u64(sign)), a, b);
        fn add64_if_less(a: Longs, b: Longs, to: Longs, c: Longs) -> Longs = vaddq_u64(to, vandq_u64(vcltq_u64(a, b), c));
        fn zip64(a: Longs, b: Longs) -> [Longs; 2] = [vzip1q_u64(a, b), vzip2q_u64(a, b)];

        fn add_f64(a: Longs, b: Longs) -> Longs = on_floats!(vaddq_f64(a, b));
        fn sub_f64(a: Longs, b: Longs) -> Longs = on_floats!(vsubq_f64(a, b));
        fn mul_f64(a: Longs, b: Longs) -> Longs = on_floats!(vmulq_f64(a, b));
    }

    short_register_operations!(Words, Longs);

    inline_always! {
        fn load32(self, from: &[u32]) -> Words {
            // SAFETY: the target has NEON, and the slicing proves that 16 bytes are readable.
            unsafe { vld1q_u32(from[..4].as_ptr()) }
        }

        fn store32(self, a: Words, to: &mut [u32]) {
            // SAFETY: the target has NEON, and the slicing proves that 16 bytes are writable.
            unsafe { vst1q_u32(to[..4].as_mut_ptr(), a) }
        }

        fn load64(self, from: &[u64]) -> Longs {
            // SAFETY: the target has NEON, and the slicing proves that 16 bytes are readable.
            unsafe { vld1q_u64(from[..2].as_ptr()) }
        }

        fn store64(self, a: Longs, to: &mut [u64]) {
            // SAFETY: the target has NEON, and the slicing proves that 16 bytes are writable.
            unsafe { vst1q_u64(to[..2].as_mut_ptr(), a) }
        }
    }
}

impl Fma for Neon {
    register_operations! {
        fn mul_add_f64(a: Longs, b: Longs, c: Longs) -> Longs = on_floats!(vfmaq_f64(c, a, b));
        fn mul_sub_f64(a: Longs, b: Longs, c: Longs) -> Longs = {
            let negated = on_floats!(vnegq_f64(c));
            on_floats!(vfmaq_f64(negated, a, b))
        };
    }
}
