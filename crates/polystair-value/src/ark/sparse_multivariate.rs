//! Work on a sparse polynomial in many variables: on its terms, or on its lower set where that is small.

use super::ark_ff::Field;
use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal_within, sum_within};
use rustc_hash::FxHashMap;

use super::convert::{Multivariate, from_terms, non_zero_terms, sorted_multivariate, to_multivariate};
use super::ring;
use crate::cutoffs::{DIRECT_TERMS_PER_PRODUCT, LEAST_DENSE_PAIRS, PAIRS_PER_DENSE_TERM};
use crate::monomial::{self, Monomial};
use crate::sparse::if_within;
use crate::{PolyRing, sparse};

/// The lower set of some terms, if it has at most `limit` terms.
fn shape_within<F>(vars: usize, terms: &[(Monomial, F)], limit: usize) -> Result<Option<LowerSet>> {
    let corners = memory::try_collect(terms.iter().map(|term| memory::copy(&term.0)))?;
    if_within(from_sparse_maximal_within(vars, corners, limit))
}

fn is_dense_product<F>(vars: usize, a: &[(Monomial, F)], b: &[(Monomial, F)]) -> Result<bool> {
    let pairs = a.len().saturating_mul(b.len());
    let limit = pairs / PAIRS_PER_DENSE_TERM[1];
    Ok(pairs >= LEAST_DENSE_PAIRS
        && match shape_within(vars, a, limit)?.zip(shape_within(vars, b, limit)?) {
            Some((left, right)) => if_within(sum_within(&left, &right, limit))?.is_some(),
            None => false,
        })
}

pub(super) fn product<F: Field>(a: &Multivariate<F>, b: &Multivariate<F>) -> Result<Multivariate<F>> {
    let (k, vars, a, b) = (ring()?, a.num_vars.max(b.num_vars), non_zero_terms(a)?, non_zero_terms(b)?);
    if is_dense_product(vars, &a, &b)? {
        let ring = PolyRing::numbered(&k, "x", vars)?;
        return to_multivariate(&from_terms(&ring, a)?.checked_mul(&from_terms(&ring, b)?)?);
    }
    let (mut sums, mut exponent) = (FxHashMap::<Monomial, F>::default(), Monomial::new());
    for (left, factor) in &a {
        for (right, value) in &b {
            exponent.clear();
            memory::extend(&mut exponent, monomial::product(left, right))?;
            match sums.get_mut(&exponent) {
                Some(sum) => *sum += *factor * value,
                None => memory::insert(&mut sums, memory::copy(&exponent)?, *factor * value)?,
            }
        }
    }
    sorted_multivariate(vars, sums.into_iter().filter(|term| !term.1.is_zero()))
}

pub(super) fn values<F: Field>(f: &Multivariate<F>, points: &[impl AsRef<[F]>]) -> Result<Vec<F>> {
    let (k, vars, terms) = (ring()?, f.num_vars, non_zero_terms(f)?);
    let limit = sparse::products_for_value(&terms).saturating_mul(points.len().min(DIRECT_TERMS_PER_PRODUCT));
    match shape_within(vars, &terms, limit)? {
        Some(_) => from_terms(&PolyRing::numbered(&k, "x", vars)?, terms)?.evaluate_many(points),
        None => sparse::values_of_terms(&k, vars, &terms, points),
    }
}
