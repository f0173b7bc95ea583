//! The rings that users pass in.

mod big_zmod;
mod codecs;
mod elements;
mod engine;
mod gf2k;
mod identity;
mod modulus_text;
mod stored;
mod zmod;

use std::fmt::Debug;
use std::hash::Hash;

pub use big_zmod::BigZmod;
pub use elements::Elements;
pub use engine::{AnyEngine, Element, Engine};
pub use gf2k::Gf2k;
pub use identity::{big_integer, check_same_ring};
use polystair_core::{Error, Result};
pub(crate) use sealed::Sealed;
pub(crate) use stored::{ElementBytes, coordinate_len, limb, write_limb};
pub use stored::{RingName, read_elements, stored_len, write_elements};
pub use zmod::Zmod;

use crate::domain::Domain;
use crate::scalar::Scalar;
use crate::word::Word;

/// A ring of coefficients: [`Zmod`], [`BigZmod`], [`Gf2k`] or [`Ark`](crate::Ark). It owns the choice of kernels and the cached
/// tables, and is cheap to clone. The trait is sealed.
///
/// Its methods compute with single elements, so that one piece of code serves every ring. Arguments need not be
/// reduced, and results are.
///
/// ```
/// use polystair_field::{Result, Ring, Zmod};
///
/// /// The slope of the line through two points.
/// fn slope<K: Ring>(k: &K, (x0, y0): (K::Elem, K::Elem), (x1, y1): (K::Elem, K::Elem)) -> Result<K::Elem> {
///     Ok(k.mul(k.sub(y1, y0), k.inverse(k.sub(x1, x0))?))
/// }
///
/// let k = Zmod::new(101)?;
/// assert_eq!(slope(&k, (1, 7), (3, 1))?, k.integer(-3));
/// assert!(slope(&k, (1, 7), (1, 1)).is_err());
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub trait Ring: Domain<Coefficient = <Self as Ring>::Elem> + Internals<<Self as Ring>::Elem> {
    /// An element, as the user holds it.
    type Elem: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static;

    /// 0.
    #[inline]
    fn zero(&self) -> Self::Elem {
        self.elements().zero()
    }

    /// 1.
    #[inline]
    fn one(&self) -> Self::Elem {
        self.elements().one()
    }

    /// The image of an integer.
    #[inline]
    fn integer(&self, x: i64) -> Self::Elem {
        let (ring, size) = (self.elements(), self.elements().integer(x.unsigned_abs()));
        if x < 0 { ring.neg(size) } else { size }
    }

    /// a + b.
    #[inline]
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        let ring = self.elements();
        ring.add(ring.reduce(a), ring.reduce(b))
    }

    /// a − b.
    #[inline]
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        let ring = self.elements();
        ring.sub(ring.reduce(a), ring.reduce(b))
    }

    /// −a.
    #[inline]
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        let ring = self.elements();
        ring.neg(ring.reduce(a))
    }

    /// a·b.
    #[inline]
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        let ring = self.elements();
        ring.mul(ring.reduce(a), ring.reduce(b))
    }

    /// A power, in at most two products for each bit of the exponent. 0^0 is 1.
    #[inline]
    fn pow(&self, base: Self::Elem, exponent: u64) -> Self::Elem {
        let ring = self.elements();
        ring.pow(ring.reduce(base), &[exponent])
    }

    /// 1/a. Costs about as much as a product for each bit of the modulus.
    ///
    /// # Errors
    ///
    /// `NotUnit` if a is zero, or shares a factor with the modulus.
    fn inverse(&self, a: Self::Elem) -> Result<Self::Elem> {
        let ring = self.elements();
        ring.inverse(ring.reduce(a)).ok_or(Error::NotUnit { what: "the element" })
    }

    /// The inverse of each element, in their order. Costs one [`inverse`](Self::inverse) and three products for each
    /// element, by Montgomery's trick.
    ///
    /// # Errors
    ///
    /// `ElementNotUnit`, with the index of the first that has no inverse; `OutOfMemory`.
    ///
    /// ```
    /// use polystair_field::{Ring, Zmod};
    ///
    /// assert_eq!(Zmod::new(7)?.inverses(&[1, 2, 3])?, [1, 4, 5]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    fn inverses(&self, elements: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        crate::with_engine!(Self, self.engine(), |engine| {
            let (k, words) = (engine.ring(), engine.encode(elements)?);
            let is_unit = |word| word != k.integer(0) && (k.is_field() || k.inverse(word).is_some());
            match k.inverses(&words)? {
                Some(inverses) => engine.decode(&inverses),
                None => Err(Error::ElementNotUnit { index: words.iter().take_while(|&&word| is_unit(word)).count() }),
            }
        })
    }
}

/// How algorithms reach a ring's backend. Only this crate implements it.
pub trait Internals<E>: sealed::Sealed {
    /// The word of the backend that any element fits.
    type Native: Word;
    /// The size of the integer words that the ring may use. No code is generated for the other sizes.
    const WORD_BITS: &'static [u32];
    /// Whether it may use native words.
    const MAY_BE_NATIVE: bool;

    /// The engine in which a word is an element.
    fn engine(&self) -> &AnyEngine<E, Self::Native>;
    /// The engine of the prime ring, in which an element is a word for each of its coordinates.
    fn prime_engine(&self) -> &AnyEngine<E, Self::Native>;
    /// The generator of the subgroup of order 2^`log_order` that users of the ring expect.
    fn domain_root(&self, log_order: u32) -> Option<E>;
    /// Arithmetic on elements as they are.
    fn elements(&self) -> impl Elements<Value = E> + 'static;
    /// A ring of this type for a stored name. It is the named one if any of this type is.
    fn for_stored_name(name: &RingName) -> Result<Self>
    where
        Self: Sized;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Zmod {}
    impl Sealed for super::Gf2k {}
    impl<const N: usize> Sealed for super::BigZmod<N> {}
}

/// Whether a ring type may use integer words of this size.
pub const fn may_use<K: Ring>(bits: u32) -> bool {
    let mut sizes = K::WORD_BITS;
    while let [first, rest @ ..] = sizes {
        if *first == bits {
            return true;
        }
        sizes = rest;
    }
    false
}

/// `with_engine!(K, any_engine, |engine| body)` evaluates `body` for the word type of the engine.
#[doc(hidden)]
#[macro_export]
macro_rules! with_engine {
    ($ring:ty, $any:expr, |$engine:ident| $body:expr) => {
        $crate::with_engine!($ring, $any, $engine, $body; Bits32 32 Bits64 64 Bits256 256 Bits384 384)
    };
    ($ring:ty, $any:expr, $engine:ident, $body:expr; $($variant:ident $bits:literal)*) => {
        match $any {
            $($crate::internal::AnyEngine::$variant($engine) => {
                if const { $crate::internal::may_use::<$ring>($bits) } {
                    $body
                } else {
                    unreachable!("the ring has no words of this size")
                }
            })*
            $crate::internal::AnyEngine::Native($engine) => {
                if const { <$ring as $crate::internal::Internals<_>>::MAY_BE_NATIVE } {
                    $body
                } else {
                    unreachable!("the ring has no native words")
                }
            }
        }
    };
}
