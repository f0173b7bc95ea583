//! What the parts of each method cost. `benches/src/bin/calibrate/series.rs` measures them.
//!
//! The unit is that of the field crate's costs: one butterfly modulo a 30-bit prime. An entry "in butterflies" is
//! multiplied by the cost of one in the ring at hand.

// Full products, by Kronecker substitution.

/// Allocating the images of the factors.
pub const PRODUCT_KRONECKER_CALL: f64 = 2000.0;
/// Copying a row of a factor or of the product.
pub const PRODUCT_KRONECKER_ROW: f64 = 40.0;
/// Clearing and copying, for each byte of the product's image.
pub const PRODUCT_KRONECKER_BYTE: f64 = 1.0;
/// The factor on a univariate product that leaves the cache, where the tiles of a grid would stay in it.
pub const PRODUCT_KRONECKER_UNCACHED: f64 = 1.3;

// Full products, by schoolbook.

/// Finding where the multiple of a row goes, and calling the kernel on it.
pub const SHIFTED_ROW: f64 = 350.0;
/// The ends of such a row, in butterflies for each vector lane.
pub const SHIFTED_ROW_LANE: f64 = 2.0;
/// Adding a product of two terms in the place that a table of ranks gives.
pub const RANKED_PAIR: f64 = 7.0;
/// The calls for one line of that table.
pub const RANKED_LINE: f64 = 150.0;

// Truncated products, by Kronecker substitution.

/// Allocating the images of the factors and of the product.
pub const KRONECKER_CALL: f64 = 1000.0;
/// Copying a row of each.
pub const KRONECKER_ROW: f64 = 150.0;
/// Clearing or copying a byte of each.
pub const KRONECKER_BYTE: f64 = 1.0;

// Truncated products in boxes.

/// Two tables of factors and three products by them, in butterflies for each term of the box.
pub const TWIST_TERM: f64 = 12.0;
/// Allocations, and the powers that start those tables, for each variable.
pub const TWIST_VARIABLE: f64 = 1000.0;
/// Cutting both factors to one piece of a cover and copying the product back, for each term there.
pub const PIECE_TERM: f64 = 25.0;
/// The calls and allocations for one piece, in butterflies.
pub const PIECE_CALL: f64 = 800.0;

// Truncated products, by schoolbook in tiles.

/// Reading two ranks, for a row of pairs.
pub const TILE_RANKS: f64 = 6.5;
/// Gathering a word of each factor and adding one to the product, for words of up to 8 bytes.
pub const TILE_WORD: f64 = 18.0;
/// The calls for one tile.
pub const TILE_CALL: f64 = 400.0;
/// The factor on the sums of a tile that leaves the cache.
pub const TILE_UNCACHED: f64 = 2.0;
/// Finding that a tile has no part in a layer.
pub const TILE_SKIP: f64 = 30.0;
/// Sorting and copying, for each term of the shape.
pub const SCHOOLBOOK_TERM: f64 = 25.0;

// Truncated products, layer by layer.

/// Sorting a term by degree and moving it to and from its layer, in three series, for words of up to 8 bytes.
pub const LAYER_TERM: f64 = 40.0;
/// Finding the tables of a layer, in three series.
pub const LAYER_CALL: f64 = 500.0;
/// The moves that small sheets add to half a conversion, for each point and variable.
pub const LAYER_SHEET_MOVE: f64 = 4.5;
/// The half conversions on the whole grid for a layer of both factors, in the graded method.
pub const GRADED_HALF_CONVERSIONS: f64 = 1.6;
/// The transforms of full length for a layer on a line, in three series.
pub const LINE_TRANSFORMS: f64 = 2.7;
/// Copying and scaling, in butterflies for each point of such a transform.
pub const LINE_POINT: f64 = 2.0;
/// The calls for such a transform.
pub const LINE_CALL: f64 = 300.0;
/// A word of a transform that is too short to fill the registers.
pub const LINE_SHORT_WORD: f64 = 60.0;

// The products of the series in ε, one at each point of a grid.

/// A term with both factors in vectors, relative to one with a common factor.
pub const COLUMN_PAIR: f64 = 1.2;
/// Loading, reducing and storing, in butterflies for each coefficient that schoolbook finds.
pub const COLUMN_COEFFICIENT: f64 = 4.0;
/// One level of three transforms, in butterflies for each value.
pub const COLUMN_LEVEL: f64 = 1.5;
/// Loading, multiplying and storing, in butterflies for each value.
pub const COLUMN_VALUE: f64 = 4.0;
/// Moving a word of each factor and of the product between a column and a slice.
pub const COLUMN_TRANSPOSITION: f64 = 40.0;

// Whole steps, by which work is shared between threads and functions are chosen.

/// The least that a pass over the layers takes, in butterflies for each value.
pub const PASS_VALUE: f64 = 8.0;
/// A logarithm and an exponential by recurrences, in products.
pub const EXP_LOG_BY_RECURRENCE: f64 = 3.0;
/// The same by Newton's iteration.
pub const EXP_LOG_BY_NEWTON: f64 = 6.0;
