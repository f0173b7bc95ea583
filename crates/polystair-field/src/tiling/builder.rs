//! The checks that make a [`Tiling`] safe to run.

use std::cmp::Reverse;
use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{reserve, reserve_more};

use super::{Strip, Strips, Tile, Tiling};

/// Collects a [`Tiling`]. Its methods panic on a strip that does not fit its tile, and on an index that is out of
/// range or taken.
#[derive(Debug)]
pub struct TilingBuilder<T> {
    tiling: Tiling<T>,
    /// A bit for each index, and a spare word.
    taken: Vec<u64>,
}

impl<T> Tiling<T> {
    fn empty(len: usize, strip_lanes: usize) -> Self {
        Self { len, strip_lanes, tiles: Vec::new(), strips: Vec::new(), lists: Vec::new() }
    }
}

impl<T> TilingBuilder<T> {
    /// For a vector of `len` words, with their [`strip_lanes`](super::strip_lanes).
    pub fn new(len: usize, strip_lanes: usize) -> Result<Self> {
        // A list has at most two entries for each index.
        check_limit("terms", len, u32::MAX as usize / 2)?;
        let mut taken = reserve(len / 64 + 2)?;
        taken.resize(len / 64 + 2, 0);
        Ok(Self { tiling: Tiling::empty(len, strip_lanes), taken })
    }

    /// Starts a tile with `width` columns.
    pub fn begin_tile(&mut self, kind: Strips, width: u16, tag: T) -> Result<()> {
        let first = self.tiling.strips.len();
        reserve_more(&mut self.tiling.tiles, 1)?;
        self.tiling.tiles.push(Tile {
            kind,
            strips: first..first,
            rows: 0,
            full_rows: 0,
            width: width.into(),
            columns: 0,
            tag,
        });
        Ok(())
    }

    /// Adds a column to the last tile, which is [`Strips::Consecutive`].
    pub fn push_consecutive(&mut self, indices: Range<u32>) -> Result<()> {
        assert!(!indices.is_empty());
        indices.clone().step_by(32).for_each(|start| self.take(start, (indices.end - start).min(32)));
        let rows = indices.end - indices.start;
        self.push(Strips::Consecutive, Strip { start: indices.start, columns: 1, rows, full_rows: rows })
    }

    /// Adds a whole tile of [`Strips::Listed`] columns, longest first.
    pub fn push_listed_tile(&mut self, width: u16, tag: T, columns: &[&[u32]]) -> Result<()> {
        assert!(columns.is_sorted_by_key(|column| Reverse(column.len())));
        self.begin_tile(Strips::Listed, width, tag)?;
        let (len, start) = (self.tiling.len, self.tiling.lists.len());
        reserve_more(&mut self.tiling.lists, columns.iter().map(|column| column.len()).sum())?;
        let mut done = 0;
        for count in (1..=columns.len()).rev() {
            for row in done..columns[count - 1].len() {
                self.tiling.lists.extend(columns[..count].iter().map(|column| column[row]));
            }
            done = columns[count - 1].len();
        }
        let taken = &mut self.taken[..];
        for &index in &self.tiling.lists[start..] {
            let (word, bit) = (&mut taken[index as usize / 64], 1 << (index % 64));
            assert!((index as usize) < len && *word & bit == 0, "a free index");
            *word |= bit;
        }
        columns.chunk_by(|left, right| left.len() == right.len()).try_for_each(|equal| {
            let (columns, rows) = (equal.len() as u32, equal[0].len() as u32);
            self.push(Strips::Listed, Strip { start: start as u32, columns, rows, full_rows: rows })
        })
    }

    /// Adds columns to the last tile, which is [`Strips::Adjacent`]: the first index of each row, and the number of
    /// indices in each of the last rows, which are not full.
    pub fn push_adjacent(&mut self, starts: &[u32], counts: &[u32]) -> Result<()> {
        let ((full, partial), lanes) = (starts.split_at(starts.len() - counts.len()), self.tiling.strip_lanes as u32);
        assert!(lanes <= 8 && counts.iter().all(|count| (1..lanes).contains(count)));
        full.iter().for_each(|&start| self.take(start, lanes));
        partial.iter().zip(counts).for_each(|(&start, &count)| self.take(start, count));
        let start = self.list(starts)?;
        self.list(counts)?;
        self.push(
            Strips::Adjacent,
            Strip { start, columns: lanes, rows: starts.len() as u32, full_rows: full.len() as u32 },
        )
    }

    /// Marks up to 32 consecutive indices.
    #[inline]
    fn take(&mut self, start: u32, count: u32) {
        let (word, bits) = (start as usize / 64, u128::from((1u64 << count) - 1) << (start % 64));
        let [low, high] = self.taken[word..].first_chunk_mut().expect("an index in range");
        let is_free = (*low & bits as u64) | (*high & (bits >> 64) as u64) == 0;
        assert!(is_free && start as usize + count as usize <= self.tiling.len, "free indices");
        (*low, *high) = (*low | bits as u64, *high | (bits >> 64) as u64);
    }

    fn list(&mut self, entries: &[u32]) -> Result<u32> {
        reserve_more(&mut self.tiling.lists, entries.len())?;
        self.tiling.lists.extend_from_slice(entries);
        Ok((self.tiling.lists.len() - entries.len()) as u32)
    }

    fn push(&mut self, kind: Strips, strip: Strip) -> Result<()> {
        let Tiling { tiles, strips, .. } = &mut self.tiling;
        let tile = tiles.last_mut().filter(|tile| tile.kind == kind).expect("a tile of this kind");
        assert!(tile.columns + strip.columns as usize <= tile.width, "room in the tile");
        reserve_more(strips, 1)?;
        strips.push(strip);
        tile.strips.end += 1;
        tile.columns += strip.columns as usize;
        tile.rows = tile.rows.max(strip.rows as usize);
        if tile.columns == tile.width {
            tile.full_rows =
                strips[tile.strips.clone()].iter().map(|strip| strip.full_rows as usize).min().unwrap_or(0);
        }
        Ok(())
    }

    /// The tiling. The builder then starts on another, for the same vector.
    pub fn finish(&mut self) -> Tiling<T> {
        self.tiling.lists.shrink_to_fit();
        self.tiling.strips.shrink_to_fit();
        self.taken.fill(0);
        let empty = Tiling::empty(self.tiling.len, self.tiling.strip_lanes);
        std::mem::replace(&mut self.tiling, empty)
    }
}
