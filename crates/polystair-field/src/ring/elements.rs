//! Arithmetic on the user's elements, for work too light to pay for a conversion to words.

use std::marker::PhantomData;

use ark_ff::{Field, PrimeField};

use super::codecs::from_coordinates;
use crate::scalar::{Reciprocal, Scalar};

/// A ring's operations on one element at a time. Arguments must be reduced, and results are.
pub trait Elements<E>: Copy {
    /// The characteristic, in 64-bit limbs, least significant first.
    fn characteristic(&self) -> &[u64];
    /// The number of coordinates over the prime ring.
    fn degree(&self) -> usize;
    /// The element whose only non-zero coordinate is a 1 at `index`.
    fn basis(&self, index: usize) -> E;
    /// The coordinates of `a`, one after the other, each in as many limbs as the characteristic.
    fn limbs(&self, a: E) -> Vec<u64>;

    /// The reduced form of any element.
    fn reduce(&self, a: E) -> E;
    /// 0.
    fn zero(&self) -> E;
    /// The image of an integer.
    fn integer(&self, x: u64) -> E;
    /// a + b.
    fn add(&self, a: E, b: E) -> E;
    /// a − b.
    fn sub(&self, a: E, b: E) -> E;
    /// a·b.
    fn mul(&self, a: E, b: E) -> E;
    /// A power.
    fn pow(&self, base: E, exponent: u64) -> E;
    /// 1 / a, if it exists.
    fn inverse(&self, a: E) -> Option<E>;
}

/// The elements of a [`Zmod`](super::Zmod).
#[derive(Clone, Copy)]
pub(super) struct WordElements {
    modulus: [u64; 1],
    ring: Reciprocal<u64>,
}

impl WordElements {
    pub(super) fn new(modulus: u64) -> Self {
        Self { modulus: [modulus], ring: Reciprocal::new(modulus) }
    }
}

impl Elements<u64> for WordElements {
    inline_always! {
        fn characteristic(&self) -> &[u64] {
            &self.modulus
        }

        fn degree(&self) -> usize {
            1
        }

        fn basis(&self, _index: usize) -> u64 {
            1
        }

        fn limbs(&self, a: u64) -> Vec<u64> {
            vec![a]
        }

        fn reduce(&self, a: u64) -> u64 {
            self.ring.integer(a)
        }

        fn zero(&self) -> u64 {
            0
        }

        fn integer(&self, x: u64) -> u64 {
            self.ring.integer(x)
        }

        fn add(&self, a: u64, b: u64) -> u64 {
            self.ring.add(a, b)
        }

        fn sub(&self, a: u64, b: u64) -> u64 {
            self.ring.sub(a, b)
        }

        fn mul(&self, a: u64, b: u64) -> u64 {
            self.ring.mul(a, b)
        }
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        self.ring.pow(base, &[exponent])
    }

    fn inverse(&self, a: u64) -> Option<u64> {
        self.ring.inverse(a)
    }
}

/// The elements of an [`Ark`](super::Ark).
#[derive(Clone, Copy)]
pub(super) struct FieldElements<F>(pub(super) PhantomData<F>);

impl<F: Field> Elements<F> for FieldElements<F> {
    fn characteristic(&self) -> &[u64] {
        F::characteristic()
    }

    fn degree(&self) -> usize {
        F::extension_degree() as usize
    }

    fn basis(&self, index: usize) -> F {
        from_coordinates(|other| u64::from(index == other).into())
    }

    fn limbs(&self, a: F) -> Vec<u64> {
        let mut limbs = Vec::new();
        for (count, coordinate) in (1..).zip(a.to_base_prime_field_elements()) {
            limbs.extend_from_slice(coordinate.into_bigint().as_ref());
            limbs.resize(count * F::characteristic().len(), 0);
        }
        limbs
    }

    fn reduce(&self, a: F) -> F {
        a
    }

    fn zero(&self) -> F {
        F::ZERO
    }

    fn integer(&self, x: u64) -> F {
        x.into()
    }

    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    fn mul(&self, a: F, b: F) -> F {
        a * b
    }

    fn pow(&self, base: F, exponent: u64) -> F {
        base.pow([exponent])
    }

    fn inverse(&self, a: F) -> Option<F> {
        a.inverse()
    }
}
