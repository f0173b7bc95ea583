//! The types in which backends hold ring elements.
#![allow(unsafe_code)]

use std::fmt::Debug;
use std::hash::Hash;

/// What a buffer can hold.
///
/// # Safety
///
/// `IS_PLAIN` is set only if the type has no padding, and any bytes are a value of it.
pub unsafe trait Storable: Copy + Debug + Send + Sync + 'static {
    /// The zero of the ring.
    const ZERO: Self;
    /// Whether it consists of integers alone, so that memory can be lent as it was left.
    const IS_PLAIN: bool;
}

/// A ring element in a backend. Between kernel calls it is canonical, so equal elements are equal words.
pub trait Word: Storable + Eq + Hash {
    /// The one of the ring.
    const ONE: Self;

    /// Words of a [binary](crate::internal::Backend::binary) field as what they are, `u64`.
    fn bits(_words: &[Self]) -> &[u64] {
        unreachable!("a binary field has words of 64 bits")
    }

    /// As [`bits`](Self::bits), to write to.
    fn bits_mut(_words: &mut [Self]) -> &mut [u64] {
        unreachable!("a binary field has words of 64 bits")
    }

    /// The word of a binary field that has these bits.
    fn from_bits(bits: u64) -> Self {
        let mut word = [Self::ZERO];
        Self::bits_mut(&mut word)[0] = bits;
        word[0]
    }
}

impl Word for u32 {
    const ONE: Self = 1;
}

impl Word for u64 {
    const ONE: Self = 1;

    #[inline]
    fn bits(words: &[u64]) -> &[u64] {
        words
    }

    #[inline]
    fn bits_mut(words: &mut [u64]) -> &mut [u64] {
        words
    }
}

/// A word that is the least non-negative residue itself.
pub(crate) trait Integer: Word {
    /// From 64-bit limbs, least significant first, of a value that fits.
    fn from_limbs(limbs: &[u64]) -> Self;
    /// A 64-bit limb, or zero past the last.
    fn limb(&self, index: usize) -> u64;

    /// The same integers as words, if a word is an array of as many limbs.
    fn view<const N: usize>(_integers: &[[u64; N]]) -> Option<&[Self]> {
        None
    }

    /// As [`view`](Self::view), to write to.
    fn view_mut<const N: usize>(_integers: &mut [[u64; N]]) -> Option<&mut [Self]> {
        None
    }
}

macro_rules! single_limb {
    ($($type:ty),*) => {$(
        // SAFETY: it is an integer.
        unsafe impl Storable for $type {
            const ZERO: Self = 0;
            const IS_PLAIN: bool = true;
        }

        impl Integer for $type {
            #[inline(always)]
            fn from_limbs(limbs: &[u64]) -> Self {
                limbs[0] as Self
            }

            #[inline(always)]
            fn limb(&self, index: usize) -> u64 {
                if index == 0 { *self as u64 } else { 0 }
            }
        }
    )*};
}
single_limb!(u32, u64);

// SAFETY: it is an array of integers.
unsafe impl<const N: usize> Storable for [u64; N] {
    const ZERO: Self = [0; N];
    const IS_PLAIN: bool = true;
}

impl<const N: usize> Word for [u64; N] {
    const ONE: Self = {
        let mut one = [0; N];
        one[0] = 1;
        one
    };
}

impl<const N: usize> Integer for [u64; N] {
    #[inline(always)]
    fn from_limbs(limbs: &[u64]) -> Self {
        std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn limb(&self, index: usize) -> u64 {
        self.get(index).copied().unwrap_or(0)
    }

    fn view<const M: usize>(integers: &[[u64; M]]) -> Option<&[Self]> {
        (M == N).then_some(integers.as_flattened().as_chunks().0)
    }

    fn view_mut<const M: usize>(integers: &mut [[u64; M]]) -> Option<&mut [Self]> {
        (M == N).then_some(integers.as_flattened_mut().as_chunks_mut().0)
    }
}

/// A word that is `N` limbs of 64 bits in memory.
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
pub(crate) trait InLimbs<const N: usize>: Integer {
    fn as_limbs(words: &[Self]) -> &[[u64; N]];
    fn as_limbs_mut(words: &mut [Self]) -> &mut [[u64; N]];
}

impl InLimbs<1> for u64 {
    fn as_limbs(words: &[u64]) -> &[[u64; 1]] {
        words.as_chunks().0
    }

    fn as_limbs_mut(words: &mut [u64]) -> &mut [[u64; 1]] {
        words.as_chunks_mut().0
    }
}

impl<const N: usize> InLimbs<N> for [u64; N] {
    fn as_limbs(words: &[Self]) -> &[Self] {
        words
    }

    fn as_limbs_mut(words: &mut [Self]) -> &mut [Self] {
        words
    }
}

/// The `count < 64` bits from bit `start` of the integer whose limbs `limb` gives.
#[inline(always)]
pub(crate) fn bit_field(limb: impl Fn(usize) -> u64, start: usize, count: usize) -> u64 {
    let (index, shift) = (start / 64, start % 64);
    let high = if shift + count > 64 { limb(index + 1) << (64 - shift) } else { 0 };
    (limb(index) >> shift | high) & ((1 << count) - 1)
}
