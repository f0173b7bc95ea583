//! Copying between a vector and a tile. Each loop is written once for both directions.
#![allow(unsafe_code)]

use std::ops::Range;

use super::{Strip, Strips, strip_lanes};
use crate::word::Word;

/// All strips move this many rows before any moves more, so that those rows of the tile stay in the first cache.
const ROWS_AT_ONCE: usize = 64;
/// Consecutive columns are transposed in squares of this side.
const SQUARE: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Mover<'a> {
    pub(super) kind: Strips,
    pub(super) strips: &'a [Strip],
    pub(super) lists: &'a [u32],
    pub(super) rows: usize,
    pub(super) width: usize,
}

/// Copies `count` words to the tile if `GATHER`, else from it.
///
/// # Safety
///
/// Both pointers are valid for `count` words, which no other thread touches.
#[inline(always)]
unsafe fn copy<W, const GATHER: bool>(data: *mut W, tile: *mut W, count: usize) {
    // SAFETY: the caller vouches for both ranges, and a tile is never part of the vector.
    unsafe {
        if GATHER { tile.copy_from_nonoverlapping(data, count) } else { data.copy_from_nonoverlapping(tile, count) }
    }
}

/// As [`copy`], for 1 to 7 words: two overlapping copies of a fixed size, where a variable one would be a call.
///
/// # Safety
///
/// As for [`copy`].
#[inline(always)]
unsafe fn copy_few<W, const GATHER: bool>(data: *mut W, tile: *mut W, count: usize) {
    // SAFETY: each copy lies within the `count` words.
    unsafe {
        if count >= 4 {
            copy::<W, GATHER>(data, tile, 4);
            copy::<W, GATHER>(data.add(count - 4), tile.add(count - 4), 4);
        } else if count >= 2 {
            copy::<W, GATHER>(data, tile, 2);
            copy::<W, GATHER>(data.add(count - 2), tile.add(count - 2), 2);
        } else {
            copy::<W, GATHER>(data, tile, 1);
        }
    }
}

/// The part of a range below `end`.
#[inline(always)]
fn below(rows: &Range<usize>, end: u32) -> Range<usize> {
    rows.start.min(end as usize)..rows.end.min(end as usize)
}

