//! The corners of a set, its maximal terms, as a tree in which equal subtrees are mostly shared.

use polystair_core::Result;
use polystair_core::internal::memory::push;

use crate::LowerSet;
use crate::diagram::{Diagram, Edge, Id, TERMINAL};
use crate::memo::Memo;
use crate::recurrence::Recurrence;

/// Exponents that are not zero, split by their last variable that occurs; or the zero exponent alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fork(u32);

/// The zero exponent alone.
pub(super) const LEAF: Fork = Fork(0);

/// The exponents of a fork that have one `power` of its variable. Without that variable they are `rest`.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) power: u32,
    pub(super) rest: Fork,
}

#[derive(Clone, Copy, Default)]
struct StoredFork {
    level: u32,
    corners: u32,
    branches_start: u32,
    branches_end: u32,
}

/// The forks of the corners of any number of sets.
pub(super) struct Forest {
    forks: Vec<StoredFork>,
    branches: Vec<Branch>,
}

impl Forest {
    pub(super) fn new() -> Self {
        Self { forks: vec![StoredFork { corners: 1, ..StoredFork::default() }], branches: Vec::new() }
    }

    /// Adds the corners of a set that is not empty, given its terms that are not maximal.
    pub(super) fn plant(&mut self, set: &LowerSet, interior: &LowerSet) -> Result<Fork> {
        let whole = Difference { block: set.diagram().last(), interior: interior.root() };
        Planter { forest: self, set: set.diagram(), interior: interior.diagram(), found: Memo::default() }.solve(whole)
    }

    /// One more than the variable of a fork, and 0 for the leaf.
    #[inline]
    pub(super) fn level(&self, fork: Fork) -> usize {
        self.forks[fork.0 as usize].level as usize
    }

    /// The number of exponents in a fork.
    #[inline]
    pub(super) fn corners(&self, fork: Fork) -> u64 {
        self.forks[fork.0 as usize].corners.into()
    }

    /// The branches of a fork by ascending power, if it splits at `level`.
    #[inline]
    pub(super) fn branches(&self, fork: Fork, level: usize) -> Option<&[Branch]> {
        let fork = &self.forks[fork.0 as usize];
        (fork.level as usize == level).then(|| &self.branches[fork.branches_start as usize..fork.branches_end as usize])
    }

    fn fork(&mut self, level: usize, branches: &[Branch]) -> Result<Fork> {
        if let [Branch { power: 0, rest }] = *branches {
            return Ok(rest);
        }
        let branches_start = self.branches.len() as u32;
        branches.iter().try_for_each(|&branch| push(&mut self.branches, branch))?;
        let corners = branches.iter().map(|branch| self.corners(branch.rest) as u32).sum();
        let branches_end = self.branches.len() as u32;
        push(&mut self.forks, StoredFork { level: level as u32, corners, branches_start, branches_end })?;
        Ok(Fork(self.forks.len() as u32 - 1))
    }
}

/// The terms of a block that a smaller block of the interior lacks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Difference {
    block: Id,
    interior: Option<Id>,
}

struct Planter<'a> {
    forest: &'a mut Forest,
    set: &'a Diagram,
    interior: &'a Diagram,
    found: Memo<Difference, Fork>,
}

impl Planter<'_> {
    /// The corners in the last slice of a run, if there are any. Its other slices lie in the interior.
    fn corners_of(&self, whole: Difference, run: &Edge) -> Option<Difference> {
        let level = self.set.level(whole.block);
        let interior = whole.interior.and_then(|block| self.interior.slice(block, level, run.end - 1));
        let covered = interior.is_some_and(|block| self.interior.terms(block) == self.set.terms(run.slice));
        (!covered).then_some(Difference { block: run.slice, interior })
    }
}

impl Recurrence for Planter<'_> {
    type Key = Difference;
    type Value = Fork;

    fn known(&self, key: Difference) -> Option<Fork> {
        if key.block == TERMINAL { Some(LEAF) } else { self.found.get(key) }
    }

    fn first_slice(&self, key: Difference) -> Difference {
        let first = self.set.edges(key.block).iter().find_map(|run| self.corners_of(key, run));
        first.expect("a block that is larger than its interior has a corner")
    }

    fn compute(&mut self, key: Difference) -> Result<Fork> {
        let mut branches = Vec::new();
        for run in self.set.edges(key.block) {
            if let Some(corners) = self.corners_of(key, run) {
                push(&mut branches, Branch { power: run.end - 1, rest: self.solve(corners)? })?;
            }
        }
        let fork = self.forest.fork(self.set.level(key.block), &branches)?;
        self.found.insert(key, fork)
    }
}
