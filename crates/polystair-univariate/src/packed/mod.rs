//! Polynomials over F_2 with 64 coefficients in a word: that of x^i is bit i % 64 of word i / 64.
//!
//! Operands may have zero words on top. Nothing here depends on the type of word, so it is compiled once.

mod division;
mod gcd;
mod product;

pub(crate) use division::{Divisor, div_rem, long_division};
pub(crate) use gcd::gcd;
use polystair_core::Result;
use polystair_field::internal::{Backend, Binary, Buffer, Word, significant_bits};
pub(crate) use product::{PackedRecipe, add_product, pays_for, transform_cost, with_product};

/// The ring, if it is F_2.
#[inline]
pub(crate) fn modulo_two<W: Word>(k: &Backend<W>) -> Option<Binary<'_>> {
    k.binary().filter(|k| k.degree() == 1)
}

pub(crate) fn pack(k: Binary<'_>, coefficients: &[u64]) -> Result<Buffer<u64>> {
    let mut packed = k.scratch(coefficients.len().div_ceil(64))?;
    k.pack(1, coefficients, &mut packed);
    Ok(packed)
}

/// The coefficients, without zeros on top.
pub(crate) fn unpack<W: Word>(k: Binary<'_>, packed: &[u64]) -> Result<Buffer<W>> {
    let mut coefficients = k.scratch(significant_bits(packed))?;
    k.unpack(1, packed, 0, W::bits_mut(&mut coefficients));
    Ok(coefficients)
}

/// The degree, or 0 for zero.
pub(crate) fn degree(packed: &[u64]) -> usize {
    significant_bits(packed).saturating_sub(1)
}
