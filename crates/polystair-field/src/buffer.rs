//! Allocation that can fail, and that all threads fill.
#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

use polystair_core::Result;
use polystair_core::internal::reserve;

use crate::parallel;
use crate::word::Word;

const CACHE_LINE: usize = 64;

/// A trait object, so that the code around it is compiled once for each word.
type Writer<'a, T> = dyn Fn(usize, &mut [T]) + Sync + 'a;

/// Words that start on a cache line, so that no register load straddles two.
#[derive(Debug)]
pub struct Buffer<W> {
    storage: Vec<W>,
    start: usize,
}

impl<W> Default for Buffer<W> {
    fn default() -> Self {
        Self { storage: Vec::new(), start: 0 }
    }
}

impl<W: Word> Buffer<W> {
    /// `len` zeros.
    pub fn zeros(len: usize) -> Result<Self> {
        Self::padded(&[], len)
    }

    /// `words`, then zeros up to `len`.
    pub fn padded(words: &[W], len: usize) -> Result<Self> {
        if len <= parallel::piece_len::<W>() {
            let mut buffer = Self::with_room(len)?;
            buffer.storage.extend_from_slice(&words[..words.len().min(len)]);
            buffer.storage.resize(buffer.start + len, W::ZERO);
            return Ok(buffer);
        }
        Self::build(len, |start, piece| {
            let words = words.get(start..).unwrap_or_default();
            let count = words.len().min(piece.len());
            piece[..count].copy_from_slice(&words[..count]);
        })
    }

    /// `len` words, made by calls of `write(start, piece)` on zeroed pieces.
    pub fn build(len: usize, write: impl Fn(usize, &mut [W]) + Sync + Send) -> Result<Self> {
        Self::build_erased(len, &write)
    }

    fn build_erased(len: usize, write: &Writer<'_, W>) -> Result<Self> {
        let mut buffer = Self::with_room(len)?;
        extend(&mut buffer.storage, len, W::ZERO, write);
        Ok(buffer)
    }

    /// An empty buffer with this capacity.
    fn with_room(len: usize) -> Result<Self> {
        if len == 0 {
            return Ok(Self::default());
        }
        let slack = CACHE_LINE / size_of::<W>();
        let mut storage: Vec<W> = reserve(len.saturating_add(slack))?;
        let start = Some(storage.as_ptr().align_offset(CACHE_LINE)).filter(|&start| start <= slack).unwrap_or(0);
        storage.resize(start, W::ZERO);
        Ok(Self { storage, start })
    }

    /// A copy, if there is memory for it.
    pub fn try_clone(&self) -> Result<Self> {
        Self::padded(self, self.len())
    }

    /// Drops the words from `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.storage.truncate(self.start + len);
    }

    /// The first `len` words of a scratch buffer, which is replaced if it has fewer. Their values mean nothing.
    pub fn scratch(&mut self, len: usize) -> Result<&mut [W]> {
        if self.len() < len {
            *self = Self::zeros(len)?;
        }
        Ok(&mut self[..len])
    }
}

impl<W> Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.storage[self.start..]
    }
}

impl<W> DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.storage[self.start..]
    }
}

/// A vector of `len` entries, made by calls of `write(start, piece)` on pieces that hold `blank`.
pub fn build_vec<T: Copy + Send + Sync>(
    len: usize,
    blank: T,
    write: impl Fn(usize, &mut [T]) + Sync + Send,
) -> Result<Vec<T>> {
    let mut vector = reserve(len)?;
    extend(&mut vector, len, blank, &write);
    Ok(vector)
}

/// Appends within the capacity. Each piece is blanked just before it is written, so memory is traversed once.
fn extend<T: Copy + Send + Sync>(vector: &mut Vec<T>, len: usize, blank: T, write: &Writer<'_, T>) {
    parallel::for_each_piece(&mut vector.spare_capacity_mut()[..len], |start, piece| {
        piece.fill(MaybeUninit::new(blank));
        // SAFETY: the line above has initialized the piece, and `MaybeUninit<T>` has the layout of `T`.
        write(start, unsafe { &mut *(std::ptr::from_mut(piece) as *mut [T]) });
    });
    // SAFETY: the pieces cover `len` entries of spare capacity, and all have been initialized.
    unsafe { vector.set_len(vector.len() + len) };
}
