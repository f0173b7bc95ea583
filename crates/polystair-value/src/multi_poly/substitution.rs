//! Substitution into a polynomial, and moves to other rings.

use std::ops::ControlFlow;

use polystair_core::internal::check_len;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_lattice::internal::marked_partial_degrees;

use super::MultiPoly;
use super::operands::go_on;
use crate::PolyRing;
use crate::dispatch::{self, check_same_ring};

/// Substitution. Each result is on its least shape.
impl<K: Domain> MultiPoly<K> {
    /// The polynomial at one image for each of its variables. The images lie in one ring, which may be another, and so
    /// does the result.
    ///
    /// The time is quasi-linear if each image is a constant, a term plus a constant, or of degree 1.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of images; `ModulusMismatch`, `VariableMismatch` or `NameMismatch` for
    /// images of different rings; `TooLarge` or `ExponentOverflow`, before any product, for a result past 2^30 terms.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let k = Zmod::new(101)?;
    /// let circle = MultiPoly::parse(&PolyRing::new(&k, &["x", "y"])?, "x^2 + y^2")?;
    /// let [t] = PolyRing::new(&k, &["t"])?.variables()?;
    /// assert_eq!(circle.substitute(&[1 - &t * &t, 2 * &t])?.to_string(), "t^4 + 2*t^2 + 1");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn substitute(&self, images: &[Self]) -> Result<Self> {
        self.substitute_with_progress(images, &go_on)
    }

    /// As [`substitute`](Self::substitute), with reports as in [`Algebra::with_progress`](polystair_algebra::Algebra::with_progress).
    pub fn substitute_with_progress(
        &self,
        images: &[Self],
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        let ring = self.ring_of_images(&collect(images)?)?;
        let images = try_collect(images.iter().map(Self::operand))?;
        Ok(Self::from_result(ring, dispatch::substitute(self, ring, &images, progress)?))
    }

    /// The polynomial with a value for each of some variables, in linear time. It stays in its ring.
    ///
    /// # Errors
    ///
    /// `InvalidName` for a name that is no variable, or is given twice.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let f = MultiPoly::parse(&PolyRing::new(&Zmod::new(101)?, &["x", "y", "z"])?, "x*y^2 + y*z")?;
    /// assert_eq!(f.specialize(&[("y", 3)])?.to_string(), "9*x + 3*z");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn specialize(&self, values: &[(&str, K::Coefficient)]) -> Result<Self> {
        let names = self.ring.symbols();
        let values = try_collect(values.iter().map(|(name, value)| Ok((names.index_of(name)?, value.clone()))))?;
        match dispatch::specialize(self, &values) {
            Err(Error::RepeatedVariable { variable }) => {
                Err(Error::InvalidName { name: (*names.variables()[variable]).into(), reason: "is given two values" })
            }
            result => Ok(Self::from_result(&self.ring, result?)),
        }
    }

    /// The same polynomial in a ring with more, fewer or reordered variables, which are matched by name. To rename
    /// them by position, use [`with_ring`](Self::with_ring).
    ///
    /// # Errors
    ///
    /// `ModulusMismatch`; `InvalidName` for a variable that occurs and that the ring lacks.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let k = Zmod::new(101)?;
    /// let f = MultiPoly::parse(&PolyRing::new(&k, &["x", "y"])?, "x*y^2 + 1")?;
    /// assert_eq!(f.to_ring(&PolyRing::new(&k, &["t", "y", "x"])?)?.to_string(), "y^2*x + 1");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn to_ring(&self, ring: &PolyRing<K>) -> Result<Self> {
        check_same_ring(self.ring.base(), ring.base())?;
        let degrees = marked_partial_degrees(&self.dense()?.shape, self.is_term());
        let occurs = |variable: usize| degrees.as_ref().is_some_and(|degrees| degrees[variable] > 0);
        let place = |(variable, name)| if occurs(variable) { ring.symbols().index_of(name) } else { Ok(0) };
        let places = try_collect(self.ring.names().enumerate().map(place))?;
        Ok(Self::from_result(ring, dispatch::move_variables(self, ring, &places)?))
    }

    /// The one ring of an image for each variable. Without variables, that is the polynomial's own.
    pub(crate) fn ring_of_images<'a>(&'a self, images: &[&'a Self]) -> Result<&'a PolyRing<K>> {
        check_len("images", self.ring.vars(), images.len())?;
        let ring = images.first().map_or(&self.ring, |image| &image.ring);
        check_same_ring(self.ring.base(), ring.base())?;
        images.iter().try_for_each(|image| ring.check_same(&image.ring)).map(|()| ring)
    }
}
