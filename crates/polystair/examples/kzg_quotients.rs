//! The quotients of a multivariate KZG opening (Papamanthou, Shi and Tamassia).
//!
//! To show that f(z) = v, the prover commits to polynomials q_i with f − v = Σ (x_i − z_i)·q_i. The verifier checks that
//! identity at the secret point of the setup, through pairings. Here the secret is known, and stands for the pairings.

use ark_bls12_381::Fr;
use polystair::{Ark, LowerSet, MultiPoly, PolyRing, Result};

fn main() -> Result<()> {
    let ring = PolyRing::numbered(&Ark::<Fr>::new()?, "x", 5)?;
    let f = MultiPoly::random(&ring, &LowerSet::total_degree(5, 8)?, 1)?;
    let (point, secret) = ([3, 1, 4, 1, 5].map(Fr::from), [27, 18, 28, 18, 28].map(Fr::from));

    // Each remainder is f with one more variable fixed.
    let (mut remainder, mut quotients) = (f.clone(), Vec::new());
    for (name, z) in ring.names().zip(point) {
        let (quotient, rest) = remainder.div_rem(&(ring.variable(name)? - MultiPoly::constant(&ring, z)), name)?;
        assert_eq!(rest, remainder.specialize(&[(name, z)])?);
        println!("the quotient for {name} has {} terms", quotient.terms().count());
        quotients.push(quotient);
        remainder = rest;
    }
    let value = f.evaluate(&point)?;
    assert_eq!(remainder, MultiPoly::constant(&ring, value));

    let mut sum = value;
    for ((quotient, s), z) in quotients.iter().zip(secret).zip(point) {
        sum += (s - z) * quotient.evaluate(&secret)?;
    }
    assert_eq!(sum, f.evaluate(&secret)?);
    println!("the opening verifies");
    Ok(())
}
