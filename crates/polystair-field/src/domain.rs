//! What the finite rings have in common with the integers and the rationals, whose elements are not `Copy`.

use std::fmt::Debug;
use std::hash::Hash;

use polystair_core::Result;

use crate::ring::{Internals, Ring};
use crate::scalar::Scalar;

/// The coefficients of a polynomial or a series: any [`Ring`], `Integers` or `Rationals`. The trait is sealed.
///
/// It is the one bound that generic code needs for all that these have in common. A domain may have zero divisors.
pub trait Domain: Clone + Debug + Send + Sync + 'static + DomainInternals<<Self as Domain>::Coefficient> {
    /// An element, as the user holds it. That of a [`Ring`] is its [`Elem`](Ring::Elem).
    type Coefficient: Clone + Debug + Default + Eq + Hash + Send + Sync + 'static;

    /// The image of an integer.
    #[inline]
    fn coefficient(&self, integer: i64) -> Self::Coefficient {
        let k = self.coefficient_arithmetic();
        let mut image = k.integer(integer.unsigned_abs());
        if integer < 0 {
            k.negate(&mut image);
        }
        image
    }

    /// The case for this kind of domain. No code is generated for the others.
    #[doc(hidden)]
    fn select_case<C: DomainCases>() -> C::Case<Self>;
}

/// A [`Domain`] in which an algorithm may divide: any [`Ring`], or `Rationals`.
///
/// Exponentials, logarithms, square roots and integrals need it. A finite ring refuses them with an error where the
/// divisor is no unit, and over the integers they do not compile.
pub trait Fractional: Domain {}

/// How the value types compute with single coefficients. Only the crates of polystair implement it.
pub trait DomainInternals<C> {
    /// Whether this is a [`Ring`], whose elements all have one size.
    const IS_FINITE: bool;

    /// The operations, as a value that a loop can keep in registers.
    fn coefficient_arithmetic(&self) -> impl CoefficientArithmetic<C>;
}

/// Something that has one version for the finite rings, one for the integers and one for the rationals.
///
/// Through it, code that knows only `K: Domain` reaches code that needs `K: Ring`.
pub trait DomainCases {
    /// The type of a version.
    type Case<K: Domain>;

    /// The version for a finite ring.
    fn finite<K: Ring>() -> Self::Case<K>;
    /// The version for `Integers`, which this crate cannot name.
    fn integers<K: Domain>() -> Self::Case<K>;
    /// The version for `Rationals`.
    fn rationals<K: Domain>() -> Self::Case<K>;
}

/// Operations on coefficients that may be long, and so are borrowed. Arguments must be reduced, and results are.
pub trait CoefficientArithmetic<C>: Copy {
    /// 0.
    fn zero(&self) -> C;
    /// The image of an integer.
    fn integer(&self, x: u64) -> C;
    /// The reduced form of any value.
    fn reduce(&self, a: C) -> C;
    /// Whether a is 0.
    fn is_zero(&self, a: &C) -> bool;
    /// a = −a.
    fn negate(&self, a: &mut C);
    /// a += b.
    fn add_assign(&self, a: &mut C, b: &C);
    /// a −= b.
    fn sub_assign(&self, a: &mut C, b: &C);
    /// a·b.
    fn mul(&self, a: &C, b: &C) -> C;
    /// sum += a·b.
    #[inline(always)]
    fn add_product(&self, sum: &mut C, a: &C, b: &C) {
        self.add_assign(sum, &self.mul(a, b));
    }
    /// A power, unless it has too many bits. 0^0 is 1.
    fn pow(&self, base: &C, exponent: u64) -> Result<C>;
    /// 1/a, if it exists.
    fn inverse(&self, a: &C) -> Option<C>;
}

impl<C: Copy + Eq, K: Internals<C>> DomainInternals<C> for K {
    const IS_FINITE: bool = true;

    #[inline(always)]
    fn coefficient_arithmetic(&self) -> impl CoefficientArithmetic<C> {
        ByValue(self.elements())
    }
}

impl<K: Ring> Fractional for K {}

impl<K: Ring> Domain for K {
    type Coefficient = K::Elem;

    #[inline(always)]
    fn select_case<C: DomainCases>() -> C::Case<K> {
        C::finite::<K>()
    }
}

/// The arithmetic of a finite ring, which copies its elements.
#[derive(Clone, Copy)]
struct ByValue<S>(S);

impl<C: Copy + Eq, S: Scalar<Value = C> + Copy> CoefficientArithmetic<C> for ByValue<S> {
    inline_always! {
        fn zero(&self) -> C {
            self.0.zero()
        }

        fn integer(&self, x: u64) -> C {
            self.0.integer(x)
        }

        fn reduce(&self, a: C) -> C {
            self.0.reduce(a)
        }

        fn is_zero(&self, a: &C) -> bool {
            *a == self.0.zero()
        }

        fn negate(&self, a: &mut C) {
            *a = self.0.sub(self.0.zero(), *a);
        }

        fn add_assign(&self, a: &mut C, b: &C) {
            *a = self.0.add(*a, *b);
        }

        fn sub_assign(&self, a: &mut C, b: &C) {
            *a = self.0.sub(*a, *b);
        }

        fn mul(&self, a: &C, b: &C) -> C {
            self.0.mul(*a, *b)
        }

        fn pow(&self, base: &C, exponent: u64) -> Result<C> {
            Ok(self.0.pow(*base, &[exponent]))
        }

        fn inverse(&self, a: &C) -> Option<C> {
            self.0.inverse(*a)
        }
    }
}
