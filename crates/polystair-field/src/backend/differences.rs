//! The tables of the kernel for forward differences.

use polystair_core::Result;

use super::Backend;
use super::roots::Table;
use crate::kernels::{DifferenceStep, Fibres};
use crate::memory::Buffer;
use crate::word::Word;

/// Converts fibres between the values at 0, 1, 2, … and the Newton coefficients, in half as many additions as the square
/// of their length.
#[derive(Debug)]
pub struct Differences<W> {
    factorials: Table<W>,
    inverse_factorials: Table<W>,
}

impl<W: Word> Differences<W> {
    /// For fibres of up to `len ≥ 1` terms. The positive integers below that are units.
    pub fn new(k: &Backend<W>, len: usize) -> Result<Self> {
        let (mut factorials, mut inverses) = (Buffer::padded(&[W::ONE], len)?, Buffer::zeros(len)?);
        (1..len).for_each(|index| factorials[index] = k.mul(factorials[index - 1], k.integer(index as u64)));
        inverses[len - 1] = k.inverse(factorials[len - 1]).expect("a product of units");
        (1..len).rev().for_each(|index| inverses[index - 1] = k.mul(inverses[index], k.integer(index as u64)));
        Ok(Self { factorials: Table::of(k, factorials)?, inverse_factorials: Table::of(k, inverses)? })
    }

    /// Converts fibres of a tile in place.
    pub fn convert(&self, k: &Backend<W>, tile: &mut [W], fibres: Fibres<'_>, step: DifferenceStep) {
        let scales = if step == DifferenceStep::ToNewton { &self.inverse_factorials } else { &self.factorials };
        k.kernels().differences(tile, fibres, scales.twiddles(), step);
    }
}
