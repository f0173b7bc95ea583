//! Evaluation and interpolation at many points.

mod direct;
mod everywhere;
mod geometric;
mod lagrange;
mod plan;

pub use geometric::{evaluate_geometric, interpolate_geometric};
pub(crate) use plan::Points;
use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::costs::TREE_WORD;
use crate::cutoffs::Cutoffs;
use crate::tree::ProductTree;
use crate::words::trimmed;

/// Writes the values of f at the points, which may repeat.
pub fn evaluate<W: Word>(k: &WordRing<W>, f: &[W], points: &[W], values: &mut [W]) -> Result<()> {
    let f = trimmed(f);
    if let Some(k) = everywhere::if_faster(k, f.len(), points.len()) {
        return everywhere::evaluate(k, W::bits(f), W::bits(points), W::bits_mut(values));
    }
    if direct::is_faster(k, f.len(), points.len()) {
        return direct::evaluate(k, f, points, values);
    }
    // A tree of more points than f has coefficients would only be taller.
    let (group, split) = (f.len().next_power_of_two(), k.worth_threads(points.len().saturating_mul(TREE_WORD)));
    parallel::try_for_each(split, values.chunks_mut(group).zip(points.chunks(group)), |(values, points)| {
        match direct::is_faster(k, f.len(), points.len()) {
            true => direct::evaluate(k, f, points, values),
            false => Points::new(k, points)?.evaluate(f, values),
        }
    })
}

/// Writes the polynomial with these values, in as many coefficients as there are points and values.
pub fn interpolate<W: Word>(k: &WordRing<W>, points: &[W], values: &[W], out: &mut [W]) -> Result<()> {
    // The tree also finds out which points clash.
    if is_short(k, points.len()) && lagrange::interpolate(k, points, values, out)? {
        return Ok(());
    }
    Points::new(k, points)?.interpolate(values, out)
}

/// The product of all x − root, with its leading 1.
pub fn from_roots<W: Word>(k: &WordRing<W>, roots: &[W]) -> Result<Buffer<W>> {
    if is_short(k, roots.len()) {
        return lagrange::from_roots(k, roots);
    }
    ProductTree::keeping(k, roots, 0)?.root(roots.len())
}

/// Whether Lagrange's formula as it stands beats a product tree.
fn is_short<W: Word>(k: &WordRing<W>, points: usize) -> bool {
    let share = points as f64 / Cutoffs::of(k).lagrange_points as f64;
    points > 0 && share.powi(3) * k.cost() <= 1.0
}
