//! A tour: Fateman's product modulo a 30-bit prime, then evaluation and interpolation over BLS12-381.
//!
//! Both results are checked without polystair's arithmetic.

use std::time::Instant;

use ark_bls12_381::Fr;
use ark_ff::Field;
use polystair::{Ark, Grid, LowerSet, Nodes, Product, Result, Zmod};

const P: u64 = 998_244_353;

fn timed<T>(label: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("  {label:<14}{:>9.2} ms", start.elapsed().as_secs_f64() * 1e3);
    result
}

/// The coefficients of (1 + x + y + z + t)^`power` on a shape, as products of binomial coefficients.
fn multinomials(shape: &LowerSet, power: usize) -> Vec<u64> {
    let mut pascal = vec![vec![0; power + 1]; power + 1];
    for n in 0..=power {
        pascal[n][0] = 1;
        (1..=n).for_each(|k| pascal[n][k] = (pascal[n - 1][k - 1] + pascal[n - 1][k]) % P);
    }
    let coefficient = |exponent: Vec<u32>| {
        let choose = |(product, left): (u64, usize), &k: &u32| {
            Some((product * pascal[left].get(k as usize)? % P, left.checked_sub(k as usize)?))
        };
        exponent.iter().try_fold((1, power), choose).map_or(0, |(product, _)| product)
    };
    shape.exponents().map(coefficient).collect()
}

fn fateman() -> Result<()> {
    let (k, shape) = (Zmod::new(P)?, LowerSet::total_degree(4, 30)?);
    println!("f·(f + 1) for f = (1 + x + y + z + t)^30, modulo {P}, on {}", k.isa());
    let f = multinomials(&shape, 30);
    let mut f_plus_one = f.clone();
    f_plus_one[0] += 1;

    let product = timed("plan", || Product::new(&k, &shape, &shape))?;
    let result = timed("multiply", || product.mul(&f, &f_plus_one))?;
    println!("  {} × {} terms give {}, by {:?}", f.len(), f.len(), result.len(), product.method());

    let (square, f) = (multinomials(product.shape(), 60), multinomials(product.shape(), 30));
    assert!(result.into_iter().eq(square.iter().zip(&f).map(|(a, b)| (a + b) % P)), "the product is wrong");
    println!("  every coefficient agrees with the multinomial theorem");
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
