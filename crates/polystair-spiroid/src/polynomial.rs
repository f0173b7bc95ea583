//! Polynomials with complex fixed-point coefficients.

use polystair_core::internal::memory::reserve;
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::MAX_SPIROID_POINTS;
use polystair_core::{Error, Result};

use crate::certified::{Certified, Scaled};
use crate::complex::Complex;
use crate::fourier::roots_for;
use crate::shape::{DoubledBox, SpiroidShape};

/// A polynomial in z_0, z_1, … whose degree in z_i is below d_i. These bounds, its *degrees*, are powers of two.
///
/// Coefficients are in the order with the first variable fastest: 1, z_0, z_1, z_0·z_1 for the degrees (2, 2).
///
/// ```
/// use polystair_spiroid::{Complex, Polynomial};
///
/// let integer = |n: i32| Complex::from_mantissas(n, 0, 0);
/// let f = Polynomial::new(&[2, 2], vec![integer(1)?, integer(2)?, integer(3)?, integer(4)?])?;
/// assert_eq!(f.evaluate(&[integer(10)?, integer(100)?])?, integer(4321)?);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    shape: SpiroidShape,
    coefficients: Vec<Complex>,
}

impl Polynomial {
    /// The polynomial with these degrees and coefficients.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeNotPowerOfTwo`]; [`Error::TooLarge`] past the [limits](polystair_core::limits) on the variables
    /// and points of a spiroid; [`Error::LengthMismatch`] unless there are d_0·d_1⋯ coefficients.
    pub fn new(degrees: &[usize], coefficients: Vec<Complex>) -> Result<Self> {
        let shape = SpiroidShape::new(degrees)?;
        check_len("coefficients", shape.size(), coefficients.len())?;
        Ok(Self { shape, coefficients })
    }

    pub(crate) fn on(shape: &SpiroidShape, coefficients: Vec<Complex>) -> Self {
        Self { shape: shape.clone(), coefficients }
    }

    /// The bounds d_i.
    pub fn degrees(&self) -> &[usize] {
        self.shape.degrees()
    }

    /// The coefficients.
    pub fn coefficients(&self) -> &[Complex] {
        &self.coefficients
    }

    /// The coefficients, by value.
    pub fn into_coefficients(self) -> Vec<Complex> {
        self.coefficients
    }

    /// The value at a point, by Horner's rule in the arithmetic of [`Complex`]: one rounded product for each term.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the point has a coordinate for each variable.
    pub fn evaluate(&self, point: &[Complex]) -> Result<Complex> {
        fn horner(coefficients: &[Complex], degrees: &[usize], point: &[Complex]) -> Complex {
            let Some((degree, degrees)) = degrees.split_last() else { return coefficients[0].clone() };
            let rows = coefficients.chunks(coefficients.len() / degree);
            rows.rfold(Complex::default(), |sum, row| &(&sum * &point[degrees.len()]) + &horner(row, degrees, point))
        }
        check_len("coordinates", self.shape.vars(), point.len())?;
        Ok(horner(&self.coefficients, self.degrees(), point))
    }

    /// The product, with `precision` bits after the point. Each of its degrees is twice the larger of the factors'.
    /// Costs three [`fft`](crate::fft)s of its size.
    ///
    /// # Errors
    ///
    /// [`Error::VariableMismatch`]; [`Error::TooLarge`] if the precision or the product passes the limits.
    pub fn mul(&self, other: &Self, precision: usize) -> Result<Certified<Self>> {
        self.check_vars(other.degrees())?;
        let degrees: Vec<usize> = self.degrees().iter().zip(other.degrees()).map(|(a, b)| 2 * a.max(b)).collect();
        let shape = SpiroidShape::new(&degrees)?;
        let roots = roots_for(shape.size(), precision)?;
        let left = Scaled::new(&self.padded(&degrees)?, roots.radix(), roots.digits())?;
        let right = Scaled::new(&other.padded(&degrees)?, roots.radix(), roots.digits())?;
        let numbers = left.numbers.fft(&roots)?.times(&right.numbers.fft(&roots)?)?.inverse_fft(&roots)?;
        let product = Scaled { numbers, exponent: left.exponent + right.exponent }.certified(precision)?;
        Ok(product.map(|coefficients| Self { shape, coefficients }))
    }

    /// The extended reduction by the regular spiroid of these degrees: Algorithm 1 of the paper. It is exact, and costs
    /// about one addition for each monomial below twice the degrees.
    ///
    /// Entry ε of the result is A_ε, where the polynomial is A_0 + Σ A_ε·F_ε. [`Ideal`](crate::Ideal) defines the F_ε.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new) for the degrees; [`Error::VariableMismatch`]; [`Error::ExponentOverflow`] if a degree
    /// of the polynomial is more than twice that of the spiroid.
    pub fn reduce_regular(&self, degrees: &[usize]) -> Result<Vec<Self>> {
        let shape = SpiroidShape::new(degrees)?;
        check_limit("terms to reduce", shape.size() << shape.vars(), MAX_SPIROID_POINTS)?;
        let (doubled, mut terms) = (DoubledBox::new(&shape)?, self.padded(&shape.doubled_degrees())?);
        doubled.split(|from, to| terms[to] = &terms[to] + &terms[from]);
        let block = |corner: &usize| {
            let mut coefficients = reserve(shape.size())?;
            coefficients.extend(doubled.places.iter().map(|place| std::mem::take(&mut terms[corner + place])));
            Ok(Self::on(&shape, coefficients))
        };
        doubled.corners.iter().map(block).collect()
    }

    fn check_vars(&self, degrees: &[usize]) -> Result<()> {
        let (left, right) = (self.shape.vars(), degrees.len());
        if left == right { Ok(()) } else { Err(Error::VariableMismatch { left, right }) }
    }

    /// Where each coefficient goes among those of a polynomial with larger degrees.
    pub(crate) fn places_within(&self, degrees: &[usize]) -> Result<Vec<usize>> {
        self.check_vars(degrees)?;
        if let Some(variable) = self.degrees().iter().zip(degrees).position(|(own, room)| own > room) {
            let [exponent, limit] = [self.degrees(), degrees].map(|degrees| degrees[variable] as u64 - 1);
            return Err(Error::ExponentOverflow { variable, exponent, limit });
        }
        self.shape.places_within(degrees)
    }

    fn padded(&self, degrees: &[usize]) -> Result<Vec<Complex>> {
        let (places, len) = (self.places_within(degrees)?, degrees.iter().product());
        let mut padded = reserve(len)?;
        padded.resize(len, Complex::default());
        places.iter().zip(&self.coefficients).for_each(|(&place, coefficient)| padded[place].clone_from(coefficient));
        Ok(padded)
    }
}
