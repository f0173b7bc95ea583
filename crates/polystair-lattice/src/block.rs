//! A read-only view of the diagram, for the sibling crates.

use std::fmt;

use crate::LowerSet;
use crate::diagram::{Diagram, Id};

/// A non-empty lower set, cut along the last variable that occurs in it into slices, one for each exponent.
///
/// The slices are blocks in earlier variables, not always in the one just before. Each contains the next.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub(crate) diagram: &'a Diagram,
    pub(crate) id: Id,
}

/// A maximal run of equal consecutive slices of a [`Block`].
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    /// The exponent of the first slice.
    pub exponent: usize,
    /// The number of slices.
    pub count: usize,
    /// The index within the block of the first term of the first slice.
    pub offset: usize,
    /// What each of the slices is.
    pub slice: Block<'a>,
}

impl<'a> Block<'a> {
    /// A number below [`block_count`], larger than those of the slices. Blocks of a set are equal when their ids are.
    #[inline]
    pub fn id(self) -> usize {
        self.id as usize
    }

    /// The variable along which the block is cut, or `None` for the terminal block {0}.
    #[inline]
    pub fn variable(self) -> Option<usize> {
        self.diagram.level(self.id).checked_sub(1)
    }

    /// The number of terms.
    #[inline]
    pub fn terms(self) -> usize {
        self.diagram.terms(self.id)
    }

    /// The number of slices, which is at least 2; for the terminal block, 1.
    #[inline]
    pub fn side(self) -> usize {
        self.diagram.side(self.id) as usize
    }

    /// The terms with this power of `variable` and no later variable, and the index within the block of the first.
    ///
    /// The block has to hold that power, and the first power of `variable`.
    #[inline]
    pub fn slice(self, variable: usize, power: u32) -> (Self, usize) {
        let block = self.diagram.restrict(self.id, variable + 1);
        let (id, offset) = self.diagram.locate(block, power).expect("the block holds the power");
        (Self { id, ..self }, offset)
    }

    /// The leading terms, which have only the first `vars` variables.
    #[inline]
    pub fn within(self, vars: usize) -> Self {
        Self { id: self.diagram.restrict(self.id, vars), ..self }
    }

    /// The index within the block of one of its terms, given by its non-zero entries with ascending variables.
    #[inline]
    pub fn index(self, entries: impl DoubleEndedIterator<Item = (usize, u32)>) -> usize {
        self.diagram.rank(self.id, entries.rev()).expect("the block holds the term")
    }

    /// The runs by ascending exponent. The terminal block has none.
    #[inline]
    pub fn runs(self) -> impl ExactSizeIterator<Item = Run<'a>> + DoubleEndedIterator + Clone {
        self.diagram.edges(self.id).iter().map(move |edge| Run {
            exponent: edge.start as usize,
            count: (edge.end - edge.start) as usize,
            offset: edge.offset as usize,
            slice: Block { id: edge.slice, ..self },
        })
    }
}

impl fmt::Debug for Block<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Block")
            .field("id", &self.id)
            .field("variable", &self.variable())
            .field("terms", &self.terms())
            .finish_non_exhaustive()
    }
}

/// The whole set as a block, or `None` if it is empty.
#[inline]
pub fn root(set: &LowerSet) -> Option<Block<'_>> {
    set.root().map(|id| Block { diagram: set.diagram(), id })
}

/// The number of distinct blocks at and below the root, the terminal included; 0 for the empty set.
#[inline]
pub fn block_count(set: &LowerSet) -> usize {
    set.root().map_or(0, |root| root as usize + 1)
}
