//! WebAssembly's SIMD128. It has no fused multiply-add.
#![allow(unsafe_code)]

use std::arch::wasm32::*;

use super::Simd;
use super::short_registers::short_register_operations;

/// Proof that the machine has SIMD128. The module is compiled only with that target feature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128;

/// Defines methods by intrinsics, which are safe here.
macro_rules! safe_operations {
    ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) $(-> $result:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: or_register!($($type)?)),*) -> or_register!($($result)?) {
            $body
        }
    )*};
}

macro_rules! or_register {
    () => {
        v128
    };
    ($type:ty) => {
        $type
    };
}

/// The low halves of the two 64-bit lanes, twice.
#[inline(always)]
fn narrowed(a: v128) -> v128 {
    u32x4_shuffle::<0, 2, 0, 2>(a, a)
}

impl Simd for Simd128 {
    type U32 = v128;
    type U64 = v128;
    const LANES: usize = 4;

    safe_operations! {
        fn splat32(x: u32) = u32x4_splat(x);
        fn add32(a, b) = u32x4_add(a, b);
        fn sub32(a, b) = u32x4_sub(a, b);
        fn min32(a, b) = u32x4_min(a, b);
        fn mul32_low(a, b) = u32x4_mul(a, b);
        fn zip32(a, b) -> [v128; 2] = [u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b)];
        fn unzip32(a, b) -> [v128; 2] = [u32x4_shuffle::<0, 2, 4, 6>(a, b), u32x4_shuffle::<1, 3, 5, 7>(a, b)];

        fn mul32_widening(a, b) -> [v128; 2] = [u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)];
        fn low_halves(products: [v128; 2]) = u32x4_shuffle::<0, 2, 4, 6>(products[0], products[1]);
        fn high_halves(products: [v128; 2]) = u32x4_shuffle::<1, 3, 5, 7>(products[0], products[1]);
        fn fold_high(a, bound: u32) = u32x4_min(a, u32x4_sub(a, u32x4(0, bound, 0, bound)));

        fn splat64(x: u64) = u64x2_splat(x);
        fn add64(a, b) = u64x2_add(a, b);
        fn sub64(a, b) = u64x2_sub(a, b);
        fn and64(a, b) = v128_and(a, b);
        fn or64(a, b) = v128_or(a, b);
        fn shl64(a, bits: u32) = u64x2_shl(a, bits);
        fn shr64(a, bits: u32) = u64x2_shr(a, bits);
        fn mul64_halves(a, b) = u64x2_extmul_low_u32x4(narrowed(a), narrowed(b));
        fn if_negative(sign, a, b) = v128_bitselect(a, b, i64x2_shr(sign, 63));
        fn add64_if_less(a, b, to, c) = {
            let top = i64x2_splat(i64::MIN);
            u64x2_add(to, v128_and(i64x2_lt(v128_xor(a, top), v128_xor(b, top)), c))
        };
        fn zip64(a, b) -> [v128; 2] = [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)];

        fn add_f64(a, b) = f64x2_add(a, b);
        fn sub_f64(a, b) = f64x2_sub(a, b);
        fn mul_f64(a, b) = f64x2_mul(a, b);
    }

    short_register_operations!(v128, v128);

    inline_always! {
        fn load32(self, from: &[u32]) -> v128 {
            // SAFETY: the slicing proves that 16 bytes are readable, and the load needs no alignment.
            unsafe { v128_load(from[..4].as_ptr().cast()) }
        }

        fn store32(self, a: v128, to: &mut [u32]) {
            // SAFETY: the slicing proves that 16 bytes are writable, and the store needs no alignment.
            unsafe { v128_store(to[..4].as_mut_ptr().cast(), a) }
        }

        fn load64(self, from: &[u64]) -> v128 {
            // SAFETY: the slicing proves that 16 bytes are readable, and the load needs no alignment.
            unsafe { v128_load(from[..2].as_ptr().cast()) }
        }

        fn store64(self, a: v128, to: &mut [u64]) {
            // SAFETY: the slicing proves that 16 bytes are writable, and the store needs no alignment.
            unsafe { v128_store(to[..2].as_mut_ptr().cast(), a) }
        }
    }
}
