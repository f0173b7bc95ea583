//! The operators of all value types, from their checked methods.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use polystair_core::Result;
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_integer::{Integer, Integers, Rational, Rationals};

use crate::coefficients::{self, Sign};
use crate::{MultiPoly, Poly, Series, dispatch};

#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// `impl Trait<Right> for Left`, with the value of `body`.
macro_rules! operator {
    ($type:ident: $trait:ident::$method:ident($a:pat, $b:ident) for $left:ty, $right:ty => $body:expr) => {
        impl<K: Domain> $trait<$right> for $left {
            type Output = $type<K>;

            #[track_caller]
            fn $method(self, $b: $right) -> $type<K> {
                let $a = self;
                $body
            }
        }
    };
}

/// `impl Trait<Right> for Type`, which runs `body`.
macro_rules! assignment {
    ($type:ident: $trait:ident::$method:ident($a:ident, $b:ident) for $right:ty => $body:expr) => {
        impl<K: Domain> $trait<$right> for $type<K> {
            #[track_caller]
            fn $method(&mut self, $b: $right) {
                let $a = self;
                $body
            }
        }
    };
}

/// An operator on owned and borrowed values. With a sign, an owned left operand is updated in place.
macro_rules! binary {
    ($type:ident: $trait:ident::$method:ident, $assign:ident::$update:ident, $checked:ident $(, $sign:expr)?) => {
        assignment!($type: $assign::$update(a, b) for &$type<K> => binary!(@update a, b, $checked $(, $sign)?));
        assignment!($type: $assign::$update(a, b) for $type<K> => a.$update(&b));
        operator!($type: $trait::$method(a, b) for &$type<K>, &$type<K> => or_panic(a.$checked(b)));
        operator!($type: $trait::$method(a, b) for &$type<K>, $type<K> => a.$method(&b));
        operator!($type: $trait::$method(mut a, b) for $type<K>, &$type<K> => { a.$update(b); a });
        operator!($type: $trait::$method(a, b) for $type<K>, $type<K> => a.$method(&b));
    };
    (@update $a:ident, $b:ident, $checked:ident) => { *$a = or_panic($a.$checked($b)) };
    (@update $a:ident, $b:ident, $checked:ident, $sign:expr) => { or_panic($a.accumulate($sign, $b)) };
}

/// An operator with an integer on either side. `update` is `a op= n`, and `reversed` is `n op a`.
macro_rules! with_integer {
    ($type:ident: $trait:ident::$method:ident, $assign:ident::$update:ident, |$a:ident, $n:ident| $body:expr, $reversed:expr) => {
        assignment!($type: $assign::$update($a, $n) for u64 => $body);
        operator!($type: $trait::$method(mut a, n) for $type<K>, u64 => { a.$update(n); a });
        operator!($type: $trait::$method(a, n) for &$type<K>, u64 => or_panic(a.try_clone()).$method(n));
        operator!($type: $trait::$method($n, $a) for u64, $type<K> => $reversed);
        operator!($type: $trait::$method(n, a) for u64, &$type<K> => n.$method(or_panic(a.try_clone())));
    };
}

macro_rules! ring_operators {
    ($($type:ident: |$value:ident| $base:expr;)*) => {$(
        binary!($type: Add::add, AddAssign::add_assign, checked_add, Sign::Plus);
        binary!($type: Sub::sub, SubAssign::sub_assign, checked_sub, Sign::Minus);
        binary!($type: Mul::mul, MulAssign::mul_assign, checked_mul);
        with_integer!($type: Add::add, AddAssign::add_assign, |a, n| or_panic(a.add_constant(Sign::Plus, a.element(n))), a + n);
        with_integer!($type: Sub::sub, SubAssign::sub_assign, |a, n| or_panic(a.add_constant(Sign::Minus, a.element(n))), -a + n);
        with_integer!(
            $type: Mul::mul, MulAssign::mul_assign,
            |a, n| a.update(|k, vector| coefficients::scale(k, vector, k.coefficient_arithmetic().integer(n))),
            a * n
        );

        assignment!($type: DivAssign::div_assign(a, n) for u64 => or_panic(a.divide_by(a.element(n))));
        operator!($type: Div::div(mut a, n) for $type<K>, u64 => { a /= n; a });
        operator!($type: Div::div(a, n) for &$type<K>, u64 => or_panic(a.div_scalar(a.element(n))));

        impl<K: Domain> Neg for $type<K> {
            type Output = Self;

            fn neg(mut self) -> Self {
                self.update(coefficients::negate);
                self
            }
        }

        impl<K: Domain> Neg for &$type<K> {
            type Output = $type<K>;

            #[track_caller]
            fn neg(self) -> $type<K> {
                -or_panic(self.try_clone())
            }
        }

        impl<K: Domain> $type<K> {
            /// The multiple by an element of the ring of coefficients. Like `*`, it panics if memory runs out, or
            /// past the limits on bits.
            #[must_use]
            #[track_caller]
            pub fn scale(&self, factor: K::Coefficient) -> Self {
                let mut multiple = or_panic(self.try_clone());
                or_panic(multiple.multiply_by(factor));
                multiple
            }

            /// The sum with an element of the ring of coefficients. It fails only if memory runs out.
            pub fn add_scalar(&self, value: K::Coefficient) -> Result<Self> {
                let mut sum = self.try_clone()?;
                sum.add_constant(Sign::Plus, value).map(|()| sum)
            }

            /// The difference with such an element, likewise.
            pub fn sub_scalar(&self, value: K::Coefficient) -> Result<Self> {
                let mut difference = self.try_clone()?;
                difference.add_constant(Sign::Minus, value).map(|()| difference)
            }

            /// The quotient by such an element. This is the checked twin of `/` by a `u64`.
            ///
            /// # Errors
            ///
            /// `NotUnit`. Over the integers only zero gives that, and an inexact division gives `NotDivisible`.
            pub fn div_scalar(&self, divisor: K::Coefficient) -> Result<Self> {
                let mut quotient = self.try_clone()?;
                quotient.divide_by(divisor).map(|()| quotient)
            }

            fn divide_by(&mut self, divisor: K::Coefficient) -> Result<()> {
                let inverse = {
                    let k = self.coefficient_ring().coefficient_arithmetic();
                    k.inverse(&k.reduce(divisor.clone()))
                };
                let mut outcome = Ok(());
                match inverse {
                    Some(inverse) => outcome = self.multiply_by(inverse),
                    None => self.update(|k, vector| outcome = dispatch::divide_by_non_unit(k, vector, &divisor)),
                }
                outcome
            }

            fn multiply_by(&mut self, factor: K::Coefficient) -> Result<()> {
                dispatch::check_multiple(self.coefficient_ring(), self.coefficients(), &factor)?;
                self.update(|k, vector| coefficients::scale(k, vector, factor));
                Ok(())
            }

            fn element(&self, integer: u64) -> K::Coefficient {
                self.coefficient_ring().coefficient_arithmetic().integer(integer)
            }

            pub(crate) fn coefficient_ring(&self) -> &K {
                let $value = self;
                $base
            }
        }
    )*};
}

