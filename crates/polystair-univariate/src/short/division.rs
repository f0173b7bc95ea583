//! Long division, with each coefficient of the result as one sum.

use polystair_field::internal::Scalar;

use crate::cutoffs::BULK_REMAINDERS;

/// Replaces a dividend by the remainder and, above it, the quotient.
///
/// `lower` is the divisor without its leading term. It is scaled here, and is of no use afterwards.
pub(crate) fn divide<V: Copy + Eq, S: Scalar<Value = V> + ?Sized>(
    s: &S,
    values: &mut [V],
    lower: &mut [V],
    leading_inverse: V,
) {
    let (degree, is_monic) = (lower.len(), leading_inverse == s.one());
    let Some(count) = values.len().checked_sub(degree) else { return };
    // Dividing by the monic multiple first leaves a single reduction between one coefficient and the next.
    let factor = s.neg(leading_inverse);
    lower.iter_mut().for_each(|value| *value = if is_monic { s.neg(*value) } else { s.mul(*value, factor) });
    // On single limbs the remainder is quicker as one product.
    let is_bulk = size_of::<V>() <= 8 && BULK_REMAINDERS.contains(&degree) && count > 0;
    for end in (if is_bulk { degree + 1 } else { 1 }..values.len()).rev() {
        let (first, last) = (end.saturating_sub(degree), end.min(count));
        values[end - 1] =
            s.convolve(values[end - 1], &lower[end - last..end - first], &values[degree + first..degree + last]);
    }
    if is_bulk {
        let mut sums = [s.zero(); BULK_REMAINDERS.end];
        let ((remainder, quotient), sums) = (values.split_at_mut(degree), &mut sums[..degree]);
        s.mul_into(&quotient[..count.min(degree)], lower, 0, sums);
        remainder.iter_mut().zip(sums).for_each(|(to, sum)| *to = s.add(*to, *sum));
    }
    if !is_monic {
        values[degree..].iter_mut().for_each(|value| *value = s.mul(*value, leading_inverse));
    }
}
