//! Products of dense polynomials in many variables, on any lower sets and over every ring.
#![forbid(unsafe_code)]

mod embedding;
mod product;

pub use product::{Product, ProductMethod};
