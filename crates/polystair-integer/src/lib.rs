//! Integers and rationals of any size, and polynomials and power series over them.
#![forbid(unsafe_code)]

mod limits;
mod number;

pub use number::{Integer, Integers, Number, Rational, Rationals};
pub use polystair_core::{Error, Result};

/// What the sibling crates need.
///
/// Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::limits::check_size;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
