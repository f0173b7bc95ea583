//! Sparse exponents.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::index_of_sparse;

/// The pairs (variable, power) with a non-zero power, by ascending variable.
pub(crate) type Monomial = Vec<(usize, u32)>;

/// A term of a lower set with k variables has 2^k terms below it.
const MOST_VARIABLES: usize = MAX_TERMS.ilog2() as usize;

pub(crate) fn from_dense(exponent: &[u32]) -> Result<Monomial> {
    memory::collect(exponent.iter().copied().enumerate().filter(|entry| entry.1 > 0))
}

pub(crate) fn degree(monomial: &[(usize, u32)]) -> u32 {
    monomial.iter().map(|entry| entry.1).sum()
}

/// The index of the product of two monomials, if it lies in `shape`.
pub(crate) fn index_of_product(shape: &LowerSet, a: &[(usize, u32)], b: &[(usize, u32)]) -> Option<usize> {
    let (mut product, mut len, mut factors) = ([(0, 0_u32); MOST_VARIABLES], 0, [a, b]);
    while let Some(variable) = factors.iter().filter_map(|factor| factor.first()).map(|entry| entry.0).min() {
        let entry = product.get_mut(len)?;
        entry.0 = variable;
        for factor in &mut factors {
            if let Some((&(_, power), rest)) = factor.split_first().filter(|(first, _)| first.0 == variable) {
                (entry.1, *factor) = (entry.1.saturating_add(power), rest);
            }
        }
        len += 1;
    }
    index_of_sparse(shape, &product[..len])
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
