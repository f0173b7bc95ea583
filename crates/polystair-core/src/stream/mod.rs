//! The frame around everything that is saved as bytes. `docs/formats.md` specifies it, and it must never change.
//!
//! After a header, the *body* comes in packets. Each ends with the checksum of all bytes so far, so a reader hands on
//! only what it has verified, and keeps no more than one packet.
//!
//! A few bytes can describe a large shape or a long run of zeros. So a reader allocates nothing that the bytes have not
//! *paid* for by their length, and a writer pads the body where it would be too short.

mod reader;
#[cfg(test)]
mod tests;
#[cfg(feature = "serde")]
mod with_serde;
mod writer;

pub use reader::{Reader, from_bytes};
#[cfg(feature = "serde")]
pub use with_serde::{deserialize, serialize};
pub use writer::{Writer, to_bytes};

use crate::Error;
use crate::limits::MAX_UNPAID_ENTRIES;

/// The first byte starts no text in UTF-8, so a text is never mistaken for saved bytes.
const MAGIC: [u8; 4] = *b"\x89PST";
const VERSION: u8 = 1;
/// The bytes of the body in each packet but the last, which has fewer.
const PACKET_LEN: usize = 1 << 15;
const ENTRIES_PER_BYTE: u64 = 8;

/// What a stream holds. The numbers are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// A polynomial in one variable.
    Poly = 1,
    /// A polynomial in many variables.
    MultiPoly = 2,
    /// A truncated series.
    Series = 3,
    /// A shape.
    LowerSet = 4,
    /// A plan for arbitrary points.
    PointSet = 5,
}

impl Content {
    const ALL: [Self; 5] = [Self::Poly, Self::MultiPoly, Self::Series, Self::LowerSet, Self::PointSet];

    fn name(self) -> &'static str {
        match self {
            Self::Poly => "a Poly",
            Self::MultiPoly => "a MultiPoly",
            Self::Series => "a Series",
            Self::LowerSet => "a LowerSet",
            Self::PointSet => "a PointSet",
        }
    }
}

/// What a body has taken so far, and what it has asked a reader to allocate.
#[derive(Debug, Default)]
struct Account {
    bytes: u64,
    entries: u64,
}

impl Account {
    /// Adds so many entries, and returns the bytes of padding that are then due.
    fn charge(&mut self, entries: usize) -> u64 {
        self.entries = self.entries.saturating_add(entries as u64);
        let due = self.entries.saturating_sub(MAX_UNPAID_ENTRIES as u64).div_ceil(ENTRIES_PER_BYTE);
        due.saturating_sub(self.bytes)
    }
}

fn io_error(error: &std::io::Error) -> Error {
    Error::Io { kind: error.kind(), message: error.to_string().into() }
}

/// The CRC-32 of some bytes, which follow others whose CRC-32 is `before`. That of no bytes is 0.
pub fn checksum(before: u32, bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(before);
    hasher.update(bytes);
    hasher.finalize()
}
