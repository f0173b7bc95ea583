//! An odd modulus of several limbs, by Montgomery's multiplication with R = 2^(64·N).

use super::{RawScalar, Scalar, binary_power, integer_digits, inverse_mod_word};
use crate::word::{Integer, Word};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery<const N: usize> {
    modulus: [u64; N],
    /// −1 / modulus, modulo 2^64.
    negated_inverse: u64,
    radix_squared: [u64; N],
}

#[inline(always)]
fn add_limbs<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut carry = 0;
    for (a, b) in a.iter_mut().zip(b) {
        (*a, carry) = split(u128::from(*a) + u128::from(b) + u128::from(carry));
    }
    (a, carry != 0)
}

#[inline(always)]
fn sub_limbs<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut borrow = 0;
    for (a, b) in a.iter_mut().zip(b) {
        (*a, borrow) = split(u128::from(*a).wrapping_sub(u128::from(b) + u128::from(borrow & 1)));
    }
    (a, borrow != 0)
}

#[inline(always)]
fn split(x: u128) -> (u64, u64) {
    (x as u64, (x >> 64) as u64)
}

/// The low and high limbs of a·b + c + d.
#[inline(always)]
fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    split(u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d))
}

impl<const N: usize> Montgomery<N> {
    /// For an odd modulus above 1.
    pub(crate) fn new(modulus: [u64; N]) -> Self {
        let negated_inverse = inverse_mod_word(modulus[0]).wrapping_neg();
        let mut ring = Self { modulus, negated_inverse, radix_squared: Word::ONE };
        ring.radix_squared = (0..128 * N).fold(Word::ONE, |power, _| ring.add(power, power));
        ring
    }

    /// Reduces `low` + `carry`·R from [0, 2p).
    #[inline(always)]
    fn reduce_once(&self, low: [u64; N], carry: bool) -> [u64; N] {
        let (difference, borrow) = sub_limbs(low, self.modulus);
        std::array::from_fn(|limb| std::hint::select_unpredictable(borrow & !carry, low[limb], difference[limb]))
    }

    /// a / 2.
    fn half(&self, a: [u64; N]) -> [u64; N] {
        let (even, carry) = add_limbs(a, self.modulus.map(|limb| limb & (a[0] & 1).wrapping_neg()));
        shift_right(even, carry)
    }
}

/// Half of `low` + `carry`·R, rounded down.
#[inline(always)]
fn shift_right<const N: usize>(low: [u64; N], carry: bool) -> [u64; N] {
    std::array::from_fn(|limb| low[limb] >> 1 | low.get(limb + 1).map_or(carry.into(), |&above| above) << 63)
}

impl<const N: usize> Scalar for Montgomery<N> {
    type Value = [u64; N];

    fn reduce(&self, a: [u64; N]) -> [u64; N] {
        // The second factor of a raw product may be any limbs.
        if sub_limbs(a, self.modulus).1 { a } else { self.mul_raw(self.mont(Word::ONE), a) }
    }

    inline_always! {
        fn integer(&self, x: u64) -> [u64; N] {
            self.reduce(Integer::from_limbs(&[x]))
        }

        fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            let (sum, carry) = add_limbs(a, b);
            self.reduce_once(sum, carry)
        }

        fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            let (difference, borrow) = sub_limbs(a, b);
            add_limbs(difference, self.modulus.map(|limb| limb & u64::from(borrow).wrapping_neg())).0
        }

        fn neg(&self, a: [u64; N]) -> [u64; N] {
            self.sub([0; N], a)
        }

        fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            self.mul_raw(a, self.mont(b))
        }
    }

    fn pow(&self, base: [u64; N], exponent: &[u64]) -> [u64; N] {
        binary_power(self, base, exponent)
    }

    /// Stein's binary algorithm, on pairs (r, c) with r = c·a. The first r stays odd, and ends as the GCD.
    fn inverse(&self, a: [u64; N]) -> Option<[u64; N]> {
        let (mut odd, mut other) = ((self.modulus, [0; N]), (a, Word::ONE));
        while other.0 != [0; N] {
            if other.0[0] % 2 == 1 {
                if sub_limbs(other.0, odd.0).1 {
                    (odd, other) = (other, odd);
                }
                other = (sub_limbs(other.0, odd.0).0, self.sub(other.1, odd.1));
            }
            other = (shift_right(other.0, false), self.half(other.1));
        }
        (odd.0 == <[u64; N]>::ONE).then_some(odd.1)
    }
}

impl<const N: usize> RawScalar for Montgomery<N> {
    type Sum = [u64; N];
    const EMPTY_SUM: [u64; N] = [0; N];

    fn mul_raw(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        // sum + top·R stays in [0, 2p).
        let (mut sum, mut top) = ([0; N], 0u64);
        for b in b {
            let (low, mut carry) = mul_add(a[0], b, sum[0], 0);
            let quotient = low.wrapping_mul(self.negated_inverse);
            let (_, mut reduction_carry) = mul_add(quotient, self.modulus[0], low, 0);
            for limb in 1..N {
                let low;
                (low, carry) = mul_add(a[limb], b, sum[limb], carry);
                (sum[limb - 1], reduction_carry) = mul_add(quotient, self.modulus[limb], low, reduction_carry);
            }
            (sum[N - 1], top) = split(u128::from(top) + u128::from(carry) + u128::from(reduction_carry));
        }
        self.reduce_once(sum, top != 0)
    }

    inline_always! {
        fn mont(&self, a: [u64; N]) -> [u64; N] {
            self.mul_raw(a, self.radix_squared)
        }

        fn sum_add(&self, sum: [u64; N], a: [u64; N], b: [u64; N]) -> [u64; N] {
            self.add(sum, self.mul_raw(a, b))
        }

        fn sum_finish(&self, sum: [u64; N]) -> [u64; N] {
            sum
        }

        fn digits(&self, words: &[[u64; N]], digits: &mut [u32]) {
            integer_digits(words, digits);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modulus_may_be_composite_or_short() {
        // 2^256 − 1 is a multiple of 3, 5 and 17, and not of 2, 7 or 11.
        for modulus in [[u64::MAX; 4], [255, 0, 0, 0]] {
            let ring = Montgomery::new(modulus);
            assert_eq!(ring.reduce([u64::MAX; 4]), [0; 4]);
            for (base, is_unit) in [(2, true), (7, true), (11, true), (0, false), (3, false), (85, false)] {
                let a = ring.pow(ring.integer(base), &[1001]);
                assert_eq!(ring.inverse(a).map(|inverse| ring.mul(a, inverse)), is_unit.then_some(Word::ONE));
            }
        }
    }
}
