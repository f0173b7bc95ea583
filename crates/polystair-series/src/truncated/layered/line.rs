//! Layers to and from their values in two variables, where the grid is a line: one truncated transform for each.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Transform, Word};

use super::{Conversion, Layer};
use crate::costs::Costs;
use crate::cutoffs;
use crate::indices::{gather, scatter};

#[derive(Debug)]
pub(super) struct Line<W>(Transform<W>);

/// Points are multiplied in whole tiles anyway, and a transform is slow to stop within a register.
fn row_len<W: Word>(k: &Backend<W>, points: usize) -> usize {
    points.next_multiple_of(k.tile_width())
}

/// The evaluation of two layers and the interpolation of one, on average. `None` without the roots of unity.
pub(super) fn cost<W: Word>(k: &Backend<W>, points: usize, costs: &Costs) -> Option<f64> {
    let points = row_len(k, points);
    let len = points.next_power_of_two();
    let calls = costs.line_call
        + if len < cutoffs::LINE_REGISTERS * k.lanes() { costs.line_short_word * len as f64 } else { 0.0 };
    let butterflies = points as f64 * (f64::from(len.ilog2()) / 2.0 + costs.line_point);
    (len.ilog2() <= k.two_adicity()).then(|| costs.line_transforms * butterflies * k.cost() + 3.0 * calls)
}

impl<W: Word> Line<W> {
    pub(super) fn new(k: &Backend<W>, points: usize) -> Result<Self> {
        Transform::new(k, row_len(k, points)).map(Self)
    }
}

/// The slots as a range, which they are on total degree. Within a layer they only rise or only fall.
fn consecutive(slots: &[u32]) -> Option<Range<usize>> {
    let range = *slots.first()? as usize..*slots.last()? as usize + 1;
    (range.len() == slots.len()).then_some(range)
}

fn put<W: Word>(terms: &[W], slots: &[u32], row: &mut [W]) {
    match consecutive(slots) {
        Some(slots) => row[slots].copy_from_slice(terms),
        None => scatter(terms, slots, row),
    }
}

impl<W: Word> Conversion<W> for Line<W> {
    fn row_len(&self, points: usize) -> usize {
        row_len(self.0.ring(), points)
    }

    fn reach(&self, layer: Layer<'_>) -> usize {
        let least = cutoffs::LINE_REGISTERS * self.0.ring().lanes();
        layer.extent.next_multiple_of((layer.extent.next_power_of_two() / 4).max(least))
    }

    fn evaluate(&self, layer: Layer<'_>, terms: &[W], row: &mut [W], scratch: &mut Buffer<W>) -> Result<()> {
        let (points, live) = (row.len(), layer.extent);
        if points.is_power_of_two() {
            put(terms, layer.slots, row);
            self.0.forward(row, 1, live, points);
            return Ok(());
        }
        let room = self.0.ring().regrow(scratch, points.next_power_of_two())?;
        room[..live].fill(W::ZERO);
        put(terms, layer.slots, room);
        self.0.forward(room, 1, live, points);
        row.copy_from_slice(&room[..points]);
        Ok(())
    }

    fn interpolate(&self, layer: Layer<'_>, row: &mut [W], terms: &mut [W], scratch: &mut Buffer<W>) -> Result<W> {
        let known = self.reach(layer).min(row.len());
        let len = known.next_power_of_two();
        let room = match row.get_mut(..len) {
            Some(room) => room,
            None => {
                let room = self.0.ring().regrow(scratch, len)?;
                room[..known].copy_from_slice(&row[..known]);
                room
            }
        };
        self.0.inverse(room, 1, known);
        match consecutive(layer.slots) {
            Some(slots) => terms.copy_from_slice(&room[slots]),
            None => gather(room, layer.slots, terms),
        }
        Ok(self.0.inverse_of(len))
    }
}
