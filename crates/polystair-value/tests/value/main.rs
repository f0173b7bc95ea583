//! The value types, their text and their interchange with ark-poly.

mod algebra;
#[cfg(feature = "ark-poly")]
mod ark;
#[cfg(feature = "ark05")]
mod ark05;
mod big_zmod;
mod binary_fields;
mod bytes;
mod few_terms;
mod habits;
mod numbers;
mod over_fields;
mod pasted;
mod reading;
mod refusals;
mod round_trips;
mod square_roots;
mod stored;
mod substitution;
mod truncation;
mod values;

use polystair_value::{PolyRing, Zmod};

const P30: u64 = 998_244_353;

fn ring(modulus: u64, variables: &[&str]) -> PolyRing<Zmod> {
    PolyRing::new(&Zmod::new(modulus).unwrap(), variables).unwrap()
}
