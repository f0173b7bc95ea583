//! PCLMULQDQ and byte shuffles beside AVX2, and VPCLMULQDQ and GFNI beside AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::{__m128i as X, __m256i as Y, __m512i as Z, *};
use std::ops::Deref;

use super::{ByteMap, Carryless};
use crate::simd::{Avx2, Avx512, register_operations};

/// Proof that the CPU has AVX2, PCLMULQDQ and LZCNT, and also VPCLMULQDQ if `IS_VECTOR` is set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pclmul<const IS_VECTOR: bool>(Avx2);

/// Proof that the CPU has AVX-512, PCLMULQDQ, VPCLMULQDQ, GFNI and LZCNT.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vpclmul512(Avx512, Pclmul<true>);

impl<const IS_VECTOR: bool> Pclmul<IS_VECTOR> {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("pclmulqdq")
            && is_x86_feature_detected!("lzcnt")
            && (!IS_VECTOR || is_x86_feature_detected!("vpclmulqdq"));
        Avx2::detect().filter(|_| present).map(Self)
    }

    /// The proof of less.
    pub(crate) fn without_vectors(self) -> Pclmul<false> {
        Pclmul(self.0)
    }
}

impl Vpclmul512 {
    pub(super) fn detect(simd: Avx512) -> Option<Self> {
        Pclmul::<true>::detect().filter(|_| is_x86_feature_detected!("gfni")).map(|lesser| Self(simd, lesser))
    }

    /// The proof of less.
    pub(crate) fn without_vectors(self) -> Pclmul<false> {
        self.1.without_vectors()
    }
}

#[target_feature(enable = "avx2,fma,bmi2,lzcnt,pclmulqdq")]
fn with_pclmul<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[target_feature(enable = "avx2,fma,bmi2,lzcnt,pclmulqdq,vpclmulqdq")]
fn with_vpclmul256<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,bmi2,lzcnt,pclmulqdq,vpclmulqdq,gfni")]
fn with_vpclmul512<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[inline]
#[target_feature(enable = "pclmulqdq,sse4.1")]
fn mul_words(a: u64, b: u64) -> u128 {
    let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
    u128::from(_mm_extract_epi64::<1>(product) as u64) << 64 | u128::from(_mm_cvtsi128_si64(product) as u64)
}

/// `_mm256_clmulepi64_epi128`, one half at a time.
#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn mul_by_halves<const LANES: i32>(a: Y, b: Y) -> Y {
    let low = _mm_clmulepi64_si128::<LANES>(_mm256_castsi256_si128(a), _mm256_castsi256_si128(b));
    let high = _mm_clmulepi64_si128::<LANES>(_mm256_extracti128_si256::<1>(a), _mm256_extracti128_si256::<1>(b));
    _mm256_set_m128i(high, low)
}

