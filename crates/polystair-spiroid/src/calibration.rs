//! Pieces of work whose times give the entries of the table of costs.

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::Profile;

use crate::digits::{ColumnSums, DigitSeries, LongProductRecipe, MatrixProduct, Numbers, PlaneFft, Radix, TermBlock};

fn radix() -> Radix {
    Radix { bits: 12, isa: Isa::detect(), profile: Profile::Measured }
}

/// Each call multiplies `len` numbers of this many digits by roots of unity.
pub fn long_products(len: usize, digits: usize, recipe: LongProductRecipe) -> Result<impl FnMut() -> Result<()>> {
    let roots = Numbers::roots(radix(), digits, len)?;
    let mut powers = roots.try_clone()?;
    Ok(move || powers.multiply_digits(&roots, recipe))
}

/// Each call multiplies a square matrix of polynomials by a vector of `rows` of them, as merging does. They have planes
/// of `len` entries, and each of their `terms` is multiplied by each.
pub fn term_products(len: usize, rows: usize, terms: usize) -> Result<impl FnMut() -> Result<()>> {
    let (roots, fft, places) =
        (Numbers::roots(radix(), terms, len)?, PlaneFft::new(len, radix().isa)?, Vec::from_iter(0..len));
    let series = (0..rows * (rows + 1)).map(|_| DigitSeries::of(&roots, terms, len, &places, &fft));
    let series: Vec<DigitSeries> = series.collect::<Result<_>>()?;
    let mut sums = ColumnSums::new(radix(), len, rows, 2 * terms)?;
    let block = TermBlock { matrix_terms: 0..terms, vector_terms: 0..terms, columns: 0..2 * terms - 1 };
    Ok(move || {
        let (vector, matrix) = series.split_at(rows);
        sums.add_by_schoolbook(MatrixProduct { matrix, vector: &Vec::from_iter(vector) }, &block);
        Ok(())
    })
}
