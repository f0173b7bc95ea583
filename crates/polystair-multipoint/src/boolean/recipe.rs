//! The dispatcher of conversions on packed bits.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::Block;

use super::bits::WORD;
use super::blocks::{all_blocks, halves, level_with};
use super::classes::{Class, ColumnOrder, classes_at, words_up_to};
use super::spines::{is_gathered, is_small_cube};
use crate::costs::{
    BOOLEAN_COLUMN, BOOLEAN_GATHERED_BIT, BOOLEAN_MATRIX_CALL, BOOLEAN_ROW, BOOLEAN_ROW_WORD, BOOLEAN_SPINE_BLOCK,
};

/// What a plan keeps for each block, each block from the cut on, each class, and each term of a class.
const BLOCK_BYTES: usize = 4;
const UPPER_BLOCK_BYTES: usize = 56;
const CLASS_BYTES: usize = 80;
const PLACE_BYTES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BooleanRecipe {
    /// Every row at this cut is the same cube, and fills one word. So no bit has to move.
    Words { cut: usize },
    /// By [transposing](super::matrix) the rows at this cut.
    Matrix { cut: usize },
    /// Along [spines](super::spines), with no tables of its own.
    Spines,
}

/// Sums over the classes at a cut, as if sorting left no gap in any row.
#[derive(Clone, Copy, Debug, Default)]
struct Estimate {
    cut: usize,
    /// The terms of the first row.
    columns: usize,
    rows: usize,
    row_words: usize,
    /// The words that the columns of each class take, once it is transposed.
    column_words: usize,
    /// The terms of one row of each class.
    places: usize,
    /// Those of the plan, without the places and the tables.
    bytes: usize,
}

impl Estimate {
    /// Counts a class in with `usize::wrapping_add`, or out with `usize::wrapping_sub`.
    fn count(&mut self, Class { block, rows }: Class<'_>, change: fn(usize, usize) -> usize) {
        self.rows = change(self.rows, rows);
        self.row_words = change(self.row_words, rows * block.terms().div_ceil(WORD));
        self.column_words = change(self.column_words, rows.div_ceil(WORD) * block.terms().next_multiple_of(WORD));
        self.bytes = change(self.bytes, rows.min(1) * CLASS_BYTES);
        self.places = change(self.places, rows.min(1) * block.terms());
    }

    fn cost(&self) -> f64 {
        let by_rows = self.rows as f64 * BOOLEAN_ROW + self.row_words as f64 * BOOLEAN_ROW_WORD;
        BOOLEAN_MATRIX_CALL + by_rows + self.column_words as f64 * BOOLEAN_COLUMN
    }

