//! The operations that divide, over Q.

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Zmod;
use polystair_integer::{Rational, reduce};

use super::{Exact, InCharacteristicZero, algebra};
use crate::dispatch::{FractionalOperations, OnShape, Values};
use crate::{MultiPoly, Poly, PolyRing, coefficients};

impl<K: Exact<Coefficient = Rational>> FractionalOperations<K> for InCharacteristicZero {
    fn inverses(_: &K, elements: &[Rational]) -> Result<Vec<Rational>> {
        let inverse =
            |(index, element): (usize, &Rational)| element.inverse().map_err(|_| Error::ElementNotUnit { index });
        try_collect(elements.iter().enumerate().map(inverse))
    }

    fn element_sqrt(_: &K, element: &Rational) -> Result<Rational> {
        element.sqrt()
    }

    fn series_exp(f: &MultiPoly<K>) -> Result<Vec<Rational>> {
        algebra(f.ring()).exp_series(f.shape(), f.coefficients())
    }

    fn series_log(f: &MultiPoly<K>) -> Result<Vec<Rational>> {
        algebra(f.ring()).log_series(f.shape(), f.coefficients())
    }

    fn series_sqrt(f: &MultiPoly<K>) -> Result<Vec<Rational>> {
        algebra(f.ring()).sqrt_series(f.shape(), f.coefficients())
    }

    fn poly_integral(f: &Poly<K>) -> Result<Vec<Rational>> {
        let raised = f.coefficients().iter().enumerate().map(|(exponent, value)| value / (exponent as i64 + 1));
        collect([Rational::ZERO].into_iter().chain(raised))
    }

    fn poly_xgcd_until(a: &Poly<K>, b: &Poly<K>, max: usize) -> Result<[Vec<Rational>; 3]> {
        Ok(euclid(a, b, &|r, _| r.degree() <= Some(max))?.map(Poly::into_coefficients))
    }

    fn poly_fraction(f: &Poly<K>, modulus: &Poly<K>, max: usize) -> Result<(Vec<Rational>, Vec<Rational>)> {
        match modulus.degree().ok_or(Error::DivisionByZero)? {
            degree if degree <= max => Err(Error::DegreeBoundTooLarge { bound: max, degree }),
            _ => Self::poly_xgcd_until(modulus, &f.checked_rem(modulus)?, max).map(|[r, _, t]| (r, t)),
        }
    }

    fn poly_pade(f: &Poly<K>, numerator: usize, denominator: usize) -> Result<(Vec<Rational>, Vec<Rational>)> {
        let len = numerator.saturating_add(denominator).saturating_add(1);
        check_limit("terms", len, MAX_TERMS)?;
        let known = f.with(coefficients::copy(&f.coefficients()[..len.min(f.coefficients().len())])?);
        let [mut p, _, mut q] = Self::poly_xgcd_until(&power_of_variable(f, len)?, &known, numerator)?;
        let scale = q[0].inverse().map_err(|_| Error::NoPadeApproximant { numerator, denominator })?;
        p.iter_mut().chain(&mut q).for_each(|entry| *entry *= &scale);
        Ok((p, q))
    }

    /// With the n terms as a polynomial s from the top down, c is a recurrence when c·s modulo x^n has a lower degree.
    fn minimal_recurrence(k: &K, terms: &[Rational]) -> Result<Vec<Rational>> {
        let reversed = Poly::new(k, collect(terms.iter().rev().cloned())?)?;
        let [.., c] = euclid(&power_of_variable(&reversed, terms.len())?, &reversed, &|r, v| r.degree() < v.degree())?;
        Ok(c.into_coefficients())
    }

    fn reconstruct(ring: &PolyRing<K>, max_terms: usize, values: &mut Values<'_, K>) -> Result<OnShape<K>> {
        algebra(ring).reconstruct(ring.vars(), max_terms, |k, points| residues(k, points, values))
    }

    fn reconstruct_fraction(
        ring: &PolyRing<K>,
        max_terms: usize,
        values: &mut Values<'_, K>,
    ) -> Result<(OnShape<K>, OnShape<K>)> {
        algebra(ring).reconstruct_fraction(ring.vars(), max_terms, |k, points| residues(k, points, values))
    }
}

fn power_of_variable<K: Exact>(like: &Poly<K>, exponent: usize) -> Result<Poly<K>> {
    let mut power = coefficients::zeros(like.base(), exponent + 1)?;
    power[exponent] = like.base().coefficient(1);
    Ok(like.with(power))
}

/// The first (r, u, v) with r = u·a + v·b whose r and v are enough, where r runs through b, a mod b, … and ends at zero.
/// It is scaled so that v is monic, or u if v is zero.
fn euclid<K: Exact>(a: &Poly<K>, b: &Poly<K>, is_enough: &dyn Fn(&Poly<K>, &Poly<K>) -> bool) -> Result<[Poly<K>; 3]> {
    let (zero, one) = (|| Poly::zero(a.base()), || Poly::one(a.base()));
    let (mut before, mut latest) = ([a.try_clone()?, one(), zero()], [b.try_clone()?, zero(), one()]);
    while !latest[0].is_zero() && !is_enough(&latest[0], &latest[2]) {
        let (quotient, r) = before[0].div_rem(&latest[0])?;
        let [u, v] = [1, 2].map(|place| before[place].checked_sub(&quotient.checked_mul(&latest[place])?));
        let (u, v) = (u?, v?);
        // Scaling at each step also keeps the coefficients from growing exponentially.
        let scale = v.leading_coefficient().or_else(|| u.leading_coefficient()).expect("u and v are coprime");
        let [r, u, v] = [r, u, v].map(|part| part.div_scalar(scale.clone()));
        before = std::mem::replace(&mut latest, [r?, u?, v?]);
    }
    Ok(latest)
}

/// The values modulo a prime of a black box that takes fractions. It declines where the prime divides a denominator.
fn residues(k: &Zmod, points: &[Vec<u64>], values: &mut Values<'_, polystair_integer::Rationals>) -> Vec<Option<u64>> {
    let points = Vec::from_iter(points.iter().map(|point| point.iter().map(|&residue| residue.into()).collect()));
    values(&points).into_iter().map(|value| Some(reduce(k, &[value?]).ok()?[0])).collect()
}
