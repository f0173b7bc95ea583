//! Complex fixed-point numbers.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_PRECISION;
use polystair_core::{Error, Result};

use crate::digits::power_of_two;
use crate::roots;

/// The number (re + i·im) / 2^precision, for integers re and im of any size.
///
/// `+` and `-` on references are exact. `*` rounds each part to the nearest, at the larger of the two precisions.
/// Equal numbers compare equal whatever their precisions.
///
/// ```
/// use polystair_spiroid::Complex;
///
/// let z = Complex::from_f64(0.5, -1.25, 200)?;
/// let i = Complex::root_of_unity(1, 4, 200)?;
/// assert_eq!((&z * &i).to_f64(), [1.25, 0.5]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Complex {
    mantissas: [BigInt; 2],
    precision: usize,
}

pub(crate) fn check_precision(precision: usize) -> Result<()> {
    check_limit("bits of precision", precision, MAX_PRECISION)
}

/// The integer nearest to x·2^`exponent`. Ties go up.
pub(crate) fn shifted(x: &BigInt, exponent: i64) -> BigInt {
    if exponent >= 0 { x << exponent } else { ((x >> (-exponent - 1)) + 1) >> 1 }
}

impl Complex {
    pub(crate) const fn from_parts(mantissas: [BigInt; 2], precision: usize) -> Self {
        Self { mantissas, precision }
    }

    /// (re + i·im) / 2^`precision`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] for a precision past [`MAX_PRECISION`], here and wherever one is given.
    pub fn from_mantissas(re: impl Into<BigInt>, im: impl Into<BigInt>, precision: usize) -> Result<Self> {
        check_precision(precision)?;
        Ok(Self { mantissas: [re.into(), im.into()], precision })
    }

    /// The nearest number to re + i·im.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for an infinity or a NaN.
    pub fn from_f64(re: f64, im: f64, precision: usize) -> Result<Self> {
        check_precision(precision)?;
        let mantissa = |x: f64, what| {
            if !x.is_finite() {
                return Err(Error::NotFinite { what });
            }
            let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, (x.to_bits() & ((1 << 52) - 1)) as i64);
            let magnitude = if biased == 0 { fraction } else { fraction | 1 << 52 };
            let integer = BigInt::from(if x < 0.0 { -magnitude } else { magnitude });
            Ok(shifted(&integer, biased.max(1) - 1075 + precision as i64))
        };
        Ok(Self { mantissas: [mantissa(re, "the real part")?, mantissa(im, "the imaginary part")?], precision })
    }

    /// exp(2πi·`exponent` / `order`), to within 2^−`precision`. Costs fewer than `precision` products.
    ///
    /// # Errors
    ///
    /// [`Error::NoRootOfUnity`] for the order 0.
    pub fn root_of_unity(exponent: usize, order: usize, precision: usize) -> Result<Self> {
        check_precision(precision)?;
        if order == 0 {
            return Err(Error::NoRootOfUnity { order });
        }
        Ok(Self { mantissas: roots::root_of_unity(exponent as u64, order as u64, precision), precision })
    }

    /// The number of bits after the point.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The real and the imaginary part, times 2^precision.
    pub fn mantissas(&self) -> &[BigInt; 2] {
        &self.mantissas
    }

    /// The nearest number at another precision.
    pub fn with_precision(&self, precision: usize) -> Result<Self> {
        check_precision(precision)?;
        Ok(Self { mantissas: self.mantissas_at(precision as i64), precision })
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        Self { mantissas: [self.mantissas[0].clone(), -&self.mantissas[1]], precision: self.precision }
    }

    /// The real and the imaginary part, to the accuracy and within the range of `f64`.
    pub fn to_f64(&self) -> [f64; 2] {
        self.mantissas.each_ref().map(|mantissa| {
            let dropped = mantissa.bits().saturating_sub(64) as i64;
            let exponent = dropped - self.precision as i64;
            let leading = leading_bits(mantissa, dropped);
            if leading == 0.0 {
                0.0
            } else {
                leading * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
            }
        })
    }

    /// log₂ of the modulus, which is −∞ for zero. Unlike the modulus, it never leaves the range of `f64`.
    pub fn log2_modulus(&self) -> f64 {
        let dropped = self.mantissa_bits().saturating_sub(64) as i64;
        let [re, im] = self.mantissas.each_ref().map(|mantissa| leading_bits(mantissa, dropped));
        re.hypot(im).log2() + (dropped - self.precision as i64) as f64
    }

    fn mantissa_bits(&self) -> u64 {
        self.mantissas[0].bits().max(self.mantissas[1].bits())
    }

    /// An e for which the modulus is below 2^e, and at least 2^(e − 2) unless it is zero.
    pub(crate) fn exponent(&self) -> i64 {
        self.mantissa_bits() as i64 + 1 - self.precision as i64
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa_bits() == 0
    }

    /// The parts times 2^`precision`, rounded to the nearest integers.
    pub(crate) fn mantissas_at(&self, precision: i64) -> [BigInt; 2] {
        self.mantissas.each_ref().map(|mantissa| shifted(mantissa, precision - self.precision as i64))
    }

    fn part_by_part(&self, other: &Self, operation: fn(BigInt, BigInt) -> BigInt) -> Self {
        let precision = self.precision.max(other.precision);
        let [[a, b], [c, d]] = [self, other].map(|z| z.mantissas_at(precision as i64));
        Self { mantissas: [operation(a, c), operation(b, d)], precision }
    }
}

/// x / 2^`dropped`, for a quotient that fits 64 bits.
fn leading_bits(x: &BigInt, dropped: i64) -> f64 {
    let magnitude = (x.magnitude() >> dropped).iter_u64_digits().next().unwrap_or(0) as f64;
    if x.sign() == Sign::Minus { -magnitude } else { magnitude }
}

impl PartialEq for Complex {
    fn eq(&self, other: &Self) -> bool {
        (self - other).is_zero()
    }
}

impl Eq for Complex {}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        self.part_by_part(other, BigInt::add)
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        self.part_by_part(other, BigInt::sub)
    }
}

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        &Complex::default() - self
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        let ([a, b], [c, d]) = (&self.mantissas, &other.mantissas);
        let surplus = self.precision.min(other.precision) as i64;
        let mantissas = [a * c - b * d, a * d + b * c].map(|part| shifted(&part, -surplus));
        Complex { mantissas, precision: self.precision.max(other.precision) }
    }
}
