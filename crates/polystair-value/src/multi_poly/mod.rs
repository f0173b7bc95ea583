//! Polynomials in many variables.

mod black_box;
mod calculus;
mod compression;
mod construction;
mod division;
mod elimination;
mod evaluation;
mod gcd;
mod operands;
mod product;
mod reduction;
mod substitution;
mod sum;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use polystair_core::internal::check_len;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{
    DegreeOrder, for_each_row, for_each_stretch, marked_closure, marked_degree, marked_exponents, multiple_within,
    try_for_each_graded,
};

use self::calculus::Lineage;
pub(crate) use self::operands::go_on;
use self::sum::Storage;
pub(crate) use self::sum::SumPlan;
use crate::coefficients::{self, Sign};
use crate::monomial::{self, Monomial};
use crate::operators::or_panic;
use crate::text::{self, TermWriter};
use crate::{PolyRing, dispatch};

/// A polynomial in the variables of a [`PolyRing`].
///
/// It is dense on a [`LowerSet`], its *shape*: each monomial that divides one of its terms has a coefficient, zero or
/// not. So `x^1000 + y^1000` takes 2001 coefficients, and `x^1000*y^1000` a million. The shape of a sum is the union of
/// the shapes, and that of a product their sum. Equality, hashing and printing ignore the shape.
///
/// `+`, `-` and `*` take owned and borrowed values, and a `u64` on either side. They panic where their `checked_` twins
/// return an error: for different rings, and past 2^30 terms. A product is that of a [`Product`](polystair_series::Product), whose
/// plan the ring keeps. Beyond one pass over its shape, the cost of a product or a power follows the non-zero terms
/// where those are few, homogeneous or evenly spaced. A run of `+=` costs by what is added, and not by the sum.
///
/// The coefficients lie in any [`Domain`]. Over Z and Q the operators also take an [`Integer`](crate::Integer) or a
/// [`Rational`](crate::Rational), and a result whose coefficients would be too long is refused with `TooLarge`.
///
/// ```
/// use polystair_value::{MultiPoly, PolyRing, Zmod};
///
/// let ring = PolyRing::new(&Zmod::new(998_244_353)?, &["x", "y"])?;
/// let f = MultiPoly::parse(&ring, "3x^2y - 1")?;
/// let g = ring.variable("y")? + 2;
/// let h = &f * &g;
/// assert_eq!(h.to_string(), "3*x^2*y^2 + 6*x^2*y - y - 2");
/// assert_eq!(h.coefficient(&[2, 1])?, 6);
/// assert_eq!(h.evaluate(&[1, 1])?, 6);
/// # Ok::<(), polystair_value::Error>(())
/// ```
#[derive(Clone)]
pub struct MultiPoly<K: Domain> {
    ring: PolyRing<K>,
    storage: Storage<K>,
    lineage: Lineage,
}

/// A polynomial without its ring.
#[derive(Clone)]
pub(crate) struct Dense<E> {
    pub(crate) shape: LowerSet,
    /// Reduced, and one for each term of the shape.
    pub(crate) coefficients: Vec<E>,
}

impl<E: Clone> Dense<E> {
    fn try_clone(&self) -> Result<Self> {
        Ok(Self { shape: self.shape.clone(), coefficients: coefficients::copy(&self.coefficients)? })
    }
}

type TermVisitor<'a, E> = dyn FnMut(&[(usize, u32)], &E) -> Result<()> + 'a;

/// Access.
impl<K: Domain> MultiPoly<K> {
    /// The ring of polynomials.
    pub fn ring(&self) -> &PolyRing<K> {
        &self.ring
    }

    /// The monomials that have a stored coefficient.
    pub fn shape(&self) -> &LowerSet {
        &or_panic(self.dense()).shape
    }

    /// One coefficient for each term of the [`shape`](Self::shape), in its order.
    pub fn coefficients(&self) -> &[K::Coefficient] {
        &or_panic(self.dense()).coefficients
    }

    /// The [`coefficients`](Self::coefficients), without a copy.
    pub fn into_coefficients(mut self) -> Vec<K::Coefficient> {
        std::mem::take(&mut or_panic(self.storage.sum_mut()).coefficients)
    }

    /// The coefficient of a monomial, which is zero outside the shape.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the exponent has one entry for each variable.
    pub fn coefficient(&self, exponent: &[u32]) -> Result<K::Coefficient> {
        check_len("entries in the exponent", self.ring.vars(), exponent.len())?;
        let stored = self.shape().index_of(exponent).map(|index| self.coefficients()[index].clone());
        Ok(stored.unwrap_or_else(|| coefficients::zero(self.ring.base())))
    }

