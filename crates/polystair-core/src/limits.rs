//! Sizes past which input is refused with [`Error::TooLarge`](crate::Error::TooLarge).
//!
//! A later release may raise a limit, and will not lower it.

/// The most terms in a lower set, a polynomial or a product.
pub const MAX_TERMS: usize = 1 << 30;

/// The most variables in a lower set.
pub const MAX_VARS: usize = 4096;

/// The most nodes per variable when the trimmed method is forced, since its tables are quadratic in that number.
pub const MAX_TRIMMED_NODES: usize = 4096;
