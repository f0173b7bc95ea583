//! An odd modulus of several limbs, by Montgomery's multiplication with R = 2^(64·N).

use super::limbs::{Accumulator, add_limbs, mul_add, split, sub_limbs};
use super::{RawScalar, Scalar, binary_gcd, binary_power, integer_digits, inverse_mod_word};
use crate::word::{Integer, Word};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery<const N: usize> {
    pub(super) modulus: [u64; N],
    /// −1 / modulus, modulo 2^64.
    pub(super) negated_inverse: u64,
    radix_squared: [u64; N],
}

impl<const N: usize> Montgomery<N> {
    /// For an odd modulus above 1.
    pub(crate) fn new(modulus: [u64; N]) -> Self {
        let mut ring = Self::for_quotients(modulus);
        ring.radix_squared = (0..128 * N).fold(Word::ONE, |power, _| ring.add(power, power));
        ring
    }

    /// Without R², which products need and [`binary_gcd`] does not.
    pub(super) fn for_quotients(modulus: [u64; N]) -> Self {
        Self { modulus, negated_inverse: inverse_mod_word(modulus[0]).wrapping_neg(), radix_squared: Word::ONE }
    }

    /// Reduces `low` + `carry`·R from [0, 2p).
    #[inline(always)]
    pub(super) fn reduce_once(&self, low: [u64; N], carry: bool) -> [u64; N] {
        let (difference, borrow) = sub_limbs(low, self.modulus);
        std::array::from_fn(|limb| std::hint::select_unpredictable(borrow & !carry, low[limb], difference[limb]))
    }

    /// The inverse of an element in Montgomery's form, in that form.
    pub(crate) fn inverse_mont(&self, a: [u64; N]) -> Option<[u64; N]> {
        binary_gcd::quotient(self, self.radix_squared, a)
    }

    /// Σ a\[i\]·b\[n − 1 − i\] / R, for n ≤ 2^24 entries whose words `word` gives.
    ///
    /// One column of limbs is summed over all terms at a time, and reduced with it (Comba; Koç, Acar and Kaliski). So
    /// the sum stays in three registers.
    #[inline(always)]
    pub(crate) fn convolve_raw<T>(&self, a: &[T], b: &[T], word: impl Fn(&T) -> [u64; N]) -> [u64; N] {
        let (mut sum, mut quotient, mut result) = (Accumulator::new(0), [0; N], [0; N]);
        unrolled!(long column < 2 * N - 1, {
            let places = (column + 1).saturating_sub(N)..N.min(column + 1);
            for (a, b) in a.iter().zip(b[..a.len()].iter().rev()) {
                let (a, b) = (word(a), word(b));
                sum = places.clone().fold(sum, |sum, place| sum.plus(a[place], b[column - place]));
            }
            for place in places {
                if place == column {
                    quotient[place] = (sum.low as u64).wrapping_mul(self.negated_inverse);
                }
                sum = sum.plus(quotient[place], self.modulus[column - place]);
            }
            // The first N limbs are zero, and are overwritten.
            result[column % N] = sum.pop();
        });
        result[N - 1] = sum.pop();
        self.reduce_multiple(result, sum.pop())
    }

    /// Reduces `low` + `top`·R from below (2^24·p/R + 1)·p.
    #[inline(always)]
    fn reduce_multiple(&self, low: [u64; N], top: u64) -> [u64; N] {
        // The leading bits give the quotient, or one less.
        let quotient = (top << 32 | low[N - 1] >> 32) / ((self.modulus[N - 1] >> 32) + 1);
        let (mut multiple, mut carry) = (self.modulus, 0);
        multiple.iter_mut().for_each(|limb| (*limb, carry) = mul_add(*limb, quotient, carry, 0));
        let (rest, borrow) = sub_limbs(low, multiple);
        self.reduce_once(rest, top != carry + u64::from(borrow))
    }
}

impl<const N: usize> Scalar for Montgomery<N> {
    type Value = [u64; N];

    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    fn one(&self) -> [u64; N] {
        Word::ONE
    }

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

    fn convolve(&self, start: [u64; N], a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        self.add(start, self.mont(self.convolve_raw(a, b, |word| *word)))
    }

    fn pow(&self, base: [u64; N], exponent: &[u64]) -> [u64; N] {
        binary_power(self, base, exponent)
    }

    fn inverse(&self, a: [u64; N]) -> Option<[u64; N]> {
        binary_gcd::quotient(self, Word::ONE, a)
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
