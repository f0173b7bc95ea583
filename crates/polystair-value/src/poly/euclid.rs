//! What Euclid's algorithm gives: resultants, repeated factors, fractions and recurrences.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::{Domain, Fractional};
#[cfg(doc)]
use polystair_univariate as univariate;

use super::Poly;
use crate::dispatch;

/// Over a finite ring, each method has the cost and the errors of its function in [`univariate`], and so needs a field.
impl<K: Domain> Poly<K> {
    /// The [resultant](univariate::resultant), which is zero if either polynomial is.
    ///
    /// ```
    /// # use polystair_value::{Integers, Poly};
    /// let (f, g) = (Poly::parse(&Integers, "x^2 - 2")?, Poly::parse(&Integers, "x^3 - 10^10")?);
    /// assert_eq!(f.resultant(&g)?.to_string(), "99999999999999999992");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<K::Coefficient> {
        self.leader(other).and_then(|_| dispatch::poly_resultant(self, other))
    }

    /// The [discriminant](univariate::discriminant), which is zero for a constant.
    pub fn discriminant(&self) -> Result<K::Coefficient> {
        dispatch::poly_discriminant(self)
    }

    /// The leading coefficient, and the monic [product of the factors](univariate::square_free_factors) of each
    /// multiplicity. Over the integers these are primitive, and the constant is the content with that coefficient's sign.
    #[expect(clippy::type_complexity, reason = "an element and a list of pairs")]
    pub fn square_free_factors(&self) -> Result<(K::Coefficient, Vec<(Self, usize)>)> {
        let (constant, factors) = dispatch::poly_square_free(self)?;
        Ok((constant, self.with_each(factors)?))
    }

    pub(super) fn with_each(&self, parts: Vec<(Vec<K::Coefficient>, usize)>) -> Result<Vec<(Self, usize)>> {
        memory::collect(parts.into_iter().map(|(part, number)| (self.with(part), number)))
    }
}

/// Fractions, over a field. Over a finite one, each method has the cost and the errors of its function in
/// [`univariate`]. Over Q it has the same errors, and takes a step of Euclid's algorithm for each degree.
impl<K: Fractional> Poly<K> {
    /// (r, u, v), where r = u·`self` + v·`other` is the [first remainder](univariate::xgcd_until) whose degree is at most
    /// `max`.
    pub fn xgcd_until(&self, other: &Self, max: usize) -> Result<(Self, Self, Self)> {
        let leader = self.leader(other)?;
        Ok(dispatch::poly_xgcd_until(self, other, max)?.map(|part| leader.with(part)).into())
    }

    /// The [fraction](univariate::rational_reconstruction) (r, t) with r = t·`self` modulo the modulus, deg r ≤ `max`,
    /// and t monic of least degree.
    pub fn rational_reconstruction(&self, modulus: &Self, max: usize) -> Result<(Self, Self)> {
        let leader = self.leader(modulus)?;
        let (r, t) = dispatch::poly_fraction(self, modulus, max)?;
        Ok((leader.with(r), leader.with(t)))
    }

    /// The [Padé approximant](univariate::pade) (p, q) of at most these degrees, with q(0) = 1.
    ///
    /// ```
    /// # use polystair_value::{Poly, Rationals};
    /// let (p, q) = Poly::parse(&Rationals, "1 + x + x^2/2")?.pade(1, 1)?;
    /// assert_eq!(format!("({p})/({q})"), "(1/2*x + 1)/(-1/2*x + 1)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn pade(&self, numerator: usize, denominator: usize) -> Result<(Self, Self)> {
        let (p, q) = dispatch::poly_pade(self, numerator, denominator)?;
        Ok((self.with(p), self.with(q)))
    }

    /// The monic polynomial of the [shortest recurrence](univariate::minimal_recurrence) that the terms obey.
    pub fn minimal_recurrence(k: &K, terms: &[K::Coefficient]) -> Result<Self> {
        Ok(Self::in_x(k, dispatch::minimal_recurrence(k, terms)?))
    }
}
