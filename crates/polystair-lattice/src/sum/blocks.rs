//! The sum of two blocks.
//!
//! Take a run of each block, with last exponents i and j. The sum of their slices lies in the slices 0 to i + j of the
//! result, and each slice of the result is the union of the sums that reach it.

use polystair_core::Result;
use polystair_core::internal::reserve;

use crate::builder::{Builder, Slices, filled};
use crate::diagram::{Diagram, Edge, Id, Step, TERMINAL};
use crate::merge::{Merger, Operation, Pair};
use crate::recurrence::{Memo, Recurrence};

/// The longest mean run at which a block in two variables is faster to add row by row than run by run.
const ROWS_PER_RUN: usize = 16;

/// A builder that remembers sums. No exponent of a sum may overflow.
pub(super) struct Adder {
    unions: Merger,
    sums: Memo<Pair, Id>,
    /// The blocks in variable 0, by number of terms.
    rows: Memo<i32, Id>,
}

/// The runs of `block` when it is cut at `level`, which is its own or a higher one.
pub(super) fn steps(diagram: &Diagram, block: Id, level: usize) -> Vec<Step> {
    if diagram.level(block) == level {
        diagram.edges(block).iter().map(Edge::step).collect()
    } else {
        vec![Step { end: 1, slice: block }]
    }
}

/// The end of the last run.
pub(super) fn side(steps: &[Step]) -> usize {
    steps.last().map_or(0, |step| step.end as usize)
}

impl Adder {
    pub(super) fn new() -> Self {
        Self { unions: Merger::new(Operation::Union), sums: Memo::default(), rows: Memo::default() }
    }

    pub(super) fn builder(&mut self) -> &mut Builder {
        &mut self.unions.builder
    }

    pub(super) fn into_builder(self) -> Builder {
        self.unions.builder
    }

    #[inline]
    pub(super) fn add(&mut self, a: Id, b: Id) -> Result<Id> {
        self.solve(Pair::new(a, b))
    }

    /// For ascending ends, the union of the sums of slices that reach exactly that far. An end may repeat.
    fn reaches(&mut self, a: &[Step], b: &[Step]) -> Result<Vec<Step>> {
        let (pairs, side) = (a.len().saturating_mul(b.len()), side(a) + side(b) - 1);
        let few_pairs = pairs < side;
        let mut reaches = reserve(pairs.min(side))?;
        if !few_pairs {
            reaches.extend((1..=side as u32).map(|end| Step { end, slice: TERMINAL }));
        }
        for a in a {
            for b in b {
                let (end, slice) = (a.end + b.end - 1, self.add(a.slice, b.slice)?);
                if few_pairs {
                    reaches.push(Step { end, slice });
                } else {
                    let reach = &mut reaches[end as usize - 1].slice;
                    *reach = self.unions.merge(*reach, slice)?;
                }
            }
        }
        reaches.sort_unstable_by_key(|step| step.end);
        Ok(reaches)
    }

    /// The slices of the sum of any two blocks.
    fn add_runs(&mut self, a: &[Step], b: &[Step]) -> Result<Slices> {
        let mut reaches = self.reaches(a, b)?;
        let mut union = TERMINAL;
        for reach in reaches.iter_mut().rev() {
            union = self.unions.merge(union, reach.slice)?;
            reach.slice = union;
        }
        reaches.dedup_by_key(|step| step.end);
        let mut slices = Slices::with_capacity(reaches.len());
        reaches.iter().for_each(|step| slices.extend_to(step.end, step.slice));
        Ok(slices)
    }

    /// The slices of the sum of two blocks in variables 0 and 1: a (max, +) convolution of the lengths of their rows.
    fn add_rows(&mut self, a: &[Step], b: &[Step]) -> Result<Slices> {
        // Lengths are signed, since every vector unit compares signed lanes.
        let diagram = self.unions.builder.diagram();
        let mut b_rows = reserve(side(b))?;
        b.iter().for_each(|step| b_rows.resize(step.end as usize, diagram.terms(step.slice) as i32));
        let mut rows = filled(side(a) + side(b) - 1, 0)?;
        for step in a {
            let largest_exponent = diagram.terms(step.slice) as i32 - 1;
            for (row, b_row) in rows[step.end as usize - 1..].iter_mut().zip(&b_rows) {
                *row = (*row).max(b_row + largest_exponent);
            }
        }
        for row in (1..rows.len()).rev() {
            rows[row - 1] = rows[row - 1].max(rows[row]);
        }
        let (mut slices, mut end) = (Slices::with_capacity(a.len() + b.len()), 0);
        for run in rows.chunk_by(|a, b| a == b) {
            end += run.len() as u32;
            slices.extend_to(end, self.row(run[0])?);
        }
        Ok(slices)
    }

    #[inline]
    fn row(&mut self, terms: i32) -> Result<Id> {
        if let Some(row) = self.rows.get(terms) {
            return Ok(row);
        }
        let row = self.builder().prism(1, terms as u32, TERMINAL)?;
        self.rows.insert(terms, row)
    }
}

impl Recurrence for Adder {
    type Key = Pair;
    type Value = Id;

    #[inline]
    fn known(&self, pair @ Pair(a, b): Pair) -> Option<Id> {
        let diagram = self.unions.builder.diagram();
        if a == TERMINAL {
            Some(b)
        } else if pair.level(diagram) == 1 {
            self.rows.get((diagram.terms(a) + diagram.terms(b) - 1) as i32)
        } else {
            self.sums.get(pair)
        }
    }

    fn first_slice(&self, pair: Pair) -> Pair {
        pair.first_slices(self.unions.builder.diagram())
    }

    fn compute(&mut self, pair @ Pair(a, b): Pair) -> Result<Id> {
        let diagram = self.unions.builder.diagram();
        let level = pair.level(diagram);
        if level == 1 {
            return self.row((diagram.terms(a) + diagram.terms(b) - 1) as i32);
        }
        let (a, b) = (steps(diagram, a, level), steps(diagram, b, level));
        let short_runs = |steps: &[Step]| side(steps) <= ROWS_PER_RUN * steps.len();
        let by_rows = level == 2 && short_runs(&a) && short_runs(&b);
        let slices = if by_rows { self.add_rows(&a, &b)? } else { self.add_runs(&a, &b)? };
        let sum = self.builder().block(level, &slices)?;
        self.sums.insert(pair, sum)
    }
}
