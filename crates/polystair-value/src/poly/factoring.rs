//! Roots and factors of polynomials over a finite field.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::Ring;
use polystair_univariate as univariate;

use super::Poly;

/// Roots and factors. Each method has the order, the cost and the errors of its function in
/// [`univariate`](polystair_univariate), and so needs a finite field.
///
/// ```
/// use polystair_value::{Poly, Zmod};
///
/// let f = Poly::parse(&Zmod::new(7)?, "2x^2*(x - 3)*(x^2 + 1)")?;
/// assert_eq!(f.roots()?, [(0, 2), (3, 1)]);
/// let factors: Vec<_> = f.factor()?.1.iter().map(|(factor, times)| format!("({factor})^{times}")).collect();
/// assert_eq!(factors, ["(x)^2", "(x - 3)^1", "(x^2 + 1)^1"]);
/// # Ok::<(), polystair_value::Error>(())
/// ```
///
/// Over Z and Q they do not compile:
///
/// ```compile_fail,E0599
/// # use polystair_value::{Integers, Poly};
/// Poly::x(&Integers).factor();
/// ```
///
/// ```compile_fail,E0599
/// # use polystair_value::{Poly, Rationals};
/// Poly::x(&Rationals).roots();
/// ```
impl<K: Ring> Poly<K> {
    /// The [roots](univariate::roots) in rising order, each with its multiplicity.
    pub fn roots(&self) -> Result<Vec<(K::Elem, usize)>> {
        univariate::roots(&self.base, &self.coefficients)
    }

    /// The leading coefficient, and the monic [irreducible factors](univariate::factor()) with their multiplicities.
    #[expect(clippy::type_complexity, reason = "an element and a list of pairs")]
    pub fn factor(&self) -> Result<(K::Elem, Vec<(Self, usize)>)> {
        let found = univariate::factor(&self.base, &self.coefficients)?;
        Ok((found.unit(), self.with_each(found.into_factors())?))
    }

    /// For a square-free polynomial, the monic [product of the factors](univariate::distinct_degree_factors) of each
    /// degree, with that degree.
    pub fn distinct_degree_factors(&self) -> Result<Vec<(Self, usize)>> {
        self.with_each(univariate::distinct_degree_factors(&self.base, &self.coefficients)?)
    }

    /// The monic [factors](univariate::equal_degree_factors) of a product of distinct irreducible polynomials of this
    /// degree.
    pub fn equal_degree_factors(&self, degree: usize) -> Result<Vec<Self>> {
        let factors = univariate::equal_degree_factors(&self.base, &self.coefficients, degree)?;
        memory::collect(factors.into_iter().map(|factor| self.with(factor)))
    }

    /// Whether it [is irreducible](univariate::is_irreducible), which a constant is not.
    pub fn is_irreducible(&self) -> Result<bool> {
        univariate::is_irreducible(&self.base, &self.coefficients)
    }

    /// A monic [irreducible polynomial](univariate::random_irreducible) of this degree, which depends on the seed alone.
    pub fn random_irreducible(k: &K, degree: usize, seed: u64) -> Result<Self> {
        Ok(Self::in_x(k, univariate::random_irreducible(k, degree, seed)?))
    }

    /// The [minimal polynomial](univariate::minimal_polynomial) of this residue, in the same variable.
    pub fn minimal_polynomial(&self, modulus: &Self) -> Result<Self> {
        self.joined_with(modulus, univariate::minimal_polynomial)
    }

    /// The [characteristic polynomial](univariate::characteristic_polynomial) of this residue, in the same variable.
    pub fn characteristic_polynomial(&self, modulus: &Self) -> Result<Self> {
        self.joined_with(modulus, univariate::characteristic_polynomial)
    }

    /// A [term](univariate::recurrence_term) of the sequence that starts with `terms` and obeys this recurrence. The
    /// index counts from zero.
    pub fn recurrence_term(&self, terms: &[K::Elem], index: u64) -> Result<K::Elem> {
        univariate::recurrence_term(&self.base, &self.coefficients, terms, &[index])
    }

    fn joined_with(
        &self,
        other: &Self,
        operation: impl FnOnce(&K, &[K::Elem], &[K::Elem]) -> Result<Vec<K::Elem>>,
    ) -> Result<Self> {
        Ok(self.leader(other)?.with(operation(&self.base, &self.coefficients, &other.coefficients)?))
    }
}
