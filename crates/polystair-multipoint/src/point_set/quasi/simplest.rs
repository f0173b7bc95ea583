//! The simplest element of the ideal of some points, for a weight.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};
use rustc_hash::FxHashMap;

use super::weight::{Exponent, Weight};
use crate::point_set::elimination::{Elimination, Span};
use crate::point_set::monitor::Monitor;
use crate::point_set::points::Points;

/// The monic polynomial that vanishes at the points and has the least leading monomial for the order of a weight.
#[derive(Debug)]
pub(super) struct Simplest<W> {
    pub(super) weight: Weight,
    /// The non-zero terms, in descending order.
    pub(super) terms: Vec<(Exponent, W)>,
}

impl<W: Word> Simplest<W> {
    /// In the given variables, which the weight and the exponents refer to.
    ///
    /// It is a combination of the least monomials, one more than there are points.
    pub(super) fn new(
        k: &WordRing<W>,
        weight: Weight,
        points: &Points<W>,
        variables: &[usize],
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (monomials, axis) = (weight.least_monomials(points.len() + 1), weight.axis());
        let indices: FxHashMap<&[u32], usize> = monomials.iter().map(|monomial| &**monomial).zip(0..).collect();
        let successor = |monomial: &Exponent| {
            let mut multiple = monomial.clone();
            multiple[axis] += 1;
            indices.get(&*multiple).copied()
        };
        let span = Span::new(monomials.iter().map(successor).collect());
        monitor.check_working(span.generators().len().saturating_mul(2 * monomials.len() * size_of::<W>()))?;
        let start_from = |row: usize, values: &mut [W]| {
            let entries = variables.iter().copied().zip(monomials[span.generators()[row]].iter().copied());
            points.monomial(k, &entries.collect::<Vec<_>>(), values)
        };
        let mut elimination = Elimination::new(k, &span, points.column(variables[axis]), 0, start_from)?;
        elimination.run(|_| monitor.progress.advance(0.0))?;
        let coefficients = elimination.least_generator().expect("there are more monomials than points");
        let terms = monomials.iter().zip(coefficients).rev().filter(|&(_, &word)| word != W::ZERO);
        Ok(Self { weight, terms: terms.map(|(monomial, &word)| (monomial.clone(), word)).collect() })
    }

    pub(super) fn lead(&self) -> &[u32] {
        &self.terms[0].0
    }

    /// A monomial divided by the leading one, if it is a multiple.
    pub(super) fn cofactor(&self, exponent: &[u32]) -> Option<Exponent> {
        exponent.iter().zip(self.lead()).map(|(power, lead)| power.checked_sub(*lead)).collect()
    }
}
