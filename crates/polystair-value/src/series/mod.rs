//! Truncated power series in any number of variables.

pub(crate) mod few_terms;
mod functions;
mod sqrt;
mod substitution;
mod with_polynomials;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use polystair_core::internal::memory;
use polystair_core::{Error, Result};
use polystair_field::{Domain, Ring};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{DegreeOrder, for_each_shifted_stretch, from_sparse_maximal};
#[cfg(doc)]
use polystair_series::SeriesRing;

use crate::coefficients::Sign;
use crate::monomial::power_of;
use crate::text::{self};
use crate::{MultiPoly, PolyRing, dispatch};

/// A power series in the variables of a [`PolyRing`], of which the terms on a [`LowerSet`], its *shape*, are known.
///
/// The shape is the precision. A result is known where both operands are, so it lies on the intersection of their
/// shapes. Series are equal when they have the same precision and the same terms: `1 + O(x)` is not `1 + O(x^2)`. To
/// compare known terms alone, compare their [`polynomial`](Self::polynomial)s.
///
/// `+`, `-`, `*` and `/` take owned and borrowed values, a `u64` or an owned [`MultiPoly`] on the right, and the first
/// three also a `u64` on the left. They panic
/// where their `checked_` twins return an error: for different rings, and for a divisor whose constant term is no unit.
/// The arithmetic is that of a [`SeriesRing`], whose plan the ring keeps. A factor or a divisor with few terms, such
/// as `1 - x - y`, costs one pass for each.
///
/// ```
/// use polystair_value::{LowerSet, MultiPoly, PolyRing, Series, Zmod};
///
/// let ring = PolyRing::new(&Zmod::new(998_244_353)?, &["x", "y"])?;
/// let f = Series::parse(&ring, "1 - x - y + O(x, y)^3")?;
/// assert_eq!(f.inverse()?.to_string(), "1 + x + y + x^2 + 2*x*y + y^2 + O(x, y)^3");
///
/// let g = MultiPoly::parse(&ring, "x + y")?.to_series(&LowerSet::partial_degrees(&[1, 1])?)?;
/// assert_eq!(g.exp()?.to_string(), "1 + x + y + x*y + O(x^2, y^2)");
/// # Ok::<(), polystair_value::Error>(())
/// ```
#[derive(Clone)]
pub struct Series<K: Domain>(MultiPoly<K>);

impl<K: Domain> MultiPoly<K> {
    /// The series of which the terms on `shape` are known.
    ///
    /// # Errors
    ///
    /// `VariableMismatch` unless the shape has the ring's number of variables.
    pub fn to_series(&self, shape: &LowerSet) -> Result<Series<K>> {
        self.reshape(shape).map(Series)
    }
}

/// Construction and access. A call fails as its namesake on [`MultiPoly`] does.
impl<K: Domain> Series<K> {
    /// From one coefficient for each term of `shape`, in its order.
    pub fn new(ring: &PolyRing<K>, shape: &LowerSet, coefficients: impl Into<Vec<K::Coefficient>>) -> Result<Self> {
        MultiPoly::new(ring, shape, coefficients).map(Self)
    }

    /// As [`new`](Self::new), from signed integers.
    pub fn from_integers(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        integers: impl IntoIterator<Item = i64>,
    ) -> Result<Self> {
        MultiPoly::from_integers(ring, shape, integers).map(Self)
    }

