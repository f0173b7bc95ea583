//! A prime of several limbs, by Montgomery's multiplication with R = 2^(64·N).

use super::{Scalar, integer_digits, inverse_mod_word};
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
    /// For a prime above 2^64.
    pub(crate) fn new(modulus: [u64; N]) -> Self {
        let negated_inverse = inverse_mod_word(modulus[0]).wrapping_neg();
        let mut field = Self { modulus, negated_inverse, radix_squared: Word::ONE };
        field.radix_squared = (0..128 * N).fold(Word::ONE, |power, _| field.add(power, power));
        field
    }

    /// Reduces `low` + `carry`·R from [0, 2p).
    #[inline(always)]
    fn reduce(&self, low: [u64; N], carry: bool) -> [u64; N] {
        let (difference, borrow) = sub_limbs(low, self.modulus);
        std::array::from_fn(|limb| std::hint::select_unpredictable(borrow & !carry, low[limb], difference[limb]))
    }
}

impl<const N: usize> Scalar for Montgomery<N> {
    type Word = [u64; N];
    type Sum = [u64; N];
    const EMPTY_SUM: [u64; N] = [0; N];
    const COST: f64 = 16.0 * (N * N) as f64;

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
        self.reduce(sum, top != 0)
    }

    fn inverse(&self, a: [u64; N]) -> Option<[u64; N]> {
        (a != [0; N]).then(|| self.pow(a, &sub_limbs(self.modulus, self.integer(2)).0))
    }

    inline_always! {
        fn integer(&self, x: u64) -> [u64; N] {
            Integer::from_limbs(&[x])
        }

        fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            let (sum, carry) = add_limbs(a, b);
            self.reduce(sum, carry)
        }

        fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            let (difference, borrow) = sub_limbs(a, b);
            add_limbs(difference, self.modulus.map(|limb| limb & u64::from(borrow).wrapping_neg())).0
        }

        fn weight(&self, a: [u64; N]) -> [u64; N] {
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
