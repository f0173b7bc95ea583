//! Long division, with each coefficient of the result as one sum.

use polystair_field::internal::Scalar;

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
    for end in (1..values.len()).rev() {
        let (first, last) = (end.saturating_sub(degree), end.min(count));
        values[end - 1] =
            s.convolve(values[end - 1], &lower[end - last..end - first], &values[degree + first..degree + last]);
    }
    if !is_monic {
        values[degree..].iter_mut().for_each(|value| *value = s.mul(*value, leading_inverse));
    }
}
