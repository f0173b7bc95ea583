//! Truncated power series in any number of variables.

mod few_terms;
mod sqrt;
mod substitution;
mod with_polynomials;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::Ring;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{DegreeOrder, from_sparse_maximal};
use polystair_series::SeriesRing;

use crate::coefficients::Sign;
use crate::text::{self};
use crate::{MultiPoly, PolyRing};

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
pub struct Series<K: Ring>(MultiPoly<K>);

impl<K: Ring> MultiPoly<K> {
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
impl<K: Ring> Series<K> {
    /// From one coefficient for each term of `shape`, in its order.
    pub fn new(ring: &PolyRing<K>, shape: &LowerSet, coefficients: impl Into<Vec<K::Elem>>) -> Result<Self> {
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
        let terms = terms.into_iter().map(|(exponent, integer)| (exponent, ring.base().integer(integer)));
        Self::from_terms(ring, shape, terms)
    }

    /// The sum of those terms (exponent, coefficient) that lie in `shape`.
    pub fn from_terms(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, K::Elem)>,
    ) -> Result<Self> {
        // A term outside the shape stays in the list as a zero, so that an error gives the caller's own index.
        let zero = ring.base().zero();
        let known = terms.into_iter().map(|(exponent, value)| {
            let value = if shape.contains(exponent.as_ref()) { value } else { zero };
            (exponent, value)
        });
        MultiPoly::from_terms(ring, known)?.to_series(shape)
    }

    /// Uniform coefficients, which depend on the seed alone. Not for secrets: the generator is not cryptographic.
    pub fn random(ring: &PolyRing<K>, shape: &LowerSet, seed: u64) -> Result<Self> {
        MultiPoly::random(ring, shape, seed).map(Self)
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
    pub fn coefficients(&self) -> &[K::Elem] {
        self.0.coefficients()
    }

    /// The coefficient of a monomial, or `None` if it is not in the shape, and so unknown.
    pub fn coefficient(&self, exponent: &[u32]) -> Option<K::Elem> {
        self.shape().index_of(exponent).map(|index| self.coefficients()[index])
    }

    /// The known non-zero terms (exponent, coefficient), with the first variable fastest.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<u32>, K::Elem)> {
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
    pub fn evaluate(&self, point: &[K::Elem]) -> Result<K::Elem> {
        self.0.evaluate(point)
    }

    /// The series on the intersection of its shape with `shape`.
    pub fn truncate(&self, shape: &LowerSet) -> Result<Self> {
        self.0.to_series(&self.shape().intersection(shape)?)
    }
}

/// Arithmetic. A call fails as its namesake on [`SeriesRing`] does. One with two operands may also fail with
/// `ModulusMismatch`, `VariableMismatch` or `NameMismatch`.
impl<K: Ring> Series<K> {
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
        match few_terms::product(&a.0, &b.0)? {
            Some(product) => Ok(Self(product)),
            None => a.apply(|plan, a| plan.mul(a, b.coefficients())),
        }
    }

