//! Evaluation and interpolation at spiroids with proved error bounds, and exact modular composition through them,
//! after van der Hoeven and Lecerf, "Fast modular composition using spiroids" (2025).
//!
//! The *regular spiroid* of degrees d_0, d_1, …, which are powers of two, is the set of the Δ = d_0·d_1⋯ points
//! (x, x^d_0, x^(d_0·d_1), …) with x^Δ = 1. Evaluating a polynomial there is a Fourier transform. A *spiroid* is a
//! small perturbation of it, and a tree of reductions still evaluates in quasi-linear time.
//!
//! | Item | Its job |
//! | --- | --- |
//! | [`Complex`], [`Polynomial`], [`fft`] | fixed-point arithmetic, at a precision chosen at run time |
//! | [`regular_points`], [`Polynomial::reduce_regular`] | the regular spiroid, and reduction by it |
//! | [`Ideal`] | the generators of a spiroid, and reduction by it |
//! | [`Spiroid`] | evaluation and interpolation |
//! | [`compose_mod`], [`Composition`] | P(Q) rem R |
//!
//! # Cost
//!
//! The paper composes at degree D over Z/r in D^(1 + 5/√(log₂ D))·log r bit operations, up to logarithmic factors. For
//! that, the number n of variables has to grow like √(log₂ D), and D has to be far beyond any machine.
//!
//! Here reduction, evaluation, interpolation and building a tree are quasi-linear in the number of points and in the
//! precision, as they are in the paper. But n is 2 or 3 unless the caller [chooses](CompositionOptions::vars). With n
//! fixed, a composition evaluates at about n·D^(1 + 1/n) points with about n·D^(1/n)·log(r·D) bits each. So it costs
//! D^(1 + 2/n) up to logarithmic factors, which is D² in two variables and D^(5/3) in three. Measured, the time grows
//! like D^2.8 from degree 64 to 512, where the logarithmic factors still grow quickly.
//!
//! # Differences from the paper
//!
//! - Variables are numbered in the opposite order, so that the first is the fastest.
//! - The tree halves the degree of the slowest variable. The paper halves that of the fastest, which does not give
//!   spiroids.
//! - Errors are bounded from residuals, as the work is done. That takes far fewer guard bits than the paper's bounds.
//! - Products are Fourier transforms in `f64`, along the variables and along the digits, and are proved exact. The
//!   paper packs each into one product of integers.
//! - A node's generators are merged from its children's, and interpolated only where that is not possible.
//!   [`SpiroidMethod::InterpolatedTree`] interpolates them all, as Algorithm 5 does.
#![forbid(unsafe_code)]

mod calibration;
mod certified;
mod complex;
mod compose;
mod costs;
mod cutoffs;
mod digits;
mod fourier;
mod ideal;
mod points;
mod polynomial;
mod roots;
mod shape;
mod spiroid;
mod tree;

pub use certified::Certified;
pub use complex::Complex;
pub use compose::{Composition, CompositionOptions, compose_mod, compose_mod_with_progress};
pub use fourier::{fft, inverse_fft};
pub use ideal::Ideal;
pub use num_bigint::BigInt;
pub use points::{log2_radius, regular_points};
pub use polynomial::Polynomial;
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Gf2k, Ring, Zmod};
pub use spiroid::{Spiroid, SpiroidMethod};

/// The composition on words, by a recipe of the caller's choice, and the costs. Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::calibration::{long_products, term_products};
    pub use crate::compose::{Composer, CompositionAttempt, CompositionRecipe};
    pub use crate::costs::{BUTTERFLY, COLUMN, DIGIT_PRODUCT, TERM_PRODUCT, TRANSFORM_ENTRY};
    pub use crate::digits::LongProductRecipe;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