    /// The non-zero terms (exponent, coefficient), with the first variable fastest.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<u32>, K::Coefficient)> {
        self.sparse_terms().map(|(monomial, value)| (monomial::to_dense(self.ring.vars(), &monomial), value))
    }

    /// As [`terms`](Self::terms), each exponent as its non-zero entries (variable, power). Faster with many variables.
    pub fn sparse_terms(&self) -> impl Iterator<Item = (Vec<(usize, u32)>, K::Coefficient)> {
        self.borrowed_terms().map(|(monomial, value)| (monomial, value.clone()))
    }

    pub(crate) fn borrowed_terms(&self) -> impl Iterator<Item = (Monomial, &K::Coefficient)> {
        let coefficients = self.coefficients();
        marked_exponents(self.shape(), self.is_term()).map(|(index, monomial)| (monomial, &coefficients[index]))
    }

    /// Visits the non-zero terms in order, until `visit` fails.
    pub(crate) fn try_for_each_term(&self, visit: &mut TermVisitor<'_, K::Coefficient>) -> Result<()> {
        let (Dense { shape, coefficients }, zero) = (self.dense()?, coefficients::zero(self.ring.base()));
        let mut outcome = Ok(());
        for_each_row(shape, |start, len, row| {
            let mut terms = (0..).zip(&coefficients[start..start + len]).filter(|term| *term.1 != zero).peekable();
            if terms.peek().is_some() && outcome.is_ok() {
                let mut entries = [(0, 0); monomial::MOST_VARIABLES + 1];
                entries[1..=row.len()].copy_from_slice(row);
                outcome = terms.try_for_each(|(power, value)| {
                    entries[0].1 = power;
                    visit(&entries[usize::from(power == 0)..=row.len()], value)
                });
            }
        });
        outcome
    }

    /// The [`sparse_terms`](Self::sparse_terms), if there is memory for them.
    pub(crate) fn listed_terms(&self) -> Result<Vec<(Monomial, K::Coefficient)>> {
        let mut terms = Vec::new();
        self.try_for_each_term(&mut |monomial, value| {
            memory::push(&mut terms, (memory::copy(monomial)?, value.clone()))
        })?;
        Ok(terms)
    }

    /// The shape and its coefficients, unless there is no memory for a sum that `+=` has put off.
    pub(crate) fn dense(&self) -> Result<&Dense<K::Coefficient>> {
        self.storage.sum()
    }

    /// Tells whether the coefficient at an index is not zero.
    pub(crate) fn is_term(&self) -> impl Fn(usize) -> bool {
        let (zero, coefficients) = (coefficients::zero(self.ring.base()), self.coefficients());
        move |index| coefficients[index] != zero
    }

    /// The number of non-zero terms.
    pub(crate) fn term_count(&self) -> usize {
        let zero = coefficients::zero(self.ring.base());
        self.coefficients().iter().filter(|&value| *value != zero).count()
    }

    /// That number, if it is at most `most`. The count stops there.
    pub(crate) fn term_count_within(&self, most: usize) -> Option<usize> {
        coefficients::count_within(self.ring.base(), self.coefficients(), most)
    }

    /// Whether every coefficient is zero.
    pub fn is_zero(&self) -> bool {
        let zero = coefficients::zero(self.ring.base());
        self.coefficients().iter().all(|value| *value == zero)
    }

    /// The largest total degree of a non-zero term, or `None` for zero.
    pub fn degree(&self) -> Option<u32> {
        marked_degree(self.shape(), self.is_term())
    }

    /// The terms that lie in `shape`, stored on exactly that shape, as a plan for it expects them. **Other terms are
    /// dropped.**
    ///
    /// # Errors
    ///
    /// `VariableMismatch` unless the shape has the ring's number of variables.
    pub fn reshape(&self, shape: &LowerSet) -> Result<Self> {
        let (k, own) = (self.ring.base(), self.dense()?);
        let common = own.shape.intersection(shape)?;
        let mut kept = Cow::Borrowed(&own.coefficients[..]);
        if common.len() < own.shape.len() || common.len() == shape.len() {
            let mut part = memory::reserve(common.len())?;
            for_each_run(&common, &own.shape, &mut |_, outer| part.extend_from_slice(&own.coefficients[outer]));
            if common.len() == shape.len() {
                return Ok(Self::from_reduced(&self.ring, shape.clone(), part));
            }
            kept = Cow::Owned(part);
        }
        let mut placed = coefficients::zeros(k, shape.len())?;
        for_each_run(&common, shape, &mut |inner, outer| placed[outer].clone_from_slice(&kept[inner]));
        Ok(Self::from_reduced(&self.ring, shape.clone(), placed))
    }

    /// As [`reshape`](Self::reshape), with no copy of a polynomial that has this shape.
    pub(crate) fn into_shape(self, shape: &LowerSet) -> Result<Self> {
        if self.dense()?.shape == *shape { Ok(Self { lineage: Lineage::Other, ..self }) } else { self.reshape(shape) }
    }

    /// The same polynomial on the least shape that holds it. This speeds up later work after terms have cancelled.
    pub fn trim(&self) -> Result<Self> {
        self.reshape(&self.least_shape()?)
    }

    pub(crate) fn least_shape(&self) -> Result<LowerSet> {
        marked_closure(&self.dense()?.shape, self.is_term())
    }

    /// As [`trim`](Self::trim), with no copy of a polynomial that has its least shape.
    pub(crate) fn trimmed(&self) -> Result<Cow<'_, Self>> {
        let shape = self.least_shape()?;
        if shape.len() == self.shape().len() { Ok(Cow::Borrowed(self)) } else { self.reshape(&shape).map(Cow::Owned) }
    }

    pub(crate) fn write(&self, formatter: &mut fmt::Formatter<'_>, order: DegreeOrder) -> fmt::Result {
        let k = self.ring.base();
        let mut writer = TermWriter::new(formatter, self.ring.symbols().variables(), &dispatch::characteristic(k));
        try_for_each_graded(self.shape(), order, self.is_term(), |index, monomial| {
            dispatch::write_term(k, &mut writer, monomial, &self.coefficients()[index])
        })?;
        writer.finish()
    }
}

