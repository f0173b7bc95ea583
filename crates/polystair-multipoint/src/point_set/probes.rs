//! Parts of a plan by themselves, so that the command that measures the table of costs can time them.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;

use super::dispatch::choose;
use super::elimination::{Elimination, Span};
use super::monitor::Monitor;
use super::options::{PointSetMethod, PointSetOptions};
use super::points::Points;
use super::request::Request;
use crate::cutoffs::Cutoffs;

/// An elimination in a field, with a generator for each row of `values`, at points with these x-coordinates.
pub fn probe_elimination<W: Word>(k: &WordRing<W>, xs: &[W], values: &[W]) -> Result<()> {
    let span = Span::of_rows(values.len() / xs.len(), (xs.len() * xs.len()).div_ceil(values.len()))?;
    let start_from = |row: usize, to: &mut [W]| {
        to.copy_from_slice(&values[row * xs.len()..][..xs.len()]);
        Ok(())
    };
    Elimination::new(k, &span, xs, 0, start_from)?.run(|_| Ok(())).map(drop)
}

/// The search for the stages of reshaping in a field. `columns` has the coordinates of one variable after the other.
pub fn probe_stage_search<W: Word>(k: &WordRing<W>, shape: &LowerSet, columns: &[W]) -> Result<()> {
    let points = &Points::from_columns(columns.len() / shape.vars(), Buffer::padded(columns, columns.len())?);
    let options = &PointSetOptions::new().method(PointSetMethod::Reshaping);
    let (monitor, cutoffs) = (&Monitor::start(options)?, Cutoffs::of(k).point_set);
    choose(&Request { k, shape, points, options, monitor, cutoffs }).map(drop)
}
