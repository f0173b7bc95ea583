//! The maximal terms.

use std::iter::FusedIterator;

use polystair_core::Result;

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::{Diagram, Edge, Id, TERMINAL};
use crate::exponent::{Sparse, to_dense};
use crate::memory::filled;
use crate::merge::{Merger, Operation};

impl LowerSet {
    /// The exponents of the terms that lie below no other term, in order: the shortest list from which
    /// [`from_maximal`](Self::from_maximal) builds this set.
    ///
    /// The call builds the set of the other terms, at the cost of a union of each two neighbouring slices. The
    /// exponents are then found one at a time. With many variables,
    /// [`sparse_maximal_exponents`](Self::sparse_maximal_exponents) is faster.
    ///
    /// # Errors
    ///
    /// Only [`OutOfMemory`](polystair_core::Error::OutOfMemory).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::hyperbolic_cross(2, 4)?.maximal_exponents()?.eq([[3, 0], [1, 1], [0, 3]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn maximal_exponents(&self) -> Result<impl ExactSizeIterator<Item = Vec<u32>> + FusedIterator + Clone> {
        Ok(self.sparse_maximal_exponents()?.map(|entries| to_dense(self.vars(), entries)))
    }

    /// As [`maximal_exponents`](Self::maximal_exponents), each as its non-zero entries (variable, power) by ascending
    /// variable. Finding them all takes at most a logarithmic search for each term of the set.
    ///
    /// # Errors
    ///
    /// Only [`OutOfMemory`](polystair_core::Error::OutOfMemory).
    pub fn sparse_maximal_exponents(
        &self,
    ) -> Result<impl ExactSizeIterator<Item = Vec<(usize, u32)>> + FusedIterator + Clone> {
        let interior = self.interior()?;
        let count = self.len() - interior.len();
        let mut search = Search { diagram: self.diagram(), path: Vec::new(), entries: Vec::new(), interior };
        search.enter(self.diagram().last(), search.interior.root());
        Ok((0..count).map(move |_| search.next_maximal()))
    }

    /// The terms that are not maximal.
    pub(crate) fn interior(&self) -> Result<Self> {
        let source = self.diagram();
        let mut unions = Merger::new(Operation::Union, Builder::new());
        let copies = unions.builder.import_all(source)?;
        let mut interiors = filled(source.block_count(), None)?;
        let mut slices = Slices::default();
        for block in TERMINAL + 1..=source.last() {
            slices.clear();
            let edges = source.edges(block);
            // A term of a slice is not maximal if it is not so within the slice, or if the next slice has it too.
            for (run, edge) in edges.iter().enumerate() {
                if edge.end - edge.start > 1 {
                    slices.extend_to(edge.end - 1, copies[edge.slice as usize])?;
                }
                let next = edges.get(run + 1).map(|next| copies[next.slice as usize]);
                match (interiors[edge.slice as usize], next) {
                    (Some(within), Some(next)) => slices.extend_to(edge.end, unions.merge(within, next)?)?,
                    (Some(only), None) | (None, Some(only)) => slices.extend_to(edge.end, only)?,
                    (None, None) => {}
                }
            }
            interiors[block as usize] = Some(unions.builder.block(source.level(block), &slices)?);
        }
        unions.builder.finish(self.vars(), interiors[source.last() as usize])
    }
}

/// A depth-first search for the terms of a set that its interior lacks.
#[derive(Clone)]
struct Search<'a> {
    diagram: &'a Diagram,
    interior: LowerSet,
    path: Vec<Frame<'a>>,
    /// The non-zero entries chosen along the path, last variable first.
    entries: Sparse,
}

/// A block that holds a maximal term.
#[derive(Clone)]
struct Frame<'a> {
    level: usize,
    /// The runs still to be searched.
    runs: std::slice::Iter<'a, Edge>,
    /// The block of the interior at the same place.
    interior: Option<Id>,
    /// The number of entries chosen above the block.
    entries: usize,
}

impl Search<'_> {
    fn enter(&mut self, block: Id, interior: Option<Id>) {
        let (level, runs) = (self.diagram.level(block), self.diagram.edges(block).iter());
        self.path.push(Frame { level, runs, interior, entries: self.entries.len() });
    }

    /// The next maximal term, which must exist.
    fn next_maximal(&mut self) -> Sparse {
        while let Some(frame) = self.path.last_mut() {
            let Some(run) = frame.runs.next() else {
                self.path.pop();
                continue;
            };
            // All slices of a run but the last lie in the interior.
            let (power, inner) = (run.end - 1, self.interior.diagram());
            let interior = frame.interior.and_then(|block| inner.slice(block, frame.level, power));
            if interior.is_some_and(|block| inner.terms(block) == self.diagram.terms(run.slice)) {
                continue;
            }
            self.entries.truncate(frame.entries);
            if power > 0 {
                self.entries.push((frame.level - 1, power));
            }
            if run.slice == TERMINAL {
                break;
            }
            self.enter(run.slice, interior);
        }
        self.entries.iter().rev().copied().collect()
    }
}
