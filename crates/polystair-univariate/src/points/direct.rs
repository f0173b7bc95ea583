//! Evaluation in quadratic time, for few coefficients or few points.

use polystair_core::Result;
use polystair_field::internal::{Mont, Word, WordRing, parallel};

use crate::convolution::{Demand, product_cost};
use crate::costs::{PRODUCTS_IN_DIVISION, PRODUCTS_IN_TREE};
use crate::cutoffs::{Cutoffs, MOST_POWERS};

/// Whether [`evaluate`] beats a product tree.
pub(super) fn is_faster<W: Word>(k: &WordRing<W>, terms: usize, points: usize) -> bool {
    let (len, products) = (terms.min(points), if terms / 4 > points { PRODUCTS_IN_DIVISION } else { PRODUCTS_IN_TREE });
    let beats_products = || (len * len) as f64 * k.term_cost() <= products * product_cost(k, &Demand::full(len, len));
    len <= Cutoffs::of(k).always_direct || (len <= Cutoffs::of(k).never_direct && beats_products())
}

/// Writes the values of f at the points.
///
/// Blocks of f are summed against a table of powers, with one reduction a sum, and joined by Horner's rule (Paterson
/// and Stockmeyer).
pub(super) fn evaluate<W: Word>(k: &WordRing<W>, f: &[W], points: &[W], values: &mut [W]) -> Result<()> {
    if f.is_empty() {
        values.fill(W::ZERO);
        return Ok(());
    }
    let (f, block, width) = (k.mont_copy(f)?, (2 * f.len()).isqrt().min(MOST_POWERS), 4 * k.tile_width());
    if 2 * points.len() < k.lanes() && f.len() > MOST_POWERS {
        for (value, &point) in values.iter_mut().zip(points) {
            *value = value_along_lanes(k, &f, point)?;
        }
        return Ok(());
    }
    let split = k.worth_threads_at(f.len() as f64 * points.len() as f64 * k.term_cost());
    parallel::try_for_each(split, values.chunks_mut(width).zip(points.chunks(width)), |(values, points)| {
        let width = points.len().next_multiple_of(k.lanes());
        let mut scratch = k.scratch((block + 3) * width)?;
        let (table, rest) = scratch.split_at_mut((block + 1) * width);
        let (sum, part) = rest.split_at_mut(width);
        fill_powers(k, table, points, part);
        let (powers, leap) = table.split_at_mut(block * width);
        let (leap, mut blocks) = (k.convert(leap), f.chunks(block).rev());
        k.combine(sum, powers, width, blocks.next().unwrap_or_default());
        for coefficients in blocks {
            k.combine(part, powers, width, coefficients);
            k.mul_mont_assign(sum, leap);
            k.add_assign(sum, part);
        }
        values.copy_from_slice(&sum[..values.len()]);
        Ok(())
    })
}

/// Fills row i of the table with the i-th powers of the points. There are at least two rows, each as long as `scratch`.
pub(super) fn fill_powers<W: Word>(k: &WordRing<W>, table: &mut [W], points: &[W], scratch: &mut [W]) {
    let width = scratch.len();
    scratch.fill(W::ZERO);
    scratch[..points.len()].copy_from_slice(points);
    table[..width].fill(W::ONE);
    table[width..2 * width].copy_from_slice(scratch);
    let points = k.convert(scratch);
    for end in (2 * width..table.len()).step_by(width) {
        table.copy_within(end - width..end, end);
        k.mul_mont_assign(&mut table[end..end + width], points);
    }
}

/// One value, by dot products with the powers of the point.
fn value_along_lanes<W: Word>(k: &WordRing<W>, f: &[Mont<W>], point: W) -> Result<W> {
    let powers = k.progression(W::ONE, point, f.len().min(MOST_POWERS * k.lanes()))?;
    let leap = k.mul(powers[powers.len() - 1], point);
    let blocks = f.chunks(powers.len()).rev();
    Ok(blocks.fold(W::ZERO, |sum, block| k.add(k.mul(sum, leap), k.dot(&powers[..block.len()], block))))
}
