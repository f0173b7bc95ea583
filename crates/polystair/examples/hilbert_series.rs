//! Estimates the cost of solving a system in two blocks of variables, from its bivariate Hilbert series.
//!
//! The system has `QUADRATIC` equations in the first block, and `BILINEAR` ones in both. If it is generic, the
//! coefficient of s^a·t^b in
//!
//! ```text
//! (1 − s²)^QUADRATIC·(1 − s·t)^BILINEAR / ((1 − s)^(X + 1)·(1 − t)^(Y + 1))
//! ```
//!
//! is the corank of Macaulay's matrix in bidegree (a, b), until it is no longer positive. There the system is solved by
//! linear algebra. Estimates of this kind are made for multivariate signatures.

use polystair::{Integer, Integers, LowerSet, MultiPoly, PolyRing, Result};

/// The numbers of variables in the blocks.
const X: i64 = 68;
const Y: i64 = 32;
const QUADRATIC: i64 = 64;
const BILINEAR: i64 = 99;

fn binomial(n: i64, k: i64) -> Integer {
    (0..k).fold(Integer::ONE, |product, i| product * (n - i) / (i + 1))
}

/// The monomials of bidegree up to (a, b), which are the columns of the matrix.
fn monomials(a: i64, b: i64) -> Integer {
    binomial(X + a, a) * binomial(Y + b, b)
}

/// A coefficient by the binomial theorem.
fn corank(a: i64, b: i64) -> Integer {
    let term =
        |i, j| binomial(QUADRATIC, i) * binomial(BILINEAR, j) * monomials(a - 2 * i - j, b - j) * (1 - (i + j) % 2 * 2);
    (0..=a / 2).flat_map(|i| (0..=b.min(a - 2 * i)).map(move |j| term(i, j))).sum()
}

fn main() -> Result<()> {
    let [s, t] = PolyRing::new(&Integers, &["s", "t"])?.variables()?;
    let shape = LowerSet::total_degree(2, 30)?;
    let power = |base: MultiPoly<Integers>, exponent: i64| base.to_series(&shape)?.pow(exponent as u64);
    let relations = power(1 - &s * &s, QUADRATIC)? * power(1 - &s * &t, BILINEAR)?;
    let hilbert = relations / (power(1 - &s, X + 1)? * power(1 - &t, Y + 1)?);

    let bidegrees = shape.exponents().map(|exponent| (i64::from(exponent[0]), i64::from(exponent[1])));
    let solving = bidegrees.zip(hilbert.coefficients()).filter(|(_, corank)| !corank.is_positive());
    let ((a, b), found) = solving.min_by_key(|&((a, b), _)| monomials(a, b)).expect("some bidegree solves the system");
    println!("bidegree ({a}, {b}) has the coefficient {found}");
    println!("its matrix has 2^{:.1} columns", monomials(a, b).to_f64().log2());

    for (a, b) in [(a, b), (a - 1, b), (30, 0), (15, 15)] {
        assert_eq!(hilbert.coefficient(&[a as u32, b as u32]), Some(corank(a, b)));
    }
    Ok(())
}
