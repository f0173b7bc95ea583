//! Polynomials and series that own their coefficients, have operators, and are read from and written as text.
#![forbid(unsafe_code)]

#[cfg(feature = "ark-poly")]
pub mod ark;
#[cfg(feature = "ark05")]
#[path = "ark/release05.rs"]
pub mod ark05;
mod bytes;
mod coefficients;
mod cutoffs;
mod dispatch;
mod folds;
mod monomial;
mod multi_poly;
mod numbers;
mod operators;
mod poly;
mod power;
mod reduction;
mod ring;
mod series;
mod sparse;
mod text;

pub use multi_poly::MultiPoly;
pub use poly::Poly;
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Domain, Fractional, Gf2k, Ring, Zmod};
pub use polystair_integer::{Integer, Integers, Number, Rational, Rationals};
pub use polystair_lattice::LowerSet;
pub use ring::PolyRing;
pub use series::Series;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
