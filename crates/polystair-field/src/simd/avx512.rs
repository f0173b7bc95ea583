//! AVX-512 with IFMA.
#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::{__m512i as Z, *};

use super::{Fma, Ifma, Simd, register_operations};

/// Proof that the CPU has AVX-512 F, BW, DQ, VL and IFMA, and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("bmi2");
        present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,bmi2")]
fn with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// `_mm512_mul_epu32`, which LLVM turns into a slow 64-bit product once it knows that the high halves are zero.
#[inline]
#[target_feature(enable = "avx512f")]
fn mul_halves(a: Z, b: Z) -> Z {
    let product: Z;
    // SAFETY: the instruction belongs to AVX-512F and writes only its output register.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

#[inline]
#[target_feature(enable = "avx512f")]
fn odd_lanes(a: Z) -> Z {
    _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(a)))
}

/// One masked move, where LLVM would pick a permutation across lanes that takes longer.
#[inline]
#[target_feature(enable = "avx512f")]
fn merge_high_halves(even: Z, mut odd: Z) -> Z {
    // SAFETY: the instruction belongs to AVX-512F and writes only its output register.
    unsafe {
        asm!("vmovshdup {}{{{}}}, {}", inout(zmm_reg) odd, in(kreg) 0x5555u16, in(zmm_reg) even,
            options(pure, nomem, nostack, preserves_flags));
    }
    odd
}

/// Applies an `f64` intrinsic to the bits in integer registers.
macro_rules! on_floats {
    ($intrinsic:ident($($argument:ident),*)) => { _mm512_castpd_si512($intrinsic($(_mm512_castsi512_pd($argument)),*)) };
}

/// Picks lanes of `a` (0 to 15) and `b` (16 to 31).
macro_rules! pick32 {
    ($a:expr, $b:expr; $($lane:literal)*) => { _mm512_permutex2var_epi32($a, _mm512_setr_epi32($($lane),*), $b) };
}

/// Picks lanes of `a` (0 to 7) and `b` (8 to 15).
macro_rules! pick64 {
    ($a:expr, $b:expr; $($lane:literal)*) => { _mm512_permutex2var_epi64($a, _mm512_setr_epi64($($lane),*), $b) };
}

#[inline(always)]
fn first_lanes(count: usize) -> __mmask16 {
    ((1u32 << count.min(16)) - 1) as __mmask16
}

impl Simd for Avx512 {
    type U32 = Z;
    type U64 = Z;
    const LANES: usize = 16;

    register_operations! {
        fn splat32(x: u32) -> Z = _mm512_set1_epi32(x as i32);
        fn add32(a: Z, b: Z) -> Z = _mm512_add_epi32(a, b);
        fn sub32(a: Z, b: Z) -> Z = _mm512_sub_epi32(a, b);
        fn min32(a: Z, b: Z) -> Z = _mm512_min_epu32(a, b);
        fn mul32_low(a: Z, b: Z) -> Z = _mm512_mullo_epi32(a, b);
        fn zip32(a: Z, b: Z) -> [Z; 2] = [
            pick32!(a, b; 0 16 1 17 2 18 3 19 4 20 5 21 6 22 7 23),
            pick32!(a, b; 8 24 9 25 10 26 11 27 12 28 13 29 14 30 15 31),
        ];
        fn unzip32(a: Z, b: Z) -> [Z; 2] = [
            pick32!(a, b; 0 2 4 6 8 10 12 14 16 18 20 22 24 26 28 30),
            pick32!(a, b; 1 3 5 7 9 11 13 15 17 19 21 23 25 27 29 31),
        ];
        fn mul32_widening(a: Z, b: Z) -> [Z; 2] = [mul_halves(a, b), mul_halves(odd_lanes(a), odd_lanes(b))];
        fn mul32_widening_splat(a: Z, b: Z) -> [Z; 2] = [mul_halves(a, b), mul_halves(odd_lanes(a), b)];
        fn mul32_widening_sliding(a: Z, next: Z, b: Z) -> [Z; 2] = [mul_halves(a, b), mul_halves(next, b)];
        fn low_halves(products: [Z; 2]) -> Z = _mm512_mask_shuffle_epi32::<0xa0>(products[0], 0xaaaa, products[1]);
        fn high_halves(products: [Z; 2]) -> Z = merge_high_halves(products[0], products[1]);
        fn fold_high(a: Z, bound: u32) -> Z =
            _mm512_min_epu32(a, _mm512_sub_epi32(a, _mm512_set1_epi64(i64::from(bound) << 32)));

        fn splat64(x: u64) -> Z = _mm512_set1_epi64(x as i64);
        fn add64(a: Z, b: Z) -> Z = _mm512_add_epi64(a, b);
        fn sub64(a: Z, b: Z) -> Z = _mm512_sub_epi64(a, b);
        fn and64(a: Z, b: Z) -> Z = _mm512_and_si512(a, b);
        fn or64(a: Z, b: Z) -> Z = _mm512_or_si512(a, b);
        fn shl64(a: Z, bits: u32) -> Z = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn shr64(a: Z, bits: u32) -> Z = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn mul64_halves(a: Z, b: Z) -> Z = mul_halves(a, b);
        fn if_negative(sign: Z, a: Z, b: Z) -> Z = _mm512_mask_blend_epi64(_mm512_movepi64_mask(sign), b, a);
        fn add64_if_less(a: Z, b: Z, to: Z, c: Z) -> Z = _mm512_mask_add_epi64(to, _mm512_cmplt_epu64_mask(a, b), to, c);
        fn zip64(a: Z, b: Z) -> [Z; 2] = [pick64!(a, b; 0 8 1 9 2 10 3 11), pick64!(a, b; 4 12 5 13 6 14 7 15)];
        fn unzip64(a: Z, b: Z) -> [Z; 2] = [pick64!(a, b; 0 2 4 6 8 10 12 14), pick64!(a, b; 1 3 5 7 9 11 13 15)];

        fn add_f64(a: Z, b: Z) -> Z = on_floats!(_mm512_add_pd(a, b));
        fn sub_f64(a: Z, b: Z) -> Z = on_floats!(_mm512_sub_pd(a, b));
        fn mul_f64(a: Z, b: Z) -> Z = on_floats!(_mm512_mul_pd(a, b));
    }

