//! Which blocks of a shape multiply in tiles, and what that costs. No term is visited.
//!
//! The product on a block is one *job*. Along the block's variable it splits into a job for each pair of exponents, on
//! the slice at their sum. Jobs on equal blocks share a tile, so they are split until there are enough to fill one.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{LISTED_WIDTH, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, Run};

use crate::truncated::grading::{blocks, measures};
use crate::{costs, cutoffs};

const MAX_PAIRS: usize = MAX_TERMS.saturating_mul(64);

#[derive(Debug)]
pub(in crate::truncated) struct Survey {
    /// For each block, how many of its jobs go into tiles. The others are split.
    pub(super) kept: Vec<usize>,
    pub(in crate::truncated) cost: f64,
}

/// The pairs of exponents whose sum lies in a run.
fn pairs_in(run: Run<'_>) -> f64 {
    run.count as f64 * (run.exponent as f64 + (run.count as f64 + 1.0) / 2.0)
}

pub(super) fn tile_cost<W: Word>(k: &WordRing<W>, rows: usize, pairs: f64) -> f64 {
    let (width, size) = (LISTED_WIDTH as f64, size_of::<W>() as f64);
    let words = rows as f64 * width;
    let sums = pairs
        * (costs::TILE_RANKS + width * k.term_cost())
        * if 2.0 * words * size + pairs > cutoffs::TILE_CACHE_BYTES { costs::TILE_UNCACHED } else { 1.0 };
    sums + words * (costs::TILE_WORD * (size / 8.0).max(1.0) + k.cost()) + costs::TILE_CALL
}

impl Survey {
    /// For a shape that is not empty.
    pub(in crate::truncated) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Result<Self> {
        let (blocks, width) = (blocks(shape), LISTED_WIDTH as f64);
        let pairs = measures(&blocks, 1.0, |sum, _, run, slice| sum + slice * pairs_in(run));
        check_limit("pairs of terms for the schoolbook method", pairs[blocks.len() - 1] as usize, MAX_PAIRS)?;
        // The cost of a tile, and that of a job which is split, if all later tiles are full.
        let mut costs: Vec<(f64, f64)> = Vec::with_capacity(blocks.len());
        for (&block, &pairs) in blocks.iter().zip(&pairs) {
            let least = |slice: Block<'_>| (costs[slice.id()].0 / width).min(costs[slice.id()].1);
            let split = block.runs().map(|run| pairs_in(run) * least(run.slice)).reduce(|a, b| a + b);
            costs.push((tile_cost(k, block.terms(), pairs), split.unwrap_or(f64::INFINITY)));
        }
        let (mut jobs, mut entries) = (vec![0.0; blocks.len()], 0.0);
        let mut survey = Self { kept: vec![0; blocks.len()], cost: shape.len() as f64 * costs::SCHOOLBOOK_TERM };
        jobs[blocks.len() - 1] = 1.0;
        for (id, block) in blocks.iter().enumerate().rev() {
            let ((tile, split), all, spare) = (costs[id], jobs[id], jobs[id] % width);
            let passed = [all, spare].into_iter().find(|count| count * split < tile * (count / width).ceil());
            let passed = passed.unwrap_or(0.0);
            block.runs().for_each(|run| jobs[run.slice.id()] += passed * pairs_in(run));
            let tiles = ((all - passed) / width).ceil();
            survey.kept[id] = (all - passed) as usize;
            survey.cost += tiles * tile;
            entries += 3.0 * tiles * width * block.terms() as f64 + tiles.min(1.0) * pairs[id] + 5.0 * all;
        }
        check_limit("ranks for the schoolbook method", entries as usize, MAX_TERMS).map(|()| survey)
    }
}
