//! Arithmetic on the user's elements, for work too light to pay for a conversion to words.

use super::stored::ElementBytes;
use crate::scalar::{BinaryScalar, Reciprocal, Scalar};

/// A ring's operations on its elements, and the coordinates of these over the prime ring.
pub trait Elements: Scalar + ElementBytes + Copy {
    /// The characteristic, in 64-bit limbs, least significant first.
    fn characteristic(&self) -> &[u64];
    /// The number of coordinates.
    fn degree(&self) -> usize;
    /// The element whose only non-zero coordinate is a 1 at `index`.
    fn basis(&self, index: usize) -> Self::Value;
    /// The coordinates of `a`, one after the other, each in as many limbs as the characteristic.
    fn limbs(&self, a: Self::Value) -> Vec<u64>;

    /// The modulus of a proper extension of F_2 whose coordinates are the bits of a word.
    fn binary_modulus(&self) -> Option<u128> {
        None
    }

    /// In such a field, the element in the low bits of a word.
    fn low_bits(&self, _word: u64) -> Self::Value {
        unreachable!("the ring has no binary modulus")
    }
}

impl Elements for Reciprocal<u64> {
    inline_always! {
        fn characteristic(&self) -> &[u64] {
            std::slice::from_ref(self.modulus())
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
    }
}

impl Elements for BinaryScalar {
    fn characteristic(&self) -> &[u64] {
        &[2]
    }

    fn degree(&self) -> usize {
        self.degree as usize
    }

    fn basis(&self, index: usize) -> u64 {
        1 << index
    }

    fn limbs(&self, a: u64) -> Vec<u64> {
        (0..self.degree).map(|bit| a >> bit & 1).collect()
    }

    fn binary_modulus(&self) -> Option<u128> {
        (self.degree > 1).then(|| self.modulus())
    }

    fn low_bits(&self, word: u64) -> u64 {
        word & self.mask
    }
}
