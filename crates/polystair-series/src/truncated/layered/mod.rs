//! Products layer by layer: the homogeneous parts are evaluated on a grid, each point multiplies two series in one
//! variable ε that marks the degree, and the parts of the result are interpolated.
//!
//! Schost's deformation and the graded method differ in their grids alone, which [`Points`] chooses.

mod column_transforms;
mod columns;
mod grids;
mod ladder;
mod line;
mod planes;
mod points;
mod weights;

use std::fmt::Debug;
use std::ops::Range;
use std::sync::Arc;

use columns::ColumnProduct;
use grids::Grids;
pub(super) use ladder::Ladder;
use line::Line;
use planes::Planes;
pub(super) use points::Points;
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_multipoint::internal::Schedules;

use super::{Grading, Multiplier, Part, Solver};
use crate::costs::Costs;
use crate::cutoffs;

/// Whether a pass over some rows of values is worth sharing between threads.
fn worth_threads<W: Word>(k: &WordRing<W>, rows: usize, points: usize) -> bool {
    k.worth_threads_at(Costs::LISTED.pass_value * rows as f64 * points as f64 * k.cost())
}

/// Runs `work(scratch, job)` on the job of each layer, across threads if `split` is set.
fn for_each_layer<W: Word, T: Send>(
    split: bool,
    mut jobs: impl Iterator<Item = T>,
    work: impl Fn(&mut Buffer<W>, &mut T) -> Result<()> + Sync,
) -> Result<()> {
    if !split {
        let scratch = &mut Buffer::default();
        return jobs.try_for_each(|mut job| work(scratch, &mut job));
    }
    let mut jobs = collect(jobs)?;
    let share_len = jobs.len().div_ceil(cutoffs::MOST_SHARES).max(1);
    parallel::try_for_each_with(true, jobs.chunks_mut(share_len), Buffer::default, |scratch, share| {
        share.iter_mut().try_for_each(|job| work(scratch, job))
    })
}

/// Some terms of one degree, and the grid that they go to or come from.
#[derive(Clone, Copy)]
struct Layer<'a> {
    /// The lowest rung that serves the degree, and the rung of the values.
    rung: usize,
    top: usize,
    /// The indices of the terms in the former.
    slots: &'a [u32],
    /// On a line, the number of points that determine a polynomial of this degree.
    extent: usize,
}

/// The way between the terms of a layer and a row of values.
trait Conversion<W>: Debug + Send + Sync {
    /// The length of a row for a rung of this many points.
    fn row_len(&self, points: usize) -> usize {
        points
    }

    /// Interpolation reads no more than this many values at the start of a row.
    fn reach(&self, _layer: Layer<'_>) -> usize {
        usize::MAX
    }