    /// `self / divisor`, or `NotUnit` for the divisor's constant term.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        let [a, b] = self.aligned(divisor)?;
        match few_terms::quotient(a.coefficients(), &b.0)? {
            Some(quotient) => Ok(Self(quotient)),
            None => a.apply(|plan, a| plan.div(a, b.coefficients())),
        }
    }

    /// 1 / `self`, or `NotUnit` for the constant term.
    pub fn inverse(&self) -> Result<Self> {
        match few_terms::quotient(&[self.ring().base().one()], &self.0)? {
            Some(inverse) => Ok(Self(inverse)),
            None => self.apply(SeriesRing::inverse),
        }
    }

    /// A power, where 0^0 is 1.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        match few_terms::power(&self.0, exponent)? {
            Some(power) => Ok(Self(power)),
            None => self.apply(|plan, base| plan.pow(base, exponent)),
        }
    }

    /// The exponential of a series with constant term 0.
    pub fn exp(&self) -> Result<Self> {
        self.apply(SeriesRing::exp)
    }

    /// The logarithm of a series with constant term 1.
    pub fn log(&self) -> Result<Self> {
        self.apply(SeriesRing::log)
    }

    /// A square root. Its sign depends on the ring and on the coefficient that is printed first, and 1 has the root 1.
    ///
    /// Without a constant term, the root is known on a smaller shape: only where all series with these known terms
    /// have roots that agree. If the shape is that of total degree D and the root starts at degree k, that is total
    /// degree D − k. Any other shape counts as the largest total degree that it holds in full, with more kept if the
    /// series is a power of one variable times a unit.
    ///
    /// It costs a few products if the lowest term divides the others, and else a step for each pair of terms.
    ///
    /// # Errors
    ///
    /// Those of [`SeriesRing::sqrt`] for the lowest coefficient, and `NotSquare` if the terms rule out a root.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// assert_eq!(Series::parse(&ring, "x^2 + 2x^3 + O(x^4)")?.sqrt()?.to_string(), "x + x^2 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        match self.coefficients().first() == Some(&self.ring().base().zero()) {
            true => sqrt::sqrt_without_constant(&self.0).map(Self),
            false => self.apply(SeriesRing::sqrt),
        }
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
        let lowered = self.shape().sparse_maximal_exponents()?.filter_map(|mut corner| {
            corner.iter_mut().find(|entry| entry.0 == index)?.1 -= 1;
            corner.retain(|entry| entry.1 > 0);
            Some(corner)
        });
        let shape = from_sparse_maximal(self.ring().vars(), memory::collect(lowered)?)?;
        self.0.derivative_on_shape(index)?.to_series(&shape)
    }

    /// The integral from 0 along a variable, in linear time. It is known on the shape and on its product with the
    /// variable, so its [`derivative`](Self::derivative) is this series.
    ///
    /// # Errors
    ///
    /// `InvalidName` if the ring has no such variable, and `CharacteristicTooSmall` unless the positive integers up to
    /// the new exponents of the variable are units.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// assert_eq!(Series::parse(&ring, "1 + 6x + O(x^2)")?.integral("x")?.to_string(), "x + 3*x^2 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn integral(&self, variable: &str) -> Result<Self> {
        self.0.integral_of_shape(self.ring().symbols().index_of(variable)?).map(Self)
    }

    pub(crate) fn from_known_terms(known: MultiPoly<K>) -> Self {
        Self(known)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        self.0.try_clone().map(Self)
    }

    fn apply(&self, function: impl FnOnce(&SeriesRing<K>, &[K::Elem]) -> Result<Vec<K::Elem>>) -> Result<Self> {
        let coefficients = function(&*self.ring().series_plan(self.shape())?, self.coefficients())?;
        Ok(Self(MultiPoly::from_reduced(self.ring(), self.shape().clone(), coefficients)))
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

    pub(crate) fn add_constant(&mut self, sign: Sign, value: K::Elem) -> Result<()> {
        if self.shape().is_empty() { Ok(()) } else { self.0.add_constant(sign, value) }
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Elem])) {
        self.0.update(change);
    }
}

impl<K: Ring> PartialEq for Series<K> {
    fn eq(&self, other: &Self) -> bool {
        self.shape() == other.shape() && self.0 == other.0
    }
}

impl<K: Ring> Eq for Series<K> {}

impl<K: Ring> Hash for Series<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.shape(), self.coefficients()).hash(state);
    }
}

/// Prints as a [`MultiPoly`] does, but by ascending total degree and with the remainder that [`Series::parse`] reads.
impl<K: Ring> fmt::Display for Series<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        self.0.write(formatter, DegreeOrder::Ascending)?;
        text::write_remainder(formatter, self.ring().symbols().variables(), self.shape())
    }
}

impl<K: Ring> fmt::Debug for Series<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.ring())
    }
}
