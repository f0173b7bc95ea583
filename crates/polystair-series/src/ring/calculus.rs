//! Partial derivatives and integrals, and moving between shapes: the maps that need no products.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, root};
use polystair_univariate::internal::{integer_inverses, integers};

use crate::indices::{gather, indices_in, scatter};

/// Visits (index of a term that `variable` divides, index of the quotient, power of the variable), for all such terms.
fn for_each_multiple(shape: &LowerSet, variable: usize, mut visit: impl FnMut(usize, usize, usize)) {
    let Some(root) = root(shape) else { return };
    for_each_row(shape, |start, len, exponent| {
        if variable == 0 {
            (1..len).for_each(|power| visit(start + power, start + power - 1, power));
        } else if let Some(&(_, power)) = exponent.iter().find(|entry| entry.0 == variable) {
            let lowered = exponent.iter().map(|&(other, power)| (other, power - u32::from(other == variable)));
            let below = root.index(lowered.filter(|&(_, power)| power > 0));
            (0..len).for_each(|column| visit(start + column, below + column, power as usize));
        }
    });
}

pub(super) fn derivative<W: Word>(k: &WordRing<W>, shape: &LowerSet, f: &[W], variable: usize) -> Result<Buffer<W>> {
    let powers = integers(k, 0, shape.sides()[variable])?;
    let (mut result, mut factors) = (k.zeros(f.len())?, k.zeros(f.len())?);
    for_each_multiple(shape, variable, |above, below, power| {
        (result[below], factors[below]) = (f[above], powers[power])
    });
    k.mul_assign(&mut result, &factors);
    Ok(result)
}

pub(super) fn integral<W: Word>(k: &WordRing<W>, shape: &LowerSet, f: &[W], variable: usize) -> Result<Buffer<W>> {
    let inverses = integer_inverses(k, "this integral", shape.sides()[variable].saturating_sub(1))?;
    let (mut result, mut factors) = (k.zeros(f.len())?, k.zeros(f.len())?);
    for_each_multiple(shape, variable, |above, below, power| {
        (result[above], factors[above]) = (f[below], inverses[power - 1])
    });
    k.mul_assign(&mut result, &factors);
    Ok(result)
}

/// The terms of f that lie in the shape `to`, and zeros for its other terms.
pub(super) fn reshape<W: Word>(k: &WordRing<W>, from: &LowerSet, f: &[W], to: &LowerSet) -> Result<Buffer<W>> {
    let common = from.intersection(to)?;
    let (mut kept, mut result) = (k.zeros(common.len())?, k.zeros(to.len())?);
    gather(f, &indices_in(&common, from)?, &mut kept);
    scatter(&kept, &indices_in(&common, to)?, &mut result);
    Ok(result)
}
