//! Decodes a Reed–Solomon code with as many errors as it can correct, by Gao's algorithm.

use polystair::{Poly, Result, Ring, Zmod};

const LENGTH: usize = 4000;
const DIMENSION: usize = 3000;
const ERRORS: usize = (LENGTH - DIMENSION) / 2;

/// The message, and the points at which the word is wrong. `None` means more than [`ERRORS`] errors.
fn decode(k: &Zmod, points: &[u64], word: &[u64]) -> Result<Option<(Poly<Zmod>, Vec<u64>)>> {
    // If the locator vanishes at the errors, then locator·received = locator·message at every point.
    let (received, all_points) = (Poly::interpolate(k, points, word)?, Poly::from_roots(k, points)?);
    let (product, locator) = received.rational_reconstruction(&all_points, DIMENSION - 1 + ERRORS)?;
    let (message, remainder) = product.div_rem(&locator)?;
    if !remainder.is_zero() || message.degree() >= Some(DIMENSION) {
        return Ok(None);
    }
    Ok(Some((message, locator.roots()?.into_iter().map(|(point, _)| point).collect())))
}

fn main() -> Result<()> {
    let k = Zmod::new(998_244_353)?;
    let points: Vec<u64> = (0..LENGTH as u64).collect();
    let message = Poly::random(&k, DIMENSION - 1, 1)?;
    let mut word = message.evaluate_many(&points)?;

    let mut rng = fastrand::Rng::with_seed(1);
    let mut spoiled = points.clone();
    rng.shuffle(&mut spoiled);
    spoiled.truncate(ERRORS + 1);
    let one_more = spoiled.pop().expect("there are errors") as usize;
    spoiled.sort_unstable();
    for &point in &spoiled {
        word[point as usize] = k.add(word[point as usize], rng.u64(1..k.modulus()));
    }
    assert_eq!(decode(&k, &points, &word)?, Some((message, spoiled)));

    word[one_more] = k.add(word[one_more], 1);
    assert_eq!(decode(&k, &points, &word)?, None);
    println!("corrected {ERRORS} errors among {LENGTH} symbols, and noticed that one more is too many");
    Ok(())
}
