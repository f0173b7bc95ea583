//! Evaluation and interpolation at many points.

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::internal::{Backend, Buffer, Word};

use crate::division::div_rem;
use crate::newton::find_clash;
use crate::tree::ProductTree;
use crate::words::{multiply, trimmed};

/// The values of f at the points, which may repeat.
pub fn evaluate<W: Word>(k: &Backend<W>, f: &[W], points: &[W]) -> Result<Buffer<W>> {
    let (f, mut values) = (trimmed(f), Buffer::zeros(points.len())?);
    let group = f.len().next_power_of_two().max(64);
    for (values, points) in values.chunks_mut(group).zip(points.chunks(group)) {
        let tree = ProductTree::new(k, points)?;
        let remainder = div_rem(k, f, &tree.root(points.len())?)?.1;
        values.copy_from_slice(&tree.expand(&remainder, &tree.reciprocal(points.len())?)?);
        tree.descend_to_values(values)?;
    }
    Ok(values)
}

/// The polynomial with these values, in as many coefficients as there are points.
pub fn interpolate<W: Word>(k: &Backend<W>, points: &[W], values: &[W]) -> Result<Buffer<W>> {
    check_len("values", points.len(), values.len())?;
    if points.is_empty() {
        return Ok(Buffer::default());
    }
    let tree = ProductTree::new(k, points)?;
    let Some(mut words) = k.inverses(&tree.derivative_values(&tree.reciprocal(points.len())?)?)? else {
        return Err(find_clash(k, points)?.expect("some difference is no unit").into_point_error());
    };
    multiply(k, &mut words, values);
    tree.ascend_fractions(&mut words)?;
    Ok(words)
}

/// The product of all x − root, with its leading 1.
pub fn from_roots<W: Word>(k: &Backend<W>, roots: &[W]) -> Result<Buffer<W>> {
    ProductTree::new(k, roots)?.root(roots.len())
}
