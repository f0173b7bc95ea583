//! Division.

use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::{Algebra, Operand, Polynomial, check_operands, check_variable, export, import};
use crate::division::{div_rem, divide};

/// A quotient and a remainder.
type Division<E> = (Polynomial<E>, Polynomial<E>);

impl<K: Ring> Algebra<'_, K> {
    /// a/b, for any divisor. It costs about two products, and is proved before it is returned.
    ///
    /// # Errors
    ///
    /// `NotDivisible`; `DivisionByZero`; `CompositeModulus` if the modulus is composite, and the divisor's leading
    /// coefficient is a unit in no lexicographic order that takes any variable first and the others from the last.
    pub fn div_exact(&self, a: Operand<'_, K::Elem>, b: Operand<'_, K::Elem>) -> Result<Polynomial<K::Elem>> {
        check_operands(&[a, b])?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let quotient = divide(algebra, &import(engine.linear(), a)?, &import(engine, b)?)?;
            export(engine.linear(), &quotient.ok_or(Error::NotDivisible)?)
        }))
    }

    /// Whether a is a multiple of b. Only zero is a multiple of zero. The cost and the other errors are those of
    /// [`div_exact`](Self::div_exact).
    pub fn is_divisible(&self, a: Operand<'_, K::Elem>, b: Operand<'_, K::Elem>) -> Result<bool> {
        check_operands(&[a, b])?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let (a, b) = (import(engine.linear(), a)?, import(engine, b)?);
            Ok(a.is_zero() || (!b.is_zero() && divide(algebra, &a, &b)?.is_some()))
        }))
    }

    /// The q and r with a = q·b + r, where r has a lower degree in `variable` than b has.
    ///
    /// A divisor in that variable alone takes quasi-linear time, and linear time if it has few terms. Any other costs
    /// at most a product of the quotient's size for each of its coefficients.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`; `NotUnit` unless the leading coefficient of b in that variable is a constant and a unit.
    pub fn div_rem(
        &self,
        a: Operand<'_, K::Elem>,
        b: Operand<'_, K::Elem>,
        variable: usize,
    ) -> Result<Division<K::Elem>> {
        check_operands(&[a, b])?;
        check_variable(a.0, variable)?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let [quotient, remainder] = div_rem(algebra, &import(engine.linear(), a)?, &import(engine, b)?, variable)?;
            Ok((export(engine.linear(), &quotient)?, export(engine.linear(), &remainder)?))
        }))
    }
}
