//! Exact arithmetic on polynomials in one variable, over any [`Ring`].
//!
//! A polynomial is a slice with the constant term first. Inputs may have zeros on top; results do not, and zero is the
//! empty vector. Truncated series and vectors of values keep their full length. Any function that allocates may return
//! `OutOfMemory`.
#![forbid(unsafe_code)]

mod api;
mod calculus;
mod compose;
mod convolution;
mod costs;
mod cutoffs;
mod division;
mod domain;
mod factor;
mod gcd;
mod lazy;
mod newton;
mod packed;
mod points;
mod power_sums;
mod product;
mod recurrence;
mod series;
mod shift;
mod short;
mod spacing;
mod sparse;
mod tree;
mod words;

pub use api::calculus::{derivative, integral, taylor_shift};
pub use api::composition::{Composition, compose, compose_mod, compose_series, power_projection, revert_series};
pub use api::division::{div_rem, gcd, xgcd};
pub use api::euclid::{
    discriminant, minimal_recurrence, pade, rational_reconstruction, recurrence_term, resultant, xgcd_until,
};
pub use api::factoring::{
    Factorization, characteristic_polynomial, distinct_degree_factors, equal_degree_factors, factor, is_irreducible,
    minimal_polynomial, random_irreducible, roots, square_free_factors,
};
pub use api::modulus::Modulus;
pub use api::newton::NewtonBasis;
pub use api::ntt::Ntt;
pub use api::points::{
    evaluate, evaluate_geometric, from_power_sums, from_roots, interpolate, interpolate_geometric, power_sums,
};
pub use api::products::{mul, mul_middle, mul_truncated, product, square};
pub use api::series::{div_series, exp_series, inverse_series, log_series, pow_series, sqrt_series};
pub use api::tree::ProductTree;
pub use api::watched::WithProgress;
pub use compose::CompositionMethod;
pub use domain::Order;
pub use newton::{Form, NodeKind};
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Gf2k, Ring, Zmod};

/// The algorithms on words, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::calculus::{check_divisors, derivative, integer_inverses, integers, integral};
    pub use crate::compose::ModularProducts;
    pub use crate::convolution::{
        Column, Convolution, CyclicCost, Demand, ProductSum, Spectrum, cyclic_cost, product_cost,
    };
    pub use crate::division::{Reducer, div_rem};
    pub use crate::gcd::{gcd, minimal_recurrence, rational_reconstruction, resultant, xgcd};
    pub use crate::lazy::get_or_build;
    pub use crate::newton::{Clash, Converter, Subspace, convert_fourier, find_clash, fourier_nodes, is_subspace};
    pub use crate::points::{evaluate, evaluate_geometric, from_roots, interpolate, interpolate_geometric};
    pub use crate::power_sums::{from_power_sums, power_sums};
    pub use crate::product::{mul, mul_into, mul_range};
    pub use crate::series::{div_series, exp_series, inverse_series, log_series, pow_series, sqrt_series, square_root};
    pub use crate::shift::taylor_shift;
    pub use crate::spacing::{Spacing, exponent_gcd, spread};
    pub use crate::sparse::mul_into as mul_sparse_into;
    pub use crate::tree::ProductTree;
    pub use crate::words::{multiply, newton_steps, reversed, running_products, trimmed};

    /// The table of costs.
    pub mod costs {
        pub use crate::costs::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
