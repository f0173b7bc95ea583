//! Buffers on loan from a ring's workspace. Each goes back when it is dropped.

use std::sync::Arc;

use polystair_core::Result;

use super::Backend;
use crate::memory::{Buffer, Memory, Workspace, with_stack};
use crate::word::{Storable, Word};

impl<W: Word> Backend<W> {
    pub(crate) fn workspace(&self) -> &Arc<Workspace> {
        &self.0.workspace
    }

    /// Whether this is one of the primes of the integers, whose many plans share what depends on shapes alone.
    pub fn serves_integers(&self) -> bool {
        self.workspace().serves_integers
    }

    #[inline]
    fn borrow<T: Storable>(&self, len: usize) -> Result<Memory> {
        self.workspace().lend(Buffer::<T>::bytes_of(len))
    }

    /// `len` words to be overwritten. They need not be canonical, so no kernel may use them before that.
    pub fn scratch<T: Storable>(&self, len: usize) -> Result<Buffer<T>> {
        let mut buffer = Buffer::unspecified_in(self.borrow::<T>(len)?, len);
        if self.cutoffs().spoils_scratch {
            buffer.spoil();
        }
        Ok(buffer)
    }

    /// The first `len` words of a buffer of [`scratch`](Self::scratch), which is replaced if it has fewer.
    pub fn regrow<'a, T: Storable>(&self, scratch: &'a mut Buffer<T>, len: usize) -> Result<&'a mut [T]> {
        if scratch.len() < len {
            *scratch = Buffer::default();
            *scratch = self.scratch(len)?;
        }
        Ok(&mut scratch[..len])
    }

    /// Calls `work` on `len` words of [`scratch`](Self::scratch), which are on the stack if they are few.
    pub fn with_scratch<T: Storable, R>(&self, len: usize, work: impl FnOnce(&mut [T]) -> Result<R>) -> Result<R> {
        with_stack(len, |on_stack| {
            let mut borrowed = Buffer::default();
            work(on_stack.map_or_else(|| self.regrow(&mut borrowed, len), Ok)?)
        })
    }

    /// `len` words, all of which `write` sets.
    pub fn written<T: Storable>(&self, len: usize, write: impl FnOnce(&mut [T]) -> Result<()>) -> Result<Buffer<T>> {
        let mut words = self.scratch(len)?;
        write(&mut words).map(|()| words)
    }

    /// `len` zeros.
    pub fn zeros<T: Storable>(&self, len: usize) -> Result<Buffer<T>> {
        self.padded(&[], len)
    }

    /// A copy of the words.
    pub fn copy<T: Storable>(&self, words: &[T]) -> Result<Buffer<T>> {
        self.padded(words, words.len())
    }

    /// `words`, cut off at `len` or followed by zeros up to there.
    pub fn padded<T: Storable>(&self, words: &[T], len: usize) -> Result<Buffer<T>> {
        Ok(Buffer::padded_in(self.borrow::<T>(len)?, words, len))
    }

    /// `len` words, made by calls of `write(start, piece)` on zeroed pieces.
    pub fn build<T: Storable>(&self, len: usize, write: impl Fn(usize, &mut [T]) + Sync + Send) -> Result<Buffer<T>> {
        Ok(Buffer::build_in(self.borrow::<T>(len)?, len, &write))
    }
}
