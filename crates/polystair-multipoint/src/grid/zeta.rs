//! Fibres of two terms on the nodes 0 and 1, by additions alone.
//!
//! The Newton basis is 1, x, as the monomial one is, and a + b·x has the values a and a + b. Along all variables of a
//! family of sets, that is Yates's zeta transform. Its inverse, by subtractions, is the Möbius transform.

use polystair_field::internal::{Gathered, Word, WordRing};
use polystair_univariate::Form;

/// A fibre as the kernels list it: its length, which is 2, and the rows of a and of b.
pub(super) type Pair = [u16; 3];

/// Converts these fibres in all columns of a tile, between two different forms.
pub(super) fn convert_pairs<W: Word>(
    k: &WordRing<W>,
    from: Form,
    to: Form,
    tile: &mut Gathered<'_, W>,
    pairs: &[Pair],
) {
    if from != Form::Values && to != Form::Values {
        return;
    }
    // Fibres in consecutive rows take one call of the kernel.
    for run in pairs.chunk_by(|&[_, a, b], &[_, next_a, next_b]| next_a == a + 1 && next_b == b + 1) {
        let ([_, a, b], len) = (run[0].map(|row| usize::from(row) * tile.width), run.len() * tile.width);
        let (low, high) = tile.words.split_at_mut(b);
        let (a, b) = (&low[a..][..len], &mut high[..len]);
        if to == Form::Values { k.add_assign(b, a) } else { k.sub_assign(b, a) }
    }
}
