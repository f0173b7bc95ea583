//! Each way of adding on demand, and the counts that its cost goes by, for the command that measures the costs.
//!
//! The sets need two terms or more and equally many variables, and no exponent of their sum may overflow.

use polystair_core::Result;
use polystair_core::limits::MAX_TERMS;

use super::blocks::add_blocks;
use super::pairwise::add_corners;
use super::recipe::{BlockPairs, corner_pairs, interiors};
use crate::LowerSet;

/// The sum of two sets by their blocks.
pub fn sum_by_blocks(a: &LowerSet, b: &LowerSet) -> Result<LowerSet> {
    add_blocks(a, b, MAX_TERMS)
}

/// The sum of two sets by their corners, which it finds first.
pub fn sum_by_corners(a: &LowerSet, b: &LowerSet) -> Result<LowerSet> {
    add_corners([a, b], &interiors(a, b)?, MAX_TERMS)
}

/// How often a sum pays each entry of the table of costs.
#[derive(Clone, Copy, Debug)]
pub struct SumCounts {
    /// The pairs of runs above variable 1, in the sum by blocks of two regular sets.
    pub regular_run_pairs: f64,
    /// The same for other sets.
    pub irregular_run_pairs: f64,
    /// The pairs of runs along variable 1, in the sum by blocks.
    pub row_pairs: f64,
    /// The pairs in the sum by corners.
    pub corner_pairs: f64,
    /// The runs of the operands, those of a square counted once.
    pub operand_runs: f64,
    /// The runs of the sum.
    pub sum_runs: f64,
}

impl SumCounts {
    /// The counts for the sum of two sets, which is built to find them.
    pub fn of(a: &LowerSet, b: &LowerSet) -> Result<Self> {
        let BlockPairs { run_pairs, row_pairs, are_regular } = BlockPairs::of(a, b)?;
        let runs = |set: &LowerSet| set.diagram().run_count() as f64;
        Ok(Self {
            regular_run_pairs: if are_regular { run_pairs } else { 0.0 },
            irregular_run_pairs: if are_regular { 0.0 } else { run_pairs },
            row_pairs,
            corner_pairs: corner_pairs(a, b, &interiors(a, b)?),
            operand_runs: runs(a) + if a == b { 0.0 } else { runs(b) },
            sum_runs: runs(&a.sum(b)?),
        })
    }
}
