//! AVX2 with FMA.
#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::{__m256i as Y, *};

use super::{Fma, Simd, register_operations};

/// Proof that the CPU has AVX2, FMA and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        let present =
            is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_x86_feature_detected!("bmi2");
        present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx2,fma,bmi2")]
fn with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// `_mm256_mul_epu32`, which LLVM turns into three products once it knows that the high halves are zero.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_halves(a: Y, b: Y) -> Y {
    let product: Y;
    // SAFETY: the instruction belongs to AVX2 and writes only its output register.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

#[inline]
#[target_feature(enable = "avx2")]
fn odd_lanes(a: Y) -> Y {
    _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a)))
}

/// The low halves of `a` and `b`, and their high halves.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose_halves(a: Y, b: Y) -> [Y; 2] {
    [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn first_lanes(count: usize) -> Y {
    _mm256_cmpgt_epi32(_mm256_set1_epi32(count.min(8) as i32), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7))
}

/// Applies an `f64` intrinsic to the bits in integer registers.
macro_rules! on_floats {
    ($intrinsic:ident($($argument:ident),*)) => { _mm256_castpd_si256($intrinsic($(_mm256_castsi256_pd($argument)),*)) };
}

impl Simd for Avx2 {
    type U32 = Y;
    type U64 = Y;
    const LANES: usize = 8;

