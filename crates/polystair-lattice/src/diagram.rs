//! The storage of lower sets: a zero-suppressed decision diagram.
//!
//! A *block* is a non-empty lower set. It is cut along the last variable that occurs in it into *slices*, one for each
//! exponent of that variable. The slices are blocks in the earlier variables, and each contains the next. Equal
//! consecutive slices form one *run*. The *level* of a block is one more than its variable; the terminal block {0} has
//! level 0.
//!
//! The chain of first slices below a block is its *spine*, and can be as long as there are variables. Any other slice
//! has at most half the terms of its block. So code that loops along spines, and recurses only into other slices, nests
//! at most 30 deep for each set that it reads.
//!
//! Slices shrink from run to run, so a block has fewer than 2^16 runs. Levels fit 16 bits too.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve_more;
use polystair_core::limits::MAX_TERMS;

/// The number of a block in its diagram. Slices have smaller numbers than their blocks.
pub(crate) type Id = u32;

/// The block {0}.
pub(crate) const TERMINAL: Id = 0;

/// A run in the making: `slice` stands at every exponent from the end of the run before up to `end`, exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RunEnd {
    pub(crate) end: u32,
    pub(crate) slice: Id,
}

/// A stored run: `slice` stands at the exponents `start..end`, and `offset` terms of the block come before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) offset: u32,
    pub(crate) slice: Id,
}

impl Edge {
    pub(crate) fn run_end(&self) -> RunEnd {
        RunEnd { end: self.end, slice: self.slice }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Node {
    level: u32,
    terms: u32,
    edges_start: u32,
    edges_end: u32,
    /// The length of the spine.
    depth: u32,
    /// A block down the spine, at a skew-binary distance, so that a search along the spine is logarithmic.
    shortcut: Id,
}

/// Blocks that share their slices. They have fewer runs than twice the terms of the last, so numbers fit 32 bits.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Diagram {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Diagram {
    /// The terminal block alone.
    pub(crate) fn new() -> Self {
        Self { nodes: vec![Node { terms: 1, ..Node::default() }], edges: Vec::new() }
    }

    /// Appends a block of side at least 2 that has at most [`MAX_TERMS`] terms.
    pub(crate) fn push(&mut self, level: usize, runs: &[RunEnd]) -> Result<Id> {
        reserve_more(&mut self.nodes, 1)?;
        reserve_more(&mut self.edges, runs.len())?;
        let edges_start = self.edges.len() as u32;
        let (mut start, mut terms) = (0, 0);
        for &RunEnd { end, slice } in runs {
            self.edges.push(Edge { start, end, offset: terms, slice });
            terms += self.node(slice).terms * (end - start);
            start = end;
        }

        let first = self.node(runs[0].slice);
        let near = self.node(first.shortcut);
        let equal_jumps = first.depth - near.depth == near.depth - self.node(near.shortcut).depth;
        self.nodes.push(Node {
            level: level as u32,
            terms,
            edges_start,
            edges_end: self.edges.len() as u32,
            depth: first.depth + 1,
            shortcut: if equal_jumps { near.shortcut } else { runs[0].slice },
        });
        Ok(self.last())
    }

    /// Gives back the room for more blocks and runs.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
        self.edges.shrink_to_fit();
    }

    /// The newest block.
    #[inline]
    pub(crate) fn last(&self) -> Id {
        (self.nodes.len() - 1) as Id
    }

