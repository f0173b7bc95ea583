//! Products, quotients and powers of series whose shapes are mostly empty.
//!
//! Operands are the known terms of series on one shape. Each function gives `None` where a plan is cheaper.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::Scalar;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, multiple_within, sum_within};

use crate::cutoffs::{FEW_SERIES_TERMS, LEAST_COUNTED_SERIES_TERMS, MOSTLY_EMPTY, RESULT_TERMS_PER_PAIR};
use crate::monomial::{Monomial, row_of_product};
use crate::sparse::if_within;
use crate::{MultiPoly, coefficients};

#[derive(Debug, PartialEq, Eq)]
enum SeriesProductRecipe {
    Planned,
    /// Each non-zero term by each.
    TermByTerm,
    /// For each non-zero term of the left or the right factor, a shifted multiple of the other.
    Shifted {
        by_left: bool,
    },
    /// As polynomials, whose whole product is much smaller than the shape.
    InFull,
}

/// The most terms with which an operand on this shape goes term by term.
fn few(shape: &LowerSet) -> usize {
    let vars = shape.sides().iter().filter(|&&side| side > 1).count();
    1 + FEW_SERIES_TERMS[vars.clamp(1, FEW_SERIES_TERMS.len()) - 1]
}

fn choose<K: Ring>(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<SeriesProductRecipe> {
    let (shape, small) = (a.shape(), a.shape().len() / MOSTLY_EMPTY);
    if shape.len() < LEAST_COUNTED_SERIES_TERMS {
        return Ok(SeriesProductRecipe::Planned);
    }
    let [left, right] = [a, b].map(|factor| factor.term_count_within(small).unwrap_or(shape.len()));
    Ok(if left as u64 * right as u64 <= small as u64 / RESULT_TERMS_PER_PAIR {
        SeriesProductRecipe::TermByTerm
    } else if left.min(right) <= few(shape) {
        SeriesProductRecipe::Shifted { by_left: left < right }
    } else if left.max(right) <= small && if_within(sum_within(&a.least_shape()?, &b.least_shape()?, small))?.is_some()
    {
        SeriesProductRecipe::InFull
    } else {
        SeriesProductRecipe::Planned
    })
}

pub(super) fn product<K: Ring>(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Option<MultiPoly<K>>> {
    match choose(a, b)? {
        SeriesProductRecipe::Planned => return Ok(None),
        SeriesProductRecipe::TermByTerm => a.product_term_by_term(b, a.shape().clone()),
        SeriesProductRecipe::Shifted { by_left: true } => shifted_product(b, a),
        SeriesProductRecipe::Shifted { by_left: false } => shifted_product(a, b),
        SeriesProductRecipe::InFull => a.trim()?.product(&b.trim()?)?.reshape(a.shape()),
    }
    .map(Some)
}

fn shifted_product<K: Ring>(dense: &MultiPoly<K>, few: &MultiPoly<K>) -> Result<MultiPoly<K>> {
    let (k, shape, terms) = (dense.ring().base(), dense.shape(), few.listed_terms()?);
    let mut product = coefficients::zeros(k, shape.len())?;
    for_each_row(shape, |start, len, row| {
        for (shift, factor) in &terms {
            if let Some(place) = row_of_product(shape, row, shift) {
                coefficients::add_multiple(k, &mut product[place], *factor, &dense.coefficients()[start..start + len]);
            }
        }
    });
    Ok(MultiPoly::from_reduced(dense.ring(), shape.clone(), product))
}

/// The quotient of a series, given by its first coefficients, by the linear recurrence that the divisor stands for.
pub(super) fn quotient<K: Ring>(dividend: &[K::Elem], divisor: &MultiPoly<K>) -> Result<Option<MultiPoly<K>>> {
    let (k, shape) = (divisor.ring().base(), divisor.shape());
    if shape.len() < LEAST_COUNTED_SERIES_TERMS || divisor.term_count_within(few(shape)).is_none() {
        return Ok(None);
    }
    let Ok(inverse) = k.inverse(divisor.coefficients()[0]) else { return Ok(None) };
    // With the divisor as c·(1 − r), the quotient q is dividend/c + r·q.
    let later = divisor.listed_terms()?.into_iter().skip(1);
    let (within_rows, across_rows): (Vec<(Monomial, _)>, Vec<_>) = later
        .map(|(shift, value)| (shift, k.neg(k.mul(value, inverse))))
        .partition(|(shift, _)| matches!(shift[..], [(0, _)]));
    let within_rows = Vec::from_iter(within_rows.iter().map(|(shift, factor)| (shift[0].1 as usize, *factor)));
    let mut quotient = coefficients::padded(k, dividend, shape.len())?;
    if inverse != k.one() {
        coefficients::scale(k, &mut quotient, inverse);
    }
    for_each_row(shape, |start, len, row| {
        let (solved, rest) = quotient[start..].split_at_mut(len);
        solve_row(&k.elements(), solved, &within_rows);
        for (shift, factor) in &across_rows {
            if let Some(place) = row_of_product(shape, row, shift) {
                coefficients::add_multiple(k, &mut rest[place.start - start - len..][..place.len()], *factor, solved);
            }
        }
    });
    Ok(Some(MultiPoly::from_reduced(divisor.ring(), shape.clone(), quotient)))
}

/// Adds to each entry in turn the multiples (distance, factor) of those before it.
fn solve_row<S: Scalar<Value: PartialEq>>(k: &S, row: &mut [S::Value], recurrence: &[(usize, S::Value)]) {
    let one = k.integer(1);
    for index in 0..row.len() {
        // The nearest entry comes last, since it has only just been found.
        row[index] =
            recurrence.iter().rev().filter(|term| term.0 <= index).fold(row[index], |sum, &(distance, factor)| {
                k.add(sum, if factor == one { row[index - distance] } else { k.mul(factor, row[index - distance]) })
            });
    }
}

/// The power as a polynomial, if all of that takes no more terms than the shape.
pub(super) fn power<K: Ring>(base: &MultiPoly<K>, exponent: u64) -> Result<Option<MultiPoly<K>>> {
    let len = base.shape().len();
    if len < LEAST_COUNTED_SERIES_TERMS || base.term_count_within(len / MOSTLY_EMPTY).is_none() {
        return Ok(None);
    }
    let trimmed = base.trimmed()?;
    let fits = if_within(multiple_within(trimmed.shape(), exponent, len))?.is_some();
    fits.then(|| trimmed.pow(exponent)?.reshape(base.shape())).transpose()
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;

    use super::SeriesProductRecipe::{InFull, Planned, Shifted, TermByTerm};
    use super::*;
    use crate::PolyRing;

    #[test]
    fn the_recipe_follows_the_non_zero_terms() {
        let (ring, shape) =
            (PolyRing::new(&Zmod::new(101).unwrap(), &["x", "y"]).unwrap(), LowerSet::total_degree(2, 60));
        let dense = MultiPoly::random(&ring, &shape.unwrap(), 1).unwrap();
        let [line, low, high] = ["1 - x - y", "(1 + x + y)^9", "x^40*(1 + x + y)^9"]
            .map(|text| MultiPoly::parse(&ring, text).and_then(|f| f.reshape(dense.shape())).unwrap());
        let pairs = [(&line, &low), (&line, &dense), (&low, &low), (&low, &dense), (&high, &high)];
        let expected = [TermByTerm, Shifted { by_left: true }, InFull, Planned, Planned];
        assert_eq!(pairs.map(|(a, b)| choose(a, b).unwrap()), expected);
    }
}
