//! Arithmetic on the user's elements, for work too light to pay for a conversion to words.

use ark_ff::{Field, PrimeField};

use super::codecs::from_coordinates;
use super::stored::ElementBytes;
use crate::scalar::{ArkScalar, Reciprocal, Scalar};

/// A ring's operations on its elements, and the coordinates of these over the prime ring.
pub trait Elements: Scalar + ElementBytes + Copy {
    /// The characteristic, in 64-bit limbs, least significant first.
    fn characteristic(&self) -> &[u64];
    /// The number of coordinates.
    fn degree(&self) -> usize;
    /// 0.
    fn zero(&self) -> Self::Value;
    /// The element whose only non-zero coordinate is a 1 at `index`.
    fn basis(&self, index: usize) -> Self::Value;
    /// The coordinates of `a`, one after the other, each in as many limbs as the characteristic.
    fn limbs(&self, a: Self::Value) -> Vec<u64>;
}

impl Elements for Reciprocal<u64> {
    inline_always! {
        fn characteristic(&self) -> &[u64] {
            std::slice::from_ref(self.modulus())
        }

        fn degree(&self) -> usize {
            1
        }

        fn zero(&self) -> u64 {
            0
        }

        fn basis(&self, _index: usize) -> u64 {
            1
        }

        fn limbs(&self, a: u64) -> Vec<u64> {
            vec![a]
        }
    }
}

impl<F: Field> Elements for ArkScalar<F> {
    fn characteristic(&self) -> &[u64] {
        F::characteristic()
    }

    fn degree(&self) -> usize {
        F::extension_degree() as usize
    }

    fn zero(&self) -> F {
        F::ZERO
    }

    fn basis(&self, index: usize) -> F {
        if index == 0 { F::ONE } else { from_coordinates(|other| u64::from(index == other).into()) }
    }

    fn limbs(&self, a: F) -> Vec<u64> {
        let mut limbs = Vec::new();
        for (count, coordinate) in (1..).zip(a.to_base_prime_field_elements()) {
            limbs.extend_from_slice(coordinate.into_bigint().as_ref());
            limbs.resize(count * F::characteristic().len(), 0);
        }
        limbs
    }
}
