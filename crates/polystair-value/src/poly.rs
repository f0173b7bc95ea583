//! Polynomials in one variable.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{self, reserve_more};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar, check_same_ring};
use polystair_lattice::LowerSet;
use polystair_univariate::{self as univariate, Modulus};

use crate::coefficients::{self, Sign};
use crate::cutoffs::RECIPROCAL_LENGTH_RATIO;
use crate::power::power;
use crate::text::{self, TermWriter};
use crate::{MultiPoly, PolyRing};

/// A polynomial in one variable, which is called `x` unless it is [renamed](Self::with_variable).
///
/// `+`, `-`, `*`, `/` and `%` take owned and borrowed values, and the first three also a `u64` on either side. They
/// panic where their `checked_` twins return an error: for different moduli, for different variables (a constant has
/// none), for a divisor whose leading coefficient is no unit, and past 2^30 coefficients. Products and divisions cost
/// O(n log n). A polynomial that serves `%` repeatedly keeps its reciprocal.
///
/// [`coefficients`](Self::coefficients) is the slice that the functions in [`univariate`](polystair_univariate) take.
///
/// ```
/// use polystair_value::{Poly, Zmod};
///
/// let k = Zmod::new(998_244_353)?;
/// let (f, g) = (Poly::parse(&k, "1 - x^2")?, Poly::new(&k, [1, 1])?);
/// let h = &f * &g;
/// assert_eq!(h.to_string(), "-x^3 - x^2 + x + 1");
/// assert_eq!(&h / &g, f);
/// assert_eq!(g.pow(10)?.evaluate(1), 1024);
/// # Ok::<(), polystair_value::Error>(())
/// ```
#[derive(Clone)]
pub struct Poly<K: Ring> {
    base: K,
    variable: Arc<str>,
    /// Reduced, and without zeros on top.
    coefficients: Vec<K::Elem>,
    /// Set by the first long reduction modulo this polynomial. The second builds the plan.
    has_reduced: OnceLock<()>,
    reducer: OnceLock<Modulus<K>>,
}

/// Construction.
impl<K: Ring> Poly<K> {
    /// From coefficients with the constant term first. They are reduced, and zeros on top are dropped.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn new(k: &K, coefficients: impl Into<Vec<K::Elem>>) -> Result<Self> {
        let mut coefficients = coefficients.into();
        check_limit("coefficients", coefficients.len(), MAX_TERMS)?;
        coefficients::reduce(k, &mut coefficients);
        Ok(Self::in_x(k, coefficients))
    }

    /// The zero polynomial.
    pub fn zero(k: &K) -> Self {
        Self::in_x(k, Vec::new())
    }

    /// The constant 1.
    pub fn one(k: &K) -> Self {
        Self::constant(k, k.elements().integer(1))
    }

    /// A constant.
    pub fn constant(k: &K, value: K::Elem) -> Self {
        Self::in_x(k, vec![k.elements().reduce(value)])
    }

    /// The polynomial `x`.
    pub fn x(k: &K) -> Self {
        Self::in_x(k, vec![k.elements().zero(), k.elements().integer(1)])
    }

    /// The sum of terms (exponent, coefficient), in any order and with repeats.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow` for a non-zero term from exponent 2^30 on.
    pub fn from_terms(k: &K, terms: impl IntoIterator<Item = (usize, K::Elem)>) -> Result<Self> {
        let elements = k.elements();
        let reduced = terms.into_iter().map(|(exponent, value)| (exponent, elements.reduce(value)));
        let terms = memory::collect(reduced.filter(|&(_, value)| value != elements.zero()))?;
        let degree = terms.iter().map(|term| term.0).max().unwrap_or(0);
        check_degree(degree as u64)?;
        let mut sum = coefficients::zeros(k, degree + 1)?;
        terms.into_iter().for_each(|(exponent, value)| sum[exponent] = elements.add(sum[exponent], value));
        Ok(Self::in_x(k, sum))
    }

    /// The product of all x − root, in time O(n log² n).
    pub fn from_roots(k: &K, roots: &[K::Elem]) -> Result<Self> {
        Ok(Self::in_x(k, univariate::from_roots(k, roots)?))
    }

    /// The polynomial of least degree with these values at these points, in time O(n log² n).
    ///
    /// # Errors
    ///
    /// `LengthMismatch`, `RepeatedPoint` and `PointDifferenceNotUnit`.
    pub fn interpolate(k: &K, points: &[K::Elem], values: &[K::Elem]) -> Result<Self> {
        Ok(Self::in_x(k, univariate::interpolate(k, points, values)?))
    }

    /// Uniform coefficients up to `x^max_degree`, which depend on the seed alone. Not for secrets: the generator is not
    /// cryptographic.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn random(k: &K, max_degree: usize, seed: u64) -> Result<Self> {
        Ok(Self::in_x(k, coefficients::random(k, max_degree.saturating_add(1), seed)?))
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

    fn in_x(k: &K, coefficients: Vec<K::Elem>) -> Self {
        Self::from_reduced(k, "x".into(), coefficients)
    }

    fn from_reduced(k: &K, variable: Arc<str>, coefficients: Vec<K::Elem>) -> Self {
        let (has_reduced, reducer) = Default::default();
        let mut polynomial = Self { base: k.clone(), variable, coefficients, has_reduced, reducer };
        polynomial.update(|_, _| ());
        polynomial
    }

    /// Other coefficients in the same variable.
    fn with(&self, coefficients: Vec<K::Elem>) -> Self {
        Self::from_reduced(&self.base, self.variable.clone(), coefficients)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(self.with(memory::copy(&self.coefficients)?))
    }

    /// The one way to change the coefficients.
    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Elem])) {
        change(&self.base, &mut self.coefficients);
        let zero = self.base.elements().zero();
        let len = self.coefficients.iter().rposition(|&value| value != zero).map_or(0, |top| top + 1);
        self.coefficients.truncate(len);
        (self.has_reduced, self.reducer) = Default::default();
    }
}

