//! What is settled before any table is computed: the variable x, the stages, and whether they are worth building.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::costs::{Costs, Model, Prices, search_cost};
use super::level::Level;
use super::planner::{Layout, Planner};
use super::rows::{AXES, Rows};
use crate::cutoffs::PointSetCutoffs;
use crate::point_set::monitor::Monitor;
use crate::point_set::points::{Classes, Points, occurring};

/// The factors on the price of the setup, and the prices of a byte, that are tried in turn until a layout fits.
const ATTEMPTS: [(f64, f64); 4] = [(1.0, 0.0), (8.0, 0.0), (1.0, 2.0), (1.0, 1e6)];

/// The values that a variable must take to serve as an axis, unless its side is shorter.
const AXIS_VALUES: usize = 4;

/// The working memory for a row of the shape, with an exponent of about 16 variables.
const ROW_BYTES: usize = 512;

pub(super) struct Outline {
    pub(super) x: usize,
    pub(super) by_x: Classes,
    /// The indices of the terms, row by row.
    pub(super) order: Vec<u32>,
    rows: Rows,
    pub(super) layout: Layout,
}

impl Outline {
    /// The best for so many polynomials at `distinct` points. It passes the budget only if no layout is found within,
    /// and is `None` if none comes close or there is nothing to evaluate.
    pub(super) fn new<W: Word>(
        k: &WordRing<W>,
        shape: &LowerSet,
        (points, distinct): (&Points<W>, usize),
        polynomials: usize,
        mut budget: Costs,
        monitor: &Monitor<'_>,
        cutoffs: &PointSetCutoffs,
    ) -> Result<Option<Self>> {
        let Some((x, by_x)) = choose_x(shape, points)?.filter(|_| distinct > 0 && !shape.is_empty()) else {
            return Ok(None);
        };
        let row_count = shape.projection(x)?.len();
        let search = search_cost(shape.len(), row_count);
        budget.setup -= search;
        if budget.setup <= 0.0 {
            return Ok(None);
        }
        monitor.check_working(row_count.saturating_mul(ROW_BYTES))?;
        let (rows, order) = Rows::of_shape(shape, x, choose_axes(shape, points, x)?)?;
        let (model, mut layout) = (Model::new(k, rows.len()), None::<Layout>);
        for (factor, byte) in ATTEMPTS {
            // A higher price is worth a search only if it is on something that the last layout took too much of.
            let helps = |costs: Costs| if byte > 0.0 { costs.bytes > budget.bytes } else { costs.setup > budget.setup };
            if layout.is_some_and(|layout| !helps(layout.costs)) {
                continue;
            }
            monitor.progress.advance(0.0)?;
            let prices = Prices { setup: factor / polynomials.max(1) as f64, byte };
            layout = Planner::new(&model, &rows, by_x.count(), prices, cutoffs.reshaped_rows)
                .plan(distinct, prices.of(budget));
            if layout.is_none() {
                break;
            }
        }
        Ok(layout.map(|mut layout| {
            layout.costs.setup += search;
            Self { x, by_x, order, rows, layout }
        }))
    }

    pub(super) fn levels<W: Word>(&self, k: &WordRing<W>) -> Result<Vec<Level<W>>> {
        let mut levels: Vec<Level<W>> = Vec::new();
        for stage in self.layout.stages() {
            let output = levels.last().map(|above| self.rows.of_box(above.sides, above.stride));
            levels.push(Level::new(k, output.as_ref().unwrap_or(&self.rows), stage, self.rows.len())?);
        }
        Ok(levels)
    }
}

/// Rows are useful as far as they are long, and as their variable tells the points apart.
fn choose_x<W: Word>(shape: &LowerSet, points: &Points<W>) -> Result<Option<(usize, Classes)>> {
    let score = |x: usize, values: usize| (shape.sides()[x].min(values), values, Reverse(x));
    let mut best: Option<(usize, Classes)> = None;
    for x in 0..shape.vars() {
        let to_beat = best.as_ref().map(|(x, by_x)| score(*x, by_x.count()));
        if Some(score(x, points.len())) > to_beat {
            let by_x = points.classes(&[x])?;
            if Some(score(x, by_x.count())) > to_beat {
                best = Some((x, by_x));
            }
        }
    }
    Ok(best)
}

/// The other variables of longest sides. In one that takes few values, the rows of a multiplier would be dependent.
fn choose_axes<W: Word>(shape: &LowerSet, points: &Points<W>, x: usize) -> Result<Vec<usize>> {
    let (mut candidates, mut axes) = (occurring(shape), Vec::new());
    candidates.sort_by_key(|&variable| Reverse(shape.sides()[variable]));
    for variable in candidates.into_iter().filter(|&variable| variable != x) {
        if axes.len() < AXES && points.classes(&[variable])?.count() >= AXIS_VALUES.min(shape.sides()[variable]) {
            axes.push(variable);
        }
    }
    Ok(axes)
}
