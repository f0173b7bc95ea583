//! Schoolbook: a shifted multiple of the longer factor for each term of the shorter one.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{fibre_counts, for_each_exponent, for_each_shifted_stretch};

use super::Shapes;

/// Finding a stretch, and calling the kernel on it.
const STRETCH_OVERHEAD: f64 = 350.0;

/// The number of fibres along the first variable.
pub(super) fn rows(shape: &LowerSet) -> usize {
    let longer = fibre_counts(shape).into_iter().next().unwrap_or_default();
    shape.len() - longer.iter().map(|(len, count)| (len - 1) * count).sum::<usize>()
}

pub(super) fn cost<W: Word>(k: &Backend<W>, shapes: &Shapes) -> f64 {
    let Shapes { left, right, .. } = shapes;
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    let per_row = STRETCH_OVERHEAD + 2.0 * k.lanes() as f64 * k.cost();
    short.len() as f64 * (rows(long) as f64 * per_row + long.len() as f64 * k.cost())
}

pub(super) fn mul<W: Word>(k: &Backend<W>, shapes: &Shapes, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let (left, right) = ((&shapes.left, a), (&shapes.right, b));
    let ((short_shape, short), (long_shape, long)) = if a.len() <= b.len() { (left, right) } else { (right, left) };
    let mut product = Buffer::zeros(shapes.sum.len())?;
    for_each_exponent(short_shape, |index, shift| {
        if short[index] != W::ZERO {
            let mut done = 0;
            for_each_shifted_stretch(long_shape, shift, &shapes.sum, |start, len| {
                k.add_scaled(&mut product[start..start + len], &long[done..done + len], short[index]);
                done += len;
            });
        }
    });
    Ok(product)
}
