//! The values of the layers of a series: a row for each degree, and a column for each point of the grid.
//!
//! Conversions work on whole rows. Products work down the columns, so they copy a few adjacent ones, a *tile*, to
//! scratch memory, where each column has a vector lane.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, reserve, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use super::worth_threads;
use crate::cutoffs;

pub(super) struct Planes<W> {
    /// Each is [padded](Self::row) to whole tiles.
    pub(super) rows: Vec<Buffer<W>>,
    pub(super) points: usize,
}

/// How planes are cut into tiles.
#[derive(Clone, Copy)]
pub(super) struct TileSize {
    /// The columns in a tile. It divides the ring's tile width.
    pub(super) width: usize,
    /// The rows of that width which the work on a tile needs as scratch.
    pub(super) scratch_rows: usize,
}

/// The consecutive columns that one thread takes at a time.
struct Share<'a, W> {
    columns: Range<usize>,
    /// Those columns of each row.
    rows: Vec<&'a mut [W]>,
}

/// Some columns of a share.
pub(super) struct Tile<'a, 'b, W> {
    rows: &'a mut [&'b mut [W]],
    within_share: Range<usize>,
    within_planes: Range<usize>,
}

impl<W: Word> Tile<'_, '_, W> {
    pub(super) fn first_column(&self) -> usize {
        self.within_planes.start
    }

    /// Copies the rows from `first` on, until they end or `to` is full.
    pub(super) fn load(&self, first: usize, to: &mut [W]) {
        let rows = to.chunks_exact_mut(self.within_share.len()).zip(&self.rows[first..]);
        rows.for_each(|(to, row)| to.copy_from_slice(&row[self.within_share.clone()]));
    }

    /// As [`load`](Self::load), from the same columns of other planes.
    pub(super) fn load_from(&self, planes: &Planes<W>, first: usize, to: &mut [W]) {
        let rows = to.chunks_exact_mut(self.within_planes.len()).zip(&planes.rows[first..]);
        rows.for_each(|(to, row)| to.copy_from_slice(&row[self.within_planes.clone()]));
    }

    /// Overwrites the rows from `first` on.
    pub(super) fn store(&mut self, first: usize, from: &[W]) {
        let rows = from.chunks_exact(self.within_share.len()).zip(&mut self.rows[first..]);
        rows.for_each(|(from, row)| row[self.within_share.clone()].copy_from_slice(from));
    }
}

impl<W: Word> Planes<W> {
    /// Planes whose rows are yet to be made.
    pub(super) fn new(rows: usize, points: usize) -> Result<Self> {
        // Short of memory, a system refuses one large request, but would grant the rows and fail later.
        let values = rows.saturating_mul(points);
        if values >= cutoffs::LARGE_VALUES_BYTES / size_of::<W>() {
            drop(std::hint::black_box(reserve::<W>(values)?));
        }
        Ok(Self { rows: collect((0..rows).map(|_| Buffer::default()))?, points })
    }

    /// A row of zeros.
    pub(super) fn row(k: &WordRing<W>, points: usize) -> Result<Buffer<W>> {
        k.zeros(points.next_multiple_of(k.tile_width()))
    }

    /// Runs `work(tile, scratch)` on each tile.
    pub(super) fn for_each_tile(
        &mut self,
        k: &WordRing<W>,
        TileSize { width, scratch_rows }: TileSize,
        work: impl Fn(Tile<'_, '_, W>, &mut [W]) -> Result<()> + Sync,
    ) -> Result<()> {
        let threads = parallel::threads(worth_threads(k, self.rows.len(), self.points));
        let (split, count) = if threads > 1 { (true, cutoffs::COLUMN_SHARES_PER_THREAD * threads) } else { (false, 1) };
        let shares = self.shares(self.points.div_ceil(count).next_multiple_of(width))?;
        parallel::try_for_each_with(split, shares, Buffer::default, |scratch, Share { columns, mut rows }| {
            let scratch = k.regrow(scratch, scratch_rows.saturating_mul(width))?;
            (0..columns.len()).step_by(width).try_for_each(|start| {
                let within_planes = columns.start + start..columns.start + start + width;
                work(Tile { rows: &mut rows, within_share: start..start + width, within_planes }, scratch)
            })
        })
    }

    /// Cuts the planes into shares of `width` columns.
    fn shares(&mut self, width: usize) -> Result<Vec<Share<'_, W>>> {
        let (points, height) = (self.points, self.rows.len());
        let empty = |first: usize| Ok(Share { columns: first..points.min(first + width), rows: reserve(height)? });
        let mut shares = try_collect((0..points).step_by(width).map(empty))?;
        for row in &mut self.rows {
            shares.iter_mut().zip(row.chunks_mut(width)).for_each(|(share, part)| share.rows.push(part));
        }
        Ok(shares)
    }
}
