//! Where one way of working takes over from another, and how much memory a way may take. None changes a result.

use polystair_field::internal::{Word, WordRing};

/// The cut-offs that tests shrink, so that small inputs reach every algorithm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cutoffs {
    /// Chains of more terms are treated one at a time, in quasi-linear time, and not side by side.
    pub(crate) longest_shared_chain: usize,
    /// The same for Euclid's algorithm at the points of a block, by the terms of the shorter polynomial.
    pub(crate) longest_shared_sequence: usize,
    /// The rows of one block of points take about this many bytes.
    pub(crate) block_bytes: usize,
    /// The values of all inputs may always take this many bytes at once.
    pub(crate) least_values_bytes: usize,
    /// Inputs with at most so many terms between them get their values from a table, without a look at the costs.
    pub(crate) unpriced_input_terms: usize,
    /// Stretches of fewer terms are gathered, to fill the registers.
    pub(crate) least_stretch: usize,
}

impl Cutoffs {
    const MEASURED: Self = Self {
        longest_shared_chain: 256,
        longest_shared_sequence: 2048,
        block_bytes: 192 << 10,
        least_values_bytes: 256 << 10,
        unpriced_input_terms: 64,
        least_stretch: 8,
    };
    const SHRUNK: Self = Self {
        longest_shared_chain: 4,
        longest_shared_sequence: 5,
        block_bytes: 0,
        least_values_bytes: 0,
        unpriced_input_terms: 0,
        least_stretch: 3,
    };

    /// Those that a ring asks for.
    pub(crate) fn of<W: Word>(k: &WordRing<W>) -> Self {
        k.profile().pick(Self::MEASURED, Self::SHRUNK)
    }
}

// Plans

/// The most plans that a cache keeps.
pub(crate) const MOST_PLANS: usize = 32;
/// The most terms in the results of those plans, unless the newest alone has more.
pub(crate) const MOST_PLANNED_TERMS: usize = 1 << 24;

// Work on values

/// The values of all inputs at once take at most this many times the words of the inputs and the result.
pub(crate) const VALUES_MEMORY_FACTOR: usize = 4;
/// The most points in a block.
pub(crate) const MOST_BLOCK_POINTS: usize = 1024;
/// A factor for each point is repeated up to about this many words, so that one call serves several short rows.
pub(crate) const REPEATED_FACTOR_WORDS: usize = 256;
/// A sum over rows of a table runs through up to this many zero coefficients, which is cheaper than a new call.
pub(crate) const LONGEST_BRIDGED_GAP: usize = 6;
/// An extension multiplies by logarithms if its elements take at most this many bytes.
pub(crate) const LOGARITHM_TABLE_BYTES: usize = 4 << 20;

// Substitution and division

/// Gathered terms are multiplied this many at a time.
pub(crate) const GATHERED_TERMS: usize = 256;
/// Variables are fixed one at a time until the passes have read this many times the input.
pub(crate) const FOLDING_PASSES: usize = 6;
/// Bounds on the degrees give the shape of a result if they allow at most this many times the terms that it must have.
pub(crate) const LOOSE_SHAPE_FACTOR: usize = 3;
/// Long division by a polynomial in one variable runs on all fibres side by side, up to this degree of the divisor or
/// of the quotient.
pub(crate) const SIDE_BY_SIDE_DIVISOR_DEGREE: usize = 64;
/// Fewer fibres than this are divided one at a time.
pub(crate) const SIDE_BY_SIDE_FIBRES: usize = 8;
/// Exact division tries so many random grids after the fastest one, until the divisor has no zero there.
pub(crate) const RANDOM_GRIDS: usize = 3;
/// A field serves a grid if it has this many elements for each point, so that a hypersurface most likely misses all.
pub(crate) const POINTS_PER_ZERO: f64 = 6.0;

// GCD

/// The lines that bound degrees lie in a field with at least so many elements.
pub(crate) const LINE_FIELD_SIZE: f64 = 64.0;
/// After unlucky points, the field has to be larger by this factor.
pub(crate) const ATTEMPT_FIELD_FACTOR: f64 = 4.0;

// Elimination

/// A smaller shape of a result is not worth a closer look at the shapes of the inputs.
pub(crate) const LEAST_REFINED_SHAPE: usize = 256;
/// Where the bounds on the result are past the limits, minors get so many products of terms to show that it is not.
pub(crate) const MOST_UNBOUNDED_PRODUCTS: f64 = (1 << 24) as f64;
/// The recipe of an elimination is kept if it has at most so many inputs.
pub(crate) const MOST_KEPT_INPUTS: usize = 64;
/// Minors are not considered for polynomials with more coefficients than this between them.
pub(crate) const LARGEST_SYLVESTER_MATRIX: usize = 128;

// Black boxes

/// A batch is closed once its points have so many coordinates.
pub(crate) const BATCH_COORDINATES: usize = 1 << 16;
/// The samples on a line grow by one part in this many, until they have one to spare.
pub(crate) const LINE_GROWTH_PARTS: usize = 8;
/// Those on the line of a term grow by one part in this many, until a coefficient is zero.
pub(crate) const TERM_LINE_GROWTH_PARTS: usize = 4;
/// The total degree is probed once that costs at most one part in this many of the calls.
pub(crate) const TOTAL_DEGREE_PARTS: usize = 4;
