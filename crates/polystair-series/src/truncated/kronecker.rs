//! Kronecker substitution: one product in z, with room for every exponent of a product that could land on a kept term.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;

use super::packing::{Packing, Strides, mul_parts};
use super::{Estimate, Multiplier, Part};
use crate::costs::Costs;
use crate::cutoffs;

#[derive(Debug)]
pub(super) struct Kronecker<W> {
    ring: WordRing<W>,
    packing: Packing,
}

/// The shorter packing.
pub(super) fn strides(shape: &LowerSet) -> Result<Strides> {
    match (Strides::new(shape, |side| 2 * side - 1), Strides::graded(shape)) {
        (Ok(plain), Ok(graded)) if graded.len < plain.len => Ok(graded),
        (plain, graded) => plain.or(graded),
    }
}

pub(super) fn estimate<W: Word>(k: &WordRing<W>, shape: &LowerSet, strides: &Strides, costs: &Costs) -> Estimate {
    let rows = shape.len() / shape.sides().first().unwrap_or(&1);
    let (product, bytes) = (strides.estimate(k, shape), strides.len.saturating_mul(size_of::<W>()));
    let sorting = if strides.are_graded { shape.len() as f64 * costs.schoolbook_term } else { 0.0 };
    let copies = bytes as f64 * costs.kronecker_byte + rows as f64 * costs.kronecker_row + sorting;
    let cost = product.cost + copies + costs.kronecker_call;
    let margin = if bytes >= cutoffs::KRONECKER_LARGE_BYTES { cutoffs::KRONECKER_LARGE_MARGIN } else { 1.0 };
    Estimate { cost: margin * cost, ..product }
}

impl<W: Word> Kronecker<W> {
    /// The plan, and for each position the index of its term, unless the two are equal.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, strides: &Strides) -> Result<(Self, Option<Buffer<u32>>)> {
        let (packing, order) = match strides.are_graded {
            true => Packing::graded(shape, strides).map(|(packing, order)| (packing, Some(order)))?,
            false => (Packing::new(shape, strides)?, None),
        };
        Ok((Self { ring: k.clone(), packing }, order))
    }
}

impl<W: Word> Multiplier<W> for Kronecker<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        self.packing.through(&self.ring, [a, b], wanted, |a, b, wanted| mul_parts(&self.ring, a, b, wanted))
    }

    fn half(&self, end: usize) -> usize {
        self.packing.half(end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shorter_packing_is_taken() {
        let packing = |shape: LowerSet| strides(&shape).map(|strides| (strides.are_graded, strides.len)).unwrap();
        assert_eq!(packing(LowerSet::total_degree(3, 9).unwrap()), (true, 1000));
        assert_eq!(packing(LowerSet::partial_degrees(&[9, 9]).unwrap()), (false, 9 * 19 + 10));
    }
}
