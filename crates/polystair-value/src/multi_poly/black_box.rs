//! Polynomials and fractions from their values.

#[cfg(doc)]
use polystair_algebra::Algebra;
use polystair_core::Result;
use polystair_field::{Fractional, Zmod};
use polystair_integer::internal::number_algebra_with_plans;
use polystair_integer::{NumberAlgebra, Rational, Rationals};

use super::MultiPoly;
use crate::{PolyRing, dispatch};

/// Black boxes, over a field. No shape is given: it grows from the values.
///
/// The function gets a point, and gives the value there, or `None` to decline it. On dense input it is called about once
/// for each term, and a few times for each variable. `max_terms` bounds the least shape, which holds each monomial that
/// divides a term.
///
/// A result is checked at further points, and cannot be proved. [`Algebra::reconstruct`] bounds the chance of an error,
/// and lists the refusals: `TooLarge` past `max_terms`, `Declined`, `FieldTooSmall`, `Inconsistent` and `CompositeModulus`.
///
/// Over Q the points are integers of a word, and the values are reduced modulo as many primes as the result needs. A
/// function that can compute modulo a prime is quicker: see [`reconstruct_modular`](Self::reconstruct_modular).
impl<K: Fractional> MultiPoly<K> {
    /// The polynomial with these values.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Ring, Zmod};
    /// let k = Zmod::new(998_244_353)?;
    /// let ring = PolyRing::new(&k, &["x", "y"])?;
    /// let f = MultiPoly::reconstruct(&ring, 100, |point| Some(k.pow(k.add(point[0], point[1]), 2)))?;
    /// assert_eq!(f.to_string(), "x^2 + 2*x*y + y^2");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn reconstruct(
        ring: &PolyRing<K>,
        max_terms: usize,
        mut value: impl FnMut(&[K::Coefficient]) -> Option<K::Coefficient>,
    ) -> Result<Self> {
        Self::reconstruct_batched(ring, max_terms, |points| points.iter().map(|point| value(point)).collect())
    }

    /// As [`reconstruct`](Self::reconstruct), where the function gets many points at once, and may share them between
    /// threads. It returns one entry for each, or the call fails with `LengthMismatch`.
    pub fn reconstruct_batched(
        ring: &PolyRing<K>,
        max_terms: usize,
        mut values: impl FnMut(&[Vec<K::Coefficient>]) -> Vec<Option<K::Coefficient>>,
    ) -> Result<Self> {
        Ok(Self::from_result(ring, dispatch::reconstruct(ring, max_terms, &mut values)?))
    }

    /// The numerator and the denominator with these values. They are coprime, `max_terms` bounds each, and the second is
    /// scaled as a [`gcd`](Self::gcd) is.
    pub fn reconstruct_fraction(
        ring: &PolyRing<K>,
        max_terms: usize,
        mut value: impl FnMut(&[K::Coefficient]) -> Option<K::Coefficient>,
    ) -> Result<(Self, Self)> {
        Self::reconstruct_fraction_batched(ring, max_terms, |points| points.iter().map(|point| value(point)).collect())
    }

    /// As [`reconstruct_fraction`](Self::reconstruct_fraction), with a function as for
    /// [`reconstruct_batched`](Self::reconstruct_batched).
    pub fn reconstruct_fraction_batched(
        ring: &PolyRing<K>,
        max_terms: usize,
        mut values: impl FnMut(&[Vec<K::Coefficient>]) -> Vec<Option<K::Coefficient>>,
    ) -> Result<(Self, Self)> {
        let (numerator, denominator) = dispatch::reconstruct_fraction(ring, max_terms, &mut values)?;
        Ok((Self::from_result(ring, numerator), Self::from_result(ring, denominator)))
    }
}

/// Black boxes over Q that compute modulo primes. The function gets a field and a point in it, and gives the image of
/// the value, or `None` to decline it. Primes are added until the fractions settle, as in [`NumberAlgebra::reconstruct`].
impl MultiPoly<Rationals> {
    /// The polynomial with these values.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Rationals, Ring};
    /// let ring = PolyRing::new(&Rationals, &["n"])?;
    /// let triangle = MultiPoly::reconstruct_modular(&ring, 100, |k, point| {
    ///     Some(k.mul(k.mul(point[0], k.add(point[0], 1)), k.inverse(2).ok()?))
    /// })?;
    /// assert_eq!(triangle.to_string(), "1/2*n^2 + 1/2*n");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn reconstruct_modular(
        ring: &PolyRing<Rationals>,
        max_terms: usize,
        mut value: impl FnMut(&Zmod, &[u64]) -> Option<u64>,
    ) -> Result<Self> {
        let algebra: NumberAlgebra<'_, Rational> = number_algebra_with_plans(ring.plans());
        let values = |k: &Zmod, points: &[Vec<u64>]| points.iter().map(|point| value(k, point)).collect();
        Ok(Self::from_result(ring, algebra.reconstruct(ring.vars(), max_terms, values)?))
    }

    /// The numerator and the denominator with these values, as [`reconstruct_fraction`](Self::reconstruct_fraction) gives
    /// them.
    pub fn reconstruct_fraction_modular(
        ring: &PolyRing<Rationals>,
        max_terms: usize,
        mut value: impl FnMut(&Zmod, &[u64]) -> Option<u64>,
    ) -> Result<(Self, Self)> {
        let algebra: NumberAlgebra<'_, Rational> = number_algebra_with_plans(ring.plans());
        let values = |k: &Zmod, points: &[Vec<u64>]| points.iter().map(|point| value(k, point)).collect();
        let (numerator, denominator) = algebra.reconstruct_fraction(ring.vars(), max_terms, values)?;
        Ok((Self::from_result(ring, numerator), Self::from_result(ring, denominator)))
    }
}
