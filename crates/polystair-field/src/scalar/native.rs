//! An arkworks field's own arithmetic, for extensions and for primes too long for the other backends.

use std::marker::PhantomData;

use ark_ff::{Field, PrimeField};

use super::{DIGIT_BITS, Scalar};
use crate::word::{Word, bit_field};

/// An arkworks element as a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Native<F>(pub(crate) F);

impl<F: Field> Word for Native<F> {
    const ZERO: Self = Self(F::ZERO);
    const ONE: Self = Self(F::ONE);
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NativeField<F>(PhantomData<F>);

// Arkworks inlines its arithmetic by force, and a copy in each kernel would be compiled in the user's crate.
impl<F: Field> Scalar for NativeField<F> {
    type Word = Native<F>;
    type Sum = F;
    const EMPTY_SUM: F = F::ZERO;
    const COST: f64 = {
        let (degree, limbs) =
            (size_of::<F>() / size_of::<F::BasePrimeField>(), size_of::<F::BasePrimeField>().div_ceil(8));
        16.0 * (degree * degree * limbs * limbs) as f64
    };

    #[inline(never)]
    fn integer(&self, x: u64) -> Native<F> {
        Native(F::from(x))
    }

    #[inline(never)]
    fn add(&self, a: Native<F>, b: Native<F>) -> Native<F> {
        Native(a.0 + b.0)
    }

    #[inline(never)]
    fn sub(&self, a: Native<F>, b: Native<F>) -> Native<F> {
        Native(a.0 - b.0)
    }

    fn inverse(&self, a: Native<F>) -> Option<Native<F>> {
        a.0.inverse().map(Native)
    }

    #[inline(never)]
    fn mul_raw(&self, a: Native<F>, b: Native<F>) -> Native<F> {
        Native(a.0 * b.0)
    }

    fn weight(&self, a: Native<F>) -> Native<F> {
        a
    }

    #[inline(never)]
    fn sum_add(&self, sum: F, a: Native<F>, b: Native<F>) -> F {
        sum + a.0 * b.0
    }

    fn sum_finish(&self, sum: F) -> Native<F> {
        Native(sum)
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
