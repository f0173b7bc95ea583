//! Sorting fibres into tiles.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::reserve_more;
use polystair_field::internal::{Strips, TilingBuilder};

use super::TileContents;
use super::recipe::TileSizes;
use crate::cutoffs::MAX_TILE_WIDENING;
use crate::cutoffs::{MAX_PLACES_PER_TERM, MIN_BATCH_TILES, MIN_LONE_FIBRE};
use crate::grid::recipe::AxisRecipe;

/// One fibre, or several neighbours that are adjacent in memory.
#[derive(Clone, Copy)]
struct Strip {
    /// The first index if they are consecutive, else a place in `lists`.
    start: u32,
    rows: u32,
    /// The number of rows that are not full. Their counts follow the indices.
    partial_rows: u32,
}

/// Strips of one kind that are neighbours in memory. Sorted by length they make tiles with little padding, which
/// between them use each cache line while it is still there.
pub(super) struct Batch {
    kind: Strips,
    width: u16,
    strips_per_tile: usize,
    /// See [`TileSizes`].
    transformed_words: usize,
    /// The batch is full when its strips have this many rows between them.
    capacity: usize,
    axis: AxisRecipe,
    strips: Vec<Strip>,
    lists: Vec<u32>,
    rows: usize,
}

impl Batch {
    pub(super) fn new(kind: Strips, sizes: TileSizes, axis: AxisRecipe) -> Self {
        let lanes = if kind == Strips::Adjacent { sizes.strip_lanes } else { 1 };
        let transformed_words = if axis.has_transform() { sizes.transformed_words } else { 0 };
        let capacity = sizes.batch_terms / lanes * if transformed_words > 0 { MAX_TILE_WIDENING } else { 1 };
        let (width, strips_per_tile) = (sizes.width, usize::from(sizes.width) / lanes);
        Self {
            kind,
            width,
            strips_per_tile,
            transformed_words,
            capacity,
            axis,
            strips: Vec::new(),
            lists: Vec::new(),
            rows: 0,
        }
    }

    pub(super) fn push_consecutive(
        &mut self,
        builder: &mut TilingBuilder<TileContents>,
        start: u32,
        rows: u32,
    ) -> Result<()> {
        self.push(builder, Strip { start, rows, partial_rows: 0 })
    }

    /// Adds a listed or an adjacent strip, as [`TilingBuilder::push_adjacent`] takes it.
    pub(super) fn push_listed(
        &mut self,
        builder: &mut TilingBuilder<TileContents>,
        starts: &[u32],
        counts: &[u32],
    ) -> Result<()> {
        let strip =
            Strip { start: self.lists.len() as u32, rows: starts.len() as u32, partial_rows: counts.len() as u32 };
        reserve_more(&mut self.lists, starts.len() + counts.len())?;
        self.lists.extend_from_slice(starts);
        self.lists.extend_from_slice(counts);
        self.push(builder, strip)
    }

    fn push(&mut self, builder: &mut TilingBuilder<TileContents>, strip: Strip) -> Result<()> {
        if strip.rows as usize > self.axis.longest_tiled() {
            self.write_tile(builder, 1, TileContents::LoneFibre, &[strip])?;
            self.lists.truncate(strip.start as usize);
            return Ok(());
        }
        reserve_more(&mut self.strips, 1)?;
        self.strips.push(strip);
        self.rows += strip.rows as usize;
        let is_full = self.rows >= self.capacity && self.strips.len() >= MIN_BATCH_TILES * self.strips_per_tile;
        if is_full && self.strips.len().is_multiple_of(self.strips_per_tile) { self.flush(builder) } else { Ok(()) }
    }

    pub(super) fn flush(&mut self, builder: &mut TilingBuilder<TileContents>) -> Result<()> {
        // The sort's own memory stays small, since a batch has at most one strip for two terms of its capacity.
        self.strips.sort_by_key(|strip| Reverse(strip.rows));
        let mut rest = &self.strips[..];
        while let Some(longest) = rest.first() {
            let (strips, rows) = (&rest[..self.strips_per_tile.min(rest.len())], longest.rows as usize);
            let is_sparse = || {
                MAX_PLACES_PER_TERM * strips.iter().map(|strip| strip.rows as usize).sum::<usize>()
                    < rows * self.strips_per_tile
            };
            if self.kind != Strips::Adjacent && rows > self.axis.matrix_size.max(MIN_LONE_FIBRE) && is_sparse() {
                self.write_tile(builder, 1, TileContents::LoneFibre, &rest[..1])?;
                rest = &rest[1..];
            } else {
                let widening = self.widening(rest);
                let strips = &rest[..rest.len().min(widening * self.strips_per_tile)];
                self.write_tile(builder, widening as u16 * self.width, TileContents::Fibres, strips)?;
                rest = &rest[strips.len()..];
            }
        }
        self.strips.clear();
        self.lists.clear();
        self.rows = 0;
        Ok(())
    }

    /// How many tiles of the usual width the first strips, the longest, fill together. They have to be about as long.
    fn widening(&self, strips: &[Strip]) -> usize {
        let rows = strips[0].rows as usize;
        let most = (self.transformed_words / (rows * usize::from(self.width))).min(MAX_TILE_WIDENING);
        let tiles = strips.chunks_exact(self.strips_per_tile).take(most);
        tiles.take_while(|tile| tile[0].rows as usize + rows.div_ceil(8) >= rows).count().max(1)
    }

    fn write_tile(
        &self,
        builder: &mut TilingBuilder<TileContents>,
        width: u16,
        contents: TileContents,
        strips: &[Strip],
    ) -> Result<()> {
        let list = |strip: &Strip| &self.lists[strip.start as usize..][..(strip.rows + strip.partial_rows) as usize];
        if self.kind == Strips::Listed {
            return builder.push_listed_tile(width, contents, &strips.iter().map(list).collect::<Vec<_>>());
        }
        builder.begin_tile(self.kind, width, contents)?;
        strips.iter().try_for_each(|strip| {
            if self.kind == Strips::Consecutive {
                return builder.push_consecutive(strip.start..strip.start + strip.rows);
            }
            let (starts, counts) = list(strip).split_at(strip.rows as usize);
            builder.push_adjacent(starts, counts)
        })
    }
}
