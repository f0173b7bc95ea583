//! Every cut-off. None changes a result.

use crate::isa::Isa;

/// How a ring computes.
#[derive(Clone, Copy, Debug)]
pub struct Config {
    /// A cap on the instruction set.
    pub isa: Isa,
    /// The cut-offs.
    pub tuning: Tuning,
}

impl Default for Config {
    fn default() -> Self {
        Self { isa: Isa::detect(), tuning: Tuning::MEASURED }
    }
}

impl Config {
    /// The best instruction set, with [`Profile::Shrunk`].
    pub fn shrunk() -> Self {
        Self { tuning: Tuning::SHRUNK, ..Self::default() }
    }
}

/// Which of its two sets of cut-offs each crate uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// The values that measure best.
    Measured,
    /// Values at which small inputs reach every algorithm and every recursion.
    Shrunk,
}

impl Profile {
    /// The one of two values that goes with the profile.
    pub fn pick<T>(self, measured: T, shrunk: T) -> T {
        match self {
            Self::Measured => measured,
            Self::Shrunk => shrunk,
        }
    }
}

/// The sizes at which algorithms give way to one another.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Which set of cut-offs this is.
    pub profile: Profile,
    /// A job is shared between threads from this cost on, in the units of the kernels' `cost`.
    pub parallel_cost: f64,
    /// A transform of up to this many bytes runs level by level. A longer one is split, to stay in the first cache.
    pub transform_bytes: usize,
    /// A truncated transform of up to this many words is done in full.
    pub untruncated_words: usize,
    /// The two-adicity of a ring or a transform prime counts as no more than this.
    pub max_two_adicity: u32,
    /// What schoolbook's estimated cost is multiplied by, before it is compared with that of transforms.
    pub schoolbook_penalty: f64,
    /// Newton's iteration for the inverse of a series starts from at most this many terms, found one by one.
    pub recurrence_terms: usize,
    /// The half-GCD gives way to Euclid's algorithm for quotients of this total degree.
    pub euclid_degree: usize,
    /// With more coefficients and points than this, evaluation always uses a product tree.
    pub direct_terms: usize,
    /// A product tree keeps the transforms of its nodes, up to this many bytes.
    pub tree_spectra_bytes: usize,
    /// Modulo x^n, a polynomial with this many terms or more is composed by Kinoshita and Li's method.
    pub series_composition_terms: usize,
    /// The most points in a leaf of the tree of a spiroid in two variables.
    pub spiroid_leaf_points: usize,
    /// From this degree on, a composition through spiroids takes three variables.
    pub spiroid_three_variables: usize,
    /// The longest fibre on Fourier nodes that triangular matrices convert.
    pub matrix_fibre_fourier: usize,
    /// The same on geometric nodes.
    pub matrix_fibre_geometric: usize,
    /// The same on arbitrary nodes.
    pub matrix_fibre_arbitrary: usize,
    /// The most terms in a sheet, which is converted along several variables while it is in the cache.
    pub sheet_terms: usize,
    /// Fibres are sorted by length within windows of about this many terms.
    pub window_terms: usize,
    /// The most terms in one sum of a direct evaluation, unless so many variables occur that sums would stay short.
    pub direct_sum_terms: usize,
    /// Reshaping goes on while a polynomial has more rows than this, even where stopping is estimated to be cheaper.
    pub reshaped_rows: usize,
    /// The least number of pivots whose row operations an elimination applies together.
    pub delayed_pivots: usize,
    /// The most points in a leaf of the tree of quasi-reductions.
    pub quasi_leaf_points: usize,
    /// A relaxed product goes term by term within blocks of this length, a power of two.
    pub relaxed_block: usize,
}

impl Tuning {
    /// The values that measure best.
    pub const MEASURED: Self = Self {
        profile: Profile::Measured,
        parallel_cost: 100_000.0,
        transform_bytes: 16 << 10,
        untruncated_words: 256,
        max_two_adicity: 32,
        schoolbook_penalty: 1.0,
        recurrence_terms: 8,
        euclid_degree: 80,
        direct_terms: 1536,
        tree_spectra_bytes: 64 << 20,
        series_composition_terms: 200,
        spiroid_leaf_points: 16,
        spiroid_three_variables: 257,
        matrix_fibre_fourier: 24,
        matrix_fibre_geometric: 400,
        matrix_fibre_arbitrary: 2048,
        sheet_terms: 1100,
        window_terms: 8192,
        direct_sum_terms: 160,
        reshaped_rows: 4096,
        delayed_pivots: 64,
        quasi_leaf_points: 128,
        relaxed_block: 64,
    };

    /// Values at which small inputs reach every algorithm and every recursion.
    pub const SHRUNK: Self = Self {
        profile: Profile::Shrunk,
        parallel_cost: 500.0,
        transform_bytes: 512,
        untruncated_words: 1,
        max_two_adicity: 7,
        schoolbook_penalty: 1000.0,
        recurrence_terms: 2,
        euclid_degree: 2,
        direct_terms: 9,
        tree_spectra_bytes: 8 << 10,
        series_composition_terms: 3,
        spiroid_leaf_points: 1,
        spiroid_three_variables: 12,
        matrix_fibre_fourier: 3,
        matrix_fibre_geometric: 4,
        matrix_fibre_arbitrary: 5,
        sheet_terms: 12,
        window_terms: 64,
        direct_sum_terms: 5,
        reshaped_rows: 2,
        delayed_pivots: 3,
        quasi_leaf_points: 4,
        relaxed_block: 4,
    };
}