ring_operators! {
    Poly: |f| f.base();
    MultiPoly: |f| f.ring().base();
    Series: |f| f.ring().base();
}
binary!(Poly: Div::div, DivAssign::div_assign, checked_div);
binary!(Poly: Rem::rem, RemAssign::rem_assign, checked_rem);
binary!(Series: Div::div, DivAssign::div_assign, checked_div);

/// An operator of a series with an owned polynomial. There is none for a borrowed one: `&series * &other.into()`
/// compiles only while a series takes one type of reference.
macro_rules! with_polynomial {
    ($trait:ident::$method:ident, $assign:ident::$update:ident, $checked:ident) => {
        assignment!(Series: $assign::$update(a, b) for MultiPoly<K> => *a = or_panic(a.$checked(&b)));
        operator!(Series: $trait::$method(a, b) for &Series<K>, MultiPoly<K> => or_panic(a.$checked(&b)));
        operator!(Series: $trait::$method(a, b) for Series<K>, MultiPoly<K> => or_panic(a.$checked(&b)));
    };
}

with_polynomial!(Add::add, AddAssign::add_assign, add_polynomial);
with_polynomial!(Sub::sub, SubAssign::sub_assign, sub_polynomial);
with_polynomial!(Mul::mul, MulAssign::mul_assign, mul_polynomial);
with_polynomial!(Div::div, DivAssign::div_assign, div_polynomial);

/// The operators with an owned or a borrowed coefficient over Z or Q. They are `inline`, so that only the programs that
/// call them compile them.
macro_rules! with_number {
    ($($type:ident)*) => {$(
        with_number!(@all $type<Integers>, Integer);
        with_number!(@all $type<Integers>, &Integer);
        with_number!(@all $type<Rationals>, Rational);
        with_number!(@all $type<Rationals>, &Rational);
    )*};
    (@all $value:ty, $number:ty) => {
        with_number!(@right $value, $number, Add::add, AddAssign::add_assign, |a, c| a.add_constant(Sign::Plus, c));
        with_number!(@right $value, $number, Sub::sub, SubAssign::sub_assign, |a, c| a.add_constant(Sign::Minus, c));
        with_number!(@right $value, $number, Mul::mul, MulAssign::mul_assign, |a, c| a.multiply_by(c));
        with_number!(@right $value, $number, Div::div, DivAssign::div_assign, |a, c| a.divide_by(c));
        with_number!(@left $value, $number, Add::add, |c, a| a + c);
        with_number!(@left $value, $number, Sub::sub, |c, a| -a + c);
        with_number!(@left $value, $number, Mul::mul, |c, a| a * c);
    };
    (@right $value:ty, $number:ty, $trait:ident::$method:ident, $assign:ident::$update:ident, |$a:ident, $c:ident| $body:expr) => {
        impl $assign<$number> for $value {
            #[inline]
            #[track_caller]
            fn $update(&mut self, number: $number) {
                let ($a, $c) = (self, number.to_owned());
                or_panic($body)
            }
        }

        with_number!(@one $trait::$method(mut a, c) for $value, $number => $value { a.$update(c); a });
        with_number!(@one $trait::$method(a, c) for &$value, $number => $value { or_panic(a.try_clone()).$method(c) });
    };
    (@left $value:ty, $number:ty, $trait:ident::$method:ident, |$c:ident, $a:ident| $body:expr) => {
        with_number!(@one $trait::$method($c, $a) for $number, $value => $value { $body });
        with_number!(@one $trait::$method($c, $a) for $number, &$value => $value { $body });
    };
    (@one $trait:ident::$method:ident($a:pat, $b:ident) for $left:ty, $right:ty => $value:ty $body:block) => {
        impl $trait<$right> for $left {
            type Output = $value;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> $value {
                let $a = self;
                $body
            }
        }
    };
}

with_number!(Poly MultiPoly Series);