/// Arithmetic. Each call with two operands may fail with `ModulusMismatch`, `VariableMismatch` or `NameMismatch`, and
/// with `TooLarge` or `ExponentOverflow` for a shape past 2^30 terms.
impl<K: Domain> MultiPoly<K> {
    /// `self + other`.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Plus, other)
    }

    /// `self - other`.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Minus, other)
    }

    /// `self * other`.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let product = match self.product(other) {
            // Zeros that are stored must not be the reason for a refusal.
            Err(refusal @ (Error::TooLarge { .. } | Error::ExponentOverflow { .. })) => {
                match (self.trimmed()?, other.trimmed()?) {
                    (Cow::Borrowed(_), Cow::Borrowed(_)) => Err(refusal),
                    (left, right) => left.product(&right),
                }
            }
            product => product,
        };
        Ok(Self { lineage: self.lineage.times(other.lineage), ..product? })
    }

    /// A power, where 0^0 is 1. One that is too large is refused before any arithmetic.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        match exponent {
            0 => Ok(Self::one(&self.ring)),
            1 => self.trim(),
            _ => {
                let base = self.trimmed()?;
                let shape = multiple_within(base.shape(), exponent, MAX_TERMS)?;
                if let Some(power) = base.compressed_power(exponent, &shape)? {
                    return Ok(power);
                }
                dispatch::dense_power(&base, exponent)
            }
        }
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Coefficient])) {
        change(self.ring.base(), &mut or_panic(self.storage.sum_mut()).coefficients);
    }
}

/// Visits the indices in a set and in a superset of each run of terms that are consecutive in both.
fn for_each_run(inner: &LowerSet, outer: &LowerSet, visit: &mut dyn FnMut(Range<usize>, Range<usize>)) {
    let mut done = 0;
    for_each_stretch(inner, outer, |start, len| {
        visit(done..done + len, start..start + len);
        done += len;
    });
}

/// Polynomials are equal when their rings and their non-zero terms are.
impl<K: Domain> PartialEq for MultiPoly<K> {
    fn eq(&self, other: &Self) -> bool {
        match self.ring == other.ring {
            true if self.shape() == other.shape() => self.coefficients() == other.coefficients(),
            same_ring => same_ring && self.borrowed_terms().eq(other.borrowed_terms()),
        }
    }
}

impl<K: Domain> Eq for MultiPoly<K> {}

impl<K: Domain> Hash for MultiPoly<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.borrowed_terms().for_each(|term| term.hash(state));
    }
}

/// Prints by descending total degree, as in `3*x^2*y - x + 1`.
///
/// A coefficient is the residue nearest to zero, or with `{:#}` the least non-negative one. An element of an extension
/// field is the list of its coordinates, as in `[1, -2]*x`, unless it lies in the prime field. A fraction is in lowest
/// terms, as in `x^2 - 3/4*x`.
impl<K: Domain> fmt::Display for MultiPoly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        self.write(formatter, DegreeOrder::Descending)
    }
}

impl<K: Domain> fmt::Debug for MultiPoly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.ring)
    }
}
