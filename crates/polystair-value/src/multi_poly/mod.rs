//! Polynomials in many variables.

mod product;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use polystair_core::internal::check_len;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar, check_same_ring};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{
    DegreeOrder, for_each_exponent, for_each_stretch, from_sparse_maximal, index_of_sparse, marked_closure,
    marked_degree, multiple_within, try_for_each_graded,
};
use polystair_multipoint::{PointSet, PointSetOptions, evaluate_at};

use crate::PolyRing;
use crate::coefficients::{self, Sign};
use crate::monomial::{self, Monomial};
use crate::power::power;
use crate::text::{self, TermWriter};

/// A polynomial in the variables of a [`PolyRing`].
///
/// It is dense on a [`LowerSet`], its *shape*: each monomial that divides one of its terms has a coefficient, zero or
/// not. So `x^1000 + y^1000` takes 2001 coefficients, and `x^1000*y^1000` a million. The shape of a sum is the union of
/// the shapes, and that of a product their sum. Equality, hashing and printing ignore the shape.
///
/// `+`, `-` and `*` take owned and borrowed values, and a `u64` on either side. They panic where their `checked_` twins
/// return an error: for different rings, and past 2^30 terms. A product is that of a [`Product`](polystair_series::Product), whose
/// plan the ring keeps. Where few terms are not zero, those are multiplied one by one.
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
pub struct MultiPoly<K: Ring> {
    ring: PolyRing<K>,
    shape: LowerSet,
    /// Reduced, and one for each term of the shape.
    coefficients: Vec<K::Elem>,
}

type TermVisitor<'a, E> = dyn FnMut(&[(usize, u32)], E) -> Result<()> + 'a;

/// Construction.
impl<K: Ring> MultiPoly<K> {
    /// From one coefficient for each term of `shape`, in its order, such as a [`Grid`](polystair_multipoint::Grid) returns.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the shape has the ring's number of variables and as many terms as there are coefficients.
    pub fn new(ring: &PolyRing<K>, shape: &LowerSet, coefficients: impl Into<Vec<K::Elem>>) -> Result<Self> {
        let mut coefficients = coefficients.into();
        check_shape(ring.vars(), shape)?;
        check_len("coefficients", shape.len(), coefficients.len())?;
        coefficients::reduce(ring.base(), &mut coefficients);
        Ok(Self::from_reduced(ring, shape.clone(), coefficients))
    }

    /// The zero polynomial.
    pub fn zero(ring: &PolyRing<K>) -> Self {
        Self::constant(ring, ring.base().elements().zero())
    }

    /// The constant 1.
    pub fn one(ring: &PolyRing<K>) -> Self {
        Self::constant(ring, ring.base().elements().integer(1))
    }

    /// A constant.
    pub fn constant(ring: &PolyRing<K>, value: K::Elem) -> Self {
        Self::from_reduced(ring, ring.constant_shape().clone(), vec![ring.base().elements().reduce(value)])
    }

