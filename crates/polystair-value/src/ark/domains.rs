//! Evaluation domains as nodes.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_multipoint::Nodes;

use super::ark_ff::FftField;
use super::ark_poly::EvaluationDomain;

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
