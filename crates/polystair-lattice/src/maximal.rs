//! The maximal terms.

use std::iter::FusedIterator;

use polystair_core::Result;
use polystair_core::internal::memory::filled;

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::{Diagram, Id, TERMINAL};
use crate::exponent::{Sparse, to_dense};
use crate::merge::{Merger, Operation};
use crate::path::Path;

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
        let mut search = Search { diagram: self.diagram(), path: Path::new(), entries: Vec::new(), interior };
        let (block, interior) = (self.diagram().last(), search.interior.diagram().last());
        search.path.push(Frame { block, interior, run: 0, entries: 0 });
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
        unions.into_builder().finish(self.vars(), interiors[source.last() as usize])
    }
}

/// A depth-first search for the terms of a set that its interior lacks.
#[derive(Clone)]
struct Search<'a> {
    diagram: &'a Diagram,
    interior: LowerSet,
    path: Path<Frame>,
    /// The non-zero entries chosen along the path, last variable first.
    entries: Sparse,
}

/// A block that holds a maximal term.
#[derive(Clone)]
struct Frame {
    block: Id,
    /// The block of the interior at the same place. Only the terminal has none, and it has no runs to search.
    interior: Id,
    /// The next run to search.
    run: u16,
    /// The number of entries chosen above the block.
    entries: u8,
}

impl Search<'_> {
    /// The next maximal term, which must exist.
    fn next_maximal(&mut self) -> Sparse {
        let inner = self.interior.diagram();
        while let Some(frame) = self.path.last_mut() {
            let Some(run) = self.diagram.edges(frame.block).get(usize::from(frame.run)) else {
                self.path.pop();
                continue;
            };
            frame.run += 1;
            // All slices of a run but the last lie in the interior.
            let (level, power) = (self.diagram.level(frame.block), run.end - 1);
            let interior = inner.slice(frame.interior, level, power);
            if interior.is_some_and(|block| inner.terms(block) == self.diagram.terms(run.slice)) {
                continue;
            }
            self.entries.truncate(frame.entries.into());
            if power > 0 {
                self.entries.push((level - 1, power));
            }
            // A slice with nothing in the interior is a single term.
            let Some(interior) = interior else { break };
            self.path.push(Frame { block: run.slice, interior, run: 0, entries: self.entries.len() as u8 });
        }
        self.entries.iter().rev().copied().collect()
    }
}
