//! The sizes at which one way of working takes over from another. None changes a result.

use polystair_field::internal::{Config, Word, WordRing};

/// The cut-offs that tests shrink, so that small inputs reach every algorithm and every recursion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cutoffs {
    pub(crate) grid: GridCutoffs,
    pub(crate) point_set: PointSetCutoffs,
}

impl Cutoffs {
    /// Those that go with a ring's profile.
    pub(crate) fn of<W: Word>(k: &WordRing<W>) -> &'static Self {
        k.profile().pick(
            &Self { grid: GridCutoffs::MEASURED, point_set: PointSetCutoffs::MEASURED },
            &Self { grid: GridCutoffs::SHRUNK, point_set: PointSetCutoffs::SHRUNK },
        )
    }
}

// Multilinear tables

/// The memory in the words that fixing a variable works on at a time. They stay in the first cache.
pub(crate) const FIXING_TILE_BYTES: usize = 4 << 10;

// Boolean grids

#[derive(Clone, Copy, Debug)]
pub(crate) struct BooleanCutoffs {
    /// The most terms of a block whose additions are all listed. An index has to fit a byte.
    pub(crate) listed_terms: usize,
    /// The most terms of a block whose places in another are listed.
    pub(crate) indexed_terms: usize,
    /// The words of a cube that is converted level by level. They stay in the first cache.
    pub(crate) cached_words: usize,
    /// The fewest words of a cube whose quarters go to several threads.
    pub(crate) shared_words: usize,
}

impl BooleanCutoffs {
    pub(crate) fn of(config: Config) -> &'static Self {
        config.profile.pick(
            &Self { listed_terms: 256, indexed_terms: 1 << 16, cached_words: 1 << 11, shared_words: 1 << 19 },
            &Self { listed_terms: 6, indexed_terms: 20, cached_words: 64, shared_words: 1024 },
        )
    }
}

/// A plan takes less memory than so many packed vectors, or than so many bytes. Its documentation promises both.
pub(crate) const BOOLEAN_PLAN_RATIO: usize = 4;
pub(crate) const BOOLEAN_LEAST_PLAN_BYTES: usize = 1_000_000;

// Grids

#[derive(Clone, Copy, Debug)]
pub(crate) struct GridCutoffs {
    /// The longest fibre on Fourier nodes that triangular matrices convert.
    pub(crate) matrix_fibre_fourier: usize,
    /// The same on geometric nodes.
    pub(crate) matrix_fibre_geometric: usize,
    /// The same on arbitrary nodes.
    pub(crate) matrix_fibre_arbitrary: usize,
    /// The longest side on which the nodes 0, 1, 2, … beat Fourier's.
    pub(crate) counted_side: usize,
    /// Short fibres on Fourier nodes share a tile of up to this many bytes, so that each call of a kernel has more to do.
    pub(crate) transformed_tile_bytes: usize,
    /// The most terms in a sheet, which is converted along several variables while it is in the cache.
    pub(crate) sheet_terms: usize,
    /// Fibres are sorted by length in batches of about this many terms.
    pub(crate) batch_terms: usize,
    /// In a box of domains, a fibre of this length fills the registers by itself.
    pub(crate) long_domain: usize,
    /// Shorter ones in the first variables are transformed together, in sheets of up to this many terms.
    pub(crate) domain_sheet_terms: usize,
}

impl GridCutoffs {
    pub(crate) const MEASURED: Self = Self {
        matrix_fibre_fourier: 24,
        matrix_fibre_geometric: 400,
        matrix_fibre_arbitrary: 2048,
        counted_side: 32,
        transformed_tile_bytes: 32 << 10,
        sheet_terms: 1100,
        batch_terms: 8192,
        long_domain: 64,
        domain_sheet_terms: 256,
    };

    pub(crate) const SHRUNK: Self = Self {
        matrix_fibre_fourier: 3,
        matrix_fibre_geometric: 4,
        matrix_fibre_arbitrary: 5,
        counted_side: 4,
        transformed_tile_bytes: 4 << 10,
        sheet_terms: 12,
        batch_terms: 64,
        long_domain: 8,
        domain_sheet_terms: 8,
    };
}

/// Matrices of this size cost next to nothing to build.
pub(crate) const SMALL_MATRIX: usize = 32;
/// With this many long variables, most fibres are far shorter than the longest.
pub(crate) const MANY_VARIABLES: usize = 5;
/// The most variables in a stage.
pub(crate) const MAX_STAGE_VARIABLES: usize = 32;
/// Sheets of this many terms pay even in a tile that is nearly empty, since they save passes.
pub(crate) const SMALL_SHEET: usize = 12;
/// Under a bound on the total degree there is a class of sheets for each degree. One in this many has large sheets.
pub(crate) const DEGREES_PER_LARGE_CLASS: usize = 3;
/// Shorter sheets move faster term by term than by transposition, even if they are consecutive.
pub(crate) const MIN_TRANSPOSED_ROWS: usize = 8;
/// Neighbouring fibres move together if they fill this share of a strip. Below it, the arithmetic on the padding costs
/// more than moving each term by itself.
pub(crate) const MIN_STRIP_FILL: f64 = 0.45;
/// A longer fibre is transformed alone, because a tile of them would leave every cache.
pub(crate) const MAX_TILE_ROWS: usize = 1 << 16;
/// The primes of the integers find this many of the latest schedules of one another.
pub(crate) const LISTED_SCHEDULES: usize = 64;
/// A shorter one never is, because it would not fill the registers.
pub(crate) const MIN_LONE_FIBRE: usize = 64;
/// Between the two, a fibre is transformed alone if its tile would have more than this many places for each term.
pub(crate) const MAX_PLACES_PER_TERM: usize = 4;
/// A tile of short fibres on Fourier nodes has up to this many times the usual columns.
pub(crate) const MAX_TILE_WIDENING: usize = 4;
/// The fewest tiles in a batch of fibres, so that sorting has something to choose from.
pub(crate) const MIN_BATCH_TILES: usize = 4;
/// The words of a box of domains that are transformed at a time, unless one fibre spans more. A power of two.
pub(crate) const DOMAIN_JOB_WORDS: usize = 4096;

