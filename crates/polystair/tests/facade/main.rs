//! The value types, their text and their interchange with ark-poly, and what holds for the library as a whole.

#[cfg(feature = "ark-poly")]
mod ark;
mod limits;
mod reading;
mod refusals;
mod round_trips;
mod stored;
mod threads;
mod values;

use polystair::{PolyRing, Zmod};

const P30: u64 = 998_244_353;

fn ring(modulus: u64, variables: &[&str]) -> PolyRing<Zmod> {
    PolyRing::new(&Zmod::new(modulus).unwrap(), variables).unwrap()
}
