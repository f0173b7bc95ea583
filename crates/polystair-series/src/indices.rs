//! Moving words by tables of indices.

use polystair_core::Result;
use polystair_field::internal::Buffer;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_stretch;

/// `to[i] = from[indices[i]]`.
pub(crate) fn gather<W: Copy>(from: &[W], indices: &[u32], to: &mut [W]) {
    to.iter_mut().zip(indices).for_each(|(to, &index)| *to = from[index as usize]);
}

/// `to[indices[i]] = from[i]`.
pub(crate) fn scatter<W: Copy>(from: &[W], indices: &[u32], to: &mut [W]) {
    from.iter().zip(indices).for_each(|(&word, &index)| to[index as usize] = word);
}

/// For each index, its place in the permutation `order`.
pub(crate) fn ranks(order: &[u32]) -> Result<Buffer<u32>> {
    let mut ranks = Buffer::zeros(order.len())?;
    (0..).zip(order).for_each(|(rank, &index)| ranks[index as usize] = rank);
    Ok(ranks)
}

/// The index in `outer` of each term of its subset `inner`.
pub(crate) fn indices_in(inner: &LowerSet, outer: &LowerSet) -> Result<Buffer<u32>> {
    let (mut indices, mut done) = (Buffer::zeros(inner.len())?, 0);
    for_each_stretch(inner, outer, |start, len| {
        indices[done..done + len].iter_mut().zip(start as u32..).for_each(|(to, index)| *to = index);
        done += len;
    });
    Ok(indices)
}
