//! Square roots of elements, by the algorithm of Tonelli and Shanks.

use num_bigint::BigUint;
use polystair_core::internal::RandomWords;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

/// A square root, or `None` if there is none. It depends on the ring and on `square` alone, and that of 1 is 1.
///
/// Modulo a composite number, anything but 0 and 1 is refused.
pub fn square_root<W: Word>(k: &WordRing<W>, square: W) -> Result<Option<W>> {
    if square == W::ZERO || square == W::ONE {
        return Ok(Some(square));
    }
    if !k.is_field() {
        return Err(Error::CompositeModulus { operation: "the square root of a constant other than 1" });
    }
    let characteristic = k.characteristic().iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
    let units = characteristic.pow(k.basis().len() as u32) - 1u32;
    let twos = units.trailing_zeros().unwrap_or(0);
    let half_odd_part = (units >> (twos + 1)).to_u64_digits();
    // x^((t + 1)/2) and x^t, for the odd part t of the number of units. The square of the first is x times the second.
    let powers = |x: W| {
        let power = k.pow(x, &half_odd_part);
        (k.mul(power, x), k.mul(k.mul(power, x), power))
    };
    let log_order = |x: W| std::iter::successors(Some(x), |&x| Some(k.mul(x, x))).take_while(|&x| x != W::ONE).count();

    let (mut root, mut excess) = powers(square);
    if excess != W::ONE && log_order(excess) as u64 == twos {
        return Ok(None);
    }
    let mut rng = RandomWords::new(0);
    let mut random = || k.basis().iter().fold(W::ZERO, |sum, &unit| k.add(sum, k.mul(unit, k.integer(rng.word()))));
    let mut generator = W::ONE;
    while excess != W::ONE {
        while generator == W::ZERO || log_order(generator) as u64 != twos {
            generator = powers(random()).1;
        }
        let factor = (log_order(excess) as u64 + 1..twos).fold(generator, |x, _| k.mul(x, x));
        (root, excess) = (k.mul(root, factor), k.mul(excess, k.mul(factor, factor)));
    }
    Ok(Some(root))
}
