//! Evaluation and interpolation at many points.

mod direct;
mod geometric;
mod plan;

pub use geometric::{evaluate_geometric, interpolate_geometric};
pub(crate) use plan::Points;
use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::tree::ProductTree;
use crate::words::trimmed;

/// The values of f at the points, which may repeat.
pub fn evaluate<W: Word>(k: &WordRing<W>, f: &[W], points: &[W]) -> Result<Buffer<W>> {
    let f = trimmed(f);
    if direct::is_faster(k, f.len(), points.len()) {
        return direct::evaluate(k, f, points);
    }
    // A tree of more points than f has coefficients would only be taller.
    let (group, mut values) = (f.len().next_power_of_two(), Buffer::zeros(points.len())?);
    let groups = values.chunks_mut(group).zip(points.chunks(group));
    parallel::try_for_each(k.worth_threads(256 * points.len()), groups, |(values, points)| {
        values.copy_from_slice(&match direct::is_faster(k, f.len(), points.len()) {
            true => direct::evaluate(k, f, points)?,
            false => Points::new(k, points)?.evaluate(f)?,
        });
        Ok(())
    })?;
    Ok(values)
}

/// The polynomial with these values, in as many coefficients as there are points.
pub fn interpolate<W: Word>(k: &WordRing<W>, points: &[W], values: &[W]) -> Result<Buffer<W>> {
    check_len("values", points.len(), values.len())?;
    Points::new(k, points)?.interpolate(values)
}

/// The product of all x − root, with its leading 1.
pub fn from_roots<W: Word>(k: &WordRing<W>, roots: &[W]) -> Result<Buffer<W>> {
    ProductTree::keeping(k, roots, 0)?.root(roots.len())
}
