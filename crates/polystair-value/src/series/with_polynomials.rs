//! A series combined with a polynomial. A polynomial is known everywhere, so the result has the shape of the series.

use polystair_core::Result;
use polystair_field::Domain;

use super::Series;
use crate::MultiPoly;

/// Arithmetic with a polynomial, on the shape of the series. Each call fails as that with another series does.
impl<K: Domain> Series<K> {
    /// `self + polynomial`.
    pub fn add_polynomial(&self, polynomial: &MultiPoly<K>) -> Result<Self> {
        self.checked_add(&self.as_precise(polynomial)?)
    }

    /// `self - polynomial`.
    pub fn sub_polynomial(&self, polynomial: &MultiPoly<K>) -> Result<Self> {
        self.checked_sub(&self.as_precise(polynomial)?)
    }

    /// `self * polynomial`.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// let (f, x) = (Series::parse(&ring, "1 + x + x^2 + O(x^3)")?, ring.variable("x")?);
    /// assert_eq!(f.mul_polynomial(&x)?.to_string(), "x + x^2 + O(x^3)");
    /// assert_eq!((&f * (1 - &x)).to_string(), "1 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn mul_polynomial(&self, polynomial: &MultiPoly<K>) -> Result<Self> {
        self.checked_mul(&self.as_precise(polynomial)?)
    }

    /// `self / polynomial`, or `NotUnit` for its constant term.
    pub fn div_polynomial(&self, polynomial: &MultiPoly<K>) -> Result<Self> {
        self.checked_div(&self.as_precise(polynomial)?)
    }

    fn as_precise(&self, polynomial: &MultiPoly<K>) -> Result<Self> {
        self.ring().check_same(polynomial.ring())?;
        polynomial.to_series(self.shape())
    }
}