    #[inline]
    pub(crate) fn block_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn run_count(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    fn node(&self, block: Id) -> &Node {
        &self.nodes[block as usize]
    }

    #[inline]
    pub(crate) fn level(&self, block: Id) -> usize {
        self.node(block).level as usize
    }

    #[inline]
    pub(crate) fn terms(&self, block: Id) -> usize {
        self.node(block).terms as usize
    }

    /// The runs of a block. The terminal has none.
    #[inline]
    pub(crate) fn edges(&self, block: Id) -> &[Edge] {
        let node = self.node(block);
        &self.edges[node.edges_start as usize..node.edges_end as usize]
    }

    /// The places of the runs of a block among [`all_edges`](Self::all_edges).
    #[inline]
    pub(crate) fn edge_places(&self, block: Id) -> Range<u32> {
        let node = self.node(block);
        node.edges_start..node.edges_end
    }

    /// The runs of all blocks.
    #[inline]
    pub(crate) fn all_edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The number of slices of a block, and 1 for the terminal.
    #[inline]
    pub(crate) fn side(&self, block: Id) -> u32 {
        self.edges(block).last().map_or(1, |edge| edge.end)
    }

    /// The place among its runs of the run of `block` that holds `exponent`; past the side, the number of runs.
    #[inline]
    pub(crate) fn run_at(&self, block: Id, exponent: u32) -> usize {
        let edges = self.edges(block);
        match edges.get(exponent as usize) {
            Some(edge) if edge.start == exponent => exponent as usize,
            _ => edges.partition_point(|edge| edge.end <= exponent),
        }
    }

    /// The slice of `block` at `exponent`, and the number of terms before it.
    #[inline]
    pub(crate) fn locate(&self, block: Id, exponent: u32) -> Option<(Id, usize)> {
        let edge = self.edges(block).get(self.run_at(block, exponent))?;
        Some((edge.slice, edge.offset as usize + (exponent - edge.start) as usize * self.terms(edge.slice)))
    }

    /// The run at `place` of `block` when it is cut at `level`, which is its own or a higher one.
    #[inline]
    pub(crate) fn run(&self, block: Id, level: usize, place: usize) -> Option<RunEnd> {
        if self.level(block) == level {
            self.edges(block).get(place).map(Edge::run_end)
        } else {
            (place == 0).then_some(RunEnd { end: 1, slice: block })
        }
    }

    /// The slice at `exponent` of `block` when it is cut at `level`, which is its own or a higher one.
    #[inline]
    pub(crate) fn slice(&self, block: Id, level: usize, exponent: u32) -> Option<Id> {
        if self.level(block) == level {
            self.locate(block, exponent).map(|(slice, _)| slice)
        } else {
            (exponent == 0).then_some(block)
        }
    }

    /// The terms of `block` that use only the first `level` variables. They are its leading terms.
    #[inline]
    pub(crate) fn restrict(&self, mut block: Id, level: usize) -> Id {
        while self.level(block) > level {
            let shortcut = self.node(block).shortcut;
            block = if self.level(shortcut) >= level { shortcut } else { self.edges(block)[0].slice };
        }
        block
    }

    /// The index in `block` of the exponent with these non-zero entries, last variable first.
    pub(crate) fn rank(&self, block: Id, entries: impl Iterator<Item = (usize, u32)>) -> Option<usize> {
        self.descend(block, entries).map(|(_, index)| index)
    }

    /// The slice that begins with that exponent, and its index.
    #[inline]
    pub(crate) fn descend(&self, mut block: Id, entries: impl Iterator<Item = (usize, u32)>) -> Option<(Id, usize)> {
        let mut index = 0;
        for (variable, exponent) in entries {
            block = self.restrict(block, variable + 1);
            if self.level(block) != variable + 1 {
                return None;
            }
            let (slice, offset) = self.locate(block, exponent)?;
            (block, index) = (slice, index + offset);
        }
        Some((block, index))
    }

    /// The non-zero entries of the term of `block` at `index`, which must be in range, last variable first.
    pub(crate) fn unrank(&self, mut block: Id, mut index: usize) -> impl Iterator<Item = (usize, u32)> {
        std::iter::from_fn(move || {
            while index > 0 {
                let shortcut = self.node(block).shortcut;
                if index < self.terms(shortcut) {
                    block = shortcut;
                    continue;
                }
                let (variable, edges) = (self.level(block) - 1, self.edges(block));
                let edge = edges[edges.partition_point(|edge| edge.offset as usize <= index) - 1];
                let (within_run, slice_terms) = (index - edge.offset as usize, self.terms(edge.slice));
                let exponent = edge.start + (within_run / slice_terms) as u32;
                (block, index) = (edge.slice, within_run % slice_terms);
                if exponent > 0 {
                    return Some((variable, exponent));
                }
            }
            None
        })
    }
}

/// Refuses more than [`MAX_TERMS`] terms.
pub(crate) fn check_terms(terms: usize) -> Result<()> {
    check_limit("terms", terms, MAX_TERMS)
}
