//! Montgomery's factor, in types.
//!
//! The cheapest product of two words is a·b/R, for a unit R that depends on the kernels. So a word may stand for its
//! element times R or over R. Each of these is a type, and a product's type follows from those of its factors.
#![allow(unsafe_code)]

use crate::word::{Storable, Word};

/// An element times R: Montgomery's form. The cheapest product with it is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Mont<W>(pub(crate) W);

/// An element over R: the cheapest product of two words, which has yet to be corrected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Raw<W>(pub(crate) W);

/// An element times a power of R, in a word `W`: that word itself, [`Mont`] or [`Raw`]. Linear maps take any of them.
///
/// # Safety
///
/// The type is `W`, or a transparent wrapper that allows every value of it.
pub unsafe trait Multiple<W: Word>: Storable {
    /// The power of R.
    const POWER: i32;
}

// SAFETY: it is `W`.
unsafe impl<W: Word> Multiple<W> for W {
    const POWER: i32 = 0;
}

macro_rules! wrappers {
    ($($name:ident: $power:literal),*) => {$(
        // SAFETY: it is a transparent wrapper of `W`.
        unsafe impl<W: Word> Storable for $name<W> {
            const ZERO: Self = Self(W::ZERO);
            const IS_PLAIN: bool = W::IS_PLAIN;
        }

        // SAFETY: it is a transparent wrapper of `W`, with no further rule.
        unsafe impl<W: Word> Multiple<W> for $name<W> {
            const POWER: i32 = $power;
        }
    )*};
}
wrappers!(Mont: 1, Raw: -1);

/// The type of the cheapest product of an `A` and a `B`.
///
/// ```
/// # use polystair_field::internal::{Backend, Mont, Raw};
/// fn sums(k: &Backend<u32>, exact: &mut [u32], raw: &mut [Raw<u32>], a: &[u32], b: &[Mont<u32>]) {
///     k.add_product(exact, a, b);
///     k.add_product(raw, a, a);
/// }
/// ```
///
/// A missing correction does not compile:
///
/// ```compile_fail,E0308
/// # use polystair_field::internal::Backend;
/// fn sum(k: &Backend<u32>, exact: &mut [u32], a: &[u32]) {
///     k.add_product(exact, a, a);
/// }
/// ```
pub trait ProductOf<W: Word, A: Multiple<W>, B: Multiple<W>>: Multiple<W> {}

impl<W: Word> ProductOf<W, W, W> for Raw<W> {}
impl<W: Word> ProductOf<W, Mont<W>, W> for W {}
impl<W: Word, M: Multiple<W>> ProductOf<W, M, Mont<W>> for M {}

/// The same words, with their factor forgotten.
#[inline(always)]
pub(crate) fn as_words<W: Word, M: Multiple<W>>(multiples: &[M]) -> &[W] {
    // SAFETY: `Multiple` promises the same layout and the same values.
    unsafe { std::slice::from_raw_parts(multiples.as_ptr().cast(), multiples.len()) }
}

/// As [`as_words`], to write to.
#[inline(always)]
pub(crate) fn as_words_mut<W: Word, M: Multiple<W>>(multiples: &mut [M]) -> &mut [W] {
    // SAFETY: `Multiple` promises the same layout and the same values.
    unsafe { std::slice::from_raw_parts_mut(multiples.as_mut_ptr().cast(), multiples.len()) }
}

/// The same words, which a kernel has left with the factor of `M`.
#[inline(always)]
pub(crate) fn labelled<W: Word, M: Multiple<W>>(words: &mut [W]) -> &mut [M] {
    // SAFETY: `Multiple` promises the same layout and the same values.
    unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}
