//! A Reed–Muller code: a message is a polynomial of low total degree, and its codeword is the table of all its values.
//!
//! The values on the monomials' own staircase already determine the message, so a receiver can decode from those few
//! and check the rest.

use polystair::{Grid, LowerSet, MultiPoly, Nodes, PolyRing, Result, Zmod};

const FIELD_SIZE: u32 = 17;
const VARS: usize = 4;
const DEGREE: u32 = 12;

fn main() -> Result<()> {
    let k = Zmod::new(FIELD_SIZE.into())?;
    let ring = PolyRing::numbered(&k, "x", VARS)?;
    let (monomials, space) =
        (LowerSet::total_degree(VARS, DEGREE)?, LowerSet::partial_degrees(&[FIELD_SIZE - 1; VARS])?);
    let nodes = Nodes::Custom(vec![(0..FIELD_SIZE.into()).collect(); VARS]);
    let (encoder, decoder) = (Grid::new(&k, &space, nodes.clone())?, Grid::new(&k, &monomials, nodes)?);

    let encode = |message: &MultiPoly<Zmod>| encoder.evaluate(message.reshape(&space)?.coefficients());
    let decode = |word: &[u64]| {
        let places = monomials.exponents().filter_map(|point| space.index_of(&point));
        let values: Vec<u64> = places.map(|place| word[place]).collect();
        MultiPoly::new(&ring, &monomials, decoder.interpolate(&values)?)
    };

    let message = MultiPoly::random(&ring, &monomials, 1)?;
    let mut word = encode(&message)?;
    println!("{} symbols of F_{FIELD_SIZE} become a codeword of {}", monomials.len(), word.len());
    assert_eq!(decode(&word)?, message);

    // By the Schwartz–Zippel lemma, two codewords differ in at least a fraction 1 − degree / field size of places.
    let distance = word.len() / FIELD_SIZE as usize * (FIELD_SIZE - DEGREE) as usize;
    word[0] = (word[0] + 1) % u64::from(FIELD_SIZE);
    let clashes = encode(&decode(&word)?)?.iter().zip(&word).filter(|(a, b)| a != b).count();
    println!("one wrong symbol shows as {clashes} clashes; the minimum distance is {distance}");
    assert!(clashes + 1 >= distance);
    Ok(())
}
