//! Disjoint selections from a vector, which threads gather, work on and write back at the same time.
#![allow(unsafe_code)]

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::{reserve, reserve_more};

use crate::buffer::Buffer;
use crate::parallel;
use crate::word::Word;

/// The place of a row whose indices are consecutive, and so need no list.
const CONSECUTIVE: u32 = u32::MAX;

/// `count` indices: those in `lists` from `list` on, or 0, 1, 2, …, each plus `shift` modulo 2^32.
#[derive(Clone, Copy, Debug)]
struct Row {
    shift: u32,
    list: u32,
    count: u32,
}

#[derive(Clone, Debug)]
struct Tile<T> {
    rows: Range<usize>,
    width: usize,
    tag: T,
}

/// Tiles of indices below a length, each with a tag. No index occurs twice, which [`TilingBuilder`] has checked.
///
/// A tile is gathered row by row. A row that is shorter than the tile's width is padded with zeros.
#[derive(Debug)]
pub struct Tiling<T> {
    len: usize,
    tiles: Vec<Tile<T>>,
    rows: Vec<Row>,
    lists: Vec<u32>,
}

impl<T> Tiling<T> {
    fn empty(len: usize) -> Self {
        Self { len, tiles: Vec::new(), rows: Vec::new(), lists: Vec::new() }
    }
}

/// Collects a [`Tiling`].
#[derive(Debug)]
pub struct TilingBuilder<T> {
    tiling: Tiling<T>,
    taken: Vec<u64>,
}

impl<T> TilingBuilder<T> {
    /// For a vector of `len` words.
    pub fn new(len: usize) -> Result<Self> {
        assert!(len < CONSECUTIVE as usize);
        let mut taken = reserve(len.div_ceil(64))?;
        taken.resize(len.div_ceil(64), 0);
        Ok(Self { tiling: Tiling::empty(len), taken })
    }

    /// Starts a tile whose rows have up to `width` indices.
    pub fn begin_tile(&mut self, width: usize, tag: T) -> Result<()> {
        let first = self.tiling.rows.len();
        reserve_more(&mut self.tiling.tiles, 1)?;
        self.tiling.tiles.push(Tile { rows: first..first, width, tag });
        Ok(())
    }

    /// Adds a row to the last tile. Panics if it is empty or too long, or an index is out of range or taken.
    pub fn push_row(&mut self, indices: &[u32]) -> Result<()> {
        let (first, count) = (indices[0], indices.len() as u32);
        if all_pairs(indices, first.., |index, next| index == next) {
            return self.push_range(first as usize..first as usize + indices.len());
        }
        let mut clash = indices.iter().fold(0, |largest, &index| index.max(largest)) as usize >= self.tiling.len;
        for &index in indices {
            let (word, bit) = (&mut self.taken[index as usize / 64], 1 << (index % 64));
            clash |= *word & bit != 0;
            *word |= bit;
        }
        assert!(!clash, "distinct indices in range");
        // Along the first variable, a row is the one before it moved by one.
        let Tiling { rows, lists, .. } = &mut self.tiling;
        if let Some(last) = rows.last().filter(|last| last.list != CONSECUTIVE && last.count >= count) {
            let list = &lists[last.list as usize..][..indices.len()];
            let row = Row { shift: first.wrapping_sub(list[0]), list: last.list, count };
            if all_pairs(indices, list.iter().copied(), |index, listed| index == listed.wrapping_add(row.shift)) {
                return self.push(row);
            }
        }
        let row = Row { shift: 0, list: lists.len() as u32, count };
        reserve_more(lists, indices.len())?;
        lists.extend_from_slice(indices);
        self.push(row)
    }

    /// Adds a row of consecutive indices to the last tile. Panics as [`push_row`](Self::push_row) does.
    pub fn push_range(&mut self, indices: Range<usize>) -> Result<()> {
        assert!(!indices.is_empty() && indices.end <= self.tiling.len, "indices in range");
        for word in indices.start / 64..indices.end.div_ceil(64) {
            let (from, to) = (indices.start.max(64 * word), indices.end.min(64 * word + 64));
            let bits = u64::MAX >> (64 - (to - from)) << (from % 64);
            assert!(self.taken[word] & bits == 0, "distinct indices");
            self.taken[word] |= bits;
        }
        self.push(Row { shift: indices.start as u32, list: CONSECUTIVE, count: indices.len() as u32 })
    }

    fn push(&mut self, row: Row) -> Result<()> {
        reserve_more(&mut self.tiling.rows, 1)?;
        let tile = self.tiling.tiles.last_mut().filter(|tile| row.count as usize <= tile.width);
        tile.expect("a tile as wide as the row").rows.end += 1;
        self.tiling.rows.push(row);
        Ok(())
    }

    /// The tiling. The builder then starts on another, for a vector of the same length.
    pub fn finish(&mut self) -> Tiling<T> {
        self.tiling.lists.shrink_to_fit();
        self.tiling.rows.shrink_to_fit();
        self.taken.fill(0);
        let empty = Tiling::empty(self.tiling.len);
        std::mem::replace(&mut self.tiling, empty)
    }
}

