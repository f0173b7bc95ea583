//! From the values of many polynomials on one domain to those on another, with a polynomial in each lane.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Element, Engine, Network, Word, build_vec, build_vec_by_jobs, parallel};

use super::blocks::Blocks;
use super::{Domain, Order};

/// A domain, and the order in which the caller lists its rows.
pub(crate) type Rows<'a, W> = (&'a Domain<W>, Order);

/// Whether so many columns fill enough lanes to beat one transform for each.
pub(crate) fn fills_lanes<E: Element, W: Word>(engine: &Engine<E, W>, columns: usize) -> bool {
    let (words, lanes) = (columns * engine.coordinates(), engine.ring().lanes());
    words > 1 && 2 * words > lanes
}

/// The matrix of values on `to`, from the one on `from`. That has no more points, and `columns ≥ 1` entries in a row.
pub(crate) fn extend<E: Element, W: Word>(
    engine: &Engine<E, W>,
    (from, from_order): Rows<'_, W>,
    (to, to_order): Rows<'_, W>,
    values: &[E],
    columns: usize,
) -> Result<Vec<E>> {
    // A row holds the planes of its elements, then zeros up to a whole register.
    let (k, used) = (engine.ring(), columns * engine.coordinates());
    let width = used.next_multiple_of(k.lanes());
    let mut rows: Buffer<W> = k.scratch(to.room().saturating_mul(width))?;
    let numbers = |len: usize| k.build(len, |start, piece| (start as u32..).zip(piece).for_each(|(n, to)| *to = n));

    let sources = from_order.to_working(k, numbers(from.room())?, from.len)?;
    let load = |index: usize, row: &mut [W]| {
        let (words, padding) = row.split_at_mut(used);
        engine.encode_into(&values[sources[index] as usize * columns..][..columns], words);
        padding.fill(W::ZERO);
    };
    // After the inverse transform, the rows are the coefficients of f(offset·x), times the order of the root.
    let ratio = k.mul(to.offset(), k.inverse(from.offset()).expect("an offset is a unit"));
    let factors = k.progression(from.transform.inverse_of(from.room()), ratio, from.len)?;

    if let Some(blocks) = Blocks::new([from, to], width).filter(|_| to_order == Order::BitReversed) {
        blocks.extend_to_blocks(&mut rows, &load, &factors)?;
        let (lens, jobs) =
            ((to.len * columns, blocks.rows() * columns), rows.chunks_mut(blocks.rows() * width).enumerate());
        return build_vec_by_jobs(lens, E::default(), jobs, |(index, block), piece| {
            // The last pass.
            to.transform.network(Network::Forward, block, width, index);
            block
                .chunks(width)
                .zip(piece.chunks_mut(columns))
                .for_each(|(row, to)| engine.decode_planes(row, columns, to));
        });
    }
    parallel::for_each_row(&mut rows[..from.len * width], width, load);
    from.transform.inverse(&mut rows[..from.room() * width], width, from.len);
    parallel::for_each_row(&mut rows[..from.len * width], width, |index, row| k.scale(row, factors[index]));
    to.transform.forward(&mut rows, width, from.len, to.len);

    let sources = to_order.to_listed(k, numbers(to.room())?, to.len)?;
    build_vec(to.len * columns, E::default(), |start, mut piece| {
        // A piece may start and end within a row.
        let (mut index, mut column) = (start / columns, start % columns);
        while let Some(part) = piece.split_off_mut(..piece.len().min(columns - column)).filter(|part| !part.is_empty())
        {
            engine.decode_planes(&rows[sources[index] as usize * width + column..], columns, part);
            (index, column) = (index + 1, 0);
        }
    })
}
