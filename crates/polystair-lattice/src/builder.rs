//! Hash-consing: a set under construction, in which equal blocks have equal numbers.

use std::hash::BuildHasher;

use polystair_core::internal::memory::{filled, push, reserve};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use rustc_hash::FxBuildHasher;

use crate::LowerSet;
use crate::diagram::{Diagram, Id, RunEnd, TERMINAL};
use crate::draft::{self, Draft};
use crate::memo::Memo;

/// The slices of a block, by ascending exponent.
#[derive(Default)]
pub(crate) struct Slices(Vec<RunEnd>);

impl Slices {
    pub(crate) fn with_capacity(runs: usize) -> Result<Self> {
        reserve(runs).map(Self)
    }

    /// Puts `slice` at the exponents from the last end up to `end`, of which there must be one at least.
    #[inline]
    pub(crate) fn extend_to(&mut self, end: u32, slice: Id) -> Result<()> {
        match self.0.last_mut() {
            Some(last) if last.slice == slice => last.end = end,
            _ => push(&mut self.0, RunEnd { end, slice })?,
        }
        Ok(())
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A draft without duplicate blocks.
///
/// Callers make only copies of sets and subsets of their result, so any block with too many terms refuses the whole.
pub(crate) struct Builder {
    draft: Draft,
    /// Blocks by hash. A block whose hash is taken goes under the next free value. The blocks of level 2 are few and
    /// in demand, so they have the first table to themselves, which then stays in the cache.
    by_hash: [Memo<u32, Id>; 2],
    /// The most terms that the result may have.
    limit: usize,
}

impl Builder {
    pub(crate) fn new() -> Self {
        Self::within(MAX_TERMS)
    }

    /// A builder that refuses blocks of more than `limit` terms, which is at most [`MAX_TERMS`].
    pub(crate) fn within(limit: usize) -> Self {
        Self { draft: Draft::default(), by_hash: Default::default(), limit }
    }

    /// Refuses the result if a part of it has more `terms` than the `room` that the limit leaves for that part.
    #[inline]
    pub(crate) fn check_room(&self, terms: usize, room: usize) -> Result<()> {
        if terms <= room { Ok(()) } else { Err(Error::TooLarge { what: "terms", limit: self.limit }) }
    }

    #[inline]
    pub(crate) fn draft(&self) -> &Draft {
        &self.draft
    }

    /// The block that has these slices, at least one, when it is cut at `level`.
    pub(crate) fn block(&mut self, level: usize, slices: &Slices) -> Result<Id> {
        self.intern(level, &slices.0)
    }

    /// As [`block`](Self::block), without the search. No other call may ask for the same block.
    pub(crate) fn unique_block(&mut self, level: usize, slices: &Slices) -> Result<Id> {
        self.unstored(level, &slices.0).unwrap_or_else(|| self.draft.push(level, &slices.0, self.limit))
    }

    /// The block that has these runs, if it is a row or its only slice.
    #[inline]
    fn unstored(&self, level: usize, runs: &[RunEnd]) -> Option<Result<Id>> {
        match *runs {
            [RunEnd { end, .. }] if level == 1 => Some(self.row(end)),
            [RunEnd { end: 1, slice }] => Some(Ok(slice)),
            _ => None,
        }
    }

    /// The block that has `side` copies of `slice` when it is cut at `level`.
    pub(crate) fn prism(&mut self, level: usize, side: u32, slice: Id) -> Result<Id> {
        self.intern(level, &[RunEnd { end: side, slice }])
    }

    /// The first `terms` powers of variable 0.
    #[inline]
    pub(crate) fn row(&self, terms: u32) -> Result<Id> {
        self.check_room(terms as usize, self.limit).map(|()| draft::row(terms))
    }

    /// The box below a sparse exponent, whose entries have passed the overflow check.
    pub(crate) fn box_below(&mut self, corner: impl IntoIterator<Item = (usize, u32)>) -> Result<Id> {
        corner
            .into_iter()
            .try_fold(TERMINAL, |slice, (variable, exponent)| self.prism(variable + 1, exponent + 1, slice))
    }

    /// Copies all blocks of `source`, and returns their new numbers.
    pub(crate) fn import_all(&mut self, source: &Diagram) -> Result<Vec<Id>> {
        self.import_renumbered(source, |level| level)
    }

    /// As [`import_all`](Self::import_all), with an increasing map of the levels.
    pub(crate) fn import_renumbered(&mut self, source: &Diagram, level: impl Fn(usize) -> usize) -> Result<Vec<Id>> {
        let mut copies = filled(source.block_count(), TERMINAL)?;
        let mut slices = Slices::default();
        for block in TERMINAL + 1..=source.last() {
            slices.clear();
            for edge in source.edges(block) {
                slices.extend_to(edge.end, copies[edge.slice as usize])?;
            }
            copies[block as usize] = self.block(level(source.level(block)), &slices)?;
        }
        Ok(copies)
    }

    /// Copies a set that is not empty.
    pub(crate) fn import(&mut self, set: &LowerSet) -> Result<Id> {
        Ok(self.import_all(set.diagram())?[set.diagram().last() as usize])
    }

    /// The block that has these runs when it is cut at `level`. No two neighbours may have the same slice.
    pub(crate) fn intern(&mut self, level: usize, runs: &[RunEnd]) -> Result<Id> {
        if let Some(block) = self.unstored(level, runs) {
            return block;
        }
        let by_hash = &mut self.by_hash[usize::from(level > 2)];
        let mut hash = FxBuildHasher.hash_one((level, runs)) as u32;
        while let Some(block) = by_hash.get(hash) {
            if self.draft.has_runs(block, level, runs) {
                return Ok(block);
            }
            hash = hash.wrapping_add(1);
        }
        by_hash.insert(hash, self.draft.push(level, runs, self.limit)?)
    }

    /// The set in `vars` variables that is the block `root`, or the empty one. Unused blocks are dropped.
    pub(crate) fn finish(self, vars: usize, root: impl Into<Option<Id>>) -> Result<LowerSet> {
        let Some(root) = root.into() else { return Ok(LowerSet::empty(vars)) };
        drop(self.by_hash);
        LowerSet::from_canonical(vars, self.draft.into_diagram(root)?)
    }
}
