//! The fields of arkworks 0.5, and interchange with its ark-poly. Needs the feature `ark05`.
//!
//! This is the ring `Ark` and the module `ark`, compiled for that release. The examples of its items show 0.6: read
//! `ark05` for `ark` there. Both releases may be used in one program.
//!
//! ```
//! # use {ark_bls12_381_05 as ark_bls12_381, ark_poly05 as ark_poly};
//! use ark_bls12_381::Fr;
//! use ark_poly::univariate::DensePolynomial;
//! use polystair_value::ark05::UnivariateExt;
//!
//! let f = DensePolynomial { coeffs: vec![Fr::from(1), Fr::from(2), Fr::from(3)] };
//! assert_eq!(f.fast_mul(&f)?, &f * &f);
//! # Ok::<(), polystair_value::Error>(())
//! ```
#![cfg_attr(feature = "ark-poly", expect(clippy::duplicate_mod, reason = "one source serves both releases"))]

mod convert;
mod domains;
mod extension;
mod rings;
mod sparse_multivariate;
mod sparse_univariate;

pub use domains::domain_nodes;
pub use extension::{MultivariateExt, UnivariateExt};
pub use polystair_field::ark05::Ark;
pub use rings::ring;
use {ark_ff05 as ark_ff, ark_poly05 as ark_poly};

/// From non-zero terms, by ascending degree.
fn sparse_polynomial<F: ark_ff::Field>(terms: Vec<(usize, F)>) -> ark_poly::univariate::SparsePolynomial<F> {
    ark_poly::univariate::SparsePolynomial::from_coefficients_vec(terms)
}
