//! Memoized recursion on blocks that does not nest along spines.

use polystair_core::Result;
use polystair_core::internal::memory::push;

/// A function of a block, or of a few, that is defined by its values on their slices.
pub(crate) trait Recurrence {
    type Key: Copy;
    type Value: Copy;

    /// The value at `key` if it is trivial or was computed before.
    fn known(&self, key: Self::Key) -> Option<Self::Value>;

    /// The key of the first slice of a key that is not trivial.
    fn first_slice(&self, key: Self::Key) -> Self::Key;

    /// Computes the value at `key` by calls of [`solve`](Self::solve) on its slices, and makes it known.
    fn compute(&mut self, key: Self::Key) -> Result<Self::Value>;

    /// The value at `key`.
    #[inline]
    fn solve(&mut self, key: Self::Key) -> Result<Self::Value> {
        self.known(key).map_or_else(|| self.compute_spine(key), Ok)
    }

    /// Computes the spine of `key` from the bottom up, so that `compute` always finds its first slice known.
    fn compute_spine(&mut self, key: Self::Key) -> Result<Self::Value> {
        let mut spine = Vec::new();
        let mut below = self.first_slice(key);
        while self.known(below).is_none() {
            push(&mut spine, below)?;
            below = self.first_slice(below);
        }
        for &below in spine.iter().rev() {
            self.compute(below)?;
        }
        self.compute(key)
    }
}
