//! Disjoint selections from a vector, which threads gather, work on and write back at the same time.
#![allow(unsafe_code)]

mod builder;
mod moves;

use std::ops::Range;

pub use builder::TilingBuilder;
use moves::Mover;
use polystair_core::Result;

use crate::backend::Backend;
use crate::memory::Buffer;
use crate::parallel;
use crate::word::Word;

/// The number of columns in a strip of adjacent columns: as many as fill half a cache line.
pub const fn strip_lanes<W>() -> usize {
    match size_of::<W>() {
        4 => 8,
        8 => 4,
        _ => 1,
    }
}

/// How the strips of a tile lie in the vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strips {
    /// One column each, of consecutive indices.
    Consecutive,
    /// Any number of equally long columns each, of any indices.
    Listed,
    /// [`strip_lanes`] columns each. A row of a strip has consecutive indices, and no more than the row before it.
    Adjacent,
}

/// Neighbouring columns of a tile.
#[derive(Clone, Copy, Debug)]
struct Strip {
    /// The first index if they are consecutive, else the place of the first row in `lists`. Listed columns share
    /// one list, which goes row by row.
    start: u32,
    columns: u32,
    rows: u32,
    /// The rows in which every column has an index. For the later ones, `lists` has the number that do, after the
    /// first indices of all rows.
    full_rows: u32,
}

#[derive(Clone, Debug)]
struct Tile<T> {
    kind: Strips,
    strips: Range<usize>,
    rows: usize,
    /// The rows in which every column of the tile has an index.
    full_rows: usize,
    width: usize,
    /// The columns that the strips cover.
    columns: usize,
    tag: T,
}

/// Tiles of indices below a length, each with a tag. No index occurs twice, which [`TilingBuilder`] has checked.
#[derive(Debug)]
pub struct Tiling<T> {
    len: usize,
    strip_lanes: usize,
    tiles: Vec<Tile<T>>,
    strips: Vec<Strip>,
    lists: Vec<u32>,
}

/// A tile in a scratch buffer, row by row. Places without an index are padded with zeros.
#[derive(Debug)]
pub struct Gathered<'a, W> {
    /// The rows. There is room for the next power of two of them, and that room holds anything.
    pub words: &'a mut [W],
    /// The number of rows.
    pub rows: usize,
    /// The number of words in a row.
    pub width: usize,
    mover: Mover<'a>,
}

impl<W: Word> Gathered<'_, W> {
    /// The number of rows up to the last one that is not all zeros.
    pub fn live_rows(&self) -> usize {
        let words = &self.words[..self.rows * self.width];
        // No early exit within a chunk, so that it vectorizes.
        let is_live = |chunk: &[W]| chunk.iter().fold(false, |any, &word| any | (word != W::ZERO));
        let chunk = 32usize.next_multiple_of(self.width);
        words.chunks(chunk).rposition(is_live).map_or(0, |last| self.rows.min((last + 1) * chunk / self.width))
    }

    /// The number of rows before the first that [`clear_padding`](Self::clear_padding) would change.
    pub fn unpadded_rows(&self) -> usize {
        self.mover.strips.iter().fold(self.rows, |rows, strip| rows.min(strip.full_rows as usize))
    }

    /// Sets the padding in the columns of the strips to zero again.
    pub fn clear_padding(&mut self) {
        self.mover.clear_padding(&mut self.words[..self.rows * self.width]);
    }
}

/// The vector, while threads write to disjoint parts of it.
struct SharedWords<W>(*mut W);

// SAFETY: the pointer is used only by `Tiling::update`, whose threads touch disjoint words that can be sent.
unsafe impl<W: Send> Sync for SharedWords<W> {}

/// Converts a tile, and says whether it has changed anything to write back.
type Work<'a, T, W> = dyn Fn(&T, &mut Gathered<'_, W>) -> Result<bool> + Sync + 'a;

impl<T: Sync> Tiling<T> {
    /// Gathers each tile from `data`, calls `work` on it and writes it back, across threads if `split` is set.
    pub fn update<W: Word>(&self, k: &Backend<W>, data: &mut [W], split: bool, work: &Work<'_, T, W>) -> Result<()> {
        assert!(data.len() == self.len && strip_lanes::<W>() == self.strip_lanes);
        let shared = &SharedWords(data.as_mut_ptr());
        parallel::try_for_each_with(split, &self.tiles, Buffer::default, |scratch, tile| {
            let (rows, width) = (tile.rows, tile.width);
            let mover =
                Mover { kind: tile.kind, strips: &self.strips[tile.strips.clone()], lists: &self.lists, rows, width };
            let words = k.regrow(scratch, rows.next_power_of_two() * width)?;
            words[tile.full_rows * width..rows * width].fill(W::ZERO);
            // SAFETY: the builder has checked that the strips fit the tile, and that their indices are below
            // `self.len`, the length of `data`, and occur in no other tile. One thread has this tile, and `data` is
            // borrowed mutably.
            unsafe { mover.run::<W, true>(shared.0, words) };
            let mut gathered = Gathered { words, rows, width, mover };
            if work(&tile.tag, &mut gathered)? {
                // SAFETY: as for the gathering.
                unsafe { mover.run::<W, false>(shared.0, gathered.words) };
            }
            Ok(())
        })
    }
}
