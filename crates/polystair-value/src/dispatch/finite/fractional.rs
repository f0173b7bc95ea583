//! The operations that divide, over a finite ring.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_univariate as univariate;

use super::InFiniteRing;
use crate::dispatch::{FractionalOperations, OnShape, Values};
use crate::{MultiPoly, Poly, PolyRing};

impl<K: Ring> FractionalOperations<K> for InFiniteRing {
    fn inverses(k: &K, elements: &[K::Elem]) -> Result<Vec<K::Elem>> {
        k.inverses(elements)
    }

    fn element_sqrt(k: &K, element: &K::Elem) -> Result<K::Elem> {
        Ok(univariate::sqrt_series(k, &[*element], 1)?[0])
    }

    fn series_exp(f: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        f.ring().series_plan(f.shape())?.exp(f.coefficients())
    }

    fn series_log(f: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        f.ring().series_plan(f.shape())?.log(f.coefficients())
    }

    fn series_sqrt(f: &MultiPoly<K>) -> Result<Vec<K::Elem>> {
        f.ring().series_plan(f.shape())?.sqrt(f.coefficients())
    }

    fn poly_integral(f: &Poly<K>) -> Result<Vec<K::Elem>> {
        univariate::integral(f.base(), f.coefficients())
    }

    fn poly_xgcd_until(a: &Poly<K>, b: &Poly<K>, max: usize) -> Result<[Vec<K::Elem>; 3]> {
        univariate::xgcd_until(a.base(), a.coefficients(), b.coefficients(), max).map(Into::into)
    }

    fn poly_fraction(f: &Poly<K>, modulus: &Poly<K>, max: usize) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
        univariate::rational_reconstruction(f.base(), f.coefficients(), modulus.coefficients(), max)
    }

    fn poly_pade(f: &Poly<K>, numerator: usize, denominator: usize) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
        univariate::pade(f.base(), f.coefficients(), numerator, denominator)
    }

    fn minimal_recurrence(k: &K, terms: &[K::Elem]) -> Result<Vec<K::Elem>> {
        univariate::minimal_recurrence(k, terms)
    }

    fn reconstruct(ring: &PolyRing<K>, max_terms: usize, values: &mut Values<'_, K>) -> Result<OnShape<K>> {
        ring.algebra().reconstruct(ring.vars(), max_terms, values)
    }

    fn reconstruct_fraction(
        ring: &PolyRing<K>,
        max_terms: usize,
        values: &mut Values<'_, K>,
    ) -> Result<(OnShape<K>, OnShape<K>)> {
        ring.algebra().reconstruct_fraction(ring.vars(), max_terms, values)
    }
}
