//! Any modulus of one limb, by the division of Möller and Granlund ("Improved division by invariant integers").

use std::marker::PhantomData;

use super::{RawScalar, Scalar, binary_power, integer_digits};
use crate::word::Integer;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reciprocal<W> {
    modulus: u64,
    /// The leading zeros of the modulus.
    shift: u32,
    /// ⌊(2^128 − 1) / (modulus·2^shift)⌋ − 2^64.
    reciprocal: u64,
    word: PhantomData<W>,
}

impl<W: Integer> Reciprocal<W> {
    pub(crate) fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        Self { modulus, shift, reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64, word: PhantomData }
    }

    pub(crate) fn modulus(&self) -> &u64 {
        &self.modulus
    }

    /// The remainder of x < modulus·2^64.
    #[inline(always)]
    fn remainder(&self, x: u128) -> u64 {
        let (x, divisor) = (x << (self.shift % 64), self.modulus << self.shift);
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }
}

#[inline(always)]
fn product<W: Integer>(a: W, b: W) -> u128 {
    u128::from(a.limb(0)) * u128::from(b.limb(0))
}

impl<W: Integer> Scalar for Reciprocal<W> {
    type Value = W;

    inline_always! {
        fn reduce(&self, a: W) -> W {
            self.integer(a.limb(0))
        }

        fn integer(&self, x: u64) -> W {
            W::from_limbs(&[if x < self.modulus { x } else { self.remainder(x.into()) }])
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
            W::from_limbs(&[self.remainder(product(a, b))])
        }
    }

    fn pow(&self, base: W, exponent: &[u64]) -> W {
        binary_power(self, base, exponent)
    }

    fn inverse(&self, a: W) -> Option<W> {
        // Euclid's algorithm. The cofactors of `a` alternate in sign, so only their sizes are kept.
        let (mut remainders, mut cofactors, mut negative) = ((self.modulus, a.limb(0)), (0u64, 1u64), true);
        while remainders.1 != 0 {
            cofactors = (cofactors.1, cofactors.0 + remainders.0 / remainders.1 * cofactors.1);
            remainders = (remainders.1, remainders.0 % remainders.1);
            negative = !negative;
        }
        (remainders.0 == 1).then(|| W::from_limbs(&[if negative { self.modulus - cofactors.0 } else { cofactors.0 }]))
    }
}

impl<W: Integer> RawScalar for Reciprocal<W> {
    /// The low 128 bits, and the carries out of them.
    type Sum = (u128, u64);
    const EMPTY_SUM: Self::Sum = (0, 0);

    inline_always! {
        fn mul_raw(&self, a: W, b: W) -> W {
            self.mul(a, b)
        }

        fn mont(&self, a: W) -> W {
            a
        }

        fn sum_add(&self, (low, carries): Self::Sum, a: W, b: W) -> Self::Sum {
            let (low, carry) = low.overflowing_add(product(a, b));
            (low, carries + u64::from(carry))
        }

        fn sum_finish(&self, (low, carries): Self::Sum) -> W {
            // There are carries only where the modulus is far above their number.
            let high = self.remainder(u128::from(carries) << 64 | low >> 64);
            W::from_limbs(&[self.remainder(u128::from(high) << 64 | u128::from(low as u64))])
        }

        fn digits(&self, words: &[W], digits: &mut [u32]) {
            integer_digits(words, digits);
        }
    }
}
