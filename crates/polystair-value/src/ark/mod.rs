//! Interchange with ark-poly. Needs the default feature `ark-poly`.
//!
//! To keep ark-poly's types and gain polystair's speed, import [`UnivariateExt`] or [`MultivariateExt`]:
//!
//! ```
//! use ark_bls12_381::Fr;
//! use ark_poly::univariate::DensePolynomial;
//! use polystair_value::ark::UnivariateExt;
//!
//! let f = DensePolynomial { coeffs: vec![Fr::from(1), Fr::from(2), Fr::from(3)] };
//! let square = f.fast_mul(&f)?;
//! assert_eq!(square, &f * &f);
//!
//! let points = [2, 3, 5, 7, 11].map(Fr::from);
//! assert_eq!(DensePolynomial::interpolate(&points, &square.evaluate_many(&points)?)?, square);
//! # Ok::<(), polystair_value::Error>(())
//! ```
//!
//! To change types, use `try_from` and `from`:
//!
//! | ark-poly | polystair |
//! | --- | --- |
//! | `univariate::DensePolynomial`, `univariate::SparsePolynomial` | [`Poly`](crate::Poly) in `x` |
//! | `multivariate::SparsePolynomial`, `DenseMultilinearExtension` | [`MultiPoly`](crate::MultiPoly) in `x0`, `x1`, … |
//! | an `EvaluationDomain` for each variable | [`Nodes`], by [`domain_nodes`] |
//!
//! ark-poly's fields are public, so nothing is assumed of them: stray zeros are dropped, and terms may be in any order
//! or repeat. The conversion of a sparse polynomial whose lower set would pass 2^30 terms is refused before it is
//! expanded.

mod convert;
mod extension;
mod sparse_multivariate;
mod sparse_univariate;

use std::any::Any;
use std::sync::{PoisonError, RwLock};

use ark_ff::{FftField, Field};
use ark_poly::EvaluationDomain;
pub use extension::{MultivariateExt, UnivariateExt};
use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ark;
use polystair_multipoint::Nodes;

/// The ring that this module uses for `F`. It is built once, and keeps its tables until the process ends: they grow
/// with the longest transform so far.
///
/// # Errors
///
/// Those of [`Ark::new`], which every call in this module may return.
pub fn ring<F: Field>() -> Result<Ark<F>> {
    static RINGS: RwLock<Vec<Box<dyn Any + Send + Sync>>> = RwLock::new(Vec::new());
    let find = |rings: &[Box<dyn Any + Send + Sync>]| rings.iter().find_map(|ring| ring.downcast_ref()).cloned();
    if let Some(ring) = find(&RINGS.read().unwrap_or_else(PoisonError::into_inner)) {
        return Ok(ring);
    }
    let ring = Ark::new()?;
    let mut rings = RINGS.write().unwrap_or_else(PoisonError::into_inner);
    Ok(find(&rings).unwrap_or_else(|| {
        rings.push(Box::new(ring.clone()));
        ring
    }))
}

/// The elements of one domain or coset for each variable, in ark-poly's order, as the nodes of a [`Grid`](polystair_multipoint::Grid).
///
/// If the shape is the box whose sides are the sizes of the domains, and those are powers of two, then evaluation and
/// interpolation are one transform along each variable: O(n log n) for n terms. Other shapes and sizes take the
/// conversions for geometric nodes, which are several times slower.
///
/// # Errors
///
/// `TooLarge` for a domain past 2^30 elements.
///
/// ```
/// use ark_bls12_381::Fr;
/// use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
/// use polystair_multipoint::Grid;
/// use polystair_value::{LowerSet, ark};
///
/// let domain = Radix2EvaluationDomain::<Fr>::new(4).unwrap();
/// let grid = Grid::new(&ark::ring()?, &LowerSet::partial_degrees(&[3])?, ark::domain_nodes(&[domain])?)?;
/// let coefficients = [1, 2, 3, 4].map(Fr::from);
/// assert_eq!(grid.evaluate(&coefficients)?, domain.fft(&coefficients));
/// # Ok::<(), polystair_value::Error>(())
/// ```
pub fn domain_nodes<F: FftField>(domains: &[impl EvaluationDomain<F>]) -> Result<Nodes<F>> {
    let lists = domains.iter().map(|domain| {
        check_limit("elements in a domain", domain.size(), MAX_TERMS)?;
        let mut nodes = reserve(domain.size())?;
        nodes.extend(domain.elements());
        Ok(nodes)
    });
    lists.collect::<Result<_>>().map(Nodes::Custom)
}
