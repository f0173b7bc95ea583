//! Polynomials in one variable.

mod arithmetic;
mod construction;
mod euclid;
mod factoring;

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Ring};
use polystair_lattice::LowerSet;
use polystair_univariate::Modulus;

use crate::operators::or_panic;
use crate::text::{self, TermWriter};
use crate::{MultiPoly, PolyRing, coefficients, dispatch};

/// A polynomial in one variable, which is called `x` unless it is [renamed](Self::with_variable).
///
/// `+`, `-`, `*`, `/` and `%` take owned and borrowed values. The first three also take a `u64` on either side, and `/`
/// one on the right. They panic where their `checked_` twins return an error: for different moduli, for different variables (a constant has
/// none), for a divisor whose leading coefficient is no unit, and past 2^30 coefficients. Products and divisions cost
/// O(n log n). Over a finite ring, a polynomial that serves `%` repeatedly keeps its reciprocal. Over Z and Q the
/// operators also take an [`Integer`](crate::Integer) or a [`Rational`](crate::Rational) wherever they take a `u64`.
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
pub struct Poly<K: Domain> {
    base: K,
    variable: Arc<str>,
    /// Reduced, and without zeros on top.
    coefficients: Vec<K::Coefficient>,
    /// Set by the first long reduction modulo this polynomial. The second builds the plan.
    has_reduced: OnceLock<()>,
    reducer: OnceLock<Reducer>,
}

/// A [`Modulus`], whose type exists only for a finite ring.
#[derive(Clone)]
struct Reducer(Arc<dyn Any + Send + Sync>);

// A plan never changes, so no panic leaves it half made.
impl UnwindSafe for Reducer {}
impl RefUnwindSafe for Reducer {}

impl<K: Ring> Poly<K> {
    /// Tells the first long reduction modulo this polynomial from the later ones.
    pub(crate) fn is_first_reduction(&self) -> bool {
        self.has_reduced.set(()).is_ok()
    }

    pub(crate) fn reducer(&self) -> Result<&Modulus<K>> {
        let reducer = match self.reducer.get() {
            Some(reducer) => reducer,
            None => {
                let modulus = Modulus::new(&self.base, &self.coefficients)?;
                self.reducer.get_or_init(|| Reducer(Arc::new(modulus)))
            }
        };
        Ok(reducer.0.downcast_ref().expect("it was made for this ring"))
    }
}

impl<K: Domain> Poly<K> {
    pub(crate) fn in_x(k: &K, coefficients: Vec<K::Coefficient>) -> Self {
        Self::from_reduced(k, "x".into(), coefficients)
    }

    pub(crate) fn from_reduced(k: &K, variable: Arc<str>, coefficients: Vec<K::Coefficient>) -> Self {
        let (has_reduced, reducer) = Default::default();
        let mut polynomial = Self { base: k.clone(), variable, coefficients, has_reduced, reducer };
        polynomial.update(|_, _| ());
        polynomial
    }

    /// Other coefficients in the same variable.
    pub(crate) fn with(&self, coefficients: Vec<K::Coefficient>) -> Self {
        Self::from_reduced(&self.base, self.variable.clone(), coefficients)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(self.with(coefficients::copy(&self.coefficients)?))
    }

    /// The exponents of the [`coefficients`](Self::coefficients).
    pub(crate) fn shape(&self) -> Result<LowerSet> {
        LowerSet::from_ideal(1, &[[self.coefficients.len() as u32]])
    }

    /// The one way to change the coefficients.
    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Coefficient])) {
        change(&self.base, &mut self.coefficients);
        let k = self.base.coefficient_arithmetic();
        let len = self.coefficients.iter().rposition(|value| !k.is_zero(value)).map_or(0, |top| top + 1);
        self.coefficients.truncate(len);
        (self.has_reduced, self.reducer) = Default::default();
    }
}

/// Access and evaluation.
impl<K: Domain> Poly<K> {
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
    pub fn coefficient(&self, exponent: usize) -> K::Coefficient {
        self.coefficients.get(exponent).cloned().unwrap_or_else(|| coefficients::zero(&self.base))
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<K::Coefficient> {
        self.coefficients.last().cloned()
    }

    /// The coefficients, with the constant term first and no zeros on top.
    pub fn coefficients(&self) -> &[K::Coefficient] {
        &self.coefficients
    }

    /// The [`coefficients`](Self::coefficients), without a copy.
    pub fn into_coefficients(self) -> Vec<K::Coefficient> {
        self.coefficients
    }

    /// The non-zero terms (exponent, coefficient), by ascending exponent.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, K::Coefficient)> {
        self.borrowed_terms().map(|(exponent, value)| (exponent, value.clone()))
    }

    pub(crate) fn borrowed_terms(&self) -> impl DoubleEndedIterator<Item = (usize, &K::Coefficient)> {
        let zero = coefficients::zero(&self.base);
        self.coefficients.iter().enumerate().filter(move |term| *term.1 != zero)
    }

    /// The value at a point, by Horner's rule.
    ///
    /// # Panics
    ///
    /// Over Z and Q, if the value may pass the limit on bits. [`evaluate_many`](Self::evaluate_many) is the checked twin.
    #[track_caller]
    pub fn evaluate(&self, point: K::Coefficient) -> K::Coefficient {
        or_panic(dispatch::poly_evaluate(self, &point))
    }

    /// The values at any points, in time O(n log² n) over a finite ring.
    pub fn evaluate_many(&self, points: &[K::Coefficient]) -> Result<Vec<K::Coefficient>> {
        dispatch::poly_evaluate_many(self, points)
    }
}

fn check_degree(exponent: u64) -> Result<()> {
    let limit = MAX_TERMS as u64 - 1;
    if exponent <= limit { Ok(()) } else { Err(Error::ExponentOverflow { variable: 0, exponent, limit }) }
}

/// The [`coefficients`](Poly::coefficients).
impl<K: Domain> AsRef<[K::Coefficient]> for Poly<K> {
    fn as_ref(&self) -> &[K::Coefficient] {
        &self.coefficients
    }
}

/// Fails with `LengthMismatch` unless the ring has one variable.
impl<K: Domain> TryFrom<MultiPoly<K>> for Poly<K> {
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
impl<K: Domain> TryFrom<Poly<K>> for MultiPoly<K> {
    type Error = Error;

    fn try_from(polynomial: Poly<K>) -> Result<Self> {
        let ring = PolyRing::new(&polynomial.base, &[polynomial.variable()])?;
        let shape = polynomial.shape()?;
        Ok(Self::from_reduced(&ring, shape, polynomial.coefficients))
    }
}

/// Polynomials are equal when they have the same modulus and coefficients and, unless constant, the same variable.
impl<K: Domain> PartialEq for Poly<K> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.leader(other).is_ok()
    }
}

impl<K: Domain> Eq for Poly<K> {}

impl<K: Domain> Hash for Poly<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

/// Prints as a [`MultiPoly`] does, with the highest power first.
impl<K: Domain> fmt::Display for Poly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        let names = std::slice::from_ref(&self.variable);
        let mut writer = TermWriter::new(formatter, names, &dispatch::characteristic(&self.base));
        for (exponent, value) in self.borrowed_terms().rev() {
            dispatch::write_term(&self.base, &mut writer, &[(0, exponent as u32)][..exponent.min(1)], value)?;
        }
        writer.finish()
    }
}

impl<K: Domain> fmt::Debug for Poly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}[{}]", self.base, self.variable)
    }
}
