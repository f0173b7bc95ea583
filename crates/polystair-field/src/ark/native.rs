//! An arkworks field's own arithmetic, on the words of extensions and of very long primes.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::ark_ff::{Field, PrimeField};

use crate::scalar::{DIGIT_BITS, RawScalar, Scalar, binary_power};
use crate::word::{Storable, Word, bit_field};

/// An arkworks element as a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Native<F>(pub(crate) F);

impl<F> Native<F> {
    pub(crate) fn elements(words: &[Self]) -> &[F] {
        // SAFETY: a word is a transparent wrapper of any element.
        unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
    }

    pub(crate) fn elements_mut(words: &mut [Self]) -> &mut [F] {
        // SAFETY: a word is a transparent wrapper of any element.
        unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
    }
}

// SAFETY: it does not claim to be plain.
unsafe impl<F: Field> Storable for Native<F> {
    const ZERO: Self = Self(F::ZERO);
    const IS_PLAIN: bool = false;
}

impl<F: Field> Word for Native<F> {
    const ONE: Self = Self(F::ONE);
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NativeScalar<F>(PhantomData<F>);

/// Arkworks inlines its arithmetic by force, and a copy in each kernel would be compiled in the user's crate.
macro_rules! not_inlined {
    ($($name:ident($($word:ident),*) = $value:expr;)*) => {$(
        #[inline(never)]
        fn $name(&self, $($word: Native<F>),*) -> Native<F> {
            Native($value)
        }
    )*};
}

impl<F: Field> Scalar for NativeScalar<F> {
    type Value = Native<F>;

    fn zero(&self) -> Native<F> {
        Native::ZERO
    }

    fn one(&self) -> Native<F> {
        Native::ONE
    }

    not_inlined! {
        reduce(a) = a.0;
        add(a, b) = a.0 + b.0;
        sub(a, b) = a.0 - b.0;
        neg(a) = -a.0;
        mul(a, b) = a.0 * b.0;
    }

    #[inline(never)]
    fn integer(&self, x: u64) -> Native<F> {
        Native(x.into())
    }

    fn pow(&self, base: Native<F>, exponent: &[u64]) -> Native<F> {
        binary_power(self, base, exponent)
    }

    fn inverse(&self, a: Native<F>) -> Option<Native<F>> {
        a.0.inverse().map(Native)
    }
}

impl<F: Field> RawScalar for NativeScalar<F> {
    type Sum = Native<F>;
    const EMPTY_SUM: Native<F> = Native::ZERO;

    fn mul_raw(&self, a: Native<F>, b: Native<F>) -> Native<F> {
        self.mul(a, b)
    }

    fn mont(&self, a: Native<F>) -> Native<F> {
        a
    }

    #[inline(never)]
    fn sum_add(&self, sum: Native<F>, a: Native<F>, b: Native<F>) -> Native<F> {
        Native(sum.0 + a.0 * b.0)
    }

    fn sum_finish(&self, sum: Native<F>) -> Native<F> {
        sum
    }

    fn digits(&self, words: &[Native<F>], digits: &mut [u32]) {
        for (column, word) in words.iter().enumerate() {
            let integer = word.0.to_base_prime_field_elements().next().unwrap_or_default().into_bigint();
            let limb = |index: usize| integer.as_ref().get(index).copied().unwrap_or(0);
            for (index, digit) in digits[column..].iter_mut().step_by(words.len()).enumerate() {
                *digit = bit_field(limb, index * DIGIT_BITS, DIGIT_BITS) as u32;
            }
        }
    }
}
