//! The functions of a series that divide by integers.

use polystair_core::Result;
use polystair_field::Fractional;
#[cfg(doc)]
use polystair_series::SeriesRing;

use super::{Series, sqrt};
use crate::dispatch;

/// The functions that divide, over a finite ring or over Q. A call fails as its namesake on [`SeriesRing`] does.
///
/// ```
/// # use polystair_value::{PolyRing, Rationals, Series};
/// let x = Series::parse(&PolyRing::new(&Rationals, &["x"])?, "x + O(x^4)")?;
/// assert_eq!(x.exp()?.to_string(), "1 + x + 1/2*x^2 + 1/6*x^3 + O(x^4)");
/// # Ok::<(), polystair_value::Error>(())
/// ```
///
/// Over the integers they do not compile:
///
/// ```compile_fail,E0599
/// # use polystair_value::{Integers, PolyRing, Series};
/// let x = Series::parse(&PolyRing::new(&Integers, &["x"])?, "x + O(x^4)")?;
/// x.exp()?;
/// # Ok::<(), polystair_value::Error>(())
/// ```
impl<K: Fractional> Series<K> {
    /// The exponential of a series with constant term 0.
    pub fn exp(&self) -> Result<Self> {
        Ok(self.with(dispatch::series_exp(&self.0)?))
    }

    /// The logarithm of a series with constant term 1.
    pub fn log(&self) -> Result<Self> {
        Ok(self.with(dispatch::series_log(&self.0)?))
    }

    /// A square root. Its sign depends on the ring and on the coefficient that is printed first, and 1 has the root 1.
    /// Over Q that coefficient has a positive root.
    ///
    /// Without a constant term, the root is known on a smaller shape: only where all series with these known terms
    /// have roots that agree. If the shape is that of total degree D and the root starts at degree k, that is total
    /// degree D − k. Any other shape counts as the largest total degree that it holds in full, with more kept if the
    /// series is a power of one variable times a unit.
    ///
    /// It costs a few products if the lowest term divides the others, and else a step for each pair of terms.
    ///
    /// # Errors
    ///
    /// Those of [`SeriesRing::sqrt`] for the lowest coefficient, and `NotSquare` if the terms rule out a root.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// assert_eq!(Series::parse(&ring, "x^2 + 2x^3 + O(x^4)")?.sqrt()?.to_string(), "x + x^2 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        match self.coefficients().first() == Some(&self.ring().base().coefficient(0)) {
            true => sqrt::sqrt_without_constant(&self.0).map(Self),
            false => Ok(self.with(dispatch::series_sqrt(&self.0)?)),
        }
    }

    /// The integral from 0 along a variable, in linear time. It is known on the shape and on its product with the
    /// variable, so its [`derivative`](Self::derivative) is this series.
    ///
    /// # Errors
    ///
    /// `InvalidName` if the ring has no such variable, and `CharacteristicTooSmall` unless the positive integers up to
    /// the new exponents of the variable are units.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// assert_eq!(Series::parse(&ring, "1 + 6x + O(x^2)")?.integral("x")?.to_string(), "x + 3*x^2 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn integral(&self, variable: &str) -> Result<Self> {
        self.0.integral_of_shape(self.ring().symbols().index_of(variable)?).map(Self)
    }
}
