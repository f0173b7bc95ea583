//! Resultants and determinants of polynomials in many variables.

use std::ops::ControlFlow;

#[cfg(doc)]
use polystair_algebra::Algebra;
use polystair_algebra::Operand;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_field::Domain;

use super::MultiPoly;
use super::operands::go_on;
use crate::{PolyRing, dispatch};

/// Elimination, over every ring. Each result stays in the ring, on its least shape. [`Algebra::resultant`] tells the
/// method and its cost.
///
/// A call may fail with `InvalidName` for an unknown variable, with `ModulusMismatch`, `VariableMismatch` or
/// `NameMismatch` for operands of different rings, and at once with `TooLarge` or `ExponentOverflow` for a result past the
/// limits. Each has a twin that reports its progress, as in [`Algebra::with_progress`].
impl<K: Domain> MultiPoly<K> {
    /// The determinant of Sylvester's matrix, for the true degrees of both operands in `variable`. It is 0 if either is
    /// zero, and 1 if neither has that variable.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Zmod};
    /// let [x, y, t] = PolyRing::new(&Zmod::new(101)?, &["x", "y", "t"])?.variables()?;
    /// assert_eq!((t.pow(2)? - x).resultant(&(t.pow(3)? - y), "t")?.to_string(), "-x^3 + y^2");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: &str) -> Result<Self> {
        self.resultant_with_progress(other, variable, &go_on)
    }

    /// As [`resultant`](Self::resultant).
    pub fn resultant_with_progress(
        &self,
        other: &Self,
        variable: &str,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let variable = self.ring.symbols().index_of(variable)?;
        Ok(Self::from_result(&self.ring, dispatch::resultant(self, other, variable, progress)?))
    }

    /// The discriminant for the true degree in `variable`. It is 1 for the degree 1, and 0 if the variable does not occur.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "p", "q"])?;
    /// assert_eq!(MultiPoly::parse(&ring, "x^3 + p*x + q")?.discriminant("x")?.to_string(), "-4*p^3 - 27*q^2");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn discriminant(&self, variable: &str) -> Result<Self> {
        self.discriminant_with_progress(variable, &go_on)
    }

    /// As [`discriminant`](Self::discriminant).
    pub fn discriminant_with_progress(
        &self,
        variable: &str,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        let variable = self.ring.symbols().index_of(variable)?;
        Ok(Self::from_result(&self.ring, dispatch::discriminant(self, variable, progress)?))
    }

    /// The determinant of a matrix of polynomials in `ring`. That of no rows is 1.
    ///
    /// # Errors
    ///
    /// `NotSquareMatrix` names the first row of the wrong length.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let [x, y] = ring.variables()?;
    /// assert_eq!(MultiPoly::determinant(&ring, &[[&x + 1, &y + 0], [y, x - 1]])?.to_string(), "x^2 - y^2 - 1");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn determinant(ring: &PolyRing<K>, rows: &[impl AsRef<[Self]>]) -> Result<Self> {
        Self::determinant_with_progress(ring, rows, &go_on)
    }

    /// As [`determinant`](Self::determinant).
    pub fn determinant_with_progress(
        ring: &PolyRing<K>,
        rows: &[impl AsRef<[Self]>],
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        let rows = try_collect(rows.iter().map(|row| Self::operands(ring, row.as_ref())))?;
        Ok(Self::from_result(ring, dispatch::determinant(ring, &collect(rows.iter().map(Vec::as_slice))?, progress)?))
    }

    /// The [`determinant`](Self::determinant) of t·I − M, where t is the ring's `variable`. To give a ring that variable,
    /// move the entries with [`to_ring`](Self::to_ring).
    pub fn characteristic_polynomial(ring: &PolyRing<K>, rows: &[impl AsRef<[Self]>], variable: &str) -> Result<Self> {
        Self::characteristic_polynomial_with_progress(ring, rows, variable, &go_on)
    }

    /// As [`characteristic_polynomial`](Self::characteristic_polynomial).
    pub fn characteristic_polynomial_with_progress(
        ring: &PolyRing<K>,
        rows: &[impl AsRef<[Self]>],
        variable: &str,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        let variable = ring.symbols().index_of(variable)?;
        let rows = try_collect(rows.iter().map(|row| Self::operands(ring, row.as_ref())))?;
        let rows = collect(rows.iter().map(Vec::as_slice))?;
        Ok(Self::from_result(ring, dispatch::characteristic_polynomial(ring, &rows, variable, progress)?))
    }

    fn operands<'a>(ring: &PolyRing<K>, row: &'a [Self]) -> Result<Vec<Operand<'a, K::Coefficient>>> {
        try_collect(row.iter().map(|entry| ring.check_same(&entry.ring).and_then(|()| entry.operand())))
    }
}
