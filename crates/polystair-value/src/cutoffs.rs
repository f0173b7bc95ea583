//! Where one way of working takes over from another, and how much a ring or a text may hold.

/// A remainder uses the divisor's reciprocal from this ratio of their lengths on. It does not pay for a short quotient.
pub(crate) const RECIPROCAL_LENGTH_RATIO: (usize, usize) = (3, 2);

/// A divisor with at most this many terms is divided by as it is, and gets no reciprocal.
pub(crate) const FEW_DIVISOR_TERMS: usize = 3;

/// A product with fewer pairs of stored terms is too quick to count its non-zero ones.
pub(crate) const LEAST_COUNTED_PAIRS: u64 = 1 << 16;

/// A product goes term by term only with this many pairs of stored terms for each non-zero pair, since a plan's
/// schoolbook method works on whole registers.
pub(crate) const STORED_PAIRS_PER_PAIR: u64 = 64;

/// It also needs this many terms in its shape for each non-zero pair, since a plan's other methods cost by those.
pub(crate) const RESULT_TERMS_PER_PAIR: u64 = 2;

/// Up to this many pairs of stored terms, a product gets a plan only when its shapes come a second time.
pub(crate) const MOST_UNPLANNED_PAIRS: u64 = 1 << 8;

/// A product is examined for a cheaper way only with this many pairs of stored terms for each non-zero pair.
pub(crate) const STORED_PAIRS_PER_EXAMINED_PAIR: u64 = 4;

/// A product may add shifted copies of one factor while those have this many terms for each word of its result.
pub(crate) const SHIFTED_TERMS_PER_RESULT_WORD: u64 = 2;

/// A term of such a copy is this many times cheaper than a pair of terms whose product has to be looked up.
pub(crate) const SHIFTED_TERMS_PER_PAIR: u64 = 10;

/// Compressing the exponents of a term costs as much as this many pairs of terms, or terms in the shape of a result.
pub(crate) const PAIRS_PER_COMPRESSED_TERM: u64 = 16;

/// Exponents are compressed if that divides the shape of the result by this much.
pub(crate) const LEAST_COMPRESSION: usize = 6;

/// Finding the least shape of this many stored terms costs as much as one pair of terms.
pub(crate) const TRIMMED_TERMS_PER_PAIR: u64 = 2;

/// The factors of a product are trimmed if that divides its shape by this much.
pub(crate) const LEAST_TRIMMING: usize = 2;

/// The ring keeps the places of the terms in a sum of two shapes that have at most this many terms together.
pub(crate) const MOST_PLANNED_SUMMAND_TERMS: usize = 256;

/// `+=` puts off a summand that would widen a shape of at least this many terms.
pub(crate) const LEAST_DEFERRING_TERMS: usize = 32;

/// It does so until the summands take this many times the entries of the shape, and for this many summands at least.
pub(crate) const DEFERRED_SHARE: usize = 2;
pub(crate) const LEAST_DEFERRED_SUMMANDS: usize = 64;

/// A shape counts as mostly empty if its least one is smaller by this factor.
pub(crate) const MOSTLY_EMPTY: usize = 4;

/// Scaling skips zeros in stretches of this length.
pub(crate) const ZERO_STRETCH: usize = 16;

/// A product of two elements takes as long as this many terms of a direct evaluation at one of many points.
pub(crate) const DIRECT_TERMS_PER_PRODUCT: usize = 32;

/// Evaluation through a product tree takes as long as this many such products for each point, at least.
pub(crate) const TREE_PRODUCTS_PER_POINT: usize = 64;

/// Up to this exponent, a power is quicker by repeated products.
pub(crate) const SHORT_GAP: usize = 6;

/// The products in a text may have this many times the terms that its polynomial may have.
pub(crate) const TEXT_PRODUCTS_FACTOR: usize = 4;

/// Over Z and Q, a coefficient in a text may have one bit for this many terms of the limit.
pub(crate) const TEXT_TERMS_PER_COEFFICIENT_BIT: usize = 4;

/// It may also have this many bits for each byte of the text, so that whatever is printed can be read.
pub(crate) const COEFFICIENT_BITS_PER_BYTE: usize = 8;

/// In the text of a series, a product is found in full and then cut if it has at most this many times the known terms.
pub(crate) const FULL_PRODUCT_FACTOR: usize = 4;

/// A series with fewer terms in its shape is too quick to count its non-zero ones.
pub(crate) const LEAST_COUNTED_SERIES_TERMS: usize = 256;

/// A planned product of series in several variables takes as long as this many passes that add a multiple of a series.
pub(crate) const PASSES_PER_SERIES_PRODUCT: usize = 32;

/// The same for a planned quotient.
pub(crate) const PASSES_PER_SERIES_QUOTIENT: usize = 80;

/// In such a pass, finding a row takes as long as adding this many bytes of elements.
pub(crate) const BYTES_PER_ROW_SEARCH: usize = 1024;

/// In one variable, a divisor of up to this many terms is a recurrence, unless an element fits a word.
pub(crate) const SHORT_RECURRENCE: usize = 8;

/// In several variables, a divisor may have this many powers of the first variable alone in any ring.
pub(crate) const ROW_RECURRENCE: usize = 3;

/// Sparse polynomials of ark-poly are multiplied as dense ones only with this many pairs of terms for each term of the
/// dense product in one variable, and in many.
#[cfg(any(feature = "ark-poly", feature = "ark05"))]
pub(crate) const PAIRS_PER_DENSE_TERM: [usize; 2] = [2, 4];

/// In many variables they also need this many pairs, which pay for a plan.
#[cfg(any(feature = "ark-poly", feature = "ark05"))]
pub(crate) const LEAST_DENSE_PAIRS: usize = 1 << 11;

/// A sparse division is given up after one pair of terms for this many coefficients of the dense dividend.
#[cfg(any(feature = "ark-poly", feature = "ark05"))]
pub(crate) const DIVIDEND_TERMS_PER_PAIR: usize = 16;

/// A dividend that is too long to expand may take this many pairs.
#[cfg(any(feature = "ark-poly", feature = "ark05"))]
pub(crate) const MOST_DIVISION_PAIRS: usize = 1 << 22;
