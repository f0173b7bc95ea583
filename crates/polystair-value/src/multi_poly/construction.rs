//! The ways to make a polynomial.

use polystair_core::internal::{check_len, memory};
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Ring};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal, index_of_sparse};

use super::calculus::Lineage;
use super::sum::Storage;
use super::{Dense, MultiPoly};
use crate::dispatch::check_same_ring;
use crate::monomial::{self, Monomial};
use crate::{PolyRing, coefficients, text};

/// Construction.
impl<K: Domain> MultiPoly<K> {
    /// From one coefficient for each term of `shape`, in its order, such as a [`Grid`](polystair_multipoint::Grid) returns.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the shape has the ring's number of variables and as many terms as there are coefficients.
    pub fn new(ring: &PolyRing<K>, shape: &LowerSet, coefficients: impl Into<Vec<K::Coefficient>>) -> Result<Self> {
        let mut coefficients = coefficients.into();
        check_shape(ring.vars(), shape)?;
        check_len("coefficients", shape.len(), coefficients.len())?;
        coefficients::reduce(ring.base(), &mut coefficients);
        Ok(Self::from_reduced(ring, shape.clone(), coefficients))
    }

    /// As [`new`](Self::new), from signed integers.
    pub fn from_integers(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        integers: impl IntoIterator<Item = i64>,
    ) -> Result<Self> {
        Self::new(ring, shape, coefficients::from_integers(ring.base(), integers)?)
    }

    /// The zero polynomial.
    pub fn zero(ring: &PolyRing<K>) -> Self {
        Self::constant(ring, ring.base().coefficient(0))
    }

    /// The constant 1.
    pub fn one(ring: &PolyRing<K>) -> Self {
        Self::constant(ring, ring.base().coefficient(1))
    }

    /// A constant.
    pub fn constant(ring: &PolyRing<K>, value: K::Coefficient) -> Self {
        Self::from_reduced(
            ring,
            ring.constant_shape().clone(),
            vec![ring.base().coefficient_arithmetic().reduce(value)],
        )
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
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, K::Coefficient)>,
    ) -> Result<Self> {
        let (k, mut exponents, mut values) = (ring.base().coefficient_arithmetic(), Vec::new(), Vec::new());
        for (index, (exponent, value)) in terms.into_iter().enumerate() {
            let (exponent, value) = (exponent.as_ref(), k.reduce(value));
            if exponent.len() != ring.vars() {
                return Err(Error::ExponentLength { index, vars: ring.vars(), found: exponent.len() });
            } else if !k.is_zero(&value) {
                memory::push(&mut exponents, monomial::from_dense(exponent)?)?;
                memory::push(&mut values, value)?;
            }
        }
        Self::from_sparse_terms(ring, exponents, &values)
    }

    /// As [`from_terms`](Self::from_terms), with signed integers as coefficients.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert_eq!(MultiPoly::from_integer_terms(&ring, [([2, 0], 1), ([0, 1], -3)])?.to_string(), "x^2 - 3*y");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn from_integer_terms(
        ring: &PolyRing<K>,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, i64)>,
    ) -> Result<Self> {
        Self::from_terms(
            ring,
            terms.into_iter().map(|(exponent, integer)| (exponent, ring.base().coefficient(integer))),
        )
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
    /// latter. Over Z and Q that also limits the bits, by default to 2^22 in a coefficient and 2^32 in all steps together.
    /// A text that does not fit gives [`Error::OutOfMemory`].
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

    pub(crate) fn from_reduced(ring: &PolyRing<K>, shape: LowerSet, coefficients: Vec<K::Coefficient>) -> Self {
        Self { ring: ring.clone(), storage: Storage::Summed(Dense { shape, coefficients }), lineage: Lineage::Other }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { ring: self.ring.clone(), storage: Storage::Summed(self.dense()?.try_clone()?), ..*self })
    }

    /// From valid sparse exponents and their reduced coefficients.
    pub(crate) fn from_sparse_terms<'v>(
        ring: &PolyRing<K>,
        exponents: Vec<Monomial>,
        values: impl IntoIterator<Item = &'v K::Coefficient>,
    ) -> Result<Self> {
        let corners = memory::try_collect(exponents.iter().map(|exponent| memory::copy(exponent)))?;
        let shape = from_sparse_maximal(ring.vars(), corners)?;
        let (k, mut sum) = (ring.base().coefficient_arithmetic(), coefficients::zeros(ring.base(), shape.len())?);
        for (exponent, value) in exponents.iter().zip(values) {
            let index = index_of_sparse(&shape, exponent).expect("the shape holds every exponent");
            k.add_assign(&mut sum[index], value);
        }
        Ok(Self::from_reduced(ring, shape, sum))
    }
}

impl<K: Ring> MultiPoly<K> {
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
}

fn check_shape(vars: usize, shape: &LowerSet) -> Result<()> {
    check_len("variables in the shape", vars, shape.vars())
}
