//! The black box along one variable, and the Newton basis of that variable.
//!
//! Each polynomial of the basis is scaled to the value 1 at its own node, so that going to values needs no division.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, copy, filled};
use polystair_field::internal::{Word, WordRing};
use polystair_univariate::Form;
use polystair_univariate::internal::Converter;

use super::line::LineFraction;

pub(super) struct Axis<W> {
    pub(super) fraction: LineFraction<W>,
    /// The factor that scales each polynomial of the Newton basis.
    pub(super) scales: Vec<W>,
}

impl<W: Word> Axis<W> {
    /// The number of coefficients of the longer part.
    pub(super) fn len(&self) -> usize {
        self.fraction.parts[0].len().max(self.fraction.parts[1].len())
    }

    /// The first `len` polynomials of the basis at a point, before they are scaled.
    fn products(&self, k: &WordRing<W>, point: W, len: usize) -> impl Iterator<Item = W> {
        let nodes = self.fraction.nodes.list[..len].iter();
        nodes.scan(W::ONE, move |product, &node| Some(std::mem::replace(product, k.mul(*product, k.sub(point, node)))))
    }

    pub(super) fn find_scales(&mut self, k: &WordRing<W>) -> Result<()> {
        let own = |index: usize| self.products(k, self.fraction.nodes.list[index], index + 1).last().unwrap_or(W::ONE);
        self.scales = copy(&k.inverses(&collect((0..self.len()).map(own))?)?.expect("the nodes are distinct"))?;
        Ok(())
    }

    /// The first `len` polynomials of the basis at node number `node`.
    pub(super) fn basis(&self, k: &WordRing<W>, node: usize, len: usize) -> Result<Vec<W>> {
        let mut values = collect(self.products(k, self.fraction.nodes.list[node], len))?;
        k.mul_assign(&mut values, &self.scales[..len]);
        Ok(values)
    }

    /// The coefficients of both parts in the basis, each with `len` of them.
    pub(super) fn coefficients(&self, k: &WordRing<W>) -> Result<Vec<W>> {
        let (len, mut all) = (self.len(), filled(2 * self.len(), W::ZERO)?);
        let converter = Converter::new(k, &self.fraction.nodes.list[..len])?;
        let inverses = k.inverses(&self.scales)?.expect("the scales are units");
        for (own, part) in all.chunks_mut(len).zip(&self.fraction.parts) {
            own[..part.len()].copy_from_slice(part);
            converter.convert(Form::Monomial, Form::Newton, own)?;
            k.mul_assign(own, &inverses);
        }
        Ok(all)
    }
}
