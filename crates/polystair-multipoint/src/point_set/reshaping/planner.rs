//! The search for the stages of least estimated cost, for generic points.

use std::array::from_fn;

use polystair_field::internal::Word;

use super::costs::{Costs, Model, Prices};
use super::rows::{AXES, Rows, Sides};

/// The most stages before the last.
const MAX_STEPS: usize = 2;
/// The sides of chunks and multipliers that are tried.
const SIDES: [usize; 14] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48];
/// The most rows in a multiplier.
const MAX_REACH: usize = 64;

/// One level of groups.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stage {
    /// The sides of a chunk along the axes.
    pub(super) chunk: Sides,
    /// The sides of a multiplier along the axes, and along x.
    pub(super) reach: Sides,
    pub(super) width: usize,
    /// The most points in a group: at most one for each term of a multiplier.
    pub(super) points: usize,
    /// The length of the transforms.
    pub(super) cyclic_len: usize,
    /// In the last stage, the room for the transforms that a product tree keeps.
    pub(super) tree_spectra_bytes: usize,
    /// The time to prepare all chunks.
    pub(super) chunks_cost: f64,
    /// A group, without and with the stages below.
    pub(super) own: Costs,
    pub(super) full: Costs,
}

impl Stage {
    /// The time to build the stage, for each point.
    pub(super) fn point_setup(&self) -> f64 {
        self.own.setup / self.points as f64
    }
}

/// Stages, and what they cost on all points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// The last stage comes first.
    stages: [Stage; MAX_STEPS + 1],
    count: usize,
    pub(super) costs: Costs,
}

impl Layout {
    pub(super) fn stages(&self) -> impl Iterator<Item = Stage> {
        self.stages[..self.count].iter().rev().copied()
    }
}

/// The polynomial that a stage receives, and the number of points that it goes to.
#[derive(Clone, Copy)]
struct Input<'a> {
    length: usize,
    sides: Sides,
    /// `None` for a box.
    rows: Option<&'a Rows>,
    points: usize,
}

impl Input<'_> {
    fn chunks(&self, chunk: Sides) -> usize {
        let in_box = || self.sides.iter().zip(chunk).map(|(side, chunk)| side.div_ceil(chunk)).product();
        self.rows.map_or_else(in_box, |rows| rows.chunk_count(chunk))
    }

    fn row_count(&self) -> usize {
        self.rows.map_or_else(|| self.sides.iter().product(), Rows::len)
    }
}

pub(super) struct Planner<'a, W> {
    model: &'a Model<'a, W>,
    rows: &'a Rows,
    /// The number of distinct x-coordinates, past which longer multipliers gain nothing.
    max_width: usize,
    prices: Prices,
    /// See [`PointSetCutoffs`](crate::cutoffs::PointSetCutoffs).
    reshaped_rows: usize,
}

impl<'a, W: Word> Planner<'a, W> {
    pub(super) fn new(
        model: &'a Model<'a, W>,
        rows: &'a Rows,
        max_width: usize,
        prices: Prices,
        reshaped_rows: usize,
    ) -> Self {
        Self { model, rows, max_width, prices, reshaped_rows }
    }

    /// The layout of least price, if that is below `bound`.
    pub(super) fn plan(&self, points: usize, bound: f64) -> Option<Layout> {
        let (length, sides) = (self.rows.length(), self.rows.sides());
        self.best(Input { length, sides, rows: Some(self.rows), points }, MAX_STEPS, bound)
    }

    fn price(&self, layout: &Layout) -> f64 {
        self.prices.of(layout.costs)
    }

    fn best(&self, input: Input<'_>, steps: usize, bound: f64) -> Option<Layout> {
        let least = input.length.next_power_of_two();
        let last = (0..5).filter_map(|doublings| self.last_stage(input, least << doublings));
        let last = last.min_by(|a, b| self.price(a).total_cmp(&self.price(b))).filter(|last| self.price(last) < bound);
        if steps == 0 {
            return last;
        }
        let to_beat = last.filter(|_| input.row_count() <= self.reshaped_rows);
        // The shape itself may admit no step.
        let last_resort = if input.rows.is_some() { last } else { to_beat };
        self.best_step(input, steps, to_beat.map_or(bound, |layout| self.price(&layout))).or(last_resort)
    }

