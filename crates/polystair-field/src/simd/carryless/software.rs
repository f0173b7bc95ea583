//! Carry-less products by integer products: the portable way, and the definition that the others are tested against.

use std::ops::Deref;

use super::{ByteMap, Carryless};
use crate::simd::Model;

/// Registers of two words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Software;

type Pair = [u64; 2];

/// Every fourth bit.
const SPACED: u64 = u64::MAX / 15;

/// A product of words whose bits lie four apart has room for 15 terms in each coefficient, so no carry reaches the
/// next (Pornin). That is enough for 60 bits of `a`. Its top four bits meet at most one term each.
#[inline]
fn mul_by_integers(a: u64, b: u64) -> u128 {
    if (a | b) >> 32 == 0 {
        let class = |sum: usize| {
            let term = |i: usize| (a & SPACED << i).wrapping_mul(b & SPACED << ((sum + 4 - i) % 4));
            (term(0) ^ term(1) ^ term(2) ^ term(3)) & SPACED << sum
        };
        return (class(0) | class(1) | class(2) | class(3)).into();
    }
    let times_class = |a: u64, j: usize| u128::from(a).wrapping_mul(u128::from(b & SPACED << j));
    let class = |sum: usize| {
        let term = |i: usize| times_class(a & SPACED >> 4 << i, (sum + 4 - i) % 4);
        ((term(0) ^ term(1) ^ term(2) ^ term(3)) & (u128::MAX / 15) << sum) ^ times_class(a & 15 << 60, sum)
    };
    class(0) ^ class(1) ^ class(2) ^ class(3)
}

impl Deref for Software {
    type Target = Model<4, 2>;

    #[inline(always)]
    fn deref(&self) -> &Model<4, 2> {
        &Model
    }
}

impl Carryless for Software {
    type Map = ByteMap;

    inline_always! {
        fn with_carryless<R>(self, work: impl FnOnce() -> R) -> R {
            work()
        }

        fn xor(self, a: Pair, b: Pair) -> Pair {
            [a[0] ^ b[0], a[1] ^ b[1]]
        }

        fn mul_words(self, a: u64, b: u64) -> u128 {
            mul_by_integers(a, b)
        }

        fn mul_lanes(self, a: Pair, b: Pair) -> [Pair; 2] {
            let (first, second) = (mul_by_integers(a[0], b[0]), mul_by_integers(a[1], b[1]));
            [[first as u64, second as u64], [(first >> 64) as u64, (second >> 64) as u64]]
        }

        fn halves(self, products: [Pair; 2]) -> [Pair; 2] {
            products
        }

        fn shifted_in(self, previous: Pair, a: Pair) -> Pair {
            [previous[1], a[0]]
        }

        fn first_lane(self, a: Pair) -> u64 {
            a[0]
        }

        fn lanes_to_bits(self, a: Pair) -> u64 {
            a[0] | a[1] << 1
        }

        fn bits_to_lanes(self, bits: u64) -> Pair {
            [bits & 1, bits >> 1 & 1]
        }

        fn repeat16(self, a: Pair) -> Pair {
            a.map(|lane| (lane & 0xffff) * (u64::MAX / 0xffff))
        }

        fn mul16_low(self, a: Pair, b: Pair) -> Pair {
            let quarter = |lane: usize, shift| u64::from(((a[lane] >> shift) as u16).wrapping_mul((b[lane] >> shift) as u16));
            [0, 1].map(|lane| (0..64).step_by(16).map(|shift| quarter(lane, shift) << shift).sum())
        }

        fn load_map(self, map: &ByteMap) -> ByteMap {
            *map
        }

        fn map_bytes(self, a: Pair, map: ByteMap) -> Pair {
            a.map(|lane| map.apply(lane as u8).into())
        }
    }
}
