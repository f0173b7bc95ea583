//! Integers and rationals of any size, and polynomials and power series over them.
//!
//! [`Integer`] and [`Rational`] are the numbers. [`NumberAlgebra`] computes with slices of them on lower sets, and
//! [`univariate`] with plain slices. Both work modulo as many word primes as the operands need, and prove each result.
//! [`reduce`], [`chinese_remainder`] and [`rational_reconstruction`] are the ways to a finite ring and back.
#![forbid(unsafe_code)]
// Each function that leads to an algorithm for finite rings is generic or `#[inline]`. So a program compiles only those
// that it calls, and shares them with its own work modulo a word.

mod api;
mod black_box;
mod content;
mod context;
mod costs;
mod cutoffs;
mod division;
mod domain;
mod elimination;
mod evaluation;
mod gcd;
mod interpolation;
mod lift;
mod limits;
mod number;
mod power;
mod product;
mod series;
mod shapes;
mod sizes;
mod substitution;
mod term_rows;

pub use api::residues::{chinese_remainder, rational_reconstruction, reduce};
pub use api::{NumberAlgebra, univariate};
pub use content::{clear_denominators, content};
pub use number::{Integer, Integers, Number, Rational, Rationals};
pub use polystair_algebra::{Operand, Polynomial};
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, Domain, Fractional, Ring, Zmod};
pub use polystair_lattice::LowerSet;

/// What the sibling crates need.
///
/// Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::api::{number_algebra_with_config, number_algebra_with_plans};
    pub use crate::limits::check_size;

    /// The table of costs.
    pub mod costs {
        pub use crate::costs::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
