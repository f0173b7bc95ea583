//! The matrix of an elimination, as its entries that are not zero.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_field::internal::{Word, WordRing};

use super::{Eliminant, Elimination};
use crate::cutoffs::LARGEST_SYLVESTER_MATRIX;
use crate::poly::WordPoly;

/// `factor` times an input, or times 1.
pub(super) struct Entry<'a, W> {
    pub(super) column: usize,
    pub(super) factor: W,
    pub(super) input: Option<&'a WordPoly<W>>,
}

pub(super) struct SparseMatrix<'a, W> {
    /// By their first column, so that few columns are in use at a time. The entries of each are in order.
    pub(super) rows: Vec<Vec<Entry<'a, W>>>,
    /// Whether the result is the negated determinant.
    pub(super) is_negated: bool,
    pub(super) vars: usize,
}

impl<'a, W: Word> Elimination<'a, W> {
    /// `None` for a Sylvester matrix that is too large to list.
    pub(super) fn matrix(self, k: &WordRing<W>) -> Result<Option<SparseMatrix<'a, W>>> {
        let row = |first: usize, inputs: &'a [&'a WordPoly<W>], factor: &dyn Fn(usize) -> W| {
            let entries = inputs.iter().enumerate().filter(|entry| !entry.1.is_zero());
            collect(entries.map(|(place, &input)| Entry {
                column: first + place,
                factor: factor(place),
                input: Some(input),
            }))
        };
        let (inputs, one) = (self.inputs, &|_| W::ONE);
        let (mut rows, mut is_negated) = match self.eliminant {
            Eliminant::Determinant { size } => {
                (try_collect(inputs.chunks(size).map(|inputs| row(0, inputs, one)))?, false)
            }
            _ if inputs.len() > LARGEST_SYLVESTER_MATRIX => return Ok(None),
            Eliminant::Resultant { degrees: [m, n] } => {
                let first = (0..n).map(|shift| row(shift, &inputs[..=m], one));
                (try_collect(first.chain((0..m).map(|shift| row(shift, &inputs[m + 1..], one))))?, false)
            }
            Eliminant::Discriminant { degree } => {
                let power = |place: usize| k.integer((degree - place) as u64);
                let derivative = (0..degree).map(|shift| row(shift, &inputs[..degree], &power));
                let mut rows = try_collect((0..degree - 1).map(|shift| row(shift, inputs, one)).chain(derivative))?;
                // The first column is divided by the leading coefficient.
                (rows[0][0].input, rows[degree - 1][0].input) = (None, None);
                (rows, degree % 4 >= 2)
            }
        };
        let first_column = |row: &Vec<Entry<'a, W>>| row.first().map(|entry| entry.column);
        for sorted in 1..rows.len() {
            let place = rows[..sorted].partition_point(|row| first_column(row) <= first_column(&rows[sorted]));
            rows[place..=sorted].rotate_right(1);
            is_negated ^= (sorted - place) % 2 == 1;
        }
        Ok(Some(SparseMatrix { rows, is_negated, vars: self.vars }))
    }
}
