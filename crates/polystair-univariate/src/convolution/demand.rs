//! What is asked of a convolution.

use std::ops::Range;

/// The products that a [`Convolution`](super::Convolution) is for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Demand {
    /// The most coefficients in a left factor.
    pub left: usize,
    /// The most coefficients in a right factor.
    pub right: usize,
    /// The coefficients that are wanted. A cyclic product may wrap around into those below.
    pub wanted: Range<usize>,
    /// The most products in a sum.
    pub summands: usize,
    /// The number of independent items in each operand.
    pub batch: usize,
}

impl Demand {
    /// Part of one product.
    pub fn part(left: usize, right: usize, wanted: Range<usize>) -> Self {
        Self { left, right, wanted, summands: 1, batch: 1 }
    }

    /// One whole product.
    pub fn full(left: usize, right: usize) -> Self {
        Self::part(left, right, 0..(left + right).saturating_sub(1))
    }

    /// The number of pairs (i, j) within the factors whose sum is wanted: the terms of schoolbook.
    pub fn pairs(&self) -> f64 {
        let triangle = |side: usize| side as f64 * (side as f64 + 1.0) / 2.0;
        let below = |end: usize| {
            let [left, right, both] =
                [self.left, self.right, self.left + self.right].map(|cut| end.saturating_sub(cut));
            triangle(end) - triangle(left) - triangle(right) + triangle(both)
        };
        below(self.wanted.end) - below(self.wanted.start)
    }

    /// The most products of two coefficients in a coefficient of a sum.
    pub(super) fn terms(&self) -> usize {
        self.left.min(self.right).max(1).saturating_mul(self.summands)
    }
}
