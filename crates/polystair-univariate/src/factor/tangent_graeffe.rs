//! Roots by the tangent Graeffe method of Grenet, van der Hoeven and Lecerf, where q − 1 = s·2^k for a small s.
//!
//! Graeffe steps raise the roots to the power 2^k. Those in the field become s-th roots of unity, where evaluation finds
//! them. The same steps turn Σ α/(x − α) into Σ α/(x − α^(2^k)), whose residue at a simple pole is the root α itself.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::{collect, extend, push};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::FiniteField;
use crate::calculus::{derivative, integers};
use crate::cutoffs::{Cutoffs, LEAST_GRAEFFE_PIECE, PIECE_RATIO};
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

    let (HalvingFraction { numerator, denominator, .. }, root) = (fraction, field.root_of_unity(points));
    let (slope, mut are_all_isolated) = (derivative(k, &denominator)?, true);
    // Each piece of the points fills a transform.
    let piece = (PIECE_RATIO * degree).max(LEAST_GRAEFFE_PIECE).next_power_of_two() - degree;
    for start in (0..points).step_by(piece) {
        let piece = Progression { first: k.pow(root, &[start as u64]), ratio: root, len: piece.min(points - start) };
        let values = piece.values(k, &denominator)?;
        let poles = collect((0..piece.len).filter(|&index| values[index] == W::ZERO))?;
        let (mut numerators, mut slopes) =
            (piece.values_at(k, &numerator, &poles)?, piece.values_at(k, &slope, &poles)?);
        let mut simple = 0;
        for index in 0..poles.len() {
            (numerators[simple], slopes[simple]) = (numerators[index], slopes[index]);
            simple += usize::from(slopes[index] != W::ZERO);
        }
        let mut residues = k.inverses(&slopes[..simple])?.expect("they are not zero");
        multiply(k, &mut residues, &numerators);
        extend(roots, residues.iter().map(|&residue| k.add(residue, shift)))?;
        are_all_isolated &= simple == poles.len();
        share.part(0.5 * piece.len as f64 / points as f64).done()?;
    }
    Ok(are_all_isolated)
}

/// Points in geometric progression.
struct Progression<W> {
    first: W,
    ratio: W,
    len: usize,
}

impl<W: Word> Progression<W> {
    fn values(&self, k: &WordRing<W>, f: &[W]) -> Result<Buffer<W>> {
        k.written(self.len, |values| evaluate_geometric(k, f, self.first, self.ratio, values))
    }

    /// The values at the points with these indices.
    fn values_at(&self, k: &WordRing<W>, f: &[W], indices: &[usize]) -> Result<Buffer<W>> {
        let pick = |all: Buffer<W>| {
            let mut picked = k.scratch(indices.len())?;
            picked.iter_mut().zip(indices).for_each(|(to, &index)| *to = all[index]);
            Ok(picked)
        };
        match indices.len() {
            0 => Ok(Buffer::default()),
            count if count > Cutoffs::of(k).always_direct => pick(self.values(k, f)?),
            count => {
                let points = pick(k.progression(self.first, self.ratio, self.len)?)?;
                k.written(count, |values| evaluate(k, f, &points, values))
            }
        }
    }
}
