//! Bytes of no type, which start on a cache line so that no register load straddles two.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;

pub(crate) const CACHE_LINE: usize = 64;

/// The size of the blocks that serve a request. There are four to an octave, so that similar requests share blocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct SizeClass {
    /// The number of smaller classes.
    pub(super) index: usize,
    pub(super) bytes: usize,
}

impl SizeClass {
    const LEAST_BYTES: usize = 256;

    /// For up to half of the address space.
    #[inline]
    pub(super) const fn of(bytes: usize) -> Self {
        let last = if bytes < Self::LEAST_BYTES { Self::LEAST_BYTES } else { bytes } - 1;
        let shift = last.ilog2() - 2;
        // From 5 to 8, and 8 for the least class.
        let steps = (last >> shift) + 1;
        let octave = (shift + 3 - Self::LEAST_BYTES.ilog2()) as usize;
        Self { index: 4 * octave + steps - 8, bytes: steps << shift }
    }
}

#[derive(Debug, Default)]
pub(super) struct Block {
    /// Only its capacity is used.
    storage: Vec<u8>,
    /// So many bytes from the start are initialized, since nothing but plain words has been written to them.
    pub(super) plain_bytes: usize,
}

impl Block {
    pub(super) fn new(bytes: usize) -> Result<Self> {
        let storage = if bytes == 0 { Vec::new() } else { reserve(bytes.saturating_add(CACHE_LINE - 1))? };
        Ok(Self { storage, plain_bytes: 0 })
    }

    /// The number of bytes from the start on.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.storage.capacity().saturating_sub(CACHE_LINE - 1)
    }

    /// The start, which is aligned and not null even if the block is empty.
    #[inline]
    pub(super) fn start(&self) -> *const u8 {
        self.storage.as_ptr().map_addr(next_line)
    }

    #[inline]
    pub(super) fn start_mut(&mut self) -> *mut u8 {
        self.storage.as_mut_ptr().map_addr(next_line)
    }
}

#[inline]
fn next_line(address: usize) -> usize {
    address.wrapping_add(CACHE_LINE - 1) & !(CACHE_LINE - 1)
}

#[cfg(test)]
mod tests {
    use super::SizeClass;

    #[test]
    fn classes_are_consecutive_and_at_most_a_quarter_too_large() {
        let mut last = SizeClass::of(1);
        assert_eq!((last.index, last.bytes), (0, 256));
        for bytes in 256..300_000 {
            let class = SizeClass::of(bytes);
            assert!((bytes..=bytes + bytes / 4).contains(&class.bytes), "{bytes}");
            assert_eq!(class.index, last.index + usize::from(class.bytes != last.bytes), "{bytes}");
            last = class;
        }
    }
}
