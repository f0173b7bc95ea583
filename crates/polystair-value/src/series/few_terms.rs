//! Products, quotients and powers of series whose shapes are mostly empty.
//!
//! Operands are the known terms of series on one shape. Each function gives `None` where a plan is cheaper.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::{Element, Engine, Storable, Word, WordRing, with_engine};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, multiple_within, row_count, sum_within};

use crate::cutoffs::{
    BYTES_PER_ROW_SEARCH, LEAST_COUNTED_SERIES_TERMS, MOSTLY_EMPTY, PASSES_PER_SERIES_PRODUCT,
    PASSES_PER_SERIES_QUOTIENT, RESULT_TERMS_PER_PAIR, ROW_RECURRENCE, SHORT_RECURRENCE,
};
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

/// The most terms with which an operand in several variables beats a plan that costs so many `passes`.
fn few<K: Ring>(shape: &LowerSet, passes: usize) -> Option<usize> {
    let searches = row_count(shape) as u64 * (BYTES_PER_ROW_SEARCH / size_of::<K::Elem>().max(8)) as u64;
    let terms = passes as u64 * shape.len() as u64 / (shape.len() as u64 + searches);
    (shape.sides().iter().filter(|&&side| side > 1).count() > 1).then_some(terms as usize)
}

fn choose<K: Ring>(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<SeriesProductRecipe> {
    let (shape, small) = (a.shape(), a.shape().len() / MOSTLY_EMPTY);
    if shape.len() < LEAST_COUNTED_SERIES_TERMS {
        return Ok(SeriesProductRecipe::Planned);
    }
    let [left, right] = [a, b].map(|factor| factor.term_count_within(small).unwrap_or(shape.len()));
    Ok(if left as u64 * right as u64 <= small as u64 / RESULT_TERMS_PER_PAIR {
        SeriesProductRecipe::TermByTerm
    } else if Some(left.min(right)) <= few::<K>(shape, PASSES_PER_SERIES_PRODUCT) {
        SeriesProductRecipe::Shifted { by_left: left < right }
    } else if left.max(right) <= small && if_within(sum_within(&a.least_shape()?, &b.least_shape()?, small))?.is_some()
    {
        SeriesProductRecipe::InFull
    } else {
        SeriesProductRecipe::Planned
    })
}

pub(crate) fn product<K: Ring>(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Option<MultiPoly<K>>> {
    match choose(a, b)? {
        SeriesProductRecipe::Planned => return Ok(None),
        SeriesProductRecipe::TermByTerm => a.product_term_by_term(b, a.shape().clone()),
        SeriesProductRecipe::Shifted { by_left: true } => shifted_product(b, a),
        SeriesProductRecipe::Shifted { by_left: false } => shifted_product(a, b),
        SeriesProductRecipe::InFull => a.trim()?.product(&b.trim()?)?.reshape(a.shape()),
    }
    .map(Some)
}

fn encode_terms<E: Element, W: Word>(engine: &Engine<E, W>, terms: Vec<(Monomial, E)>) -> Vec<(Monomial, W)> {
    terms.into_iter().map(|(monomial, value)| (monomial, engine.coordinate(value, 0))).collect()
}

fn shifted_product<K: Ring>(dense: &MultiPoly<K>, few: &MultiPoly<K>) -> Result<MultiPoly<K>> {
    let (shape, terms) = (dense.shape(), few.listed_terms()?);
    let product = with_engine!(K, dense.ring().base().engine(), |engine| {
        let (k, linear, terms) = (engine.ring(), engine.linear(), encode_terms(engine, terms));
        linear.with_words(dense.coefficients(), |words| {
            let mut product = k.zeros(shape.len())?;
            for_each_row(shape, |start, len, row| {
                push_row(k, shape, row, &words[start..][..len], &terms, &mut product)
            });
            linear.decode(&product)
        })
    })?;
    Ok(MultiPoly::from_reduced(dense.ring(), shape.clone(), product))
}

/// Adds the products of a row with some terms to `sum`, which holds the last terms of the shape.
fn push_row<W: Word>(
    k: &WordRing<W>,
    shape: &LowerSet,
    row: &[(usize, u32)],
    words: &[W],
    terms: &[(Monomial, W)],
    sum: &mut [W],
) {
    let skipped = shape.len() - sum.len();
    for (shift, factor) in terms {
        if let Some(place) = row_of_product(shape, row, shift) {
            k.add_scaled(&mut sum[place.start - skipped..][..place.len()], &words[..place.len()], *factor);
        }
    }
}

/// The quotient of a series, given by its first coefficients, by the linear recurrence that the divisor stands for.
pub(crate) fn quotient<K: Ring>(dividend: &[K::Elem], divisor: &MultiPoly<K>) -> Result<Option<MultiPoly<K>>> {
    let (k, shape) = (divisor.ring().base(), divisor.shape());
    let in_one_variable = if size_of::<K::Elem>() > 8 { SHORT_RECURRENCE } else { 0 };
    let most = || 1 + few::<K>(shape, PASSES_PER_SERIES_QUOTIENT).unwrap_or(in_one_variable);
    if shape.len() < LEAST_COUNTED_SERIES_TERMS || divisor.term_count_within(most()).is_none() {
        return Ok(None);
    }
    // The terms within a row cannot use the vector kernels.
    let first_row = &divisor.coefficients()[..shape.sides()[0]];
    if coefficients::count_within(k, first_row, 1 + in_one_variable.max(ROW_RECURRENCE)).is_none() {
        return Ok(None);
    }
    let Ok(inverse) = k.inverse(divisor.coefficients()[0]) else { return Ok(None) };
    // With the divisor as c·(1 − r), the quotient q is dividend/c + r·q.
    let later = divisor.listed_terms()?.into_iter().skip(1);
    let r = Vec::from_iter(later.map(|(shift, value)| (shift, k.neg(k.mul(value, inverse)))));
    let quotient = with_engine!(K, k.engine(), |engine| {
        let mut words = engine.linear().encode_within(dividend, 0, shape.len())?;
        let (given, rest) = words.split_at_mut(dividend.len());
        engine.ring().scale(given, engine.coordinate(inverse, 0));
        rest.fill(Storable::ZERO);
        solve(engine.ring(), shape, &encode_terms(engine, r), &mut words);
        engine.linear().decode(&words)
    })?;
    Ok(Some(MultiPoly::from_reduced(divisor.ring(), shape.clone(), quotient)))
}

/// Replaces a by the q with q = a + r·q. The terms of r are in order, and none is constant.
fn solve<W: Word>(k: &WordRing<W>, shape: &LowerSet, r: &[(Monomial, W)], words: &mut [W]) {
    let (within_rows, across_rows) = r.split_at(r.partition_point(|(shift, _)| matches!(shift[..], [(0, _)])));
    for_each_row(shape, |start, len, row| {
        let (solved, later) = words[start..].split_at_mut(len);
        for index in 0..len {
            // The nearest entry comes last, since it has only just been found.
            for (shift, factor) in within_rows.iter().rev() {
                if let Some(&earlier) = index.checked_sub(shift[0].1 as usize).map(|earlier| &solved[earlier]) {
                    solved[index] =
                        k.add(solved[index], if *factor == W::ONE { earlier } else { k.mul(*factor, earlier) });
                }
            }
        }
        push_row(k, shape, row, solved, across_rows, later);
    });
}

/// The power as a polynomial, if all of that takes no more terms than the shape.
pub(crate) fn power<K: Ring>(base: &MultiPoly<K>, exponent: u64) -> Result<Option<MultiPoly<K>>> {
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
