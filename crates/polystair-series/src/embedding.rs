//! Moving coefficients from a lower set to a larger one.

use polystair_core::Result;
use polystair_core::internal::memory::reserve_more;
use polystair_field::internal::{Word, parallel};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_stretch;

/// Terms that are consecutive in both sets.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    inner: u32,
    outer: u32,
    len: u32,
}

#[derive(Debug)]
pub(crate) struct Embedding {
    stretches: Vec<Stretch>,
}

impl Embedding {
    /// For a subset `inner` of `outer`.
    pub(crate) fn new(inner: &LowerSet, outer: &LowerSet) -> Result<Self> {
        let (mut stretches, mut next, mut room) = (Vec::new(), 0, Ok(()));
        for_each_stretch(inner, outer, |start, len| {
            if room.is_ok() {
                room = reserve_more(&mut stretches, 1)
                    .map(|()| stretches.push(Stretch { inner: next, outer: start as u32, len: len as u32 }));
            }
            next += len as u32;
        });
        room.map(|()| Self { stretches })
    }

    /// Writes the same polynomial on the larger set.
    pub(crate) fn extend<W: Word>(&self, inner: &[W], outer: &mut [W]) {
        parallel::for_each_piece(outer, |start, piece| {
            piece.fill(W::ZERO);
            let end = start + piece.len();
            let first = self.stretches.partition_point(|stretch| (stretch.outer + stretch.len) as usize <= start);
            for stretch in self.stretches[first..].iter().take_while(|stretch| (stretch.outer as usize) < end) {
                let (outer, len) = (stretch.outer as usize, stretch.len as usize);
                let (from, to) = (outer.max(start), (outer + len).min(end));
                piece[from - start..to - start]
                    .copy_from_slice(&inner[stretch.inner as usize + from - outer..][..to - from]);
            }
        });
    }
}
