//! Products layer by layer: the homogeneous parts are evaluated on a grid, each point multiplies two series in one
//! variable ε that marks the degree, and the parts of the result are interpolated.
//!
//! Schost's deformation and the graded method differ in their grids alone, which [`Points`] chooses.

mod columns;
mod ladder;
mod points;
mod weights;

use std::ops::Range;
use std::sync::Arc;

use columns::Planes;
pub(super) use ladder::Ladder;
pub(super) use points::Points;
use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};
use polystair_multipoint::internal::{Schedules, WordGrid};
use polystair_univariate::Form;

use super::{Grading, Multiplier, Part, Solver};
use crate::indices::{gather, scatter};

/// Recurrences are quadratic in the degree. Past this many products, Newton's iteration is faster.
const PRODUCTS_IN_RECURRENCE: f64 = 1.7;

#[derive(Debug)]
pub(super) struct Layered<W> {
    backend: Backend<W>,
    ladder: Arc<Ladder>,
    /// One for each rung.
    grids: Vec<WordGrid<W>>,
    solves: bool,
}

impl<W: Word> Layered<W> {
    /// For a ring in which the points have a cost.
    pub(super) fn new(k: &Backend<W>, points: &Points, ladder: Arc<Ladder>, schedules: &mut Schedules) -> Result<Self> {
        let (top, lower) = (WordGrid::auto(k, &points.shape, schedules)?, &ladder.rungs[..ladder.rungs.len() - 1]);
        let mut grids = lower.iter().map(|rung| top.restrict(&rung.shape, schedules)).collect::<Result<Vec<_>>>()?;
        grids.push(top);
        let recurrence = columns::recurrence_cost(k, points.shape.len(), points.layers());
        let solves = points.cost(k).is_some_and(|product| recurrence <= PRODUCTS_IN_RECURRENCE * product);
        Ok(Self { backend: k.clone(), ladder, grids, solves })
    }

    /// The values of some layers of a series on the rung `top`, in the first of `rows` rows.
    fn evaluate(&self, series: Part<'_, W>, degrees: Range<usize>, top: usize, rows: usize) -> Result<Planes<W>> {
        let (ladder, grid) = (&*self.ladder, &self.grids[top]);
        let (embeddings, mut planes) =
            (ladder.embeddings(top)?, Planes::zeros(&self.backend, rows, grid.shape().len())?);
        let split = self.backend.worth_threads(8 * degrees.len() * grid.shape().len());
        parallel::try_for_each_with(
            split,
            degrees.zip(planes.rows_mut()),
            Buffer::default,
            |scratch, (degree, row)| {
                let (layer, rung) = (series.within(ladder.grading.layer(degree)).trimmed(), ladder.rung(degree));
                let slots = &ladder.slots[layer.positions()];
                match &embeddings[rung] {
                    _ if layer.words.is_empty() => Ok(()),
                    _ if degree == 0 => {
                        row.fill(layer.words[0]);
                        Ok(())
                    }
                    None => {
                        scatter(layer.words, slots, row);
                        grid.convert(ladder.form, Form::Values, row)
                    }
                    // The layer has the same support in the Newton basis, so it gets there on its own rung.
                    Some(embedding) => {
                        let own = scratch.scratch(embedding.len())?;
                        own.fill(W::ZERO);
                        scatter(layer.words, slots, own);
                        self.grids[rung].convert(ladder.form, Form::Newton, own)?;
                        scatter(own, embedding, row);
                        grid.convert(Form::Newton, Form::Values, row)
                    }
                }
            },
        )?;
        Ok(planes)
    }

    /// A window of the series whose layers of some degrees have these values on the rung `top`, and are zero otherwise.
    fn interpolate(
        &self,
        mut planes: Planes<W>,
        degrees: Range<usize>,
        top: usize,
        window: Range<usize>,
    ) -> Result<Buffer<W>> {
        let (ladder, embeddings) = (&*self.ladder, self.ladder.embeddings(top)?);
        let (mut result, split) = (Buffer::zeros(window.len())?, self.backend.worth_threads(8 * window.len()));
        let clip = |layer: Range<usize>| layer.start.max(window.start)..layer.end.min(window.end);
        let mut rest = &mut result[clip(ladder.grading.layer(degrees.start)).start - window.start..];
        let jobs = degrees.zip(planes.rows_mut()).map(|(degree, row)| {
            let positions = clip(ladder.grading.layer(degree));
            let layer = rest.split_off_mut(..positions.len()).expect("the layers meet the window");
            (ladder.rung(degree), row, &ladder.slots[positions], layer)
        });
        let jobs = jobs.filter(|(.., layer)| !layer.is_empty());
        parallel::try_for_each_with(split, jobs, Buffer::default, |scratch, (rung, row, slots, layer)| {
            let own = match &embeddings[rung] {
                None => &mut row[..self.grids[rung].shape().len()],
                Some(embedding) => {
                    let own = scratch.scratch(embedding.len())?;
                    gather(row, embedding, own);
                    own
                }
            };
            self.grids[rung].convert(Form::Values, ladder.form, own)?;
            gather(own, slots, layer);
            Ok(())
        })?;
        Ok(result)
    }
}

impl<W: Word> Multiplier<W> for Layered<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, window: Range<usize>) -> Result<Buffer<W>> {
        let [left, right, wanted] =
            [a.positions(), b.positions(), window.clone()].map(|positions| self.grading().degrees(positions));
        // Only the layers that reach the window count.
        let lowest = left.start + right.start;
        let wanted = wanted.start.max(lowest)..wanted.end.min(left.end + right.end - 1);
        if wanted.is_empty() {
            return Buffer::zeros(window.len());
        }
        let [left, right] =
            [left, right].map(|degrees| degrees.start..degrees.end.min(degrees.start + wanted.end - lowest));
        let top = self.ladder.rung(wanted.end - 1);
        let mut planes = self.evaluate(a, left.clone(), top, left.len().max(wanted.len()))?;
        let other = if a.is(b) { None } else { Some(self.evaluate(b, right.clone(), top, right.len())?) };
        columns::mul(&self.backend, &mut planes, left.len(), other, wanted.start - lowest..wanted.end - lowest)?;
        self.interpolate(planes, wanted, top, window)
    }

    fn half(&self, end: usize) -> usize {
        self.grading().half(end)
    }

    fn solver(&self) -> Option<&dyn Solver<W>> {
        self.solves.then_some(self)
    }
}

impl<W: Word> Solver<W> for Layered<W> {
    fn grading(&self) -> &Grading {
        &self.ladder.grading
    }

    fn solve(&self, f: &[W], r: &[W], scales: &[W]) -> Result<Buffer<W>> {
        let (layers, top) = (scales.len(), self.grids.len() - 1);
        let mut planes = self.evaluate(Part::prefix(r), 0..layers, top, layers)?;
        columns::solve(
            &self.backend,
            &mut planes,
            self.evaluate(Part::prefix(f), 1..layers, top, layers - 1)?,
            scales,
        )?;
        self.interpolate(planes, 0..layers, top, 0..f.len())
    }
}