// Point sets

#[derive(Clone, Copy, Debug)]
pub(crate) struct PointSetCutoffs {
    /// The most terms in one sum of a direct evaluation, unless so many variables occur that sums would stay short.
    pub(crate) direct_sum_terms: usize,
    /// What the estimated cost of sums in the ring itself is multiplied by, before it is compared with that of a lift.
    pub(crate) unlifted_penalty: f64,
    /// Reshaping goes on while a polynomial has more rows than this, even where stopping is estimated to be cheaper.
    pub(crate) reshaped_rows: usize,
    /// The least number of pivots whose row operations an elimination applies together.
    pub(crate) delayed_pivots: usize,
    /// The most points in a leaf of the tree of quasi-reductions.
    pub(crate) quasi_leaf_points: usize,
    /// A node of that tree does not reduce polynomials whose ∏ (e_i + 1) is at most this for each point.
    pub(crate) unreduced_size: f64,
    /// A relaxed product goes term by term within blocks of this length, a power of two.
    pub(crate) relaxed_block: usize,
    /// The number of its blocks that make one of the next length, a power of two.
    pub(crate) relaxed_radix: usize,
    /// A quasi-reduction multiplies densely up to this many coefficients for each pair of terms.
    pub(crate) dense_len_per_pair: f64,
}

impl PointSetCutoffs {
    pub(crate) const MEASURED: Self = Self {
        direct_sum_terms: 160,
        unlifted_penalty: 1.0,
        reshaped_rows: 4096,
        delayed_pivots: 64,
        quasi_leaf_points: 128,
        unreduced_size: 2.0,
        relaxed_block: 512,
        relaxed_radix: 16,
        dense_len_per_pair: 1.0,
    };

    pub(crate) const SHRUNK: Self = Self {
        direct_sum_terms: 5,
        unlifted_penalty: 1000.0,
        reshaped_rows: 2,
        delayed_pivots: 3,
        quasi_leaf_points: 4,
        unreduced_size: 1.0,
        relaxed_block: 4,
        relaxed_radix: 4,
        dense_len_per_pair: 16.0,
    };
}

/// How many polynomials of a batch are converted and evaluated together.
pub(crate) const POLYNOMIAL_BATCH: usize = 16;
/// A direct evaluation computes about so many rows of sums together.
pub(crate) const SUM_BATCH_ROWS: usize = 16;
/// At a single point, scalar operations beat a call of a kernel up to this many terms.
pub(crate) const SCALAR_TERMS: usize = 4;
/// An elimination applies delayed operations to this many bytes of each row at a time, so that the pivots stay in the
/// cache.
pub(crate) const ELIMINATION_STRIP_BYTES: usize = 256;

/// The share of the time of all direct evaluations that a plan may take. It is lost if the points prove degenerate.
pub(crate) const SETUP_SHARE: f64 = 0.2;
/// The share of the time of a direct evaluation that reshaping may take. The rest allows for errors of the estimates.
pub(crate) const ONLINE_SHARE: f64 = 0.6;
/// If the best plan takes too long to build, the search is repeated with that time counted so many times over.
pub(crate) const SETUP_SURCHARGE: f64 = 8.0;
/// While it takes too much memory, the search is repeated with a byte counted as each of these times.
pub(crate) const BYTE_SURCHARGES: [f64; 2] = [2.0, 1e6];
/// The values that a variable must take to serve as an axis of reshaping, unless its side is shorter.
pub(crate) const AXIS_VALUES: usize = 4;
/// The most groups of points that go through their tables together.
pub(crate) const GROUP_BATCH: usize = 16;
/// The levels at the bottom of a product tree, which keep no transforms.
pub(crate) const SCHOOLBOOK_LEVELS: u32 = 4;

/// The most stages of reshaping before the last.
pub(crate) const MAX_INNER_STAGES: usize = 2;
/// The sides of chunks and multipliers that are tried.
pub(crate) const STAGE_SIDES: [usize; 14] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48];
/// The most rows in a multiplier.
pub(crate) const MAX_MULTIPLIER_ROWS: usize = 64;
/// An inner stage must cut the number of rows by this factor at least.
pub(crate) const MIN_ROW_GAIN: f64 = 1.5;
/// Its transforms leave room for multipliers that are at least one part in this many of the length of a row.
pub(crate) const ROW_LENGTH_PER_MULTIPLIER: usize = 4;
/// How many lengths of transforms are tried for an inner stage, each twice the one before.
pub(crate) const INNER_STAGE_LENGTHS: u32 = 3;
/// The same for the last stage.
pub(crate) const LAST_STAGE_LENGTHS: u32 = 5;
/// No stages cost less for each point than half the way down a product tree of this height.
pub(crate) const LEAST_TREE_HEIGHT: u32 = 8;
