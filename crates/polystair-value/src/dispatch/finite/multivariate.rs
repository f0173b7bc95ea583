//! Many variables over a finite ring.

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::{copy, try_collect};
use polystair_field::Ring;
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, Nodes, PointSet, PointSetOptions, evaluate_at};
use polystair_series::Product;

use super::InFiniteRing;
use crate::cutoffs::DIRECT_TERMS_PER_PRODUCT;
use crate::dispatch::{Arguments, Decomposition, MultivariateOperations, OnShape, Progress};
use crate::power::power;
use crate::{MultiPoly, PolyRing, sparse};

fn product_by<K: Ring>(plan: &Product<K>, a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Polynomial<K::Elem>> {
    Ok((plan.shape().clone(), plan.mul(a.coefficients(), b.coefficients())?))
}

impl<K: Ring> MultivariateOperations<K> for InFiniteRing {
    fn planned_product(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>> {
        product_by(&*a.ring().product_plan(a.shape(), b.shape())?, a, b)
    }

    #[inline]
    fn product_by_kept_plan(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Option<OnShape<K>>> {
        a.ring().kept_product_plan(a.shape(), b.shape()).map(|plan| product_by(&plan, a, b)).transpose()
    }

    fn dense_power(base: &MultiPoly<K>, exponent: u64) -> Result<MultiPoly<K>> {
        power(base, exponent, MultiPoly::product)
    }

    fn div_exact(ring: &PolyRing<K>, [a, b]: [Operand<'_, K::Elem>; 2], progress: Progress<'_>) -> Result<OnShape<K>> {
        ring.algebra().with_progress(progress).div_exact(a, b)
    }

    fn is_divisible(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<bool> {
        a.ring().algebra().is_divisible(a.operand()?, divisor.operand()?)
    }

    fn div_rem(a: &MultiPoly<K>, divisor: &MultiPoly<K>, variable: usize) -> Result<(OnShape<K>, OnShape<K>)> {
        a.ring().algebra().div_rem(a.operand()?, divisor.operand()?, variable)
    }

    fn gcd(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>> {
        a.ring().algebra().gcd(a.operand()?, b.operand()?)
    }

    fn gcd_with_cofactors(a: &MultiPoly<K>, b: &MultiPoly<K>, progress: Progress<'_>) -> Result<[OnShape<K>; 3]> {
        a.ring().algebra().with_progress(progress).gcd_with_cofactors(a.operand()?, b.operand()?)
    }

    fn square_free(f: &MultiPoly<K>, progress: Progress<'_>) -> Result<Decomposition<K, OnShape<K>>> {
        f.ring().algebra().with_progress(progress).square_free(f.operand()?)
    }

    fn resultant(a: &MultiPoly<K>, b: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>> {
        a.ring().algebra().with_progress(progress).resultant(a.operand()?, b.operand()?, variable)
    }

    fn discriminant(f: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>> {
        f.ring().algebra().with_progress(progress).discriminant(f.operand()?, variable)
    }

    fn determinant(ring: &PolyRing<K>, rows: &[&Arguments<'_, K>], progress: Progress<'_>) -> Result<OnShape<K>> {
        ring.algebra().with_progress(progress).determinant(ring.vars(), rows)
    }

    fn characteristic_polynomial(
        ring: &PolyRing<K>,
        rows: &[&Arguments<'_, K>],
        variable: usize,
        progress: Progress<'_>,
    ) -> Result<OnShape<K>> {
        ring.algebra().with_progress(progress).characteristic_polynomial(ring.vars(), rows, variable)
    }

    fn substitute(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        images: &Arguments<'_, K>,
        progress: Progress<'_>,
    ) -> Result<OnShape<K>> {
        ring.algebra().with_progress(progress).substitute(f.operand()?, images)
    }

    fn specialize(f: &MultiPoly<K>, values: &[(usize, K::Elem)]) -> Result<OnShape<K>> {
        f.ring().algebra().specialize(f.operand()?, values)
    }

    fn move_variables(f: &MultiPoly<K>, ring: &PolyRing<K>, places: &[usize]) -> Result<OnShape<K>> {
        ring.algebra().move_variables(f.operand()?, places, ring.vars())
    }

    #[inline]
    fn evaluate(f: &MultiPoly<K>, point: &[K::Elem]) -> Result<K::Elem> {
        let (shape, coefficients) = f.operand()?;
        evaluate_at(f.ring().base(), shape, coefficients, point)
    }

    fn evaluate_many(f: &MultiPoly<K>, points: &[&[K::Elem]]) -> Result<Vec<K::Elem>> {
        let (k, f) = (f.ring().base(), f.trimmed()?);
        let most_products = f.shape().len() / DIRECT_TERMS_PER_PRODUCT;
        if f.term_count_within(most_products).is_some() {
            let terms = f.listed_terms()?;
            if sparse::products_for_value(&terms) <= most_products {
                return sparse::values_of_terms(k, f.ring().vars(), &terms, points);
            }
        }
        PointSet::with_options(k, f.shape(), points, PointSetOptions::new().polynomials(1))?.evaluate(f.coefficients())
    }

    fn interpolate(k: &K, shape: &LowerSet, nodes: &[&[K::Elem]], values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        let nodes = try_collect(nodes.iter().map(|nodes| copy(nodes)))?;
        Grid::new(k, shape, Nodes::Custom(nodes))?.interpolate(values)
    }
}
