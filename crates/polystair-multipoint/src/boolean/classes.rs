//! A shape as a matrix with ragged rows.
//!
//! A *cut* splits the variables in two. The terms that agree in those from the cut on are a *row*, and those that agree
//! in the earlier ones are a *column*. Each row is a block, and the rows that are the same block form a *class*.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve};
use polystair_lattice::internal::{Block, for_each_block_stretch};

use super::bits::WORD;
use super::blocks::halves;

/// The rows that are one block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Class<'a> {
    pub(super) block: Block<'a>,
    pub(super) rows: usize,
}

/// The classes at a cut, by ascending id, from all blocks of a shape that is not empty.
pub(super) fn classes_at<'a>(blocks: &[Block<'a>], cut: usize) -> Result<Vec<Class<'a>>> {
    let mut counts = filled(blocks.len(), 0)?;
    counts[blocks.len() - 1] = 1;
    for &block in blocks.iter().rev() {
        if let Some(halves) = halves(block, cut) {
            let count = std::mem::take(&mut counts[block.id()]);
            halves.into_iter().for_each(|half| counts[half.id()] += count);
        }
    }
    collect(blocks.iter().zip(counts).filter(|&(_, rows)| rows > 0).map(|(&block, rows)| Class { block, rows }))
}

/// The columns, sorted by falling length. On a shape of bounded degree, each row then has the first few.
pub(super) struct ColumnOrder<'a> {
    /// The first row, which has all columns.
    longest: Block<'a>,
    /// The place in the order of each of its terms.
    places: Vec<u32>,
}

impl<'a> ColumnOrder<'a> {
    pub(super) fn new(classes: &[Class<'a>]) -> Result<Self> {
        let longest = classes.iter().map(|class| class.block).max_by_key(|block| block.terms()).expect("a first row");
        let mut lengths = filled(longest.terms(), 0u32)?;
        for class in classes {
            for_each_block_stretch(class.block, longest, |start, len| {
                lengths[start..][..len].iter_mut().for_each(|length| *length += class.rows as u32);
            });
        }
        let mut sorted = collect(lengths.iter().map(|&length| Reverse(length)).zip(0u32..))?;
        sorted.sort_unstable();
        let mut places = lengths;
        (0..).zip(sorted).for_each(|(place, (_, column))| places[column as usize] = place);
        Ok(Self { longest, places })
    }

    /// The place of each term of a row.
    pub(super) fn places(&self, row: Block<'_>) -> Result<Vec<u32>> {
        let mut places = reserve(row.terms())?;
        for_each_block_stretch(row, self.longest, |start, len| places.extend_from_slice(&self.places[start..][..len]));
        Ok(places)
    }
}

/// The words that reach the last of these places.
pub(super) fn words_up_to(places: &[u32]) -> usize {
    places.iter().max().map_or(0, |&last| last as usize / WORD + 1)
}
