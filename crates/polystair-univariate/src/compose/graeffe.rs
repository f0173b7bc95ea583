//! One of Kinoshita and Li's Graeffe steps on the denominator D = 1 − y·g(x), which halves the precision in x and
//! doubles the degree in y.
//!
//! With u = −x², write D = A(u) + x·B(u). Then 1/D = (A − x·B) / (A² + u·B²). The sign in u makes every sum of
//! products free of subtractions, which a lift to the integers needs.
//!
//! A polynomial in x and y is a flat vector with a *row* of d coefficients for each power of x. For D these are those
//! of y to y^d, since the rest is 1. Products need rows of 2d, so Kronecker's substitution is u = y^2d, and the rows of
//! A and of y^d·B lie exactly where they do in D. Splitting and joining then move nothing: they only apply signs.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::convolution::{Convolution, Demand, Spectrum};
use crate::costs::PRODUCT_WORD;
use crate::cutoffs::SHORT_ROW;
use crate::words::{add, subtract};

/// A sign for each row modulo 4.
type Signs = [i8; 4];

const EVEN: Signs = [1, 0, -1, 0];
const ODD: Signs = [0, 1, 0, -1];
const MINUS_EVEN: Signs = [-1, 0, 1, 0];
const MINUS_ODD: Signs = [0, -1, 0, 1];

/// A denominator, without its constant term.
#[derive(Debug)]
pub(super) struct Denominator<W> {
    words: Buffer<W>,
    /// The length d of a row.
    width: usize,
}

impl<W: Word> Denominator<W> {
    /// 1 − y·g(x) modulo x^`len`, for `len ≥ 1`.
    pub(super) fn new(k: &WordRing<W>, g: &[W], len: usize) -> Result<Self> {
        let mut words = k.zeros(len)?;
        subtract(k, &mut words, g);
        Ok(Self { words, width: 1 })
    }

    /// Moves on to A² + u·B², unless only one row is left.
    pub(super) fn step(&mut self, k: &WordRing<W>) -> Result<Option<GraeffeStep<W>>> {
        let (width, len) = (self.width, self.words.len());
        if len == width {
            return Ok(None);
        }
        let paired_len = len.next_multiple_of(2 * width);
        let demand = Demand::part(paired_len + 1, paired_len + 1, 1..paired_len + width);
        let plan = Convolution::new(k, Demand { summands: 2, ..demand })?;
        let part = |constant: W, signs: Signs| {
            let mut words = k.padded(&[constant], paired_len + 1)?;
            add_rows(k, &mut words[1..], &self.words, width, signs);
            plan.prepare(&words)
        };
        let (even, odd) = both(k, len, || part(W::ONE, EVEN), || part(W::ZERO, ODD))?;
        let mut sum = plan.product(even.try_clone()?, &even)?;
        plan.add_product(&mut sum, &odd, &odd)?;
        let mut words = k.scratch(paired_len)?;
        plan.finish(sum, 1, &mut words)?;
        *self = Self { words, width: 2 * width };
        Ok(Some(GraeffeStep { plan, even, odd, width, len }))
    }

    /// The polynomial in y that is left at the end.
    pub(super) fn last_row(&self, k: &WordRing<W>) -> Result<Buffer<W>> {
        let mut row = k.padded(&[W::ONE], self.width + 1)?;
        row[1..].copy_from_slice(&self.words);
        Ok(row)
    }
}

/// A and y^d·B, prepared.
#[derive(Debug)]
pub(super) struct GraeffeStep<W> {
    plan: Convolution<W>,
    even: Spectrum<W>,
    odd: Spectrum<W>,
    width: usize,
    /// The number of words in D.
    len: usize,
}

impl<W: Word> GraeffeStep<W> {
    /// From 2d consecutive coefficients in y of F / (A² + u·B²), to the last d of them of F / D.
    pub(super) fn expand(&self, k: &WordRing<W>, slice: &[W]) -> Result<Buffer<W>> {
        let (plan, slice) = (&self.plan, self.plan.prepare(slice)?);
        let times = |slice: Spectrum<W>, part: &Spectrum<W>| {
            let mut product = k.scratch(self.len)?;
            plan.finish(plan.product(slice, part)?, self.width, &mut product).map(|()| product)
        };
        let copy = slice.try_clone()?;
        let (even, odd) = both(k, self.len, || times(copy, &self.even), || times(slice, &self.odd))?;
        let mut expanded = k.zeros(self.len)?;
        add_rows(k, &mut expanded, &even, self.width, EVEN);
        add_rows(k, &mut expanded, &odd, self.width, MINUS_ODD);
        Ok(expanded)
    }

    /// From a numerator F over D, to one over A² + u·B² for which the last row of the quotient is the same.
    pub(super) fn contract(&self, k: &WordRing<W>, numerator: &[W]) -> Result<Buffer<W>> {
        // With a zero row in front if need be, the last row is an odd one. For F = a(u) + x·b(u), the odd part of
        // F·(A − x·B) is b·A − a·B, and its last row counts with the sign of u to that power.
        let (plan, paired_len) = (&self.plan, self.len.next_multiple_of(2 * self.width));
        let mut padded = k.zeros(paired_len)?;
        padded[paired_len - self.len..].copy_from_slice(numerator);
        let is_negated = (paired_len / (2 * self.width)).is_multiple_of(2);
        let [first, second] = if is_negated { [MINUS_ODD, EVEN] } else { [ODD, MINUS_EVEN] };
        let part = |signs: Signs| {
            let mut words = k.zeros(paired_len)?;
            add_rows(k, &mut words, &padded, self.width, signs);
            plan.prepare(&words)
        };
        let (first, second) = both(k, self.len, || part(first), || part(second))?;
        let mut sum = plan.product(first, &self.even)?;
        plan.add_product(&mut sum, &second, &self.odd)?;
        plan.finish(sum, self.width, &mut padded)?;
        Ok(padded)
    }
}

/// Two jobs that each transform about twice `len` words.
fn both<W: Word, T: Send>(
    k: &WordRing<W>,
    len: usize,
    first: impl FnOnce() -> Result<T> + Send,
    second: impl FnOnce() -> Result<T> + Send,
) -> Result<(T, T)> {
    let (first, second) = parallel::join(k.worth_threads(len.saturating_mul(PRODUCT_WORD)), first, second);
    Ok((first?, second?))
}

/// Adds each row of `from`, times its sign, to the same row of `to`.
fn add_rows<W: Word>(k: &WordRing<W>, to: &mut [W], from: &[W], width: usize, signs: Signs) {
    if width < SHORT_ROW {
        let signs = signs.map(|sign| k.mont([k.neg(W::ONE), W::ZERO, W::ONE][(sign + 1) as usize]));
        let factors: Vec<_> = (0..from.len().min(4 * SHORT_ROW)).map(|index| signs[index / width % 4]).collect();
        for (to, from) in to.chunks_mut(factors.len()).zip(from.chunks(factors.len())) {
            k.add_product(&mut to[..from.len()], from, &factors[..from.len()]);
        }
        return;
    }
    for ((to, from), sign) in to.chunks_mut(width).zip(from.chunks(width)).zip(signs.into_iter().cycle()) {
        match sign {
            1 => add(k, to, from),
            -1 => subtract(k, to, from),
            _ => {}
        }
    }
}
