//! One variable over a finite ring.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::Ring;
use polystair_univariate as univariate;
use polystair_univariate::internal::{Spacing, spread};

use super::InFiniteRing;
use crate::cutoffs::{FEW_DIVISOR_TERMS, RECIPROCAL_LENGTH_RATIO};
use crate::dispatch::{Decomposition, UnivariateOperations};
use crate::power::power;
use crate::{Poly, coefficients, sparse};

impl<K: Ring> UnivariateOperations<K> for InFiniteRing {
    #[inline]
    fn poly_mul(a: &Poly<K>, b: &Poly<K>) -> Result<Vec<K::Elem>> {
        univariate::mul(a.base(), a.coefficients(), b.coefficients())
    }

    fn poly_pow(base: &Poly<K>, exponent: u64) -> Result<Vec<K::Elem>> {
        let (k, spacing) = (base.base(), Spacing::of(base.base(), base.coefficients()));
        if let Spacing { first: 0, step: 1 } = spacing {
            return power(base, exponent, Poly::checked_mul).map(Poly::into_coefficients);
        }
        let core = match spacing.gather(base.coefficients())? {
            core if core.len() > 1 => power(&base.with(core), exponent, Poly::checked_mul)?,
            // Modulo a composite number, the power of a coefficient may be zero.
            core => base.with(core.iter().map(|&only| k.pow(only, exponent)).collect()),
        };
        spread(k, core.coefficients(), Spacing { first: spacing.first * exponent as usize, ..spacing })
    }

    #[inline]
    fn poly_div_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
        univariate::div_rem(a.base(), a.coefficients(), divisor.coefficients())
    }

    fn poly_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<Vec<K::Elem>> {
        let (dividend_share, divisor_share) = RECIPROCAL_LENGTH_RATIO;
        let is_long = divisor_share * a.coefficients().len() >= dividend_share * divisor.coefficients().len();
        let is_sparse = || coefficients::count_within(a.base(), divisor.coefficients(), FEW_DIVISOR_TERMS).is_some();
        if !is_long || is_sparse() || divisor.is_first_reduction() {
            return Ok(Self::poly_div_rem(a, divisor)?.1);
        }
        divisor.reducer()?.reduce(a.coefficients())
    }

    fn poly_pow_mod(base: &Poly<K>, exponent: u64, modulus: &Poly<K>) -> Result<Vec<K::Elem>> {
        modulus.reducer()?.pow(base.coefficients(), &[exponent])
    }

    fn poly_compose(outer: &Poly<K>, inner: &Poly<K>) -> Result<Vec<K::Elem>> {
        univariate::compose(outer.base(), outer.coefficients(), inner.coefficients())
    }

    fn poly_derivative(f: &Poly<K>) -> Result<Vec<K::Elem>> {
        univariate::derivative(f.base(), f.coefficients())
    }

    fn poly_gcd(a: &Poly<K>, b: &Poly<K>) -> Result<Vec<K::Elem>> {
        univariate::gcd(a.base(), a.coefficients(), b.coefficients())
    }

    fn poly_square_free(f: &Poly<K>) -> Result<Decomposition<K, Vec<K::Elem>>> {
        univariate::square_free_factors(f.base(), f.coefficients()).map(|found| (found.unit(), found.into_factors()))
    }

    fn poly_resultant(a: &Poly<K>, b: &Poly<K>) -> Result<K::Elem> {
        univariate::resultant(a.base(), a.coefficients(), b.coefficients())
    }

    fn poly_discriminant(f: &Poly<K>) -> Result<K::Elem> {
        univariate::discriminant(f.base(), f.coefficients())
    }

    #[inline]
    fn poly_evaluate(f: &Poly<K>, point: &K::Elem) -> Result<K::Elem> {
        Ok(sparse::horner(f.base(), f.terms().rev(), *point))
    }

    fn poly_evaluate_many(f: &Poly<K>, points: &[K::Elem]) -> Result<Vec<K::Elem>> {
        let most = sparse::most_products_for_value(f.coefficients().len(), points.len());
        if coefficients::count_within(f.base(), f.coefficients(), most).is_some()
            && let Some(values) = sparse::values_if_cheaper(f.base(), &memory::collect(f.terms())?, points)?
        {
            return Ok(values);
        }
        univariate::evaluate(f.base(), f.coefficients(), points)
    }

    fn poly_from_roots(k: &K, roots: &[K::Elem]) -> Result<Vec<K::Elem>> {
        univariate::from_roots(k, roots)
    }

    fn poly_interpolate(k: &K, points: &[K::Elem], values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        univariate::interpolate(k, points, values)
    }
}
