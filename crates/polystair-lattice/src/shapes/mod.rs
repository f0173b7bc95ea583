//! The constructors of [`LowerSet`](crate::LowerSet).

mod degree;
mod hyperbolic;
mod ideal;
mod maximal;
mod weighted;

pub use degree::capped_degree;
pub use maximal::{from_sparse_maximal, from_sparse_maximal_within};
use polystair_core::internal::memory::{collect, reserve};
use polystair_core::{Error, Result};

use crate::exponent::{Sparse, check_vars, non_zero};

/// Checks a caller's list of exponents, and returns them sparse, distinct and in the order of terms.
fn sorted_sparse(vars: usize, exponents: &[impl AsRef<[u32]>]) -> Result<Vec<Sparse>> {
    check_vars(vars)?;
    let mut sorted: Vec<Sparse> = reserve(exponents.len())?;
    for (index, exponent) in exponents.iter().map(AsRef::as_ref).enumerate() {
        if exponent.len() != vars {
            return Err(Error::ExponentLength { index, vars, found: exponent.len() });
        }
        sorted.push(collect(non_zero(exponent))?);
    }
    sorted.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    sorted.dedup();
    Ok(sorted)
}
