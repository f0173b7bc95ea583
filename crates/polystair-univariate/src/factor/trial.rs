//! Roots by trying each element of a tiny prime field, and short factors modulo 2 by trying each divisor. Both also tell
//! the multiplicities.

use polystair_core::Result;
use polystair_field::internal::{Binary, Word, WordRing};

use super::FactorGroup;
use crate::packed::long_division;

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

/// The factors of a polynomial over F_2 that is not zero and has at most 64 coefficients.
pub(super) fn factors_modulo_two<W: Word>(k: Binary<'_>, f: &[u64]) -> Result<Vec<FactorGroup<W>>> {
    let (mut rest, mut groups) = (f.iter().rfold(0, |high, &bit| high << 1 | bit), Vec::new());
    // Past x and x + 1, an irreducible polynomial has neither as a factor.
    let mut candidates =
        [0b10, 0b11].into_iter().chain((0b111u64..).step_by(2).filter(|bits| bits.count_ones() % 2 == 1));
    while rest > 1 {
        let divisor = candidates.next().filter(|candidate| 2 * candidate.ilog2() <= rest.ilog2()).unwrap_or(rest);
        let mut multiplicity = 0;
        while let [quotient, 0] = long_division(rest.into(), divisor.into()) {
            (rest, multiplicity) = (quotient as u64, multiplicity + 1);
        }
        if multiplicity > 0 {
            let mut words = k.scratch(divisor.ilog2() as usize)?;
            k.unpack(1, &[divisor], 0, W::bits_mut(&mut words));
            groups.push(FactorGroup { degree: words.len(), words, multiplicity });
        }
    }
    Ok(groups)
}