/// Access and evaluation.
impl<K: Ring> Poly<K> {
    /// The ring of coefficients.
    pub fn base(&self) -> &K {
        &self.base
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The coefficient of a power, which is zero past the degree.
    pub fn coefficient(&self, exponent: usize) -> K::Elem {
        self.coefficients.get(exponent).copied().unwrap_or(self.base.elements().zero())
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<K::Elem> {
        self.coefficients.last().copied()
    }

    /// The coefficients, with the constant term first and no zeros on top.
    pub fn coefficients(&self) -> &[K::Elem] {
        &self.coefficients
    }

    /// The [`coefficients`](Self::coefficients), without a copy.
    pub fn into_coefficients(self) -> Vec<K::Elem> {
        self.coefficients
    }

    /// The non-zero terms (exponent, coefficient), by ascending exponent.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, K::Elem)> {
        let zero = self.base.elements().zero();
        self.coefficients.iter().copied().enumerate().filter(move |&(_, value)| value != zero)
    }

    /// The value at a point, by Horner's rule.
    pub fn evaluate(&self, point: K::Elem) -> K::Elem {
        let k = self.base.elements();
        let point = k.reduce(point);
        self.coefficients.iter().rfold(k.zero(), |value, &coefficient| k.add(k.mul(value, point), coefficient))
    }

    /// The values at any points, in time O(n log² n).
    pub fn evaluate_many(&self, points: &[K::Elem]) -> Result<Vec<K::Elem>> {
        univariate::evaluate(&self.base, &self.coefficients, points)
    }
}

/// Arithmetic. Each call with two operands may fail with `ModulusMismatch` or `NameMismatch`.
impl<K: Ring> Poly<K> {
    /// `self + other`.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Plus, other)
    }

