//! Schoolbook arithmetic in one variable.

use crate::Reference;

/// The polynomial reduced, and without zeros on top.
pub fn trimmed<K: Reference>(k: &K, f: &[K::Elem]) -> Vec<K::Elem> {
    let mut f: Vec<K::Elem> = f.iter().map(|&coefficient| k.plus(coefficient, k.zero())).collect();
    while f.last() == Some(&k.zero()) {
        f.pop();
    }
    f
}

/// a·b, trimmed.
pub fn mul<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Vec<K::Elem> {
    let mut product = vec![k.zero(); a.len() + b.len()];
    for (shift, &a) in a.iter().enumerate() {
        product[shift..].iter_mut().zip(b).for_each(|(sum, &b)| *sum = k.plus(*sum, k.times(a, b)));
    }
    trimmed(k, &product)
}

/// f(x), by Horner's rule.
pub fn value<K: Reference>(k: &K, f: &[K::Elem], x: K::Elem) -> K::Elem {
    f.iter().rev().fold(k.zero(), |sum, &coefficient| k.plus(k.times(sum, x), coefficient))
}

/// The value at x of the polynomial with these Newton coefficients.
pub fn newton_value<K: Reference>(k: &K, f: &[K::Elem], nodes: &[K::Elem], x: K::Elem) -> K::Elem {
    f.iter()
        .zip(nodes)
        .rev()
        .fold(k.zero(), |sum, (&coefficient, &node)| k.plus(k.times(sum, k.minus(x, node)), coefficient))
}

/// a + b, trimmed.
pub fn add<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Vec<K::Elem> {
    let len = a.len().max(b.len());
    let sum = truncated(k, a, len).into_iter().zip(truncated(k, b, len)).map(|(a, b)| k.plus(a, b));
    trimmed(k, &sum.collect::<Vec<_>>())
}

/// The first `len` coefficients, reduced.
pub fn truncated<K: Reference>(k: &K, f: &[K::Elem], len: usize) -> Vec<K::Elem> {
    let mut f = trimmed(k, f);
    f.resize(len, k.zero());
    f
}

/// The quotient and the remainder, trimmed, or `None` unless a unit leads b.
pub fn div_rem<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<[Vec<K::Elem>; 2]> {
    let (mut remainder, b) = (trimmed(k, a), trimmed(k, b));
    let inverse = k.reciprocal(*b.last()?)?;
    let mut quotient = vec![k.zero(); (remainder.len() + 1).saturating_sub(b.len())];
    for (shift, term) in quotient.iter_mut().enumerate().rev() {
        *term = k.times(remainder[shift + b.len() - 1], inverse);
        remainder[shift..].iter_mut().zip(&b).for_each(|(rest, &b)| *rest = k.minus(*rest, k.times(*term, b)));
    }
    Some([quotient, trimmed(k, &remainder)])
}

/// f′, trimmed.
pub fn derivative<K: Reference>(k: &K, f: &[K::Elem]) -> Vec<K::Elem> {
    let terms = (0..).zip(f).skip(1).map(|(exponent, &coefficient)| k.times(k.natural(exponent), coefficient));
    trimmed(k, &terms.collect::<Vec<_>>())
}

/// The product of all x − root.
pub fn from_roots<K: Reference>(k: &K, roots: &[K::Elem]) -> Vec<K::Elem> {
    roots.iter().fold(vec![k.one()], |product, &root| mul(k, &product, &[k.negated(root), k.one()]))
}

/// f times a constant, trimmed.
pub fn scaled<K: Reference>(k: &K, f: &[K::Elem], factor: K::Elem) -> Vec<K::Elem> {
    mul(k, f, &[factor])
}

/// The monic g and the cofactors u and v of Euclid's algorithm, or `None` if a divisor is not led by a unit.
pub fn xgcd<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<[Vec<K::Elem>; 3]> {
    if trimmed(k, a).len() < trimmed(k, b).len() {
        return xgcd(k, b, a).map(|[g, v, u]| [g, u, v]);
    }
    let mut rows = [[trimmed(k, a), vec![k.one()], vec![]], [trimmed(k, b), vec![], vec![k.one()]]];
    while !rows[1][0].is_empty() {
        let [quotient, _] = div_rem(k, &rows[0][0], &rows[1][0])?;
        let negated = scaled(k, &quotient, k.negated(k.one()));
        rows[0] = [0, 1, 2].map(|column| add(k, &rows[0][column], &mul(k, &negated, &rows[1][column])));
        rows.swap(0, 1);
    }
    let factor = rows[0][0].last().map_or(Some(k.zero()), |&leading| k.reciprocal(leading))?;
    Some(rows[0].each_ref().map(|entry| scaled(k, entry, factor)))
}

/// The first `len` coefficients of a·b.
pub fn mul_truncated<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem], len: usize) -> Vec<K::Elem> {
    truncated(k, &mul(k, &truncated(k, a, len), &truncated(k, b, len)), len)
}

/// A power, with `times` as the product and `one` as the empty one.
pub fn power<T>(base: &T, exponent: u128, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..u128::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

/// The values of f at the points.
pub fn values<K: Reference>(k: &K, f: &[K::Elem], points: &[K::Elem]) -> Vec<K::Elem> {
    points.iter().map(|&point| value(k, f, point)).collect()
}

/// `len` terms of the progression `first`, `first`·`ratio`, …
pub fn progression<K: Reference>(k: &K, first: K::Elem, ratio: K::Elem, len: usize) -> Vec<K::Elem> {
    std::iter::successors(Some(k.times(first, k.one())), |&term| Some(k.times(term, ratio))).take(len).collect()
}

/// P(Q) rem R by Horner's rule, trimmed; `None` unless the leading coefficient of R is a unit.
pub fn compose_mod<K: Reference>(k: &K, p: &[K::Elem], q: &[K::Elem], r: &[K::Elem]) -> Option<Vec<K::Elem>> {
    let remainder = |f: &[K::Elem]| div_rem(k, f, r).map(|[_, remainder]| remainder);
    p.iter().try_rfold(remainder(&[])?, |sum, &coefficient| remainder(&add(k, &mul(k, &sum, q), &[coefficient])))
}
