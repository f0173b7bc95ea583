//! Power series.

use polystair_algebra::internal::{check_operands, known_terms};
use polystair_algebra::{Operand, Polynomial};
use polystair_core::internal::check_len;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;

use super::NumberAlgebra;
use crate::number::{Number, Rational};
use crate::product::{ProductShapes, multiply};
use crate::series;
use crate::shapes::restrict;

fn check_series<N>(shape: &LowerSet, series: &[&[N]]) -> Result<()> {
    series.iter().try_for_each(|series| check_len("coefficients in the series", shape.len(), series.len()))
}

/// Series modulo the monomials outside a shape. Each is a slice with one coefficient for each term, and so is a result.
///
/// An operand with few terms takes a recurrence. Otherwise a function takes as many primes as its result turns out to need.
impl<N: Number> NumberAlgebra<'_, N> {
    /// The terms of a·b that lie in the shape. Passing the same slice twice makes a square cheaper.
    pub fn mul_series(&self, shape: &LowerSet, a: &[N], b: &[N]) -> Result<Vec<N>> {
        check_series(shape, &[a, b])?;
        self.run(|context| multiply(context, &ProductShapes::truncated(context, shape)?, [a, b]))
    }

    /// 1/f.
    ///
    /// # Errors
    ///
    /// `NotUnit` if the constant term is 0, or over the integers unless it is 1 or −1.
    pub fn inverse_series(&self, shape: &LowerSet, f: &[N]) -> Result<Vec<N>> {
        check_series(shape, &[f])?;
        self.run(|context| series::quotient(context, shape, [&[N::from(1)], f], "the constant term"))
    }

    /// a/b.
    ///
    /// # Errors
    ///
    /// As for the [inverse](Self::inverse_series) of b.
    pub fn div_series(&self, shape: &LowerSet, a: &[N], b: &[N]) -> Result<Vec<N>> {
        check_series(shape, &[a, b])?;
        self.run(|context| series::quotient(context, shape, [a, b], "the constant term of the divisor"))
    }

    /// f^`exponent`, for any f; 0^0 is 1. It takes up to two products for each bit of the exponent.
    pub fn pow_series(&self, shape: &LowerSet, f: &[N], exponent: u64) -> Result<Vec<N>> {
        check_series(shape, &[f])?;
        self.run(|context| series::power(context, shape, f, exponent))
    }

    /// The terms on `shape` of the polynomial f at one series on that shape for each of its variables. The series may
    /// have constant terms.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of series.
    pub fn substitute_truncated(&self, f: Operand<'_, N>, shape: &LowerSet, series: &[&[N]]) -> Result<Vec<N>> {
        check_operands(&[f])?;
        check_len("images", f.0.vars(), series.len())?;
        check_series(shape, series)?;
        self.run(|context| series::compose(context, f, shape, series))
    }

    /// The series f, of which only the terms on its shape are known, at one series on `shape` for each of its variables.
    ///
    /// The result is on the part of `shape` that is known. A monomial is unknown if it is a multiple of a product of
    /// terms of the images that an unknown term of f would give.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of series; `WrongConstantTerm` unless each starts with 0.
    pub fn substitute_series(&self, f: Operand<'_, N>, shape: &LowerSet, series: &[&[N]]) -> Result<Polynomial<N>> {
        check_len("images", f.0.vars(), series.len())?;
        check_series(shape, series)?;
        if series.iter().filter_map(|series| series.first()).any(|first| !first.vanishes()) {
            return Err(Error::WrongConstantTerm { operation: "a series to substitute into a series", expected: 0 });
        }
        let known = known_terms(f.0, shape, &|variable, index| !series[variable][index].vanishes())?;
        let cut = try_collect(series.iter().map(|&series| restrict((shape, series), &known)))?;
        let result = self.substitute_truncated(f, &known, &collect(cut.iter().map(Vec::as_slice))?)?;
        Ok((known, result))
    }
}

/// The functions of series that divide.
impl NumberAlgebra<'_, Rational> {
    /// The exponential.
    ///
    /// # Errors
    ///
    /// `WrongConstantTerm` unless the constant term is 0.
    #[inline]
    pub fn exp_series(&self, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
        check_series(shape, &[f])?;
        self.run(|context| series::exp(context, shape, f))
    }

    /// The logarithm.
    ///
    /// # Errors
    ///
    /// `WrongConstantTerm` unless the constant term is 1.
    #[inline]
    pub fn log_series(&self, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
        check_series(shape, &[f])?;
        self.run(|context| series::log(context, shape, f))
    }

    /// The square root whose constant term is positive.
    ///
    /// # Errors
    ///
    /// `NotUnit` or `NotSquare` for such a constant term.
    #[inline]
    pub fn sqrt_series(&self, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
        check_series(shape, &[f])?;
        self.run(|context| series::sqrt(context, shape, f))
    }
}
