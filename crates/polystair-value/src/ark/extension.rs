//! polystair's algorithms as methods of ark-poly's types.

use std::borrow::Cow;

use super::ark_ff::Field;
use super::ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_univariate as univariate;

use super::convert::Multivariate;
use super::{ring, sparse_multivariate, sparse_polynomial, sparse_univariate};
use crate::Poly;

/// Fast arithmetic on ark-poly's dense and sparse polynomials in one variable, over any field. The trait is sealed.
///
/// Results have no zeros on top, and operands may. A sparse polynomial is expanded only where that is cheaper than
/// work on its terms, and may otherwise have any degree. The errors are those of the same functions in [`univariate`](polystair_univariate).
pub trait UnivariateExt<F: Field>: Sized + sealed::Coefficients<F> {
    /// The product, in time O(n log n) whatever the field's two-adicity.
    fn fast_mul(&self, other: &Self) -> Result<Self> {
        match self.sparse_product(other)? {
            Some(product) => Ok(product),
            None => univariate::mul(&ring()?, &self.dense()?, &other.dense()?).and_then(Self::from_dense),
        }
    }

    /// The quotient and the remainder, in time O(n log n).
    fn fast_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if let Some(results) = self.sparse_div_rem(divisor)? {
            return Ok(results);
        }
        let (quotient, remainder) = univariate::div_rem(&ring()?, &self.dense()?, &divisor.dense()?)?;
        Ok((Self::from_dense(quotient)?, Self::from_dense(remainder)?))
    }

    /// The values at any points, in time O(n log² n).
    fn evaluate_many(&self, points: &[F]) -> Result<Vec<F>> {
        match self.sparse_values(points)? {
            Some(values) => Ok(values),
            None => univariate::evaluate(&ring()?, &self.dense()?, points),
        }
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
/// A call works on the terms, unless expanding its operands to their lower sets and making a plan is cheaper. For
/// repeated work on dense polynomials, convert to [`MultiPoly`](crate::MultiPoly) once.
///
/// Each call fails with `NoSuchVariable` for a variable from `num_vars` on, and with `ExponentOverflow` for a power from
/// 2^30 on.
pub trait MultivariateExt<F: Field>: Sized + sealed::Multivariate {
    /// The product, in as many variables as the operand with more. Costs at most a step for each pair of terms.
    fn fast_mul(&self, other: &Self) -> Result<Self>;

    /// The values at any points, or `PointLength` unless each has `num_vars` coordinates.
    fn evaluate_many(&self, points: &[impl AsRef<[F]>]) -> Result<Vec<F>>;
}

impl<F: Field> MultivariateExt<F> for Multivariate<F> {
    fn fast_mul(&self, other: &Self) -> Result<Self> {
        sparse_multivariate::product(self, other)
    }

    fn evaluate_many(&self, points: &[impl AsRef<[F]>]) -> Result<Vec<F>> {
        sparse_multivariate::values(self, points)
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

        // Each of these gives `None` where the dense way is cheaper.

        fn sparse_product(&self, _other: &Self) -> Result<Option<Self>> {
            Ok(None)
        }

        fn sparse_div_rem(&self, _divisor: &Self) -> Result<Option<(Self, Self)>> {
            Ok(None)
        }

        fn sparse_values(&self, _points: &[F]) -> Result<Option<Vec<F>>> {
            Ok(None)
        }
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
            memory::collect(coefficients.into_iter().enumerate().filter(|term| !term.1.is_zero()))
                .map(sparse_polynomial)
        }

        fn sparse_product(&self, other: &Self) -> Result<Option<Self>> {
            Ok(sparse_univariate::product(self, other)?.map(sparse_polynomial))
        }

        fn sparse_div_rem(&self, divisor: &Self) -> Result<Option<(Self, Self)>> {
            let results = sparse_univariate::div_rem(self, divisor)?;
            Ok(results.map(|results| results.map(sparse_polynomial).into()))
        }

        fn sparse_values(&self, points: &[F]) -> Result<Option<Vec<F>>> {
            sparse_univariate::values(self, points)
        }
    }
}
