//! Arithmetic modulo a fixed polynomial.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};

use super::{Barrett, check_divisor};
use crate::product::mul;
use crate::words::{binary_power, trimmed};

/// A modulus with its reciprocal. Operands may have any length, and a residue has exactly
/// [`degree`](Self::degree) coefficients.
#[derive(Debug)]
pub struct Reducer<W> {
    backend: Backend<W>,
    modulus: Buffer<W>,
    barrett: Barrett<W>,
}

impl<W: Word> Reducer<W> {
    /// Refuses a modulus that is zero, or whose leading coefficient is no unit.
    pub fn new(k: &Backend<W>, modulus: &[W]) -> Result<Self> {
        let (modulus, _) = check_divisor(k, modulus)?;
        let barrett = Barrett::new(k, modulus, (modulus.len() - 1).max(32))?;
        Ok(Self { backend: k.clone(), modulus: Buffer::padded(modulus, modulus.len())?, barrett })
    }

    /// The ring.
    pub fn backend(&self) -> &Backend<W> {
        &self.backend
    }

    /// The modulus, without zeros on top.
    pub fn modulus(&self) -> &[W] {
        &self.modulus
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The residue of a.
    pub fn reduce(&self, a: &[W]) -> Result<Buffer<W>> {
        let a = trimmed(a);
        let mut words = Buffer::padded(a, a.len().max(self.degree()))?;
        self.barrett.divide(&mut words)?;
        words.truncate(self.degree());
        Ok(words)
    }

    /// The residue of a·b.
    pub fn mul(&self, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        self.reduce(&mul(&self.backend, trimmed(a), trimmed(b))?)
    }

    /// The residue of a power, for an exponent in 64-bit limbs, least significant first.
    pub fn pow(&self, base: &[W], exponent: &[u64]) -> Result<Buffer<W>> {
        let base = self.reduce(base)?;
        let power = binary_power(&base, exponent, |a| self.mul(a, a), |a| self.mul(a, &base))?;
        power.map_or_else(|| self.reduce(&[W::ONE]), Ok)
    }
}
