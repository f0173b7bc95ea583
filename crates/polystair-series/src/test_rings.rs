//! Rings for the tests of recipes.

use polystair_field::Zmod;
use polystair_field::internal::{AnyEngine, Internals, WordRing};

/// A prime with roots of unity of order 2^23.
pub(crate) const P30: u64 = 998_244_353;

/// The integers modulo an odd number below 2^31.
pub(crate) fn ring(modulus: u64) -> WordRing<u32> {
    let k = Zmod::new(modulus).unwrap();
    let AnyEngine::Bits32(engine) = k.engine() else { panic!("{modulus} needs longer words") };
    engine.ring().clone()
}
