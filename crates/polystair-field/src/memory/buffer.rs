//! Words in a block of memory, which all threads fill.
#![allow(unsafe_code)]

use std::fmt;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

use polystair_core::Result;
use polystair_core::internal::memory::reserve;

use super::block::CACHE_LINE;
use super::workspace::Memory;
use crate::cutoffs::STACK_BYTES;
use crate::parallel;
use crate::word::Storable;

/// A trait object, so that the code around it is compiled once for each word.
type Writer<'a, T> = dyn Fn(usize, &mut [T]) + Sync + 'a;

/// Words that start on a cache line.
///
/// The constructors here allocate, and are for tables that a plan keeps. Scratch and results are borrowed from the
/// ring, as by [`Backend::zeros`](crate::internal::Backend::zeros), and go back to it when they are dropped.
pub struct Buffer<T> {
    memory: Memory,
    /// So many values of `T` at the start of the block are initialized.
    len: usize,
    words: PhantomData<T>,
}

impl<T: Storable> Buffer<T> {
    /// `len` zeros.
    pub fn zeros(len: usize) -> Result<Self> {
        Self::padded(&[], len)
    }

    /// `words`, then zeros up to `len`.
    pub fn padded(words: &[T], len: usize) -> Result<Self> {
        Ok(Self::padded_in(Memory::new(Self::bytes_of(len))?, words, len))
    }

    /// `len` words, made by calls of `write(start, piece)` on zeroed pieces.
    pub fn build(len: usize, write: impl Fn(usize, &mut [T]) + Sync + Send) -> Result<Self> {
        Ok(Self::build_in(Memory::new(Self::bytes_of(len))?, len, &write))
    }

    /// A copy, with the same owner.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self::padded_in(self.memory.another(Self::bytes_of(self.len))?, self, self.len))
    }

    /// Drops the words from `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// The buffer after `change`, which turns all its words into words of another type.
    pub fn map_in_place<U: Storable>(mut self, change: impl FnOnce(&mut [T]) -> Result<&mut [U]>) -> Result<Buffer<U>> {
        const { assert!(size_of::<T>() == size_of::<U>() && T::IS_PLAIN == U::IS_PLAIN) };
        let (start, len) = (self.as_ptr().addr(), self.len);
        let changed = change(&mut self)?;
        assert!(changed.as_ptr().addr() == start && changed.len() == len, "the same memory");
        Ok(Buffer { memory: self.memory, len, words: PhantomData })
    }

    pub(crate) fn bytes_of(len: usize) -> usize {
        len.saturating_mul(size_of::<T>())
    }

    pub(crate) fn padded_in(memory: Memory, words: &[T], len: usize) -> Self {
        let write = |start: usize, piece: &mut [MaybeUninit<T>]| {
            let words = words.get(start..).unwrap_or_default();
            let (copied, rest) = piece.split_at_mut(words.len().min(piece.len()));
            copied.iter_mut().zip(words).for_each(|(to, &word)| *to = MaybeUninit::new(word));
            rest.fill(MaybeUninit::new(T::ZERO));
        };
        // SAFETY: `write` initializes each piece, and the pieces cover the room.
        unsafe { Self::initialized(memory, len, |room| parallel::for_each_piece(room, write)) }
    }

    pub(crate) fn build_in(memory: Memory, len: usize, write: &Writer<'_, T>) -> Self {
        // SAFETY: `write_on_blanks` initializes the room.
        unsafe { Self::initialized(memory, len, |room| write_on_blanks(room, T::ZERO, write)) }
    }

    /// `len` words as the memory was left, or zeros if it may hold no words.
    pub(crate) fn unspecified_in(memory: Memory, len: usize) -> Self {
        let left = if T::IS_PLAIN { len.min(memory.block.plain_bytes / size_of::<T>()) } else { 0 };
        // SAFETY: the first `left` words are initialized bytes, which are values of a plain type. The rest is filled.
        unsafe { Self::initialized(memory, len, |room| write_on_blanks(&mut room[left..], T::ZERO, &|_, _| ())) }
    }

    /// Overwrites plain words with bytes that are no canonical word of most rings.
    pub(crate) fn spoil(&mut self) {
        if T::IS_PLAIN {
            // SAFETY: the range is that of the words, and any bytes are values of a plain type.
            unsafe { self.as_mut_ptr().write_bytes(0xf5, self.len) };
        }
    }

    /// # Safety
    ///
    /// When `write` returns, every word of its room is initialized, and it has written nothing but values of `T`.
    unsafe fn initialized(mut memory: Memory, len: usize, write: impl FnOnce(&mut [MaybeUninit<T>])) -> Self {
        const { assert!(align_of::<T>() <= CACHE_LINE) };
        let block = &mut memory.block;
        assert!(Self::bytes_of(len) <= block.bytes());
        if !T::IS_PLAIN {
            block.plain_bytes = 0;
        }
        // SAFETY: the block is aligned for `T`, has room for `len` of them, and is borrowed mutably.
        write(unsafe { std::slice::from_raw_parts_mut(block.start_mut().cast(), len) });
        if T::IS_PLAIN {
            block.plain_bytes = block.plain_bytes.max(Self::bytes_of(len));
        }
        Self { memory, len, words: PhantomData }
    }

    /// The same bytes as plain words of another size.
    pub(crate) fn view<U: Storable>(&self) -> &[U] {
        assert!(T::IS_PLAIN && U::IS_PLAIN && align_of::<U>() <= CACHE_LINE);
        // SAFETY: the bytes are initialized and aligned, and any bytes are values of a plain type.
        unsafe { std::slice::from_raw_parts(self.as_ptr().cast(), Self::bytes_of(self.len) / size_of::<U>()) }
    }

    pub(crate) fn view_mut<U: Storable>(&mut self) -> &mut [U] {
        let len = self.view::<U>().len();
        // SAFETY: as for `view`, and what is written is plain too.
        unsafe { std::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), len) }
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self { memory: Memory::default(), len: 0, words: PhantomData }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        const { assert!(align_of::<T>() <= CACHE_LINE) };
        // SAFETY: the start is aligned, and `len` words from there on are initialized.
        unsafe { std::slice::from_raw_parts(self.memory.block.start().cast(), self.len) }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        const { assert!(align_of::<T>() <= CACHE_LINE) };
        // SAFETY: as for `deref`, and the buffer is borrowed mutably.
        unsafe { std::slice::from_raw_parts_mut(self.memory.block.start_mut().cast(), self.len) }
    }
}

