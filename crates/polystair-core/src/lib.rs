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
mod memory;
mod progress;
mod random;
mod stream;

pub use error::{Error, Result};

/// Argument checks, allocation, progress and random words for the sibling crates. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::progress::{Callback, Progress, Share};
    pub use crate::random::RandomWords;
    use crate::{Error, Result};

    /// Vectors and tables that report a lack of memory.
    pub mod memory {
        pub use crate::memory::*;
    }

    /// The frame around everything that is saved as bytes.
    pub mod stream {
        pub use crate::stream::*;
    }

    /// Refuses `found` entries of `what` where `expected` are due.
    #[inline]
    pub fn check_len(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Error::LengthMismatch { what, expected, found }) }
    }

    /// Refuses a `size` of `what` past `limit`.
    #[inline]
    pub fn check_limit(what: &'static str, size: usize, limit: usize) -> Result<()> {
        if size <= limit { Ok(()) } else { Err(Error::TooLarge { what, limit }) }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
