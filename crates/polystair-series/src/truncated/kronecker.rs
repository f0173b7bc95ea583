//! Kronecker substitution: one product in z, with room for every exponent of the full product.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;

use super::packing::{Packing, Strides, mul_parts};
use super::{Multiplier, Part};
use crate::{costs, cutoffs};

#[derive(Debug)]
pub(super) struct Kronecker<W> {
    ring: WordRing<W>,
    packing: Packing,
}

pub(super) fn strides(shape: &LowerSet) -> Result<Strides> {
    Strides::new(shape, |side| 2 * side - 1)
}

pub(super) fn cost<W: Word>(k: &WordRing<W>, shape: &LowerSet, strides: &Strides) -> f64 {
    let rows = shape.len() / shape.sides().first().unwrap_or(&1);
    let bytes = strides.len.saturating_mul(size_of::<W>());
    let time = strides.product_cost(k)
        + bytes as f64 * costs::KRONECKER_BYTE
        + rows as f64 * costs::KRONECKER_ROW
        + costs::KRONECKER_CALL;
    if bytes >= cutoffs::KRONECKER_LARGE_BYTES { cutoffs::KRONECKER_LARGE_MARGIN * time } else { time }
}

impl<W: Word> Kronecker<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, strides: &Strides) -> Result<Self> {
        Ok(Self { ring: k.clone(), packing: Packing::new(shape, strides)? })
    }
}

impl<W: Word> Multiplier<W> for Kronecker<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, window: Range<usize>) -> Result<Buffer<W>> {
        self.packing.through([a, b], window, |a, b, window| mul_parts(&self.ring, a, b, window))
    }

    fn half(&self, end: usize) -> usize {
        self.packing.half(end)
    }
}
