//! Evaluation in quadratic time, for few coefficients or few points.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::convolution::{Demand, product_cost};
use crate::words::copy;

/// Whether [`evaluate`] beats a product tree.
pub(super) fn is_faster<W: Word>(k: &WordRing<W>, terms: usize, points: usize) -> bool {
    // A tree costs this many products of the shorter length, or a division does where f is far longer.
    let (len, products) = (terms.min(points), if terms > 4 * points { 3.0 } else { 12.0 });
    let beats_products = || (len * len) as f64 * k.term_cost() <= products * product_cost(k, &Demand::full(len, len));
    len <= k.tuning().direct_terms / 16 || (len <= k.tuning().direct_terms && beats_products())
}

/// The values of f at the points.
///
/// Blocks of f are summed against a table of powers, with one reduction a sum, and joined by Horner's rule (Paterson
/// and Stockmeyer).
pub(super) fn evaluate<W: Word>(k: &WordRing<W>, f: &[W], points: &[W]) -> Result<Buffer<W>> {
    let mut values = Buffer::zeros(points.len())?;
    if f.is_empty() {
        return Ok(values);
    }
    let mut weights = copy(f)?;
    k.make_weights(&mut weights);
    let (block, width) = ((2 * f.len()).isqrt().min(MOST_POWERS), 4 * k.tile_width());
    if 2 * points.len() < k.lanes() && f.len() > MOST_POWERS {
        for (value, &point) in values.iter_mut().zip(points) {
            *value = value_along_lanes(k, &weights, point)?;
        }
        return Ok(values);
    }
    let (split, strips) = (k.worth_threads(f.len().saturating_mul(points.len()) / 2), values.chunks_mut(width));
    parallel::try_for_each_with(
        split,
        strips.zip(points.chunks(width)),
        Buffer::default,
        |scratch, (values, points)| {
            let width = points.len().next_multiple_of(k.lanes());
            let (table, rest) = scratch.scratch((block + 3) * width)?.split_at_mut((block + 1) * width);
            fill_powers(k, table, points, width);
            let (powers, leap) = table.split_at_mut(block * width);
            k.make_weights(leap);
            let (sum, part) = rest.split_at_mut(width);
            let mut blocks = weights.chunks(block).rev();
            k.combine(sum, powers, width, blocks.next().unwrap_or_default());
            for weights in blocks {
                k.combine(part, powers, width, weights);
                k.mul_raw_assign(sum, leap);
                k.add_assign(sum, part);
            }
            values.copy_from_slice(&sum[..values.len()]);
            Ok(())
        },
    )?;
    Ok(values)
}

/// The table of powers stays in the cache.
const MOST_POWERS: usize = 64;

/// Fills row i of the table with the i-th powers of the points. There are at least two rows.
fn fill_powers<W: Word>(k: &WordRing<W>, table: &mut [W], points: &[W], width: usize) {
    let (ones, rows) = table.split_at_mut(width);
    // The first row holds the weights of the points until the others are done.
    ones.fill(W::ZERO);
    ones[..points.len()].copy_from_slice(points);
    rows[..width].copy_from_slice(ones);
    k.make_weights(ones);
    for end in (width..rows.len()).step_by(width) {
        rows.copy_within(end - width..end, end);
        k.mul_raw_assign(&mut rows[end..end + width], ones);
    }
    ones.fill(W::ONE);
}

/// One value, by dot products with the powers of the point.
fn value_along_lanes<W: Word>(k: &WordRing<W>, weights: &[W], point: W) -> Result<W> {
    let powers = k.progression(W::ONE, point, weights.len().min(MOST_POWERS * k.lanes()))?;
    let leap = k.mul(powers[powers.len() - 1], point);
    let blocks = weights.chunks(powers.len()).rev();
    Ok(blocks.fold(W::ZERO, |sum, block| k.add(k.mul(sum, leap), k.dot_raw(block, &powers[..block.len()]))))
}
