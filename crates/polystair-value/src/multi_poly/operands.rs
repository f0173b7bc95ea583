//! Polynomials as the arguments and the results of an [`Algebra`].

use std::ops::ControlFlow;

use polystair_algebra::{Algebra, Operand, Polynomial};
use polystair_core::Result;
use polystair_field::Ring;

use super::MultiPoly;
use crate::PolyRing;

/// The progress callback of a call that nobody watches.
pub(super) fn go_on(_: f64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl<K: Ring> MultiPoly<K> {
    /// The algebra of the ring, which has to be that of `other` too.
    pub(super) fn algebra_with<'a>(&self, other: &Self) -> Result<Algebra<'a, K>> {
        self.ring.check_same(&other.ring).map(|()| self.ring.algebra())
    }

    pub(crate) fn operand(&self) -> Result<Operand<'_, K::Elem>> {
        self.dense().map(|own| (&own.shape, &own.coefficients[..]))
    }

    pub(crate) fn from_result(ring: &PolyRing<K>, (shape, coefficients): Polynomial<K::Elem>) -> Self {
        Self::from_reduced(ring, shape, coefficients)
    }
}
