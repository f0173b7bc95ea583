//! The minimal exponents outside a set.
//!
//! There can be more of them than any set may have terms, so they are searched for and never stored. Cut a block into
//! slices. A minimal exponent outside it is either the power just past its side, or it is minimal outside the first
//! slice of a run and lies in the slice before, if there is one. So each non-zero entry adds one block to the *hosts*,
//! in all of which the remaining entries must lie.

use std::iter::FusedIterator;
use std::ops::Range;

use crate::LowerSet;
use crate::diagram::{Diagram, Id};
use crate::exponent::{Sparse, to_dense};
use crate::path::Path;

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
    /// total degree it takes a few steps for each generator. It needs under 64 KiB of memory.
    pub fn sparse_ideal_generators(&self) -> impl FusedIterator<Item = Vec<(usize, u32)>> + Clone {
        let mut search = Search { diagram: self.diagram(), path: Path::new(), hosts: Vec::new(), entries: Vec::new() };
        if let Some(root) = self.root() {
            search.enter(root, self.vars());
        }
        self.is_empty().then(Vec::new).into_iter().chain(search)
    }
}

#[derive(Clone)]
struct Search<'a> {
    diagram: &'a Diagram,
    path: Path<Frame>,
    /// The one host of the first entry, then the two of the second, and so on. The frames of a spine share theirs.
    hosts: Vec<Host>,
    /// The non-zero entries chosen along the path, last variable first.
    entries: Sparse,
}

#[derive(Clone, Copy)]
struct Host {
    whole: Id,
    /// Its terms in the variables of the latest frame that it serves.
    restricted: Id,
}

/// A block that is cut at `level`, which may be above its own. Its hosts have exactly that level, and contain it.
#[derive(Clone, Copy)]
struct Frame {
    block: Id,
    level: u16,
    /// The next run to search.
    run: u16,
    /// The number of entries chosen above the block, and so of hosts.
    entries: u8,
}

/// Where the hosts of a frame with this many entries lie.
fn host_places(entries: usize) -> Range<usize> {
    let end = entries * (entries + 1) / 2;
    end - entries..end
}

impl Search<'_> {
    /// Opens a frame on `block` in the first `level` variables, below the current entries, unless it is barren.
    fn enter(&mut self, block: Id, mut level: usize) {
        let entries = self.entries.len();
        let hosts = &mut self.hosts[host_places(entries)];
        // Only a variable that occurs in every host can occur in a generator.
        let mut above = usize::MAX;
        while level < above {
            above = level;
            for host in &mut *hosts {
                host.restricted = self.diagram.restrict(host.restricted, level);
                level = self.diagram.level(host.restricted);
            }
        }
        let block = self.diagram.restrict(block, level);
        if level > 0 && hosts.iter().all(|host| host.restricted != block) {
            self.path.push(Frame { block, level: level as u16, run: 0, entries: entries as u8 });
        }
    }

    /// Appends the hosts for one more entry: the slices at its `power` of those at `places`, and the slice `before`.
    fn push_hosts(&mut self, places: Range<usize>, power: u32, before: Id) {
        let host = |whole| Host { whole, restricted: whole };
        for place in places {
            let slice = self.diagram.locate(self.hosts[place].restricted, power).expect("a host contains its block");
            self.hosts.push(host(slice.0));
        }
        self.hosts.push(host(before));
    }
}

impl Iterator for Search<'_> {
    type Item = Sparse;

    fn next(&mut self) -> Option<Sparse> {
        let diagram = self.diagram;
        loop {
            let frame = self.path.pop()?;
            let (block, level, place) = (frame.block, usize::from(frame.level), usize::from(frame.run));
            let hosts = host_places(frame.entries.into());
            self.hosts.truncate(hosts.end);
            self.entries.truncate(frame.entries.into());
            if place == 1 {
                // The search of the first slice has restricted the hosts further.
                for host in &mut self.hosts[hosts.clone()] {
                    host.restricted = diagram.restrict(host.whole, level);
                }
            }

            let before = place.checked_sub(1).and_then(|place| diagram.run(block, level, place));
            let power = before.map_or(0, |run| run.end);
            if power > 0 {
                self.entries.push((level - 1, power));
            }
            if let Some(run) = diagram.run(block, level, place) {
                self.path.push(Frame { run: frame.run + 1, ..frame });
                if let Some(before) = before {
                    self.push_hosts(hosts, power, before.slice);
                }
                self.enter(run.slice, level - 1);
            } else if self.hosts[hosts].iter().all(|host| power < diagram.side(host.restricted)) {
                return Some(self.entries.iter().rev().copied().collect());
            }
        }
    }
}

impl FusedIterator for Search<'_> {}
