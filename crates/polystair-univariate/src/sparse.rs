//! Products and quotients by a polynomial with few non-zero terms, one term at a time.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Backend, Word, parallel};

use crate::costs::{SPARSE_CALL, SPARSE_WORD};
use crate::cutoffs::SCHOOLBOOK_JOB;

/// Whether at most so many coefficients are not zero. On a dense polynomial it reads only that many.
pub(crate) fn has_at_most<T: Copy + Eq>(f: &[T], zero: T, terms: usize) -> bool {
    f.iter().filter(|&&coefficient| coefficient != zero).nth(terms).is_none()
}

/// The estimated time for one term that multiplies `len` words, in runs of `run`.
pub(crate) fn term_cost<W: Word>(k: &Backend<W>, len: usize, run: usize) -> f64 {
    let run = run.clamp(1, len.max(1));
    len.div_ceil(run) as f64 * (SPARSE_CALL + SPARSE_WORD * k.cost() * run.next_multiple_of(k.lanes()) as f64)
}

/// Each non-zero term, as its exponent and its coefficient times `factor`.
fn terms<W: Word>(k: &Backend<W>, f: &[W], factor: W) -> Result<Vec<(usize, W)>> {
    let terms = f.iter().enumerate().filter(|&(_, &coefficient)| coefficient != W::ZERO);
    collect(terms.map(|(exponent, &coefficient)| (exponent, k.mul(coefficient, factor))))
}

/// `to += from·factor`, without a product if that is ±1.
fn add_multiple<W: Word>(k: &Backend<W>, to: &mut [W], from: &[W], factor: W) {
    match factor {
        _ if factor == W::ONE => k.add_assign(to, from),
        _ if k.neg(factor) == W::ONE => k.sub_assign(to, from),
        _ => k.add_scaled(to, from, factor),
    }
}

/// Writes the coefficients of `dense`·`sparse` from number `start` on.
pub fn mul_into<W: Word>(k: &Backend<W>, dense: &[W], sparse: &[W], start: usize, out: &mut [W]) -> Result<()> {
    let terms = terms(k, sparse, W::ONE)?;
    parallel::for_each_piece(out, |offset, piece| {
        let wanted = start + offset..start + offset + piece.len();
        piece.fill(W::ZERO);
        for &(exponent, coefficient) in &terms {
            let (first, end) = (wanted.start.max(exponent), wanted.end.min(exponent + dense.len()));
            if first < end {
                let to = &mut piece[first - wanted.start..end - wanted.start];
                add_multiple(k, to, &dense[first - exponent..end - exponent], coefficient);
            }
        }
    });
    Ok(())
}

/// The distance from the leading term of a divisor to the next. So many terms of a quotient are independent.
pub(crate) fn gap<W: Word>(lower: &[W]) -> usize {
    lower.iter().rev().position(|&coefficient| coefficient != W::ZERO).map_or(usize::MAX, |zeros| zeros + 1)
}

/// Replaces a dividend by the remainder and, above it, the quotient. `lower` is the divisor without its leading term.
pub(crate) fn divide<W: Word>(k: &Backend<W>, words: &mut [W], lower: &[W], leading_inverse: W) -> Result<()> {
    let (terms, degree, run) = (terms(k, lower, k.neg(W::ONE))?, lower.len(), gap(lower).min(SCHOOLBOOK_JOB));
    for end in (degree + 1..=words.len()).rev().step_by(run) {
        let (rest, quotient) = words[..end].split_at_mut(end.saturating_sub(run).max(degree));
        if leading_inverse != W::ONE {
            k.scale(quotient, leading_inverse);
        }
        let shift = rest.len() - degree;
        for &(exponent, coefficient) in &terms {
            add_multiple(k, &mut rest[shift + exponent..][..quotient.len()], quotient, coefficient);
        }
    }
    Ok(())
}
