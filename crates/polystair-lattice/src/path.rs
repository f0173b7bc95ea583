//! The stack of a walk down a diagram, for calls that cannot report a lack of memory.

use polystair_core::limits::MAX_VARS;

/// The most bytes in a frame.
const FRAME_BYTES: usize = 12;

/// A stack with at most one frame for each variable. Frames are small, so it never takes more than 48 KiB.
#[derive(Clone)]
pub(crate) struct Path<Frame>(Vec<Frame>);

impl<Frame> Path<Frame> {
    pub(crate) fn new() -> Self {
        const { assert!(size_of::<Frame>() <= FRAME_BYTES) };
        Self(Vec::new())
    }

    #[inline]
    pub(crate) fn push(&mut self, frame: Frame) {
        if self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(frame);
    }

    /// Doubles the room, but not past what a path can need.
    #[cold]
    fn grow(&mut self) {
        let len = self.0.len();
        self.0.reserve_exact(len.max(16).min(MAX_VARS.saturating_sub(len)));
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        self.0.pop()
    }

    #[inline]
    pub(crate) fn last_mut(&mut self) -> Option<&mut Frame> {
        self.0.last_mut()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
}
