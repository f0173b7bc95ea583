//! Shamir's secret sharing over the scalar field of BN254, among holders whose identifiers are arbitrary elements.
//!
//! polystair does not run in constant time, so real secrets need a machine that nobody else can time.

use std::error::Error;

use ark_bn254::Fr;
use ark_ff::PrimeField;
use polystair::{Ark, Poly};

const HOLDERS: usize = 3000;
const THRESHOLD: usize = 2000;

/// Elements from the operating system's generator. `Poly::random` is not fit for secrets.
fn random_elements(count: usize) -> Result<Vec<Fr>, getrandom::Error> {
    let mut bytes = vec![0; 64 * count];
    getrandom::fill(&mut bytes)?;
    Ok(bytes.chunks(64).map(Fr::from_le_bytes_mod_order).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let k = Ark::<Fr>::new()?;
    let secret = Fr::from_le_bytes_mod_order(b"the safe opens at 31-4-15");

    let masks = random_elements(THRESHOLD - 1)?;
    let dealer = Poly::new(&k, [&[secret], &masks[..]].concat())?;
    let holders = random_elements(HOLDERS)?;
    let shares = dealer.evaluate_many(&holders)?;

    let recover = |count: usize| {
        let present = HOLDERS - count..;
        Poly::interpolate(&k, &holders[present.clone()], &shares[present]).map(|f| f.coefficient(0))
    };
    assert_eq!(recover(THRESHOLD)?, secret);
    assert_ne!(recover(THRESHOLD - 1)?, secret);
    println!("{THRESHOLD} of {HOLDERS} shares recover the secret, and {} do not", THRESHOLD - 1);
    Ok(())
}
