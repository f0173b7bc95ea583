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