#[inline(always)]
fn load_bytes(bytes: &[u8; 16]) -> X {
    // SAFETY: every x86-64 has the instruction, and 16 bytes are readable.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// The byte shuffle of [`Carryless::repeat16`].
const LOW_QUARTERS: [u8; 16] = [0, 1, 0, 1, 0, 1, 0, 1, 8, 9, 8, 9, 8, 9, 8, 9];

impl<const IS_VECTOR: bool> Deref for Pclmul<IS_VECTOR> {
    type Target = Avx2;

    #[inline(always)]
    fn deref(&self) -> &Avx2 {
        &self.0
    }
}

impl<const IS_VECTOR: bool> Carryless for Pclmul<IS_VECTOR> {
    type Map = [Y; 2];

    #[inline(always)]
    fn with_carryless<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` has checked every feature that the function enables.
        unsafe { if const { IS_VECTOR } { with_vpclmul256(work) } else { with_pclmul(work) } }
    }

    register_operations! {
        fn xor(a: Y, b: Y) -> Y = _mm256_xor_si256(a, b);
        fn mul_words(a: u64, b: u64) -> u128 = mul_words(a, b);
        fn mul_lanes(a: Y, b: Y) -> [Y; 2] = if const { IS_VECTOR } {
            [_mm256_clmulepi64_epi128::<0x00>(a, b), _mm256_clmulepi64_epi128::<0x11>(a, b)]
        } else {
            [mul_by_halves::<0x00>(a, b), mul_by_halves::<0x11>(a, b)]
        };
        fn halves(products: [Y; 2]) -> [Y; 2] =
            [_mm256_unpacklo_epi64(products[0], products[1]), _mm256_unpackhi_epi64(products[0], products[1])];
        fn shifted_in(previous: Y, a: Y) -> Y = _mm256_alignr_epi8::<8>(a, _mm256_permute2x128_si256::<0x21>(previous, a));
        fn first_lane(a: Y) -> u64 = _mm256_extract_epi64::<0>(a) as u64;
        fn lanes_to_bits(a: Y) -> u64 = _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_slli_epi64::<63>(a))) as u64;
        fn bits_to_lanes(bits: u64) -> Y = {
            let shifted = _mm256_srlv_epi64(_mm256_set1_epi64x(bits as i64), _mm256_setr_epi64x(0, 1, 2, 3));
            _mm256_and_si256(shifted, _mm256_set1_epi64x(1))
        };
        fn repeat16(a: Y) -> Y = _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(load_bytes(&LOW_QUARTERS)));
        fn mul16_low(a: Y, b: Y) -> Y = _mm256_mullo_epi16(a, b);
        fn load_map(map: &ByteMap) -> [Y; 2] = {
            let [low, high] = &map.nibbles;
            [_mm256_broadcastsi128_si256(load_bytes(low)), _mm256_broadcastsi128_si256(load_bytes(high))]
        };
        fn map_bytes(a: Y, map: [Y; 2]) -> Y = {
            let (low, high) = (_mm256_and_si256(a, _mm256_set1_epi64x(15)), _mm256_srli_epi64::<4>(a));
            _mm256_xor_si256(_mm256_shuffle_epi8(map[0], low), _mm256_shuffle_epi8(map[1], high))
        };
    }
}

impl Deref for Vpclmul512 {
    type Target = Avx512;

    #[inline(always)]
    fn deref(&self) -> &Avx512 {
        &self.0
    }
}

impl Carryless for Vpclmul512 {
    type Map = Z;

    #[inline(always)]
    fn with_carryless<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` has checked every feature that the function enables.
        unsafe { with_vpclmul512(work) }
    }

    register_operations! {
        fn xor(a: Z, b: Z) -> Z = _mm512_xor_si512(a, b);
        fn mul_words(a: u64, b: u64) -> u128 = mul_words(a, b);
        fn mul_lanes(a: Z, b: Z) -> [Z; 2] = [_mm512_clmulepi64_epi128::<0x00>(a, b), _mm512_clmulepi64_epi128::<0x11>(a, b)];
        fn halves(products: [Z; 2]) -> [Z; 2] =
            [_mm512_unpacklo_epi64(products[0], products[1]), _mm512_unpackhi_epi64(products[0], products[1])];
        fn shifted_in(previous: Z, a: Z) -> Z = _mm512_alignr_epi64::<7>(a, previous);
        fn first_lane(a: Z) -> u64 = _mm_cvtsi128_si64(_mm512_castsi512_si128(a)) as u64;
        fn lanes_to_bits(a: Z) -> u64 = _mm512_test_epi64_mask(a, a).into();
        fn bits_to_lanes(bits: u64) -> Z = _mm512_maskz_set1_epi64(bits as u8, 1);
        fn repeat16(a: Z) -> Z = _mm512_shuffle_epi8(a, _mm512_broadcast_i32x4(load_bytes(&LOW_QUARTERS)));
        fn mul16_low(a: Z, b: Z) -> Z = _mm512_mullo_epi16(a, b);
        fn load_map(map: &ByteMap) -> Z = _mm512_set1_epi64(map.matrix as i64);
        fn map_bytes(a: Z, map: Z) -> Z = _mm512_gf2p8affine_epi64_epi8::<0>(a, map);
    }
}
