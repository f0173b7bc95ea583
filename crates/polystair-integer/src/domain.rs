//! The integers and the rationals as domains of coefficients.

use polystair_core::{Error, Result};
use polystair_field::internal::{CoefficientArithmetic, DomainCases, DomainInternals};
use polystair_field::{Domain, Fractional};

use crate::{Integer, Integers, Rational, Rationals};

/// Keeps the methods of [`CoefficientArithmetic`] apart from their namesakes on a domain.
#[derive(Clone, Copy)]
struct ByReference;

macro_rules! domain {
    ($domain:ident, $number:ident, $case:ident, |$a:ident| $inverse:expr) => {
        impl Domain for $domain {
            type Coefficient = $number;

            #[inline(always)]
            fn select_case<C: DomainCases>() -> C::Case<Self> {
                C::$case::<Self>()
            }
        }

        impl DomainInternals<$number> for $domain {
            const IS_FINITE: bool = false;

            #[inline(always)]
            fn coefficient_arithmetic(&self) -> impl CoefficientArithmetic<$number> {
                ByReference
            }
        }

        impl CoefficientArithmetic<$number> for ByReference {
            #[inline]
            fn zero(&self) -> $number {
                $number::ZERO
            }

            #[inline]
            fn integer(&self, x: u64) -> $number {
                x.into()
            }

            #[inline]
            fn reduce(&self, a: $number) -> $number {
                a
            }

            #[inline]
            fn is_zero(&self, a: &$number) -> bool {
                a.is_zero()
            }

            #[inline]
            fn negate(&self, a: &mut $number) {
                *a = -std::mem::take(a);
            }

            // Shapes hold many zeros, and a sum of fractions costs a GCD even then.
            #[inline]
            fn add_assign(&self, a: &mut $number, b: &$number) {
                match (a.is_zero(), b.is_zero()) {
                    (_, true) => (),
                    (true, false) => a.clone_from(b),
                    (false, false) => *a += b,
                }
            }

            #[inline]
            fn sub_assign(&self, a: &mut $number, b: &$number) {
                match (a.is_zero(), b.is_zero()) {
                    (_, true) => (),
                    (true, false) => *a = -b,
                    (false, false) => *a -= b,
                }
            }

            #[inline]
            fn mul(&self, a: &$number, b: &$number) -> $number {
                match a {
                    _ if a.is_zero() || b.is_zero() => $number::ZERO,
                    _ if a.is_one() => b.clone(),
                    _ => a * b,
                }
            }

            #[inline]
            fn add_product(&self, sum: &mut $number, a: &$number, b: &$number) {
                match self.mul(a, b) {
                    product if sum.is_zero() => *sum = product,
                    product => self.add_assign(sum, &product),
                }
            }

            fn pow(&self, base: &$number, exponent: u64) -> Result<$number> {
                base.pow(exponent)
            }

            fn inverse(&self, $a: &$number) -> Option<$number> {
                $inverse
            }
        }

        /// The methods of a [`Ring`](polystair_field::Ring), so that code reads the same for both. The numbers also have
        /// operators, which take references.
        impl $domain {
            /// 0.
            pub fn zero(&self) -> $number {
                $number::ZERO
            }

            /// 1.
            pub fn one(&self) -> $number {
                $number::ONE
            }

            /// An integer.
            pub fn integer(&self, x: i64) -> $number {
                x.into()
            }

            /// a + b.
            pub fn add(&self, a: $number, b: $number) -> $number {
                a + b
            }

            /// a − b.
            pub fn sub(&self, a: $number, b: $number) -> $number {
                a - b
            }

            /// −a.
            pub fn neg(&self, a: $number) -> $number {
                -a
            }

            /// a·b.
            pub fn mul(&self, a: $number, b: $number) -> $number {
                a * b
            }

            /// A power, or `TooLarge`. 0^0 is 1.
            pub fn pow(&self, base: $number, exponent: u64) -> Result<$number> {
                base.pow(exponent)
            }

            /// 1/a, or `NotUnit`.
            pub fn inverse(&self, a: $number) -> Result<$number> {
                ByReference.inverse(&a).ok_or(Error::NotUnit { what: "the element" })
            }
        }
    };
}

domain!(Integers, Integer, integers, |a| (a.bits() == 1).then(|| a.clone()));
domain!(Rationals, Rational, rationals, |a| a.inverse().ok());

impl Fractional for Rationals {}