    /// The sum of terms (exponent, coefficient), in any order and with repeats, on the least shape that holds those
    /// with a non-zero coefficient.
    ///
    /// # Errors
    ///
    /// `ExponentLength`; `TooLarge` or `ExponentOverflow` if that shape would pass 2^30 terms.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let f = MultiPoly::from_terms(&ring, [([2, 1], 3), ([0, 0], 5)])?;
    /// assert_eq!(f.to_string(), "3*x^2*y + 5");
    /// assert!(f.terms().eq([(vec![0, 0], 5), (vec![2, 1], 3)]));
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn from_terms(
        ring: &PolyRing<K>,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, K::Elem)>,
    ) -> Result<Self> {
        let (k, mut exponents, mut values) = (ring.base().elements(), Vec::new(), Vec::new());
        for (index, (exponent, value)) in terms.into_iter().enumerate() {
            let (exponent, value) = (exponent.as_ref(), k.reduce(value));
            if exponent.len() != ring.vars() {
                return Err(Error::ExponentLength { index, vars: ring.vars(), found: exponent.len() });
            } else if value != k.zero() {
                memory::push(&mut exponents, monomial::from_dense(exponent)?)?;
                memory::push(&mut values, value)?;
            }
        }
        Self::from_sparse_terms(ring, exponents, &values)
    }

    /// Uniform coefficients on a shape, which depend on the seed alone. Not for secrets: the generator is not
    /// cryptographic.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the shape has the ring's number of variables.
    pub fn random(ring: &PolyRing<K>, shape: &LowerSet, seed: u64) -> Result<Self> {
        check_shape(ring.vars(), shape)?;
        Ok(Self::from_reduced(ring, shape.clone(), coefficients::random(ring.base(), shape.len(), seed)?))
    }

    /// Reads what `Display` writes, what other systems print, LaTeX, and what people type.
    ///
    /// | to write | use |
    /// | --- | --- |
    /// | powers | `x^2`, `x**2`, `x²`, `x^(2)`, `x^{2}`, `(x + 1)^3` |
    /// | products | `3*x*y`, `3xy`, `3 x y`, `3·x×y`, `(x + 1)(x − 1)` |
    /// | coefficients | integers of any length, `2/3`, `x/2`, `2^-1`, `Mod(3, 7)` |
    /// | elements of an extension field | coordinates, as in `[1, 2]*x`, or a [named generator](PolyRing::with_constant) |
    /// | LaTeX | `$\frac{1}{2} x_{1}^{2} \cdot \left(y + 1\right)$` |
    /// | a list of coefficients in one variable | NTL's `[1 -2 3]`, FLINT's `3 7  1 5 3` |
    /// | the ring | `x*y mod 7`, `Poly(x, x, modulus=7)`, `Poly(x, GF(7))` |
    ///
    /// A prompt or a label, such as `Out[1]=`, `o3 =` or `f :=`, is skipped. Exponents on a line of their own, as
    /// Macaulay2 and Maple draw them, are read if they stand directly after their bases.
    ///
    /// Any white space may separate tokens, and a line may end before or after an operator or with a backslash. A sum
    /// is read in time proportional to its length and its shape, but for one sort.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`] gives the line, the column and the cause. It is returned for ambiguous text such as `1/2x`,
    /// `x^2^3` or `x 2`, for a divisor that is no unit, for a stated modulus that is not zero in the ring, and, before
    /// any arithmetic, past [`MAX_TEXT_NESTING`](polystair_core::limits::MAX_TEXT_NESTING) or
    /// [`MAX_TEXT_TERMS`](polystair_core::limits::MAX_TEXT_TERMS). [`PolyRing::with_text_limit`] changes the
    /// latter. A text that does not fit gives [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert_eq!(MultiPoly::parse(&ring, "(x − y)² + 4xy/2")?.to_string(), "x^2 + y^2");
    /// let error = MultiPoly::parse(&ring, "x +\n  2z").unwrap_err();
    /// assert_eq!(error.to_string(), "line 2, column 4: unknown name `z`: the variables are x, y");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn parse(ring: &PolyRing<K>, text: &str) -> Result<Self> {
        text::read_polynomial(ring, text)
    }

    /// The same coefficients in another ring with the same modulus and as many variables, which renames them.
    ///
    /// # Errors
    ///
    /// `ModulusMismatch` and `LengthMismatch`.
    pub fn with_ring(self, ring: &PolyRing<K>) -> Result<Self> {
        check_same_ring(self.ring.base(), ring.base())?;
        check_len("variables in the new ring", self.ring.vars(), ring.vars())?;
        Ok(Self { ring: ring.clone(), ..self })
    }

    pub(crate) fn from_reduced(ring: &PolyRing<K>, shape: LowerSet, coefficients: Vec<K::Elem>) -> Self {
        Self { ring: ring.clone(), shape, coefficients }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self::from_reduced(&self.ring, self.shape.clone(), memory::copy(&self.coefficients)?))
    }

    /// From valid sparse exponents and their reduced coefficients.
    pub(crate) fn from_sparse_terms(ring: &PolyRing<K>, exponents: Vec<Monomial>, values: &[K::Elem]) -> Result<Self> {
        let corners = memory::try_collect(exponents.iter().map(|exponent| memory::copy(exponent)))?;
        let shape = from_sparse_maximal(ring.vars(), corners)?;
        let (k, mut sum) = (ring.base().elements(), coefficients::zeros(ring.base(), shape.len())?);
        for (exponent, &value) in exponents.iter().zip(values) {
            let index = index_of_sparse(&shape, exponent).expect("the shape holds every exponent");
            sum[index] = k.add(sum[index], value);
        }
        Ok(Self::from_reduced(ring, shape, sum))
    }
}

/// Access and evaluation.
impl<K: Ring> MultiPoly<K> {
    /// The ring of polynomials.
    pub fn ring(&self) -> &PolyRing<K> {
        &self.ring
    }

    /// The monomials that have a stored coefficient.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    /// One coefficient for each term of the [`shape`](Self::shape), in its order.
    pub fn coefficients(&self) -> &[K::Elem] {
        &self.coefficients
    }

    /// The [`coefficients`](Self::coefficients), without a copy.
    pub fn into_coefficients(self) -> Vec<K::Elem> {
        self.coefficients
    }

