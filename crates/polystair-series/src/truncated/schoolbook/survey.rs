//! Which blocks of a shape multiply in tiles, and what that costs. No term is visited.
//!
//! The product on a block is one *job*. Along the block's variable it splits into a job for each pair of exponents, on
//! the slice at their sum. Jobs on equal blocks share a tile, so they are split until there are enough to fill one.

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{filled, reserve};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::internal::{LISTED_WIDTH, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, Run};

use super::Batch;
use crate::costs::Costs;
use crate::cutoffs;
use crate::truncated::estimate::{Estimate, bytes, move_factor};
use crate::truncated::grading::{blocks, measures};

const MAX_PAIRS: u64 = 64 * MAX_TERMS as u64;

#[derive(Debug, PartialEq)]
pub(in crate::truncated) struct Survey {
    /// For each block, how many of its jobs go into tiles. The others are split.
    pub(super) kept: Vec<usize>,
    pub(in crate::truncated) estimate: Estimate,
}

/// The pairs of exponents whose sum lies in a run.
fn pairs_in(run: Run<'_>) -> f64 {
    run.count as f64 * (run.exponent as f64 + (run.count as f64 + 1.0) / 2.0)
}

pub(super) fn tile_cost<W: Word>(k: &WordRing<W>, rows: usize, pairs: f64, costs: &Costs) -> f64 {
    let (width, words) = (LISTED_WIDTH as f64, rows as f64 * LISTED_WIDTH as f64);
    let slowdown = if bytes::<W>(2.0 * words) + pairs > cutoffs::TILE_CACHE_BYTES { costs.tile_uncached } else { 1.0 };
    let sums = pairs * (costs.tile_ranks + width * k.term_cost()) * slowdown;
    sums + words * (costs.tile_word * move_factor::<W>() + k.cost()) + costs.tile_call
}

/// What the two ways to deal with the jobs on a block cost.
#[derive(Clone, Copy)]
struct BlockCosts {
    /// One tile of them.
    tile: f64,
    /// One job that is split, if all later tiles are full.
    split: f64,
}

/// The costs of each block, given its number of pairs.
fn block_costs<W: Word>(
    k: &WordRing<W>,
    blocks: &[Block<'_>],
    pairs: &[f64],
    costs: &Costs,
) -> Result<Vec<BlockCosts>> {
    let mut known: Vec<BlockCosts> = reserve(blocks.len())?;
    for (&block, &pairs) in blocks.iter().zip(pairs) {
        let least = |slice: Block<'_>| (known[slice.id()].tile / LISTED_WIDTH as f64).min(known[slice.id()].split);
        let split = block.runs().map(|run| pairs_in(run) * least(run.slice)).reduce(|a, b| a + b);
        let tile = tile_cost(k, block.terms(), pairs, costs);
        known.push(BlockCosts { tile, split: split.unwrap_or(f64::INFINITY) });
    }
    Ok(known)
}

impl Survey {
    /// For a shape that is not empty.
    pub(in crate::truncated) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet, costs: &Costs) -> Result<Self> {
        let (blocks, width, terms) = (blocks(shape)?, LISTED_WIDTH as f64, shape.len() as f64);
        let pairs = measures(&blocks, 1.0, |sum, _, run, slice| sum + slice * pairs_in(run))?;
        if pairs[blocks.len() - 1] > MAX_PAIRS as f64 {
            let limit = usize::try_from(MAX_PAIRS).unwrap_or(usize::MAX);
            return Err(Error::TooLarge { what: "pairs of terms for the schoolbook method", limit });
        }
        let block_costs = block_costs(k, &blocks, &pairs, costs)?;
        let (mut jobs, mut kept) = (filled(blocks.len(), 0.0)?, filled(blocks.len(), 0)?);
        let (mut cost, mut entries, mut most_rows) = (terms * costs.schoolbook_term, 0.0, 0);
        jobs[blocks.len() - 1] = 1.0;
        for (id, block) in blocks.iter().enumerate().rev() {
            let (BlockCosts { tile, split }, all, spare) = (block_costs[id], jobs[id], jobs[id] % width);
            let passed = [all, spare].into_iter().find(|count| count * split < tile * (count / width).ceil());
            let passed = passed.unwrap_or(0.0);
            block.runs().for_each(|run| jobs[run.slice.id()] += passed * pairs_in(run));
            let tiles = ((all - passed) / width).ceil();
            kept[id] = (all - passed) as usize;
            cost += tiles * tile;
            // Three positions for each word of a tile, the divisors, and the five numbers of a job that waits.
            entries += 3.0 * tiles * width * block.terms() as f64 + tiles.min(1.0) * pairs[id] + 5.0 * all;
            most_rows = most_rows.max(if tiles > 0.0 { block.terms() } else { 0 });
        }
        check_limit("ranks for the schoolbook method", entries as usize, MAX_TERMS)?;
        let plan_bytes = bytes::<u32>(entries + 4.0 * terms) + bytes::<Batch>(2.0 * blocks.len() as f64);
        let product_bytes = bytes::<W>(2.0 * terms + 3.0 * width * most_rows as f64);
        Ok(Self { kept, estimate: Estimate { cost, plan_bytes, product_bytes } })
    }
}
