//! Sums and products of many values.

use std::borrow::{Borrow, Cow};
use std::iter::{Product, Sum};

use polystair_core::Result;
use polystair_field::Domain;
use polystair_lattice::LowerSet;

use crate::coefficients::Sign;
use crate::operators::or_panic;
use crate::{MultiPoly, Poly, PolyRing, Series};

/// What the folds need of a value.
trait Operand: Clone {
    fn stored_terms(&self) -> usize;
    fn copy(&self) -> Result<Self>;
    fn include(&mut self, summand: &Self) -> Result<()>;
    fn times(&self, factor: &Self) -> Result<Self>;
}

fn owned<T: Operand>(value: Cow<'_, T>) -> Result<T> {
    match value {
        Cow::Owned(value) => Ok(value),
        Cow::Borrowed(value) => value.copy(),
    }
}

fn sum<T: Operand>(mut sum: T, summands: impl IntoIterator<Item = impl Borrow<T>>) -> Result<T> {
    summands.into_iter().try_for_each(|summand| sum.include(summand.borrow())).map(|()| sum)
}

/// Multiplies partial products of similar size, so that n small factors cost log n products as large as the result.
fn product<T: Operand>(first: T, factors: impl IntoIterator<Item = impl Borrow<T>>) -> Result<T> {
    // Each is more than twice as large as the next.
    let mut partial = vec![first];
    for factor in factors {
        let mut latest = Cow::Borrowed(factor.borrow());
        while let Some(before) = partial.pop_if(|before| before.stored_terms() <= 2 * latest.stored_terms()) {
            latest = Cow::Owned(before.times(&latest)?);
        }
        partial.push(owned(latest)?);
    }
    let last = partial.pop().expect("there is a first factor");
    partial.iter().try_rfold(last, |product, before| before.times(&product))
}

#[track_caller]
fn first<T>(values: &mut impl Iterator<Item = T>, twin: &str) -> T {
    match values.next() {
        Some(first) => first,
        None => panic!("an empty iterator has no ring: call `{twin}`, which takes one"),
    }
}

macro_rules! fold {
    ($type:ident: $trait:ident::$method:ident, $twin:literal) => {
        #[doc = concat!("Panics on an empty iterator, and where [`", stringify!($type), "::", $twin, "`] fails.")]
        impl<K: Domain> $trait for $type<K> {
            #[track_caller]
            fn $method<I: Iterator<Item = Self>>(mut values: I) -> Self {
                or_panic($method(first(&mut values, $twin), values))
            }
        }

        /// As for owned values.
        impl<'a, K: Domain> $trait<&'a Self> for $type<K> {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a Self>>(mut values: I) -> Self {
                or_panic(first(&mut values, $twin).copy().and_then(|first| $method(first, values)))
            }
        }
    };
}

macro_rules! folds {
    ($($type:ident)*) => {$(
        impl<K: Domain> Operand for $type<K> {
            fn stored_terms(&self) -> usize {
                self.coefficients().len()
            }

            fn copy(&self) -> Result<Self> {
                self.try_clone()
            }

            fn include(&mut self, summand: &Self) -> Result<()> {
                self.accumulate(Sign::Plus, summand)
            }

            fn times(&self, factor: &Self) -> Result<Self> {
                self.checked_mul(factor)
            }
        }

        fold!($type: Sum::sum, "checked_sum");
        fold!($type: Product::product, "checked_product");
    )*};
}

folds!(Poly MultiPoly Series);

impl<K: Domain> Poly<K> {
    /// The sum of owned or borrowed polynomials, which is 0 for none. It fails as [`checked_add`](Self::checked_add) does.
    pub fn checked_sum(k: &K, summands: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        sum(Self::zero(k), summands)
    }

    /// Their product, which is 1 for none, in a balanced tree. It fails as [`checked_mul`](Self::checked_mul) does.
    pub fn checked_product(k: &K, factors: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        product(Self::one(k), factors)
    }
}

impl<K: Domain> MultiPoly<K> {
    /// The sum of owned or borrowed polynomials, which is 0 for none. It costs by the summands, and not by their
    /// number times the result. It fails as [`checked_add`](Self::checked_add) does.
    pub fn checked_sum(ring: &PolyRing<K>, summands: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        let sum = sum(Self::zero(ring), summands)?;
        sum.dense()?;
        Ok(sum)
    }

    /// Their product, which is 1 for none, in a balanced tree. It fails as [`checked_mul`](Self::checked_mul) does.
    pub fn checked_product(ring: &PolyRing<K>, factors: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        product(Self::one(ring), factors)
    }
}

impl<K: Domain> Series<K> {
    /// The sum of owned or borrowed series, known at most on `shape`. It is 0 on that shape for none, and fails as
    /// [`checked_add`](Self::checked_add) does.
    pub fn checked_sum(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        summands: impl IntoIterator<Item = impl Borrow<Self>>,
    ) -> Result<Self> {
        sum(MultiPoly::zero(ring).to_series(shape)?, summands)
    }

    /// Their product likewise, which is 1 for none. It fails as [`checked_mul`](Self::checked_mul) does.
    pub fn checked_product(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        factors: impl IntoIterator<Item = impl Borrow<Self>>,
    ) -> Result<Self> {
        product(MultiPoly::one(ring).to_series(shape)?, factors)
    }
}
