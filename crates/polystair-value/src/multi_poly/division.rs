//! Division of polynomials in many variables.

use std::ops::ControlFlow;

#[cfg(doc)]
use polystair_algebra::Algebra;
use polystair_core::Result;
use polystair_field::Domain;

use super::MultiPoly;
use super::operands::go_on;
use crate::dispatch;

/// Division. Each result is on its least shape. A call may fail with `ModulusMismatch`, `VariableMismatch` or
/// `NameMismatch` for operands of different rings, and with `DivisionByZero`.
impl<K: Domain> MultiPoly<K> {
    /// `self`/`divisor`, for any divisor. It costs about two products, and is proved before it is returned.
    ///
    /// # Errors
    ///
    /// `NotDivisible`. With a composite modulus, `CompositeModulus` unless the divisor has a unit as its leading
    /// coefficient, as [`Algebra::div_exact`] says.
    ///
    /// ```
    /// # use polystair_value::{Error, PolyRing, Zmod};
    /// let [x, y] = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?.variables()?;
    /// assert_eq!((&x * &x - &y * &y).div_exact(&(&x - &y))?, &x + &y);
    /// assert_eq!(x.div_exact(&y), Err(Error::NotDivisible));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        self.div_exact_with_progress(divisor, &go_on)
    }

    /// As [`div_exact`](Self::div_exact), with reports as in [`Algebra::with_progress`].
    pub fn div_exact_with_progress(
        &self,
        divisor: &Self,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        self.ring.check_same(&divisor.ring)?;
        Ok(Self::from_result(
            &self.ring,
            dispatch::div_exact(&self.ring, [self.operand()?, divisor.operand()?], progress)?,
        ))
    }

    /// Whether this is a multiple of `divisor`, at the cost of [`div_exact`](Self::div_exact). Only zero is a multiple of
    /// zero.
    pub fn is_divisible_by(&self, divisor: &Self) -> Result<bool> {
        self.ring.check_same(&divisor.ring).and_then(|()| dispatch::is_divisible(self, divisor))
    }

    /// The q and r with `self` = q·`divisor` + r, where r has a lower degree in `variable` than the divisor has.
    ///
    /// A divisor such as x − z takes linear time, and any divisor in that variable alone quasi-linear time.
    ///
    /// # Errors
    ///
    /// `InvalidName`; `NotUnit` unless the divisor's leading coefficient in that variable is a constant and a unit.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Zmod};
    /// let [x, y] = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?.variables()?;
    /// let (quotient, remainder) = (&x * &x + &y).div_rem(&(&x - &y), "x")?;
    /// assert_eq!((quotient, remainder), (&x + &y, &y * &y + &y));
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self, variable: &str) -> Result<(Self, Self)> {
        self.ring.check_same(&divisor.ring)?;
        let (quotient, remainder) = dispatch::div_rem(self, divisor, self.ring.symbols().index_of(variable)?)?;
        Ok((Self::from_result(&self.ring, quotient), Self::from_result(&self.ring, remainder)))
    }
}
