//! Long division, one term of the quotient at a time.

use polystair_field::internal::{Word, WordRing};

/// A call of the kernel and the scalar product before it.
const STEP_OVERHEAD: f64 = 100.0;
/// About what the fast methods cost before they do any arithmetic.
const SET_UP: f64 = 40_000.0;

/// Whether it wins for a quotient of `count` terms.
pub(super) fn is_faster<W: Word>(k: &WordRing<W>, count: usize, degree: usize) -> bool {
    let step = STEP_OVERHEAD + 1.3 * k.cost() * degree.next_multiple_of(k.lanes()) as f64;
    count as f64 * step * k.tuning().schoolbook_penalty < SET_UP
}

/// Replaces a dividend by the remainder and, above it, the quotient.
pub(super) fn divide<W: Word>(k: &WordRing<W>, words: &mut [W], b: &[W], leading_inverse: W) {
    let degree = b.len() - 1;
    for top in (degree..words.len()).rev() {
        words[top] = k.mul(words[top], leading_inverse);
        let factor = k.neg(words[top]);
        k.add_scaled(&mut words[top - degree..top], &b[..degree], factor);
    }
}
