//! Values over Z and Q.

mod arithmetic;
mod bytes;
mod conversions;
mod reduction;
mod text;

use polystair_testkit::Rng;
use polystair_value::{Domain, Integer, Integers, LowerSet, MultiPoly, PolyRing, Rational, Rationals};

fn plane<K: Domain>(k: &K) -> PolyRing<K> {
    PolyRing::new(k, &["x", "y"]).unwrap()
}

/// A domain with awkward coefficients on demand.
trait Sample: Domain {
    fn sample(rng: &mut Rng) -> Self::Coefficient;
}

impl Sample for Integers {
    /// Zeros, units, and both sides of the ends of words, of both signs.
    fn sample(rng: &mut Rng) -> Integer {
        let size = match rng.u8(..5) {
            0 => Integer::ZERO,
            1 => rng.u8(1..4).into(),
            2 => Integer::from(2).pow([31, 63, 64, 128][rng.usize(..4)]).unwrap() + rng.i64(-1..=1),
            _ => Integer::from_limbs(false, &Vec::from_iter((0..rng.usize(1..4)).map(|_| rng.u64(..)))),
        };
        if rng.bool() { -size } else { size }
    }
}

impl Sample for Rationals {
    fn sample(rng: &mut Rng) -> Rational {
        let denominator = if rng.u8(..8) == 0 { rng.u64(1..) } else { rng.u64(1..7) };
        Rational::new(Integers::sample(rng), denominator).unwrap()
    }
}

/// A polynomial of up to this total degree, which may be zero or a constant.
fn polynomial<K: Sample>(ring: &PolyRing<K>, rng: &mut Rng, degree: u32) -> MultiPoly<K> {
    let shape = LowerSet::total_degree(ring.vars(), rng.u32(..=degree)).unwrap();
    MultiPoly::new(ring, &shape, Vec::from_iter((0..shape.len()).map(|_| K::sample(rng)))).unwrap()
}
