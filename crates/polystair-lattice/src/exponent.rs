//! Dense and sparse exponents, and the checks on them.

use polystair_core::internal::check_limit;
use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_core::{Error, Result};

/// The non-zero entries of an exponent as (variable, power), by ascending variable.
pub(crate) type Sparse = Vec<(usize, u32)>;

/// The non-zero entries of a dense exponent.
pub(crate) fn non_zero(exponent: &[u32]) -> impl DoubleEndedIterator<Item = (usize, u32)> {
    exponent.iter().copied().enumerate().filter(|&(_, power)| power != 0)
}

/// The exponent in `vars` variables with these non-zero entries.
pub(crate) fn to_dense(vars: usize, entries: impl IntoIterator<Item = (usize, u32)>) -> Vec<u32> {
    let mut exponent = vec![0; vars];
    for (variable, power) in entries {
        exponent[variable] = power;
    }
    exponent
}

/// Refuses more than [`MAX_VARS`] variables.
pub(crate) fn check_vars(vars: usize) -> Result<()> {
    check_limit("variables", vars, MAX_VARS)
}

/// Refuses the first variable whose powers alone are too many, given the largest exponent of each.
pub(crate) fn check_exponents(largest: impl IntoIterator<Item = u32>) -> Result<()> {
    let limit = MAX_TERMS as u64 - 1;
    match largest.into_iter().map(u64::from).enumerate().find(|&(_, exponent)| exponent > limit) {
        Some((variable, exponent)) => Err(Error::ExponentOverflow { variable, exponent, limit }),
        None => Ok(()),
    }
}

/// The number of terms of a box with these sides, saturated.
pub(crate) fn volume(sides: impl IntoIterator<Item = usize>) -> usize {
    sides.into_iter().fold(1, usize::saturating_mul)
}
