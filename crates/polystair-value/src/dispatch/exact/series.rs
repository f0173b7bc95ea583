//! Series over Z and Q.

use polystair_core::Result;
use polystair_lattice::LowerSet;

use super::{Exact, InCharacteristicZero, algebra};
use crate::dispatch::{OnShape, SeriesOperations, Vector};
use crate::{MultiPoly, PolyRing};

impl<K: Exact> SeriesOperations<K> for InCharacteristicZero {
    fn series_mul(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Vector<K>> {
        algebra(a.ring()).mul_series(a.shape(), a.coefficients(), b.coefficients())
    }

    fn series_div(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<Vector<K>> {
        algebra(a.ring()).div_series(a.shape(), a.coefficients(), divisor.coefficients())
    }

    fn series_inverse(f: &MultiPoly<K>) -> Result<Vector<K>> {
        algebra(f.ring()).inverse_series(f.shape(), f.coefficients())
    }

    fn series_pow(base: &MultiPoly<K>, exponent: u64) -> Result<Vector<K>> {
        algebra(base.ring()).pow_series(base.shape(), base.coefficients(), exponent)
    }

    fn substitute_truncated(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        shape: &LowerSet,
        images: &[&[K::Coefficient]],
    ) -> Result<Vector<K>> {
        algebra(ring).substitute_truncated(f.operand()?, shape, images)
    }

    fn substitute_series(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        shape: &LowerSet,
        images: &[&[K::Coefficient]],
    ) -> Result<OnShape<K>> {
        algebra(ring).substitute_series(f.operand()?, shape, images)
    }
}
