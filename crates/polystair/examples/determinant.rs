//! The determinant of a matrix of polynomials, recovered from its values alone.
//!
//! Only its total degree is known. The staircase of that degree needs far fewer values than the box around it.

use ark_bn254::Fr;
use ark_ff::{AdditiveGroup, Field};
use polystair::{Ark, Grid, LowerSet, MultiPoly, Nodes, PolyRing, Result};

/// The black box: Gaussian elimination on the circulant matrix with this first row.
fn circulant_determinant(first_row: &[Fr]) -> Fr {
    let size = first_row.len();
    let entry = |row: usize, column: usize| first_row[(size + column - row) % size];
    let mut rows: Vec<Vec<Fr>> = (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
    let mut determinant = Fr::ONE;
    for column in 0..size {
        let Some(place) = rows.iter().position(|row| row[column] != Fr::ZERO) else { return Fr::ZERO };
        let pivot = rows.remove(place);
        determinant *= if place % 2 == 0 { pivot[column] } else { -pivot[column] };
        for row in &mut rows {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    determinant
}

fn main() -> Result<()> {
    let k = Ark::<Fr>::new()?;
    let ring = PolyRing::new(&k, &["a", "b", "c", "d"])?;
    let shape = LowerSet::total_degree(4, 4)?;

    let coefficients = Grid::new(&k, &shape, Nodes::Auto)?.interpolate_fn(circulant_determinant)?;
    let determinant = MultiPoly::new(&ring, &shape, coefficients)?;
    println!("det = {determinant}");
    println!("from {} values, where a box would take {}", shape.len(), shape.sides().iter().product::<usize>());

    // The product of the eigenvalues.
    assert_eq!(determinant, MultiPoly::parse(&ring, "(a + b + c + d)(a - b + c - d)((a - c)^2 + (b - d)^2)")?);
    Ok(())
}
