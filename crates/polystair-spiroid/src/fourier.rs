//! The Fourier transform of the user's numbers.

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::Profile;

use crate::certified::{Certified, Scaled};
use crate::complex::{Complex, check_precision};
use crate::digits::{LongProducts, Numbers, Radix};
use crate::shape::SpiroidShape;

/// The roots of unity for a transform of `len` numbers below 1, or for a product of two such vectors.
pub(crate) fn roots_for(len: usize, precision: usize) -> Result<Numbers> {
    check_precision(precision)?;
    let working = precision + 24 + 4 * SpiroidShape::new(&[len])?.size().ilog2() as usize;
    let radix = LongProducts::SINGLE.radix(Radix::largest(working, Isa::detect(), Profile::Measured), working);
    Numbers::roots(radix, radix.digits_for(working), len)
}

fn transform(
    input: &[Complex],
    precision: usize,
    algorithm: fn(Numbers, &Numbers) -> Result<Numbers>,
) -> Result<Certified<Vec<Complex>>> {
    let roots = roots_for(input.len(), precision)?;
    let Scaled { numbers, exponent } = Scaled::new(input, roots.radix(), roots.digits())?;
    Scaled { numbers: algorithm(numbers, &roots)?, exponent }.certified(precision)
}

/// The values Σ_t a_t·ω^(k·t) for k = 0, 1, …, where ω = exp(2πi/n) and n is the number of coefficients a_t. These
/// are also the values of a [`Polynomial`](crate::Polynomial) at its regular spiroid.
///
/// The result has `precision` bits after the point. The error is at most 2^−`precision` times the largest modulus of a
/// coefficient, or times 1 if that is more. Costs n·log₂(n)/2 products.
///
/// # Errors
///
/// `DegreeNotPowerOfTwo` unless n is one; `TooLarge` past the [limits](polystair_core::limits) on precision and on
/// the points of a spiroid.
///
/// ```
/// use polystair_spiroid::{Complex, fft};
///
/// let x = [Complex::from_mantissas(3, 0, 0)?, Complex::from_mantissas(1, 0, 0)?];
/// let values = fft(&x, 100)?;
/// assert_eq!(values.value()[1].to_f64(), [2.0, 0.0]);
/// assert!(values.log2_error() <= -100.0);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn fft(coefficients: &[Complex], precision: usize) -> Result<Certified<Vec<Complex>>> {
    transform(coefficients, precision, Numbers::fft)
}

/// The coefficients whose [`fft`] these values are, with the same accuracy, cost and errors.
pub fn inverse_fft(values: &[Complex], precision: usize) -> Result<Certified<Vec<Complex>>> {
    transform(values, precision, Numbers::inverse_fft)
}
