//! The public integer.

use dashu_int::ops::{Abs, DivRem, DivRemEuclid, Gcd, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use polystair_core::{Error, Result};

use super::limbs::{bits, from_signed_limbs, log_size, signed_limbs};
use crate::limits::check_size;

/// An integer of any size. One whose size is below 2^128 takes no allocation.
///
/// It has the arithmetic operators for values and references, and with an `i64` on either side. `/` and `%` round
/// towards zero as Rust's do, and panic for the divisor 0. Like a `Vec`, an integer may panic if memory runs out.
///
/// ```
/// use polystair_integer::Integer;
///
/// let factorial: Integer = (1..=25).map(Integer::from).product();
/// assert_eq!(factorial, "15511210043330985984000000".parse()?);
/// assert_eq!(u32::try_from(&factorial % 29)?, 5);
/// assert!(factorial.div_exact(&Integer::from(29)).is_err());
/// # Ok::<(), polystair_integer::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) IBig);

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(IBig::ZERO);
    /// 1.
    pub const ONE: Self = Self(IBig::ONE);

    /// The integer whose size has these limbs of 64 bits, least significant first.
    #[inline]
    pub fn from_limbs(is_negative: bool, limbs: &[u64]) -> Self {
        Self(from_signed_limbs(is_negative, limbs))
    }

    /// The limbs of the size, least significant first and without zeros on top.
    pub fn to_limbs(&self) -> Vec<u64> {
        signed_limbs(&self.0).1.to_vec()
    }

    /// The integer whose size has these bytes, least significant first.
    pub fn from_magnitude_bytes(is_negative: bool, bytes: &[u8]) -> Self {
        Self(IBig::from_parts(if is_negative { Sign::Negative } else { Sign::Positive }, UBig::from_le_bytes(bytes)))
    }

    /// The bytes of the size, least significant first and without zeros on top.
    pub fn to_magnitude_bytes(&self) -> Vec<u8> {
        (&self.0).unsigned_abs().to_le_bytes().into()
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether it is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether it is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// Whether it is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        i32::from(self.is_positive()) - i32::from(self.is_negative())
    }

    /// The size, or absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self((&self.0).abs())
    }

    /// The number of bits of the size, which is 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        bits(&self.0)
    }

    /// The nearest `f64`, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// The greatest common divisor, which is never negative, and 0 only if both are. The time is quadratic.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() { other.abs() } else { Self((&self.0).gcd(&other.0).into()) }
    }

    /// The least common multiple, which is never negative, and 0 if either is.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { Self((&self.0 * (&other.0 / self.gcd(other).0)).abs()) }
    }

    /// A power. 0^0 is 1.
    ///
    /// # Errors
    ///
    /// `TooLarge` past [`MAX_INTEGER_BITS`](polystair_core::limits::MAX_INTEGER_BITS), before any arithmetic.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Ok(Self(self.0.pow(checked_exponent(log_size(&self.0), exponent)?)))
    }

    /// The square root, rounded down.
    ///
    /// # Errors
    ///
    /// `NotSquare` below 0.
    pub fn isqrt(&self) -> Result<Self> {
        Ok(Self(self.0.as_ubig().ok_or(Error::NotSquare { what: "a negative number" })?.sqrt().into()))
    }

    /// The quotient rounded towards zero, and the remainder, which has the sign of `self`.
    ///
    /// # Errors
    ///
    /// `ZeroDenominator`, as for the next four.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = (&self.0).div_rem(divisor.as_divisor()?);
        Ok((Self(quotient), Self(remainder)))
    }

    /// The quotient and the remainder that is at least 0 and below the size of the divisor.
    pub fn div_rem_euclid(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = (&self.0).div_rem_euclid(divisor.as_divisor()?);
        Ok((Self(quotient), Self(remainder.into())))
    }

    /// `self / divisor`.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        Ok(Self(&self.0 / divisor.as_divisor()?))
    }

    /// `self % divisor`.
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self> {
        Ok(Self(&self.0 % divisor.as_divisor()?))
    }

    /// The quotient, or `NotInteger` if there is a remainder.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::NotInteger { what: "the quotient" }) }
    }

    fn as_divisor(&self) -> Result<&IBig> {
        if self.is_zero() { Err(Error::ZeroDenominator) } else { Ok(&self.0) }
    }
}

/// An exponent for dashu that gives the same power of a number of this size, unless that passes the limit.
pub(super) fn checked_exponent(log_size: f64, exponent: u64) -> Result<usize> {
    if log_size <= 0.0 {
        // The powers of 0, 1 and −1 repeat.
        return Ok(exponent.min(2 - exponent % 2) as usize);
    }
    check_size(log_size * exponent as f64 + 1.0, 0.0).map(|()| exponent as usize)
}
