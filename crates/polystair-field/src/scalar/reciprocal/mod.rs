//! Any modulus of one limb, by the division of Möller and Granlund ("Improved division by invariant integers").

#[macro_use]
mod sums;
mod division;

use std::marker::PhantomData;

use super::limbs::{Accumulator, split};
use super::{
    Placed, RawScalar, Scalar, binary_gcd, binary_power, divide_by_convolving, integer_digits, inverse_mod_word,
    mul_by_convolving,
};
use crate::word::Integer;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reciprocal<W> {
    modulus: u64,
    /// The leading zeros of the modulus.
    shift: u32,
    /// ⌊(2^128 − 1) / (modulus·2^shift)⌋ − 2^64.
    reciprocal: u64,
    /// ⌊(2^64 − 1) / modulus⌋.
    short_reciprocal: u64,
    /// −1 / modulus, modulo 2^64, if the modulus is odd.
    negated_inverse: u64,
    /// 2^64 and 2^128 modulo the modulus. The first is below 2^63.
    limb_values: [u64; 2],
    /// A word and this many products fit one limb.
    one_limb_terms: usize,
    /// And this many fit two.
    two_limb_terms: usize,
    word: PhantomData<W>,
}

impl<W: Integer> Reciprocal<W> {
    pub(crate) fn new(modulus: u64) -> Self {
        let (shift, largest) = (modulus.leading_zeros(), u128::from(modulus - 1));
        let limb_value = modulus.wrapping_neg() % modulus;
        let terms = |most: u128| usize::try_from((most - largest) / largest.pow(2)).unwrap_or(usize::MAX);
        Self {
            modulus,
            shift,
            reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64,
            short_reciprocal: u64::MAX / modulus,
            negated_inverse: inverse_mod_word(modulus).wrapping_neg(),
            limb_values: [limb_value, (product(limb_value, limb_value) % u128::from(modulus)) as u64],
            one_limb_terms: terms(u64::MAX.into()),
            two_limb_terms: terms(u128::MAX),
            word: PhantomData,
        }
    }

    pub(crate) fn modulus(&self) -> &u64 {
        &self.modulus
    }

    /// The remainder of x < modulus·2^64.
    #[inline(always)]
    fn remainder(&self, x: u128) -> u64 {
        self.shifted_remainder(x << (self.shift % 64))
    }

    /// The same, from x·2^shift.
    #[inline(always)]
    fn shifted_remainder(&self, x: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The remainder of one limb, by Barrett's method. The quotient is at most one too small.
    #[inline(always)]
    fn short_remainder(&self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.short_reciprocal)) >> 64) as u64;
        let rest = x.wrapping_sub(quotient.wrapping_mul(self.modulus));
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// Two limbs with the same remainder, below modulus·2^64.
    #[inline(always)]
    fn folded(&self, x: u128) -> u128 {
        product((x >> 64) as u64, self.limb_values[0]).wrapping_add((x as u64).into())
    }

    /// The remainder of `low` + `carries`·2^128.
    #[inline(always)]
    fn long_remainder(&self, low: u128, carries: u64) -> u64 {
        // Below 2^128, since there are far fewer than 2^63 carries, and below twice modulus·2^64.
        let (low, high) = split(self.folded(low).wrapping_add(product(carries, self.limb_values[1])));
        self.remainder(u128::from(high.min(high.wrapping_sub(self.modulus))) << 64 | u128::from(low))
    }

    /// Euclid's algorithm. The cofactors of `a` alternate in sign, so only their sizes are kept.
    fn inverse_by_division(&self, a: u64) -> Option<u64> {
        let (mut remainders, mut cofactors, mut negative) = ((self.modulus, a), (0u64, 1u64), true);
        while remainders.1 != 0 {
            cofactors = (cofactors.1, cofactors.0 + remainders.0 / remainders.1 * cofactors.1);
            remainders = (remainders.1, remainders.0 % remainders.1);
            negative = !negative;
        }
        (remainders.0 == 1).then(|| if negative { self.modulus - cofactors.0 } else { cofactors.0 })
    }
}

#[inline(always)]
fn product<W: Integer>(a: W, b: W) -> u128 {
    u128::from(a.limb(0)) * u128::from(b.limb(0))
}

impl<W: Integer> Scalar for Reciprocal<W> {
    type Value = W;

