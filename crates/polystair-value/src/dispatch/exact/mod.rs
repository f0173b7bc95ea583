//! The operations over the integers and the rationals.
//!
//! All of it is generic, so that only the programs that call it compile it.

mod coefficients;
mod fractional;
mod multivariate;
mod series;
mod square_free;
mod univariate;

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_field::internal::RingName;
use polystair_integer::internal::number_algebra_with_plans;
use polystair_integer::{Integer, Integers, Number, NumberAlgebra, Rational, Rationals};

use crate::PolyRing;

/// Implements each table for [`Integers`] and [`Rationals`].
pub(super) struct InCharacteristicZero;

/// What tells the two apart.
trait Exact: Domain<Coefficient: Number> + Default {
    const STORED_NAME: RingName;
    const HAS_FRACTIONS: bool;

    /// Fails with `NotInteger`.
    fn from_fraction(fraction: Rational) -> Result<Self::Coefficient>;
}

impl Exact for Integers {
    const STORED_NAME: RingName = RingName::INTEGERS;
    const HAS_FRACTIONS: bool = false;

    #[inline]
    fn from_fraction(fraction: Rational) -> Result<Integer> {
        fraction.try_into()
    }
}

impl Exact for Rationals {
    const STORED_NAME: RingName = RingName::RATIONALS;
    const HAS_FRACTIONS: bool = true;

    #[inline]
    fn from_fraction(fraction: Rational) -> Result<Rational> {
        Ok(fraction)
    }
}

/// The operations on slices, which keep their plans in this ring.
fn algebra<'a, K: Exact>(ring: &PolyRing<K>) -> NumberAlgebra<'a, K::Coefficient> {
    number_algebra_with_plans(ring.plans())
}

fn as_fractions<N: Number>(numbers: &[N]) -> Result<Vec<Rational>> {
    collect(numbers.iter().cloned().map(Into::into))
}

/// The coefficients of a polynomial that has been interpolated over Q.
fn interpolated<K: Exact>(fractions: Vec<Rational>) -> Result<Vec<K::Coefficient>> {
    let no_integer = |_| Error::NotInteger { what: "a coefficient of the polynomial with these values" };
    try_collect(fractions.into_iter().map(|fraction| K::from_fraction(fraction).map_err(no_integer)))
}
