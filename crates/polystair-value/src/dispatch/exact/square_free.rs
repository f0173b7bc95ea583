//! The square-free decomposition in characteristic zero, by Musser's algorithm.
//!
//! The GCD of f = ∏ g^m and all its partial derivatives is ∏ g^(m − 1). So f over that is the product of all factors,
//! and its GCD with the former has those that are repeated.

use std::ops::ControlFlow;

use polystair_core::internal::memory::{collect, push};
use polystair_core::{Error, Result};
use polystair_lattice::internal::marked_partial_degrees;

use super::{Exact, algebra};
use crate::MultiPoly;
use crate::dispatch::{Decomposition, OnShape, Progress};

pub(super) fn decompose<K: Exact>(f: &MultiPoly<K>, progress: Progress<'_>) -> Result<Decomposition<K, OnShape<K>>> {
    let (ring, mut factors) = (f.ring(), Vec::new());
    let Some(degrees) = marked_partial_degrees(&f.dense()?.shape, f.is_term()) else {
        return Ok((ring.base().coefficient(0), factors));
    };
    // Each factor is scaled as a GCD is, and so is their product. Over Q that is the GCD with zero.
    let zero = MultiPoly::zero(ring);
    let (constant, scaled) = if K::HAS_FRACTIONS {
        let [scaled, constant, _] = f.gcd_with_cofactors(&zero)?;
        (constant.coefficients()[0].clone(), scaled)
    } else {
        let (content, primitive) = algebra(ring).content_and_primitive_part(f.operand()?)?;
        let primitive = collect(primitive.into_iter().map(Into::into))?;
        (content, MultiPoly::from_reduced(ring, f.shape().clone(), primitive))
    };

    let degree = |f: &MultiPoly<K>| f64::from(f.degree().unwrap_or(0));
    let gcd = |a: &MultiPoly<K>, b: &MultiPoly<K>, done: f64| a.gcd_with_progress(b, &|_| progress(done));
    let mut repeated = scaled.try_clone()?;
    for variable in (0..ring.vars()).filter(|&variable| degrees[variable] > 0) {
        [repeated, ..] = gcd(&repeated, &scaled.derivative_on_shape(variable)?, 0.0)?;
    }
    let mut remaining = scaled.div_exact(&repeated)?;
    for multiplicity in 1.. {
        let left = degree(&remaining) + degree(&repeated);
        if left == 0.0 {
            break;
        }
        let factor;
        [remaining, factor, repeated] = gcd(&remaining, &repeated, 1.0 - left / degree(f))?;
        if degree(&factor) > 0.0 {
            push(&mut factors, (factor.into_result()?, multiplicity))?;
        }
    }
    match progress(1.0) {
        ControlFlow::Continue(()) => Ok((constant, factors)),
        ControlFlow::Break(()) => Err(Error::Cancelled),
    }
}
