//! What the parts of a product of long numbers cost, for eight complex numbers at a time.
//!
//! The unit is one butterfly modulo a 30-bit prime. The entries are the same on every instruction set, because the
//! choices that they make decide how a result is rounded.

/// One product of two digits, added to a column.
pub const DIGIT_PRODUCT: f64 = 8.0;

/// The same in a product of polynomials, whose digits lie far apart in memory.
pub const TERM_PRODUCT: f64 = 21.0;

/// Starting a column of a schoolbook product, and carrying from it.
pub const COLUMN: f64 = 6.0;

/// One butterfly of a transform along the digits.
pub const BUTTERFLY: f64 = 13.0;

/// Copying one entry into such a transform, or rounding it and carrying from it.
pub const TRANSFORM_ENTRY: f64 = 14.0;

/// The cost of the first `digits` + 1 columns of a product of two numbers.
pub(crate) fn schoolbook(digits: usize) -> f64 {
    (digits * (digits + 3) / 2) as f64 * DIGIT_PRODUCT + (digits + 1) as f64 * COLUMN
}

/// The cost of `transforms` transforms of length `len`, and of `products` products entry by entry.
pub(crate) fn by_transforms(len: usize, transforms: usize, products: usize) -> f64 {
    let transform = f64::from(len.ilog2()) / 2.0 * BUTTERFLY + TRANSFORM_ENTRY;
    len as f64 * (transforms as f64 * transform + products as f64 * DIGIT_PRODUCT)
}