    /// `self - other`.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Minus, other)
    }

    /// `self * other`, or `TooLarge` past 2^30 coefficients.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        Ok(self.leader(other)?.with(univariate::mul(&self.base, &self.coefficients, &other.coefficients)?))
    }

    /// `self / divisor`: the quotient of [`div_rem`](Self::div_rem).
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// `self % divisor`: the remainder of [`div_rem`](Self::div_rem).
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self> {
        let leader = self.leader(divisor)?;
        let (dividend_share, divisor_share) = RECIPROCAL_LENGTH_RATIO;
        let is_long = divisor_share * self.coefficients.len() >= dividend_share * divisor.coefficients.len();
        if !is_long || divisor.has_reduced.set(()).is_ok() {
            return Ok(self.div_rem(divisor)?.1);
        }
        Ok(leader.with(divisor.reducer()?.reduce(&self.coefficients)?))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`, and `NotUnit` for the divisor's leading coefficient.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let leader = self.leader(divisor)?;
        let (quotient, remainder) = univariate::div_rem(&self.base, &self.coefficients, &divisor.coefficients)?;
        Ok((leader.with(quotient), leader.with(remainder)))
    }

    /// A power, where 0^0 is 1. Costs about two products as long as the result.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow`, at once, if the degree times the exponent reaches 2^30.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        check_degree(exponent.saturating_mul(self.degree().unwrap_or(0) as u64))?;
        match exponent {
            0 => Ok(self.with(vec![self.base.elements().integer(1)])),
            1 => self.try_clone(),
            _ => power(self, exponent, Self::checked_mul),
        }
    }

    /// `self^exponent % modulus`, without forming the power. It fails as [`div_rem`](Self::div_rem) does.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self> {
        Ok(self.leader(modulus)?.with(modulus.reducer()?.pow(&self.coefficients, &[exponent])?))
    }

    /// `self(inner)`, in the variable of `inner`. Costs O(n log² n) for a result of length n.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow`, at once, if the product of the degrees reaches 2^30.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        check_same_ring(&self.base, &inner.base)?;
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        check_degree(degree as u64)?;
        Ok(inner.with(univariate::compose_series(&self.base, &self.coefficients, &inner.coefficients, degree + 1)?))
    }

    /// The greatest common divisor, as [`univariate::gcd`] gives it.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.leader(other)?.with(univariate::gcd(&self.base, &self.coefficients, &other.coefficients)?))
    }

    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        Ok(self.with(univariate::derivative(&self.base, &self.coefficients)?))
    }

    /// The operand whose variable the result takes.
    fn leader<'a>(&'a self, other: &'a Self) -> Result<&'a Self> {
        check_same_ring(&self.base, &other.base)?;
        if other.coefficients.len() <= 1 || self.variable == other.variable {
            Ok(self)
        } else if self.coefficients.len() <= 1 {
            Ok(other)
        } else {
            Err(Error::NameMismatch { variable: 0, left: self.variable().into(), right: other.variable().into() })
        }
    }

    fn reducer(&self) -> Result<&Modulus<K>> {
        if let Some(reducer) = self.reducer.get() {
            return Ok(reducer);
        }
        let reducer = Modulus::new(&self.base, &self.coefficients)?;
        Ok(self.reducer.get_or_init(|| reducer))
    }

    fn combine(&self, sign: Sign, other: &Self) -> Result<Self> {
        let (leader, len) = (self.leader(other)?, self.coefficients.len().max(other.coefficients.len()));
        let mut sum = coefficients::padded(&self.base, &self.coefficients, len)?;
        coefficients::accumulate(&self.base, &mut sum, sign, &other.coefficients);
        Ok(leader.with(sum))
    }

    pub(crate) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        let variable = self.leader(other)?.variable.clone();
        self.accumulate_slice(sign, &other.coefficients)?;
        self.variable = variable;
        Ok(())
    }

    pub(crate) fn add_integer(&mut self, sign: Sign, integer: u64) -> Result<()> {
        self.accumulate_slice(sign, &[self.base.elements().integer(integer)])
    }

    fn accumulate_slice(&mut self, sign: Sign, other: &[K::Elem]) -> Result<()> {
        if let Some(missing) = other.len().checked_sub(self.coefficients.len()) {
            reserve_more(&mut self.coefficients, missing)?;
            self.coefficients.resize(other.len(), self.base.elements().zero());
        }
        self.update(|k, sum| coefficients::accumulate(k, sum, sign, other));
        Ok(())
    }
}

fn check_degree(exponent: u64) -> Result<()> {
    let limit = MAX_TERMS as u64 - 1;
    if exponent <= limit { Ok(()) } else { Err(Error::ExponentOverflow { variable: 0, exponent, limit }) }
}

/// The [`coefficients`](Poly::coefficients).
impl<K: Ring> AsRef<[K::Elem]> for Poly<K> {
    fn as_ref(&self) -> &[K::Elem] {
        &self.coefficients
    }
}

/// Fails with `LengthMismatch` unless the ring has one variable.
impl<K: Ring> TryFrom<MultiPoly<K>> for Poly<K> {
    type Error = Error;

    fn try_from(polynomial: MultiPoly<K>) -> Result<Self> {
        let ring = polynomial.ring().clone();
        match ring.symbols().variables() {
            [name] => Ok(Self::from_reduced(ring.base(), name.clone(), polynomial.into_coefficients())),
            names => Err(Error::LengthMismatch { what: "variables", expected: 1, found: names.len() }),
        }
    }
}

/// Into a ring with that one variable.
impl<K: Ring> TryFrom<Poly<K>> for MultiPoly<K> {
    type Error = Error;

    fn try_from(polynomial: Poly<K>) -> Result<Self> {
        let ring = PolyRing::new(&polynomial.base, &[polynomial.variable()])?;
        let shape = LowerSet::from_ideal(1, &[[polynomial.coefficients.len() as u32]])?;
        Ok(Self::from_reduced(&ring, shape, polynomial.coefficients))
    }
}

/// Polynomials are equal when they have the same modulus and coefficients and, unless constant, the same variable.
impl<K: Ring> PartialEq for Poly<K> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.leader(other).is_ok()
    }
}

impl<K: Ring> Eq for Poly<K> {}

impl<K: Ring> Hash for Poly<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

/// Prints as a [`MultiPoly`] does, with the highest power first.
impl<K: Ring> fmt::Display for Poly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        let (k, names) = (self.base.elements(), std::slice::from_ref(&self.variable));
        let mut writer = TermWriter::new(formatter, names, k.characteristic());
        for (exponent, value) in self.terms().rev() {
            writer.write(&[(0, exponent as u32)][..exponent.min(1)], &k.limbs(value))?;
        }
        writer.finish()
    }
}

impl<K: Ring> fmt::Debug for Poly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}[{}]", self.base, self.variable)
    }
}
