//! Greatest common divisors of polynomials in many variables.

use std::ops::ControlFlow;

#[cfg(doc)]
use polystair_algebra::Algebra;
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::Domain;

use super::MultiPoly;
use super::operands::go_on;
use crate::dispatch;

/// A constant, and factors with their multiplicities.
type Decomposition<K> = (<K as Domain>::Coefficient, Vec<(MultiPoly<K>, usize)>);

/// Common factors, over every field and over the integers. Each result is on its least shape, and is proved before it is returned. A call may
/// fail with `CompositeModulus`, and with `ModulusMismatch`, `VariableMismatch` or `NameMismatch`.
impl<K: Domain> MultiPoly<K> {
    /// The greatest common divisor, in which the term that is printed first has the coefficient 1. Over the integers that
    /// coefficient is positive, and the result has the common factor of the contents. That of two zeros is zero.
    ///
    /// It costs about ten products, and a small part of one if the operands are coprime.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(2)?, &["x", "y"])?;
    /// let (f, g) = (MultiPoly::parse(&ring, "x^2 + y^2")?, MultiPoly::parse(&ring, "x^3 + y^3")?);
    /// assert_eq!(f.gcd(&g)?.to_string(), "x + y");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        Ok(Self::from_result(&self.ring, dispatch::gcd(self, other)?))
    }

    /// The [`gcd`](Self::gcd) g, `self`/g and `other`/g, at the same cost. All are zero if both operands are.
    pub fn gcd_with_cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        self.gcd_with_progress(other, &go_on)
    }

    /// As [`gcd_with_cofactors`](Self::gcd_with_cofactors), with reports as in [`Algebra::with_progress`].
    pub fn gcd_with_progress(
        &self,
        other: &Self,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<[Self; 3]> {
        self.ring.check_same(&other.ring)?;
        Ok(dispatch::gcd_with_cofactors(self, other, progress)?.map(|f| Self::from_result(&self.ring, f)))
    }

    /// The constant c and the pairs (g, m) with `self` = c·∏ g^m, by ascending m. The factors are square-free, pairwise
    /// coprime, not constant, and scaled as a [`gcd`](Self::gcd) is. Over the integers they are primitive. Zero has
    /// c = 0 and no factors.
    ///
    /// It costs at most a GCD for each variable, and for each number up to the highest multiplicity.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(3)?, &["x", "y"])?;
    /// let [x, y] = ring.variables()?;
    /// assert_eq!(MultiPoly::parse(&ring, "2x^4 + 2x*y^3")?.square_free()?, (2, vec![(x.clone(), 1), (x + y, 3)]));
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn square_free(&self) -> Result<Decomposition<K>> {
        self.square_free_with_progress(&go_on)
    }

    /// As [`square_free`](Self::square_free), with reports as in [`Algebra::with_progress`].
    pub fn square_free_with_progress(
        &self,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Decomposition<K>> {
        let (unit, factors) = dispatch::square_free(self, progress)?;
        Ok((unit, collect(factors.into_iter().map(|(factor, power)| (Self::from_result(&self.ring, factor), power)))?))
    }
}
