//! What polystair's tests share: rings to run on, awkward inputs, and schoolbook twins of the fast methods.
//!
//! The references use `u128`, num-bigint or arkworks arithmetic, and none of polystair's.
#![forbid(unsafe_code)]

mod big_rings;
pub mod fields;
pub mod inputs;
pub mod memory;
pub mod multivariate;
mod rings;
pub mod strategies;
pub mod univariate;

pub use big_rings::{BIG_MODULI, big_rings};
pub use fastrand::Rng;
pub use rings::{BINARY_MODULI, MODULI, Reference, binary_fields, configs, word_rings};
