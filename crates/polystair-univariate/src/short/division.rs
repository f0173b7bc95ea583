//! Long division by any divisor with a unit on top.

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
    if values.len() < degree {
        return;
    }
    // Dividing by the monic multiple first leaves a single reduction between one coefficient and the next.
    let factor = s.neg(leading_inverse);
    lower.iter_mut().for_each(|value| *value = if is_monic { s.neg(*value) } else { s.mul(*value, factor) });
    s.divide_by_monic(values, lower);
    if !is_monic {
        values[degree..].iter_mut().for_each(|value| *value = s.mul(*value, leading_inverse));
    }
}
