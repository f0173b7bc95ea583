//! Kronecker substitution: one product in z, with room for every exponent of the full product.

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

pub(super) fn strides(shape: &LowerSet) -> Result<Strides> {
    Strides::new(shape, |side| 2 * side - 1)
}

pub(super) fn estimate<W: Word>(k: &WordRing<W>, shape: &LowerSet, strides: &Strides, costs: &Costs) -> Estimate {
    let rows = shape.len() / shape.sides().first().unwrap_or(&1);
    let (product, bytes) = (strides.estimate(k, shape), strides.len.saturating_mul(size_of::<W>()));
    let cost =
        product.cost + bytes as f64 * costs.kronecker_byte + rows as f64 * costs.kronecker_row + costs.kronecker_call;
    let margin = if bytes >= cutoffs::KRONECKER_LARGE_BYTES { cutoffs::KRONECKER_LARGE_MARGIN } else { 1.0 };
    Estimate { cost: margin * cost, ..product }
}

impl<W: Word> Kronecker<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, strides: &Strides) -> Result<Self> {
        Ok(Self { ring: k.clone(), packing: Packing::new(shape, strides)? })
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
