//! The stages of a plan as plain data: their sizes, and what they are estimated to cost.

use std::array::from_fn;

use super::model::Costs;
use super::rows::Sides;
use crate::cutoffs::MAX_INNER_STAGES;

/// How one level of groups cuts a polynomial, and what it multiplies the chunks by.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stage {
    pub(super) boxes: Boxes,
    /// The number of terms in a row of a multiplier.
    pub(super) multiplier_length: usize,
    /// The most points in a group: at most one for each term of a multiplier.
    pub(super) points: usize,
    /// The length of the transforms.
    pub(super) cyclic_len: usize,
    /// In the last stage, the room for the transforms that a product tree keeps.
    pub(super) tree_spectra_bytes: usize,
    /// The time to prepare all chunks of a polynomial, which the groups share.
    pub(super) chunks_cost: f64,
    /// What one group costs by itself.
    pub(super) group: Costs,
    /// What one group costs with the stages below it.
    pub(super) subtree: Costs,
}

impl Stage {
    /// The time to build the stage, for each point.
    pub(super) fn point_setup(&self) -> f64 {
        self.group.setup / self.points as f64
    }
}

/// The rows of a chunk and of a multiplier, each a box along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Boxes {
    pub(super) chunk: Sides,
    pub(super) multiplier: Sides,
}

impl Boxes {
    /// Those of the last stage, which multiplies single rows.
    pub(super) const SINGLE_ROWS: Self = Self { chunk: [1; _], multiplier: [1; _] };

    /// The rows of a chunk times a multiplier, which go on to the next stage.
    pub(super) fn product(&self) -> Sides {
        from_fn(|axis| self.chunk[axis] + self.multiplier[axis] - 1)
    }
}

/// The stages that a polynomial goes through, and what they cost on all its points.
#[derive(Clone, Copy, Debug)]
pub(super) struct StageChain {
    /// The last stage comes first, since chains are built from the bottom up.
    stages: [Stage; MAX_INNER_STAGES + 1],
    count: usize,
    pub(super) costs: Costs,
}

impl StageChain {
    /// One stage with so many groups, and nothing below.
    pub(super) fn single(stage: Stage, groups: usize) -> Self {
        let costs = stage.group * groups as f64 + Costs { online: stage.chunks_cost, ..Costs::default() };
        Self { stages: [Stage { subtree: stage.group, ..stage }; _], count: 1, costs }
    }

    /// A stage with so many groups, each of which goes on through this chain.
    pub(super) fn below(mut self, stage: Stage, groups: usize) -> Self {
        self.stages[self.count] = Stage { subtree: stage.group + self.costs, ..stage };
        let costs = Self::single(stage, groups).costs + self.costs * groups as f64;
        Self { count: self.count + 1, costs, ..self }
    }

    /// From the first to the last.
    pub(super) fn stages(&self) -> impl Iterator<Item = Stage> {
        self.stages[..self.count].iter().rev().copied()
    }
}
