//! Direct evaluation, by Horner's rule in each variable, at eight points at a time.

use polystair_core::Result;
use polystair_field::internal::vectorize;

use crate::digits::{Numbers, Packet, certify, mul_add, product_error};
use crate::shape::Shape;

/// The values of a polynomial that is taken as exact, and whose coefficients have moduli that sum to at most `size`.
pub(super) fn evaluate(shape: &Shape, points: &[Numbers], polynomial: &Numbers, size: f64) -> Result<Numbers> {
    let (radix, digits) = (polynomial.radix(), polynomial.digits());
    let mut values = Numbers::zeros(radix, shape.size(), digits)?;
    // The current coefficient, and then a partial sum for each variable.
    let mut sums = Packet::zeros((shape.vars() + 1) * digits)?;
    vectorize(
        radix.isa,
        #[inline(always)]
        || {
            for (tile, values) in values.tiles_mut().enumerate() {
                for index in (0..shape.size()).rev() {
                    for (digit, sum) in sums[..digits].iter_mut().enumerate() {
                        *sum = Packet::splat(polynomial.digit(index, digit));
                    }
                    let mut rest = index;
                    for (variable, &degree) in shape.degrees().iter().enumerate() {
                        let (finished, sum) = sums[variable * digits..][..2 * digits].split_at_mut(digits);
                        let exponent = rest & (degree - 1);
                        if exponent == degree - 1 {
                            sum.copy_from_slice(finished);
                        } else {
                            mul_add(radix, sum, points[variable].tile(tile), |digit| finished[digit]);
                        }
                        if exponent > 0 {
                            break;
                        }
                        rest >>= degree.trailing_zeros();
                    }
                }
                values.copy_from_slice(&sums[shape.vars() * digits..]);
            }
        },
    );
    // Moving the coordinates by δ moves a monomial by at most 2·δ·Σd, and by a little more at the stored points.
    let point_error = points.iter().map(|coordinate| coordinate.error_in(digits)).fold(0.0, f64::max);
    let roundings = shape.size() as f64 * product_error(digits);
    values.error = 2.5 * (roundings + size * shape.degree_sum() as f64 * point_error);
    // That needs the stored points to be close to the true ones.
    let drift = shape.degree_sum() as f64 * point_error * radix.power(1 - digits as isize);
    certify(drift, 0.1)?;
    Ok(values)
}
