//! The sizes at which one way of working takes over from another, and the memory that is kept. None changes a result.

use crate::config::Profile;

/// The cut-offs that tests shrink, so that small inputs reach every algorithm and every recursion.
#[derive(Debug)]
pub(crate) struct Cutoffs {
    /// A job is shared between threads from this cost on.
    pub(crate) parallel_cost: f64,
    /// A transform of up to this many bytes runs level by level. A longer one is split, to stay in the first cache.
    pub(crate) leaf_bytes: usize,
    /// A truncated transform of up to this many words is done in full.
    pub(crate) untruncated_words: usize,
    /// Cyclic products use no root of unity whose order has more factors of two.
    pub(crate) max_two_adicity: u32,
    /// No longer product is left to scalar arithmetic, whatever the kernels.
    pub(crate) max_short_len: usize,
    /// The words that an additive transform works on at a time, in the second cache and in the first. Both are powers of
    /// two, from its granule on.
    pub(crate) cached_words: [usize; 2],
    /// Whether scratch is filled with junk before it is lent, which exposes an algorithm that reads it too early.
    pub(crate) spoils_scratch: bool,
}

impl Cutoffs {
    const MEASURED: Self = Self {
        parallel_cost: 100_000.0,
        leaf_bytes: 16 << 10,
        untruncated_words: 256,
        max_two_adicity: 32,
        max_short_len: usize::MAX,
        cached_words: [1 << 16, 1 << 12],
        spoils_scratch: false,
    };

    const SHRUNK: Self = Self {
        parallel_cost: 500.0,
        leaf_bytes: 512,
        untruncated_words: 1,
        max_two_adicity: 7,
        max_short_len: 2,
        cached_words: [512, 256],
        spoils_scratch: true,
    };

    pub(crate) fn of(profile: Profile) -> &'static Self {
        profile.pick(&Self::MEASURED, &Self::SHRUNK)
    }
}

/// A transform of up to this many rows of a tile leaves out its products by 1.
pub(crate) const SPARED_ROWS: usize = 64;

// Lifts

/// A prime field of this two-adicity is as good as any transform prime of 30 bits.
pub(crate) const AMPLE_TWO_ADICITY: u32 = 23;
/// From this two-adicity on it is as good, as long as its roots of unity suffice.
pub(crate) const FAIR_TWO_ADICITY: u32 = 16;
/// The words whose residues are computed together, in the first cache.
pub(crate) const CRT_BATCH: usize = 256;
/// The integers whose residues are computed together.
pub(crate) const INTEGER_SPLIT_BATCH: usize = 128;
/// The integers that are recovered together: four registers of the longest kind.
pub(crate) const INTEGER_JOIN_BATCH: usize = 32;
/// The words that a thread converts, or multiplies by schoolbook, at a time.
pub(crate) const JOB_WORDS: usize = 4096;

// Conversions

/// A conversion skips this many zeros in a row.
pub(crate) const SKIPPED_ZEROS: usize = 32;

// Threads

/// Consecutive items form this many tasks for each thread: enough to balance the load.
pub(crate) const TASKS_PER_THREAD: usize = 8;
/// The bytes in a piece of an elementwise job: enough to hide the cost of a call, and few enough to stay in cache.
pub(crate) const PIECE_BYTES: usize = 16 << 10;
/// An elementwise job is shared between threads from this many pieces on.
pub(crate) const SHARED_PIECES: usize = 16;

// Memory

/// A ring keeps tables of roots up to this size. Longer ones live only as long as the plans that use them.
pub(crate) const KEPT_ROOT_BYTES: usize = 64 << 20;
/// A ring keeps the inverses of this many integers, for short exponentials.
pub(crate) const KEPT_INVERSES: usize = 256;
/// Scratch of up to this size, within one call, is on the stack.
pub(crate) const STACK_BYTES: usize = 8 << 10;
/// Scratch of up to this size is kept by the thread that returns it, and larger scratch by the ring.
pub(crate) const SMALL_SCRATCH_BYTES: usize = 64 << 10;
/// The most scratch that a thread keeps.
pub(crate) const KEPT_THREAD_BYTES: usize = 1 << 20;
/// The most scratch that a ring keeps, together with the primes that it lifts to.
pub(crate) const KEPT_RING_BYTES: usize = 1 << 30;
/// The same for all primes of the integers together. They keep as much again in roots of unity.
pub(crate) const KEPT_INTEGER_BYTES: usize = 256 << 20;
/// The integers keep this many primes of each size. Later ones are found again by each call.
pub(crate) const KEPT_INTEGER_PRIMES: usize = 2048;
/// Nor does a ring keep more than this many times the most that it has had on loan at once.
pub(crate) const KEPT_PER_PEAK: usize = 2;
