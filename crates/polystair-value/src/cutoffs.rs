//! Where one way of working takes over from another, and how much a ring or a text may hold.

/// The most plans that a ring keeps.
pub(crate) const MOST_PLANS: usize = 32;

/// The most terms in the results of those plans, unless the newest alone has more.
pub(crate) const MOST_PLANNED_TERMS: usize = 1 << 24;

/// A remainder uses the divisor's reciprocal from this ratio of their lengths on. It does not pay for a short quotient.
pub(crate) const RECIPROCAL_LENGTH_RATIO: (usize, usize) = (3, 2);

/// A product with fewer pairs of stored terms is too quick to count its non-zero ones.
pub(crate) const LEAST_COUNTED_PAIRS: u64 = 1 << 16;

/// A product goes term by term only with this many pairs of stored terms for each non-zero pair, since a plan's
/// schoolbook method works on whole registers.
pub(crate) const STORED_PAIRS_PER_PAIR: u64 = 64;

/// It also needs this many terms in its shape for each non-zero pair, since a plan's other methods cost by those.
pub(crate) const RESULT_TERMS_PER_PAIR: u64 = 2;

/// The products in a text may have this many times the terms that its polynomial may have.
pub(crate) const TEXT_PRODUCTS_FACTOR: usize = 4;

/// In the text of a series, a product is found in full and then cut if it has at most this many times the known terms.
pub(crate) const FULL_PRODUCT_FACTOR: usize = 4;
