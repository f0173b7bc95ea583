//! Short calls, on the user's elements as they are. Each gives `None` for a call that is too long, is not reduced, or is
//! an error. The general way then takes it.
//!
//! Scratch of the size of the result is the end of its own vector, which spares an allocation.

use polystair_core::internal::memory::{filled, reserve};
use polystair_field::Ring;
use polystair_field::internal::{Scalar, with_engine};

use crate::cutoffs::{self, ShortLimit, is_short_division, is_short_product};
use crate::short::{composition, division, gcd, geometric, points, recurrence};
use crate::words::{head, tail};

type Elements<K> = Vec<<K as Ring>::Elem>;

#[inline]
fn short_len<K: Ring>(k: &K) -> usize {
    with_engine!(K, k.engine(), |engine| engine.ring().short_len())
}

#[inline]
fn is_within<K: Ring>(k: &K, limit: ShortLimit, len: usize) -> bool {
    (1..=limit.for_short_len(short_len(k))).contains(&len)
}

/// The arithmetic for a call, if it is short and all its operands are reduced.
#[inline]
fn arithmetic<K: Ring>(k: &K, is_short: bool, operands: [&[K::Elem]; 2]) -> Option<impl Scalar<Value = K::Elem>> {
    let s = k.elements();
    let is_reduced = |operand: &[K::Elem]| operand.iter().all(|&element| s.is_reduced(element));
    (is_short && is_reduced(operands[0]) && is_reduced(operands[1])).then_some(s)
}

/// `len` elements, which `write(out, scratch)` gives.
#[inline]
fn written<K: Ring>(
    k: &K,
    [len, scratch]: [usize; 2],
    write: impl FnOnce(&mut [K::Elem], &mut [K::Elem]) -> Option<()>,
) -> Option<Elements<K>> {
    // Zeros would be asked of `calloc`, which has no quick path for small blocks.
    let mut elements = filled(len + scratch, k.one()).ok()?;
    let (out, scratch) = elements.split_at_mut(len);
    write(out, scratch)?;
    elements.truncate(len);
    Some(elements)
}

/// The coefficients of a·b in a range.
#[inline]
pub(super) fn mul<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem], range: std::ops::Range<usize>) -> Option<Elements<K>> {
    let is_within_product = !a.is_empty() && !b.is_empty() && range.start < range.end && range.end < a.len() + b.len();
    let s =
        arithmetic(k, is_within_product && is_short_product(short_len(k), [a.len(), b.len()], range.len()), [a, b])?;
    written(k, [range.len(), 0], |out, _| {
        s.mul_into(a, b, range.start, out);
        Some(())
    })
}

/// The quotient and the remainder, which may have zeros on top, for operands that have none.
pub(super) fn div_rem<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<(Elements<K>, Elements<K>)> {
    if let Some(parts) = super::bits::div_rem(k, a, b) {
        return Some(parts.into());
    }
    let (&leading, lower) = b.split_last()?;
    let s = arithmetic(k, is_short_division(short_len(k), a.len().checked_sub(lower.len())?, lower.len()), [a, b])?;
    let (mut values, mut remainder) = (reserve(a.len()).ok()?, lower.to_vec());
    values.extend_from_slice(a);
    division::divide(&s, &mut values, &mut remainder, unit_inverse(&s, leading)?);
    remainder.copy_from_slice(&values[..lower.len()]);
    values.drain(..lower.len());
    Some((values, remainder))
}

#[inline]
fn unit_inverse<V: Copy + Eq>(s: &impl Scalar<Value = V>, unit: V) -> Option<V> {
    if unit == s.one() { Some(unit) } else { s.inverse(unit) }
}

/// For operands without zeros on top.
pub(super) fn gcd<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<Elements<K>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let is_field = with_engine!(K, k.engine(), |engine| engine.ring().is_field());
    let s = arithmetic(k, is_field && is_within(k, cutoffs::SHORT_GCD, a.len()), [a, b])?;
    let mut both = [a, b].concat();
    let (a, b) = both.split_at_mut(a.len());
    Some(gcd::gcd(&s, a, b).to_vec())
}

/// a/f modulo x^`len`, for operands that are no longer.
pub(super) fn div_series<K: Ring>(k: &K, a: &[K::Elem], f: &[K::Elem], len: usize) -> Option<Elements<K>> {
    let (&constant, rest) = f.split_first()?;
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_QUOTIENT, len), [a, f])?;
    let inverse = unit_inverse(&s, constant)?;
    written(k, [len, rest.len()], |out, factors| {
        factors.iter_mut().zip(rest).for_each(|(to, &from)| *to = s.mul(s.neg(from), inverse));
        out.iter_mut()
            .enumerate()
            .for_each(|(index, to)| *to = a.get(index).map_or(s.zero(), |&from| s.mul(from, inverse)));
        recurrence::solve(&s, out, factors, None);
        Some(())
    })
}

