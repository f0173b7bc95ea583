//! Euclid's algorithm in quadratic time and without inversions: each remainder is only known up to a unit.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing};

use super::{Ledger, Matrix};
use crate::division::check_divisor;
use crate::words::{trim, trimmed};

/// The dividend and the divisor of a step, or their cofactors.
///
/// They lie in three equally long rows: the dividend, x times the divisor, and the divisor. So the usual step, whose
/// quotient has degree 1, is one sum of three terms with one reduction.
struct Pair<'a, W> {
    rows: &'a mut [W],
    /// Where a step writes the next three rows.
    spare: &'a mut [W],
    stride: usize,
    /// The distance between consecutive coefficients of a polynomial.
    spacing: usize,
}

impl<'a, W: Word> Pair<'a, W> {
    /// The number of words that rows of `len` need.
    fn room(k: &WordRing<W>, len: usize) -> usize {
        6 * len.next_multiple_of(k.lanes())
    }

    fn new(zeros: &'a mut [W], dividend: &[W], divisor: &[W], spacing: usize) -> Self {
        let stride = zeros.len() / 6;
        let (rows, spare) = zeros.split_at_mut(3 * stride);
        rows[..dividend.len()].copy_from_slice(dividend);
        rows[2 * stride..][..divisor.len()].copy_from_slice(divisor);
        Self { rows, spare, stride, spacing }
    }

    fn dividend(&self) -> &[W] {
        &self.rows[..self.stride]
    }

    fn divisor(&self) -> &[W] {
        &self.rows[2 * self.stride..]
    }

    /// The divisor becomes the dividend, and the sum of the rows times the factors becomes the divisor. Only the words
    /// in `range` count.
    #[inline]
    fn advance(&mut self, k: &WordRing<W>, range: Range<usize>, factors: &[Mont<W>; 3]) {
        // Whole registers are faster than exact ranges.
        let (mask, stride) = (k.lanes() - 1, self.stride);
        let (start, end) = (range.start & !mask, (range.end + mask) & !mask);
        let (shifted, divisor) = self.rows[stride..].split_at_mut(stride);
        let first = start.max(self.spacing);
        shifted[first..end].copy_from_slice(&divisor[first - self.spacing..end - self.spacing]);
        self.spare[start..end].copy_from_slice(&divisor[start..end]);
        k.combine(&mut self.spare[2 * stride..][start..end], &self.rows[start..], stride, factors);
        std::mem::swap(&mut self.rows, &mut self.spare);
    }

    /// In `range`, the dividend becomes `own`·dividend + `other`·x^`shift`·divisor.
    fn eliminate(&mut self, k: &WordRing<W>, range: Range<usize>, shift: usize, [own, other]: [W; 2]) {
        let (dividend, divisor) = self.rows.split_at_mut(2 * self.stride);
        if own != W::ONE {
            k.scale(&mut dividend[range.clone()], own);
        }
        let (offset, end) = (shift * self.spacing, range.end);
        let start = range.start.max(offset);
        k.add_scaled(&mut dividend[start..end], &divisor[start - offset..end - offset], other);
    }

    fn swap(&mut self, range: Range<usize>) {
        let (dividend, divisor) = self.rows.split_at_mut(2 * self.stride);
        dividend[range.clone()].swap_with_slice(&mut divisor[range]);
    }
}

/// The state of the algorithm.
struct Euclid<'a, W> {
    remainders: Pair<'a, W>,
    /// The lengths of the dividend and the divisor.
    lens: [usize; 2],
    /// Each row has the coefficients of the cofactors of a and b, taking turns.
    cofactors: Option<Pair<'a, W>>,
}

