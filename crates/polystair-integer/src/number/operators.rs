//! The operators of both kinds of number.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use super::{Integer, Rational};

/// One operator, with operands that `$inner` turns into those of dashu.
macro_rules! operator {
    ($number:ident, $trait:ident $method:ident: $($left:ty, $right:ty, |$a:ident, $b:ident| $inner:expr;)*) => {$(
        impl $trait<$right> for $left {
            type Output = $number;

            #[inline]
            fn $method(self, $b: $right) -> $number {
                let $a = self;
                let (left, right) = $inner;
                $number(left.$method(right))
            }
        }
    )*};
}

macro_rules! assignment {
    ($number:ident, $trait:ident $method:ident: $($right:ty, |$b:ident| $inner:expr;)*) => {$(
        impl $trait<$right> for $number {
            #[inline]
            fn $method(&mut self, $b: $right) {
                self.0.$method($inner);
            }
        }
    )*};
}

macro_rules! fold {
    ($number:ident, $trait:ident $method:ident, $start:ident, $operator:tt) => {
        impl $trait for $number {
            fn $method<I: Iterator<Item = Self>>(numbers: I) -> Self {
                numbers.fold(Self::$start, |all, number| all $operator number)
            }
        }

        impl<'a> $trait<&'a Self> for $number {
            fn $method<I: Iterator<Item = &'a Self>>(numbers: I) -> Self {
                numbers.fold(Self::$start, |all, number| all $operator number)
            }
        }
    };
}

// `i64` is the one primitive operand, so that a literal needs no suffix.
macro_rules! arithmetic {
    ($number:ident: $($trait:ident $method:ident $assign_trait:ident $assign:ident),*) => {
        $(
            operator! { $number, $trait $method:
                $number, $number, |a, b| (a.0, b.0);
                $number, &$number, |a, b| (a.0, &b.0);
                &$number, $number, |a, b| (&a.0, b.0);
                &$number, &$number, |a, b| (&a.0, &b.0);
                $number, i64, |a, b| (a.0, $number::from(b).0);
                &$number, i64, |a, b| (&a.0, $number::from(b).0);
                i64, $number, |a, b| ($number::from(a).0, b.0);
                i64, &$number, |a, b| ($number::from(a).0, &b.0);
            }
            assignment! { $number, $assign_trait $assign:
                $number, |b| b.0;
                &$number, |b| &b.0;
                i64, |b| $number::from(b).0;
            }
        )*

        impl Neg for $number {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Neg for &$number {
            type Output = $number;

            #[inline]
            fn neg(self) -> $number {
                -self.clone()
            }
        }

        fold!($number, Sum sum, ZERO, +);
        fold!($number, Product product, ONE, *);
    };
}

arithmetic!(Integer: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign, Rem rem RemAssign rem_assign);
arithmetic!(Rational: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign);