/// exp f modulo x^`len`, for an f that is no longer. It solves g′ = f′·g.
pub(super) fn exp_series<K: Ring>(k: &K, f: &[K::Elem], len: usize) -> Option<Elements<K>> {
    let rest = f.strip_prefix(&[k.zero()])?;
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_EXPONENTIAL, len), [f, &[]])?;
    let divisors = with_engine!(K, k.engine(), |engine| engine.integer_inverses()).ok()?.get(..len - 1)?;
    written(k, [len, rest.len()], |out, slope| {
        let mut integer = s.zero();
        for (to, &from) in slope.iter_mut().zip(rest) {
            integer = s.add(integer, s.one());
            *to = s.mul(from, integer);
        }
        // The terms with g_0 = 1 start the sums.
        out[0] = s.one();
        out[1..].iter_mut().enumerate().for_each(|(index, to)| *to = slope.get(index).copied().unwrap_or(s.zero()));
        recurrence::solve(&s, &mut out[1..], slope, Some(divisors));
        Some(())
    })
}

pub(super) fn evaluate<K: Ring>(k: &K, f: &[K::Elem], points: &[K::Elem]) -> Option<Elements<K>> {
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_EVALUATION, (f.len() + points.len()) / 2), [f, points])?;
    written(k, [points.len(), 0], |out, _| {
        points::evaluate(&s, f, points, out);
        Some(())
    })
}

/// For as many values as points.
pub(super) fn interpolate<K: Ring>(k: &K, points: &[K::Elem], values: &[K::Elem]) -> Option<Elements<K>> {
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_INTERPOLATION, points.len()), [points, values])?;
    written(k, [points.len(), 3 * points.len()], |out, scratch| points::interpolate(&s, points, values, out, scratch))
}

pub(super) fn evaluate_geometric<K: Ring>(
    k: &K,
    f: &[K::Elem],
    progression: [K::Elem; 2],
    count: usize,
) -> Option<Elements<K>> {
    let is_short = is_within(k, cutoffs::SHORT_GEOMETRIC_EVALUATION, f.len().max(count));
    let (s, [first, ratio]) = (arithmetic(k, is_short, [f, &progression])?, progression);
    if f.len().min(count) > cutoffs::HORNER_POINTS {
        let scratch = 4 * (f.len() + count);
        return written(k, [count, scratch], |out, scratch| geometric::evaluate(&s, f, progression, out, scratch));
    }
    written(k, [count, count], |out, points| {
        let mut point = first;
        points.iter_mut().for_each(|to| (*to, point) = (point, s.mul(point, ratio)));
        points::evaluate(&s, f, points, out);
        Some(())
    })
}

pub(super) fn interpolate_geometric<K: Ring>(
    k: &K,
    progression: [K::Elem; 2],
    values: &[K::Elem],
) -> Option<Elements<K>> {
    let len = values.len();
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_GEOMETRIC_INTERPOLATION, len), [values, &progression])?;
    written(k, [len, 4 * len], |out, scratch| geometric::interpolate(&s, progression, values, out, scratch))
}

/// f(g) modulo x^`len`, for a g that is no longer.
pub(super) fn compose_series<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem], len: usize) -> Option<Elements<K>> {
    if g.first().is_some_and(|&constant| constant != k.zero()) {
        return None;
    }
    let (f, g) = (head(f, len), tail(g, 1));
    let s = arithmetic(k, is_within(k, cutoffs::SHORT_SERIES_COMPOSITION, len), [f, g])?;
    written(k, [len, len - 1], |out, padded| {
        padded.iter_mut().enumerate().for_each(|(index, to)| *to = g.get(index).copied().unwrap_or(s.zero()));
        composition::compose_series(&s, f, padded, out);
        Some(())
    })
}

/// P(Q) rem R, which may have zeros on top, for a Q that is shorter than R.
pub(super) fn compose_mod<K: Ring>(k: &K, p: &[K::Elem], q: &[K::Elem], r: &[K::Elem]) -> Option<Elements<K>> {
    let (&leading, lower) = r.split_last().filter(|(_, lower)| q.len() <= lower.len() && !lower.is_empty())?;
    // The cost is linear in a longer P, whichever way it is composed.
    let is_short = is_within(k, cutoffs::SHORT_COMPOSITION, lower.len().max(p.len().isqrt()));
    let (s, degree) = (arithmetic(k, is_short, [p, q]).and(arithmetic(k, is_short, [r, &[]]))?, lower.len());
    let (factor, mut scratch) =
        (s.neg(unit_inverse(&s, leading)?), filled(degree + composition::scratch_len(p.len(), degree), s.one()).ok()?);
    let (wrapped, scratch) = scratch.split_at_mut(degree);
    wrapped.iter_mut().zip(lower).for_each(|(to, &from)| *to = s.mul(from, factor));
    written(k, [degree, 0], |out, _| {
        out.iter_mut().enumerate().for_each(|(index, to)| *to = q.get(index).copied().unwrap_or(s.zero()));
        composition::compose_mod(&s, p, wrapped, out, scratch);
        Some(())
    })
}
