//! The rings that users pass in.

mod ark;
mod codecs;
mod elements;
mod engine;
mod montgomery_form;
mod self_test;
mod zmod;

use std::fmt::Debug;
use std::hash::Hash;

pub use ark::Ark;
pub use elements::Elements;
pub use engine::{AnyEngine, Engine};
pub use zmod::Zmod;

use crate::word::Word;

/// A ring of coefficients: [`Zmod`] or [`Ark`]. It owns the choice of kernels and the cached tables, and is cheap to
/// clone. The trait is sealed.
pub trait Ring: Clone + Debug + Send + Sync + 'static + Internals<<Self as Ring>::Elem> {
    /// An element, as the user holds it.
    type Elem: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static;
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
    fn elements(&self) -> impl Elements<E> + 'static;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Zmod {}
    impl<F> Sealed for super::Ark<F> {}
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
