//! The operations over a finite ring.

mod coefficients;
mod fractional;
mod multivariate;
mod series;
mod univariate;

/// Implements each table for every [`Ring`](polystair_field::Ring).
pub(super) struct InFiniteRing;
