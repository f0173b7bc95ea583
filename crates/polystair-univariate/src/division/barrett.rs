//! Division by multiplying with a reciprocal (Barrett), a block of the quotient at a time.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::top;
use crate::product::mul_range;
use crate::series::inverse_series;
use crate::words::{reversed, subtract};

#[derive(Debug)]
pub(super) struct Barrett<W> {
    backend: Backend<W>,
    divisor: Buffer<W>,
    reciprocal: Buffer<W>,
}

impl<W: Word> Barrett<W> {
    /// For a divisor whose leading coefficient is a unit, and blocks of `block ≥ 1` coefficients.
    pub(super) fn new(k: &Backend<W>, divisor: &[W], block: usize) -> Result<Self> {
        let inverse = inverse_series(k, &reversed(top(divisor, block))?, block)?.expect("a unit leads");
        Ok(Self {
            backend: k.clone(),
            divisor: Buffer::padded(divisor, divisor.len())?,
            reciprocal: reversed(&inverse)?,
        })
    }

    /// Replaces a dividend by the remainder and, above it, the quotient.
    pub(super) fn divide(&self, words: &mut [W]) -> Result<()> {
        let (k, degree, block) = (&self.backend, self.divisor.len() - 1, self.reciprocal.len());
        let mut end = words.len();
        while end > degree {
            let count = block.min(end - degree);
            let (remainder, high) = words[end - count - degree..end].split_at_mut(degree);
            let quotient = mul_range(k, high, &self.reciprocal, block - 1..block - 1 + count)?;
            subtract(k, remainder, &mul_range(k, &quotient, &self.divisor, 0..degree)?);
            high.copy_from_slice(&quotient);
            end -= count;
        }
        Ok(())
    }
}
