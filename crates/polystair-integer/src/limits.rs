//! The refusal of results that are too large.

use polystair_core::limits::{MAX_COEFFICIENT_WORDS, MAX_INTEGER_BITS};
use polystair_core::{Error, Result};

/// Refuses a result whose longest integer has `longest` bits, and which has `total` bits in all.
pub fn check_size(longest: f64, total: f64) -> Result<()> {
    if longest > MAX_INTEGER_BITS as f64 {
        Err(Error::TooLarge { what: "bits in an integer", limit: MAX_INTEGER_BITS })
    } else if total > 64.0 * MAX_COEFFICIENT_WORDS as f64 {
        Err(Error::TooLarge { what: "words of 64 bits in the coefficients", limit: MAX_COEFFICIENT_WORDS })
    } else {
        Ok(())
    }
}
