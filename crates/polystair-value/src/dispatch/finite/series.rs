//! Series over a finite ring.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_lattice::LowerSet;
use polystair_series::SeriesRing;

use super::InFiniteRing;
use crate::dispatch::{OnShape, SeriesOperations};
use crate::series::few_terms;
use crate::{MultiPoly, PolyRing};

/// What few terms have given, or else the result of the plan for the shape of `f`.
fn or_by_plan<K: Ring>(
    found: Option<MultiPoly<K>>,
    f: &MultiPoly<K>,
    function: impl FnOnce(&SeriesRing<K>) -> Result<Vec<K::Elem>>,
) -> Result<Vec<K::Elem>> {
    match found {
        Some(found) => Ok(found.into_coefficients()),
        None => function(&*f.ring().series_plan(f.shape())?),
    }
}

impl<K: Ring> SeriesOperations<K> for InFiniteRing {
    fn series_mul(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        or_by_plan(few_terms::product(a, b)?, a, |plan| plan.mul(a.coefficients(), b.coefficients()))
    }

    fn series_div(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        or_by_plan(few_terms::quotient(a.coefficients(), divisor)?, a, |plan| {
            plan.div(a.coefficients(), divisor.coefficients())
        })
    }

    fn series_inverse(f: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        or_by_plan(few_terms::quotient(&[f.ring().base().one()], f)?, f, |plan| plan.inverse(f.coefficients()))
    }

    fn series_pow(base: &MultiPoly<K>, exponent: u64) -> Result<Vec<K::Elem>> {
        or_by_plan(few_terms::power(base, exponent)?, base, |plan| plan.pow(base.coefficients(), exponent))
    }

    fn substitute_truncated(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        shape: &LowerSet,
        images: &[&[K::Elem]],
    ) -> Result<Vec<K::Elem>> {
        ring.algebra().substitute_truncated(f.operand()?, shape, images)
    }

    fn substitute_series(
        f: &MultiPoly<K>,
        ring: &PolyRing<K>,
        shape: &LowerSet,
        images: &[&[K::Elem]],
    ) -> Result<OnShape<K>> {
        ring.algebra().substitute_series(f.operand()?, shape, images)
    }
}
