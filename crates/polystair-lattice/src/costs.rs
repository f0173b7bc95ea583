//! What the parts of a sum cost, in units of one pair of corners. The command `calibrate lattice` measures them.

/// One pair of runs in the sum by blocks of two regular sets, whose unions seldom make a new block.
pub const REGULAR_RUN_PAIR: f64 = 0.2;

/// The same with an irregular set, where the unions take most of the time.
pub const IRREGULAR_RUN_PAIR: f64 = 18.0;

/// One pair of runs of two blocks in variables 0 and 1, which are added row by row.
pub const ROW_PAIR: f64 = 0.12;

/// Copying one run of an operand, and finding the corners that it holds.
pub const CORNERS_OF_RUN: f64 = 3.5;

/// Building one run of a sum, in either way.
pub const RUN_OF_SUM: f64 = 19.0;
