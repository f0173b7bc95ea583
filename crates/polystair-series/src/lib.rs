//! Products of dense polynomials and power series in many variables, on any lower sets and over every ring.
#![forbid(unsafe_code)]

mod composed;
mod costs;
mod cutoffs;
mod embedding;
mod indices;
mod product;
mod ring;
#[cfg(test)]
mod test_rings;
mod truncated;

pub use composed::{composed_product, composed_sum};
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Gf2k, Ring, Zmod};
pub use polystair_lattice::LowerSet;
pub use product::{Product, ProductMethod};
pub use ring::SeriesRing;
pub use truncated::SeriesMethod;

/// Products on words for the sibling crates, and what the command that measures the costs needs.
///
/// Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::costs::Costs;
    pub use crate::product::{WordProduct, product_cost};
    pub use crate::truncated::series_cost;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
