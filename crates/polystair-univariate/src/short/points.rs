//! Horner's rule and Lagrange's formula. Inner loops run along the points, whose products do not wait for one another.

use polystair_field::internal::Scalar;

/// Writes the values of f at the points.
pub(crate) fn evaluate<V: Copy, S: Scalar<Value = V>>(s: &S, f: &[V], points: &[V], values: &mut [V]) {
    values.fill(f.last().copied().unwrap_or(s.zero()));
    for &coefficient in f.iter().rev().skip(1) {
        values.iter_mut().zip(points).for_each(|(value, &point)| *value = s.mul_add(*value, point, coefficient));
    }
}

/// Writes the polynomial with these values at n ≥ 1 points, or gives `None` if a difference of points is no unit. The
/// scratch has 3n entries.
///
/// With M the product of all x − p and w = value/M′(p), it is M·Σ w/(x − p), and that sum is Σ_j (Σ w·p^j)/x^(j+1).
pub(crate) fn interpolate<V: Copy, S: Scalar<Value = V>>(
    s: &S,
    points: &[V],
    values: &[V],
    out: &mut [V],
    scratch: &mut [V],
) -> Option<()> {
    let len = points.len();
    let (vanishing, rest) = scratch.split_at_mut(len);
    let (weights, spare) = rest.split_at_mut(len);
    // Entry i is coefficient i + 1. A product grows towards the front, so that a factor x moves nothing.
    vanishing.fill(s.zero());
    vanishing[len - 1] = s.one();
    for (lowest, &point) in (0..len).rev().zip(points) {
        let negated = s.neg(point);
        for index in lowest.max(1)..len {
            vanishing[index - 1] = s.mul_add(vanishing[index], negated, vanishing[index - 1]);
        }
    }
    weights.fill(s.one());
    for (own, &other) in points.iter().enumerate() {
        let others = weights.iter_mut().zip(points).enumerate().filter(|&(index, _)| index != own);
        others.for_each(|(_, (product, &point))| *product = s.mul(*product, s.sub(point, other)));
    }
    divide_all(s, values, weights, spare)?;
    // The sums stand in reverse order, and each is overwritten after its last use.
    for sum in out.iter_mut().rev() {
        *sum = weights.iter().fold(s.zero(), |sum, &weight| s.add(sum, weight));
        weights.iter_mut().zip(points).for_each(|(weight, &point)| *weight = s.mul(*weight, point));
    }
    (0..len).for_each(|index| out[index] = s.convolve(s.zero(), &vanishing[index..], &out[index..]));
    Some(())
}

/// Replaces each denominator by its quotient, with one inversion (Montgomery).
fn divide_all<V: Copy, S: Scalar<Value = V>>(
    s: &S,
    numerators: &[V],
    denominators: &mut [V],
    scratch: &mut [V],
) -> Option<()> {
    let mut product = s.one();
    for ((scaled, &numerator), &denominator) in scratch.iter_mut().zip(numerators).zip(&*denominators) {
        (*scaled, product) = (s.mul(numerator, product), s.mul(product, denominator));
    }
    let mut inverse = s.inverse(product)?;
    for (denominator, &scaled) in denominators.iter_mut().zip(&*scratch).rev() {
        (*denominator, inverse) = (s.mul(scaled, inverse), s.mul(inverse, *denominator));
    }
    Some(())
}
