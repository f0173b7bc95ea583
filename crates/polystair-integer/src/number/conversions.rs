//! To and from the primitive integers, num-bigint and one another.

use dashu_int::IBig;
use num_bigint::{BigInt, BigUint, Sign};
use polystair_core::{Error, Result};
use polystair_field::internal::big_integer;

use super::{Integer, Rational};

/// Given `Integer: From<$type>` and `$type: TryFrom<&Integer>`, the same for owned integers and for fractions.
macro_rules! by_way_of_integers {
    ($type:ty) => {
        impl From<$type> for Rational {
            #[inline]
            fn from(integer: $type) -> Self {
                Integer::from(integer).into()
            }
        }

        impl TryFrom<Integer> for $type {
            type Error = Error;

            fn try_from(integer: Integer) -> Result<Self> {
                Self::try_from(&integer)
            }
        }
    };
}

macro_rules! primitives {
    ($($type:ty)*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(integer: $type) -> Self {
                Self(IBig::from(integer))
            }
        }

        impl TryFrom<&Integer> for $type {
            type Error = Error;

            fn try_from(integer: &Integer) -> Result<Self> {
                Self::try_from(&integer.0).map_err(|_| Error::IntegerOutOfRange { target: stringify!($type) })
            }
        }

        by_way_of_integers!($type);
    )*};
}
primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
by_way_of_integers!(BigUint);

impl From<&BigInt> for Integer {
    fn from(integer: &BigInt) -> Self {
        Self::from_limbs(integer.sign() == Sign::Minus, &integer.magnitude().to_u64_digits())
    }
}

impl From<BigInt> for Integer {
    fn from(integer: BigInt) -> Self {
        Self::from(&integer)
    }
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Self {
        Integer::from(&integer).into()
    }
}

impl From<&BigUint> for Integer {
    fn from(integer: &BigUint) -> Self {
        Self::from_limbs(false, &integer.to_u64_digits())
    }
}

impl From<BigUint> for Integer {
    fn from(integer: BigUint) -> Self {
        Self::from(&integer)
    }
}

impl From<&Integer> for BigInt {
    fn from(integer: &Integer) -> Self {
        Self::from_biguint(
            if integer.is_negative() { Sign::Minus } else { Sign::Plus },
            big_integer(&integer.to_limbs()),
        )
    }
}

impl From<Integer> for BigInt {
    fn from(integer: Integer) -> Self {
        Self::from(&integer)
    }
}

impl TryFrom<&Integer> for BigUint {
    type Error = Error;

    fn try_from(integer: &Integer) -> Result<Self> {
        Self::try_from(BigInt::from(integer)).map_err(|_| Error::IntegerOutOfRange { target: "BigUint" })
    }
}

impl From<&Integer> for Integer {
    fn from(integer: &Integer) -> Self {
        integer.clone()
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(integer: Integer) -> Self {
        Self(integer.0.into())
    }
}

impl From<&Integer> for Rational {
    fn from(integer: &Integer) -> Self {
        integer.clone().into()
    }
}

impl TryFrom<Rational> for Integer {
    type Error = Error;

    fn try_from(fraction: Rational) -> Result<Self> {
        if fraction.is_integer() {
            Ok(fraction.into_parts().0)
        } else {
            Err(Error::NotInteger { what: "the fraction" })
        }
    }
}

impl TryFrom<&Rational> for Integer {
    type Error = Error;

    fn try_from(fraction: &Rational) -> Result<Self> {
        Self::try_from(fraction.clone())
    }
}
