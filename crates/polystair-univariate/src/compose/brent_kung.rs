//! Brent and Kung's baby steps and giant steps.
//!
//! P is cut into blocks P_j of m coefficients. All the P_j(Q) come from one product by the matrix of the first m
//! powers of Q, and P(Q) = Σ P_j(Q)·H^j for H = Q^m. That sum is taken several terms at a time, which share one
//! reduction; the powers of Q are found several at a time too, which share the transforms of one operand.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use super::modular::{Factor, ModularProducts};
use super::table::Table;
use crate::costs::LEVEL_WORD;
use crate::cutoffs::MAX_TABLE_BYTES;
use crate::words::add;

/// Composition with a fixed Q modulo a fixed R.
#[derive(Debug)]
pub(super) struct BrentKung<W> {
    ring: WordRing<W>,
    products: ModularProducts<W>,
    /// Q^0 to Q^(m−1).
    baby_steps: Table<W>,
    /// H, H², …
    giant_steps: Vec<Factor<W>>,
}

/// How many of `steps` to take at a time. Each of those factors costs three times what each round does.
fn stride(steps: usize) -> usize {
    (steps / 3).isqrt().max(1)
}

impl<W: Word> BrentKung<W> {
    /// For a residue Q modulo an R of positive degree. It is fastest on `terms` coefficients of P in all.
    pub(super) fn new(k: &WordRing<W>, q: Buffer<W>, r: &[W], leading_inverse: W, terms: usize) -> Result<Self> {
        // A baby step costs about 5 transforms of length n, and a giant one 3.
        let wanted = (terms / 5 * 3).isqrt().min(MAX_TABLE_BYTES / size_of_val(&*q)).max(1);
        let (baby_stride, block) = (stride(wanted), wanted - wanted % stride(wanted));
        let giant_stride = stride(terms / block).min(block);
        let products = ModularProducts::new(k, r, leading_inverse, giant_stride)?;

        let mut baby_steps = Table::zeros(k, block, q.len())?;
        baby_steps.set_row(0, &[W::ONE]);
        let (mut powers, factors) = products.powers(q, baby_stride)?;
        for first in (1..=block).step_by(baby_stride) {
            if first > 1 {
                let base = products.operand(&powers[baby_stride - 1])?;
                powers = try_map(worth_threads(k, &products), &factors, |factor| products.mul(&base, factor))?;
            }
            (first..block).zip(&powers).for_each(|(row, power)| baby_steps.set_row(row, power));
        }
        let (_, giant_steps) = products.powers(powers.swap_remove(baby_stride - 1), giant_stride)?;
        Ok(Self { ring: k.clone(), products, baby_steps, giant_steps })
    }

    /// P(Q) rem R, with as many coefficients as the degree of R.
    pub(super) fn compose(&self, p: &[W]) -> Result<Buffer<W>> {
        let (k, mut result) = (&self.ring, None);
        for round in p.chunks(self.baby_steps.rows() * self.giant_steps.len()).rev() {
            let mut blocks = self.baby_steps.left_multiply(k, &k.mont_copy(round)?)?;
            // Only the first round can be short, and it has no result before it.
            blocks.extend(result);
            result = Some(self.sum_in_powers(blocks)?);
        }
        result.map_or_else(|| k.zeros(self.products.degree()), Ok)
    }

    /// Σ `blocks[j]`·H^j.
    fn sum_in_powers(&self, mut blocks: Vec<Buffer<W>>) -> Result<Buffer<W>> {
        let (k, products, mut constant) = (&self.ring, &self.products, blocks.remove(0));
        let (mut sum, mut factors) = (None, self.giant_steps.iter());
        // No more operands at a time than there are threads, so that they stay in the cache.
        for blocks in blocks.chunks(parallel::threads(worth_threads(k, products))) {
            let operands = try_map(worth_threads(k, products), blocks, |block| products.operand(block))?;
            for (operand, factor) in operands.into_iter().zip(&mut factors) {
                match &mut sum {
                    None => sum = Some(products.product(operand, factor)?),
                    Some(sum) => products.add_product(sum, &operand, factor)?,
                }
            }
        }
        if let Some(sum) = sum {
            add(k, &mut constant, &products.finish(sum)?);
        }
        Ok(constant)
    }
}

fn worth_threads<W: Word>(k: &WordRing<W>, products: &ModularProducts<W>) -> bool {
    k.worth_threads(products.degree().saturating_mul(LEVEL_WORD))
}

/// The results of `work` on each item, across threads if `split` is set.
pub(crate) fn try_map<T: Sync, U: Send>(
    split: bool,
    items: &[T],
    work: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let mut results: Vec<Option<U>> = items.iter().map(|_| None).collect();
    parallel::try_for_each(split, items.iter().zip(&mut results), |(item, result)| {
        work(item).map(|value| *result = Some(value))
    })?;
    Ok(results.into_iter().flatten().collect())
}
