//! The products down the columns, by Fourier transforms with a column in each vector lane.
//!
//! A cyclic product of length L adds row i + L of the true product to its row i. The length is chosen so that this
//! spoils no wanted row. A truncated product wants only the lower half of that length, which allows two short cuts.
//!
//! An inverse transform leaves its length as a factor. Each case ends with the factor L, so that one division serves
//! all tiles.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Network, Raw, Transform, Word, WordRing};
use polystair_univariate::internal::Demand;

use super::columns::ColumnProduct;
use super::planes::{Planes, Tile, TileSize};
use crate::cutoffs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ColumnSize {
    /// The length L, a power of two.
    pub(super) len: usize,
    /// How many of the L values are found. A product of fewer rows than L needs no more values than it has rows.
    pub(super) nodes: usize,
}

impl ColumnSize {
    pub(super) fn new(demand: &Demand) -> Self {
        let rows = demand.left + demand.right - 1;
        // What wraps around has to land below the wanted rows.
        let len = (rows - demand.wanted.start).max(demand.wanted.end).next_power_of_two();
        Self { len, nodes: rows.next_multiple_of(len.div_ceil(cutoffs::TRANSFORM_FRACTIONS)).min(len) }
    }

    fn untruncated(len: usize) -> Self {
        Self { len, nodes: len }
    }
}

/// What all tiles of one product share.
struct TileProducts<'a, W> {
    k: &'a WordRing<W>,
    product: &'a ColumnProduct<W>,
    transform: Transform<W>,
    size: ColumnSize,
    /// The columns in a tile.
    width: usize,
}

/// As [`ColumnProduct::run`], in a ring that has the roots of unity for `size`.
pub(super) fn mul<W: Word>(
    k: &WordRing<W>,
    left: &mut Planes<W>,
    product: &ColumnProduct<W>,
    size: ColumnSize,
) -> Result<W> {
    // Few columns keep a tile in the cache, but they have to fill a register.
    let cached_columns = (cutoffs::COLUMN_TILE_ROW_BYTES / size_of::<W>() + 1).next_power_of_two() / 2;
    let width = cached_columns.clamp(k.lanes(), k.tile_width());
    let products = TileProducts { k, product, transform: Transform::new(k, size.len)?, size, width };
    let (as_words, factor) = k.postpone_correction();
    left.for_each_tile(k, TileSize { width, scratch_rows: 2 * size.len }, |mut tile, scratch| {
        let (unread_rows, rows) = products.mul_tile(&tile, scratch);
        tile.store(unread_rows, as_words(rows));
        Ok(())
    })?;
    Ok(k.mul(factor, products.transform.inverse_of(size.len)))
}

