//! Recovers a set from its power sums over the scalar field of BLS12-381.
//!
//! Power sums add up. So a mixing protocol can sum those of each sender's message, and open the messages without
//! learning who sent which.

use ark_bls12_381::Fr;
use ark_ff::{BigInteger, PrimeField};
use polystair::{Ark, Poly, Result, Ring, univariate};

const SENDERS: usize = 40;

fn main() -> Result<()> {
    let k = Ark::<Fr>::new()?;
    let message = |sender: usize| Fr::from_be_bytes_mod_order(format!("message {sender:02}").as_bytes());

    // The sums of the first, second, … powers of all messages.
    let mut sums = vec![k.zero(); SENDERS];
    for message in (0..SENDERS).rev().map(message) {
        (1..).zip(&mut sums).for_each(|(exponent, sum)| *sum += k.pow(message, exponent));
    }

    let roots = Poly::new(&k, univariate::from_power_sums(&k, &sums)?)?.roots()?;
    assert!(roots.iter().copied().eq((0..SENDERS).map(|sender| (message(sender), 1))));
    let first = roots[0].0.into_bigint().to_bytes_be();
    let first = String::from_utf8_lossy(&first);
    println!("recovered {SENDERS} messages from their power sums; the least is {:?}", first.trim_start_matches('\0'));
    Ok(())
}
