//! What holds for the library as a whole.

mod limits;
mod threads;

use polystair::{PolyRing, Zmod};

const P30: u64 = 998_244_353;

fn ring(modulus: u64, variables: &[&str]) -> PolyRing<Zmod> {
    PolyRing::new(&Zmod::new(modulus).unwrap(), variables).unwrap()
}
