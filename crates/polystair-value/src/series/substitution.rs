//! Substitution of series, and into them.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::from_sparse_maximal;

use super::Series;
use crate::{MultiPoly, PolyRing, dispatch};

/// Series for the variables of a polynomial, all on the shape where each is known.
struct Images<K: Domain> {
    ring: PolyRing<K>,
    shape: LowerSet,
    series: Vec<Series<K>>,
}

impl<K: Domain> Images<K> {
    fn new(f: &MultiPoly<K>, images: &[Series<K>]) -> Result<Self> {
        let ring = f.ring_of_images(&collect(images.iter().map(Series::polynomial))?)?.clone();
        let first = images.first().map_or(ring.constant_shape(), Series::shape).clone();
        let shape = images.iter().try_fold(first, |shape, image| shape.intersection(image.shape()))?;
        Ok(Self { series: try_collect(images.iter().map(|image| image.truncate(&shape)))?, ring, shape })
    }

    fn slices(&self) -> Result<Vec<&[K::Coefficient]>> {
        collect(self.series.iter().map(Series::coefficients))
    }
}

impl<K: Domain> MultiPoly<K> {
    /// The polynomial at one series for each of its variables. These may have constant terms, and the result is known
    /// where they all are.
    ///
    /// # Errors
    ///
    /// As for [`substitute`](Self::substitute).
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?;
    /// let (f, series) = (MultiPoly::parse(&ring, "x^3")?, Series::parse(&ring, "1 + x + O(x^3)")?);
    /// assert_eq!(f.substitute_series(&[series])?.to_string(), "1 + 3*x + 3*x^2 + O(x^3)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn substitute_series(&self, images: &[Series<K>]) -> Result<Series<K>> {
        let images = Images::new(self, images)?;
        let result = dispatch::substitute_truncated(self, &images.ring, &images.shape, &images.slices()?)?;
        Ok(Series(Self::from_reduced(&images.ring, images.shape, result)))
    }
}

/// Substitution. A result never claims a term that an unknown one could change. To treat the known terms as all there
/// are, substitute into the [`polynomial`](Self::polynomial).
impl<K: Domain> Series<K> {
    /// The series at one series without a constant term for each of its variables. These lie in one ring, which may be
    /// another. The result is known where they all are, less the monomials that an unknown term of `self` can reach.
    ///
    /// The time is quasi-linear for images of one term, and for those of degree 1 up to a total degree. Otherwise N
    /// terms cost about √N products.
    ///
    /// # Errors
    ///
    /// As for [`MultiPoly::substitute`], and `WrongConstantTerm`.
    ///
    /// ```
    /// # use polystair_value::{PolyRing, Series, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let f = Series::parse(&ring, "1/(1 - x - y) + O(x, y)^2")?;
    /// let images = [Series::parse(&ring, "x*y + O(x, y)^3")?, Series::parse(&ring, "y + O(x, y)^3")?];
    /// assert_eq!(f.substitute(&images)?.to_string(), "1 + y + x*y + O(x^3, x^2*y, y^2)");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn substitute(&self, images: &[Self]) -> Result<Self> {
        let images = Images::new(&self.0, images)?;
        let result = dispatch::substitute_series(&self.0, &images.ring, &images.shape, &images.slices()?)?;
        Ok(Self(MultiPoly::from_result(&images.ring, result)))
    }

    /// The series with the value 0 for some variables, on the same shape. Any other value would need all powers of its
    /// variable; give it to the [`polynomial`](Self::polynomial) if the unknown ones are zero.
    ///
    /// # Errors
    ///
    /// As for [`MultiPoly::specialize`], and `WrongConstantTerm` for a value that is not zero.
    pub fn specialize(&self, values: &[(&str, K::Coefficient)]) -> Result<Self> {
        let (k, specialized) = (self.ring().base().coefficient_arithmetic(), self.0.specialize(values)?);
        if values.iter().any(|value| !k.is_zero(&k.reduce(value.1.clone()))) {
            return Err(Error::WrongConstantTerm { operation: "a value to substitute into a series", expected: 0 });
        }
        specialized.to_series(self.shape())
    }

    /// The same series in a ring with more or reordered variables, which are matched by name. A shape is finite, so
    /// the result is known only where the new variables have the power 0.
    ///
    /// # Errors
    ///
    /// `ModulusMismatch`; `InvalidName` for a variable that the ring lacks.
    pub fn to_ring(&self, ring: &PolyRing<K>) -> Result<Self> {
        let places = try_collect(self.ring().names().map(|name| ring.symbols().index_of(name)))?;
        let moved = self.shape().sparse_maximal_exponents()?.map(|mut corner| {
            corner.iter_mut().for_each(|entry| entry.0 = places[entry.0]);
            corner.sort_unstable();
            corner
        });
        self.0.to_ring(ring)?.to_series(&from_sparse_maximal(ring.vars(), collect(moved)?)?)
    }
}
