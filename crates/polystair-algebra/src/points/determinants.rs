//! Gaussian elimination at all points of a block, side by side.

use polystair_core::Result;
use polystair_field::internal::{Mont, Word};

use super::PointField;
use crate::poly::has_non_zero;

/// Writes the determinant at each point. `matrix` has a row of values for each entry, and is overwritten.
pub(crate) fn determinants<W: Word>(
    field: &PointField<W>,
    size: usize,
    matrix: &mut [W],
    results: &mut [W],
) -> Result<()> {
    let (k, width, degree) = (&field.k, results.len(), field.degree);
    let mut inverses = k.scratch::<Mont<W>>(width)?;
    field.fill(results, W::ONE);
    for step in 0..size {
        let (pivot, below) = matrix[step * size * width..].split_at_mut(size * width);
        let pivot = &mut pivot[step * width..];
        // A point whose pivot vanishes changes rows by itself.
        for point in field.zero_places(&pivot[..width]) {
            let place = point * degree..(point + 1) * degree;
            let mut rows = below.chunks_mut(size * width).map(|row| &mut row[step * width..]);
            let Some(other) = rows.find(|row| has_non_zero(&row[place.clone()])) else {
                results[place.clone()].fill(W::ZERO);
                pivot[place.start] = W::ONE;
                continue;
            };
            for (own, other) in pivot.chunks_mut(width).zip(other.chunks_mut(width)) {
                own[place.clone()].swap_with_slice(&mut other[place.clone()]);
            }
            results[place].iter_mut().for_each(|word| *word = k.neg(*word));
        }
        let (pivots, rest) = pivot.split_at(width);
        field.mul(results, &field.factors(pivots, 0)?)?;
        // Zeros are skipped, which makes a banded matrix cheap.
        let Some(last) = rest.chunks(width).rposition(has_non_zero) else { continue };
        let rest = &rest[..(last + 1) * width];
        k.assign_converted(&mut inverses, &field.inverses(pivots)?, k.neg(W::ONE));
        for row in below.chunks_mut(size * width) {
            let (first, others) = row[step * width..].split_at_mut(width);
            if has_non_zero(first) {
                field.mul(first, &inverses)?;
                field.add_product(&mut others[..rest.len()], rest, &field.factors(first, rest.len())?)?;
            }
        }
    }
    Ok(())
}
