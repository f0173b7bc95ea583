//! Sparse exponents.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{index_of_sparse, rest_of_row};

/// The pairs (variable, power) with a non-zero power, by ascending variable.
pub(crate) type Monomial = Vec<(usize, u32)>;

/// A term of a lower set with k variables has 2^k terms below it.
pub(crate) const MOST_VARIABLES: usize = MAX_TERMS.ilog2() as usize;

pub(crate) fn from_dense(exponent: &[u32]) -> Result<Monomial> {
    memory::collect(exponent.iter().copied().enumerate().filter(|entry| entry.1 > 0))
}

pub(crate) fn to_dense(vars: usize, monomial: &[(usize, u32)]) -> Vec<u32> {
    let mut exponent = vec![0; vars];
    monomial.iter().for_each(|&(variable, power)| exponent[variable] = power);
    exponent
}

/// The power of a variable in a monomial.
pub(crate) fn power_of(monomial: &[(usize, u32)], variable: usize) -> u32 {
    monomial.iter().find(|entry| entry.0 == variable).map_or(0, |entry| entry.1)
}

pub(crate) fn degree(monomial: &[(usize, u32)]) -> u32 {
    monomial.iter().map(|entry| entry.1).sum()
}

/// The entries of the product of two monomials.
pub(crate) fn product<'a>(mut a: &'a [(usize, u32)], mut b: &'a [(usize, u32)]) -> impl Iterator<Item = (usize, u32)> {
    std::iter::from_fn(move || match (a.first(), b.first()) {
        (Some(&(variable, left)), Some(&(other, right))) if variable == other => {
            (a, b) = (&a[1..], &b[1..]);
            Some((variable, left.saturating_add(right)))
        }
        (Some(left), right) if right.is_none_or(|right| left.0 < right.0) => a.split_off_first().copied(),
        _ => b.split_off_first().copied(),
    })
}

/// What `find` gives for the monomial with these entries, unless it has too many to lie in any shape.
#[inline]
fn look_up<T>(
    entries: impl Iterator<Item = (usize, u32)>,
    find: impl FnOnce(&[(usize, u32)]) -> Option<T>,
) -> Option<T> {
    let (mut monomial, mut len) = ([(0, 0); MOST_VARIABLES], 0);
    for entry in entries {
        *monomial.get_mut(len)? = entry;
        len += 1;
    }
    find(&monomial[..len])
}

/// The index of the product of two monomials, if it lies in `shape`.
pub(crate) fn index_of_product(shape: &LowerSet, a: &[(usize, u32)], b: &[(usize, u32)]) -> Option<usize> {
    look_up(product(a, b), |product| index_of_sparse(shape, product))
}

/// The indices from that one to the end of its row.
pub(crate) fn row_of_product(shape: &LowerSet, a: &[(usize, u32)], b: &[(usize, u32)]) -> Option<Range<usize>> {
    look_up(product(a, b), |product| rest_of_row(shape, product))
}

/// The number of monomials in `vars` variables up to a total degree, or some number past every limit.
pub(crate) fn count_up_to_degree(vars: usize, degree: u32) -> u64 {
    let mut count = 1;
    for variable in 1..=vars as u64 {
        if count <= MAX_TERMS as u64 {
            count = count * (u64::from(degree) + variable) / variable;
        }
    }
    count
}
