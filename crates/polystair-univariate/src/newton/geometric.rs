//! Geometric nodes a·q^i: each conversion to or from the Newton basis is one product (Bostan and Schost, "Polynomial
//! evaluation and interpolation on special sets of points").
//!
//! With u_i = (q − 1) ⋯ (q^i − 1) and t_i = q^(i(i−1)/2), the q-exponential E = Σ x^i/u_i has the inverse
//! Σ (−1)^i·t_i·x^i/u_i. For Newton coefficients c, the values are v_i = u_i·Σ a^j·t_j·c_j·E_(i−j). For monomial
//! coefficients f, a^j·u_j·c_j = Σ a^i·u_i·f_i·E_(i−j).

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::Form;
use crate::product::mul_range;
use crate::words::{running_products, subtract};

/// A sequence of units, and their inverses.
#[derive(Debug)]
struct Units<W> {
    direct: Buffer<W>,
    inverse: Buffer<W>,
}

impl<W: Word> Units<W> {
    /// The products of the first 0, 1, … factors but the last, or `None` if one is no unit.
    fn running_products(k: &WordRing<W>, factors: &[W]) -> Result<Option<Self>> {
        let direct = running_products(k, factors)?;
        Ok(k.inverses(&direct)?.map(|inverse| Self { direct, inverse }))
    }
}

#[derive(Debug)]
pub(super) struct Geometric<W> {
    ring: WordRing<W>,
    /// u_i; the inverses are the coefficients of E.
    factorials: Units<W>,
    /// a^i·u_i.
    scaled_factorials: Units<W>,
    /// a^i·t_i.
    scaled_triangulars: Units<W>,
    inverse_exponential: Buffer<W>,
}

impl<W: Word> Geometric<W> {
    /// The tables, if the nodes are a progression of units.
    pub(super) fn recognize(k: &WordRing<W>, nodes: &[W]) -> Result<Option<Self>> {
        let ([first, second, ..], len) = (nodes, nodes.len()) else { return Ok(None) };
        let Some(first_inverse) = k.inverse(*first) else { return Ok(None) };
        let ratio = k.mul(*second, first_inverse);
        let is_progression = |len: usize| k.progression(*first, ratio, len).map(|terms| *terms == nodes[..len]);
        if is_progression(len.min(3))? && is_progression(len)? { Self::new(k, *first, ratio, len) } else { Ok(None) }
    }

    /// The tables for `len` nodes, if these and their differences are units.
    fn new(k: &WordRing<W>, first: W, ratio: W, len: usize) -> Result<Option<Self>> {
        let Some(first_inverse) = k.inverse(first) else { return Ok(None) };
        let (nodes, mut differences) = (k.progression(first, ratio, len)?, k.progression(ratio, ratio, len)?);
        subtract(k, &mut differences, &k.build(len, |_, piece| piece.fill(W::ONE))?);
        let tables = (Units::running_products(k, &differences)?, Units::running_products(k, &nodes)?);
        let (Some(factorials), Some(scaled_triangulars)) = tables else { return Ok(None) };

        let scaled = |table: &[W], ratio: W| {
            let mut powers = k.progression(W::ONE, ratio, len)?;
            k.mul_assign(&mut powers, table);
            Ok(powers)
        };
        let scaled_factorials =
            Units { direct: scaled(&factorials.direct, first)?, inverse: scaled(&factorials.inverse, first_inverse)? };
        let mut inverse_exponential = scaled(&scaled_triangulars.direct, k.neg(first_inverse))?;
        k.mul_assign(&mut inverse_exponential, &factorials.inverse);
        Ok(Some(Self { ring: k.clone(), factorials, scaled_factorials, scaled_triangulars, inverse_exponential }))
    }

    pub(super) fn convert(&self, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        let (exponential, inverse) = (&self.factorials.inverse, &self.inverse_exponential);
        match from {
            Form::Monomial => self.correlate(data, exponential)?,
            Form::Newton => {}
            Form::Values => self.convolve(data, &self.factorials.inverse, inverse, &self.scaled_triangulars.inverse)?,
        }
        match to {
            Form::Monomial => self.correlate(data, inverse),
            Form::Newton => Ok(()),
            Form::Values => self.convolve(data, &self.scaled_triangulars.direct, exponential, &self.factorials.direct),
        }
    }

    /// data_i ← after_i·Σ before_j·data_j·series_(i−j).
    fn convolve(&self, data: &mut [W], before: &[W], series: &[W], after: &[W]) -> Result<()> {
        let (k, len) = (&self.ring, data.len());
        k.mul_assign(data, &before[..len]);
        data.copy_from_slice(&mul_range(k, data, series, 0..len)?);
        k.mul_assign(data, &after[..len]);
        Ok(())
    }

    /// data_j ← Σ s_i·data_i·series_(i−j) / s_j, with s the scaled factorials.
    fn correlate(&self, data: &mut [W], series: &[W]) -> Result<()> {
        let (k, len) = (&self.ring, data.len());
        k.mul_assign(data, &self.scaled_factorials.direct[..len]);
        data.reverse();
        data.copy_from_slice(&mul_range(k, data, series, 0..len)?);
        data.reverse();
        k.mul_assign(data, &self.scaled_factorials.inverse[..len]);
        Ok(())
    }
}
