//! Products, on the user's elements.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use crate::{product, trimmed};

/// The product a·b, constant term first and without zeros on top. Costs O(n log n) over every ring.
///
/// # Errors
///
/// `TooLarge` if the product would have more than 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// assert_eq!(polystair_univariate::mul(&k, &[1, 1], &[6, 1])?, [6, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn mul<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
    check_limit("coefficients in a product", (a.len() + b.len()).saturating_sub(1), MAX_TERMS)?;
    with_engine!(K, k.engine(), |engine| {
        let words = product::mul(engine.backend(), trimmed(&engine.encode(a)?), trimmed(&engine.encode(b)?))?;
        engine.decode(trimmed(&words))
    })
}
