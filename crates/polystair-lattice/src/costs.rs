//! What the parts of a sum cost, in units of one pair of corners.

/// One pair of runs in the sum by blocks, with its share of the unions.
pub(crate) const RUN_PAIR: f64 = 1.0;

/// One pair of runs of two blocks in variables 0 and 1, which are added row by row.
pub(crate) const ROW_PAIR: f64 = 0.05;

/// Copying one run of an operand, and finding the corners that it holds.
pub(crate) const CORNERS_OF_RUN: f64 = 8.0;

/// Building one run of a sum from its corners.
pub(crate) const RUN_OF_SUM: f64 = 10.0;