    /// A stage by itself. What its tables cost is added to its `own` costs.
    fn with_tables(&self, stage: Stage, chunks: usize, groups: usize) -> Option<Layout> {
        let (table, chunks_cost) = self.model.table(stage.cyclic_len, chunks)?;
        let own = stage.own + table;
        let costs = own * groups as f64 + Costs { online: chunks_cost, ..Costs::default() };
        Some(Layout { stages: [Stage { chunks_cost, own, full: own, ..stage }; MAX_STEPS + 1], count: 1, costs })
    }

    fn last_stage(&self, input: Input<'_>, cyclic_len: usize) -> Option<Layout> {
        let (rows, groups) =
            (input.row_count(), input.points.div_ceil(self.max_width.min(cyclic_len + 1 - input.length)));
        let points = input.points.div_ceil(groups);
        let (own, tree_spectra_bytes) = self.model.leaf(points, rows, cyclic_len)?;
        let (chunk, reach) = ([1; AXES], [1; AXES]);
        let stage =
            Stage { chunk, reach, width: points, points, cyclic_len, tree_spectra_bytes, own, ..Stage::default() };
        self.with_tables(stage, rows, groups)
    }

    fn best_step(&self, input: Input<'_>, steps: usize, mut bound: f64) -> Option<Layout> {
        let mut best = None;
        for axes in 1..=input.sides.iter().take_while(|&&side| side > 1).count() {
            let sizes = SIDES.into_iter().take_while(|&size| size <= input.sides[0]);
            let clip =
                |size: usize| -> Sides { from_fn(|axis| if axis < axes { size.min(input.sides[axis]) } else { 1 }) };
            for size in sizes.clone() {
                let chunk = from_fn(|axis| input.sides[axis].div_ceil(input.sides[axis].div_ceil(clip(size)[axis])));
                let chunks = input.chunks(chunk);
                for reach in
                    sizes.clone().skip(1).map(clip).filter(|reach| reach.iter().product::<usize>() <= MAX_REACH)
                {
                    for doublings in 0..3 {
                        let stage = Stage { chunk, reach, ..Stage::default() };
                        if let Some(layout) = self.step(input, stage, chunks, doublings, steps, bound) {
                            (best, bound) = (Some(layout), self.price(&layout));
                        }
                    }
                }
            }
        }
        best
    }

    /// A stage with this chunk and reach, on transforms of a length that has been doubled so often, and the best stages
    /// below it.
    fn step(
        &self,
        input: Input<'_>,
        stage: Stage,
        chunks: usize,
        doublings: u32,
        steps: usize,
        bound: f64,
    ) -> Option<Layout> {
        let sides: Sides = from_fn(|axis| stage.chunk[axis] + stage.reach[axis] - 1);
        let (rows, reach): (usize, usize) = (sides.iter().product(), stage.reach.iter().product());
        if 3 * rows > 2 * input.row_count() {
            return None;
        }
        let cyclic_len = (rows * (input.length + input.length / 4)).next_power_of_two() << doublings;
        let groups = input.points.div_ceil(reach * (cyclic_len / rows + 1 - input.length).min(self.max_width));
        let points = input.points.div_ceil(groups);
        let (width, own) = (points.div_ceil(reach), self.model.elimination(points, reach + chunks));
        let top = self.with_tables(Stage { width, points, cyclic_len, own, ..stage }, chunks, groups)?;

        let left = (bound - self.price(&top)) / groups as f64;
        if left <= points as f64 * self.model.least_point_cost() {
            return None;
        }
        let mut layout =
            self.best(Input { length: input.length + width - 1, sides, rows: None, points }, steps - 1, left)?;
        layout.stages[layout.count] = Stage { full: top.stages[0].own + layout.costs, ..top.stages[0] };
        Some(Layout { count: layout.count + 1, costs: top.costs + layout.costs * groups as f64, ..layout })
    }
}
