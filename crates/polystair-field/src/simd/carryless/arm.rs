//! PMULL and table look-ups beside NEON.
#![allow(unsafe_code)]

use std::arch::aarch64::{uint64x2_t as Longs, *};
use std::ops::Deref;

use super::{ByteMap, Carryless};
use crate::simd::{Neon, register_operations};

/// Proof that the CPU has PMULL on 64 bits, which comes with its instructions for AES.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pmull(Neon);

impl Pmull {
    pub(super) fn detect(simd: Neon) -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("aes").then_some(Self(simd))
    }
}

#[target_feature(enable = "aes")]
fn with_pmull<R>(work: impl FnOnce() -> R) -> R {
    work()
}

impl Deref for Pmull {
    type Target = Neon;

    #[inline(always)]
    fn deref(&self) -> &Neon {
        &self.0
    }
}

impl Carryless for Pmull {
    type Map = [uint8x16_t; 2];

    register_operations! {
        fn xor(a: Longs, b: Longs) -> Longs = veorq_u64(a, b);
        fn mul_words(a: u64, b: u64) -> u128 = vmull_p64(a, b);
        fn mul_lanes(a: Longs, b: Longs) -> [Longs; 2] = {
            let low = vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b));
            let high = vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b));
            [vreinterpretq_u64_p128(low), vreinterpretq_u64_p128(high)]
        };
        fn halves(products: [Longs; 2]) -> [Longs; 2] =
            [vzip1q_u64(products[0], products[1]), vzip2q_u64(products[0], products[1])];
        fn shifted_in(previous: Longs, a: Longs) -> Longs = vextq_u64::<1>(previous, a);
        fn first_lane(a: Longs) -> u64 = vgetq_lane_u64::<0>(a);
        fn lanes_to_bits(a: Longs) -> u64 = vgetq_lane_u64::<0>(a) | vgetq_lane_u64::<1>(a) << 1;
        fn bits_to_lanes(bits: u64) -> Longs = vcombine_u64(vcreate_u64(bits & 1), vcreate_u64(bits >> 1 & 1));
        fn repeat16(a: Longs) -> Longs = {
            let low_quarters = vcombine_u8(vcreate_u8(0x0100_0100_0100_0100), vcreate_u8(0x0908_0908_0908_0908));
            vreinterpretq_u64_u8(vqtbl1q_u8(vreinterpretq_u8_u64(a), low_quarters))
        };
        fn mul16_low(a: Longs, b: Longs) -> Longs =
            vreinterpretq_u64_u16(vmulq_u16(vreinterpretq_u16_u64(a), vreinterpretq_u16_u64(b)));
        fn map_bytes(a: Longs, map: [uint8x16_t; 2]) -> Longs = {
            let bytes = vreinterpretq_u8_u64(a);
            let (low, high) = (vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8::<4>(bytes));
            vreinterpretq_u64_u8(veorq_u8(vqtbl1q_u8(map[0], low), vqtbl1q_u8(map[1], high)))
        };
    }

    inline_always! {
        fn with_carryless<R>(self, work: impl FnOnce() -> R) -> R {
            // SAFETY: `detect` has checked the feature that the function enables.
            unsafe { with_pmull(work) }
        }

        fn load_map(self, map: &ByteMap) -> [uint8x16_t; 2] {
            // SAFETY: the target has NEON, and each table has 16 bytes.
            unsafe { [vld1q_u8(map.nibbles[0].as_ptr()), vld1q_u8(map.nibbles[1].as_ptr())] }
        }
    }
}
