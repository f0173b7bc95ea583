//! Direct evaluation at the points of a leaf: the choice of a method, and the error of each.

use polystair_core::Result;

use super::{giant_steps, horner};
use crate::digits::{LongProductRecipe, Numbers, certify, product_error};
use crate::shape::SpiroidShape;

/// No monomial of the box has a larger modulus, at the stored points or as it is computed from them.
const MONOMIAL: f64 = 2.5;

/// The values of a polynomial that is taken as exact, and whose coefficients have moduli that sum to at most `size`.
pub(super) fn evaluate(shape: &SpiroidShape, points: &[Numbers], polynomial: &Numbers, size: f64) -> Result<Numbers> {
    let (radix, digits, degree) = (polynomial.radix(), polynomial.digits(), shape.degree_sum() as f64);
    let (ulp, rounding) = (radix.power(1 - digits as isize), product_error(digits));
    // An error δ in each factor moves a monomial by at most δ·Σd times the bound on monomials.
    let error =
        |products: usize, factor_error: f64| MONOMIAL * (products as f64 * rounding + size * degree * factor_error);
    let point_error = points.iter().map(|coordinate| coordinate.error_in(digits)).fold(0.0, f64::max);
    // Giant steps multiply by monomials, which are themselves rounded products.
    let giant_error = error(2 * shape.size(), point_error + rounding);
    let largest_sum = MONOMIAL * size.max(1.0) + giant_error * ulp;
    let (mut values, value_error, factor_error) = match giant_steps::products(shape).recipe(radix, digits, largest_sum)
    {
        LongProductRecipe::Transforms { len } if shape.size() > 1 => {
            (giant_steps::evaluate(shape, points, polynomial, len)?, giant_error, point_error + rounding)
        }
        _ => (horner::evaluate(shape, points, polynomial)?, error(shape.size(), point_error), point_error),
    };
    values.error = value_error;
    // The bound on monomials needs their factors to be close to the true coordinates.
    certify(degree * factor_error * ulp, 0.1)?;
    Ok(values)
}
