//! Points in geometric progression, by the formulas of [`points::geometric`](crate::points), where t_i is the ratio to
//! the power i(i − 1)/2.

use polystair_field::internal::Scalar;

/// Writes the values of f ≠ 0 at `first`, `first`·`ratio`, …, or gives `None` if the ratio is no unit. The scratch has
/// four times as many entries as f and the values together.
///
/// It takes ratio^(ij) as t_i·t_(j+1)/t_(i−j). Since t_(1−i) = t_i, half of the denominators mirror the others.
pub(crate) fn evaluate<V: Copy + Eq, S: Scalar<Value = V>>(
    s: &S,
    f: &[V],
    [first, ratio]: [V; 2],
    values: &mut [V],
    scratch: &mut [V],
) -> Option<()> {
    let (inverse, len) = (s.inverse(ratio)?, f.len().max(values.len()) + 1);
    let (chirps, rest) = scratch.split_at_mut(2 * len);
    let (chirps, _) = chirps.as_chunks_mut::<2>();
    let (mut terms, mut powers) = ([s.one(); 2], [s.one(); 2]);
    for chirp in &mut *chirps {
        *chirp = terms;
        terms = [s.mul(terms[0], powers[0]), s.mul(terms[1], powers[1])];
        powers = [s.mul(powers[0], ratio), s.mul(powers[1], inverse)];
    }
    let (scaled, denominators) = rest.split_at_mut(f.len());
    scaled.iter_mut().zip(f).zip(&*chirps).for_each(|((to, &coefficient), chirp)| *to = s.mul(coefficient, chirp[0]));
    scale_by_powers(s, scaled, first);
    // Entry i stands for 1/t_(deg f − i).
    let mirrored = chirps[..f.len()].iter().rev().chain(&chirps[2..]);
    denominators.iter_mut().zip(mirrored).for_each(|(to, chirp)| *to = chirp[1]);
    s.mul_into(scaled, &denominators[..f.len() - 1 + values.len()], f.len() - 1, values);
    values.iter_mut().zip(&chirps[1..]).for_each(|(value, chirp)| *value = s.mul(*value, chirp[0]));
    Some(())
}

/// Writes the polynomial with these n ≥ 1 values on the progression, or gives `None` if it would have to invert
/// a non-unit: `first`, the ratio or a difference of points. The scratch has 4n entries.
pub(crate) fn interpolate<V: Copy + Eq, S: Scalar<Value = V>>(
    s: &S,
    [first, ratio]: [V; 2],
    values: &[V],
    out: &mut [V],
    scratch: &mut [V],
) -> Option<()> {
    let (len, mut rows) = (values.len(), scratch.chunks_exact_mut(values.len()));
    let [powers, u, t, spare] = std::array::from_fn(|_| rows.next().expect("four rows"));
    // Here t has the sign (−1)^i.
    (powers[0], u[0], t[0]) = (s.one(), s.one(), s.one());
    for index in 1..len {
        powers[index] = s.mul(powers[index - 1], ratio);
        u[index] = s.mul(u[index - 1], s.sub(powers[index], s.one()));
        t[index] = s.mul(t[index - 1], s.neg(powers[index - 1]));
    }
    let both = s.mul(u[len - 1], t[len - 1]);
    let inverse = s.inverse(s.mul(both, first))?;
    let (inverse_first, inverse) = (s.mul(inverse, both), s.mul(inverse, first));
    let (mut over_u, mut over_t) = (s.mul(inverse, t[len - 1]), s.mul(inverse, u[len - 1]));
    for index in (0..len).rev() {
        let step = s.sub(powers[index], s.one());
        let middle = s.mul(u[index], over_t);
        u[index] = if index % 2 == 0 { middle } else { s.neg(middle) };
        (t[index], out[index], powers[index]) = (s.mul(t[index], over_u), s.mul(values[index], over_u), over_u);
        (over_u, over_t) = (s.mul(over_u, step), s.mul(over_t, s.neg(powers[index.saturating_sub(1)])));
    }
    let (over_u, u_over_t, e) = (powers, u, t);
    s.mul_into(out, e, 0, spare);
    out.iter_mut().rev().zip(spare.iter().zip(&*u_over_t)).for_each(|(to, (&sum, &factor))| *to = s.mul(sum, factor));
    s.mul_into(out, e, 0, spare);
    out.iter_mut().zip(spare.iter().rev().zip(&*over_u)).for_each(|(to, (&sum, &factor))| *to = s.mul(sum, factor));
    scale_by_powers(s, out, inverse_first);
    Some(())
}

/// Turns f(x) into f(`factor`·x).
fn scale_by_powers<V: Copy + Eq, S: Scalar<Value = V>>(s: &S, f: &mut [V], factor: V) {
    if factor != s.one() {
        let mut power = s.one();
        f.iter_mut().for_each(|value| (*value, power) = (s.mul(*value, power), s.mul(power, factor)));
    }
}
