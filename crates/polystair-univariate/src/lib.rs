//! Exact arithmetic on polynomials in one variable, over any [`Ring`](polystair_field::Ring).
//!
//! A polynomial is a slice with the constant term first. Inputs may have zeros on top; results do not, and zero is the
//! empty vector.
#![forbid(unsafe_code)]

mod calculus;
mod convolution;
mod division;
mod lazy;
mod multiply;
mod newton;
mod points;
mod power_sums;
mod product;
mod series;
mod tree;
mod words;

pub use multiply::mul;
pub use newton::{Form, NewtonBasis, NodeKind};
use words::trimmed;

/// The algorithms on words, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::calculus::{check_divisors, derivative, integer_inverses, integers, integral};
    pub use crate::convolution::{Convolution, Demand, Spectrum, product_cost};
    pub use crate::division::{Reducer, div_rem};
    pub use crate::lazy::get_or_build;
    pub use crate::newton::{Clash, Converter, convert_fourier, find_clash, fourier_nodes};
    pub use crate::points::{evaluate, from_roots, interpolate};
    pub use crate::power_sums::{from_power_sums, power_sums};
    pub use crate::product::{mul, mul_range, mul_window};
    pub use crate::series::{
        divide_series, exp_series, inverse_series, log_series, pow_series, sqrt_series, square_root,
    };
    pub use crate::tree::ProductTree;
    pub use crate::words::{reversed, trimmed};
}
