//! Roots by the tangent Graeffe method of Grenet, van der Hoeven and Lecerf, where q − 1 = s·2^k for a small s.
//!
//! Graeffe steps raise the roots to the power 2^k. Those in the field become s-th roots of unity, where evaluation finds
//! them. The same steps turn Σ α/(x − α) into Σ α/(x − α^(2^k)), whose residue at a simple pole is the root α itself.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::{extend, push};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::FiniteField;
use crate::calculus::{derivative, integers};
use crate::cutoffs::{LEAST_GRAEFFE_PIECE, PIECE_RATIO};
use crate::points::{evaluate, evaluate_geometric};
use crate::recurrence::HalvingFraction;
use crate::shift::taylor_shift;
use crate::words::{multiply, scale};

/// Appends the roots α of a monic square-free f for which no other root has the same power (α − `shift`)^(2^`steps`).
/// Returns whether there are no others. The number of `points` is s.
pub(super) fn find_isolated_roots<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    (steps, points): (u64, usize),
    shift: W,
    roots: &mut Vec<W>,
    share: Share<'_>,
) -> Result<bool> {
    let (k, degree) = (field.ring, f.len() - 1);
    let shifted = taylor_shift(k, f, shift)?;
    if shifted[0] == W::ZERO {
        push(roots, shift)?;
    }
    // x·f′ − n·f, whose coefficient i is (i − n)·f_i.
    let mut numerator = integers(k, 1, degree)?;
    numerator.reverse();
    multiply(k, &mut numerator, &shifted);
    scale(k, &mut numerator, k.neg(W::ONE));
    let mut fraction = HalvingFraction::new(k, numerator, shifted)?;
    for _ in 0..steps {
        fraction.halve(true)?;
        share.part(0.5 / steps as f64).done()?;
    }

    let poles = zeros_among_roots_of_unity(field, &fraction.denominator, points, share.part(0.25))?;
    let values = |f: &[W]| k.written(poles.len(), |values| evaluate(k, f, &poles, values));
    let (mut numerators, mut slopes) = (values(&fraction.numerator)?, values(&derivative(k, &fraction.denominator)?)?);
    let mut simple = 0;
    for index in 0..poles.len() {
        (numerators[simple], slopes[simple]) = (numerators[index], slopes[index]);
        simple += usize::from(slopes[index] != W::ZERO);
    }
    let residues = quotients(k, &numerators[..simple], &slopes[..simple])?;
    extend(roots, residues.iter().map(|&residue| k.add(residue, shift)))?;
    share.part(0.25).done().map(|()| simple == poles.len())
}

/// The roots of unity of an order that divides `order` at which f is zero.
fn zeros_among_roots_of_unity<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    order: usize,
    share: Share<'_>,
) -> Result<Vec<W>> {
    let (k, root, mut zeros) = (field.ring, field.root_of_unity(order), Vec::new());
    // Each piece fills a transform.
    let piece = (PIECE_RATIO * (f.len() - 1)).max(LEAST_GRAEFFE_PIECE).next_power_of_two() + 1 - f.len();
    for start in (0..order).step_by(piece) {
        let (first, len) = (k.pow(root, &[start as u64]), piece.min(order - start));
        let values = k.written(len, |values| evaluate_geometric(k, f, first, root, values))?;
        if values.contains(&W::ZERO) {
            let points = k.progression(first, root, len)?;
            extend(&mut zeros, points.iter().zip(&*values).filter(|pair| *pair.1 == W::ZERO).map(|pair| *pair.0))?;
        }
        share.part(len as f64 / order as f64).done()?;
    }
    Ok(zeros)
}

fn quotients<W: Word>(k: &WordRing<W>, numerators: &[W], units: &[W]) -> Result<Buffer<W>> {
    let mut quotients = k.inverses(units)?.expect("they are units");
    multiply(k, &mut quotients, numerators);
    Ok(quotients)
}
