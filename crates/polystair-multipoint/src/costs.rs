//! What the parts of the algorithms cost, in the unit of the kernels' `cost` unless stated. None changes a result.
//!
//! `cargo run --release -p polystair-benches --bin calibrate multipoint` measures them.

// Grids

/// Gathering a word of 4 bytes into a tile, and writing it back.
pub const GRID_MOVE: f64 = 6.0;
/// The same for a word of 8 bytes. Longer ones take this times the root of their limbs.
pub const GRID_LIMB_MOVE: f64 = 9.0;
/// The allocations and calls in one pass over the data.
pub const GRID_PASS: f64 = 4000.0;
/// What the conversions of a product cost on the nodes 0, 1, 2, …, as a share of what matrices alone would.
pub const GRID_COUNTED_SHARE: f64 = 0.6;
/// The butterflies that a pass is worth for each term, when it is decided whether threads share it.
pub const GRID_PASS_BUTTERFLIES: usize = 8;

// Boolean grids

/// The allocations and calls of a conversion by transposing.
pub const BOOLEAN_MATRIX_CALL: f64 = 1000.0;
/// Finding a row of such a conversion.
pub const BOOLEAN_ROW: f64 = 20.0;
/// Moving a word of a row out and back, and its additions.
pub const BOOLEAN_ROW_WORD: f64 = 140.0;
/// Transposing and sorting a word of a column, and its additions.
pub const BOOLEAN_COLUMN: f64 = 21.0;
/// A block that a conversion along spines visits.
pub const BOOLEAN_SPINE_BLOCK: f64 = 110.0;
/// A bit that it gathers.
pub const BOOLEAN_GATHERED_BIT: f64 = 8.0;

// Point sets

/// The call of a kernel on one tile of a direct evaluation.
pub const DIRECT_CALL: f64 = 60.0;
/// Finding the primes of a lift and its constants.
pub const LIFT_SETUP: f64 = 2e6;

/// The way down one level of a product tree, in middle products on that level.
pub const TREE_PRODUCTS: f64 = 1.5;
/// The moves on such a level, for each point.
pub const TREE_MOVES: f64 = 10.0;
/// The calls on such a level.
pub const TREE_CALLS: f64 = 4000.0;
/// The interpolation for one row of a leaf's table, in ways down its product tree.
pub const LEAF_ROW_DESCENTS: f64 = 1.5;
/// The product and the transform for that row, in transforms of the table's length.
pub const LEAF_ROW_TRANSFORMS: f64 = 6.0;
/// Building a leaf's product tree and what all its rows share, in rows.
pub const LEAF_TREE_ROWS: f64 = 4.0;

/// What a pivot of an elimination costs for each point, beside one term of a sum for each row, in such terms.
pub const PIVOT_POINT_TERMS: f64 = 24.0;
/// What a pivot costs once, in terms of a sum. It is mostly an inversion.
pub const PIVOT_TERMS: f64 = 10_000.0;
/// The calls for a pivot.
pub const PIVOT_CALLS: f64 = 10_000.0;

/// Reading a byte of a group's table from main memory.
pub const TABLE_BYTE: f64 = 0.5;
/// The calls and allocations for a group of points.
pub const GROUP_CALLS: f64 = 4000.0;

/// The search for the stages of reshaping.
pub const STAGE_SEARCH: f64 = 1e7;
/// What that search takes beside, for each term of the shape.
pub const STAGE_SEARCH_TERM: f64 = 50.0;
/// What that search takes beside, for each row of the shape.
pub const STAGE_SEARCH_ROW: f64 = 4000.0;

/// The least that reshaping costs for each polynomial and point, in terms of a sum.
pub const RESHAPING_LEAST_TERMS: f64 = 200.0;
/// The least that its plan costs for each point, in terms of a sum.
pub const RESHAPING_LEAST_SETUP_TERMS: f64 = 5000.0;
/// The butterflies that reshaping is worth for each point, when it is decided whether threads share it.
pub const RESHAPING_BUTTERFLIES: usize = 256;
