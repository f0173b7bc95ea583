//! Both kinds of number as fractions, so that each algorithm is written once.

use std::marker::PhantomData;

use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};
use dashu_ratio::RBig;
use polystair_core::Result;
use polystair_core::internal::memory::collect;

use super::limbs::{log_size, signed_limbs};
use super::{Integer, Number, Rational};

static ONE: IBig = IBig::ONE;

/// What seals [`Number`].
pub trait AsFraction: Sized {
    /// Whether a denominator may differ from 1.
    const HAS_DENOMINATOR: bool;

    /// The numerator.
    fn above(&self) -> &IBig;
    /// The denominator.
    fn below(&self) -> &IBig;
    /// A quotient by a divisor that is not zero. It has to be a number of this kind.
    fn of_quotient(dividend: IBig, divisor: &IBig) -> Self;
    /// A product.
    fn times(&self, other: &Self) -> Self;
    /// The slice itself, if it is one of integers by its type.
    fn as_integer_slice(numbers: &[Self]) -> Option<&[Integer]>;
    /// The same numbers.
    fn of_integer_vec(integers: Vec<Integer>) -> Result<Vec<Self>>;
    /// The vector itself, if it has this type.
    fn of_fraction_vec(fractions: Vec<Rational>) -> Option<Vec<Self>>;

    /// Whether it is 0.
    #[inline]
    fn vanishes(&self) -> bool {
        self.above().is_zero()
    }

    /// log₂ of the size.
    fn log_size(&self) -> f64 {
        log_size(self.above()) - log_size(self.below())
    }

    /// log₂ of the size of the numerator or of the denominator, whichever is larger.
    fn log_height(&self) -> f64 {
        log_size(self.above()).max(log_size(self.below()))
    }

    /// The limbs of the numerator, and those of the denominator unless it is 1.
    #[inline]
    fn limb_count(&self) -> usize {
        let below =
            if Self::HAS_DENOMINATOR && !self.below().is_one() { signed_limbs(self.below()).1.len() } else { 0 };
        signed_limbs(self.above()).1.len() + below
    }
}

impl AsFraction for Integer {
    const HAS_DENOMINATOR: bool = false;

    #[inline]
    fn above(&self) -> &IBig {
        &self.0
    }

    #[inline]
    fn below(&self) -> &IBig {
        &ONE
    }

    #[inline]
    fn of_quotient(dividend: IBig, divisor: &IBig) -> Self {
        Self(if divisor.is_one() { dividend } else { dividend / divisor })
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn as_integer_slice(numbers: &[Self]) -> Option<&[Integer]> {
        Some(numbers)
    }

    fn of_integer_vec(integers: Vec<Integer>) -> Result<Vec<Self>> {
        Ok(integers)
    }

    fn of_fraction_vec(_: Vec<Rational>) -> Option<Vec<Self>> {
        None
    }
}

impl AsFraction for Rational {
    const HAS_DENOMINATOR: bool = true;

    #[inline]
    fn above(&self) -> &IBig {
        self.0.numerator()
    }

    #[inline]
    fn below(&self) -> &IBig {
        self.0.denominator().as_ibig()
    }

    fn of_quotient(dividend: IBig, divisor: &IBig) -> Self {
        let is_integer = divisor.is_one() || dividend.is_zero();
        Self(if is_integer { dividend.into() } else { RBig::from_parts_signed(dividend, divisor.clone()) })
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn as_integer_slice(_: &[Self]) -> Option<&[Integer]> {
        None
    }

    fn of_integer_vec(integers: Vec<Integer>) -> Result<Vec<Self>> {
        collect(integers.into_iter().map(Self::from))
    }

    fn of_fraction_vec(fractions: Vec<Rational>) -> Option<Vec<Self>> {
        Some(fractions)
    }
}

/// A fraction that is a number of this kind. It is in lowest terms already, so it takes no GCD.
pub(crate) fn of_fraction<N: Number>(fraction: Rational) -> N {
    if fraction.is_integer() {
        return fraction.into_parts().0.into();
    }
    N::of_fraction_vec(vec![fraction]).expect("the number is of this kind").swap_remove(0)
}

/// The inverse of a unit.
pub(crate) fn reciprocal<N: Number>(unit: &N) -> Result<N> {
    unit.clone().into().inverse().map(of_fraction)
}

/// The greatest common divisor, which is 0 for two zeros.
pub(crate) fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() { b.abs() } else { a.gcd(b).into() }
}

/// The least common multiple of positive integers. It is fastest if b divides a.
pub(crate) fn lcm(a: IBig, b: &IBig) -> IBig {
    if b.is_one() || a == *b {
        return a;
    }
    let missing = b / gcd(&(&a % b), b);
    if missing.is_one() { a } else { a * missing }
}

/// A sum of products, which is brought to lowest terms only once.
///
/// The denominators in a recurrence nearly divide one another, so their GCDs end after a few steps.
pub(crate) struct ProductSum<N> {
    numerator: IBig,
    denominator: IBig,
    number: PhantomData<N>,
}

impl<N: Number> ProductSum<N> {
    /// A sum that starts at a number.
    pub(crate) fn new(start: &N) -> Self {
        Self { numerator: start.above().clone(), denominator: start.below().clone(), number: PhantomData }
    }

    /// Adds `factor`·a·b. The first two are the shorter.
    pub(crate) fn add(&mut self, factor: i128, a: &N, b: &N) {
        let product = IBig::from(factor) * a.above() * b.above();
        if !N::HAS_DENOMINATOR || self.denominator.is_one() && a.below().is_one() && b.below().is_one() {
            self.numerator += product;
            return;
        }
        let below = a.below() * b.below();
        let common = gcd(&self.denominator, &below);
        let missing = below / &common;
        self.numerator = &self.numerator * &missing + product * (&self.denominator / common);
        self.denominator *= missing;
    }

    /// The sum over `factor`·`divisor`, which has to be a number of this kind.
    pub(crate) fn over(self, factor: i128, divisor: &N) -> N {
        let numerator = if divisor.below().is_one() { self.numerator } else { self.numerator * divisor.below() };
        N::of_quotient(numerator, &(self.denominator * (IBig::from(factor) * divisor.above())))
    }
}
