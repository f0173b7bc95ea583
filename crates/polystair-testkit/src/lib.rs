//! What polystair's tests share: rings to run on, awkward inputs, and schoolbook twins of the fast methods.
//!
//! The references use `u128` or arkworks arithmetic, and none of polystair's.
#![forbid(unsafe_code)]

pub mod fields;
pub mod inputs;
pub mod memory;
pub mod multivariate;
mod rings;
pub mod strategies;
pub mod univariate;

pub use fastrand::Rng;
pub use rings::{BINARY_MODULI, MODULI, Reference, binary_fields, configs, word_rings};
