//! An allocator that refuses one chosen request, for tests. It is here because all `unsafe` is.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// The system's allocator, which counts the requests of some least size and can refuse one of them.
#[derive(Debug)]
pub struct FailingAllocator {
    least_bytes: AtomicUsize,
    requests: AtomicUsize,
    refused_request: AtomicUsize,
    bytes_in_use: AtomicUsize,
    peak_bytes: AtomicUsize,
}

impl FailingAllocator {
    /// One that counts and refuses nothing yet.
    #[expect(clippy::new_without_default, reason = "a global allocator needs a constant")]
    pub const fn new() -> Self {
        Self {
            least_bytes: AtomicUsize::new(usize::MAX),
            requests: AtomicUsize::new(0),
            refused_request: AtomicUsize::new(usize::MAX),
            bytes_in_use: AtomicUsize::new(0),
            peak_bytes: AtomicUsize::new(0),
        }
    }

    /// The result of `work`, and how many requests of at least `least_bytes` all threads made meanwhile. The one with
    /// the index `refused` fails.
    pub fn count<R>(&self, least_bytes: usize, refused: Option<usize>, work: impl FnOnce() -> R) -> (R, usize) {
        self.requests.store(0, SeqCst);
        self.refused_request.store(refused.unwrap_or(usize::MAX), SeqCst);
        self.least_bytes.store(least_bytes, SeqCst);
        let result = work();
        self.least_bytes.store(usize::MAX, SeqCst);
        (result, self.requests.load(SeqCst))
    }

    /// The result of `work`, and the most bytes that were in use during it, beyond those in use before.
    pub fn peak<R>(&self, work: impl FnOnce() -> R) -> (R, usize) {
        let before = self.bytes_in_use();
        self.peak_bytes.store(before, SeqCst);
        (work(), self.peak_bytes.load(SeqCst) - before)
    }

    /// The bytes that are allocated now.
    pub fn bytes_in_use(&self) -> usize {
        self.bytes_in_use.load(SeqCst)
    }

    /// Calls `allocate`, which turns a block of `old` bytes into one of `new`, unless the request is refused.
    fn serve(&self, old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        // The system never refuses to shrink a block.
        let counts = new > old && new >= self.least_bytes.load(SeqCst);
        if counts && self.requests.fetch_add(1, SeqCst) == self.refused_request.load(SeqCst) {
            return std::ptr::null_mut();
        }
        let block = allocate();
        if !block.is_null() {
            let change = new.wrapping_sub(old);
            self.peak_bytes.fetch_max(self.bytes_in_use.fetch_add(change, SeqCst).wrapping_add(change), SeqCst);
        }
        block
    }
}

// SAFETY: each method hands its arguments to `System`, or returns null, which reports a failure and changes nothing.
unsafe impl GlobalAlloc for FailingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this very method.
        self.serve(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this very method.
        self.serve(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this very method, and every block came from `System`.
        self.serve(layout.size(), bytes, || unsafe { System.realloc(block, layout, bytes) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.bytes_in_use.fetch_sub(layout.size(), SeqCst);
        // SAFETY: the caller keeps the contract of this very method, and every block came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}
