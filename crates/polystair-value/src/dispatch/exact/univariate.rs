//! One variable over Z and Q.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_integer::internal::check_size;
use polystair_integer::{Number, univariate};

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
            _ => {
                let base = (reduce(base.coefficients())?, 1);
                let operand_bits = longest(&base.0) + longest(modulus.coefficients());
                let found = power(&base, exponent, |a, b| {
                    let (product, reached) = (reduce(&univariate::mul(&a.0, &b.0)?)?, a.1 + b.1);
                    check_growth(&product, [reached, exponent], modulus.coefficients().len(), operand_bits)?;
                    Ok((product, reached))
                });
                Ok(found?.0)
            }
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

fn bits<N: Number>(number: &N) -> f64 {
    number.clone().into().bits() as f64
}

fn longest<N: Number>(numbers: &[N]) -> f64 {
    numbers.iter().map(bits).fold(0.0, f64::max)
}

/// Refuses a power modulo a polynomial of `len` terms, if the one that has been reached shows that it is too large.
///
/// Even where the base is zero or a root of unity at each root of the modulus, its powers may have the bits of a
/// discriminant and of a binomial coefficient. Any bits past those grow in proportion to the exponent.
fn check_growth<N: Number>(power: &[N], [reached, exponent]: [u64; 2], len: usize, operand_bits: f64) -> Result<()> {
    let bounded = 2.0 * len as f64 * (operand_bits + (reached as f64 * len as f64).log2());
    let sizes = power.iter().map(|c| (bits(c) - bounded).max(0.0) * (exponent as f64 / reached as f64));
    let (longest, total) = sizes.fold((0.0, 0.0), |(longest, total), size| (size.max(longest), total + size));
    check_size(longest, total)
}
