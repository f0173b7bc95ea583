//! A matrix that is laid out for products from the left.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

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
        let tiles = k.tuning().transform_bytes / (rows * k.tile_width() * size_of::<W>());
        let width = (tiles.max(1) * k.tile_width()).min(columns);
        Ok(Self { words: Buffer::zeros(columns.next_multiple_of(width).saturating_mul(rows))?, rows, columns, width })
    }

    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    pub(super) fn set_row(&mut self, row: usize, words: &[W]) {
        for (panel, words) in self.words.chunks_mut(self.rows * self.width).zip(words.chunks(self.width)) {
            panel[row * self.width..][..words.len()].copy_from_slice(words);
        }
    }

    /// The rows of the product by a matrix of weights, which is given row by row. Its last row may be cut short.
    pub(super) fn left_multiply(&self, k: &WordRing<W>, weights: &[W]) -> Result<Vec<Buffer<W>>> {
        let product = weights.chunks(self.rows).map(|_| Buffer::zeros(self.columns));
        let mut product: Vec<Buffer<W>> = product.collect::<Result<_>>()?;
        let mut pieces: Vec<_> = product.iter_mut().map(|row| row.chunks_mut(self.width)).collect();
        let panels = self.words.chunks(self.rows * self.width);
        let jobs = panels.map(|panel| (panel, pieces.iter_mut().flat_map(Iterator::next).collect::<Vec<_>>()));
        parallel::for_each(k.worth_threads(weights.len() * self.columns / 3), jobs, |(panel, pieces)| {
            for (piece, weights) in pieces.into_iter().zip(weights.chunks(self.rows)) {
                k.combine(piece, panel, self.width, weights);
            }
        });
        Ok(product)
    }
}
