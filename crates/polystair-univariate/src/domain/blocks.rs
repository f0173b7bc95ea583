//! An extension of a matrix that is larger than the cache, in three passes over memory (Bailey's four steps).
//!
//! The rows are cut into blocks that fit the cache. The first pass runs the lower levels of the inverse transform, within
//! each block. The second takes a few rows from every block through the upper levels of both transforms. The third runs
//! the lower levels of the forward transform.

use polystair_core::Result;
use polystair_core::internal::memory::{reserve, try_collect};
use polystair_field::internal::{Network, Word, parallel};

use super::Domain;
use super::bit_reversal::reverse_bits;
use crate::cutoffs::{BLOCKS_LOADED_TOGETHER, Cutoffs, EXTENSION_SHARES};

pub(super) struct Blocks<'a, W> {
    from: &'a Domain<W>,
    to: &'a Domain<W>,
    /// The words in a row.
    width: usize,
    /// The rows in a block: a power of two.
    rows: usize,
}

impl<'a, W: Word> Blocks<'a, W> {
    /// `None` unless both domains are whole, a row fits a block, and the first domain has four blocks or more.
    pub(super) fn new([from, to]: [&'a Domain<W>; 2], width: usize) -> Option<Self> {
        let rows = 1 << (Cutoffs::of(from.ring()).extension_block_bytes / (width * size_of::<W>())).checked_ilog2()?;
        let are_whole = from.len == from.room() && to.len == to.room();
        (are_whole && from.len >= 4 * rows).then_some(Self { from, to, width, rows })
    }

    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    /// The first two passes. `load(index, row)` writes a row of values, and coefficient i is multiplied by `factors[i]`.
    pub(super) fn extend_to_blocks(
        &self,
        words: &mut [W],
        load: &(dyn Fn(usize, &mut [W]) + Sync),
        factors: &[W],
    ) -> Result<()> {
        let (width, block_len) = (self.width, self.rows * self.width);
        // In natural order, blocks that differ in their top bits come from neighbouring rows. So they are loaded together.
        let blocks = self.from.len / self.rows;
        let jobs = blocks.div_ceil(BLOCKS_LOADED_TOGETHER);
        let mut groups = try_collect((0..jobs).map(|_| reserve(BLOCKS_LOADED_TOGETHER)))?;
        words
            .chunks_mut(block_len)
            .take(blocks)
            .enumerate()
            .for_each(|(index, block)| groups[index % jobs].push((index, block)));
        parallel::for_each(true, &mut groups, |group| {
            for row in 0..self.rows {
                for place in
                    (0..group.len()).map(|place| reverse_bits(place, BLOCKS_LOADED_TOGETHER.min(blocks).ilog2()))
                {
                    let (index, block) = &mut group[place];
                    load(*index * self.rows + row, &mut block[row * width..][..width]);
                }
            }
            group
                .iter_mut()
                .for_each(|(index, block)| self.from.transform.network(Network::Inverse, block, width, *index));
        });
        drop(groups);

        // A share is the same rows of every block.
        let share_rows = self.rows.div_ceil(EXTENSION_SHARES);
        let mut shares = try_collect((0..self.rows / share_rows).map(|_| reserve(self.to.len / self.rows)))?;
        for block in words.chunks_mut(block_len) {
            shares.iter_mut().zip(block.chunks_mut(share_rows * width)).for_each(|(share, part)| share.push(part));
        }
        parallel::try_for_each(true, shares.iter_mut().enumerate(), |(index, parts)| {
            self.upper_levels(parts, &factors[index * share_rows..])
        })
    }

    /// The second pass on one share. The factors start at its first row.
    fn upper_levels(&self, parts: &mut [&mut [W]], factors: &[W]) -> Result<()> {
        let (k, blocks) = (self.from.ring(), self.from.len / self.rows);
        // A tile has a row for each block, and is half as large as one if that leaves it a row of each.
        let tile_width = ((self.rows / (2 * blocks)).max(1) * self.width).min(parts[0].len());
        let (mut coefficients, mut tile) = (k.scratch(blocks * tile_width)?, k.scratch::<W>(blocks * tile_width)?);
        for start in (0..parts[0].len()).step_by(tile_width) {
            coefficients
                .chunks_mut(tile_width)
                .zip(&*parts)
                .for_each(|(row, part)| row.copy_from_slice(&part[start..][..tile_width]));
            self.from.transform.network(Network::Inverse, &mut coefficients, tile_width, 0);
            for (rows, factors) in
                coefficients.chunks_mut(tile_width).zip(factors[start / self.width..].chunks(self.rows))
            {
                rows.chunks_mut(self.width).zip(factors).for_each(|(row, &factor)| k.scale(row, factor));
            }
            for (coset, parts) in parts.chunks_mut(blocks).enumerate().rev() {
                let values = if coset > 0 {
                    tile.copy_from_slice(&coefficients);
                    &mut tile
                } else {
                    &mut coefficients
                };
                self.to.transform.network(Network::Forward, values, tile_width, coset);
                values
                    .chunks(tile_width)
                    .zip(parts)
                    .for_each(|(row, part)| part[start..][..tile_width].copy_from_slice(row));
            }
        }
        Ok(())
    }
}