impl<W: Word> TileProducts<'_, W> {
    /// Picks the case for a tile, with `scratch` of 2·L rows. Gives the number of wanted rows that nobody will read in
    /// these columns, and the rows after those.
    fn mul_tile<'s>(&self, tile: &Tile<'_, '_, W>, scratch: &'s mut [W]) -> (usize, &'s [Raw<W>]) {
        let (product, ColumnSize { len, nodes }) = (self.product, self.size);
        let unread_rows = product.columns_read.partition_point(|&columns| columns <= tile.first_column());
        let wanted = product.wanted.start + unread_rows..product.wanted.end;
        let is_low = wanted.end <= len / 2;
        // With half the length, this many rows at the top of the product would land on the first wanted row or past it.
        let wrapped = (product.left_rows + product.right_rows() - 1).saturating_sub(wanted.start + len / 2);
        let rows = if is_low && wrapped <= len / cutoffs::COLUMN_ROWS_PER_WRAPPED {
            self.by_half_length(tile, wanted, wrapped, scratch)
        } else if is_low && nodes == len {
            self.by_lower_half(tile, wanted, scratch)
        } else {
            self.by_full_length(tile, wanted, scratch)
        };
        (unread_rows, rows)
    }

    /// The plain case: both factors go to their values, and the products of these come back.
    fn by_full_length<'s>(&self, tile: &Tile<'_, '_, W>, wanted: Range<usize>, scratch: &'s mut [W]) -> &'s [Raw<W>] {
        let rows = self.product_values(tile, self.size.len, self.size, scratch);
        self.transform.inverse(rows, self.width, self.size.nodes);
        &rows[self.words(wanted)]
    }

    /// The last level of an inverse transform would put the sum of its two halves below, and a multiple of their
    /// difference above. Only the sum is wanted.
    fn by_lower_half<'s>(&self, tile: &Tile<'_, '_, W>, wanted: Range<usize>, scratch: &'s mut [W]) -> &'s [Raw<W>] {
        let (len, wanted) = (self.size.len, self.words(wanted));
        let (low, high) = self.product_values(tile, len, self.size, scratch).split_at_mut(len / 2 * self.width);
        self.transform.network(Network::Inverse, low, self.width, 0);
        self.transform.network(Network::Inverse, high, self.width, 1);
        self.k.add_assign(&mut low[wanted.clone()], &high[wanted.clone()]);
        &low[wanted]
    }

    /// A cyclic product of length L/2 is right but for the `wrapped` top rows of the true product, which it adds to the
    /// first wanted rows. Those top rows depend on as many top rows of each factor alone, so a short product finds them.
    fn by_half_length<'s>(
        &self,
        tile: &Tile<'_, '_, W>,
        wanted: Range<usize>,
        wrapped: usize,
        scratch: &'s mut [W],
    ) -> &'s [Raw<W>] {
        let (k, len) = (self.k, self.size.len);
        let (long_scratch, short_scratch) = scratch.split_at_mut(len * self.width);
        let result = &mut self.cyclic_product(tile, len / 2, len / 2, long_scratch)[self.words(wanted)];
        k.scale(result, k.integer(2));
        if wrapped > 0 {
            let short_len = (2 * wrapped).next_power_of_two();
            let short = self.cyclic_product(tile, wrapped, short_len, short_scratch);
            let top = &short[self.words(wrapped - 1..2 * wrapped - 1)];
            let count = result.len().min(top.len());
            k.add_scaled(&mut result[..count], &top[..count], k.neg(k.integer((len / short_len) as u64)));
        }
        result
    }

    /// `len` times the cyclic product of that length of the last `top_rows` rows of each factor.
    fn cyclic_product<'s>(
        &self,
        tile: &Tile<'_, '_, W>,
        top_rows: usize,
        len: usize,
        scratch: &'s mut [W],
    ) -> &'s mut [Raw<W>] {
        let rows = self.product_values(tile, top_rows, ColumnSize::untruncated(len), scratch);
        self.transform.network(Network::Inverse, rows, self.width, 0);
        rows
    }

    /// The values of the product of the last `top_rows` rows of each factor, or of all its rows if it has no more. They
    /// take the length of `size`, and as much scratch again.
    fn product_values<'s>(
        &self,
        tile: &Tile<'_, '_, W>,
        top_rows: usize,
        size: ColumnSize,
        scratch: &'s mut [W],
    ) -> &'s mut [Raw<W>] {
        let (a, b) = scratch[self.words(0..2 * size.len)].split_at_mut(size.len * self.width);
        let rows = self.product.left_rows.min(top_rows);
        tile.load(self.product.left_rows - rows, &mut a[self.words(0..rows)]);
        self.transform.forward(a, self.width, rows, size.nodes);
        if let Some(right) = &self.product.right {
            let rows = right.rows.len().min(top_rows);
            tile.load_from(right, right.rows.len() - rows, b);
            self.transform.forward(b, self.width, rows, size.nodes);
        } else {
            b.copy_from_slice(a);
        }
        self.k.mul_raw(a, &b[self.words(0..size.nodes)])
    }

    /// Where some rows of a tile lie in scratch memory.
    fn words(&self, rows: Range<usize>) -> Range<usize> {
        rows.start * self.width..rows.end * self.width
    }
}
