//! Polynomials as the arguments and the results of an [`Algebra`](polystair_algebra::Algebra).

use std::ops::ControlFlow;

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_field::Domain;

use super::MultiPoly;
use crate::PolyRing;

/// The progress callback of a call that nobody watches.
pub(crate) fn go_on(_: f64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl<K: Domain> MultiPoly<K> {
    pub(crate) fn operand(&self) -> Result<Operand<'_, K::Coefficient>> {
        self.dense().map(|own| (&own.shape, &own.coefficients[..]))
    }

    pub(crate) fn into_result(mut self) -> Result<Polynomial<K::Coefficient>> {
        let own = self.storage.sum_mut()?;
        Ok((own.shape.clone(), std::mem::take(&mut own.coefficients)))
    }

    pub(crate) fn from_result(ring: &PolyRing<K>, (shape, coefficients): Polynomial<K::Coefficient>) -> Self {
        Self::from_reduced(ring, shape, coefficients)
    }
}
