//! The Taylor shift.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::calculus::integers;
use crate::product::mul_range;
use crate::tree::ProductTree;
use crate::words::{multiply, reversed, running_products};

/// f(x + `shift`), as long as f.
pub fn taylor_shift<W: Word>(k: &WordRing<W>, f: &[W], shift: W) -> Result<Buffer<W>> {
    let (len, mut words) = (f.len(), k.copy(f)?);
    if len <= 1 || shift == W::ZERO {
        return Ok(words);
    }
    if k.least_non_unit_below(len).is_some() {
        // The powers of x + shift are the Newton basis of one repeated node.
        let nodes = k.build(len, |_, piece| piece.fill(k.neg(shift)))?;
        ProductTree::new(k, &nodes)?.ascend_newton(&mut words)?;
        return Ok(words);
    }
    // j!·g_j = Σ i!·f_i·shift^(i−j) / (i − j)! (Aho, Steiglitz and Ullman).
    let factorials = running_products(k, &integers(k, 1, len)?)?;
    let inverses = k.inverses(&factorials)?.expect("the integers are units");
    let mut exponential = k.progression(W::ONE, shift, len)?;
    multiply(k, &mut exponential, &inverses);
    multiply(k, &mut words, &factorials);
    let mut shifted = mul_range(k, &words, &reversed(k, &exponential)?, len - 1..2 * len - 1)?;
    multiply(k, &mut shifted, &inverses);
    Ok(shifted)
}
