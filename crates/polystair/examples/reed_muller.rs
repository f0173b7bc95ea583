//! A binary Reed–Muller code: a message is a polynomial of low degree over F_2, and its codeword is the table of all
//! its values. Both are packed, 64 bits to a word.
//!
//! The values at the points with few ones already determine the message, so a receiver can decode from those few and
//! check the rest.

use std::time::Instant;

use polystair::{BooleanGrid, LowerSet, Result};

const VARS: usize = 24;
const DEGREE: u32 = 3;

fn main() -> Result<()> {
    let monomials = BooleanGrid::new(&LowerSet::trimmed(VARS, 1, DEGREE)?)?;
    let cube = BooleanGrid::new(&LowerSet::partial_degrees(&[1; VARS])?)?;
    let encode = |message: &[u64]| {
        let mut word = monomials.reshape(message, cube.shape())?;
        cube.convert(&mut word).map(|()| word)
    };
    let decode = |word: &[u64]| {
        let mut message = cube.reshape(word, monomials.shape())?;
        monomials.convert(&mut message).map(|()| message)
    };

    let mut rng = fastrand::Rng::with_seed(1);
    let (dimension, length) = (monomials.shape().len(), cube.shape().len());
    let message = monomials.pack((0..dimension).map(|_| rng.bool()))?;
    let start = Instant::now();
    let mut word = encode(&message)?;
    println!("RM({DEGREE}, {VARS}) turns {dimension} bits into {length}, in {:.1?}", start.elapsed());
    assert_eq!(decode(&word)?, message);

    // Two codewords differ in at least a fraction 2^−degree of their places.
    let distance = length >> DEGREE;
    word[0] ^= 1;
    let clashes: u32 = encode(&decode(&word)?)?.iter().zip(&word).map(|(a, b)| (a ^ b).count_ones()).sum();
    println!("one wrong bit shows as {clashes} clashes; the minimum distance is {distance}");
    assert!(clashes as usize + 1 >= distance);
    Ok(())
}
