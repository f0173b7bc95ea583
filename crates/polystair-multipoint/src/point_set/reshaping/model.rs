//! What the parts of a plan are estimated to cost. The unit of time is that of the kernels' `cost`.

use std::array::from_fn;
use std::cell::OnceCell;
use std::ops::{Add, Mul, Sub};

use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_univariate::internal::{CyclicCost, Demand, cyclic_cost, product_cost};

use crate::costs::{
    GROUP_CALLS, LEAF_ROW_DESCENTS, LEAF_ROW_TRANSFORMS, LEAF_TREE_ROWS, PIVOT_CALLS, PIVOT_POINT_TERMS, PIVOT_TERMS,
    STAGE_SEARCH, STAGE_SEARCH_ROW, STAGE_SEARCH_TERM, TABLE_BYTE, TREE_CALLS, TREE_MOVES, TREE_PRODUCTS,
};
use crate::cutoffs::{LEAST_TREE_HEIGHT, SCHOOLBOOK_LEVELS};

/// The time to find the stages.
pub(super) fn search_cost(terms: usize, rows: usize) -> f64 {
    STAGE_SEARCH + STAGE_SEARCH_TERM * terms as f64 + STAGE_SEARCH_ROW * rows as f64
}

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

impl Sub for Costs {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { online: self.online - other.online, setup: self.setup - other.setup, bytes: self.bytes - other.bytes }
    }
}

impl Mul<f64> for Costs {
    type Output = Self;

    fn mul(self, count: f64) -> Self {
        Self { online: self.online * count, setup: self.setup * count, bytes: self.bytes * count }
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

pub(super) struct TableEstimate {
    pub(super) costs: Costs,
    /// The time to prepare the chunks that the table is multiplied by.
    pub(super) chunks_cost: f64,
}

pub(super) struct LeafEstimate {
    pub(super) costs: Costs,
    /// The part of its memory that is for the transforms of its product tree.
    pub(super) spectra_bytes: usize,
}

/// What is known about each power of two within the limit.
type ByLogarithm<T> = [OnceCell<T>; MAX_TERMS.ilog2() as usize + 1];

/// Estimates for one ring. They are `None` for lengths past the limit.
pub(super) struct Model<'a, W> {
    k: &'a WordRing<W>,
    /// The most products in a sum.
    summands: usize,
    cyclic: ByLogarithm<CyclicCost>,
    descents: ByLogarithm<f64>,
}

impl<'a, W: Word> Model<'a, W> {
    pub(super) fn new(k: &'a WordRing<W>, summands: usize) -> Self {
        Self { k, summands, cyclic: from_fn(|_| OnceCell::new()), descents: from_fn(|_| OnceCell::new()) }
    }

    fn cyclic(&self, len: usize) -> Option<CyclicCost> {
        Some(*self.cyclic.get(len.ilog2() as usize)?.get_or_init(|| cyclic_cost(self.k, len, self.summands)))
    }

    /// The way down a product tree of 2^`height` points, for each point.
    fn descent(&self, height: u32) -> f64 {
        *self.descents[height as usize].get_or_init(|| {
            let level = |depth: u32| {
                let child = 1 << (height - depth - 1);
                let demand = Demand { batch: 1 << depth, ..Demand::part(2 * child, child, child..2 * child) };
                (TREE_PRODUCTS * product_cost(self.k, &demand) + TREE_CALLS) / f64::from(1 << height) + TREE_MOVES
            };
            (0..height).map(level).sum()
        })
    }

    /// About the least that the stages below a group cost, for each point.
    pub(super) fn least_point_cost(&self) -> f64 {
        self.descent(LEAST_TREE_HEIGHT) / 2.0
    }

    /// The table of a group, for so many chunks.
    pub(super) fn table(&self, cyclic_len: usize, chunks: usize) -> Option<TableEstimate> {
        let (cyclic, chunks) = (self.cyclic(cyclic_len)?, chunks as f64);
        let (transforms, bytes) = (chunks * cyclic.transform, chunks * cyclic.bytes as f64);
        let online = chunks * cyclic.product + TABLE_BYTE * bytes + cyclic.transform + GROUP_CALLS;
        Some(TableEstimate { costs: Costs { online, setup: transforms, bytes }, chunks_cost: transforms })
    }

    /// A group of the last stage without its table.
    pub(super) fn leaf(&self, points: usize, rows: usize, cyclic_len: usize) -> Option<LeafEstimate> {
        let (height, root) = (points.next_power_of_two().ilog2(), self.cyclic(points.next_power_of_two())?);
        let online = points as f64 * self.descent(height);
        // A row of the table takes an interpolation and a product.
        let setup = (rows as f64 + LEAF_TREE_ROWS)
            * (LEAF_ROW_DESCENTS * online + LEAF_ROW_TRANSFORMS * self.cyclic(cyclic_len)?.transform);
        let spectra_bytes = 2 * root.bytes * height.saturating_sub(SCHOOLBOOK_LEVELS) as usize;
        let bytes = ((height as usize + 1) * points * size_of::<W>() + spectra_bytes) as f64;
        Some(LeafEstimate { costs: Costs { online, setup, bytes }, spectra_bytes })
    }

    /// The search for the multipliers of a group.
    pub(super) fn elimination(&self, points: usize, rows: usize) -> Costs {
        let pivot =
            (points as f64 * (rows as f64 + PIVOT_POINT_TERMS) + PIVOT_TERMS) * self.k.term_cost() + PIVOT_CALLS;
        Costs { setup: points as f64 * pivot, ..Costs::default() }
    }
}
