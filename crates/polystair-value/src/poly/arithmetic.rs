//! Arithmetic on polynomials in one variable.

use polystair_core::internal::memory::reserve_more;
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Fractional};

use super::{Poly, check_degree};
use crate::PolyRing;
use crate::coefficients::{self, Sign};
use crate::dispatch::{self, check_same_ring};
use crate::multi_poly::go_on;
use crate::reduction::ExponentCycle;

/// Arithmetic. Each call with two operands may fail with `ModulusMismatch` or `NameMismatch`.
impl<K: Domain> Poly<K> {
    /// `self + other`.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Plus, other)
    }

    /// `self - other`.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.combine(Sign::Minus, other)
    }

    /// `self * other`, or `TooLarge` past 2^30 coefficients.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        Ok(self.leader(other)?.with(dispatch::poly_mul(self, other)?))
    }

    /// `self / divisor`: the quotient of [`div_rem`](Self::div_rem).
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// `self % divisor`: the remainder of [`div_rem`](Self::div_rem).
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.leader(divisor)?.with(dispatch::poly_rem(self, divisor)?))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`, and `NotUnit` for the divisor's leading coefficient. Over the integers, any divisor is accepted
    /// that leaves no remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let leader = self.leader(divisor)?;
        let (quotient, remainder) = dispatch::poly_div_rem(self, divisor)?;
        Ok((leader.with(quotient), leader.with(remainder)))
    }

    /// `self`/`divisor`, which has to leave no remainder. It fails as [`MultiPoly::div_exact`](crate::MultiPoly::div_exact)
    /// does.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (leader, shapes) = (self.leader(divisor)?, [self.shape()?, divisor.shape()?]);
        let operands = [(&shapes[0], self.coefficients()), (&shapes[1], divisor.coefficients())];
        Ok(leader.with(dispatch::div_exact(&PolyRing::new(&self.base, &["x"])?, operands, &go_on)?.1))
    }

    /// A power, where 0^0 is 1. Costs about two products as long as the result. For x^a·g(x^b) it costs the power
    /// of g, so that of a monomial takes no product of polynomials.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow`, at once, if the degree times the exponent reaches 2^30.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        check_degree(exponent.saturating_mul(self.degree().unwrap_or(0) as u64))?;
        match exponent {
            0 => Ok(self.with(vec![self.base.coefficient(1)])),
            1 => self.try_clone(),
            _ => Ok(self.with(dispatch::poly_pow(self, exponent)?)),
        }
    }

    /// `self^exponent % modulus`, without forming the power. It fails as [`div_rem`](Self::div_rem) does.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self> {
        Ok(self.leader(modulus)?.with(dispatch::poly_pow_mod(self, exponent, modulus)?))
    }

    /// `self(inner)`, in the variable of `inner`. Costs what [`compose`](polystair_univariate::compose()) does.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow`, at once, if the product of the degrees reaches 2^30.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        check_same_ring(&self.base, &inner.base)?;
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        check_degree(degree as u64)?;
        Ok(inner.with(dispatch::poly_compose(self, inner)?))
    }

    /// The [greatest common divisor](polystair_univariate::gcd), which is monic. Over the integers it has a positive
    /// leading coefficient, and the common factor of the contents.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.leader(other)?.with(dispatch::poly_gcd(self, other)?))
    }

    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        Ok(self.with(dispatch::poly_derivative(self)?))
    }

    /// The remainder modulo x^`q` − x, in an addition for each coefficient. In a field of `q` elements it is the least
    /// polynomial with the same values.
    ///
    /// # Errors
    ///
    /// `InvalidReduction` unless `q` is at least 2.
    pub fn reduce_exponents(&self, q: u64) -> Result<Self> {
        let cycle = ExponentCycle::new(q)?;
        let mut reduced = coefficients::zeros(&self.base, self.coefficients.len().min(cycle.len() as usize))?;
        cycle.fold(&self.base, &mut reduced, &self.coefficients);
        Ok(self.with(reduced))
    }

    /// The operand whose variable the result takes.
    pub(crate) fn leader<'a>(&'a self, other: &'a Self) -> Result<&'a Self> {
        check_same_ring(&self.base, &other.base)?;
        if other.coefficients.len() <= 1 || self.variable == other.variable {
            Ok(self)
        } else if self.coefficients.len() <= 1 {
            Ok(other)
        } else {
            Err(Error::NameMismatch { variable: 0, left: self.variable().into(), right: other.variable().into() })
        }
    }

    fn combine(&self, sign: Sign, other: &Self) -> Result<Self> {
        let (leader, len) = (self.leader(other)?, self.coefficients.len().max(other.coefficients.len()));
        let mut sum = coefficients::padded(&self.base, &self.coefficients, len)?;
        coefficients::accumulate(&self.base, &mut sum, sign, &other.coefficients);
        Ok(leader.with(sum))
    }

    pub(crate) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        let variable = self.leader(other)?.variable.clone();
        self.accumulate_slice(sign, &other.coefficients)?;
        self.variable = variable;
        Ok(())
    }

    pub(crate) fn add_constant(&mut self, sign: Sign, value: K::Coefficient) -> Result<()> {
        let value = self.base.coefficient_arithmetic().reduce(value);
        self.accumulate_slice(sign, &[value])
    }

    fn accumulate_slice(&mut self, sign: Sign, other: &[K::Coefficient]) -> Result<()> {
        if let Some(missing) = other.len().checked_sub(self.coefficients.len()) {
            reserve_more(&mut self.coefficients, missing)?;
            self.coefficients.resize(other.len(), coefficients::zero(&self.base));
        }
        self.update(|k, sum| coefficients::accumulate(k, sum, sign, other));
        Ok(())
    }
}

impl<K: Fractional> Poly<K> {
    /// The integral with constant term 0.
    ///
    /// # Errors
    ///
    /// `CharacteristicTooSmall` unless the positive integers up to its degree are units.
    pub fn integral(&self) -> Result<Self> {
        check_degree(self.coefficients.len() as u64)?;
        Ok(self.with(dispatch::poly_integral(self)?))
    }
}
