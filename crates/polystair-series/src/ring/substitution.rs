//! A polynomial at series, by baby steps and giant steps (Paterson and Stockmeyer; Brent and Kung).
//!
//! The first terms of the polynomial's shape, the *babies*, are evaluated once. They are those in the variables before
//! some pivot, times a few powers of the pivot. Every block of such terms is a linear combination of them, and Horner's
//! rule joins the blocks.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, parallel};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, for_each_block_stretch, root};

use super::algebra::Algebra;
use crate::cutoffs;
use crate::truncated::spine;

struct Substitution<'a, W> {
    algebra: &'a Algebra<W>,
    series: &'a [&'a [W]],
    /// The terms in the variables up to the pivot, which come first in the shape.
    head: Block<'a>,
    pivot: usize,
    /// The number of powers of the pivot among the babies.
    powers: usize,
    /// The values of the babies, one after the other.
    babies: Buffer<W>,
    /// The pivot to the next power.
    giant: Buffer<W>,
}

/// The index within a block at which a power of its variable starts, or would.
fn offset(block: Block<'_>, variable: usize, power: usize) -> usize {
    if power < block.side() { block.slice(variable, power as u32).1 } else { block.terms() }
}

/// f, on a shape that is not empty, at a series without constant term for each variable.
pub(super) fn substitute<W: Word>(
    algebra: &Algebra<W>,
    shape: &LowerSet,
    f: &[W],
    series: &[&[W]],
) -> Result<Buffer<W>> {
    let (whole, len) = (root(shape).expect("the shape is not empty"), algebra.len());
    // Most blocks are smaller than the first, which moves the balance from √N towards more babies.
    let budget = (2 * shape.len()).isqrt().min(cutoffs::BABY_STEP_BYTES / (len * size_of::<W>())).max(1);
    let head = spine(whole).take_while(|block| block.terms() > budget).last().unwrap_or(whole);
    let Some(pivot) = head.variable() else { return algebra.constant(f[0]) };
    let powers = (1..=head.side()).take_while(|&power| offset(head, pivot, power) <= budget).count();
    let count = offset(head, pivot, powers);
    let mut babies = algebra.ring.padded(&[W::ONE], count * len)?;
    for (index, mut exponent) in shape.sparse_exponents().enumerate().take(count).skip(1) {
        exponent[0].1 -= 1;
        let parent = whole.index(exponent.iter().copied().filter(|&(_, power)| power > 0));
        let value = algebra.mul(&babies[parent * len..][..len], series[exponent[0].0])?;
        babies[index * len..][..len].copy_from_slice(&value);
    }
    let giant = algebra.mul(&babies[offset(head, pivot, powers - 1) * len..][..len], series[pivot])?;
    Substitution { algebra, series, head, pivot, powers, babies, giant }.value(whole, f, algebra.degree())
}

impl<W: Word> Substitution<'_, W> {
    /// The value of the block whose coefficients `f` starts with, up to the total degree `degree`.
    fn value(&self, block: Block<'_>, f: &[W], degree: usize) -> Result<Buffer<W>> {
        let (algebra, mut sum) = (self.algebra, self.algebra.constant(W::ZERO)?);
        // A loop over the first slices keeps the recursion as shallow as a term has non-zero entries.
        for block in spine(block) {
            let Some(variable) = block.variable().filter(|&variable| variable > self.pivot) else {
                algebra.ring.add_assign(&mut sum, &self.value_in_head(block, f, degree)?);
                break;
            };
            let mut later = algebra.constant(W::ZERO)?;
            for power in (1..block.side().min(degree + 1)).rev() {
                let (slice, offset) = block.slice(variable, power as u32);
                algebra.ring.add_assign(&mut later, &self.value(slice, &f[offset..], degree - power)?);
                later = algebra.mul(&later, self.series[variable])?;
            }
            algebra.ring.add_assign(&mut sum, &later);
        }
        Ok(sum)
    }

    /// The same for a block without variables past the pivot.
    fn value_in_head(&self, block: Block<'_>, f: &[W], degree: usize) -> Result<Buffer<W>> {
        let side = if block.variable() == Some(self.pivot) { block.side().min(degree + 1) } else { 1 };
        (0..side).step_by(self.powers).rev().try_fold(self.algebra.constant(W::ZERO)?, |sum, first| {
            let mut sum = self.algebra.mul(&sum, &self.giant)?;
            self.algebra.ring.add_assign(&mut sum, &self.combination(block, f, first..side.min(first + self.powers))?);
            Ok(sum)
        })
    }

    /// The value of some slices of such a block, divided by the first of their powers of the pivot.
    fn combination(&self, block: Block<'_>, f: &[W], powers: Range<usize>) -> Result<Buffer<W>> {
        let (k, len) = (&self.algebra.ring, self.algebra.len());
        let mut coefficients = k.zeros(self.babies.len() / len)?;
        for (baby_power, power) in (0..).zip(powers) {
            let (slice, mut next) =
                if block.variable() == Some(self.pivot) { block.slice(self.pivot, power as u32) } else { (block, 0) };
            let (babies, offset) = self.head.slice(self.pivot, baby_power);
            for_each_block_stretch(slice, babies, |start, count| {
                coefficients[offset + start..][..count].copy_from_slice(&f[next..next + count]);
                next += count;
            });
        }
        let used = polystair_univariate::internal::trimmed(&coefficients).len();
        let (coefficients, mut sum) = (&*k.convert::<W, Mont<W>>(&mut coefficients[..used]), k.scratch::<W>(len)?);
        parallel::for_each_piece(&mut sum, |start, piece| k.combine(piece, &self.babies[start..], len, coefficients));
        Ok(sum)
    }
}
