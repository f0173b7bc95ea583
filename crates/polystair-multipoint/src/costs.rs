//! What the parts of the algorithms cost, in the unit of the kernels' `cost` unless stated. None changes a result.
//!
//! `cargo run --release -p polystair-benches --bin calibrate multipoint` measures them.

// Grids

/// Gathering a word of up to 8 bytes into a tile, and writing it back.
pub const GRID_MOVE: f64 = 6.0;
/// The allocations and calls in one pass over the data.
pub const GRID_PASS: f64 = 4000.0;
/// The butterflies that a pass is worth for each term, when it is decided whether threads share it.
pub const GRID_PASS_BUTTERFLIES: usize = 8;

// Point sets
