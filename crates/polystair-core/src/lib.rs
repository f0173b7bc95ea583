//! The error type and the size limits that all polystair crates share.
//!
//! ```
//! use polystair_core::Error;
//!
//! let error = Error::RepeatedNode { variable: 0, index: 2, first: 0 };
//! assert_eq!(error.to_string(), "node 2 of variable 0 repeats node 0");
//! ```
#![forbid(unsafe_code)]

mod error;
pub mod limits;
mod progress;
mod random;

pub use error::{Error, Result};

/// Argument checks, progress reports and random words for the sibling crates. Internal: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::progress::{Callback, Progress, Share};
    pub use crate::random::RandomWords;
    use crate::{Error, Result};

    /// Refuses `found` entries of `what` where `expected` are due.
    pub fn check_len(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Error::LengthMismatch { what, expected, found }) }
    }

    /// Refuses a `size` of `what` past `limit`.
    pub fn check_limit(what: &'static str, size: usize, limit: usize) -> Result<()> {
        if size <= limit { Ok(()) } else { Err(Error::TooLarge { what, limit }) }
    }

    /// An empty vector with room for `capacity` entries, or [`Error::OutOfMemory`].
    pub fn reserve<T>(capacity: usize) -> Result<Vec<T>> {
        let mut vector = Vec::new();
        reserve_more(&mut vector, capacity)?;
        Ok(vector)
    }

    /// Makes room for `additional` more entries, or returns [`Error::OutOfMemory`].
    pub fn reserve_more<T>(vector: &mut Vec<T>, additional: usize) -> Result<()> {
        let bytes = vector.len().saturating_add(additional).saturating_mul(size_of::<T>());
        vector.try_reserve(additional).map_err(|_| Error::OutOfMemory { bytes })
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
