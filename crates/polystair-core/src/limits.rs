//! Sizes past which input is refused with [`Error::TooLarge`](crate::Error::TooLarge).
//!
//! A later release may raise a limit, and will not lower it.

/// The most terms in a lower set, a polynomial or a product.
pub const MAX_TERMS: usize = 1 << 30;

/// The most variables in a lower set.
pub const MAX_VARS: usize = 4096;

/// The most bits in an integer that an operation gives, and in a numerator or a denominator.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// The most words of 64 bits in all coefficients of a result over the integers or the rationals together.
pub const MAX_COEFFICIENT_WORDS: usize = 1 << 30;

/// The most bits in the product of the primes at which a black box over the rationals is asked for values.
pub const MAX_BLACK_BOX_BITS: usize = 1 << 16;

/// The most characters in the name of a variable.
pub const MAX_NAME_LEN: usize = 64;

/// The most brackets that a text may have open at once.
pub const MAX_TEXT_NESTING: usize = 200;

/// The most terms in the lower set of a polynomial that is read from text, so every exponent is below it. A longer
/// text may have a term for each of its bytes. The products inside a text may have four times as many in all.
pub const MAX_TEXT_TERMS: usize = 1 << 24;

/// Bytes that are read may stand for this many coefficients or entries of tables, and for eight more with each byte.
/// What is written is padded to that length, so every value can be read back.
pub const MAX_UNPAID_ENTRIES: usize = 1 << 20;

/// The most nodes per variable when the trimmed method is forced, since its tables are quadratic in that number.
pub const MAX_TRIMMED_NODES: usize = 4096;

/// The most bits after the point in a complex fixed-point number.
pub const MAX_PRECISION: usize = 1 << 14;

/// The most variables in a spiroid.
pub const MAX_SPIROID_VARS: usize = 8;

/// The most points in a spiroid, and the most coefficients in a complex polynomial.
pub const MAX_SPIROID_POINTS: usize = 1 << 20;

/// The most that 8^n·Δ·(precision + 128) may be for a spiroid of Δ points in n variables. Building its tree takes
/// about as many bytes.
pub const MAX_SPIROID_WORK: usize = u32::MAX as usize;

/// The most bits in the modulus polynomial of a composition through spiroids: its degree times the bits of the
/// characteristic, which count as at least 32.
pub const MAX_SPIROID_COMPOSITION_BITS: usize = 1 << 15;
