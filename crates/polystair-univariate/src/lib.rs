//! Exact arithmetic on polynomials in one variable, over any [`Ring`](polystair_field::Ring).
//!
//! A polynomial is a slice with the constant term first. Inputs may have zeros on top; results do not, and zero is the
//! empty vector.
#![forbid(unsafe_code)]

mod convolution;
mod inverse;
mod lazy;
mod multiply;
mod newton;
mod product;
mod tree;

pub use multiply::mul;
pub use newton::{Form, NewtonBasis, NodeKind};
use polystair_field::internal::Word;

/// A polynomial without its zeros on top.
fn trimmed<W: Word>(words: &[W]) -> &[W] {
    &words[..words.iter().rposition(|&word| word != W::ZERO).map_or(0, |top| top + 1)]
}

/// The algorithms on words, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::convolution::{Convolution, Demand, Spectrum, product_cost};
    pub use crate::inverse::inverse_series;
    pub use crate::lazy::get_or_build;
    pub use crate::newton::{Clash, Converter, convert_fourier, find_clash, fourier_nodes};
    pub use crate::product::{mul, mul_range, mul_window};
    pub use crate::tree::ProductTree;
}