    /// As [`from_terms`](Self::from_terms), with signed integers as coefficients.
    pub fn from_integer_terms(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, i64)>,
    ) -> Result<Self> {
        let terms = terms.into_iter().map(|(exponent, integer)| (exponent, ring.base().coefficient(integer)));
        Self::from_terms(ring, shape, terms)
    }

    /// The sum of those terms (exponent, coefficient) that lie in `shape`.
    pub fn from_terms(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, K::Coefficient)>,
    ) -> Result<Self> {
        // A term outside the shape stays in the list as a zero, so that an error gives the caller's own index.
        let known = terms.into_iter().map(|(exponent, value)| {
            let value = if shape.contains(exponent.as_ref()) { value } else { ring.base().coefficient(0) };
            (exponent, value)
        });
        MultiPoly::from_terms(ring, known)?.to_series(shape)
    }

    /// Reads a polynomial as [`MultiPoly::parse`] does, plus a remainder that gives the shape.
    ///
    /// | remainder | the terms that are unknown |
    /// | --- | --- |
    /// | `O(x^5)` or `O[x]^5` | from `x^5` on |
    /// | `O(x, y)^5` | from total degree 5 on |
    /// | `O(x^3, x*y, y^2)` or `O(x^3) + O(x*y) + O(y^2)` | the multiples of these monomials |
    ///
    /// A divisor, or a base with a negative exponent, may be any series whose constant term is a unit. Products and
    /// powers are truncated as they are expanded, so only the terms that are kept count against the limit.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert_eq!(Series::parse(&ring, "1/(1 - x*y) + O(x, y)^5")?.to_string(), "1 + x*y + x^2*y^2 + O(x, y)^5");
    /// assert_eq!(Series::parse(&ring, "(1 + x + y)^100000 + O(x, y)^2")?.to_string(), "1 + 10*x + 10*y + O(x, y)^2");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn parse(ring: &PolyRing<K>, text: &str) -> Result<Self> {
        text::read_series(ring, text).map(Self)
    }

    /// The ring of polynomials.
    pub fn ring(&self) -> &PolyRing<K> {
        self.0.ring()
    }

    /// The monomials whose coefficients are known.
    pub fn shape(&self) -> &LowerSet {
        self.0.shape()
    }

    /// One coefficient for each term of the [`shape`](Self::shape), in its order.
    pub fn coefficients(&self) -> &[K::Coefficient] {
        self.0.coefficients()
    }

    /// The coefficient of a monomial, or `None` if it is not in the shape, and so unknown.
    pub fn coefficient(&self, exponent: &[u32]) -> Option<K::Coefficient> {
        self.shape().index_of(exponent).map(|index| self.coefficients()[index].clone())
    }

    /// The known non-zero terms (exponent, coefficient), with the first variable fastest.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<u32>, K::Coefficient)> {
        self.0.terms()
    }

    /// The sum of the known terms.
    pub fn polynomial(&self) -> &MultiPoly<K> {
        &self.0
    }

    /// The [`polynomial`](Self::polynomial), without a copy.
    pub fn into_polynomial(self) -> MultiPoly<K> {
        self.0
    }

    /// The value of the known terms at a point.
    pub fn evaluate(&self, point: &[K::Coefficient]) -> Result<K::Coefficient> {
        self.0.evaluate(point)
    }

    /// The series on the intersection of its shape with `shape`.
    pub fn truncate(&self, shape: &LowerSet) -> Result<Self> {
        self.0.to_series(&self.shape().intersection(shape)?)
    }
}

