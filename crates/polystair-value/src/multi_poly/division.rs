//! Division of polynomials in many variables.

use polystair_core::Result;
use polystair_field::Ring;

use super::MultiPoly;

/// Division. Each result is on its least shape. A call may fail with `ModulusMismatch`, `VariableMismatch` or
/// `NameMismatch` for operands of different rings, and with `DivisionByZero`.
impl<K: Ring> MultiPoly<K> {
    /// The q and r with `self` = q·`divisor` + r, where r has a lower degree in `variable` than the divisor has.
    ///
    /// A divisor such as x − z takes linear time, and any divisor in that variable alone quasi-linear time.
    ///
    /// # Errors
    ///
    /// `InvalidName`; `NotUnit` unless the divisor's leading coefficient in that variable is a constant and a unit.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let [x, y] = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?.variables()?;
    /// let (quotient, remainder) = (&x * &x + &y).div_rem(&(&x - &y), "x")?;
    /// assert_eq!((quotient, remainder), (&x + &y, &y * &y + &y));
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self, variable: &str) -> Result<(Self, Self)> {
        let ring = &self.ring;
        ring.check_same(&divisor.ring)?;
        let variable = ring.symbols().index_of(variable)?;
        let (quotient, remainder) = ring.algebra().div_rem(self.operand()?, divisor.operand()?, variable)?;
        Ok((Self::from_result(ring, quotient), Self::from_result(ring, remainder)))
    }
}
