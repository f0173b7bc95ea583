//! The order in which a caller lists values, and the way to and from the one that transforms work in.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::bit_reversal::{bit_reversed, reverse_bits};

/// The order of the values of an [`Ntt`](crate::Ntt), whose points are offset·root^e.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By rising exponent e, as in ark-poly.
    #[default]
    Natural,
    /// By the exponent with its bits reversed. The transform works in this order, so it saves a permutation.
    BitReversed,
}

/// The exponents of the first `len` points in bit-reversed order, rising.
fn exponents(len: usize) -> impl DoubleEndedIterator<Item = usize> {
    let room = len.next_power_of_two();
    (0..room).filter(move |&exponent| reverse_bits(exponent, room.ilog2()) < len)
}

impl Order {
    /// Puts the first `len` words in bit-reversed order. There are as many as the next power of two.
    pub(super) fn to_working<W: Word, T: Word>(
        self,
        k: &Backend<W>,
        mut words: Buffer<T>,
        len: usize,
    ) -> Result<Buffer<T>> {
        if self == Self::BitReversed {
            return Ok(words);
        }
        if len < words.len() {
            (0..len).rev().zip(exponents(len).rev()).for_each(|(from, to)| words[to] = words[from]);
        }
        bit_reversed(k, &words)
    }

    /// Undoes [`to_working`](Self::to_working), and drops the words from `len` on.
    pub(super) fn to_listed<W: Word, T: Word>(
        self,
        k: &Backend<W>,
        mut words: Buffer<T>,
        len: usize,
    ) -> Result<Buffer<T>> {
        if self == Self::Natural {
            words = bit_reversed(k, &words)?;
            if len < words.len() {
                exponents(len).enumerate().for_each(|(to, from)| words[to] = words[from]);
            }
        }
        words.truncate(len);
        Ok(words)
    }
}
