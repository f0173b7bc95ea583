//! Arithmetic modulo a fixed polynomial.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::barrett::{Barrett, least_block};
use super::check_divisor;
use crate::product::mul_range;
use crate::words::{binary_power, trimmed};

/// A modulus with its reciprocal. Operands may have any length, and a residue has exactly
/// [`degree`](Self::degree) coefficients.
#[derive(Debug)]
pub struct Reducer<W> {
    ring: WordRing<W>,
    barrett: Barrett<W>,
}

impl<W: Word> Reducer<W> {
    /// Refuses a modulus that is zero, or whose leading coefficient is no unit.
    pub fn new(k: &WordRing<W>, modulus: &[W]) -> Result<Self> {
        let (modulus, leading_inverse) = check_divisor(k, modulus)?;
        let barrett = Barrett::new(k, modulus, leading_inverse, (modulus.len() - 1).max(least_block(k)))?;
        Ok(Self { ring: k.clone(), barrett })
    }

    /// The ring.
    pub fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    /// The modulus, without zeros on top.
    pub fn modulus(&self) -> &[W] {
        self.barrett.divisor()
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus().len() - 1
    }

    /// The residue of a.
    pub fn reduce(&self, a: &[W]) -> Result<Buffer<W>> {
        let a = trimmed(a);
        self.reduce_owned(self.ring.padded(a, a.len().max(self.degree()))?)
    }

    fn reduce_owned(&self, mut words: Buffer<W>) -> Result<Buffer<W>> {
        self.barrett.divide(&mut words)?;
        words.truncate(self.degree());
        Ok(words)
    }

    /// The residue of a·b.
    pub fn mul(&self, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        let (a, b) = (trimmed(a), trimmed(b));
        self.reduce_owned(mul_range(&self.ring, a, b, 0..(a.len() + b.len()).max(self.degree() + 1) - 1)?)
    }

    /// The residue of a power, for an exponent in 64-bit limbs, least significant first.
    pub fn pow(&self, base: &[W], exponent: &[u64]) -> Result<Buffer<W>> {
        let base = self.reduce(base)?;
        let power = binary_power(&self.ring, &base, exponent, |a| self.mul(a, a), |a| self.mul(a, &base))?;
        power.map_or_else(|| self.reduce(&[W::ONE]), Ok)
    }
}
