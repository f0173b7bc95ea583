//! Where one way of working takes over from another, and how much memory a way may take.

/// The longest mean run at which a block in two variables is faster to add row by row than run by run.
pub(crate) const ROWS_PER_RUN: usize = 16;

/// The most additions spent on counting the terms of bounded weighted degree before their set is built.
pub(crate) const COUNTING_ADDITIONS: usize = 1 << 21;

/// The most entries in the table of that count.
pub(crate) const COUNTING_DEGREES: usize = 1 << 16;

/// The highest level at which a union recurses into first slices too, which saves looking them up twice.
pub(crate) const NESTED_LEVELS: usize = 32;

/// A walk in graded order sorts at most one term in this many at a time, and makes up to twice as many passes.
pub(crate) const TERMS_PER_BATCH_ENTRY: usize = 16;

/// The number of terms that it may sort at a time in any case.
pub(crate) const LEAST_BATCH: usize = 2048;

/// The most results of unions that stay in the cache.
pub(crate) const CACHED_RESULTS: usize = 1 << 17;

/// With more results, the most runs at which two blocks in variables 0 and 1 are quicker to merge than to look up.
pub(crate) const UNREMEMBERED_RUNS: usize = 12;

/// The longest row whose number in a finished set is kept in an array, and not in a hash table.
pub(crate) const TABULATED_ROWS: usize = 1 << 12;
/// A bound on the total degree is built only once, if it has fewer variables than this.
pub(crate) const SHARED_VARS: usize = 9;
/// And a lower degree than this. All of them together take less than 200 KB.
pub(crate) const SHARED_DEGREES: usize = 13;