impl<T: fmt::Debug> fmt::Debug for Buffer<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(formatter)
    }
}

/// A vector of `len` entries, made by calls of `write(start, piece)` on pieces that hold `blank`.
pub fn build_vec<T: Copy + Send + Sync>(
    len: usize,
    blank: T,
    write: impl Fn(usize, &mut [T]) + Sync + Send,
) -> Result<Vec<T>> {
    let mut vector = reserve(len)?;
    write_on_blanks(&mut vector.spare_capacity_mut()[..len], blank, &write);
    // SAFETY: `write_on_blanks` has initialized that many entries.
    unsafe { vector.set_len(len) };
    Ok(vector)
}

/// As [`build_vec`], in pieces of `piece_len` entries that threads share. `write(job, piece)` gets the next job for each.
pub fn build_vec_by_jobs<T: Clone + Send + Sync, J: Send>(
    (len, piece_len): (usize, usize),
    blank: T,
    mut jobs: impl Iterator<Item = J>,
    write: impl Fn(J, &mut [T]) + Sync + Send,
) -> Result<Vec<T>> {
    let mut vector = reserve(len)?;
    let pieces = vector.spare_capacity_mut()[..len].chunks_mut(piece_len);
    let pieces = pieces.map(|piece| (jobs.next().expect("a job for each piece"), piece));
    parallel::for_each(true, pieces, |(job, piece)| write(job, blanked(piece, blank.clone())));
    // SAFETY: every piece has been blanked.
    unsafe { vector.set_len(len) };
    Ok(vector)
}

/// Initializes all of the room. Each piece is blanked just before it is written, so memory is traversed once.
fn write_on_blanks<T: Copy + Send + Sync>(room: &mut [MaybeUninit<T>], blank: T, write: &Writer<'_, T>) {
    parallel::for_each_piece(room, |start, piece| write(start, blanked(piece, blank)));
}

#[inline]
fn blanked<T: Clone>(room: &mut [MaybeUninit<T>], blank: T) -> &mut [T] {
    room.fill_with(|| MaybeUninit::new(blank.clone()));
    // SAFETY: the line above has initialized the room, and `MaybeUninit<T>` has the layout of `T`.
    unsafe { &mut *(std::ptr::from_mut(room) as *mut [T]) }
}

/// Calls `work` with `len` zeros on the stack, or with `None` if they do not fit.
#[inline]
pub(crate) fn with_stack<T: Storable, R>(len: usize, work: impl FnOnce(Option<&mut [T]>) -> R) -> R {
    #[repr(align(64))]
    struct Room(#[expect(dead_code, reason = "it is reached through a pointer")] [u8; STACK_BYTES]);
    const { assert!(align_of::<T>() <= align_of::<Room>()) };
    let mut room = MaybeUninit::<Room>::uninit();
    let zeros = (len <= STACK_BYTES / size_of::<T>()).then(|| {
        // SAFETY: the room is aligned for `T`, and holds `len` of them. Nothing else refers to it.
        blanked(unsafe { std::slice::from_raw_parts_mut(room.as_mut_ptr().cast(), len) }, T::ZERO)
    });
    work(zeros)
}
