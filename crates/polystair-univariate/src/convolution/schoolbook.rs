//! Quadratic products, with the vector lanes along one product or across many.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use super::Demand;

/// Writes the coefficients of a·b from number `start` on.
pub(crate) fn mul_into<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], start: usize, out: &mut [W]) -> Result<()> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let width = k.tile_width();
    let weights = Buffer::build(short.len(), |offset, piece| {
        piece.iter_mut().zip(short[..short.len() - offset].iter().rev()).for_each(|(to, &from)| *to = from);
        k.make_weights(piece);
    })?;
    // Weight i meets `long[index + i − reach]` in coefficient `index`.
    let reach = short.len().saturating_sub(1);
    let terms = |first: usize, count: usize| {
        let end = short.len().min((long.len() + reach).saturating_sub(first));
        reach.saturating_sub(first + count - 1).min(end)..end
    };
    if 4 * out.len() < k.lanes().min(short.len()) {
        for (index, to) in (start..).zip(out) {
            let terms = terms(index, 1);
            let from = long.get(index + terms.start - reach..).unwrap_or_default();
            *to = k.dot_raw(&from[..terms.len()], &weights[terms]);
        }
        return Ok(());
    }
    let job = short.len().next_multiple_of(width).max(4096);
    let split = k.worth_threads(out.len().saturating_mul(short.len()) / 2);
    parallel::try_for_each(split, out.chunks_mut(job).enumerate(), |(index, out)| {
        // The part of `long` that this job reads, with zeros where it reads past an end.
        let (first, mut padded) = (start + index * job, Buffer::zeros(out.len() + reach + width)?);
        let from = long.get(first.saturating_sub(reach)..).unwrap_or_default();
        let to = &mut padded[reach.saturating_sub(first)..];
        let count = from.len().min(to.len());
        to[..count].copy_from_slice(&from[..count]);
        // Short strips at the ends of the product, where they skip many zeros.
        let strip = if long.len() > 8 * short.len() { job } else { width };
        for (offset, out) in (0..).step_by(strip).zip(out.chunks_mut(strip)) {
            let terms = terms(first + offset, out.len());
            k.combine(out, &padded[offset + terms.start..], 1, &weights[terms]);
        }
        Ok(())
    })
}

/// The window of each product of items that lie one after the other.
pub(super) fn by_rows<W: Word>(k: &WordRing<W>, left: &[W], right: &[W], demand: &Demand) -> Result<Buffer<W>> {
    let (window, batch) = (&demand.wanted, demand.batch);
    let mut products = Buffer::zeros(batch * window.len())?;
    for index in 0..batch {
        let out = &mut products[index * window.len()..][..window.len()];
        mul_into(k, part(left, index, batch), part(right, index, batch), window.start, out)?;
    }
    Ok(products)
}

/// The raw window of each product of the columns of tiles.
pub(super) fn by_columns<W: Word>(k: &WordRing<W>, left: &[W], right: &[W], demand: &Demand) -> Result<Buffer<W>> {
    let (tiles, len) = (demand.batch.div_ceil(k.tile_width()), demand.wanted.len() * k.tile_width());
    let mut products = Buffer::zeros(tiles * len)?;
    for index in 0..tiles {
        let out = &mut products[index * len..][..len];
        k.convolve_tiles(out, part(left, index, tiles), part(right, index, tiles), demand.wanted.start);
    }
    Ok(products)
}

fn part<W>(words: &[W], index: usize, parts: usize) -> &[W] {
    let len = words.len() / parts;
    &words[index * len..][..len]
}

/// Tiles whose columns are the items.
pub(super) fn to_columns<W: Word>(k: &WordRing<W>, items: &[&[W]]) -> Result<Buffer<W>> {
    let (width, rows) = (k.tile_width(), items[0].len());
    let mut words = Buffer::zeros(items.len().next_multiple_of(width) * rows)?;
    for (tile, items) in words.chunks_mut((width * rows).max(1)).zip(items.chunks(width)) {
        for (row, words) in tile.chunks_exact_mut(width).enumerate() {
            words.iter_mut().zip(items).for_each(|(word, item)| *word = item[row]);
        }
    }
    Ok(words)
}

/// Writes the columns of tiles to the items, from row `first` on.
pub(super) fn from_columns<W: Word>(k: &WordRing<W>, words: &[W], first: usize, items: &mut [&mut [W]]) {
    let (width, rows) = (k.tile_width(), items[0].len());
    let tiles = items.len().div_ceil(width);
    for (index, items) in items.chunks_mut(width).enumerate() {
        for (row, words) in part(words, index, tiles).chunks_exact(width).skip(first).take(rows).enumerate() {
            items.iter_mut().zip(words).for_each(|(item, &word)| item[row] = word);
        }
    }
}