    /// The coefficient of a monomial, which is zero outside the shape.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the exponent has one entry for each variable.
    pub fn coefficient(&self, exponent: &[u32]) -> Result<K::Elem> {
        check_len("entries in the exponent", self.ring.vars(), exponent.len())?;
        Ok(self.shape.index_of(exponent).map_or(self.ring.base().elements().zero(), |index| self.coefficients[index]))
    }

    /// The non-zero terms (exponent, coefficient), with the first variable fastest.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<u32>, K::Elem)> {
        self.non_zero(self.shape.exponents())
    }

    /// As [`terms`](Self::terms), each exponent as its non-zero entries (variable, power). Faster with many variables.
    pub fn sparse_terms(&self) -> impl Iterator<Item = (Vec<(usize, u32)>, K::Elem)> {
        self.non_zero(self.shape.sparse_exponents())
    }

    fn non_zero<T>(&self, exponents: impl Iterator<Item = T>) -> impl Iterator<Item = (T, K::Elem)> {
        let zero = self.ring.base().elements().zero();
        exponents.zip(self.coefficients.iter().copied()).filter(move |term| term.1 != zero)
    }

    /// Visits the non-zero terms in order, until `visit` fails.
    pub(crate) fn try_for_each_term(&self, visit: &mut TermVisitor<'_, K::Elem>) -> Result<()> {
        let (is_term, mut outcome) = (self.is_term(), Ok(()));
        for_each_exponent(&self.shape, |index, monomial| {
            if is_term(index) && outcome.is_ok() {
                outcome = visit(monomial, self.coefficients[index]);
            }
        });
        outcome
    }

    /// Tells whether the coefficient at an index is not zero.
    pub(crate) fn is_term(&self) -> impl Fn(usize) -> bool {
        let zero = self.ring.base().elements().zero();
        move |index| self.coefficients[index] != zero
    }

    /// The number of non-zero terms.
    pub(crate) fn term_count(&self) -> usize {
        let zero = self.ring.base().elements().zero();
        self.coefficients.iter().filter(|&&value| value != zero).count()
    }

    /// Whether every coefficient is zero.
    pub fn is_zero(&self) -> bool {
        let zero = self.ring.base().elements().zero();
        self.coefficients.iter().all(|&value| value == zero)
    }

    /// The largest total degree of a non-zero term, or `None` for zero.
    pub fn degree(&self) -> Option<u32> {
        marked_degree(&self.shape, self.is_term())
    }

    /// The value at a point, in time linear in the shape.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the point has one coordinate for each variable.
    pub fn evaluate(&self, point: &[K::Elem]) -> Result<K::Elem> {
        evaluate_at(self.ring.base(), &self.shape, &self.coefficients, point)
    }

    /// The values at any points. For many polynomials at the same points, keep a [`PointSet`].
    ///
    /// # Errors
    ///
    /// Those of [`PointSet::new`].
    pub fn evaluate_many(&self, points: &[impl AsRef<[K::Elem]>]) -> Result<Vec<K::Elem>> {
        let options = PointSetOptions::new().polynomials(1);
        PointSet::with_options(self.ring.base(), &self.shape, points, options)?.evaluate(&self.coefficients)
    }

    /// The terms that lie in `shape`, stored on exactly that shape, as a plan for it expects them. **Other terms are
    /// dropped.**
    ///
    /// # Errors
    ///
    /// `VariableMismatch` unless the shape has the ring's number of variables.
    pub fn reshape(&self, shape: &LowerSet) -> Result<Self> {
        let (k, common) = (self.ring.base(), self.shape.intersection(shape)?);
        let mut kept = coefficients::zeros(k, common.len())?;
        for_each_run(&common, &self.shape, &mut |inner, outer| kept[inner].copy_from_slice(&self.coefficients[outer]));
        if common.len() == shape.len() {
            return Ok(Self::from_reduced(&self.ring, shape.clone(), kept));
        }
        let mut placed = coefficients::zeros(k, shape.len())?;
        for_each_run(&common, shape, &mut |inner, outer| placed[outer].copy_from_slice(&kept[inner]));
        Ok(Self::from_reduced(&self.ring, shape.clone(), placed))
    }

    /// The same polynomial on the least shape that holds it. This speeds up later work after terms have cancelled.
    pub fn trim(&self) -> Result<Self> {
        self.reshape(&self.least_shape()?)
    }

    fn least_shape(&self) -> Result<LowerSet> {
        marked_closure(&self.shape, self.is_term())
    }

    /// As [`trim`](Self::trim), with no copy of a polynomial that has its least shape.
    fn trimmed(&self) -> Result<Cow<'_, Self>> {
        let shape = self.least_shape()?;
        if shape.len() == self.shape.len() { Ok(Cow::Borrowed(self)) } else { self.reshape(&shape).map(Cow::Owned) }
    }

    pub(crate) fn write(&self, formatter: &mut fmt::Formatter<'_>, order: DegreeOrder) -> fmt::Result {
        let k = self.ring.base().elements();
        let mut writer = TermWriter::new(formatter, self.ring.symbols().variables(), k.characteristic());
        try_for_each_graded(&self.shape, order, self.is_term(), |index, monomial| {
            writer.write(monomial, &k.limbs(self.coefficients[index]))
        })?;
        writer.finish()
    }
}

