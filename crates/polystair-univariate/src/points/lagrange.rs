//! Interpolation in quadratic time, for few points. Each step is one call of a kernel, with the lanes along the points
//! or the coefficients.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing};

use super::direct;
use crate::calculus::derivative;

/// The product of all x − root, with its leading 1.
pub(super) fn from_roots<W: Word>(k: &WordRing<W>, roots: &[W]) -> Result<Buffer<W>> {
    // The product grows towards the front, so that a factor x moves nothing.
    let (mut product, mut old) = (k.zeros(roots.len() + 1)?, k.scratch(roots.len())?);
    product[roots.len()] = W::ONE;
    for (degree, &root) in (1..).zip(roots) {
        let (lowest, old) = (roots.len() - degree, &mut old[..degree]);
        old.copy_from_slice(&product[lowest + 1..]);
        k.add_scaled(&mut product[lowest..][..degree], old, k.neg(root));
    }
    Ok(product)
}

/// Writes the polynomial with these values, unless some difference of points is no unit. Says whether it did.
///
/// With M the product of all x − p and w = value/M′(p), it is M·Σ w/(x − p), and that sum is Σ_j (Σ w·p^j)/x^(j+1).
pub(super) fn interpolate<W: Word>(k: &WordRing<W>, points: &[W], values: &[W], out: &mut [W]) -> Result<bool> {
    let vanishing = from_roots(k, points)?;
    direct::evaluate(k, &derivative(k, &vanishing)?, points, out)?;
    let Some(mut weights) = k.inverses(out)? else { return Ok(false) };
    k.mul_assign(&mut weights, values);
    let sums = weighted_power_sums(k, points, &weights)?;
    k.combine(out, &k.padded(&vanishing[1..], 2 * points.len())?, 1, &sums);
    Ok(true)
}

/// Σ weight·point^j for each j below the number of points, by baby steps and giant steps.
fn weighted_power_sums<W: Word>(k: &WordRing<W>, points: &[W], weights: &[W]) -> Result<Buffer<Mont<W>>> {
    let (block, width) = (points.len().isqrt().max(1), points.len().next_multiple_of(k.lanes()));
    let (mut table, mut row) = (k.scratch((block + 1) * width)?, k.scratch(width)?);
    direct::fill_powers(k, &mut table, points, &mut row);
    let (powers, leap) = table.split_at_mut(block * width);
    let (leap, mut weights): (&[Mont<W>], Buffer<Mont<W>>) = (k.convert(leap), k.converted(k.padded(weights, width)?)?);
    let mut sums: Buffer<W> = k.scratch(points.len())?;
    for sums in sums.chunks_mut(block) {
        sums.iter_mut().zip(powers.chunks(width)).for_each(|(sum, powers)| *sum = k.dot(powers, &weights));
        k.mul_mont_assign(&mut weights, leap);
    }
    k.converted(sums)
}
