//! Division by multiplying with a reciprocal (Barrett), a block of the quotient at a time.
//!
//! A remainder is no longer than the divisor, so a cyclic product of about that length determines it.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::convolution::{Convolution, Demand, Spectrum, fold, prefers_schoolbook};
use crate::cutoffs::Cutoffs;
use crate::product::mul_range;
use crate::series::reciprocal;
use crate::words::subtract;

/// Shorter blocks would spend more time on calls than on arithmetic.
pub(super) fn least_block<W: Word>(k: &WordRing<W>) -> usize {
    Cutoffs::of(k).barrett_rows * k.lanes().div_ceil(2)
}

/// The block that balances the cost of the reciprocal against that of the steps, for `count` terms of a quotient.
pub(super) fn block_for_one_use<W: Word>(k: &WordRing<W>, count: usize, degree: usize) -> usize {
    // In transforms of one word, blocks of s cost 12·s once, and 2·degree each beyond what all choices pay.
    let best = (count as f64 * degree as f64 / 6.0).sqrt().min(2.0 * degree as f64);
    // The shortest blocks need no transform, so they may as well cut the quotient evenly.
    let even = count.div_ceil((count / least_block(k)).max(1));
    Some(1 << best.max(1.0).log2().round() as u32).filter(|&block| block > least_block(k)).unwrap_or(even)
}

/// A fixed factor, with the plan for its products.
#[derive(Debug)]
struct Prepared<W> {
    plan: Convolution<W>,
    factor: Spectrum<W>,
}

impl<W: Word> Prepared<W> {
    fn new(plan: Convolution<W>, factor: &[W]) -> Result<Self> {
        Ok(Self { factor: plan.prepare(factor)?, plan })
    }

    /// The first `len` of the wanted coefficients of the product.
    fn times(&self, other: &[W], len: usize) -> Result<Buffer<W>> {
        let (plan, product) = (&self.plan, self.plan.product(self.plan.prepare(other)?, &self.factor)?);
        plan.ring().written(len, |out| plan.finish(product, plan.demand().wanted.start, out))
    }
}

/// A divisor, made ready for any number of dividends.
#[derive(Debug)]
pub(super) struct Barrett<W> {
    ring: WordRing<W>,
    divisor: Buffer<W>,
    /// ⌊x^(degree + block − 1) / divisor⌋, as long as a block.
    reciprocal: Buffer<W>,
    /// Each is `None` where schoolbook is faster.
    prepared_reciprocal: Option<Prepared<W>>,
    cyclic_divisor: Option<Prepared<W>>,
}

impl<W: Word> Barrett<W> {
    /// For a divisor without zeros on top, and blocks of `block ≥ 1` coefficients.
    pub(super) fn new(k: &WordRing<W>, divisor: &[W], leading_inverse: W, block: usize) -> Result<Self> {
        let degree = divisor.len() - 1;
        let reciprocal = reciprocal(k, divisor, leading_inverse, block)?;
        let plan = Convolution::new(k, Demand::part(block, block, block - 1..2 * block - 1))?;
        let prepared_reciprocal = (!plan.is_schoolbook()).then(|| Prepared::new(plan, &reciprocal)).transpose()?;
        let cyclic_divisor = (!prefers_schoolbook(k, &Demand::part(block.min(degree), degree, 0..degree))).then(|| {
            // A degree a little past a power of two is rounded down.
            let len = (degree - degree / 5).next_power_of_two();
            Prepared::new(Convolution::cyclic(k, len, 1)?, &fold(k, divisor, len)?)
        });
        let (divisor, cyclic_divisor) = (k.copy(divisor)?, cyclic_divisor.transpose()?);
        Ok(Self { ring: k.clone(), divisor, reciprocal, prepared_reciprocal, cyclic_divisor })
    }

    /// The divisor.
    pub(super) fn divisor(&self) -> &[W] {
        &self.divisor
    }

    /// Replaces a dividend by the remainder and, above it, the quotient.
    pub(super) fn divide(&self, mut words: &mut [W]) -> Result<()> {
        let degree = self.divisor.len() - 1;
        while words.len() > degree {
            let (end, count) = (words.len(), self.reciprocal.len().min(words.len() - degree));
            let step = &mut words[end - count - degree..];
            let quotient = self.quotient(&step[degree..])?;
            self.subtract_multiple(step, &quotient)?;
            step[degree..].copy_from_slice(&quotient);
            words = &mut words[..end - count];
        }
        Ok(())
    }

    /// The block of the quotient that these leading coefficients determine.
    fn quotient(&self, leading: &[W]) -> Result<Buffer<W>> {
        let (block, count) = (self.reciprocal.len(), leading.len());
        match &self.prepared_reciprocal {
            Some(reciprocal) if 4 * count > block => reciprocal.times(leading, count),
            _ => mul_range(&self.ring, leading, &self.reciprocal, block - 1..block - 1 + count),
        }
    }

    /// Leaves the remainder at the start of the dividend, and anything after it.
    fn subtract_multiple(&self, dividend: &mut [W], quotient: &[W]) -> Result<()> {
        let (k, degree) = (&self.ring, self.divisor.len() - 1);
        let plainly = |words: &mut [W]| {
            mul_range(k, quotient, &self.divisor, 0..words.len()).map(|product| subtract(k, words, &product))
        };
        let is_long = || !prefers_schoolbook(k, &Demand::part(quotient.len(), degree, 0..degree));
        let Some(divisor) = self.cyclic_divisor.as_ref().filter(|_| is_long()) else {
            return plainly(&mut dividend[..degree]);
        };
        let len = divisor.plan.demand().wanted.end;
        let mut folded = fold(k, dividend, len)?;
        let product = match quotient.len() > len {
            true => divisor.times(&fold(k, quotient, len)?, len.min(degree))?,
            false => divisor.times(quotient, len.min(degree))?,
        };
        subtract(k, &mut folded, &product);
        // The top of a longer remainder has wrapped around onto its bottom, which a short product gives.
        let excess = degree.saturating_sub(len);
        plainly(&mut dividend[..excess])?;
        subtract(k, &mut folded, &dividend[..excess]);
        dividend[excess..degree - excess].copy_from_slice(&folded[excess..degree - excess]);
        dividend[degree - excess..degree].copy_from_slice(&folded[..excess]);
        Ok(())
    }
}
