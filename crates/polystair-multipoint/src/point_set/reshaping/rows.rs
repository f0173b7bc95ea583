//! A polynomial as rows along a variable x, and the rows cut into chunks along up to three other variables.

use std::array::from_fn;
use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, insert, push, reserve};
use polystair_lattice::LowerSet;
use rustc_hash::FxHashMap;

/// The most variables, beside x, that stay in a polynomial after its first stage: the *axes*.
pub(super) const AXES: usize = 3;

/// A number for each axis.
pub(super) type Sides = [usize; AXES];

/// The non-zero entries (variable, power) of an exponent.
pub(super) type Monomial = Vec<(usize, u32)>;

#[derive(Debug)]
struct Row {
    /// Its exponent on the axes, and in the other variables.
    place: Sides,
    others: Monomial,
    terms: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Rows {
    /// The variables that are axes, by descending side.
    axes: Vec<usize>,
    rows: Vec<Row>,
}

/// The rows that share a factor: a box of them, or the part of it that is in the shape.
#[derive(Debug)]
pub(super) struct Chunk {
    pub(super) factor: Monomial,
    /// The terms of each row, and the place of its first term in the chunk's Kronecker substitution.
    pub(super) rows: Vec<(Range<usize>, usize)>,
}

/// The places in a box, with the first axis fastest.
pub(super) fn places(sides: Sides) -> impl Iterator<Item = Sides> {
    let place = move |index: usize| from_fn(|axis| index / sides[..axis].iter().product::<usize>() % sides[axis]);
    (0..sides.iter().product()).map(place)
}

/// The index of a place in a box.
pub(super) fn rank(sides: Sides, place: Sides) -> usize {
    (0..AXES).rev().fold(0, |rank, axis| rank * sides[axis] + place[axis])
}

impl Rows {
    /// The fibres of a shape along `x`, and the indices of their terms, one fibre after the other.
    pub(super) fn of_shape(shape: &LowerSet, x: usize, axes: Vec<usize>) -> Result<(Self, Vec<u32>)> {
        let projection = shape.projection(x)?;
        let (mut rows, mut order) = (reserve(projection.len())?, reserve(shape.len())?);
        for (fibre, exponent) in shape.fibres(x)?.zip(projection.sparse_exponents()) {
            let mut row = Row { place: [0; AXES], others: Vec::new(), terms: order.len()..order.len() + fibre.len() };
            for (variable, power) in exponent {
                let variable = variable + usize::from(variable >= x);
                match axes.iter().position(|&axis| axis == variable) {
                    Some(axis) => row.place[axis] = power as usize,
                    None => row.others.push((variable, power)),
                }
            }
            order.extend(fibre.map(|index| index as u32));
            rows.push(row);
        }
        Ok((Self { axes, rows }, order))
    }

    /// A box on the same axes.
    pub(super) fn of_box(&self, sides: Sides, length: usize) -> Result<Self> {
        let row = |(index, place)| Row { place, others: Vec::new(), terms: index * length..(index + 1) * length };
        Ok(Self { axes: self.axes.clone(), rows: collect(places(sides).enumerate().map(row))? })
    }

    pub(super) fn axes(&self) -> &[usize] {
        &self.axes
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The length of the longest row.
    pub(super) fn length(&self) -> usize {
        self.rows[0].terms.len()
    }

    pub(super) fn sides(&self) -> Sides {
        from_fn(|axis| self.rows.iter().map(|row| row.place[axis] + 1).max().unwrap_or(1))
    }

    pub(super) fn monomial(&self, place: Sides) -> Monomial {
        let entries = self.axes.iter().zip(place).filter(|&(_, power)| power > 0);
        entries.map(|(&variable, power)| (variable, power as u32)).collect()
    }

    /// In a lower set, each chunk holds its own corner.
    pub(super) fn chunk_count(&self, chunk: Sides) -> usize {
        self.rows.iter().filter(|row| (0..AXES).all(|axis| row.place[axis] % chunk[axis] == 0)).count()
    }

    /// Cuts the rows into chunks with these sides, each laid out in a box of rows of `stride` terms.
    pub(super) fn chunks(&self, chunk: Sides, sides: Sides, stride: usize) -> Result<Vec<Chunk>> {
        let (mut chunks, mut indices) = (Vec::new(), FxHashMap::default());
        for row in &self.rows {
            let inner: Sides = from_fn(|axis| row.place[axis] % chunk[axis]);
            let corner: Sides = from_fn(|axis| row.place[axis] - inner[axis]);
            let index = indices.get(&(corner, &row.others)).copied().unwrap_or(chunks.len());
            if index == chunks.len() {
                insert(&mut indices, (corner, &row.others), index)?;
                let factor = [self.monomial(corner), row.others.clone()].concat();
                push(&mut chunks, Chunk { factor, rows: Vec::new() })?;
            }
            push(&mut chunks[index].rows, (row.terms.clone(), rank(sides, inner) * stride))?;
        }
        Ok(chunks)
    }
}
