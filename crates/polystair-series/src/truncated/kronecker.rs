//! Kronecker substitution: one product in z, with room for every exponent of the full product.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;

use super::packing::{Packing, Strides, mul_parts};
use super::{Multiplier, Part};

/// Clearing or copying a byte of the factors and the product.
const BYTE: f64 = 1.0;
/// Copying a row of each.
const ROW: f64 = 150.0;
/// Allocating them.
const OVERHEAD: f64 = 1000.0;
/// From this many bytes on, the padding takes so much memory that the method has to win by this factor.
const LARGE_BYTES: usize = 256 << 10;
const LARGE_PENALTY: f64 = 1.15;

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
    let time = strides.product_cost(k) + bytes as f64 * BYTE + rows as f64 * ROW + OVERHEAD;
    if bytes >= LARGE_BYTES { LARGE_PENALTY * time } else { time }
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
