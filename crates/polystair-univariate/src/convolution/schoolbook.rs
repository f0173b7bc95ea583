//! Quadratic products, with the vector lanes along one product or across many.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Mont, Multiple, ProductOf, Raw, Word, parallel};

use super::Demand;
use crate::cutoffs::{SCHOOLBOOK_JOB, UNBALANCED_RATIO};

/// Writes the coefficients of long·short from number `start` on.
pub(super) fn mul_into<W: Word>(k: &Backend<W>, long: &[W], short: &[W], start: usize, out: &mut [W]) -> Result<()> {
    with_reversed(k, short, |factors| correlate(k, long, k.convert::<W, Mont<W>>(factors), start, out))
}

fn with_reversed<W: Word>(k: &Backend<W>, words: &[W], work: impl FnOnce(&mut [W]) -> Result<()>) -> Result<()> {
    k.with_scratch(words.len(), |reversed| {
        reversed.iter_mut().zip(words.iter().rev()).for_each(|(to, &from)| *to = from);
        work(reversed)
    })
}

/// As [`mul_into`], where `factors` is the short factor reversed.
fn correlate<W: Word, B: Multiple<W>>(
    k: &Backend<W>,
    long: &[W],
    factors: &[B],
    start: usize,
    out: &mut [impl ProductOf<W, W, B>],
) -> Result<()> {
    // Factor i meets `long[index + i − reach]` in coefficient `index`.
    let (width, reach) = (k.tile_width(), factors.len().saturating_sub(1));
    let terms = |first: usize, count: usize| {
        let end = factors.len().min((long.len() + reach).saturating_sub(first));
        reach.saturating_sub(first + count - 1).min(end)..end
    };
    if 4 * out.len() < k.lanes().min(factors.len()) {
        for (index, to) in (start..).zip(out) {
            let terms = terms(index, 1);
            let from = long.get(index + terms.start - reach..).unwrap_or_default();
            *to = k.dot(&from[..terms.len()], &factors[terms]);
        }
        return Ok(());
    }
    let job = factors.len().next_multiple_of(width).max(SCHOOLBOOK_JOB);
    let split = out.len() > job && k.worth_threads_at(out.len() as f64 * factors.len() as f64 * k.term_cost());
    parallel::try_for_each(split, (start..).step_by(job).zip(out.chunks_mut(job)), |(first, out)| {
        k.with_scratch(out.len() + reach + width, |padded: &mut [W]| {
            // The part of `long` that this job reads, with zeros where it reads past an end.
            let (before, rest) = padded.split_at_mut(reach.saturating_sub(first));
            let from = long.get(first.saturating_sub(reach)..).unwrap_or_default();
            let (copied, after) = rest.split_at_mut(from.len().min(rest.len()));
            before.fill(W::ZERO);
            copied.copy_from_slice(&from[..copied.len()]);
            after.fill(W::ZERO);
            // Short strips at the ends of the product, where they skip many zeros.
            let strip = if long.len() > UNBALANCED_RATIO * factors.len() { job } else { width };
            for (offset, out) in (0..).step_by(strip).zip(out.chunks_mut(strip)) {
                let terms = terms(first + offset, out.len());
                k.combine(out, &padded[offset + terms.start..], 1, &factors[terms]);
            }
            Ok(())
        })
    })
}

/// The wanted part of each product of items that lie one after the other.
pub(super) fn by_rows<W: Word>(k: &Backend<W>, left: &[W], right: &[W], demand: &Demand) -> Result<Buffer<Raw<W>>> {
    let (wanted, batch) = (&demand.wanted, demand.batch);
    let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    k.written(batch * wanted.len(), |products: &mut [Raw<W>]| {
        products.chunks_mut(wanted.len().max(1)).enumerate().try_for_each(|(index, out)| {
            let (long, short) = (part(long, index, batch), part(short, index, batch));
            with_reversed(k, short, |factors| correlate(k, long, factors, wanted.start, out))
        })
    })
}

/// The wanted part of each product of the columns of tiles.
pub(super) fn by_columns<W: Word>(k: &Backend<W>, left: &[W], right: &[W], demand: &Demand) -> Result<Buffer<Raw<W>>> {
    let (tiles, len) = (demand.batch.div_ceil(k.tile_width()), demand.wanted.len() * k.tile_width());
    let mut products = k.scratch(tiles * len)?;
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
pub(super) fn to_columns<W: Word>(k: &Backend<W>, items: &[&[W]]) -> Result<Buffer<W>> {
    let (width, rows) = (k.tile_width(), items[0].len());
    let mut words = k.zeros(items.len().next_multiple_of(width) * rows)?;
    for (tile, items) in words.chunks_mut((width * rows).max(1)).zip(items.chunks(width)) {
        for (row, words) in tile.chunks_exact_mut(width).enumerate() {
            words.iter_mut().zip(items).for_each(|(word, item)| *word = item[row]);
        }
    }
    Ok(words)
}

/// Writes the columns of tiles to the items, from row `first` on.
pub(super) fn from_columns<W: Word>(k: &Backend<W>, words: &[W], first: usize, items: &mut [&mut [W]]) {
    let (width, rows) = (k.tile_width(), items[0].len());
    let tiles = items.len().div_ceil(width);
    for (index, items) in items.chunks_mut(width).enumerate() {
        for (row, words) in part(words, index, tiles).chunks_exact(width).skip(first).take(rows).enumerate() {
            items.iter_mut().zip(words).for_each(|(item, &word)| item[row] = word);
        }
    }
}
