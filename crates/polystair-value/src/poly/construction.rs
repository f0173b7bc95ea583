//! The ways to make a polynomial.

use polystair_core::Result;
use polystair_core::internal::{check_limit, memory};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Ring};

use super::{Poly, check_degree};
use crate::{MultiPoly, PolyRing, coefficients, dispatch, text};

/// Construction.
impl<K: Domain> Poly<K> {
    /// From coefficients with the constant term first. They are reduced, and zeros on top are dropped.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn new(k: &K, coefficients: impl Into<Vec<K::Coefficient>>) -> Result<Self> {
        let mut coefficients = coefficients.into();
        check_limit("coefficients", coefficients.len(), MAX_TERMS)?;
        coefficients::reduce(k, &mut coefficients);
        Ok(Self::in_x(k, coefficients))
    }

    /// As [`new`](Self::new), from signed integers.
    ///
    /// ```
    /// # use polystair_value::{Poly, Zmod};
    /// assert_eq!(Poly::from_integers(&Zmod::new(101)?, [-1, 0, 2])?.to_string(), "2*x^2 - 1");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn from_integers(k: &K, integers: impl IntoIterator<Item = i64>) -> Result<Self> {
        Self::new(k, coefficients::from_integers(k, integers)?)
    }

    /// The zero polynomial.
    pub fn zero(k: &K) -> Self {
        Self::in_x(k, Vec::new())
    }

    /// The constant 1.
    pub fn one(k: &K) -> Self {
        Self::constant(k, k.coefficient(1))
    }

    /// A constant.
    pub fn constant(k: &K, value: K::Coefficient) -> Self {
        Self::in_x(k, vec![k.coefficient_arithmetic().reduce(value)])
    }

    /// The polynomial `x`.
    pub fn x(k: &K) -> Self {
        Self::in_x(k, vec![k.coefficient(0), k.coefficient(1)])
    }

    /// The sum of terms (exponent, coefficient), in any order and with repeats.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow` for a non-zero term from exponent 2^30 on.
    pub fn from_terms(k: &K, terms: impl IntoIterator<Item = (usize, K::Coefficient)>) -> Result<Self> {
        let elements = k.coefficient_arithmetic();
        let reduced = terms.into_iter().map(|(exponent, value)| (exponent, elements.reduce(value)));
        let terms = memory::collect(reduced.filter(|(_, value)| !elements.is_zero(value)))?;
        let degree = terms.iter().map(|term| term.0).max().unwrap_or(0);
        check_degree(degree as u64)?;
        let mut sum = coefficients::zeros(k, degree + 1)?;
        terms.iter().for_each(|(exponent, value)| elements.add_assign(&mut sum[*exponent], value));
        Ok(Self::in_x(k, sum))
    }

    /// The product of all x − root, in time O(n log² n).
    pub fn from_roots(k: &K, roots: &[K::Coefficient]) -> Result<Self> {
        Ok(Self::in_x(k, dispatch::poly_from_roots(k, roots)?))
    }

    /// The polynomial of least degree with these values at these points, in time O(n log² n) over a finite ring.
    ///
    /// # Errors
    ///
    /// `LengthMismatch`, `RepeatedPoint` and `PointDifferenceNotUnit`. Over the integers, `NotInteger` if that polynomial
    /// has fractions.
    pub fn interpolate(k: &K, points: &[K::Coefficient], values: &[K::Coefficient]) -> Result<Self> {
        Ok(Self::in_x(k, dispatch::poly_interpolate(k, points, values)?))
    }

    /// Reads a polynomial in `x`, with the syntax and the errors of [`MultiPoly::parse`].
    pub fn parse(k: &K, text: &str) -> Result<Self> {
        Self::parse_in(k, "x", text)
    }

    /// As [`parse`](Self::parse), in a variable of another name.
    pub fn parse_in(k: &K, variable: &str, text: &str) -> Result<Self> {
        MultiPoly::parse(&PolyRing::new(k, &[variable])?, text)?.try_into()
    }

    /// The same coefficients in a variable of another name.
    ///
    /// # Errors
    ///
    /// `InvalidName`, as for [`PolyRing::new`].
    pub fn with_variable(self, name: &str) -> Result<Self> {
        text::check_name(name)?;
        Ok(Self { variable: name.into(), ..self })
    }
}

impl<K: Ring> Poly<K> {
    /// Uniform coefficients up to `x^max_degree`, which depend on the seed alone. Not for secrets: the generator is not
    /// cryptographic.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn random(k: &K, max_degree: usize, seed: u64) -> Result<Self> {
        Ok(Self::in_x(k, coefficients::random(k, max_degree.saturating_add(1), seed)?))
    }
}
