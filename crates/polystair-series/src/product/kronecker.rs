//! Kronecker substitution: each variable becomes the power of x that clears the box of those before it.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Backend, Buffer, Word};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_row;
use polystair_univariate::internal::{self as univariate, Demand, product_cost};

use super::Shapes;
use super::schoolbook::rows;

/// Finding a row, and copying it.
const ROW_OVERHEAD: f64 = 250.0;

#[derive(Debug)]
pub(super) struct Kronecker {
    /// The power of x for each variable.
    strides: Vec<usize>,
}

pub(super) fn cost<W: Word>(k: &Backend<W>, shapes: &Shapes) -> f64 {
    Kronecker::new(shapes).map_or(f64::INFINITY, |kronecker| {
        let demand = Demand::full(kronecker.packed_len(&shapes.left), kronecker.packed_len(&shapes.right));
        let rows = rows(&shapes.left) + rows(&shapes.right) + rows(&shapes.sum);
        product_cost(k, &demand) + rows as f64 * ROW_OVERHEAD + (demand.window.len() * size_of::<W>()) as f64
    })
}

impl Kronecker {
    pub(super) fn new(shapes: &Shapes) -> Result<Self> {
        let mut volume = 1usize;
        let strides = shapes.sum.sides().iter().map(|&side| {
            let stride = volume;
            volume = volume.saturating_mul(side);
            stride
        });
        let strides = strides.collect();
        check_limit("terms in the box of a Kronecker substitution", volume, MAX_TERMS)?;
        Ok(Self { strides })
    }

    fn place(&self, exponent: &[(usize, u32)]) -> usize {
        exponent.iter().map(|&(variable, power)| self.strides[variable] * power as usize).sum()
    }

    /// The substitution keeps the order of the terms, so the last one ends the image.
    fn packed_len(&self, shape: &LowerSet) -> usize {
        let last = shape.exponent(shape.len() - 1).unwrap_or_default();
        1 + self.place(&last.into_iter().enumerate().collect::<Vec<_>>())
    }

    fn pack<W: Word>(&self, shape: &LowerSet, coefficients: &[W]) -> Result<Buffer<W>> {
        let mut packed = Buffer::zeros(self.packed_len(shape))?;
        for_each_row(shape, |start, len, exponent| {
            packed[self.place(exponent)..][..len].copy_from_slice(&coefficients[start..start + len]);
        });
        Ok(packed)
    }

    /// For shapes that are not empty.
    pub(super) fn mul<W: Word>(&self, k: &Backend<W>, shapes: &Shapes, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        let left = self.pack(&shapes.left, a)?;
        let packed = if std::ptr::eq(a, b) && shapes.left == shapes.right {
            univariate::mul(k, &left, &left)
        } else {
            univariate::mul(k, &left, &self.pack(&shapes.right, b)?)
        }?;
        if packed.len() == shapes.sum.len() {
            return Ok(packed);
        }
        let mut product = Buffer::zeros(shapes.sum.len())?;
        for_each_row(&shapes.sum, |start, len, exponent| {
            product[start..start + len].copy_from_slice(&packed[self.place(exponent)..][..len]);
        });
        Ok(product)
    }
}