    register_operations! {
        fn splat32(x: u32) -> Y = _mm256_set1_epi32(x as i32);
        fn add32(a: Y, b: Y) -> Y = _mm256_add_epi32(a, b);
        fn sub32(a: Y, b: Y) -> Y = _mm256_sub_epi32(a, b);
        fn min32(a: Y, b: Y) -> Y = _mm256_min_epu32(a, b);
        fn mul32_low(a: Y, b: Y) -> Y = _mm256_mullo_epi32(a, b);
        fn zip32(a: Y, b: Y) -> [Y; 2] = transpose_halves(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
        fn unzip32(a: Y, b: Y) -> [Y; 2] = {
            let [a, b] = transpose_halves(a, b);
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            [_mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b)), _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(a, b))]
        };
        fn mul32_widening(a: Y, b: Y) -> [Y; 2] = [mul_halves(a, b), mul_halves(odd_lanes(a), odd_lanes(b))];
        fn mul32_widening_splat(a: Y, b: Y) -> [Y; 2] = [mul_halves(a, b), mul_halves(odd_lanes(a), b)];
        fn mul32_widening_sliding(a: Y, next: Y, b: Y) -> [Y; 2] = [mul_halves(a, b), mul_halves(next, b)];
        fn low_halves(products: [Y; 2]) -> Y = _mm256_blend_epi32::<0xaa>(products[0], _mm256_slli_epi64::<32>(products[1]));
        fn high_halves(products: [Y; 2]) -> Y = _mm256_blend_epi32::<0xaa>(odd_lanes(products[0]), products[1]);
        fn fold_high(a: Y, bound: u32) -> Y =
            _mm256_min_epu32(a, _mm256_sub_epi32(a, _mm256_set1_epi64x(i64::from(bound) << 32)));

        fn splat64(x: u64) -> Y = _mm256_set1_epi64x(x as i64);
        fn add64(a: Y, b: Y) -> Y = _mm256_add_epi64(a, b);
        fn sub64(a: Y, b: Y) -> Y = _mm256_sub_epi64(a, b);
        fn and64(a: Y, b: Y) -> Y = _mm256_and_si256(a, b);
        fn or64(a: Y, b: Y) -> Y = _mm256_or_si256(a, b);
        fn shl64(a: Y, bits: u32) -> Y = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn shr64(a: Y, bits: u32) -> Y = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn mul64_halves(a: Y, b: Y) -> Y = mul_halves(a, b);
        fn if_negative(sign: Y, a: Y, b: Y) -> Y = on_floats!(_mm256_blendv_pd(b, a, sign));
        fn add64_if_less(a: Y, b: Y, to: Y, c: Y) -> Y = {
            let top = _mm256_set1_epi64x(i64::MIN);
            let less = _mm256_cmpgt_epi64(_mm256_xor_si256(b, top), _mm256_xor_si256(a, top));
            _mm256_add_epi64(to, _mm256_and_si256(less, c))
        };
        fn zip64(a: Y, b: Y) -> [Y; 2] = transpose_halves(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
        fn unzip64(a: Y, b: Y) -> [Y; 2] = {
            let [a, b] = transpose_halves(a, b);
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        };

        fn add_f64(a: Y, b: Y) -> Y = on_floats!(_mm256_add_pd(a, b));
        fn sub_f64(a: Y, b: Y) -> Y = on_floats!(_mm256_sub_pd(a, b));
        fn mul_f64(a: Y, b: Y) -> Y = on_floats!(_mm256_mul_pd(a, b));
    }

    inline_always! {
        fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
            // SAFETY: `detect` has checked every feature that the function enables.
            unsafe { with_features(work) }
        }

        fn load32(self, from: &[u32]) -> Y {
            // SAFETY: `self` proves the feature, and the slicing that 32 bytes are readable.
            unsafe { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
        }

        fn store32(self, a: Y, to: &mut [u32]) {
            // SAFETY: `self` proves the feature, and the slicing that 32 bytes are writable.
            unsafe { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), a) }
        }

        fn load32_partial(self, from: &[u32]) -> Y {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm256_maskload_epi32(from.as_ptr().cast(), first_lanes(from.len())) }
        }

        fn store32_partial(self, a: Y, to: &mut [u32]) {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm256_maskstore_epi32(to.as_mut_ptr().cast(), first_lanes(to.len()), a) }
        }

        fn load32_repeated(self, from: &[u32]) -> Y {
            // SAFETY: `self` proves the features, and each arm reads as many entries as the slice has.
            unsafe {
                match from.len() {
                    2 => _mm256_set1_epi64x(from.as_ptr().cast::<i64>().read_unaligned()),
                    4 => _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast())),
                    _ => self.load32(from),
                }
            }
        }

        fn load64(self, from: &[u64]) -> Y {
            // SAFETY: `self` proves the feature, and the slicing that 32 bytes are readable.
            unsafe { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        }

        fn store64(self, a: Y, to: &mut [u64]) {
            // SAFETY: `self` proves the feature, and the slicing that 32 bytes are writable.
            unsafe { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), a) }
        }

        fn load64_partial(self, from: &[u64]) -> Y {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm256_maskload_epi32(from.as_ptr().cast(), first_lanes(2 * from.len())) }
        }

        fn store64_partial(self, a: Y, to: &mut [u64]) {
            // SAFETY: `self` proves the feature, and the mask stops at the end of the slice.
            unsafe { _mm256_maskstore_epi32(to.as_mut_ptr().cast(), first_lanes(2 * to.len()), a) }
        }

        fn load64_repeated(self, from: &[u64]) -> Y {
            if from.len() != 2 {
                return self.load64(from);
            }
            // SAFETY: `self` proves the features, and the slice has 16 bytes.
            unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast())) }
        }

        fn load64_widening(self, from: &[u32]) -> Y {
            // SAFETY: `self` proves the features, and the slicing that 16 bytes are readable.
            unsafe { _mm256_cvtepu32_epi64(_mm_loadu_si128(from[..4].as_ptr().cast())) }
        }
    }
}

impl Fma for Avx2 {
    register_operations! {
        fn mul_add_f64(a: Y, b: Y, c: Y) -> Y = on_floats!(_mm256_fmadd_pd(a, b, c));
        fn mul_sub_f64(a: Y, b: Y, c: Y) -> Y = on_floats!(_mm256_fmsub_pd(a, b, c));
    }
}
