//! Division, contents and greatest common divisors.

use polystair_algebra::internal::{check_operands, check_variable};
use polystair_algebra::{Operand, Polynomial};
use polystair_core::{Error, Result};

use super::NumberAlgebra;
use crate::content::Primitive;
use crate::division::{div_rem, divide};
use crate::gcd::gcd;
use crate::number::{Integer, Number, of_fraction};
use crate::shapes::embed;

/// Division. Each result is on its least shape.
impl<N: Number> NumberAlgebra<'_, N> {
    /// a/b, for any divisor. It costs about two products, and is proved before it is returned.
    ///
    /// # Errors
    ///
    /// `NotDivisible`, also over the integers if the quotient has a fraction; `DivisionByZero`.
    pub fn div_exact(&self, a: Operand<'_, N>, b: Operand<'_, N>) -> Result<Polynomial<N>> {
        check_operands(&[a, b])?;
        self.run(|context| divide(context, a, b)?.ok_or(Error::NotDivisible))
    }

    /// Whether a is a multiple of b, at the cost of [`div_exact`](Self::div_exact). Only zero is a multiple of zero.
    pub fn is_divisible(&self, a: Operand<'_, N>, b: Operand<'_, N>) -> Result<bool> {
        check_operands(&[a, b])?;
        let is_zero = |f: &[N]| f.iter().all(N::vanishes);
        self.run(|context| Ok(is_zero(a.1) || !is_zero(b.1) && divide(context, a, b)?.is_some()))
    }

    /// The q and r with a = q·b + r, where r has a lower degree in `variable` than b has.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`; `NotUnit` unless the leading coefficient of b in that variable is a constant, which over the
    /// integers has to be 1 or −1.
    pub fn div_rem(
        &self,
        a: Operand<'_, N>,
        b: Operand<'_, N>,
        variable: usize,
    ) -> Result<(Polynomial<N>, Polynomial<N>)> {
        check_operands(&[a, b])?;
        check_variable(a.0, variable)?;
        self.run(|context| div_rem(context, a, b, variable).map(Into::into))
    }

    /// The greatest common divisor, or zero if a and b are. Over the integers it includes that of the contents.
    ///
    /// Among its terms of the highest total degree, take the one with the highest power of variable 0, then of variable
    /// 1, and so on. Its coefficient is positive over the integers, and 1 over the rationals.
    ///
    /// It is Brown's method, and is proved by its cofactors. Coprime operands take one prime.
    pub fn gcd(&self, a: Operand<'_, N>, b: Operand<'_, N>) -> Result<Polynomial<N>> {
        check_operands(&[a, b])?;
        self.run(|context| Ok(gcd(context, a, b, 0)?.swap_remove(0)))
    }

    /// The [`gcd`](Self::gcd) g, a/g and b/g, at about the same cost. All are zero if a and b are.
    pub fn gcd_with_cofactors(&self, a: Operand<'_, N>, b: Operand<'_, N>) -> Result<[Polynomial<N>; 3]> {
        check_operands(&[a, b])?;
        self.run(|context| Ok(gcd(context, a, b, 2)?.try_into().expect("a divisor and two cofactors")))
    }

    /// The c and g with f = c·g, where g has coprime integer coefficients on the shape of f and its sign is that of a
    /// [`gcd`](Self::gcd). Both are zero if f is. Costs at most a GCD for each coefficient.
    pub fn content_and_primitive_part(&self, f: Operand<'_, N>) -> Result<(N, Vec<Integer>)> {
        check_operands(&[f])?;
        let primitive = Primitive::of(f)?;
        let content = of_fraction(primitive.scale.clone());
        Ok((content, embed(primitive.into_polynomial()?, f.0)?))
    }
}
