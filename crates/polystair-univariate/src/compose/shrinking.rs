//! Brent and Kung's method modulo x^n, for a Q without a constant term.
//!
//! Q^i starts at x^i, so a partial result that j giant steps of m follow is needed to j·m fewer terms. By schoolbook,
//! that leaves a third of their cost.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::product::{mul_into, mul_range};
use crate::words::{add, assign, head, tail};

/// Composition with a fixed Q modulo x^n.
#[derive(Debug)]
pub(super) struct ShrinkingSteps<W> {
    ring: WordRing<W>,
    len: usize,
    /// Q^0 to Q^m, in n coefficients each.
    powers: Buffer<W>,
}

impl<W: Word> ShrinkingSteps<W> {
    /// Modulo x^`len`, for `len ≥ 1`. It is fastest on `terms` coefficients of P in all.
    pub(super) fn new(k: &WordRing<W>, q: &[W], len: usize, terms: usize) -> Result<Self> {
        // A giant step costs about half as much as a baby step.
        let (block, shifted) = ((terms / 2).isqrt().clamp(1, len), tail(head(q, len), 1));
        let mut powers = Buffer::padded(&[W::ONE], (block + 1) * len)?;
        assign(&mut powers[len + 1..][..shifted.len()], shifted);
        for power in 2..=block {
            let (known, new) = powers.split_at_mut(power * len);
            mul_into(k, &known[(power - 1) * (len + 1)..], shifted, 0, &mut new[power..len])?;
        }
        Ok(Self { ring: k.clone(), len, powers })
    }

    /// P(Q) in n coefficients, for a P that has no more.
    pub(super) fn compose(&self, p: &[W]) -> Result<Buffer<W>> {
        let (k, len, block) = (&self.ring, self.len, self.powers.len() / self.len - 1);
        let (giant_step, mut result) = (&self.powers[block * (len + 1)..], k.zeros(0)?);
        for (later_steps, coefficients) in k.mont_copy(p)?.chunks(block).enumerate().rev() {
            let mut sum = k.scratch(len - later_steps * block)?;
            k.combine(&mut sum, &self.powers, len, coefficients);
            if !result.is_empty() {
                add(k, &mut sum[block..], &mul_range(k, &result, giant_step, 0..result.len())?);
            }
            result = sum;
        }
        if result.is_empty() { k.zeros(len) } else { Ok(result) }
    }
}
