//! Values of polynomials at a block of points, as combinations of a table with a row for each monomial.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{filled, push, reserve_more};
use polystair_field::internal::{Buffer, Mont, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_block_stretch, for_each_exponent, root};

use super::PointField;
use crate::cutoffs::LONGEST_BRIDGED_GAP;
use crate::poly::copy_words;
use crate::shapes::{NO_TERM, slices, sorted_by_key, weighted_degrees};

/// The way to the values of some monomials, with one product for each. The rows are in the order of total degree, so a
/// dense polynomial of any degree combines consecutive ones.
#[derive(Debug)]
pub(crate) struct MonomialTable {
    /// For each row after that of 1, the earlier row and the variable whose product it is.
    steps: Vec<(u32, u32)>,
    /// For each term of the shape, its row, if it has one.
    rows: Vec<u32>,
}

impl MonomialTable {
    /// For the terms that are marked as `used`, in a shape that is not empty.
    pub(crate) fn new(shape: &LowerSet, mut used: Vec<bool>) -> Result<Self> {
        let (whole, mut parents) = (root(shape).expect("the shape is not empty"), filled(shape.len(), (0, 0))?);
        for_each_exponent(shape, |index, monomial| match *monomial {
            [] => {}
            [(0, _), ..] => parents[index] = (index as u32 - 1, 0),
            [(variable, power), ref rest @ ..] => {
                let lowered = (power > 1).then_some((variable, power - 1)).into_iter().chain(rest.iter().copied());
                parents[index] = (whole.index(lowered) as u32, variable as u32);
            }
        });
        (1..shape.len()).rev().for_each(|index| used[parents[index].0 as usize] |= used[index]);
        let order = sorted_by_key(&weighted_degrees(shape, &|_| 1)?, shape.degree().unwrap_or(0) as usize)?;
        let (mut steps, mut rows) = (Vec::new(), filled(shape.len(), NO_TERM)?);
        rows[0] = 0;
        for index in order[1..].iter().map(|&index| index as usize).filter(|&index| used[index]) {
            push(&mut steps, (rows[parents[index].0 as usize], parents[index].1))?;
            rows[index] = steps.len() as u32;
        }
        Ok(Self { steps, rows })
    }

    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.steps.len() + 1
    }

    /// The row of a term that is used.
    pub(crate) fn row_of(&self, index: usize) -> usize {
        self.rows[index] as usize
    }

    /// Writes the table, from a row of `width` words for each variable.
    pub(crate) fn fill<W: Word>(
        &self,
        field: &PointField<W>,
        coordinates: &[Mont<W>],
        width: usize,
        table: &mut [Mont<W>],
    ) -> Result<()> {
        field.fill(&mut table[..width], field.k.mont(W::ONE));
        for (row, &(parent, variable)) in (1..).zip(&self.steps) {
            table.copy_within(parent as usize * width..(parent as usize + 1) * width, row * width);
            field.mul(&mut table[row * width..][..width], &coordinates[variable as usize * width..][..width])?;
        }
        Ok(())
    }
}

/// Polynomials, each as a combination of the rows of one [`MonomialTable`].
#[derive(Debug)]
pub(crate) struct Combinations<W> {
    coefficients: Vec<W>,
    /// Consecutive rows, each as the first and the places of their coefficients.
    runs: Vec<(usize, Range<usize>)>,
    /// Where the runs of each polynomial start, and where those of the last end.
    starts: Vec<usize>,
}

impl<W: Word> Combinations<W> {
    pub(crate) fn new() -> Self {
        Self { coefficients: Vec::new(), runs: Vec::new(), starts: vec![0] }
    }

    /// Adds a polynomial, from its terms (row, coefficient) in any order.
    pub(crate) fn push(&mut self, terms: &mut [(u32, W)]) -> Result<()> {
        terms.sort_unstable_by_key(|term| term.0);
        reserve_more(&mut self.coefficients, terms.len())?;
        let mut next_row = None;
        for (row, word) in terms.iter().map(|term| (term.0 as usize, term.1)) {
            let len = self.coefficients.len();
            match next_row.map(|next| row - next).filter(|&gap| gap <= LONGEST_BRIDGED_GAP) {
                Some(gap) => (0..gap).try_for_each(|_| push(&mut self.coefficients, W::ZERO))?,
                None => push(&mut self.runs, (row, len..len))?,
            }
            push(&mut self.coefficients, word)?;
            self.runs.last_mut().expect("a run is open").1.end = self.coefficients.len();
            next_row = Some(row + 1);
        }
        push(&mut self.starts, self.runs.len())
    }

    /// Writes the values of polynomial number `index`. `spare` is as long as a row.
    pub(crate) fn evaluate(&self, k: &WordRing<W>, index: usize, table: &[Mont<W>], row: &mut [W], spare: &mut [W]) {
        let width = row.len();
        let [(first, places), others @ ..] = &self.runs[self.starts[index]..self.starts[index + 1]] else {
            return row.fill(W::ZERO);
        };
        k.combine(row, &table[first * width..], width, &self.coefficients[places.clone()]);
        for (first, places) in others {
            k.combine(spare, &table[first * width..], width, &self.coefficients[places.clone()]);
            k.add_assign(row, spare);
        }
    }
}

/// The value of each monomial of a shape at one point.
///
/// Each slice is a multiple of a part of the first slice of its block, and those of the outermost blocks hold all terms.
pub(crate) fn monomial_values<W: Word>(field: &PointField<W>, shape: &LowerSet, point: &[W]) -> Result<Buffer<W>> {
    let (width, mut values) = (field.degree, field.ones(shape.len())?);
    let (mut spine, mut next) = (Vec::new(), root(shape));
    while let Some((block, variable)) = next.and_then(|block| Some((block, block.variable()?))) {
        push(&mut spine, (block, variable))?;
        next = Some(block.slice(variable, 0).0);
    }
    for &(block, variable) in spine.iter().rev() {
        let (first, coordinate) = (block.slice(variable, 0).0, &point[variable * width..][..width]);
        let powers = field.progression(&values[..width], coordinate, block.side())?;
        if first.terms() == 1 {
            values[..powers.len()].copy_from_slice(&powers);
            continue;
        }
        let (known, later) = values.split_at_mut(first.terms() * width);
        for (power, offset, slice) in slices(block).skip(1) {
            let (to, mut done) = (&mut later[(offset - first.terms()) * width..][..slice.terms() * width], 0);
            for_each_block_stretch(slice, first, |start, len| {
                copy_words(&mut to[done..][..len * width], &known[start * width..][..len * width]);
                done += len * width;
            });
            field.scale(to, &powers[power * width..][..width])?;
        }
    }
    Ok(values)
}
