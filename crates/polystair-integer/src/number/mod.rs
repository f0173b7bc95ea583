//! Single integers and fractions. Their arithmetic is dashu's.

mod conversions;
mod fraction;
mod integer;
pub(crate) mod limbs;
mod operators;
mod rational;
mod text;

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::str::FromStr;

pub(crate) use fraction::{AsFraction, ProductSum, gcd, lcm, of_fraction, reciprocal};
pub use integer::Integer;
use polystair_core::Error;
pub use rational::Rational;

/// The ring of the integers, whose coefficients are [`Integer`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

/// The field of the rationals, whose coefficients are [`Rational`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// [`Integer`] or [`Rational`]. The default is 0. The trait is sealed.
pub trait Number:
    Clone
    + Debug
    + Default
    + Display
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
    + From<i64>
    + From<Integer>
    + Into<Rational>
    + FromStr<Err = Error>
    + Neg<Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
    + AsFraction
{
}

impl Number for Integer {}
impl Number for Rational {}
