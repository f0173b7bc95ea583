//! Work on the terms of a sparse polynomial in one variable. Each function gives `None` where a dense one is cheaper.

use std::collections::BinaryHeap;

use super::ark_ff::Field;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use rustc_hash::FxHashMap;

use super::ring;
use crate::cutoffs::{DIVIDEND_TERMS_PER_PAIR, MOST_DIVISION_PAIRS, PAIRS_PER_DENSE_TERM};
use crate::sparse;

type Terms<F> = Vec<(usize, F)>;

/// The same polynomial with ascending exponents and no zeros.
fn tidy<F: Field>(terms: impl IntoIterator<Item = (usize, F)>) -> Result<Terms<F>> {
    let mut terms = memory::collect(terms)?;
    terms.sort_unstable_by_key(|term| term.0);
    terms.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 += later.1).is_some());
    terms.retain(|term| !term.1.is_zero());
    Ok(terms)
}

fn degree<F>(terms: &[(usize, F)]) -> usize {
    terms.last().map_or(0, |term| term.0)
}

pub(super) fn product<F: Field>(a: &[(usize, F)], b: &[(usize, F)]) -> Result<Option<Terms<F>>> {
    ring::<F>()?;
    let (a, b) = (tidy(a.iter().copied())?, tidy(b.iter().copied())?);
    let overflow = Error::ExponentOverflow { variable: 0, exponent: u64::MAX, limit: usize::MAX as u64 };
    let degree = degree(&a).checked_add(degree(&b)).ok_or(overflow)?;
    if degree < MAX_TERMS && a.len().saturating_mul(b.len()) > PAIRS_PER_DENSE_TERM[0] * (degree + 1) {
        return Ok(None);
    }
    let mut sums = FxHashMap::<usize, F>::default();
    for &(left, factor) in &a {
        memory::reserve_entries(&mut sums, b.len())?;
        b.iter().for_each(|&(right, value)| *sums.entry(left + right).or_default() += factor * value);
    }
    tidy(sums).map(Some)
}

/// Long division, for as long as the quotient has few terms.
pub(super) fn div_rem<F: Field>(dividend: &[(usize, F)], divisor: &[(usize, F)]) -> Result<Option<[Terms<F>; 2]>> {
    ring::<F>()?;
    let (dividend, mut divisor) = (tidy(dividend.iter().copied())?, tidy(divisor.iter().copied())?);
    let (lead, leading) = divisor.pop().ok_or(Error::DivisionByZero)?;
    let inverse = leading.inverse().expect("it is not zero");
    let most_pairs = (degree(&dividend) / DIVIDEND_TERMS_PER_PAIR).min(MOST_DIVISION_PAIRS);
    // The exponents of the rest, and its coefficient at each.
    let mut exponents = BinaryHeap::from(memory::collect(dividend.iter().map(|term| term.0))?);
    let (mut rest, mut quotient) = (FxHashMap::default(), Vec::new());
    dividend.into_iter().try_for_each(|(exponent, value)| memory::insert(&mut rest, exponent, value))?;
    while let Some(shift) = exponents.pop().and_then(|top| top.checked_sub(lead)) {
        let factor = rest.remove(&(shift + lead)).expect("each exponent has a coefficient") * inverse;
        if factor.is_zero() {
            continue;
        }
        memory::push(&mut quotient, (shift, factor))?;
        if quotient.len().saturating_mul(divisor.len()) > most_pairs {
            return Ok(None);
        }
        memory::reserve_entries(&mut rest, divisor.len())?;
        exponents.try_reserve(divisor.len()).map_err(|_| memory::out_of_memory::<usize>(rest.capacity()))?;
        for &(exponent, value) in &divisor {
            *rest.entry(shift + exponent).or_insert_with(|| {
                exponents.push(shift + exponent);
                F::ZERO
            }) -= factor * value;
        }
    }
    quotient.reverse();
    Ok(Some([quotient, tidy(rest)?]))
}

pub(super) fn values<F: Field>(terms: &[(usize, F)], points: &[F]) -> Result<Option<Vec<F>>> {
    sparse::values_if_cheaper(&ring()?, &tidy(terms.iter().copied())?, points)
}
