//! Many variables over Z and Q.

use polystair_algebra::Operand;
use polystair_core::internal::memory::{collect, filled, try_collect};
use polystair_core::{Error, Result};
use polystair_integer::NumberAlgebra;
use polystair_lattice::LowerSet;

use super::{Exact, InCharacteristicZero, algebra, as_fractions, interpolated, square_free};
use crate::dispatch::{Arguments, Decomposition, MultivariateOperations, OnShape, Progress, Vector};
use crate::{MultiPoly, PolyRing};

impl<K: Exact> MultivariateOperations<K> for InCharacteristicZero {
    fn planned_product(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>> {
        algebra(a.ring()).mul(a.operand()?, b.operand()?)
    }

    /// Which plan fits depends on the coefficients.
    fn product_by_kept_plan(_: &MultiPoly<K>, _: &MultiPoly<K>) -> Result<Option<OnShape<K>>> {
        Ok(None)
    }

    fn dense_power(base: &MultiPoly<K>, exponent: u64) -> Result<MultiPoly<K>> {
        Ok(MultiPoly::from_result(base.ring(), algebra(base.ring()).pow(base.operand()?, exponent)?))
    }

    fn div_exact(
        ring: &PolyRing<K>,
        [a, b]: [Operand<'_, K::Coefficient>; 2],
        progress: Progress<'_>,
    ) -> Result<OnShape<K>> {
        algebra(ring).with_progress(progress).div_exact(a, b)
    }

    fn is_divisible(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<bool> {
        algebra(a.ring()).is_divisible(a.operand()?, divisor.operand()?)
    }

    fn div_rem(a: &MultiPoly<K>, divisor: &MultiPoly<K>, variable: usize) -> Result<(OnShape<K>, OnShape<K>)> {
        algebra(a.ring()).div_rem(a.operand()?, divisor.operand()?, variable)
    }

    fn gcd(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>> {
        algebra(a.ring()).gcd(a.operand()?, b.operand()?)
    }

    fn gcd_with_cofactors(a: &MultiPoly<K>, b: &MultiPoly<K>, progress: Progress<'_>) -> Result<[OnShape<K>; 3]> {
        algebra(a.ring()).with_progress(progress).gcd_with_cofactors(a.operand()?, b.operand()?)
    }

    fn square_free(f: &MultiPoly<K>, progress: Progress<'_>) -> Result<Decomposition<K, OnShape<K>>> {
        square_free::decompose(f, progress)
    }

    fn resultant(a: &MultiPoly<K>, b: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>> {
        algebra(a.ring()).with_progress(progress).resultant(a.operand()?, b.operand()?, variable)
    }

    fn discriminant(f: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>> {
        algebra(f.ring()).with_progress(progress).discriminant(f.operand()?, variable)
    }

    fn determinant(ring: &PolyRing<K>, rows: &[&Arguments<'_, K>], progress: Progress<'_>) -> Result<OnShape<K>> {
        algebra(ring).with_progress(progress).determinant(ring.vars(), rows)
    }

    fn characteristic_polynomial(
        ring: &PolyRing<K>,
        rows: &[&Arguments<'_, K>],
        variable: usize,
        progress: Progress<'_>,
    ) -> Result<OnShape<K>> {
        algebra(ring).with_progress(progress).characteristic_polynomial(ring.vars(), rows, variable)
    }

    fn substitute(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        images: &Arguments<'_, K>,
        progress: Progress<'_>,
    ) -> Result<OnShape<K>> {
        algebra(ring).with_progress(progress).substitute(f.operand()?, images)
    }

    fn specialize(f: &MultiPoly<K>, values: &[(usize, K::Coefficient)]) -> Result<OnShape<K>> {
        let (ring, mut given) = (f.ring(), filled(f.ring().vars(), None)?);
        for (variable, value) in values {
            if given[*variable].replace(value).is_some() {
                return Err(Error::RepeatedVariable { variable: *variable });
            }
        }
        let images = try_collect(given.into_iter().enumerate().map(|(variable, value)| match value {
            Some(value) => Ok(MultiPoly::constant(ring, value.clone())),
            None => ring.variable_at(variable),
        }))?;
        f.substitute(&images)?.into_result()
    }

    fn move_variables(f: &MultiPoly<K>, ring: &PolyRing<K>, places: &[usize]) -> Result<OnShape<K>> {
        let moved = f.borrowed_terms().map(|(mut monomial, _)| {
            monomial.iter_mut().for_each(|entry| entry.0 = places[entry.0]);
            monomial.sort_unstable();
            monomial
        });
        let is_term = f.is_term();
        let values = f.coefficients().iter().enumerate().filter(|term| is_term(term.0)).map(|term| term.1);
        MultiPoly::from_sparse_terms(ring, collect(moved)?, values)?.into_result()
    }

    fn evaluate(f: &MultiPoly<K>, point: &[K::Coefficient]) -> Result<K::Coefficient> {
        algebra(f.ring()).evaluate(f.operand()?, point)
    }

    fn evaluate_many(f: &MultiPoly<K>, points: &[&[K::Coefficient]]) -> Result<Vector<K>> {
        algebra(f.ring()).evaluate_many(f.operand()?, points)
    }

    fn interpolate(
        _: &K,
        shape: &LowerSet,
        nodes: &[&[K::Coefficient]],
        values: &[K::Coefficient],
    ) -> Result<Vector<K>> {
        let nodes = try_collect(nodes.iter().map(|nodes| as_fractions(nodes)))?;
        interpolated::<K>(NumberAlgebra::new().interpolate(shape, &nodes, &as_fractions(values)?)?)
    }
}
