//! The trimmed method: the factors L·U of a Vandermonde matrix, and their inverses.
//!
//! U takes monomial to Newton coefficients and L takes those to values. A fibre of length m uses their leading m × m
//! blocks (Fischer, Kallmayer and Wennmann).

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Triangle, Word, WordRing};
use polystair_univariate::Form;

#[derive(Debug)]
pub(super) struct Matrices<W> {
    size: usize,
    direct: Buffer<Mont<W>>,
    inverse: Buffer<Mont<W>>,
    /// If so, the first row of U is that of the identity.
    starts_at_zero: bool,
}

impl<W: Word> Matrices<W> {
    /// For nodes whose differences are units. Costs O(n²).
    pub(super) fn new(k: &WordRing<W>, nodes: &[W]) -> Result<Self> {
        let size = nodes.len();
        let (mut direct, mut inverse) = (Buffer::<W>::zeros(size * size)?, Buffer::zeros(size * size)?);
        write_upper(k, nodes, &mut direct, &mut inverse)?;
        write_lower(k, nodes, &mut direct, &mut inverse)?;
        let (direct, inverse) = (k.converted(direct)?, k.converted(inverse)?);
        Ok(Self { size, direct, inverse, starts_at_zero: nodes.first() == Some(&W::ZERO) })
    }

    /// Whether monomial and Newton coefficients are the same on fibres of this length.
    pub(super) fn bases_agree(&self, len: usize) -> bool {
        len <= self.size.min(1 + usize::from(self.starts_at_zero))
    }

    /// The matrix between two forms, one of which is Newton's.
    pub(super) fn triangle(&self, from: Form, to: Form) -> Triangle<'_, W> {
        let upper = from == Form::Monomial || to == Form::Monomial;
        let entries = if from == Form::Monomial || to == Form::Values { &self.direct } else { &self.inverse };
        Triangle { entries, size: self.size, upper, first_row: usize::from(!upper || self.starts_at_zero) }
    }
}

fn write_column<W: Word>(matrix: &mut [W], size: usize, first_row: usize, column: usize, entries: &[W]) {
    matrix[first_row * size + column..].iter_mut().step_by(size).zip(entries).for_each(|(to, &entry)| *to = entry);
}

/// Column j of U holds x^j in the Newton basis, and that of its inverse holds basis element j in monomials.
fn write_upper<W: Word>(k: &WordRing<W>, nodes: &[W], direct: &mut [W], inverse: &mut [W]) -> Result<()> {
    let size = nodes.len();
    // Both grow towards the front, so that a product by x moves nothing.
    let (mut power, mut element, mut products) = (k.zeros(size)?, k.zeros(size)?, k.zeros(size)?);
    (power[size - 1], element[size - 1]) = (W::ONE, W::ONE);
    for column in 1..size {
        let (start, products) = (size - 1 - column, &mut products[..column]);
        // x·N_i = N_(i+1) + x_i·N_i
        products.copy_from_slice(&power[start + 1..]);
        k.mul_assign(products, &nodes[..column]);
        k.add_assign(&mut power[start..size - 1], products);
        write_column(direct, size, 0, column, &power[start..size - 1]);

        k.assign_scaled(products, &element[start + 1..], nodes[column - 1]);
        k.sub_assign(&mut element[start..size - 1], products);
        write_column(inverse, size, 0, column, &element[start..size - 1]);
    }
    Ok(())
}

/// L_ij is the product of x_i − x_m over m < j. In its inverse, 1/entry is the product of x_j − x_m over m ≤ i but j.
fn write_lower<W: Word>(k: &WordRing<W>, nodes: &[W], direct: &mut [W], inverse: &mut [W]) -> Result<()> {
    let size = nodes.len();
    let (mut products, mut factors) = (k.zeros(size)?, k.zeros(size)?);
    products.fill(W::ONE);
    let mut multiply_by_differences = |products: &mut [W], index: usize| {
        let factors = &mut factors[..products.len()];
        factors.fill(k.neg(nodes[index]));
        k.add_assign(factors, &nodes[..products.len()]);
        if let Some(own) = factors.get_mut(index) {
            *own = W::ONE;
        }
        k.mul_assign(products, factors);
    };
    for column in 0..size {
        write_column(direct, size, column, column, &products[column..]);
        multiply_by_differences(&mut products, column);
    }
    let mut row = k.inverses(&products)?.expect("differences of nodes are units");
    for index in (0..size).rev() {
        inverse[index * size..][..=index].copy_from_slice(&row[..=index]);
        multiply_by_differences(&mut row[..index], index);
    }
    Ok(())
}