    inline_always! {
        fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
            // SAFETY: `detect` has checked every feature that the function enables.
            unsafe { with_features(work) }
        }

        fn load32(self, from: &[u32]) -> Z {
            // SAFETY: `self` proves the feature, and the slicing that 64 bytes are readable.
            unsafe { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
        }

        fn store32(self, a: Z, to: &mut [u32]) {
            // SAFETY: `self` proves the feature, and the slicing that 64 bytes are writable.
            unsafe { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), a) }
        }

        fn load32_partial(self, from: &[u32]) -> Z {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm512_maskz_loadu_epi32(first_lanes(from.len()), from.as_ptr().cast()) }
        }

        fn store32_partial(self, a: Z, to: &mut [u32]) {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm512_mask_storeu_epi32(to.as_mut_ptr().cast(), first_lanes(to.len()), a) }
        }

        fn load32_repeated(self, from: &[u32]) -> Z {
            // SAFETY: `self` proves the features, and each arm reads as many entries as the slice has.
            unsafe {
                match from.len() {
                    2 => _mm512_set1_epi64(from.as_ptr().cast::<i64>().read_unaligned()),
                    4 => _mm512_broadcast_i32x4(_mm_loadu_si128(from.as_ptr().cast())),
                    8 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from.as_ptr().cast())),
                    _ => self.load32(from),
                }
            }
        }

        fn load64(self, from: &[u64]) -> Z {
            // SAFETY: `self` proves the feature, and the slicing that 64 bytes are readable.
            unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
        }

        fn store64(self, a: Z, to: &mut [u64]) {
            // SAFETY: `self` proves the feature, and the slicing that 64 bytes are writable.
            unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), a) }
        }

        fn load64_partial(self, from: &[u64]) -> Z {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm512_maskz_loadu_epi32(first_lanes(2 * from.len()), from.as_ptr().cast()) }
        }

        fn store64_partial(self, a: Z, to: &mut [u64]) {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm512_mask_storeu_epi32(to.as_mut_ptr().cast(), first_lanes(2 * to.len()), a) }
        }

        fn load64_repeated(self, from: &[u64]) -> Z {
            // SAFETY: `self` proves the features, and each arm reads as many entries as the slice has.
            unsafe {
                match from.len() {
                    2 => _mm512_broadcast_i32x4(_mm_loadu_si128(from.as_ptr().cast())),
                    4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from.as_ptr().cast())),
                    _ => self.load64(from),
                }
            }
        }

        fn load64_widening(self, from: &[u32]) -> Z {
            // SAFETY: `self` proves the features, and the slicing that 32 bytes are readable.
            unsafe { _mm512_cvtepu32_epi64(_mm256_loadu_si256(from[..8].as_ptr().cast())) }
        }
    }
}

impl Ifma for Avx512 {
    register_operations! {
        fn min64(a: Z, b: Z) -> Z = _mm512_min_epu64(a, b);
        fn mul52_add_low(sum: Z, a: Z, b: Z) -> Z = _mm512_madd52lo_epu64(sum, a, b);
        fn mul52_add_high(sum: Z, a: Z, b: Z) -> Z = _mm512_madd52hi_epu64(sum, a, b);
    }
}

impl Fma for Avx512 {
    register_operations! {
        fn mul_add_f64(a: Z, b: Z, c: Z) -> Z = on_floats!(_mm512_fmadd_pd(a, b, c));
        fn mul_sub_f64(a: Z, b: Z, c: Z) -> Z = on_floats!(_mm512_fmsub_pd(a, b, c));
    }
}