impl Mover<'_> {
    /// Fills `tile` from `data` if `GATHER`, else the reverse.
    ///
    /// # Safety
    ///
    /// The strips fit `rows` and `width`, for this word type. `data` is valid at their indices, and no other thread
    /// touches those.
    pub(super) unsafe fn run<W: Word, const GATHER: bool>(self, data: *mut W, tile: &mut [W]) {
        let tile = tile[..self.rows * self.width].as_mut_ptr();
        // SAFETY: the caller vouches for `data`, and the slicing for `tile`.
        unsafe {
            let bands = (0..self.rows).step_by(ROWS_AT_ONCE).map(|first| first..first + ROWS_AT_ONCE);
            match (self.kind, self.strips) {
                (Strips::Consecutive, [strip]) if self.width == 1 => {
                    copy::<W, GATHER>(data.add(strip.start as usize), tile, strip.rows as usize);
                }
                (Strips::Consecutive, _) => bands.for_each(|rows| self.consecutive::<W, GATHER>(data, tile, rows)),
                (Strips::Listed, _) => self.listed::<W, GATHER>(data, tile),
                (Strips::Adjacent, _) => bands.for_each(|rows| self.adjacent::<W, GATHER>(data, tile, rows)),
            }
        }
    }

    /// # Safety
    ///
    /// As for [`run`](Self::run), and `tile` is valid for all its rows. The same holds for the next two methods.
    unsafe fn consecutive<W: Word, const GATHER: bool>(self, data: *mut W, tile: *mut W, rows: Range<usize>) {
        for (first, strips) in (0..).step_by(SQUARE).zip(self.strips.chunks(SQUARE)) {
            let mut done = rows.start;
            if let Ok(strips) = <&[Strip; SQUARE]>::try_from(strips)
                && size_of::<W>() <= 8
            {
                let shared = strips.iter().fold(rows.end, |end, strip| end.min(strip.rows as usize));
                let columns = strips.map(|strip| data.wrapping_add(strip.start as usize));
                while done + SQUARE <= shared {
                    let columns = columns.map(|column| column.wrapping_add(done));
                    let lines = [0, 1, 2, 3].map(|row| tile.wrapping_add((done + row) * self.width + first));
                    let (from, to) = if GATHER { (columns, lines) } else { (lines, columns) };
                    // SAFETY: all four columns have these four rows.
                    unsafe { transpose(from, to) };
                    done += SQUARE;
                }
            }
            for (column, strip) in (first..).zip(strips) {
                for row in below(&(done..rows.end), strip.rows) {
                    // SAFETY: the column has this row.
                    unsafe {
                        copy::<W, GATHER>(data.add(strip.start as usize + row), tile.add(row * self.width + column), 1)
                    };
                }
            }
        }
    }

    unsafe fn listed<W: Word, const GATHER: bool>(self, data: *mut W, tile: *mut W) {
        let Some(first) = self.strips.first() else { return };
        let (mut list, mut row) = (&self.lists[first.start as usize..], 0);
        let mut columns: usize = self.strips.iter().map(|strip| strip.columns as usize).sum();
        for strip in self.strips.iter().rev() {
            while row < strip.rows as usize {
                // Rows without padding follow one another in the tile as they do in the list.
                let rows = if columns == self.width { strip.rows as usize - row } else { 1 };
                let (fours, rest) = list[..rows * columns].as_chunks::<4>();
                // SAFETY: the first `columns` columns have these rows, at these indices.
                unsafe {
                    let mut to = tile.add(row * self.width);
                    for &indices in fours {
                        (0..4).for_each(|place| copy::<W, GATHER>(data.add(indices[place] as usize), to.add(place), 1));
                        to = to.add(4);
                    }
                    rest.iter()
                        .enumerate()
                        .for_each(|(place, &index)| copy::<W, GATHER>(data.add(index as usize), to.add(place), 1));
                }
                (list, row) = (&list[rows * columns..], row + rows);
            }
            columns -= strip.columns as usize;
        }
    }

    unsafe fn adjacent<W: Word, const GATHER: bool>(self, data: *mut W, tile: *mut W, rows: Range<usize>) {
        for (column, strip) in (0..).step_by(strip_lanes::<W>()).zip(self.strips) {
            let (starts, counts) = self.lists[strip.start as usize..].split_at(strip.rows as usize);
            let full = below(&rows, strip.full_rows);
            for (row, &start) in (full.start..).zip(&starts[full.clone()]) {
                // SAFETY: all columns of the strip have this row, from this index on.
                unsafe {
                    copy::<W, GATHER>(data.add(start as usize), tile.add(row * self.width + column), strip_lanes::<W>())
                };
            }
            for row in below(&(rows.start.max(full.end)..rows.end), strip.rows) {
                let (start, count) = (starts[row] as usize, counts[row - strip.full_rows as usize] as usize);
                // SAFETY: the first `count` columns of the strip, from 1 to 7, have this row, from this index on.
                unsafe { copy_few::<W, GATHER>(data.add(start), tile.add(row * self.width + column), count) };
            }
        }
    }

    /// Zeroes what lies in the columns of a strip but has no index.
    pub(super) fn clear_padding<W: Word>(self, tile: &mut [W]) {
        let mut column = 0;
        for strip in self.strips {
            let line = |row: usize| row * self.width + column;
            for row in strip.full_rows as usize..strip.rows as usize {
                let count = self.lists[(strip.start + strip.rows - strip.full_rows) as usize + row];
                // A fixed length and no branch make this one masked register.
                for (lane, word) in (0..).zip(&mut tile[line(row)..][..strip_lanes::<W>()]) {
                    *word = if lane < count { *word } else { W::ZERO };
                }
            }
            for row in strip.rows as usize..self.rows {
                match strip.columns {
                    1 => tile[line(row)] = W::ZERO,
                    columns => tile[line(row)..][..columns as usize].fill(W::ZERO),
                }
            }
            column += strip.columns as usize;
        }
    }
}

/// # Safety
///
/// Each pointer is valid for four words, which no other thread touches.
#[inline(always)]
unsafe fn transpose<W: Word>(from: [*mut W; SQUARE], to: [*mut W; SQUARE]) {
    #[cfg(target_arch = "x86_64")]
    if std::any::TypeId::of::<W>() == std::any::TypeId::of::<u32>() {
        use std::arch::x86_64::*;
        // SAFETY: every x86-64 CPU has SSE2, and four `u32` are one register.
        return unsafe {
            let [a, b, c, d] = from.map(|line| _mm_loadu_si128(line.cast()));
            let (low, high) = (
                [_mm_unpacklo_epi32(a, b), _mm_unpacklo_epi32(c, d)],
                [_mm_unpackhi_epi32(a, b), _mm_unpackhi_epi32(c, d)],
            );
            for (half, [left, right]) in [low, high].into_iter().enumerate() {
                _mm_storeu_si128(to[2 * half].cast(), _mm_unpacklo_epi64(left, right));
                _mm_storeu_si128(to[2 * half + 1].cast(), _mm_unpackhi_epi64(left, right));
            }
        };
    }
    // SAFETY: the caller vouches for the pointers, and an array is aligned as its entries are.
    unsafe {
        let square = from.map(|line| line.cast::<[W; SQUARE]>().read());
        for (place, line) in to.into_iter().enumerate() {
            line.cast::<[W; SQUARE]>().write(square.map(|other| other[place]));
        }
    }
}
