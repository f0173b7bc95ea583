//! Where one way of working takes over from another, and how much memory a way may take. None changes a result.

use polystair_field::internal::{Word, WordRing};

/// The cut-offs that tests shrink, so that small inputs reach every algorithm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cutoffs {
    /// The factor by which schoolbook has to beat transforms, on the series in ε and along fibres.
    pub(crate) schoolbook_margin: f64,
}

impl Cutoffs {
    const MEASURED: Self = Self { schoolbook_margin: 1.0 };
    const SHRUNK: Self = Self { schoolbook_margin: 1000.0 };

    /// Those that a ring asks for.
    pub(crate) fn of<W: Word>(k: &WordRing<W>) -> Self {
        k.profile().pick(Self::MEASURED, Self::SHRUNK)
    }
}

// Full products.

/// The most entries in a table of ranks.
pub(crate) const RANKED_PAIRS: usize = 1 << 18;
/// The largest box of unreduced sums.
pub(crate) const SCATTERED_PLACES: usize = 1 << 19;
/// One of this size is small, however few the terms.
pub(crate) const FEW_SCATTERED_PLACES: usize = 1 << 12;
/// No Kronecker substitution costs less than this.
pub(crate) const KRONECKER_LEAST_COST: f64 = 4000.0;
/// Past the cache and on words of 8 bytes or more, Kronecker substitution takes three times the memory of evaluation. It has to
/// be this much faster.
pub(crate) const KRONECKER_MEMORY_MARGIN: f64 = 1.5;
/// What evaluation has to save for each term, to be worth its plan. It is a quarter of what planning that term costs.
pub(crate) const SMALL_GRID_TERM_COST: f64 = 100.0;
/// Past this many terms, planning repeats what it has found and costs little more.
pub(crate) const SMALL_GRID_TERMS: usize = 20_000;
/// A product of series on single limbs is left to scalars up to this many pairs of terms, for each pair in the ring's
/// longest short product. On several limbs it is a quarter of that.
pub(crate) const SHORT_SERIES_PAIRS: usize = 12;
/// And never past this many.
pub(crate) const MOST_SHORT_SERIES_PAIRS: usize = 1 << 15;
/// A univariate product of more bytes than this leaves the cache.
pub(crate) const PRODUCT_CACHE_BYTES: usize = 1 << 20;
/// No product by evaluation costs less, and finding out more would take longer than such a product.
pub(crate) const EVALUATION_LEAST_COST: f64 = 40_000.0;

// Truncated products.

/// `Auto` keeps a plan and one product within this many bytes for each term.
pub(crate) const BYTES_PER_TERM: f64 = 1000.0;
/// Coefficients of more bytes than this raise that bound in proportion.
pub(crate) const BUDGETED_WORD_BYTES: f64 = 32.0;
/// Any shape may take this many bytes.
pub(crate) const LEAST_BUDGET_BYTES: f64 = 1e6;
/// Strata and fibres are not looked at if one method on the whole shape costs fewer butterflies than this for each term.
pub(crate) const FIBRE_SEARCH_TERM_COST: f64 = 500.0;
/// Fibres and layers go to the threads in at most this many shares, whose list then stays small.
pub(crate) const MOST_SHARES: usize = 256;
/// No cover is looked for if another method costs less than this for each term. Few would be cheaper.
pub(crate) const COVER_SEARCH_TERM_COST: f64 = 500.0;
/// From this many bytes on, the padding of Kronecker substitution takes so much memory that it has to win by a margin.
pub(crate) const KRONECKER_LARGE_BYTES: usize = 512 << 10;
/// That margin, as a factor.
pub(crate) const KRONECKER_LARGE_MARGIN: f64 = 1.35;

// Schoolbook in tiles.

/// A tile whose factors and ranks take more bytes than this leaves the cache.
pub(crate) const TILE_CACHE_BYTES: f64 = 600e3;
/// To save memory, a recurrence gathers the rows of a tile up to this many times on average.
pub(crate) const TILE_GATHERINGS: u64 = 5;
/// If a recurrence in tiles takes this many products more than one, Newton's iteration is faster.
pub(crate) const TILE_RECURRENCE_EXCESS: f64 = 2.0;

// Layers.

/// Recurrences on layers are quadratic in the degree. Past this many products, Newton's iteration is faster.
pub(crate) const LAYER_RECURRENCE_PRODUCTS: f64 = 1.7;
/// The least weight of a variable is tried from 1 to this. The work grows in proportion to it.
pub(crate) const LEAST_WEIGHTS: u32 = 6;
/// A rung has at most about this share of the points of the next.
pub(crate) const RUNG_SHARE: f64 = 0.8;
/// No rung is made below one with this few points.
pub(crate) const RUNG_POINTS: usize = 16;
/// A transform of fewer registers than this does not fill them, and takes many calls.
pub(crate) const LINE_REGISTERS: usize = 4;
/// The length of a truncated transform is rounded up to one of this many fractions of a power of two.
pub(crate) const TRANSFORM_FRACTIONS: usize = 16;
/// Series in ε whose transform would be no longer than this multiply by schoolbook.
pub(crate) const COLUMN_SCHOOLBOOK_LEN: usize = 8;
/// A transform of half the length is taken if no more than one row in this many of the full length wraps around.
pub(crate) const COLUMN_ROWS_PER_WRAPPED: usize = 8;
/// The rows of a tile for transforms are no longer than this, or than a register, to keep it in the cache.
pub(crate) const COLUMN_TILE_ROW_BYTES: usize = 128;
/// The columns are cut into this many shares for each thread.
pub(crate) const COLUMN_SHARES_PER_THREAD: usize = 4;
/// From this size on, the values of all layers ask for their memory at once.
pub(crate) const LARGE_VALUES_BYTES: usize = 64 << 20;

// Substitution and composed sums.

/// The baby steps of a substitution take no more memory than this, unless there is only one.
pub(crate) const BABY_STEP_BYTES: usize = 256 << 20;
/// Power sums are found in blocks about this many times as long as the polynomial.
pub(crate) const POWER_SUM_BLOCK_RATIO: usize = 8;
/// Such a block has this length at least.
pub(crate) const POWER_SUM_LEAST_BLOCK: usize = 2048;