/// Arithmetic. Each call with two operands may fail with `ModulusMismatch`, `VariableMismatch` or `NameMismatch`, and
/// with `TooLarge` or `ExponentOverflow` for a shape past 2^30 terms.
impl<K: Ring> MultiPoly<K> {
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
        match self.product(other) {
            // Zeros that are stored must not be the reason for a refusal.
            Err(refusal @ (Error::TooLarge { .. } | Error::ExponentOverflow { .. })) => {
                match (self.trimmed()?, other.trimmed()?) {
                    (Cow::Borrowed(_), Cow::Borrowed(_)) => Err(refusal),
                    (left, right) => left.product(&right),
                }
            }
            product => product,
        }
    }

    /// A power, where 0^0 is 1. One that is too large is refused before any arithmetic.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        match exponent {
            0 => Ok(Self::one(&self.ring)),
            1 => self.trim(),
            _ => {
                let base = self.trimmed()?;
                multiple_within(&base.shape, exponent, MAX_TERMS)?;
                power(&*base, exponent, Self::product)
            }
        }
    }

    /// The partial derivative by the variable of this name, on the same shape.
    ///
    /// # Errors
    ///
    /// `InvalidName` if there is no such variable.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let (k, variable) = (self.ring.base().elements(), self.ring.symbols().index_of(variable)?);
        let mut derivative = coefficients::zeros(self.ring.base(), self.shape.len())?;
        for fibre in self.shape.fibres(variable)? {
            fibre.zip(0..).reduce(|(below, _), (index, power)| {
                derivative[below] = k.mul(self.coefficients[index], k.integer(power));
                (index, power)
            });
        }
        Ok(Self::from_reduced(&self.ring, self.shape.clone(), derivative))
    }

    pub(crate) fn combine(&self, sign: Sign, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let mut sum = self.reshape(&self.shape.union(&other.shape)?)?;
        sum.accumulate_subset(sign, other);
        Ok(sum)
    }

    pub(crate) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        if other.shape.is_subset(&self.shape)? {
            self.accumulate_subset(sign, other);
        } else {
            *self = self.combine(sign, other)?;
        }
        Ok(())
    }

    fn accumulate_subset(&mut self, sign: Sign, other: &Self) {
        for_each_run(&other.shape, &self.shape, &mut |inner, outer| {
            coefficients::accumulate(self.ring.base(), &mut self.coefficients[outer], sign, &other.coefficients[inner]);
        });
    }

    pub(crate) fn add_integer(&mut self, sign: Sign, integer: u64) -> Result<()> {
        self.accumulate(sign, &Self::constant(&self.ring, self.ring.base().elements().integer(integer)))
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&K, &mut [K::Elem])) {
        change(self.ring.base(), &mut self.coefficients);
    }
}

fn check_shape(vars: usize, shape: &LowerSet) -> Result<()> {
    check_len("variables in the shape", vars, shape.vars())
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
impl<K: Ring> PartialEq for MultiPoly<K> {
    fn eq(&self, other: &Self) -> bool {
        match self.ring == other.ring {
            true if self.shape == other.shape => self.coefficients == other.coefficients,
            same_ring => same_ring && self.sparse_terms().eq(other.sparse_terms()),
        }
    }
}

impl<K: Ring> Eq for MultiPoly<K> {}

impl<K: Ring> Hash for MultiPoly<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sparse_terms().for_each(|term| term.hash(state));
    }
}

/// Prints by descending total degree, as in `3*x^2*y - x + 1`.
///
/// A coefficient is the residue nearest to zero, or with `{:#}` the least non-negative one. An element of an extension
/// field is the list of its coordinates, as in `[1, -2]*x`, unless it lies in the prime field.
impl<K: Ring> fmt::Display for MultiPoly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.width().is_some() {
            return text::write_padded(formatter, self);
        }
        self.write(formatter, DegreeOrder::Descending)
    }
}

impl<K: Ring> fmt::Debug for MultiPoly<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.ring)
    }
}
