//! The search for the stages of least estimated cost, for generic points. The unit is that of the kernels' `cost`.

use std::array::from_fn;
use std::cell::OnceCell;
use std::ops::{Add, Mul};

use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Backend, Word};
use polystair_univariate::internal::{CyclicCost, cyclic_cost};

use super::rows::{AXES, Rows, Sides};

/// The most stages before the last.
const MAX_STEPS: usize = 2;
/// The sides of chunks and multipliers that are tried.
const SIDES: [usize; 14] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48];
/// The most rows in a multiplier.
const MAX_REACH: usize = 64;
/// What a level of a product tree costs for each point: transforms, and butterflies beside them.
const TREE_TRANSFORMS: f64 = 2.5;
const TREE_BUTTERFLIES: f64 = 30.0;
/// The levels at the bottom of a product tree, which take no transforms.
const SCHOOLBOOK_LEVELS: u32 = 4;
/// What a pivot costs an elimination, in terms of sums: for each column beside the rows, and once.
const PIVOT_COLUMN: f64 = 16.0;
const PIVOT: f64 = 20_000.0;
/// Reading a byte of a table from main memory.
const BYTE: f64 = 0.5;

/// What a plan or a part of it takes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Costs {
    /// The time for each polynomial.
    pub(super) online: f64,
    /// The time to build it.
    pub(super) setup: f64,
    /// A bound on its memory.
    pub(super) bytes: f64,
}

impl Add for Costs {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { online: self.online + other.online, setup: self.setup + other.setup, bytes: self.bytes + other.bytes }
    }
}

impl Mul<f64> for Costs {
    type Output = Self;

    fn mul(self, count: f64) -> Self {
        Self { online: self.online * count, setup: self.setup * count, bytes: self.bytes * count }
    }
}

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

/// What a unit of time in the plan and a byte of its memory count for, where a unit of time in an evaluation is 1.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub(super) setup: f64,
    pub(super) byte: f64,
}

impl Prices {
    pub(super) fn of(self, costs: Costs) -> f64 {
        costs.online + self.setup * costs.setup + self.byte * costs.bytes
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
    k: &'a Backend<W>,
    rows: &'a Rows,
    /// The number of distinct x-coordinates, past which longer multipliers gain nothing.
    max_width: usize,
    prices: Prices,
    /// By the logarithm of the length.
    cyclic_costs: [OnceCell<CyclicCost>; MAX_TERMS.ilog2() as usize + 1],
}

/// About the least that reshaping costs for each point and each polynomial.
pub(super) fn least_point_cost<W: Word>(k: &Backend<W>) -> f64 {
    8.0 * TREE_BUTTERFLIES * k.cost()
}

impl<'a, W: Word> Planner<'a, W> {
    pub(super) fn new(k: &'a Backend<W>, rows: &'a Rows, max_width: usize, prices: Prices) -> Self {
        Self { k, rows, max_width, prices, cyclic_costs: from_fn(|_| OnceCell::new()) }
    }

    /// The layout of least price, if that is below `bound`.
    pub(super) fn plan(&self, points: usize, bound: f64) -> Option<Layout> {
        let (length, sides) = (self.rows.length(), self.rows.sides());
        self.best(Input { length, sides, rows: Some(self.rows), points }, MAX_STEPS, bound)
    }

    fn price(&self, layout: &Layout) -> f64 {
        self.prices.of(layout.costs)
    }

    /// `None` if the length is past the limit.
    fn cyclic(&self, len: usize) -> Option<CyclicCost> {
        let cell = self.cyclic_costs.get(len.ilog2() as usize)?;
        Some(*cell.get_or_init(|| cyclic_cost(self.k, len, self.rows.len())))
    }

    fn best(&self, input: Input<'_>, steps: usize, bound: f64) -> Option<Layout> {
        let least = input.length.next_power_of_two();
        let last = (0..5).filter_map(|doublings| self.last_stage(input, least << doublings));
        let last = last.min_by(|a, b| self.price(a).total_cmp(&self.price(b))).filter(|last| self.price(last) < bound);
        if steps == 0 {
            return last;
        }
        let to_beat = last.filter(|_| input.row_count() <= self.k.tuning().reshaped_rows);
        self.best_step(input, steps, to_beat.map_or(bound, |layout| self.price(&layout))).or(last)
    }

    /// A stage by itself. What its tables cost is added to its `own` costs.
    fn with_tables(&self, stage: Stage, chunks: usize, groups: usize) -> Option<Layout> {
        let cyclic = self.cyclic(stage.cyclic_len)?;
        let (chunks_cost, bytes) = (chunks as f64 * cyclic.transform, chunks as f64 * cyclic.bytes as f64);
        let online = chunks as f64 * cyclic.product + BYTE * bytes + cyclic.transform;
        let own = stage.own + Costs { online, setup: chunks_cost, bytes };
        let costs = own * groups as f64 + Costs { online: chunks_cost, ..Costs::default() };
        Some(Layout { stages: [Stage { chunks_cost, own, full: own, ..stage }; MAX_STEPS + 1], count: 1, costs })
    }

    fn last_stage(&self, input: Input<'_>, cyclic_len: usize) -> Option<Layout> {
        let (rows, groups) =
            (input.row_count(), input.points.div_ceil(self.max_width.min(cyclic_len + 1 - input.length)));
        let points = input.points.div_ceil(groups);
        let (height, root) = (points.next_power_of_two().ilog2(), self.cyclic(points.next_power_of_two())?);
        let level = TREE_TRANSFORMS * root.transform / f64::from(1 << height) + TREE_BUTTERFLIES * self.k.cost();
        let online = points as f64 * f64::from(height) * level;
        // A row of the table takes an interpolation and a product.
        let setup = (rows + 4) as f64 * (online + 6.0 * self.cyclic(cyclic_len)?.transform);
        let tree_spectra_bytes = 2 * root.bytes * height.saturating_sub(SCHOOLBOOK_LEVELS) as usize;
        let bytes = ((height as usize + 1) * points * size_of::<W>() + tree_spectra_bytes) as f64;
        let (chunk, reach, own) = ([1; AXES], [1; AXES], Costs { online, setup, bytes });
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
        let pivot = (points as f64 * ((reach + chunks) as f64 + PIVOT_COLUMN) + PIVOT) * self.k.term_cost();
        let (width, own) = (points.div_ceil(reach), Costs { setup: points as f64 * pivot, ..Costs::default() });
        let top = self.with_tables(Stage { width, points, cyclic_len, own, ..stage }, chunks, groups)?;

        let left = (bound - self.price(&top)) / groups as f64;
        if left <= points as f64 * least_point_cost(self.k) {
            return None;
        }
        let mut layout =
            self.best(Input { length: input.length + width - 1, sides, rows: None, points }, steps - 1, left)?;
        layout.stages[layout.count] = Stage { full: top.stages[0].own + layout.costs, ..top.stages[0] };
        Some(Layout { count: layout.count + 1, costs: top.costs + layout.costs * groups as f64, ..layout })
    }
}
