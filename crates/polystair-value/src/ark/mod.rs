//! Interchange with ark-poly. Needs the default feature `ark-poly`.
//!
//! To keep ark-poly's types and gain polystair's speed, import [`UnivariateExt`] or [`MultivariateExt`]:
//!
//! ```
//! use ark_bls12_381::Fr;
//! use ark_poly::univariate::DensePolynomial;
//! use polystair_value::ark::UnivariateExt;
//!
//! let f = DensePolynomial { coeffs: vec![Fr::from(1), Fr::from(2), Fr::from(3)] };
//! let square = f.fast_mul(&f)?;
//! assert_eq!(square, &f * &f);
//!
//! let points = [2, 3, 5, 7, 11].map(Fr::from);
//! assert_eq!(DensePolynomial::interpolate(&points, &square.evaluate_many(&points)?)?, square);
//! # Ok::<(), polystair_value::Error>(())
//! ```
//!
//! To change types, use `try_from` and `from`:
//!
//! | ark-poly | polystair |
//! | --- | --- |
//! | `univariate::DensePolynomial`, `univariate::SparsePolynomial` | [`Poly`](crate::Poly) in `x` |
//! | `multivariate::SparsePolynomial`, `DenseMultilinearExtension` | [`MultiPoly`](crate::MultiPoly) in `x0`, `x1`, … |
//! | an `EvaluationDomain` for each variable | [`Nodes`](polystair_multipoint::Nodes), by [`domain_nodes`] |
//!
//! ark-poly's fields are public, so nothing is assumed of them: stray zeros are dropped, and terms may be in any order
//! or repeat. The conversion of a sparse polynomial whose lower set would pass 2^30 terms is refused before it is
//! expanded.

// `release05.rs` compiles the same files for arkworks 0.5.
mod convert;
mod domains;
mod extension;
mod rings;
mod sparse_multivariate;
mod sparse_univariate;

pub use domains::domain_nodes;
pub use extension::{MultivariateExt, UnivariateExt};
use polystair_field::Ark;
pub use rings::ring;
use {::ark_ff, ::ark_poly};

/// From non-zero terms, by ascending degree.
fn sparse_polynomial<F: ark_ff::Field>(coeffs: Vec<(usize, F)>) -> ark_poly::univariate::SparsePolynomial<F> {
    ark_poly::univariate::SparsePolynomial { coeffs }
}
