//! What the steps of the algorithms cost, in the unit of the kernels' `cost`. None changes a result.
//!
//! `cargo run --release -p polystair-benches --bin calibrate algebra` measures them.

/// A product of two small polynomials, with its plan.
pub const PRODUCT_CALL: f64 = 40_000.0;
/// Listing the chains of a shear, and moving a word out and back, for each term.
pub const SHEAR_TERM: f64 = 120.0;
/// A product modulo the primes of a lift, for each term of the result and each byte of a word.
pub const LIFTED_PRODUCT_TERM: f64 = 60.0;
/// A division through Kronecker's substitution, in products of its quotient and its divisor.
pub const KRONECKER_DIVISION_PRODUCTS: f64 = 3.0;
/// An exact division by values, with its proof, in products.
pub const VALUES_DIVISION_PRODUCTS: f64 = 1.5;
/// A product of two terms in an expansion by minors, with its share of the merges.
pub const MINOR_TERM: f64 = 250.0;
/// The bounds, the tables and the calls of an elimination by values.
pub const VALUES_CALL: f64 = 25_000.0;
/// An inverse among many, with the other work of its step, in products.
pub const INVERSE_PRODUCTS: f64 = 12.0;
/// A product in an extension, in products of the field for each pair of coordinates.
pub const EXTENSION_PRODUCT: f64 = 3.0;
/// The butterflies that evaluating or dividing an operand of a GCD is worth for each term, when it is decided whether
/// each operand gets a thread.
pub const GCD_OPERAND_BUTTERFLIES: usize = 32;
