//! The public fraction.

use dashu_int::Sign;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use polystair_core::{Error, Result};

use super::Integer;
use super::integer::checked_exponent;
use super::limbs::{bits, log_size};

/// A fraction of any size, in lowest terms and with a positive denominator.
///
/// It has the arithmetic operators for values and references, and with an `i64` on either side. `/` panics for the
/// divisor 0. Like a `Vec`, a fraction may panic if memory runs out.
///
/// ```
/// use polystair_integer::Rational;
///
/// let harmonic: Rational = (1..=4).map(|n| Rational::ONE / n).sum();
/// assert_eq!(harmonic, Rational::new(25, 12)?);
/// assert_eq!((1 - harmonic).to_string(), "-13/12");
/// # Ok::<(), polystair_integer::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(crate) RBig);

impl Rational {
    /// 0.
    pub const ZERO: Self = Self(RBig::ZERO);
    /// 1.
    pub const ONE: Self = Self(RBig::ONE);

    /// A quotient of integers. It costs their GCD.
    ///
    /// # Errors
    ///
    /// `ZeroDenominator`.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        match denominator.into() {
            denominator if denominator.is_zero() => Err(Error::ZeroDenominator),
            denominator => Ok(Self(RBig::from_parts_signed(numerator.into().0, denominator.0))),
        }
    }

    /// A copy of the numerator, which has the sign.
    pub fn numerator(&self) -> Integer {
        Integer(self.0.numerator().clone())
    }

    /// A copy of the denominator, which is positive.
    pub fn denominator(&self) -> Integer {
        Integer(self.0.denominator().clone().into())
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Integer, Integer) {
        let (numerator, denominator) = self.0.into_parts();
        (Integer(numerator), Integer(denominator.into()))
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

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.0.is_int()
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
        Self(self.0.clone().abs())
    }

    /// The number of bits of the numerator or of the denominator, whichever is longer.
    pub fn bits(&self) -> u64 {
        bits(self.0.numerator()).max(bits(self.0.denominator().as_ibig()))
    }

    /// The greatest integer that is not above it.
    pub fn floor(&self) -> Integer {
        Integer(self.0.floor())
    }

    /// The least integer that is not below it.
    pub fn ceil(&self) -> Integer {
        Integer(self.0.ceil())
    }

    /// The nearest `f64`, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// 1/`self`.
    ///
    /// # Errors
    ///
    /// `ZeroDenominator`.
    pub fn inverse(&self) -> Result<Self> {
        if self.is_zero() { Err(Error::ZeroDenominator) } else { Ok(Self(self.0.pow(-1))) }
    }

    /// `self / divisor`.
    ///
    /// # Errors
    ///
    /// `ZeroDenominator`.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() { Err(Error::ZeroDenominator) } else { Ok(Self(&self.0 / &divisor.0)) }
    }

    /// A power. 0^0 is 1.
    ///
    /// # Errors
    ///
    /// `TooLarge` past [`MAX_INTEGER_BITS`](polystair_core::limits::MAX_INTEGER_BITS), before any arithmetic.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let longer = log_size(self.0.numerator()).max(log_size(self.0.denominator().as_ibig()));
        Ok(Self(self.0.pow(checked_exponent(longer, exponent)? as isize)))
    }

    /// The square root that is not negative.
    ///
    /// # Errors
    ///
    /// `NotSquare`.
    pub fn sqrt(&self) -> Result<Self> {
        let root = |square: Integer| square.isqrt().ok().filter(|root| root * root == square);
        let roots = root(self.numerator()).zip(root(self.denominator()));
        let (numerator, denominator) = roots.ok_or(Error::NotSquare { what: "the fraction" })?;
        Self::new(numerator, denominator)
    }
}
