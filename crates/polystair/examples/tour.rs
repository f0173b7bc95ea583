//! A tour: Fateman's product over the integers and modulo a 30-bit prime, then evaluation and interpolation over BLS12-381.
//!
//! Each result is checked without polystair's arithmetic on polynomials.

use std::time::Instant;

use ark_bls12_381::Fr;
use ark_ff::Field;
use polystair::{Ark, Grid, Integer, Integers, LowerSet, Nodes, PolyRing, Product, Result, Zmod};

const P: u64 = 998_244_353;
const POWER: usize = 30;

fn timed<T>(label: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("  {label:<14}{:>9.2} ms", start.elapsed().as_secs_f64() * 1e3);
    result
}

/// The coefficients of (1 + x + y + z + t)^`power` on a shape, as products of binomial coefficients.
fn multinomials(shape: &LowerSet, power: usize) -> impl Iterator<Item = Integer> {
    let mut pascal = vec![vec![0; power + 1]; power + 1];
    for n in 0..=power {
        pascal[n][0] = 1;
        (1..=n).for_each(|k| pascal[n][k] = pascal[n - 1][k - 1] + pascal[n - 1][k]);
    }
    shape.exponents().map(move |exponent| {
        let choose = |(product, left): (Integer, usize), &k: &u32| {
            Some((product * *pascal[left].get(k as usize)?, left.checked_sub(k as usize)?))
        };
        exponent.iter().try_fold((Integer::ONE, power), choose).map_or(Integer::ZERO, |(product, _)| product)
    })
}

fn fateman() -> Result<()> {
    println!("f·(f + 1) for f = (1 + x + y + z + t)^{POWER}, over the integers");
    let [x, y, z, t] = PolyRing::new(&Integers, &["x", "y", "z", "t"])?.variables()?;
    let f = timed("power", || (1 + x + y + z + t).pow(POWER as u64))?;
    let g = &f + 1;
    let h = timed("multiply", || &f * &g);
    let (terms, bits) = (f.shape().len(), h.coefficients().iter().map(Integer::bits).max().unwrap_or(0));
    println!("  {terms} × {terms} terms give {}, of up to {bits} bits", h.shape().len());

    let expected = multinomials(h.shape(), 2 * POWER).zip(multinomials(h.shape(), POWER)).map(|(a, b)| a + b);
    assert!(h.coefficients().iter().cloned().eq(expected), "the product is wrong");
    println!("  every coefficient agrees with the multinomial theorem");

    let k = Zmod::new(P)?;
    println!("\nthe same modulo {P}, on {}", k.isa());
    let (f, g) = (f.reduce(&k)?, g.reduce(&k)?);
    let product = timed("plan", || Product::new(&k, f.shape(), g.shape()))?;
    let result = timed("multiply", || product.mul(f.coefficients(), g.coefficients()))?;
    assert!(result == h.reduce(&k)?.coefficients(), "the product is wrong");
    println!("  by {:?}, it agrees with the residues of the first", product.method());
    Ok(())
}

fn round_trip() -> Result<()> {
    let (k, shape) = (Ark::<Fr>::new()?, LowerSet::total_degree(3, 60)?);
    println!("{} terms of degree 60 in 3 variables, over the scalar field of BLS12-381, on {}", shape.len(), k.isa());
    let scramble = |x: &Fr| Some(x.square() + Fr::from(7));
    let coefficients: Vec<Fr> = std::iter::successors(Some(Fr::from(3)), scramble).take(shape.len()).collect();

    let grid = timed("plan", || Grid::new(&k, &shape, Nodes::Auto))?;
    let values = timed("evaluate", || grid.evaluate(&coefficients))?;
    let recovered = timed("interpolate", || grid.interpolate(&values))?;

    let samples = [1, shape.len() / 3, shape.len() / 2, shape.len() - 1];
    for index in samples {
        let point = grid.point(index).expect("an index below the length");
        let monomial =
            |exponent: Vec<u32>| point.iter().zip(exponent).map(|(x, e)| x.pow([u64::from(e)])).product::<Fr>();
        let sum: Fr = shape.exponents().zip(&coefficients).map(|(exponent, c)| monomial(exponent) * c).sum();
        assert_eq!(values[index], sum, "value {index} is wrong");
    }
    assert!(recovered == coefficients, "interpolation is wrong");
    println!("  {} values agree with sums term by term, and every coefficient comes back", samples.len());
    Ok(())
}

fn main() -> Result<()> {
    fateman()?;
    println!();
    round_trip()
}
