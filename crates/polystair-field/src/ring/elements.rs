//! Arithmetic on the user's elements, for work too light to pay for a conversion to words.

use super::stored::ElementBytes;
use crate::scalar::{Reciprocal, Scalar};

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