    /// Writes to a row of zeros.
    fn evaluate(&self, layer: Layer<'_>, terms: &[W], row: &mut [W], scratch: &mut Buffer<W>) -> Result<()>;

    /// Spoils the row, and returns the factor that the terms still lack.
    fn interpolate(&self, layer: Layer<'_>, row: &mut [W], terms: &mut [W], scratch: &mut Buffer<W>) -> Result<W>;
}

#[derive(Debug)]
pub(super) struct Layered<W> {
    ring: WordRing<W>,
    ladder: Arc<Ladder>,
    conversion: Box<dyn Conversion<W>>,
    solves: bool,
}

impl<W: Word> Layered<W> {
    /// For a ring in which the points have a cost.
    pub(super) fn new(
        k: &WordRing<W>,
        points: &Points,
        ladder: Arc<Ladder>,
        schedules: &mut Schedules,
    ) -> Result<Self> {
        let costs = &Costs::LISTED;
        let conversion: Box<dyn Conversion<W>> = match points.line_cost(k, costs) {
            Some(_) => Box::new(Line::new(k, points.shape.len())?),
            None => Box::new(Grids::new(k, ladder.clone(), schedules)?),
        };
        let recurrence = columns::recurrence_cost(k, points.shape.len(), points.layers(), costs);
        let solves =
            points.cost(k, costs).is_some_and(|product| recurrence <= cutoffs::LAYER_RECURRENCE_PRODUCTS * product);
        Ok(Self { ring: k.clone(), ladder, conversion, solves })
    }

    fn layer(&self, degree: usize, positions: Range<usize>, top: usize) -> Layer<'_> {
        let ladder = &*self.ladder;
        Layer {
            rung: ladder.rung(degree),
            top,
            slots: &ladder.slots[positions],
            extent: degree / ladder.least_weight + 1,
        }
    }

    /// The values of some layers of a series on the rung `top`, in the first of `rows` rows.
    fn evaluate(&self, series: Part<'_, W>, degrees: Range<usize>, top: usize, rows: usize) -> Result<Planes<W>> {
        let (k, points) = (&self.ring, self.conversion.row_len(self.ladder.rungs[top].shape.len()));
        let (mut planes, split) = (Planes::new(rows, points)?, worth_threads(k, degrees.len(), points));
        let jobs = (degrees.start..).zip(&mut planes.rows);
        for_each_layer(split, jobs, |scratch, &mut (degree, ref mut row)| {
            // A row is made only now, so that it is still in the cache.
            **row = Planes::row(k, points)?;
            let positions = if degree < degrees.end { self.grading().layer(degree) } else { 0..0 };
            let (terms, row) = (series.within(positions).trimmed(), &mut row[..points]);
            match terms.words {
                [] => {}
                &[constant] if degree == 0 => row.fill(constant),
                words => self.conversion.evaluate(self.layer(degree, terms.positions(), top), words, row, scratch)?,
            }
            Ok(())
        })?;
        Ok(planes)
    }

    /// The wanted terms of the series whose layers of some degrees have these values on the rung `top`, but for a
    /// `factor`, and are zero otherwise.
    fn interpolate(
        &self,
        mut planes: Planes<W>,
        factor: W,
        degrees: Range<usize>,
        top: usize,
        wanted: Range<usize>,
    ) -> Result<Buffer<W>> {
        let (k, grading) = (&self.ring, self.grading());
        let (mut result, split) = (self.ring.zeros(wanted.len())?, worth_threads(k, 1, wanted.len()));
        let clip = |layer: Range<usize>| layer.start.max(wanted.start)..layer.end.min(wanted.end);
        let mut rest = &mut result[clip(grading.layer(degrees.start)).start - wanted.start..];
        let jobs = degrees.zip(&mut planes.rows).map(|(degree, row)| {
            let positions = clip(grading.layer(degree));
            let terms = rest.split_off_mut(..positions.len()).expect("the layers hold the wanted terms");
            (self.layer(degree, positions, top), &mut row[..planes.points], terms)
        });
        let jobs = jobs.filter(|(.., terms)| !terms.is_empty());
        for_each_layer(split, jobs, |scratch, (layer, row, terms)| {
            let lacking = self.conversion.interpolate(*layer, row, terms, scratch)?;
            k.scale(terms, k.mul(factor, lacking));
            Ok(())
        })?;
        Ok(result)
    }
}

impl<W: Word> Multiplier<W> for Layered<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        let [left, right, degrees] =
            [a.positions(), b.positions(), wanted.clone()].map(|positions| self.grading().degrees(positions));
        // Only the layers that reach the wanted terms count.
        let lowest = left.start + right.start;
        let degrees = degrees.start.max(lowest)..degrees.end.min(left.end + right.end - 1);
        if degrees.is_empty() {
            return self.ring.zeros(wanted.len());
        }
        let [left, right] = [left, right].map(|own| own.start..own.end.min(own.start + degrees.end - lowest));
        let top = self.ladder.rung(degrees.end - 1);
        let mut planes = self.evaluate(a, left.clone(), top, left.len().max(degrees.len()))?;
        let right = if a.is(b) { None } else { Some(self.evaluate(b, right.clone(), top, right.len())?) };
        let columns_read = collect(degrees.clone().map(|degree| self.conversion.reach(self.layer(degree, 0..0, top))))?;
        let rows = degrees.start - lowest..degrees.end - lowest;
        let product = ColumnProduct { left_rows: left.len(), right, wanted: rows, columns_read };
        let factor = product.run(&self.ring, &mut planes)?;
        self.interpolate(planes, factor, degrees, top, wanted)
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
        let (layers, top) = (scales.len(), self.ladder.rungs.len() - 1);
        let mut planes = self.evaluate(Part::prefix(r), 0..layers, top, layers)?;
        columns::solve(&self.ring, &mut planes, self.evaluate(Part::prefix(f), 1..layers, top, layers - 1)?, scales)?;
        self.interpolate(planes, W::ONE, 0..layers, top, 0..f.len())
    }
}
