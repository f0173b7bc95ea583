//! Roots by trying each element of a tiny prime field, which also tells their multiplicities.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

/// The roots of a monic f among the integers below `order`, with their multiplicities.
pub(super) fn roots<W: Word>(k: &WordRing<W>, f: &[W], order: usize) -> Result<Vec<(W, usize)>> {
    // Horner's rule writes the value, and above it the quotient by x − element. The leading 1 stays where it is.
    let (mut rest, mut divided, mut start, mut roots) = (k.copy(f)?, k.copy(f)?, 0, Vec::new());
    for element in (0..order).map(|integer| k.integer(integer as u64)) {
        let first = start;
        while start < f.len() - 1 {
            let mut value = W::ONE;
            for (to, &coefficient) in divided[start..].iter_mut().zip(&rest[start..]).rev().skip(1) {
                value = if element == W::ZERO { coefficient } else { k.mul_add(value, element, coefficient) };
                *to = value;
            }
            if value != W::ZERO {
                break;
            }
            (rest, divided, start) = (divided, rest, start + 1);
        }
        roots.extend((start > first).then_some((element, start - first)));
    }
    Ok(roots)
}
