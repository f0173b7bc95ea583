//! Algebra on polynomials in many variables, as slices on lower sets. All operations are methods of [`Algebra`].
#![forbid(unsafe_code)]

mod api;
mod arithmetic;
mod black_box;
mod cache;
mod chains;
mod costs;
mod cutoffs;
mod division;
mod elimination;
mod gcd;
mod points;
mod poly;
mod shapes;
mod substitution;
#[cfg(test)]
mod testing;

pub use api::{Algebra, Operand, Polynomial};
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Gf2k, Ring, Zmod};
pub use polystair_lattice::LowerSet;

/// What the sibling crates need.
///
/// Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::api::{algebra_with_plans, check_operands, check_variable, matrix_entries};
    pub use crate::cache::PlanCache;
    pub use crate::points::probe_extension_product;
    pub use crate::substitution::known_terms;

    /// The table of costs.
    pub mod costs {
        pub use crate::costs::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
