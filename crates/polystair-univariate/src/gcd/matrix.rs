//! The 2 × 2 matrices of polynomials that record steps of Euclid's algorithm.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::convolution::{Convolution, Demand};
use crate::product::mul;
use crate::words::{head, subtract, trim};

/// Takes (a, b) to two consecutive remainders, each up to a unit.
pub(super) struct Matrix<W> {
    /// No entry has zeros on top.
    pub(super) rows: [[Buffer<W>; 2]; 2],
    /// The total degree of the quotients: that of a, less that of the first remainder. No entry has a higher degree.
    pub(super) spent: usize,
}

impl<W: Word> Matrix<W> {
    pub(super) fn identity(k: &WordRing<W>) -> Result<Self> {
        Ok(Self { rows: [[k.copy(&[W::ONE])?, Buffer::default()], [Buffer::default(), k.copy(&[W::ONE])?]], spent: 0 })
    }

    /// The two remainders.
    pub(super) fn apply(&self, k: &WordRing<W>, a: &[W], b: &[W]) -> Result<[Buffer<W>; 2]> {
        let len = a.len() - self.spent;
        let [column] = self.times(k, [[head(a, len), head(b, len)]], len)?;
        Ok(column)
    }

    /// These steps, and then one with the given quotient.
    pub(super) fn then_divide(self, k: &WordRing<W>, quotient: &[W]) -> Result<Self> {
        let [upper, lower] = self.rows;
        let entry = |side: usize| {
            let product = mul(k, quotient, &lower[side])?;
            let mut entry = k.padded(&upper[side], upper[side].len().max(product.len()))?;
            subtract(k, &mut entry, &product);
            Ok(trim(entry))
        };
        let next = [entry(0)?, entry(1)?];
        Ok(Self { rows: [lower, next], spent: self.spent + quotient.len() - 1 })
    }

    /// The steps of `first`, and then these.
    pub(super) fn after(&self, k: &WordRing<W>, first: &Self) -> Result<Self> {
        let ([[p, q], [r, s]], spent) = (&first.rows, self.spent + first.spent);
        let [[p, r], [q, s]] = self.times(k, [[p, r], [q, s]], spent + 1)?;
        Ok(Self { rows: [[p, q], [r, s]], spent })
    }

    /// The products with some columns, modulo x^`len`. Each polynomial is transformed once.
    fn times<const N: usize>(
        &self,
        k: &WordRing<W>,
        columns: [[&[W]; 2]; N],
        len: usize,
    ) -> Result<[[Buffer<W>; 2]; N]> {
        let longest = columns.as_flattened().iter().map(|entry| entry.len()).fold(1, usize::max);
        let demand = Demand { summands: 2, ..Demand::part(len.min(self.spent + 1), longest, 0..len) };
        let plan = Convolution::new(k, demand)?;
        let prepare = |[x, y]: [&[W]; 2]| Ok([plan.prepare(head(x, len))?, plan.prepare(head(y, len))?]);
        let [[p, q], [r, s]] = &self.rows;
        let rows = [prepare([p, q])?, prepare([r, s])?];
        let mut products = [(); N].map(|()| <[Buffer<W>; 2]>::default());
        for (product, column) in products.iter_mut().zip(columns) {
            let [x, y] = prepare(column)?;
            for (entry, [u, v]) in product.iter_mut().zip(&rows) {
                let (mut sum, mut words) = (plan.product(u.try_clone()?, &x)?, k.scratch(len)?);
                plan.add_product(&mut sum, v, &y)?;
                plan.finish(sum, 0, &mut words)?;
                *entry = trim(words);
            }
        }
        Ok(products)
    }
}