    /// With the words that the sorted rows really span.
    fn with_gaps(self, blocks: &[Block<'_>]) -> Result<Self> {
        let classes = classes_at(blocks, self.cut)?;
        let order = ColumnOrder::new(&classes)?;
        let words = |class: &Class<'_>| Ok(class.rows.saturating_mul(words_up_to(&order.places(class.block)?)));
        let row_words = classes.iter().try_fold(0, |sum, class| words(class).map(|words| words.saturating_add(sum)));
        row_words.map(|row_words| Self { row_words, ..self })
    }
}

/// The estimate for the cut after each variable that occurs, the last first. Moving the cut down splits some classes
/// into their halves, so all take one pass.
fn estimates(blocks: &[Block<'_>]) -> Result<Vec<Estimate>> {
    let Some(&root) = blocks.last() else { return Ok(Vec::new()) };
    let (mut falling, mut rows) = (collect(blocks[1..].iter().copied())?, filled(blocks.len(), 0)?);
    falling.sort_unstable_by_key(|block| Reverse(block.variable()));
    let mut estimate = Estimate { bytes: BLOCK_BYTES * blocks.len(), ..Estimate::default() };
    rows[root.id()] = 1;
    estimate.count(Class { block: root, rows: 1 }, usize::wrapping_add);
    collect(falling.chunk_by(|a, b| a.variable() == b.variable()).map(|level| {
        let columns = level.iter().map(|block| block.terms()).max().unwrap_or(1);
        let before = Estimate { cut: level[0].variable().map_or(0, |variable| variable + 1), columns, ..estimate };
        for &block in level {
            let split = rows[block.id()];
            estimate.count(Class { block, rows: split }, usize::wrapping_sub);
            estimate.bytes += UPPER_BLOCK_BYTES;
            for block in halves(block, 0).into_iter().flatten() {
                estimate.count(Class { block, rows: rows[block.id()] }, usize::wrapping_sub);
                rows[block.id()] += split;
                estimate.count(Class { block, rows: rows[block.id()] }, usize::wrapping_add);
            }
        }
        before
    }))
}

/// The blocks that the walk along [spines](super::spines) visits, and the bits that it gathers one by one.
fn spine_counts(blocks: &[Block<'_>]) -> Result<[f64; 2]> {
    // For each block: whether it has degree 1 at most, the counts on its spine, and the bits that it gathers itself.
    let mut counts = filled(blocks.len(), (true, [1.0, 0.0], 0.0))?;
    for &block in blocks {
        let Some([low, high]) = halves(block, 0) else { continue };
        let ((is_low_linear, below, low_gathers), (_, beside, high_gathers)) = (counts[low.id()], counts[high.id()]);
        let is_linear = is_low_linear && high.terms() == 1;
        counts[block.id()] = if is_linear || is_small_cube(block) {
            (is_linear, [1.0, 0.0], 0.0)
        } else {
            let is_shared = halves(low, 0).is_some_and(|[_, next]| is_gathered(low, next, high));
            let gathered = below[1] + beside[1] + high_gathers + if is_shared { 0.0 } else { low_gathers };
            let is_stretch = level_with(high, low).id() == high.id();
            (false, [below[0] + beside[0] + 1.0, gathered], if is_stretch { 0.0 } else { high.terms() as f64 })
        };
    }
    Ok(counts.last().map_or([0.0; 2], |&(_, [visited, gathered], own)| [visited, gathered + own]))
}

/// What the cost of a matrix at a cut is estimated from, or else that of the walk along spines.
pub(super) fn counts(shape: &LowerSet, cut: Option<usize>) -> Result<Vec<f64>> {
    let blocks = all_blocks(shape)?;
    let Some(cut) = cut else { return spine_counts(&blocks).map(Vec::from) };
    let estimate = estimates(&blocks)?.into_iter().find(|estimate| estimate.cut <= cut).unwrap_or_default();
    Ok([1, estimate.rows, estimate.row_words, estimate.column_words].map(|count| count as f64).into())
}

impl BooleanRecipe {
    /// The fastest whose plan takes at most `bytes`, beside its [tables](super::tables).
    pub(super) fn choose(shape: &LowerSet, bytes: usize) -> Result<Self> {
        let (blocks, terms) = (all_blocks(shape)?, shape.len());
        let mut cuts = estimates(&blocks)?;
        cuts.retain(|estimate| estimate.places.saturating_mul(PLACE_BYTES).saturating_add(estimate.bytes) <= bytes);
        let occurring = |cut: usize| shape.sides()[..cut].iter().filter(|&&side| side == 2).count();
        let is_in_words =
            |at: &&Estimate| at.columns == WORD && at.rows.checked_mul(WORD) == Some(terms) && occurring(at.cut) == 6;
        if let Some(&Estimate { cut, .. }) = cuts.iter().find(is_in_words) {
            return Ok(Self::Words { cut });
        }
        let [visited, gathered] = spine_counts(&blocks)?;
        let mut best = (Self::Spines, visited * BOOLEAN_SPINE_BLOCK + gathered * BOOLEAN_GATHERED_BIT);
        while let Some(&hope) =
            cuts.iter().filter(|cut| cut.cost() < best.1).min_by(|a, b| a.cost().total_cmp(&b.cost()))
        {
            let real = hope.with_gaps(&blocks)?;
            if real.cost() < best.1 && real.row_words <= terms {
                best = (Self::Matrix { cut: real.cut }, real.cost());
            }
            // Shorter rows have fewer gaps.
            cuts.retain(|cut| 2 * cut.columns <= hope.columns);
        }
        Ok(best.0)
    }
}
