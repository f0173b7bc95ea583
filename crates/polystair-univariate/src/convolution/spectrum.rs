//! Factors and sums of products, in the form that their plan computes in.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Raw, Residues, Uncorrected, Word};

use super::binary::BinaryItems;

/// A prepared factor.
#[derive(Debug)]
pub struct Spectrum<W> {
    /// Empty if the plan is lifted.
    pub(super) words: Buffer<W>,
    /// Empty unless it is.
    pub(super) residues: Residues,
    /// The factor itself, if the plan wraps around.
    pub(super) coefficients: Buffer<W>,
    /// Empty unless the plan is one for binary fields.
    pub(super) binary: BinaryItems,
}

impl<W: Word> Spectrum<W> {
    pub(super) fn of_words(words: Buffer<W>) -> Self {
        Self { words, residues: Residues::default(), coefficients: Buffer::default(), binary: BinaryItems::default() }
    }

    pub(super) fn of_residues(residues: Residues) -> Self {
        Self { residues, ..Self::of_words(Buffer::default()) }
    }

    pub(super) fn of_binary(binary: BinaryItems) -> Self {
        Self { binary, ..Self::of_words(Buffer::default()) }
    }

    /// The memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.words)
            + self.residues.bytes()
            + size_of_val(&*self.coefficients)
            + size_of_val(&*self.binary.words)
    }

    /// A copy, if there is memory for it.
    pub fn try_clone(&self) -> Result<Self> {
        let (words, coefficients) = (self.words.try_clone()?, self.coefficients.try_clone()?);
        let binary = BinaryItems { words: self.binary.words.try_clone()?, ..self.binary };
        Ok(Self { words, residues: self.residues.try_clone()?, coefficients, binary })
    }
}

/// A sum of products of prepared factors, which has yet to be finished.
#[derive(Debug)]
pub struct ProductSum<W> {
    /// Empty if the plan is lifted.
    pub(super) words: Buffer<Raw<W>>,
    /// Empty unless it is.
    pub(super) residues: Residues<Uncorrected>,
    /// The coefficients that wrap around, if any do.
    pub(super) ends: Buffer<W>,
    /// Empty unless the plan is one for binary fields.
    pub(super) binary: BinaryItems,
}

impl<W: Word> ProductSum<W> {
    pub(super) fn of_words(words: Buffer<Raw<W>>) -> Self {
        Self { words, residues: Residues::default(), ends: Buffer::default(), binary: BinaryItems::default() }
    }

    pub(super) fn of_residues(residues: Residues<Uncorrected>) -> Self {
        Self { residues, ..Self::of_words(Buffer::default()) }
    }

    pub(super) fn of_binary(binary: BinaryItems) -> Self {
        Self { binary, ..Self::of_words(Buffer::default()) }
    }
}
