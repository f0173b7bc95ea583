//! Polynomials that are given by their non-zero terms: their values, and whether they are worth expanding.

use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::Scalar;
use polystair_lattice::LowerSet;

use crate::cutoffs::{DIRECT_TERMS_PER_PRODUCT, SHORT_GAP, TREE_PRODUCTS_PER_POINT};
use crate::monomial::Monomial;

/// About the number of products that [`times_power`] takes.
pub(crate) fn products_for_power(exponent: usize) -> usize {
    if exponent <= SHORT_GAP { exponent } else { 2 * exponent.ilog2() as usize + 1 }
}

/// `value·base^exponent`.
#[inline]
fn times_power<S: Scalar>(k: &S, value: S::Value, base: S::Value, exponent: usize) -> S::Value {
    match exponent {
        1 => k.mul(value, base),
        ..=SHORT_GAP => (0..exponent).fold(value, |value, _| k.mul(value, base)),
        _ => k.mul(value, k.pow(base, &[exponent as u64])),
    }
}

/// The value of terms (exponent, coefficient) in descending order, by Horner's rule with a power for each gap.
pub(crate) fn horner<K: Ring>(k: &K, mut terms: impl Iterator<Item = (usize, K::Elem)>, point: K::Elem) -> K::Elem {
    let (k, point) = (k.elements(), k.elements().reduce(point));
    let Some(leading) = terms.next() else { return k.zero() };
    let (lowest, value) = terms.fold(leading, |(above, value), (exponent, coefficient)| {
        (exponent, k.add(times_power(&k, value, point, above - exponent), coefficient))
    });
    times_power(&k, value, point, lowest)
}

/// The values of ascending terms by [`horner`], unless evaluation of the dense polynomial would be cheaper.
pub(crate) fn values_if_cheaper<K: Ring>(
    k: &K,
    terms: &[(usize, K::Elem)],
    points: &[K::Elem],
) -> Result<Option<Vec<K::Elem>>> {
    let (degree, products) = terms
        .iter()
        .fold((0, 0), |(below, products), &(exponent, _)| (exponent, products + products_for_power(exponent - below)));
    if degree < MAX_TERMS && products > most_products_for_value(degree, points.len()) {
        return Ok(None);
    }
    memory::collect(points.iter().map(|&point| horner(k, terms.iter().rev().copied(), point))).map(Some)
}

/// The products for each point that cost as much as the values of a dense polynomial in one variable.
pub(crate) fn most_products_for_value(degree: usize, points: usize) -> usize {
    (degree / DIRECT_TERMS_PER_PRODUCT).min((degree / points.max(1)).saturating_add(TREE_PRODUCTS_PER_POINT))
}

/// The number of products that [`values_of_terms`] takes for each point.
pub(crate) fn products_for_value<E>(terms: &[(Monomial, E)]) -> usize {
    terms.len() + terms.iter().flat_map(|term| &term.0).map(|entry| products_for_power(entry.1 as usize)).sum::<usize>()
}

/// The values of terms in `vars` variables.
pub(crate) fn values_of_terms<K: Ring>(
    k: &K,
    vars: usize,
    terms: &[(Monomial, K::Elem)],
    points: &[impl AsRef<[K::Elem]>],
) -> Result<Vec<K::Elem>> {
    let k = k.elements();
    let mut lengths = points.iter().map(|point| point.as_ref().len()).enumerate();
    if let Some((index, found)) = lengths.find(|&(_, found)| found != vars) {
        return Err(Error::PointLength { index, vars, found });
    }
    memory::collect(points.iter().map(|point| {
        let times = |value, &(variable, power): &(usize, u32)| {
            times_power(&k, value, k.reduce(point.as_ref()[variable]), power as usize)
        };
        terms
            .iter()
            .fold(k.zero(), |sum, (monomial, coefficient)| k.add(sum, monomial.iter().fold(*coefficient, times)))
    }))
}

/// `None` for a shape that is refused as too large.
pub(crate) fn if_within(shape: Result<LowerSet>) -> Result<Option<LowerSet>> {
    match shape {
        Err(Error::TooLarge { .. } | Error::ExponentOverflow { .. }) => Ok(None),
        shape => shape.map(Some),
    }
}
