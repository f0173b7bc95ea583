//! The 2 × 2 matrices of polynomials that record steps of Euclid's algorithm.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::convolution::{Convolution, Spectrum};
use crate::cutoffs::Cutoffs;
use crate::product::{mul, mul_into, mul_range};
use crate::words::{add, head, scale, subtract, tail, trim, trimmed};

/// Takes (a, b) to two consecutive remainders, each up to a unit.
pub(super) struct Matrix<W> {
    /// No entry has zeros on top.
    pub(super) rows: [[Buffer<W>; 2]; 2],
    /// The total degree of the quotients: that of a, less that of the first remainder. No entry has a higher degree.
    pub(super) spent: usize,
}

impl<W: Word> Matrix<W> {
    pub(super) fn identity(k: &WordRing<W>) -> Result<Self> {
        Ok(Self { rows: [[k.copy(&[W::ONE])?, Buffer::default()], [Buffer::default(), k.copy(&[W::ONE])?]], spent: 0 })
    }

    /// The one step with this quotient, which is not zero.
    pub(super) fn of_quotient(k: &WordRing<W>, mut quotient: Buffer<W>) -> Result<Self> {
        scale(k, &mut quotient, k.neg(W::ONE));
        let spent = quotient.len() - 1;
        Ok(Self { rows: [[Buffer::default(), k.copy(&[W::ONE])?], [k.copy(&[W::ONE])?, quotient]], spent })
    }

    pub(super) fn row(&self, index: usize) -> [&[W]; 2] {
        [&self.rows[index][0], &self.rows[index][1]]
    }

    fn column(&self, index: usize) -> [&[W]; 2] {
        [&self.rows[0][index], &self.rows[1][index]]
    }
}

/// The coefficients of u·a + v·b in a range, without zeros on top.
pub(super) fn combination<W: Word>(
    k: &WordRing<W>,
    row: [&[W]; 2],
    column: [&[W]; 2],
    range: Range<usize>,
) -> Result<Buffer<W>> {
    k.written(range.len(), |out| write_combination(k, row, column, range.start, out)).map(trim)
}

fn write_combination<W: Word>(
    k: &WordRing<W>,
    [u, v]: [&[W]; 2],
    column: [&[W]; 2],
    start: usize,
    out: &mut [W],
) -> Result<()> {
    let range = start..start + out.len();
    let [a, b] = column.map(|entry| trimmed(head(entry, range.end)));
    mul_into(k, u, a, start, out)?;
    mul_range(k, v, b, range).map(|product| add(k, out, &product))
}

/// a − quotient·b, without zeros on top.
pub(super) fn less_multiple<W: Word>(k: &WordRing<W>, a: &[W], quotient: &[W], b: &[W]) -> Result<Buffer<W>> {
    let product = mul(k, quotient, b)?;
    let mut difference = k.padded(a, a.len().max(product.len()))?;
    subtract(k, &mut difference, &product);
    Ok(trim(difference))
}

/// A matrix with the transforms of its entries, which serve both the remainders and the product with the next matrix.
///
/// All its methods take one cyclic plan, which is longer than the entries.
pub(super) struct PreparedMatrix<'a, W> {
    matrix: &'a Matrix<W>,
    /// `None` if the entries are too short to be worth it.
    spectra: Option<[[Spectrum<W>; 2]; 2]>,
}

impl<'a, W: Word> PreparedMatrix<'a, W> {
    pub(super) fn new(matrix: &'a Matrix<W>, plan: &Convolution<W>) -> Result<Self> {
        let prepare = || Ok([prepare(plan, matrix.row(0))?, prepare(plan, matrix.row(1))?]);
        Ok(Self { matrix, spectra: (!is_short(plan, matrix.spent)).then(prepare).transpose()? })
    }

    /// The coefficients of both remainders in a range, without zeros on top.
    ///
    /// They come in blocks, each a middle product of the plan's length.
    pub(super) fn apply(
        &self,
        plan: &Convolution<W>,
        column: [&[W]; 2],
        range: Range<usize>,
    ) -> Result<[Buffer<W>; 2]> {
        let (k, spent) = (plan.ring(), self.matrix.spent);
        let block = if self.spectra.is_some() { plan.demand().wanted.end - spent } else { range.len() };
        let (mut upper, mut lower) = (k.scratch(range.len())?, k.scratch(range.len())?);
        for (start, outs) in range.step_by(block).zip(upper.chunks_mut(block).zip(lower.chunks_mut(block))) {
            let (len, first) = (outs.0.len(), start.saturating_sub(spent));
            match &self.spectra {
                Some([upper, lower]) if !is_short(plan, len) => {
                    let pieces = prepare(plan, column.map(|entry| tail(head(entry, start + len), first)))?;
                    let [upper, lower] = [upper, lower].map(<[_; 2]>::each_ref);
                    write_both_sums(plan, pieces, [upper, lower], start - first, outs.into())?;
                }
                _ => {
                    write_combination(k, self.matrix.row(0), column, start, outs.0)?;
                    write_combination(k, self.matrix.row(1), column, start, outs.1)?;
                }
            }
        }
        Ok([trim(upper), trim(lower)])
    }

    /// These steps, and then those of `next`, whose entries are also shorter than the plan.
    pub(super) fn followed_by(&self, plan: &Convolution<W>, next: &Matrix<W>) -> Result<Matrix<W>> {
        let (k, spent) = (plan.ring(), self.matrix.spent + next.spent);
        let row = |row: [&[W]; 2]| {
            let mut entries = [k.scratch(spent + 1)?, k.scratch(spent + 1)?];
            let spectra = self.spectra.as_ref().filter(|_| !is_short(plan, next.spent));
            let cyclic_len = spectra.map_or(0, |_| plan.demand().wanted.end.min(spent + 1));
            if let Some([[p, q], [r, s]]) = spectra {
                let outs = entries.each_mut().map(|entry| &mut entry[..cyclic_len]);
                write_both_sums(plan, prepare(plan, row)?, [[p, r], [q, s]], 0, outs)?;
            }
            // Coefficients past the cyclic length have wrapped around, and come from the tops of the factors.
            for (side, entry) in entries.iter_mut().enumerate().filter(|_| cyclic_len <= spent) {
                let (low, high) = entry.split_at_mut(cyclic_len);
                write_combination(k, row, self.matrix.column(side), cyclic_len, high)?;
                subtract(k, low, high);
            }
            Ok(entries.map(trim))
        };
        Ok(Matrix { rows: [row(next.row(0))?, row(next.row(1))?], spent })
    }
}

fn is_short<W: Word>(plan: &Convolution<W>, len: usize) -> bool {
    len <= Cutoffs::of(plan.ring()).untransformed_entry
}

fn prepare<W: Word>(plan: &Convolution<W>, [x, y]: [&[W]; 2]) -> Result<[Spectrum<W>; 2]> {
    Ok([plan.prepare(x)?, plan.prepare(y)?])
}

/// Writes x·u + y·v from coefficient `start` on, for each of two pairs (u, v).
fn write_both_sums<W: Word>(
    plan: &Convolution<W>,
    [x, y]: [Spectrum<W>; 2],
    pairs: [[&Spectrum<W>; 2]; 2],
    start: usize,
    outs: [&mut [W]; 2],
) -> Result<()> {
    for ((x, [u, v]), out) in [x.try_clone()?, x].into_iter().zip(pairs).zip(outs) {
        let mut sum = plan.product(x, u)?;
        plan.add_product(&mut sum, &y, v)?;
        plan.finish(sum, start, out)?;
    }
    Ok(())
}
