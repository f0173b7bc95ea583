//! The dispatcher for products of words.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::convolution::{Convolution, Demand, schoolbook};
use crate::words::{copy, trim};

/// A long factor is cut into pieces of about this many times the length of the short one.
const PIECE_RATIO: usize = 4;

/// The whole product, with zeros on top if the factors have them.
pub fn mul<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    mul_range(k, a, b, 0..len)
}

/// The whole product of factors of these lengths, which `factor(side, room)` writes, padded to `room` words. Where the
/// ring has its own transform, this saves every copy.
pub(crate) fn mul_written<W: Word>(
    k: &WordRing<W>,
    [left, right]: [usize; 2],
    factor: impl Fn(usize, usize) -> Result<Buffer<W>>,
) -> Result<Buffer<W>> {
    let is_balanced = left.max(right) < PIECE_RATIO * left.min(right);
    if is_balanced
        && k.two_adicity() > 1
        && let Some(plan) = Convolution::unless_schoolbook(k, Demand::full(left, right))?
        && let Some(product) = plan.multiply_in_place(&factor)?
    {
        return Ok(product);
    }
    mul(k, &trim(factor(0, left)?), &trim(factor(1, right)?))
}

/// The coefficients of a·b in a range, which may reach past the product.
pub fn mul_range<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], range: std::ops::Range<usize>) -> Result<Buffer<W>> {
    let mut out = Buffer::zeros(range.len())?;
    mul_into(k, a, b, range.start, &mut out)?;
    Ok(out)
}

/// Writes the coefficients of a·b from number `start` on: a full, low, high or middle product.
pub fn mul_into<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], start: usize, out: &mut [W]) -> Result<()> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { (a.len() + b.len() - 1).saturating_sub(start) };
    let (out, past_product) = out.split_at_mut(len.min(out.len()));
    past_product.fill(W::ZERO);
    if out.is_empty() {
        return Ok(());
    }
    // Only what reaches the window counts.
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let (skip_a, skip_b) = ((start + 1).saturating_sub(b.len()), (start + 1).saturating_sub(a.len()));
    let (a, b, start) = (&a[skip_a..], &b[skip_b..], start - skip_a - skip_b);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };

    let piece = (PIECE_RATIO * short.len()).next_power_of_two();
    let in_pieces = out.len() > 2 * piece;
    let demand = match in_pieces {
        true => Demand::part(piece, short.len(), short.len() - 1..piece),
        false => Demand::part(long.len(), short.len(), start..start + out.len()),
    };
    match Convolution::unless_schoolbook(k, demand)? {
        None => schoolbook::mul_into(k, long, short, start, out),
        Some(plan) if in_pieces => mul_in_pieces(k, &plan, long, short, start, out),
        Some(plan) => plan.multiply(long, short, out),
    }
}

/// The product of factors without zeros on top, which are used up. Each step halves their total length.
pub(crate) fn mul_all<W: Word>(k: &WordRing<W>, factors: &mut [Buffer<W>]) -> Result<Buffer<W>> {
    match factors {
        [] => copy(&[W::ONE]),
        [factor] => Ok(std::mem::take(factor)),
        _ if factors.iter().any(|factor| factor.is_empty()) => Ok(Buffer::default()),
        _ => {
            let total: usize = factors.iter().map(|factor| factor.len()).sum();
            let mut ends = factors.iter().scan(0, |end, factor| {
                *end += factor.len();
                Some(*end)
            });
            let middle = ends.position(|end| 2 * end > total).map_or(1, |middle| middle.max(1));
            let (low, high) = factors.split_at_mut(middle);
            let (low, high) = parallel::join(k.worth_threads(64 * total), || mul_all(k, low), || mul_all(k, high));
            mul(k, &low?, &high?).map(trim)
        }
    }
}

/// The overlap-save method: each piece of the result is a middle product with the same short factor.
fn mul_in_pieces<W: Word>(
    k: &WordRing<W>,
    plan: &Convolution<W>,
    long: &[W],
    short: &[W],
    start: usize,
    out: &mut [W],
) -> Result<()> {
    let (window, short) = (plan.demand().wanted.clone(), plan.prepare(short)?);
    let (split, pieces) = (k.worth_threads(16 * out.len()), out.chunks_mut(window.len()));
    parallel::try_for_each(split, (start..).step_by(window.len()).zip(pieces), |(first, out)| {
        let from = &long[first.saturating_sub(window.start)..long.len().min(first + out.len())];
        let left = if first >= window.start {
            plan.prepare(from)?
        } else {
            let mut padded = Buffer::zeros(window.start - first + from.len())?;
            padded[window.start - first..].copy_from_slice(from);
            plan.prepare(&padded)?
        };
        plan.finish(plan.product(left, &short)?, window.start, out)
    })
}
