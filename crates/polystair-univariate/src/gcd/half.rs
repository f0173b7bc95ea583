//! The half-GCD of Knuth, Schönhage and Moenck.
//!
//! The quotients of Euclid's algorithm whose degrees sum to at most d depend on the top 2d + 1 coefficients alone.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use super::Matrix;
use super::classical::euclid;
use crate::cutoffs::Cutoffs;
use crate::division::div_rem;

/// The matrix of all steps whose quotients have a total degree of at most `budget`.
///
/// Neither polynomial has zeros on top, and b is no longer than a.
pub(super) fn half_gcd<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], budget: usize) -> Result<Matrix<W>> {
    let is_past_budget = |len: usize, divisor: &[W]| divisor.is_empty() || len - divisor.len() > budget;
    if is_past_budget(a.len(), b) {
        return Matrix::identity(k);
    }
    let ignored = a.len().saturating_sub(2 * budget + 1);
    let (a, b) = (&a[ignored..], &b[ignored..]);
    if budget <= Cutoffs::of(k).euclid_degree {
        return euclid(k, a, b, budget);
    }
    let first = half_gcd(k, a, b, budget / 2)?;
    let [c, d] = first.apply(k, a, b)?;
    if is_past_budget(a.len(), &d) {
        return Ok(first);
    }
    let (quotient, remainder) = div_rem(k, &c, &d)?;
    let first = first.then_divide(k, &quotient)?;
    let second = half_gcd(k, &d, &remainder, budget - first.spent)?;
    second.after(k, &first)
}
