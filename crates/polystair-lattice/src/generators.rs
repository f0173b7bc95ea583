//! The minimal exponents outside a set.
//!
//! There can be more of them than any set may have terms, so they are searched for and never stored. Cut a block into
//! slices. A minimal exponent outside it is either the power just past its side, or it is minimal outside the first
//! slice of a run and lies in the slice before, if there is one. So each non-zero entry adds one block to the *hosts*,
//! in all of which the remaining entries must lie.

use std::iter::FusedIterator;

use crate::LowerSet;
use crate::diagram::{Diagram, Id};
use crate::exponent::{Sparse, to_dense};

impl LowerSet {
    /// The minimal exponents outside the set, with the first variable fastest: the shortest list from which
    /// [`from_ideal`](Self::from_ideal) builds this set. For the empty set that is the zero exponent.
    ///
    /// They are found one at a time, and there may be many more of them than terms. With many variables,
    /// [`sparse_ideal_generators`](Self::sparse_ideal_generators) is faster.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::hyperbolic_cross(2, 3)?.ideal_generators().eq([[3, 0], [1, 1], [0, 3]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn ideal_generators(&self) -> impl FusedIterator<Item = Vec<u32>> + Clone {
        self.sparse_ideal_generators().map(|entries| to_dense(self.vars(), entries))
    }

    /// As [`ideal_generators`](Self::ideal_generators), each as its non-zero entries (variable, power) by ascending
    /// variable.
    ///
    /// The search skips the pieces that hold no generator where it can tell so from their neighbours. On boxes and on
    /// total degree it takes a few steps for each generator. Its memory is linear in the number of variables.
    pub fn sparse_ideal_generators(&self) -> impl FusedIterator<Item = Vec<(usize, u32)>> + Clone {
        let mut search = Search { diagram: self.diagram(), path: Vec::new(), hosts: Vec::new(), entries: Vec::new() };
        if let Some(root) = self.root() {
            search.enter(root, self.vars(), 0);
        }
        self.is_empty().then(Vec::new).into_iter().chain(search)
    }
}

#[derive(Clone)]
struct Search<'a> {
    diagram: &'a Diagram,
    path: Vec<Frame>,
    /// The hosts of the frames, one frame after the other.
    hosts: Vec<Id>,
    /// The non-zero entries chosen along the path, last variable first.
    entries: Sparse,
}

/// A block that is cut at `level`, which may be above its own. Its hosts have exactly that level, and contain it.
#[derive(Clone, Copy)]
struct Frame {
    block: Id,
    level: usize,
    /// The next run to search.
    run: usize,
    /// Where the hosts begin.
    hosts: usize,
    /// The number of entries chosen above the block, and so of hosts.
    entries: usize,
}

impl Search<'_> {
    /// Opens a frame on `block` in the first `level` variables, with the hosts from `hosts` on, unless it is barren.
    fn enter(&mut self, block: Id, mut level: usize, hosts: usize) {
        // Only a variable that occurs in every host can occur in a generator.
        let mut above = usize::MAX;
        while level < above {
            above = level;
            for host in &mut self.hosts[hosts..] {
                *host = self.diagram.restrict(*host, level);
                level = self.diagram.level(*host);
            }
        }
        let block = self.diagram.restrict(block, level);
        if level > 0 && !self.hosts[hosts..].contains(&block) {
            self.path.push(Frame { block, level, run: 0, hosts, entries: self.entries.len() });
        }
    }
}

impl Iterator for Search<'_> {
    type Item = Sparse;

    fn next(&mut self) -> Option<Sparse> {
        let diagram = self.diagram;
        loop {
            let frame @ Frame { block, level, run, .. } = self.path.pop()?;
            let hosts = frame.hosts..frame.hosts + frame.entries;
            self.hosts.truncate(hosts.end);
            self.entries.truncate(frame.entries);

            let before = run.checked_sub(1).and_then(|run| diagram.run(block, level, run));
            let power = before.map_or(0, |step| step.end);
            if power > 0 {
                self.entries.push((level - 1, power));
            }
            if let Some(step) = diagram.run(block, level, run) {
                self.path.push(Frame { run: run + 1, ..frame });
                for host in hosts.clone() {
                    let (slice, _) = diagram.locate(self.hosts[host], power).expect("a host contains its block");
                    self.hosts.push(slice);
                }
                self.hosts.extend(before.map(|step| step.slice));
                self.enter(step.slice, level - 1, hosts.end);
            } else if self.hosts[hosts].iter().all(|&host| power < diagram.side(host)) {
                return Some(self.entries.iter().rev().copied().collect());
            }
        }
    }
}

impl FusedIterator for Search<'_> {}
