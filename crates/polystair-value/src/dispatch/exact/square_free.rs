//! The square-free decomposition in characteristic zero, by Yun's algorithm.
//!
//! For f = ∏ g^m, let w be the product of the g in which a variable occurs. Then w·f′/f − i·w′ is Σ (m − i)·g′·w/g, and
//! its GCD with w has the factors with m = i. The other factors are left for the next variable.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use polystair_core::internal::memory::{collect, push, try_collect};
use polystair_core::{Error, Result};
use polystair_lattice::internal::marked_partial_degrees;

use super::{Exact, algebra};
use crate::MultiPoly;
use crate::dispatch::{Decomposition, OnShape, Progress};

pub(super) fn decompose<K: Exact>(f: &MultiPoly<K>, progress: Progress<'_>) -> Result<Decomposition<K, OnShape<K>>> {
    let ring = f.ring();
    if f.is_zero() {
        return Ok((ring.base().coefficient(0), Vec::new()));
    }
    // Each factor is scaled as a GCD is, and so is their product. Over Q that is the GCD with zero.
    let zero = MultiPoly::zero(ring);
    let (constant, mut rest) = if K::HAS_FRACTIONS {
        let [scaled, constant, _] = f.gcd_with_cofactors(&zero)?;
        (constant.coefficients()[0].clone(), scaled)
    } else {
        let (content, primitive) = algebra(ring).content_and_primitive_part(f.operand()?)?;
        let primitive = collect(primitive.into_iter().map(Into::into))?;
        (content, MultiPoly::from_reduced(ring, f.shape().clone(), primitive))
    };

    let (mut found, monomial) = (Vec::new(), common_monomial(&rest));
    if !monomial.is_empty() {
        for &(variable, power) in &monomial {
            push(&mut found, (ring.variable_at(variable)?, power))?;
        }
        rest = rest.div_exact(&MultiPoly::from_sparse_terms(ring, vec![monomial], [&ring.base().coefficient(1)])?)?;
    }

    let degree = |f: &MultiPoly<K>| f.degree().unwrap_or(0);
    let (whole, mut left) = (f64::from(degree(f)), degree(&rest));
    let gcd = |a: &MultiPoly<K>, b: &MultiPoly<K>, left: u32| {
        a.gcd_with_progress(b, &|_| progress(1.0 - f64::from(left) / whole))
    };
    while left > 0 {
        let degrees = marked_partial_degrees(&rest.dense()?.shape, rest.is_term()).unwrap_or_default();
        let variable = degrees.iter().position(|&degree| degree > 0).expect("the rest is not constant");
        let [_, mut remaining, mut slope] = gcd(&rest, &rest.derivative_on_shape(variable)?, left)?;
        let (known, mut multiplicity) = (found.len(), 0);
        while degree(&remaining) > 0 {
            let factor;
            let difference = slope.checked_sub(&remaining.derivative_on_shape(variable)?)?;
            [factor, remaining, slope] = gcd(&remaining, &difference, left)?;
            multiplicity += 1;
            if degree(&factor) > 0 {
                left -= multiplicity * degree(&factor);
                push(&mut found, (factor, multiplicity))?;
            }
        }
        if left > 0 {
            for (factor, multiplicity) in &found[known..] {
                rest = rest.div_exact(&factor.pow(u64::from(*multiplicity))?)?;
            }
        }
    }

    let mut products = BTreeMap::new();
    for (factor, multiplicity) in found {
        let product = match products.remove(&multiplicity) {
            Some(earlier) => factor.checked_mul(&earlier)?,
            None => factor,
        };
        products.insert(multiplicity, product);
    }
    let factors = try_collect(products.into_iter().map(|(times, factor)| Ok((factor.into_result()?, times as usize))))?;
    match progress(1.0) {
        ControlFlow::Continue(()) => Ok((constant, factors)),
        ControlFlow::Break(()) => Err(Error::Cancelled),
    }
}

/// The greatest monomial that divides each term.
fn common_monomial<K: Exact>(f: &MultiPoly<K>) -> Vec<(usize, u32)> {
    let mut monomials = f.borrowed_terms().map(|term| term.0);
    let mut common = monomials.next().unwrap_or_default();
    while !common.is_empty()
        && let Some(monomial) = monomials.next()
    {
        common.retain_mut(|(variable, power)| {
            *power = monomial.iter().find(|entry| entry.0 == *variable).map_or(0, |entry| entry.1.min(*power));
            *power > 0
        });
    }
    common
}
