//! Powers of polynomials and of their shapes.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_lattice::LowerSet;

/// `base` to a positive power, by squaring and multiplying.
pub(crate) fn power<T: Clone>(base: &T, exponent: u64, mul: impl Fn(&T, &T) -> Result<T>) -> Result<T> {
    (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
        let square = mul(&power, &power)?;
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { Ok(square) }
    })
}

/// The shape of a power of a polynomial on `shape`, unless it has more than `limit` terms.
pub(crate) fn power_shape(shape: &LowerSet, exponent: u64, limit: usize) -> Result<LowerSet> {
    if exponent == 0 {
        return LowerSet::total_degree(shape.vars(), 0);
    }
    check_limit("terms in a power", least_terms(shape, exponent, limit), limit)?;
    power(shape, exponent, |a, b| {
        let sum = a.sum(b)?;
        check_limit("terms in a power", sum.len(), limit).map(|()| sum)
    })
}

/// A quick lower bound for the terms of the n-th power: those of the power of the axes alone. Each set of j variables
/// occurs in C(n, j) times the product of their degrees.
fn least_terms(shape: &LowerSet, n: u64, limit: usize) -> usize {
    // The elementary symmetric functions of the degrees. A term with j variables has 2^j below it, so few matter.
    let mut symmetric = vec![0_usize; limit.ilog2() as usize + 2];
    symmetric[0] = 1;
    for degree in shape.sides().iter().map(|side| side.saturating_sub(1)) {
        for j in (1..symmetric.len()).rev() {
            symmetric[j] = symmetric[j].saturating_add(symmetric[j - 1].saturating_mul(degree));
        }
    }
    let (n, mut binomial, mut terms) = (usize::try_from(n).unwrap_or(usize::MAX), 1_usize, 0_usize);
    for (j, &products) in symmetric.iter().enumerate() {
        terms = terms.saturating_add(binomial.saturating_mul(products));
        binomial = binomial.saturating_mul(n.saturating_sub(j)) / (j + 1);
    }
    terms
}