    inline_always! {
        fn zero(&self) -> W {
            W::ZERO
        }

        fn one(&self) -> W {
            W::ONE
        }

        fn reduce(&self, a: W) -> W {
            self.integer(a.limb(0))
        }

        fn is_reduced(&self, a: W) -> bool {
            a.limb(0) < self.modulus
        }

        fn integer(&self, x: u64) -> W {
            W::from_limbs(&[if x < self.modulus { x } else { self.short_remainder(x) }])
        }

        fn add(&self, a: W, b: W) -> W {
            self.sub(a, W::from_limbs(&[self.modulus - b.limb(0)]))
        }

        fn sub(&self, a: W, b: W) -> W {
            let (difference, borrow) = a.limb(0).overflowing_sub(b.limb(0));
            W::from_limbs(&[std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)])
        }

        fn neg(&self, a: W) -> W {
            self.sub(W::ZERO, a)
        }

        fn mul(&self, a: W, b: W) -> W {
            self.mul_add(a, b, W::ZERO)
        }

        fn mul_add(&self, a: W, b: W, c: W) -> W {
            let (a, b, c) = (a.limb(0), b.limb(0), c.limb(0));
            W::from_limbs(&[if size_of::<W>() == 4 || self.one_limb_terms > 0 {
                self.short_remainder(a.wrapping_mul(b).wrapping_add(c))
            } else {
                self.shifted_remainder(product(a, b << self.shift).wrapping_add((c << self.shift).into()))
            }])
        }

        fn convolve(&self, start: W, a: &[W], b: &[W]) -> W {
            self.sum(start, a.iter().zip(b[..a.len()].iter().rev()))
        }

        fn convolve_listed(&self, a: &[W], b: &[W], list: &[u32]) -> W {
            self.sum(W::ZERO, list.iter().zip(list.iter().rev()).map(|(&i, &j)| (&a[i as usize], &b[j as usize])))
        }
    }

    fn mul_into(&self, a: &[W], b: &[W], start: usize, out: &mut [W]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if short.len() > sums::MOST_PADDED {
            mul_by_convolving(self, a, b, start, out)
        } else {
            self.mul_padded(long, short, start, out)
        }
    }

    fn divide_by_monic(&self, values: &mut [W], wrapped: &[W]) {
        if wrapped.is_empty() || values.len() > division::MOST_SUMS {
            divide_by_convolving(self, values, wrapped)
        } else {
            self.divide_in_sums(values, wrapped)
        }
    }

    fn pow(&self, base: W, exponent: &[u64]) -> W {
        binary_power(self, base, exponent)
    }

    fn inverse(&self, a: W) -> Option<W> {
        let inverse = match self.modulus % 2 {
            1 => binary_gcd::inverse(a.limb(0), self.modulus, self.negated_inverse),
            _ => self.inverse_by_division(a.limb(0)),
        };
        inverse.map(|inverse| W::from_limbs(&[inverse]))
    }
}

impl<W: Integer> RawScalar for Reciprocal<W> {
    type Sum = Accumulator;
    const EMPTY_SUM: Accumulator = Accumulator::new(0);

    inline_always! {
        fn mul_raw(&self, a: W, b: W) -> W {
            self.mul(a, b)
        }

        fn mont(&self, a: W) -> W {
            a
        }

        /// ⌊factor·2^bits / modulus⌋ for the bits of a word, as Shoup's product needs it.
        fn companion(&self, factor: W) -> W {
            W::from_limbs(&[((u128::from(factor.limb(0)) << (8 * size_of::<W>())) / u128::from(self.modulus)) as u64])
        }

        fn mul_constant(&self, a: W, [factor, companion]: [W; 2]) -> W {
            let quotient = (product(a, companion) >> (8 * size_of::<W>())) as u64;
            // In [0, 2p), which may pass a limb.
            let rest = product(a, factor).wrapping_sub(product(quotient, self.modulus));
            let is_reduced = rest < self.modulus.into();
            W::from_limbs(&[std::hint::select_unpredictable(is_reduced, rest as u64, (rest as u64).wrapping_sub(self.modulus))])
        }

        fn sum_add(&self, sum: Accumulator, a: W, b: W) -> Accumulator {
            sum.plus(a.limb(0), b.limb(0))
        }

        fn sum_finish(&self, sum: Accumulator) -> W {
            W::from_limbs(&[self.long_remainder(sum.low, sum.carries)])
        }

        fn mul_placed(&self, factors: [Placed<'_, W>; 2], places: &[u32], out: &mut [W], sums: &mut [u64]) {
            self.mul_scattered(factors, places, out, sums);
        }

        fn digits(&self, words: &[W], digits: &mut [u32]) {
            integer_digits(words, digits);
        }
    }
}