impl<W: Word> Euclid<'_, W> {
    /// Does the steps whose quotients have a total degree of at most `budget`, and returns that degree.
    fn run(&mut self, k: &WordRing<W>, budget: usize, ledger: &mut Option<Ledger<W>>) -> Result<usize> {
        let len = self.lens[0];
        while self.lens[1] > 0 && len - self.lens[1] <= budget {
            let [dividend_len, divisor_len] = self.lens;
            let (spent, leading) = (len - divisor_len, self.remainders.divisor()[divisor_len - 1]);
            if !k.is_field() {
                check_divisor(k, &[leading])?;
            }
            // Lower coefficients reach no quotient within the budget.
            let low = (len + spent).saturating_sub(2 * budget + 1);
            let scale = match dividend_len - divisor_len {
                1 if divisor_len > 1 => self.cancel_two_terms(k, low, spent),
                _ => self.cancel_term_by_term(k, low, spent, ledger.is_some()),
            };
            if let Some(ledger) = ledger {
                ledger.record(k, dividend_len - divisor_len, leading, scale);
            }
            self.lens = [divisor_len, significant_len(self.remainders.divisor(), low..divisor_len - 1)];
        }
        Ok(len - self.lens[0])
    }

    /// A step whose quotient has degree 1. Returns the unit that the remainder is scaled by.
    #[inline]
    fn cancel_two_terms(&mut self, k: &WordRing<W>, low: usize, spent: usize) -> W {
        let (a, b, len) = (self.remainders.dividend(), self.remainders.divisor(), self.lens[1]);
        let (a_top, a_next, b_top, b_next) = (a[len], a[len - 1], b[len - 1], b[len - 2]);
        // b_top²·a − (q₁·x + q₀)·b, with q₁ = a_top·b_top and q₀ = a_next·b_top − a_top·b_next.
        let (scale, minus_q1) = (k.mul(b_top, b_top), k.mul(k.neg(a_top), b_top));
        let minus_q0 = k.sub(k.mul(a_top, b_next), k.mul(a_next, b_top));
        let factors = [k.mont(scale), k.mont(minus_q1), k.mont(minus_q0)];
        self.remainders.advance(k, low..len, &factors);
        if let Some(cofactors) = &mut self.cofactors {
            cofactors.advance(k, 0..2 * spent + 2, &factors);
        }
        scale
    }

    /// Any step. Returns the unit that the remainder is scaled by, if that is wanted.
    fn cancel_term_by_term(&mut self, k: &WordRing<W>, low: usize, spent: usize, wants_scale: bool) -> W {
        let ([mut len, divisor_len], mut scale) = (self.lens, W::ONE);
        while len >= divisor_len {
            let factors = [self.remainders.divisor()[divisor_len - 1], k.neg(self.remainders.dividend()[len - 1])];
            self.remainders.eliminate(k, low..len - 1, len - divisor_len, factors);
            if let Some(cofactors) = &mut self.cofactors {
                cofactors.eliminate(k, 0..2 * spent + 2, len - divisor_len, factors);
            }
            if wants_scale {
                scale = k.mul(scale, factors[0]);
            }
            len = significant_len(self.remainders.dividend(), low..len - 1);
        }
        self.remainders.swap(low..divisor_len);
        if let Some(cofactors) = &mut self.cofactors {
            cofactors.swap(0..2 * spent + 2);
        }
        scale
    }
}

/// One past the last word in the range that is not zero, or 0 if there is none.
#[inline]
fn significant_len<W: Word>(words: &[W], range: Range<usize>) -> usize {
    match trimmed(&words[range.clone()]).len() {
        0 => 0,
        len => range.start + len,
    }
}

/// As [`HalfGcd::steps`](super::HalfGcd::steps), in quadratic time.
pub(super) fn steps<W: Word>(
    k: &WordRing<W>,
    [a, b]: [&[W]; 2],
    budget: usize,
    ledger: &mut Option<Ledger<W>>,
) -> Result<Matrix<W>> {
    let room = Pair::room(k, a.len());
    let mut zeros = k.zeros(room + Pair::room(k, 2 * budget + 2))?;
    let (remainders, cofactors) = zeros.split_at_mut(room);
    let cofactors = Some(Pair::new(cofactors, &[W::ONE], &[W::ZERO, W::ONE], 2));
    let mut euclid = Euclid { remainders: Pair::new(remainders, a, b, 1), lens: [a.len(), b.len()], cofactors };
    let spent = euclid.run(k, budget, ledger)?;

    let entry = |row: &[W], side: usize| {
        let mut entry = k.scratch(spent + 1)?;
        entry.iter_mut().zip(row.as_chunks::<2>().0).for_each(|(to, pair)| *to = pair[side]);
        Ok(trim(entry))
    };
    let (cofactors, row) =
        (euclid.cofactors.expect("they were kept"), |row: &[W]| Ok([entry(row, 0)?, entry(row, 1)?]));
    Ok(Matrix { rows: [row(cofactors.dividend())?, row(cofactors.divisor())?], spent })
}

/// A unit times the greatest common divisor. Neither has zeros on top, and a is not zero and no shorter than b.
pub(super) fn last_remainder<W: Word>(
    k: &WordRing<W>,
    [a, b]: [&[W]; 2],
    ledger: &mut Option<Ledger<W>>,
) -> Result<Buffer<W>> {
    k.with_scratch(Pair::room(k, a.len()), |zeros| {
        zeros.fill(W::ZERO);
        let mut euclid = Euclid { remainders: Pair::new(zeros, a, b, 1), lens: [a.len(), b.len()], cofactors: None };
        euclid.run(k, a.len() - 1, ledger)?;
        k.copy(&euclid.remainders.dividend()[..euclid.lens[0]])
    })
}
