//! Arithmetic on polynomials in one variable.

use polystair_core::internal::memory::reserve_more;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Scalar, check_same_ring};
use polystair_univariate::internal::{Spacing, spread};
use polystair_univariate::{self as univariate, Modulus};

use super::{Poly, check_degree};
use crate::coefficients::{self, Sign};
use crate::cutoffs::{FEW_DIVISOR_TERMS, RECIPROCAL_LENGTH_RATIO};
use crate::power::power;
use crate::reduction::ExponentCycle;

/// Arithmetic. Each call with two operands may fail with `ModulusMismatch` or `NameMismatch`.
impl<K: Ring> Poly<K> {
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
        Ok(self.leader(other)?.with(univariate::mul(&self.base, &self.coefficients, &other.coefficients)?))
    }

    /// `self / divisor`: the quotient of [`div_rem`](Self::div_rem).
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// `self % divisor`: the remainder of [`div_rem`](Self::div_rem).
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self> {
        let leader = self.leader(divisor)?;
        let (dividend_share, divisor_share) = RECIPROCAL_LENGTH_RATIO;
        let is_long = divisor_share * self.coefficients.len() >= dividend_share * divisor.coefficients.len();
        let is_sparse = || coefficients::count_within(&self.base, &divisor.coefficients, FEW_DIVISOR_TERMS).is_some();
        if !is_long || is_sparse() || divisor.has_reduced.set(()).is_ok() {
            return Ok(self.div_rem(divisor)?.1);
        }
        Ok(leader.with(divisor.reducer()?.reduce(&self.coefficients)?))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`, and `NotUnit` for the divisor's leading coefficient.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let leader = self.leader(divisor)?;
        let (quotient, remainder) = univariate::div_rem(&self.base, &self.coefficients, &divisor.coefficients)?;
        Ok((leader.with(quotient), leader.with(remainder)))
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
            0 => Ok(self.with(vec![self.base.elements().integer(1)])),
            1 => self.try_clone(),
            _ => match Spacing::of(&self.base, &self.coefficients) {
                Spacing { first: 0, step: 1 } => power(self, exponent, Self::checked_mul),
                spacing => self.power_of_spaced(spacing, exponent),
            },
        }
    }

    fn power_of_spaced(&self, spacing: Spacing, exponent: u64) -> Result<Self> {
        let core = match spacing.gather(&self.coefficients)? {
            core if core.len() > 1 => power(&self.with(core), exponent, Self::checked_mul)?.coefficients,
            core => core.iter().map(|&only| self.base.pow(only, exponent)).collect(),
        };
        let spacing = Spacing { first: spacing.first * exponent as usize, ..spacing };
        // Modulo a composite number, the power of a coefficient may be zero.
        let core = self.with(core).coefficients;
        Ok(self.with(spread(&self.base, &core, spacing)?))
    }

    /// `self^exponent % modulus`, without forming the power. It fails as [`div_rem`](Self::div_rem) does.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self> {
        Ok(self.leader(modulus)?.with(modulus.reducer()?.pow(&self.coefficients, &[exponent])?))
    }

    /// `self(inner)`, in the variable of `inner`. Costs what [`univariate::compose()`] does.
    ///
    /// # Errors
    ///
    /// `ExponentOverflow`, at once, if the product of the degrees reaches 2^30.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        check_same_ring(&self.base, &inner.base)?;
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        check_degree(degree as u64)?;
        Ok(inner.with(univariate::compose(&self.base, &self.coefficients, &inner.coefficients)?))
    }

    /// The greatest common divisor, as [`univariate::gcd`] gives it.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.leader(other)?.with(univariate::gcd(&self.base, &self.coefficients, &other.coefficients)?))
    }

    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        Ok(self.with(univariate::derivative(&self.base, &self.coefficients)?))
    }

    /// The integral with constant term 0.
    ///
    /// # Errors
    ///
    /// `CharacteristicTooSmall` unless the positive integers up to its degree are units.
    pub fn integral(&self) -> Result<Self> {
        check_degree(self.coefficients.len() as u64)?;
        Ok(self.with(univariate::integral(&self.base, &self.coefficients)?))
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

    fn reducer(&self) -> Result<&Modulus<K>> {
        if let Some(reducer) = self.reducer.get() {
            return Ok(reducer);
        }
        let reducer = Modulus::new(&self.base, &self.coefficients)?;
        Ok(self.reducer.get_or_init(|| reducer))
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

    pub(crate) fn add_constant(&mut self, sign: Sign, value: K::Elem) -> Result<()> {
        self.accumulate_slice(sign, &[self.base.elements().reduce(value)])
    }

    fn accumulate_slice(&mut self, sign: Sign, other: &[K::Elem]) -> Result<()> {
        if let Some(missing) = other.len().checked_sub(self.coefficients.len()) {
            reserve_more(&mut self.coefficients, missing)?;
            self.coefficients.resize(other.len(), self.base.zero());
        }
        self.update(|k, sum| coefficients::accumulate(k, sum, sign, other));
        Ok(())
    }
}
