//! Equally long slices that lie a fixed distance apart.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::Range;

/// Planes to read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planes<'a, T> {
    words: &'a [T],
    stride: usize,
    len: usize,
}

impl<'a, T> Planes<'a, T> {
    pub(crate) fn new(words: &'a [T], stride: usize, len: usize) -> Self {
        Self { words, stride, len }
    }

    /// Plane number `index`.
    #[inline]
    pub(crate) fn plane(&self, index: usize) -> &'a [T] {
        &self.words[index * self.stride..][..self.len]
    }

    /// These entries of each plane.
    pub(crate) fn columns(&self, range: Range<usize>) -> Self {
        assert!(range.end <= self.len);
        Self { words: &self.words[range.start..], len: range.len(), ..*self }
    }

    /// The planes `first`, `first` + `step`, …
    pub(crate) fn every(&self, first: usize, step: usize) -> Self {
        Self { words: &self.words[first * self.stride..], stride: self.stride * step, ..*self }
    }
}

/// Planes to write. They can be cut both ways, for threads to share.
#[derive(Debug)]
pub struct PlanesMut<'a, T> {
    /// For each index below `count`, the `len ≤ stride` entries from `index·stride` on are borrowed mutably.
    start: *mut T,
    stride: usize,
    count: usize,
    len: usize,
    words: PhantomData<&'a mut [T]>,
}

// SAFETY: it is a number of mutable slices.
unsafe impl<T: Send> Send for PlanesMut<'_, T> {}

impl<'a, T> PlanesMut<'a, T> {
    pub(crate) fn new(words: &'a mut [T], stride: usize, count: usize, len: usize) -> Self {
        assert!(len <= stride && count.checked_mul(stride).is_some_and(|end| end <= words.len()));
        Self { start: words.as_mut_ptr(), stride, count, len, words: PhantomData }
    }

    /// Plane number `index`.
    #[inline]
    pub fn plane(&self, index: usize) -> &[T] {
        assert!(index < self.count);
        // SAFETY: the plane is borrowed by `self`, which is borrowed by the result.
        unsafe { std::slice::from_raw_parts(self.start.add(index * self.stride), self.len) }
    }

    /// Plane number `index`, to write to.
    #[inline]
    pub fn plane_mut(&mut self, index: usize) -> &mut [T] {
        self.columns(0..self.len).into_plane(index)
    }

    #[inline]
    pub(crate) fn into_plane(self, index: usize) -> &'a mut [T] {
        assert!(index < self.count);
        // SAFETY: the plane is borrowed mutably by `self`, which the result takes the place of.
        unsafe { std::slice::from_raw_parts_mut(self.start.add(index * self.stride), self.len) }
    }

    /// These entries of each plane.
    pub(crate) fn columns(&mut self, range: Range<usize>) -> PlanesMut<'_, T> {
        assert!(range.start <= range.end && range.end <= self.len);
        PlanesMut { start: self.start.wrapping_add(range.start), len: range.len(), words: PhantomData, ..*self }
    }

    /// The planes `first`, `first` + `step`, …
    pub(crate) fn every(&mut self, first: usize, step: usize) -> PlanesMut<'_, T> {
        assert!(first < step && step <= self.count);
        let (start, count) = (self.start.wrapping_add(first * self.stride), (self.count - first).div_ceil(step));
        PlanesMut { start, stride: self.stride * step, count, len: self.len, words: PhantomData }
    }

    /// The first `len` entries of each plane, then the next `len`, and so on.
    pub(crate) fn into_columns(self, len: usize) -> impl Iterator<Item = Self> {
        let piece = move |first| Self { start: self.start.wrapping_add(first), len: len.min(self.len - first), ..self };
        (0..self.len).step_by(len).map(piece)
    }

    /// The first `count` planes, then the next `count`, and so on.
    pub(crate) fn into_groups(self, count: usize) -> impl Iterator<Item = Self> {
        let group = move |index| Self { start: self.start.wrapping_add(index * count * self.stride), count, ..self };
        (0..self.count / count).map(group)
    }
}
