//! Sorting fibres into tiles.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::reserve_more;
use polystair_field::internal::{Strips, TilingBuilder};

use super::{Job, Layout, Reach};
use crate::cutoffs::{MAX_PLACES_PER_TERM, MAX_TILE_ROWS, MIN_BATCH_TILES, MIN_LONE_FIBRE};

/// One fibre, or several neighbours in a wide strip.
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
pub(super) struct Window {
    kind: Strips,
    width: u16,
    strips_per_tile: usize,
    capacity: usize,
    reach: Reach,
    strips: Vec<Strip>,
    lists: Vec<u32>,
    rows: usize,
}

impl Reach {
    /// The longest fibre that goes into a tile with others.
    pub(super) fn longest_tiled(self) -> usize {
        if self.transforms_tiles { MAX_TILE_ROWS } else { self.matrix }
    }
}

impl Window {
    pub(super) fn new(kind: Strips, layout: &Layout, reach: Reach) -> Self {
        let lanes = if kind == Strips::Adjacent { layout.strip_lanes } else { 1 };
        let (width, strips_per_tile, capacity) =
            (layout.width, usize::from(layout.width) / lanes, layout.window_terms / lanes);
        Self { kind, width, strips_per_tile, capacity, reach, strips: Vec::new(), lists: Vec::new(), rows: 0 }
    }

    pub(super) fn push_consecutive(&mut self, builder: &mut TilingBuilder<Job>, start: u32, rows: u32) -> Result<()> {
        self.push(builder, Strip { start, rows, partial_rows: 0 })
    }

    /// Adds a listed or a wide strip, as [`TilingBuilder::push_adjacent`] takes it.
    pub(super) fn push_listed(
        &mut self,
        builder: &mut TilingBuilder<Job>,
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

    fn push(&mut self, builder: &mut TilingBuilder<Job>, strip: Strip) -> Result<()> {
        if strip.rows as usize > self.reach.longest_tiled() {
            self.write_tile(builder, 1, Job::Fibre, &[strip])?;
            self.lists.truncate(strip.start as usize);
            return Ok(());
        }
        self.strips.push(strip);
        self.rows += strip.rows as usize;
        let is_full = self.rows >= self.capacity && self.strips.len() >= MIN_BATCH_TILES * self.strips_per_tile;
        if is_full && self.strips.len().is_multiple_of(self.strips_per_tile) { self.flush(builder) } else { Ok(()) }
    }

    pub(super) fn flush(&mut self, builder: &mut TilingBuilder<Job>) -> Result<()> {
        self.strips.sort_by_key(|strip| Reverse(strip.rows));
        let mut rest = &self.strips[..];
        while let Some(longest) = rest.first() {
            let (strips, rows) = (&rest[..self.strips_per_tile.min(rest.len())], longest.rows as usize);
            let is_sparse = || {
                MAX_PLACES_PER_TERM * strips.iter().map(|strip| strip.rows as usize).sum::<usize>()
                    < rows * self.strips_per_tile
            };
            if self.kind != Strips::Adjacent && rows > self.reach.matrix.max(MIN_LONE_FIBRE) && is_sparse() {
                self.write_tile(builder, 1, Job::Fibre, &rest[..1])?;
                rest = &rest[1..];
            } else {
                self.write_tile(builder, self.width, Job::Columns, strips)?;
                rest = &rest[strips.len()..];
            }
        }
        self.strips.clear();
        self.lists.clear();
        self.rows = 0;
        Ok(())
    }

    fn write_tile(&self, builder: &mut TilingBuilder<Job>, width: u16, job: Job, strips: &[Strip]) -> Result<()> {
        let list = |strip: &Strip| &self.lists[strip.start as usize..][..(strip.rows + strip.partial_rows) as usize];
        if self.kind == Strips::Listed {
            return builder.push_listed_tile(width, job, &strips.iter().map(list).collect::<Vec<_>>());
        }
        builder.begin_tile(self.kind, width, job)?;
        strips.iter().try_for_each(|strip| {
            if self.kind == Strips::Consecutive {
                return builder.push_consecutive(strip.start..strip.start + strip.rows);
            }
            let (starts, counts) = list(strip).split_at(strip.rows as usize);
            builder.push_adjacent(starts, counts)
        })
    }
}