/// Arithmetic. A call fails as its namesake on [`SeriesRing`] does. One with two operands may also fail with
/// `ModulusMismatch`, `VariableMismatch` or `NameMismatch`.
impl<K: Domain> Series<K> {
    /// `self + other`.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.aligned(other)?;
        a.0.checked_add(&b.0).map(Self)
    }

    /// `self - other`.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.aligned(other)?;
        a.0.checked_sub(&b.0).map(Self)
    }

    /// `self * other`.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.aligned(other)?;
        Ok(a.with(dispatch::series_mul(&a.0, &b.0)?))
    }

    /// `self / divisor`, or `NotUnit` for the divisor's constant term.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        let [a, b] = self.aligned(divisor)?;
        Ok(a.with(dispatch::series_div(&a.0, &b.0)?))
    }

    /// 1 / `self`, or `NotUnit` for the constant term. The units of the integers are 1 and −1.
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.with(dispatch::series_inverse(&self.0)?))
    }

    /// A power, where 0^0 is 1.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Ok(self.with(dispatch::series_pow(&self.0, exponent)?))
    }

    /// The partial derivative. It is known on the monomials whose product with the variable is.
    ///
    /// # Errors
    ///
    /// `InvalidName` if the ring has no such variable.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let f = Series::parse(&ring, "x*y + x^2 + O(x, y)^3")?;
    /// assert_eq!(f.derivative("x")?.to_string(), "2*x + y + O(x, y)^2");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let index = self.ring().symbols().index_of(variable)?;
        self.0.derivative_on_shape(index)?.to_series(&self.shape_below(index, 1)?)
    }

    /// The quotient by a power of a variable, which `/` refuses as no unit. It is known on the monomials whose product
    /// with that power is, and takes linear time. The unknown terms are taken to be multiples of the power too.
    ///
    /// # Errors
    ///
    /// `InvalidName` if the ring has no such variable, and `NotDivisible` for a known term with a lower power of it.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Rationals, Series};
    /// let root = Series::parse(&PolyRing::new(&Rationals, &["t"])?, "1 - 4t + O(t^5)")?.sqrt()?;
    /// let catalan = (1 - root).div_by_power("t", 1)? / 2;
    /// assert_eq!(catalan.to_string(), "1 + t + 2*t^2 + 5*t^3 + O(t^4)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn div_by_power(&self, variable: &str, exponent: u32) -> Result<Self> {
        let index = self.ring().symbols().index_of(variable)?;
        let shape = self.shape_below(index, exponent)?;
        let mut quotient = memory::reserve(shape.len())?;
        if !shape.is_empty() {
            for_each_shifted_stretch(
                &shape,
                &[(index, exponent)][..usize::from(exponent > 0)],
                self.shape(),
                |start, len| {
                    quotient.extend_from_slice(&self.coefficients()[start..start + len]);
                },
            );
        }
        let quotient = MultiPoly::from_reduced(self.ring(), shape, quotient);
        if quotient.term_count() == self.0.term_count() { Ok(Self(quotient)) } else { Err(Error::NotDivisible) }
    }

    /// The monomials whose product with a power of a variable lies in the shape.
    fn shape_below(&self, variable: usize, exponent: u32) -> Result<LowerSet> {
        let lowered = self.shape().sparse_maximal_exponents()?.filter_map(|mut corner| {
            let left = power_of(&corner, variable).checked_sub(exponent)?;
            corner.iter_mut().filter(|entry| entry.0 == variable).for_each(|entry| entry.1 = left);
            corner.retain(|entry| entry.1 > 0);
            Some(corner)
        });
        from_sparse_maximal(self.ring().vars(), memory::collect(lowered)?)
    }

    pub(crate) fn from_known_terms(known: MultiPoly<K>) -> Self {
        Self(known)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        self.0.try_clone().map(Self)
    }

    /// Other coefficients on the same shape.
    fn with(&self, coefficients: Vec<K::Coefficient>) -> Self {
        Self(MultiPoly::from_reduced(self.ring(), self.shape().clone(), coefficients))
    }

    /// Both operands on the intersection of their shapes.
    fn aligned<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        self.ring().check_same(other.ring())?;
        let shape = self.shape().intersection(other.shape())?;
        let on_shape = |series: &'a Self| match series.shape().len() == shape.len() {
            true => Ok(Cow::Borrowed(series)),
            false => series.0.to_series(&shape).map(Cow::Owned),
        };
        Ok([on_shape(self)?, on_shape(other)?])
    }

    pub(crate) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        if self.shape() == other.shape() {
            return self.0.accumulate(sign, &other.0);
        }
        let [a, b] = self.aligned(other)?;
        self.0 = a.0.combine(sign, &b.0)?;
        Ok(())
    }

    pub(crate) fn add_constant(&mut self, sign: Sign, value: K::Coefficient) -> Result<()> {
        if self.shape().is_empty() { Ok(()) } else { self.0.add_constant(sign, value) }
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Coefficient])) {
        self.0.update(change);
    }
}

impl<K: Ring> Series<K> {
    /// Uniform coefficients, which depend on the seed alone. Not for secrets: the generator is not cryptographic.
    pub fn random(ring: &PolyRing<K>, shape: &LowerSet, seed: u64) -> Result<Self> {
        MultiPoly::random(ring, shape, seed).map(Self)
    }
}

impl<K: Domain> PartialEq for Series<K> {
    fn eq(&self, other: &Self) -> bool {
        self.shape() == other.shape() && self.0 == other.0
    }
}

impl<K: Domain> Eq for Series<K> {}

impl<K: Domain> Hash for Series<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.shape(), self.coefficients()).hash(state);
    }
}

/// Prints as a [`MultiPoly`] does, but by ascending total degree and with the remainder that [`Series::parse`] reads.
impl<K: Domain> fmt::Display for Series<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        self.0.write(formatter, DegreeOrder::Ascending)?;
        text::write_remainder(formatter, self.ring().symbols().variables(), self.shape())
    }
}

impl<K: Domain> fmt::Debug for Series<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.ring())
    }
}
