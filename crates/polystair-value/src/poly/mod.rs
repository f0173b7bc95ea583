//! Polynomials in one variable.

mod arithmetic;
mod construction;
mod over_fields;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::Elements;
use polystair_lattice::LowerSet;
use polystair_univariate::{self as univariate, Modulus};

use crate::text::{self, TermWriter};
use crate::{MultiPoly, PolyRing, coefficients, sparse};

/// A polynomial in one variable, which is called `x` unless it is [renamed](Self::with_variable).
///
/// `+`, `-`, `*`, `/` and `%` take owned and borrowed values. The first three also take a `u64` on either side, and `/`
/// one on the right. They panic where their `checked_` twins return an error: for different moduli, for different variables (a constant has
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

impl<K: Ring> Poly<K> {
    fn in_x(k: &K, coefficients: Vec<K::Elem>) -> Self {
        Self::from_reduced(k, "x".into(), coefficients)
    }

    pub(crate) fn from_reduced(k: &K, variable: Arc<str>, coefficients: Vec<K::Elem>) -> Self {
        let (has_reduced, reducer) = Default::default();
        let mut polynomial = Self { base: k.clone(), variable, coefficients, has_reduced, reducer };
        polynomial.update(|_, _| ());
        polynomial
    }

    /// Other coefficients in the same variable.
    pub(crate) fn with(&self, coefficients: Vec<K::Elem>) -> Self {
        Self::from_reduced(&self.base, self.variable.clone(), coefficients)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(self.with(memory::copy(&self.coefficients)?))
    }

    /// The one way to change the coefficients.
    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Elem])) {
        change(&self.base, &mut self.coefficients);
        let zero = self.base.zero();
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
        self.coefficients.get(exponent).copied().unwrap_or(self.base.zero())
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
        let zero = self.base.zero();
        self.coefficients.iter().copied().enumerate().filter(move |&(_, value)| value != zero)
    }

    /// The value at a point, by Horner's rule.
    pub fn evaluate(&self, point: K::Elem) -> K::Elem {
        sparse::horner(&self.base, self.terms().rev(), point)
    }

    /// The values at any points, in time O(n log² n).
    pub fn evaluate_many(&self, points: &[K::Elem]) -> Result<Vec<K::Elem>> {
        let most = sparse::most_products_for_value(self.coefficients.len(), points.len());
        if coefficients::count_within(&self.base, &self.coefficients, most).is_some()
            && let Some(values) = sparse::values_if_cheaper(&self.base, &memory::collect(self.terms())?, points)?
        {
            return Ok(values);
        }
        univariate::evaluate(&self.base, &self.coefficients, points)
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
