//! What is settled before any table is computed: the variable x, the axes and the stages.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::level::Level;
use super::model::{Costs, Model, Prices, search_cost};
use super::planner::Planner;
use super::rows::{AXES, Rows};
use super::stage::StageChain;
use crate::cutoffs::{AXIS_VALUES, BYTE_SURCHARGES, SETUP_SURCHARGE};
use crate::point_set::points::{Classes, Points, occurring};
use crate::point_set::request::Request;

/// The working memory for a row of the shape, with an exponent of about 16 variables.
const ROW_BYTES: usize = 512;

#[derive(Debug)]
pub(super) struct Outline {
    /// The variable along which the rows run, and the points by their coordinate in it.
    pub(super) x: usize,
    pub(super) by_x: Classes,
    /// The indices of the terms, row by row.
    pub(super) order: Vec<u32>,
    pub(super) rows: Rows,
    pub(super) chain: StageChain,
}

impl Outline {
    /// The best for a request with so many `distinct` points. It passes the budget only if no chain is found within,
    /// and is `None` if none comes close or there is nothing to evaluate.
    pub(super) fn new<W: Word>(request: &Request<'_, W>, distinct: usize, mut budget: Costs) -> Result<Option<Self>> {
        let Request { k, shape, points, options, monitor, cutoffs } = *request;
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
        let model = &Model::new(k, rows.len());
        let plan = |prices: Prices| {
            monitor.progress.advance(0.0)?;
            let planner = Planner { model, prices, distinct_xs: by_x.count(), max_last_rows: cutoffs.reshaped_rows };
            Ok(planner.plan(&rows, distinct, prices.of(budget)))
        };
        let Some(mut chain) = fit_budget(budget, options.polynomials, plan)? else { return Ok(None) };
        chain.costs.setup += search;
        Ok(Some(Self { x, by_x, order, rows, chain }))
    }

    pub(super) fn levels<W: Word>(&self, k: &WordRing<W>) -> Result<Vec<Level<W>>> {
        let mut levels: Vec<Level<W>> = Vec::new();
        for stage in self.chain.stages() {
            let output = levels.last().map(|above| self.rows.of_box(above.sides, above.stride)).transpose()?;
            levels.push(Level::new(k, output.as_ref().unwrap_or(&self.rows), stage, self.rows.len())?);
        }
        Ok(levels)
    }
}

/// Plans at the true prices, and then again at a higher price for whatever the last chain took too much of.
fn fit_budget(
    budget: Costs,
    polynomials: usize,
    plan: impl Fn(Prices) -> Result<Option<StageChain>>,
) -> Result<Option<StageChain>> {
    let prices = Prices { setup: 1.0 / polynomials.max(1) as f64, byte: 0.0 };
    let mut chain = plan(prices)?;
    if chain.is_some_and(|chain| chain.costs.setup > budget.setup) {
        chain = plan(Prices { setup: SETUP_SURCHARGE * prices.setup, ..prices })?;
    }
    for byte in BYTE_SURCHARGES {
        if chain.is_some_and(|chain| chain.costs.bytes > budget.bytes) {
            chain = plan(Prices { byte, ..prices })?;
        }
    }
    Ok(chain)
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
