//! polystair's algorithms as methods of ark-poly's types.

use std::borrow::Cow;

use ark_ff::Field;
use ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_univariate as univariate;

use super::convert::{Multivariate, from_multivariate, to_multivariate};
use super::ring;
use crate::{MultiPoly, Poly, PolyRing};

/// Fast arithmetic on ark-poly's dense and sparse polynomials in one variable, over any field. The trait is sealed.
///
/// Results have no zeros on top, and operands may. A sparse polynomial is expanded, so it costs by its degree. The
/// errors are those of the same functions in [`univariate`](polystair_univariate).
pub trait UnivariateExt<F: Field>: Sized + sealed::Coefficients<F> {
    /// The product, in time O(n log n) whatever the field's two-adicity.
    fn fast_mul(&self, other: &Self) -> Result<Self> {
        univariate::mul(&ring()?, &self.dense()?, &other.dense()?).and_then(Self::from_dense)
    }

    /// The quotient and the remainder, in time O(n log n).
    fn fast_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = univariate::div_rem(&ring()?, &self.dense()?, &divisor.dense()?)?;
        Ok((Self::from_dense(quotient)?, Self::from_dense(remainder)?))
    }

    /// The values at any points, in time O(n log² n).
    fn evaluate_many(&self, points: &[F]) -> Result<Vec<F>> {
        univariate::evaluate(&ring()?, &self.dense()?, points)
    }

    /// The polynomial of least degree with these values at these distinct points, in time O(n log² n).
    fn interpolate(points: &[F], values: &[F]) -> Result<Self> {
        univariate::interpolate(&ring()?, points, values).and_then(Self::from_dense)
    }
}

impl<F: Field> UnivariateExt<F> for DensePolynomial<F> {}
impl<F: Field> UnivariateExt<F> for SparsePolynomial<F> {}

/// Fast arithmetic on ark-poly's sparse polynomials in many variables. The trait is sealed.
///
/// Each call expands its operands to their lower sets and makes a new plan. For repeated work, convert to
/// [`MultiPoly`] once.
pub trait MultivariateExt<F: Field>: Sized + sealed::Multivariate {
    /// The product, in as many variables as the operand with more. It fails as [`MultiPoly::checked_mul`] does.
    fn fast_mul(&self, other: &Self) -> Result<Self>;

    /// The values at any points, each with `num_vars` coordinates. It fails as [`MultiPoly::evaluate_many`] does.
    fn evaluate_many(&self, points: &[impl AsRef<[F]>]) -> Result<Vec<F>>;
}

impl<F: Field> MultivariateExt<F> for Multivariate<F> {
    fn fast_mul(&self, other: &Self) -> Result<Self> {
        let ring = PolyRing::numbered(&ring()?, "x", self.num_vars.max(other.num_vars))?;
        to_multivariate(&from_multivariate(&ring, self)?.checked_mul(&from_multivariate(&ring, other)?)?)
    }

    fn evaluate_many(&self, points: &[impl AsRef<[F]>]) -> Result<Vec<F>> {
        MultiPoly::try_from(self)?.evaluate_many(points)
    }
}

mod sealed {
    use super::*;

    pub trait Multivariate {}
    impl<F: Field> Multivariate for super::Multivariate<F> {}

    pub trait Coefficients<F: Field>: Sized {
        fn dense(&self) -> Result<Cow<'_, [F]>>;
        /// From coefficients without zeros on top.
        fn from_dense(coefficients: Vec<F>) -> Result<Self>;
    }

    impl<F: Field> Coefficients<F> for DensePolynomial<F> {
        fn dense(&self) -> Result<Cow<'_, [F]>> {
            Ok(Cow::Borrowed(&self.coeffs))
        }

        fn from_dense(coeffs: Vec<F>) -> Result<Self> {
            Ok(Self { coeffs })
        }
    }

    impl<F: Field> Coefficients<F> for SparsePolynomial<F> {
        fn dense(&self) -> Result<Cow<'_, [F]>> {
            Ok(Cow::Owned(Poly::try_from(self)?.into_coefficients()))
        }

        fn from_dense(coefficients: Vec<F>) -> Result<Self> {
            Ok(Self { coeffs: memory::collect(coefficients.into_iter().enumerate().filter(|term| !term.1.is_zero()))? })
        }
    }
}