/// `all` without an early exit, which vectorizes.
#[inline(always)]
fn all_pairs(left: &[u32], right: impl IntoIterator<Item = u32>, test: impl Fn(u32, u32) -> bool) -> bool {
    left.iter().zip(right).fold(true, |all, (&left, right)| all & test(left, right))
}

/// A tile in a scratch buffer.
#[derive(Debug)]
pub struct Gathered<'a, W> {
    /// The rows. There is room for as many words as the next power of two, and that room holds anything.
    pub words: &'a mut [W],
    /// The number of rows.
    pub rows: usize,
    /// The number of words in a row.
    pub width: usize,
    layout: &'a [Row],
}

impl<W: Word> Gathered<'_, W> {
    /// The number of rows up to the last one that is not all zeros.
    pub fn live_rows(&self) -> usize {
        let is_live = |row: &[W]| row.iter().any(|&word| word != W::ZERO);
        self.words[..self.rows * self.width].chunks_exact(self.width).rposition(is_live).map_or(0, |last| last + 1)
    }

    /// Whether the rows differ in length.
    pub fn is_ragged(&self) -> bool {
        self.layout.iter().any(|row| row.count != self.layout[0].count)
    }

    /// Sets the padding of short rows to zero again.
    pub fn clear_padding(&mut self) {
        for (words, row) in self.words.chunks_exact_mut(self.width).zip(self.layout) {
            words[row.count as usize..].fill(W::ZERO);
        }
    }
}

/// The vector, while threads write to disjoint parts of it.
struct SharedWords<W>(*mut W);

// SAFETY: the pointer is used only by `Tiling::update`, whose threads touch disjoint words that can be sent.
unsafe impl<W: Send> Sync for SharedWords<W> {}

impl<T: Sync> Tiling<T> {
    /// Gathers each tile from `data` and calls `work`, which says whether it has changed anything to write back.
    pub fn update<W: Word>(
        &self,
        data: &mut [W],
        split: bool,
        work: impl Fn(&T, &mut Gathered<'_, W>) -> Result<bool> + Sync + Send,
    ) -> Result<()> {
        assert_eq!(data.len(), self.len);
        let shared = &SharedWords(data.as_mut_ptr());
        // Neighbouring tiles share cache lines, so a job takes a long run of them.
        let jobs = self.tiles.chunks(self.tiles.len().div_ceil(16 * parallel::threads()).max(1));
        parallel::try_for_each_with(split, jobs, Buffer::default, |scratch, tiles| {
            tiles.iter().try_for_each(|tile| {
                let (layout, width) = (&self.rows[tile.rows.clone()], tile.width);
                let words = scratch.scratch((layout.len() * width).next_power_of_two())?;
                for (row, words) in layout.iter().zip(words.chunks_exact_mut(width)) {
                    // SAFETY: the builder has checked that the row's indices are below `self.len`, the length of
                    // `data`, and occur in no other tile. One thread has this tile, and `data` is borrowed mutably.
                    unsafe { self.gather(row, shared.0, words) };
                }
                let mut gathered = Gathered { words, rows: layout.len(), width, layout };
                if work(&tile.tag, &mut gathered)? {
                    for (row, words) in layout.iter().zip(gathered.words.chunks_exact(width)) {
                        // SAFETY: as for the gathering.
                        unsafe { self.scatter(row, words, shared.0) };
                    }
                }
                Ok(())
            })
        })
    }

    /// # Safety
    ///
    /// `data` is valid for reads at the indices of the row.
    #[inline(always)]
    unsafe fn gather<W: Word>(&self, row: &Row, data: *const W, words: &mut [W]) {
        let (words, padding) = words.split_at_mut(row.count as usize);
        if !padding.is_empty() {
            padding.fill(W::ZERO);
        }
        if row.list == CONSECUTIVE {
            // SAFETY: these are the indices of the row.
            return words
                .copy_from_slice(unsafe { std::slice::from_raw_parts(data.add(row.shift as usize), words.len()) });
        }
        for (word, index) in words.iter_mut().zip(&self.lists[row.list as usize..]) {
            // SAFETY: this is an index of the row, since `words` has been cut to their number.
            *word = unsafe { data.add(index.wrapping_add(row.shift) as usize).read() };
        }
    }

    /// # Safety
    ///
    /// `data` is valid for writes at the indices of the row.
    #[inline(always)]
    unsafe fn scatter<W: Word>(&self, row: &Row, words: &[W], data: *mut W) {
        let words = &words[..row.count as usize];
        if row.list == CONSECUTIVE {
            // SAFETY: these are the indices of the row.
            return unsafe { std::slice::from_raw_parts_mut(data.add(row.shift as usize), words.len()) }
                .copy_from_slice(words);
        }
        for (&word, index) in words.iter().zip(&self.lists[row.list as usize..]) {
            // SAFETY: this is an index of the row, since `words` has been cut to their number.
            unsafe { data.add(index.wrapping_add(row.shift) as usize).write(word) };
        }
    }
}
