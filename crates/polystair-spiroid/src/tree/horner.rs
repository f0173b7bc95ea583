//! Direct evaluation, by Horner's rule in each variable, at eight points at a time.

use polystair_core::Result;
use polystair_field::internal::vectorize;

use crate::digits::{Numbers, Packet, mul_add};
use crate::shape::SpiroidShape;

/// The values, without a bound on their error, by schoolbook products.
pub(super) fn evaluate(shape: &SpiroidShape, points: &[Numbers], polynomial: &Numbers) -> Result<Numbers> {
    let (radix, digits) = (polynomial.radix(), polynomial.digits());
    let mut values = Numbers::zeros(radix, shape.size(), digits)?;
    // The current coefficient, and then a partial sum for each variable.
    let mut sums = Packet::zeros((shape.vars() + 1) * digits)?;
    vectorize(
        radix.isa,
        #[inline(always)]
        || {
            for (bundle, values) in values.bundles_mut().enumerate() {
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
                            mul_add(radix, sum, points[variable].bundle(bundle), |digit| finished[digit]);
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
    Ok(values)
}
