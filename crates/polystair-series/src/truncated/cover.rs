//! A shape as a union of a few smaller ones.
//!
//! Cutting a series to a smaller shape respects sums and products, so each of them can compute by itself.

use std::collections::BTreeMap;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{collect, filled};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{index_of_sparse, marked_closure};

/// The most boxes in a cover.
const MAX_BOXES: usize = 1024;

/// The non-zero entries of an exponent, by ascending variable.
type Sparse = Vec<(usize, u32)>;

fn divides(low: &Sparse, high: &Sparse) -> bool {
    low.iter().all(|&(variable, power)| high.iter().any(|entry| entry.0 == variable && entry.1 >= power))
}

/// Subsets that nearly fill their boxes, for a shape with long, thin arms. Each is built when it is asked for.
///
/// There is one for each class of maximal terms whose entries have the same bit lengths, unless another contains it. A
/// hyperbolic cross of size m in n variables has O(log^(n − 1) m) of them.
pub(super) fn boxes(shape: &LowerSet) -> Result<impl Iterator<Item = Result<LowerSet>>> {
    let mut classes = BTreeMap::<Sparse, Sparse>::new();
    for exponent in shape.sparse_maximal_exponents()? {
        let class = exponent.iter().map(|&(variable, power)| (variable, power.ilog2())).collect();
        let corner = classes.entry(class).or_insert_with(|| exponent.clone());
        corner.iter_mut().zip(exponent).for_each(|(corner, entry)| corner.1 = corner.1.max(entry.1));
        check_limit("boxes to cover the shape", classes.len(), MAX_BOXES)?;
    }
    let corners = collect(classes.into_values())?;
    Ok((0..corners.len()).filter_map(move |index| {
        let corner = &corners[index];
        (corners.iter().filter(|other| divides(corner, other)).count() == 1).then(|| {
            let mut degrees = vec![0; shape.vars()];
            corner.iter().for_each(|&(variable, power)| degrees[variable] = power);
            shape.intersection(&LowerSet::partial_degrees(&degrees)?)
        })
    }))
}

/// The *strata* of a shape: the sets below its maximal terms of about the same total degree, from low to high.
///
/// A new one starts wherever the degrees skip a bit length. So a dense core of low degree parts from the long arms that
/// stick out of it, and each can take the method that suits it.
pub(super) fn strata(shape: &LowerSet) -> Result<Vec<LowerSet>> {
    let (mut bit_lengths, mut occurs) = (filled(shape.len(), 0u8)?, [false; u32::BITS as usize + 1]);
    for exponent in shape.sparse_maximal_exponents()? {
        let bits = exponent.iter().map(|entry| entry.1).sum::<u32>().max(1).ilog2() + 1;
        bit_lengths[index_of_sparse(shape, &exponent).expect("a term of the shape")] = bits as u8;
        occurs[bits as usize] = true;
    }
    let lengths: Vec<u8> = (0..).zip(occurs).filter_map(|(bits, occurs)| occurs.then_some(bits)).collect();
    let stratum = |own: &[u8]| match own.len() == lengths.len() {
        true => Ok(shape.clone()),
        false => marked_closure(shape, |index| own.contains(&bit_lengths[index])),
    };
    lengths.chunk_by(|low, high| low + 1 == *high).map(stratum).collect()
}
