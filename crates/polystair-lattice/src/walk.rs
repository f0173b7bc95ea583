//! Iteration over the terms, and over the rows: the fibres along variable 0.

use std::iter::FusedIterator;

use polystair_core::limits::MAX_TERMS;

use crate::LowerSet;
use crate::diagram::{Diagram, Id};
use crate::exponent::{Sparse, to_dense};
use crate::path::Path;

/// A term with k non-zero entries has 2^k terms below it.
pub(crate) const MAX_ENTRIES: usize = MAX_TERMS.ilog2() as usize;

impl LowerSet {
    /// The exponents of all terms, in order.
    ///
    /// Each is a new vector with an entry for every variable. With many variables,
    /// [`sparse_exponents`](Self::sparse_exponents) is faster.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let shape = LowerSet::total_degree(2, 2)?;
    /// assert!(shape.exponents().eq([[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [0, 2]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn exponents(&self) -> impl ExactSizeIterator<Item = Vec<u32>> + FusedIterator + Clone {
        let (vars, mut terms) = (self.vars(), Terms::new(self));
        (0..self.len()).map(move |_| to_dense(vars, terms.next_exponent().iter().copied()))
    }

    /// The non-zero entries (variable, power) of all terms, in order, each by ascending variable.
    ///
    /// The time is proportional to the number of entries returned.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let shape = LowerSet::total_degree(4096, 2)?;
    /// assert_eq!(shape.sparse_exponents().nth(4), Some(vec![(0, 1), (1, 1)]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn sparse_exponents(&self) -> impl ExactSizeIterator<Item = Vec<(usize, u32)>> + FusedIterator + Clone {
        let mut terms = Terms::new(self);
        (0..self.len()).map(move |_| terms.next_exponent().to_vec())
    }
}

/// The index and the sparse exponent of each term whose index is marked, in order. Other terms get no exponent.
pub fn marked_exponents(set: &LowerSet, is_marked: impl Fn(usize) -> bool) -> impl Iterator<Item = (usize, Sparse)> {
    let (mut rows, mut start) = (Rows::new(set), 0);
    (0..set.len()).filter(move |&index| is_marked(index)).map(move |index| {
        while index - start >= rows.len as usize {
            start += rows.len as usize;
            rows.advance();
        }
        (index, rows.exponent((index - start) as u32).to_vec())
    })
}

/// Visits the index and the sparse exponent (ascending variables) of each term, in order.
pub fn for_each_exponent(set: &LowerSet, mut visit: impl FnMut(usize, &[(usize, u32)])) {
    let mut terms = Terms::new(set);
    for index in 0..set.len() {
        visit(index, terms.next_exponent());
    }
}

/// Visits the start index, the length and the first term's sparse exponent of each fibre along variable 0, in order.
///
/// In a set without variables, the constant term counts as a fibre.
pub fn for_each_row(set: &LowerSet, mut visit: impl FnMut(usize, usize, &[(usize, u32)])) {
    let mut rows = Rows::new(set);
    let mut start = 0;
    while start < set.len() {
        visit(start, rows.len as usize, rows.exponent(0));
        start += rows.len as usize;
        rows.advance();
    }
}

/// A cursor on the terms.
#[derive(Clone)]
struct Terms<'a> {
    rows: Rows<'a>,
    /// The place of the next term in the current row.
    column: u32,
}

impl<'a> Terms<'a> {
    fn new(set: &'a LowerSet) -> Self {
        Self { rows: Rows::new(set), column: 0 }
    }

    /// The next term, which must exist.
    #[inline]
    fn next_exponent(&mut self) -> &[(usize, u32)] {
        if self.column == self.rows.len {
            self.rows.advance();
            self.column = 0;
        }
        self.column += 1;
        self.rows.exponent(self.column - 1)
    }
}

/// A cursor on the rows. A spine is no longer than its block has rows, so steps take amortized constant time.
#[derive(Clone)]
struct Rows<'a> {
    diagram: &'a Diagram,
    /// The blocks around the current row, outermost first.
    path: Path<Position>,
    /// The row's sparse exponent is `entries[front..]`. It grows leftwards, as inner blocks have earlier variables.
    entries: [(usize, u32); MAX_ENTRIES],
    front: usize,
    /// The length of the current row.
    len: u32,
}

/// A slice of a block.
#[derive(Clone)]
struct Position {
    exponent: u32,
    /// The place in the diagram of the run that holds `exponent`.
    run: u32,
    later_runs: u16,
    variable: u16,
}

impl<'a> Rows<'a> {
    fn new(set: &'a LowerSet) -> Self {
        let diagram = set.diagram();
        let mut rows = Self { diagram, path: Path::new(), entries: [(0, 0); MAX_ENTRIES], front: MAX_ENTRIES, len: 0 };
        rows.enter(diagram.last());
        rows
    }

    /// The sparse exponent of a term of the current row.
    #[inline]
    fn exponent(&mut self, column: u32) -> &[(usize, u32)] {
        if column == 0 {
            return &self.entries[self.front..];
        }
        self.entries[self.front - 1] = (0, column);
        &self.entries[self.front - 1..]
    }

    /// Goes to the first row of `block`.
    #[inline(always)]
    fn enter(&mut self, mut block: Id) {
        while self.diagram.level(block) > 1 {
            let (runs, variable) = (self.diagram.edge_places(block), self.diagram.level(block) as u16 - 1);
            let later_runs = (runs.end - runs.start - 1) as u16;
            self.path.push(Position { exponent: 0, run: runs.start, later_runs, variable });
            block = self.diagram.all_edges()[runs.start as usize].slice;
        }
        self.len = self.diagram.terms(block) as u32;
    }

    /// Goes to the next row, if there is one.
    #[inline(always)]
    fn advance(&mut self) {
        let edges = self.diagram.all_edges();
        while let Some(position) = self.path.last_mut() {
            position.exponent += 1;
            if position.exponent == edges[position.run as usize].end {
                if position.later_runs == 0 {
                    // A block has two slices or more, so it has an entry by now.
                    self.front += 1;
                    self.path.pop();
                    continue;
                }
                position.run += 1;
                position.later_runs -= 1;
            }
            self.front -= usize::from(position.exponent == 1);
            self.entries[self.front] = (position.variable.into(), position.exponent);
            let slice = edges[position.run as usize].slice;
            return self.enter(slice);
        }
    }
}
