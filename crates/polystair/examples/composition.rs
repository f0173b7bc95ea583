//! Tests a polynomial for irreducibility by iterating the Frobenius map, once by each method of composition and
//! with a progress bar for the slow one, and counts labelled rooted trees by reverting a series.

use std::ops::ControlFlow;

use indicatif::ProgressBar;
use polystair::{Result, Zmod, spiroid, univariate};

const P: u64 = 998_244_353;
const BAR_STEPS: u64 = 100;

fn main() -> Result<()> {
    let k = Zmod::new(P)?;

    // R = x^16 − 3 is irreducible if and only if x^(p^16) = x modulo R, and x^(p^8) − x is coprime to R (Rabin).
    let mut r = vec![0; 17];
    (r[0], r[16]) = (P - 3, 1);
    let frobenius = univariate::Modulus::new(&k, &r)?.pow(&[0, 1], &[P])?;
    // Composing x^(p^i) with itself gives x^(p^2i).
    let mut iterates = vec![frobenius];
    for step in 0..4 {
        let doubled = univariate::compose_mod(&k, &iterates[step], &iterates[step], &r)?;
        let bar = ProgressBar::new(BAR_STEPS);
        let show = |done: f64| {
            bar.set_position((done * BAR_STEPS as f64) as u64);
            ControlFlow::Continue(())
        };
        assert_eq!(spiroid::compose_mod_with_progress(&k, &iterates[step], &iterates[step], &r, &show)?, doubled);
        bar.finish_and_clear();
        iterates.push(doubled);
    }
    let mut halfway = iterates[3].clone();
    halfway.resize(16, 0);
    halfway[1] += P - 1;
    let is_irreducible = iterates[4] == [0, 1] && univariate::gcd(&k, &halfway, &r)? == [1];
    assert!(is_irreducible, "3 is no square, and 4 divides p − 1");
    println!("x^16 - 3 is irreducible modulo {P}");

    // The exponential generating function T of the trees is the inverse of x·exp(−x).
    let g = [vec![0], univariate::exp_series(&k, &[0, P - 1], 8)?].concat();
    let trees = univariate::revert_series(&k, &g, 9)?;
    let mut factorial = 1;
    for (n, coefficient) in (0u64..).zip(trees).skip(1) {
        factorial *= n;
        let count = coefficient * factorial % P;
        assert_eq!(count, n.pow(n as u32 - 1), "Cayley's formula");
        println!("{count} labelled rooted trees on {n} nodes");
    }
    Ok(())
}
