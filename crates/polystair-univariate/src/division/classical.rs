//! Long division, one term of the quotient at a time.

use polystair_field::internal::{Word, WordRing};

use crate::costs::{DIVISION_STEP, DIVISION_WORD};

/// The estimated time for a quotient of `count` terms.
pub(super) fn cost<W: Word>(k: &WordRing<W>, count: usize, degree: usize) -> f64 {
    count as f64 * (DIVISION_STEP + DIVISION_WORD * k.cost() * degree.next_multiple_of(k.lanes()) as f64)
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
