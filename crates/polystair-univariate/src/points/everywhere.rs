//! Evaluation in a small binary field: at all its elements by one additive transform, and then by looking the points up.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Binary, Word, WordRing};

use crate::convolution::{Demand, product_cost};
use crate::costs::{PRODUCTS_IN_TREE, SUBSPACE_LEVEL_CALLS, SUBSPACE_WORD};
use crate::newton::Subspace;
use crate::words::add;

/// The field, if that beats both a direct evaluation and a product tree.
pub(super) fn if_faster<W: Word>(k: &WordRing<W>, terms: usize, points: usize) -> Option<Binary<'_>> {
    let binary = k.binary().filter(|binary| binary.degree() <= 30 && terms > 1)?;
    let (size, len) = (f64::from(1 << binary.degree()), terms.min(points));
    let (folded, pairs) = (size.min(terms as f64), terms as f64 * points as f64);
    let level = (0.5 * size + folded) * k.cost() + SUBSPACE_LEVEL_CALLS;
    let cost = level * folded.log2().ceil() + (size + (terms + points) as f64) * SUBSPACE_WORD;
    let trees = || PRODUCTS_IN_TREE * product_cost(k, &Demand::full(len, len)) * pairs / (len as f64).powi(2);
    (cost < pairs * k.term_cost() && cost < trees()).then_some(binary)
}

/// Writes the values of a polynomial that is not empty.
pub(super) fn evaluate(k: Binary<'_>, f: &[u64], points: &[u64], values: &mut [u64]) -> Result<()> {
    let size = 1 << k.degree();
    let mut table = k.padded(&f[..f.len().min(size)], Subspace::room(size))?;
    // x^size and x have the same values.
    f[1..].chunks(size - 1).skip(1).for_each(|terms| add(&k, &mut table[1..], terms));
    let bits = f.len().min(size).next_power_of_two().ilog2() as usize;
    Subspace::new(k, 0, collect(k.basis().iter().copied())?, bits)?.evaluate(&mut table)?;
    values.iter_mut().zip(points).for_each(|(value, &point)| *value = table[point as usize]);
    Ok(())
}
