//! What only characteristic two has: kernels on packed bits, and additive transforms.
//!
//! A *packed* polynomial over F_2 has its coefficient of x^i in bit i % 64 of word i / 64.

mod cantor;
mod euclid;
mod kernels;
mod novel_basis;
mod packed;
mod slots;
mod subspace;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::fmt;
use std::ops::Deref;

pub use cantor::CANTOR_GRANULE;
pub(crate) use cantor::CANTOR_MODULUS;
pub use euclid::significant_bits;
pub(crate) use kernels::BinaryKernels;
pub use subspace::SUBSPACE_GRANULE;

use crate::backend::Backend;
use crate::costs::BinaryCosts;
use crate::kernels::Network;
use crate::parallel;
use crate::word::Word;

/// A field of 2^k elements: its backend, to which it dereferences, with the kernels that only such a field has.
///
/// Bit i of an element is its coordinate i. The kernels panic on a slice that is too short.
#[derive(Clone, Copy)]
pub struct Binary<'a> {
    backend: &'a Backend<u64>,
    kernels: &'a BinaryKernels,
}

impl<W: Word> Backend<W> {
    /// The ring as a field of characteristic two, if it is one. [`Word::bits`] then reads its words.
    #[inline]
    pub fn binary(&self) -> Option<Binary<'_>> {
        let backend = (self as &dyn Any).downcast_ref::<Backend<u64>>()?;
        backend.binary_kernels().map(|kernels| Binary { backend, kernels })
    }
}

impl Deref for Binary<'_> {
    type Target = Backend<u64>;

    fn deref(&self) -> &Backend<u64> {
        self.backend
    }
}

impl fmt::Debug for Binary<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.backend.fmt(formatter)
    }
}

/// The field.
impl<'a> Binary<'a> {
    /// k.
    pub fn degree(self) -> u32 {
        self.kernels.field.degree
    }

    /// The element in the low k bits of a word.
    pub fn low_bits(self, word: u64) -> u64 {
        word & self.kernels.field.mask
    }

    /// The element t^k.
    pub fn modulus_tail(self) -> u64 {
        self.kernels.field.tail
    }

    /// Whether it is the field that [`transform`](Self::transform) works in.
    pub fn is_transform_field(self) -> bool {
        self.kernels.field.modulus() == CANTOR_MODULUS
    }

    /// What these kernels cost.
    pub fn costs(self) -> &'a BinaryCosts {
        self.kernels.costs
    }

    /// Takes carry-less products of two elements to their elements, for k ≤ 32.
    pub fn reduce_products(self, words: &mut [u64]) {
        parallel::for_each_piece(words, |_, piece| self.kernels.elements.reduce_products(piece));
    }

    /// Multiplies row i by `factors[i]`. A row has a multiple of the lanes or a power of two, and all of them together a
    /// multiple of [`SUBSPACE_GRANULE`] words.
    pub fn scale_rows(self, data: &mut [u64], row_len: usize, factors: &[u64]) {
        self.kernels.elements.scale_rows(data, row_len, factors);
    }

    /// One level of an additive network, on blocks of two such rows (x, y). Block i has c = `twiddles[i]`.
    ///
    /// `Forward` makes (x + c·y, x + c·y + y), and `Inverse` undoes that. The other two make (x + c·y, y).
    pub fn additive_level(self, kind: Network, data: &mut [u64], row_len: usize, twiddles: &[u64]) {
        self.kernels.elements.additive_level(kind, data, row_len, twiddles);
    }

    /// Divides each block of 2·`half` words by x^`half` + x^`shift`, where 2·`shift` ≤ `half`, or undoes that. A block is
    /// left with its remainder and, above it, its quotient. The last block may lack zeros on top.
    pub fn divide_blocks(self, data: &mut [u64], [half, shift]: [usize; 2], is_undone: bool) {
        self.kernels.words.divide_blocks(data, novel_basis::Division { half, shift }, is_undone);
    }
}

/// Packed polynomials.
impl Binary<'_> {
    /// Puts word i into slot i of the packed words, whose other bits become zero. A slot has 1, 4, 8, 16, 32 or 64 bits.
    pub fn pack(self, slot_bits: usize, words: &[u64], packed: &mut [u64]) {
        assert_eq!(packed.len(), words.len().div_ceil(64 / slot_bits));
        parallel::for_each_piece(packed, |start, piece| {
            let words = &words[start * (64 / slot_bits)..];
            self.kernels.words.pack(slot_bits, &words[..words.len().min(piece.len() * (64 / slot_bits))], piece);
        });
    }

    /// Reads the slots from number `first` on.
    pub fn unpack(self, slot_bits: usize, packed: &[u64], first: usize, words: &mut [u64]) {
        parallel::for_each_piece(words, |start, piece| {
            self.kernels.words.unpack(slot_bits, packed, first + start, piece)
        });
    }

    /// `to += Σ pieces[i]·x^(32·i)`, for one word more than half as many as there are pieces.
    pub fn add_pieces(self, to: &mut [u64], pieces: &[u64]) {
        self.kernels.words.add_pieces(to, pieces);
    }

    /// `to += from`, as far as both reach.
    pub fn add_packed(self, to: &mut [u64], from: &[u64]) {
        self.kernels.words.add(to, from);
    }

    /// Adds the words of a·b from number `start` on, by schoolbook. The first lacks the carry from the word below it.
    pub fn add_packed_product(self, to: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        self.kernels.words.add_product(to, long, short, start);
    }

    /// Writes a², in twice as many words.
    pub fn square_packed(self, a: &[u64], square: &mut [u64]) {
        self.kernels.words.square(a, square);
    }

    /// Euclid's algorithm by Lehmer's method, in quadratic time, until the degrees are more than 63 apart or a remainder is
    /// zero. It leaves the two last remainders, in either order. Both have the same multiple of 8 words.
    pub fn packed_euclid_steps(self, a: &mut [u64], b: &mut [u64]) {
        self.kernels.words.euclid_steps(a, b);
    }
}
