//! Determinants of matrices of polynomials: a circulant, a Vandermonde matrix, and a characteristic polynomial.

use ark_bn254::Fr;
use polystair::{Ark, MultiPoly, PolyRing, Result};

fn main() -> Result<()> {
    let ring = PolyRing::new(&Ark::<Fr>::new()?, &["a", "b", "c", "d", "t"])?;
    let [first_row @ .., _] = ring.variables::<5>()?;
    let circulant = [0, 1, 2, 3].map(|row| [0, 1, 2, 3].map(|column| first_row[(4 + column - row) % 4].clone()));

    let determinant = MultiPoly::determinant(&ring, &circulant)?;
    println!("det = {determinant}");
    // The product of the eigenvalues.
    assert_eq!(determinant, MultiPoly::parse(&ring, "(a + b + c + d)(a - b + c - d)((a - c)^2 + (b - d)^2)")?);

    // The sum of a row is one of them.
    let characteristic = MultiPoly::characteristic_polynomial(&ring, &circulant, "t")?;
    assert!(characteristic.is_divisible_by(&MultiPoly::parse(&ring, "t - a - b - c - d")?)?);
    assert_eq!(characteristic.specialize(&[("t", Fr::from(0))])?, determinant);

    let powers = |x: &MultiPoly<_>| (0..4).map(|power| x.pow(power)).collect::<Result<Vec<_>>>();
    let vandermonde = first_row.iter().map(powers).collect::<Result<Vec<_>>>()?;
    let differences = MultiPoly::parse(&ring, "(b - a)(c - a)(d - a)(c - b)(d - b)(d - c)")?;
    assert_eq!(MultiPoly::determinant(&ring, &vandermonde)?, differences);
    Ok(())
}
