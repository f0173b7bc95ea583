//! A matrix that is laid out for products from the left.

use crate::cutoffs::Cutoffs;
use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing, parallel};

/// The rows are cut into *panels* of columns. A panel is contiguous and stays in the first cache, while every row of
/// the left factor passes over it.
#[derive(Debug)]
pub(super) struct Table<W> {
    words: Buffer<W>,
    rows: usize,
    columns: usize,
    width: usize,
}

impl<W: Word> Table<W> {
    pub(super) fn zeros(k: &WordRing<W>, rows: usize, columns: usize) -> Result<Self> {
        let tiles = Cutoffs::of(k).panel_bytes / (rows * k.tile_width() * size_of::<W>());
        let width = (tiles.max(1) * k.tile_width()).min(columns);
        Ok(Self { words: k.zeros(columns.next_multiple_of(width).saturating_mul(rows))?, rows, columns, width })
    }

    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    pub(super) fn set_row(&mut self, row: usize, words: &[W]) {
        for (panel, words) in self.words.chunks_mut(self.rows * self.width).zip(words.chunks(self.width)) {
            panel[row * self.width..][..words.len()].copy_from_slice(words);
        }
    }

    /// The rows of the product by a matrix, which is given row by row. Its last row may be cut short.
    pub(super) fn left_multiply(&self, k: &WordRing<W>, matrix: &[Mont<W>]) -> Result<Vec<Buffer<W>>> {
        let product = matrix.chunks(self.rows).map(|_| k.scratch(self.columns));
        let mut product: Vec<Buffer<W>> = product.collect::<Result<_>>()?;
        // Each thread takes some rows through all the panels.
        let split = k.worth_threads_at(matrix.len() as f64 * self.columns as f64 * k.term_cost());
        let count = product.len().div_ceil(parallel::threads(split)).max(1);
        parallel::for_each(split, product.chunks_mut(count).zip(matrix.chunks(count * self.rows)), |(rows, matrix)| {
            for (start, panel) in (0..).step_by(self.width).zip(self.words.chunks(self.rows * self.width)) {
                let columns = start..self.columns.min(start + self.width);
                for (row, factors) in rows.iter_mut().zip(matrix.chunks(self.rows)) {
                    k.combine(&mut row[columns.clone()], panel, self.width, factors);
                }
            }
        });
        Ok(product)
    }
}
