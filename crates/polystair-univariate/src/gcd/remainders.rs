//! Euclid's algorithm without cofactors or inversions: each remainder is only known up to a unit.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::division::check_divisor;
use crate::words::trimmed;

/// A polynomial from entry 1 on. The zero before it lets a kernel read its product with x in place.
struct Guarded<W> {
    words: Buffer<W>,
    len: usize,
}

impl<W: Word> Guarded<W> {
    fn new(k: &WordRing<W>, f: &[W], room: usize) -> Result<Self> {
        let mut words = k.zeros(room + 1)?;
        words[1..=f.len()].copy_from_slice(f);
        Ok(Self { words, len: f.len() })
    }

    fn coefficients(&self) -> &[W] {
        &self.words[1..=self.len]
    }

    /// The leading coefficient and the one below it.
    fn top(&self) -> (W, W) {
        (self.words[self.len], self.words[self.len - 1])
    }

    /// Keeps the non-zero part of the first `len` coefficients.
    fn cut(&mut self, len: usize) {
        self.len = trimmed(&self.words[1..=len]).len();
    }
}

/// A unit times the greatest common divisor, in quadratic time. Neither has zeros on top, and a is no shorter than b.
pub(super) fn last_remainder<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let new = |f: &[W]| Guarded::new(k, f, a.len());
    let (mut a, mut b, mut spare) = (new(a)?, new(b)?, new(&[])?);
    while b.len > 0 {
        if !k.is_field() {
            check_divisor(k, b.coefficients())?;
        }
        if a.len == b.len + 1 {
            cancel_two_terms(k, &a, &b, &mut spare);
            std::mem::swap(&mut a, &mut spare);
        }
        while a.len >= b.len {
            cancel_one_term(k, &mut a, &b);
        }
        std::mem::swap(&mut a, &mut b);
    }
    k.copy(a.coefficients())
}

/// The usual step, where the quotient has degree 1. It takes half the passes of two single ones.
fn cancel_two_terms<W: Word>(k: &WordRing<W>, a: &Guarded<W>, b: &Guarded<W>, remainder: &mut Guarded<W>) {
    let ((a_top, a_next), (b_top, b_next), len) = (a.top(), b.top(), b.len - 1);
    // b_top²·a − (q₁·x + q₀)·b, with q₁ = a_top·b_top and q₀ = a_next·b_top − a_top·b_next.
    let minus_q1 = k.neg(k.mul(a_top, b_top));
    let minus_q0 = k.sub(k.mul(a_top, b_next), k.mul(a_next, b_top));
    k.combine(&mut remainder.words[1..=len], &b.words, 1, &[k.mont(minus_q1), k.mont(minus_q0)]);
    k.add_scaled(&mut remainder.words[1..=len], &a.words[1..=len], k.mul(b_top, b_top));
    remainder.cut(len);
}

fn cancel_one_term<W: Word>(k: &WordRing<W>, a: &mut Guarded<W>, b: &Guarded<W>) {
    let (len, a_top) = (a.len - 1, a.top().0);
    k.scale(&mut a.words[1..=len], b.top().0);
    k.add_scaled(&mut a.words[1 + a.len - b.len..=len], &b.words[1..b.len], k.neg(a_top));
    a.cut(len);
}
