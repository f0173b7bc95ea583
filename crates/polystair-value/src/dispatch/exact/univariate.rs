//! One variable over Z and Q.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_integer::univariate;

use super::{Exact, InCharacteristicZero, as_fractions, interpolated};
use crate::dispatch::{Decomposition, UnivariateOperations, Vector};
use crate::power::power;
use crate::{MultiPoly, Poly, coefficients};

impl<K: Exact> UnivariateOperations<K> for InCharacteristicZero {
    fn poly_mul(a: &Poly<K>, b: &Poly<K>) -> Result<Vector<K>> {
        univariate::mul(a.coefficients(), b.coefficients())
    }

    fn poly_pow(base: &Poly<K>, exponent: u64) -> Result<Vector<K>> {
        // A `MultiPoly` takes common factors and strides out of the exponents.
        match coefficients::count_within(base.base(), base.coefficients(), base.coefficients().len() / 2) {
            Some(1..) => Ok(MultiPoly::try_from(base.try_clone()?)?.pow(exponent)?.into_coefficients()),
            _ => univariate::pow(base.coefficients(), exponent),
        }
    }

    fn poly_div_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<(Vector<K>, Vector<K>)> {
        match univariate::div_rem(a.coefficients(), divisor.coefficients()) {
            // So (f·g)/g is f over the integers too.
            Err(refusal @ Error::NotUnit { .. }) => {
                match univariate::div_exact(a.coefficients(), divisor.coefficients()) {
                    Err(Error::NotDivisible) => Err(refusal),
                    quotient => Ok((quotient?, Vec::new())),
                }
            }
            division => division,
        }
    }

    fn poly_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<Vector<K>> {
        Ok(Self::poly_div_rem(a, divisor)?.1)
    }

    fn poly_pow_mod(base: &Poly<K>, exponent: u64, modulus: &Poly<K>) -> Result<Vector<K>> {
        let reduce = |f: &[K::Coefficient]| Ok(univariate::div_rem(f, modulus.coefficients())?.1);
        match exponent {
            0 => reduce(&[base.base().coefficient(1)]),
            1 => reduce(base.coefficients()),
            _ => power(&reduce(base.coefficients())?, exponent, |a, b| reduce(&univariate::mul(a, b)?)),
        }
    }

    fn poly_compose(outer: &Poly<K>, inner: &Poly<K>) -> Result<Vector<K>> {
        univariate::compose(outer.coefficients(), inner.coefficients())
    }

    fn poly_derivative(f: &Poly<K>) -> Result<Vector<K>> {
        let (k, terms) = (f.base().coefficient_arithmetic(), f.coefficients().iter().enumerate());
        collect(terms.skip(1).map(|(exponent, value)| k.mul(value, &k.integer(exponent as u64))))
    }

    fn poly_gcd(a: &Poly<K>, b: &Poly<K>) -> Result<Vector<K>> {
        univariate::gcd(a.coefficients(), b.coefficients())
    }

    fn poly_square_free(f: &Poly<K>) -> Result<Decomposition<K, Vector<K>>> {
        if f.is_zero() {
            return Err(Error::ZeroPolynomial { operation: "factoring" });
        }
        let (constant, factors) = MultiPoly::try_from(f.try_clone()?)?.square_free()?;
        Ok((constant, collect(factors.into_iter().map(|(factor, times)| (factor.into_coefficients(), times)))?))
    }

    fn poly_resultant(a: &Poly<K>, b: &Poly<K>) -> Result<K::Coefficient> {
        univariate::resultant(a.coefficients(), b.coefficients())
    }

    fn poly_discriminant(f: &Poly<K>) -> Result<K::Coefficient> {
        univariate::discriminant(f.coefficients())
    }

    fn poly_evaluate(f: &Poly<K>, point: &K::Coefficient) -> Result<K::Coefficient> {
        Ok(Self::poly_evaluate_many(f, std::slice::from_ref(point))?.swap_remove(0))
    }

    fn poly_evaluate_many(f: &Poly<K>, points: &[K::Coefficient]) -> Result<Vector<K>> {
        univariate::evaluate(f.coefficients(), points)
    }

    fn poly_from_roots(k: &K, roots: &[K::Coefficient]) -> Result<Vector<K>> {
        let factors = try_collect(roots.iter().map(|root| Poly::new(k, [-root.clone(), k.coefficient(1)])))?;
        Poly::checked_product(k, factors).map(Poly::into_coefficients)
    }

    fn poly_interpolate(_: &K, points: &[K::Coefficient], values: &[K::Coefficient]) -> Result<Vector<K>> {
        interpolated::<K>(univariate::interpolate(&as_fractions(points)?, &as_fractions(values)?)?)
    }
}
