//! Quadratic algorithms on one value at a time, for operands too short to pay for a call of a kernel.
//!
//! They are written against [`Scalar`](polystair_field::internal::Scalar), so they run on the user's elements, with no
//! conversion, and on words, as the base cases of longer work. Nearly all their arithmetic is sums of products with one
//! reduction each. Arguments are reduced.

pub(crate) mod composition;
pub(crate) mod division;
pub(crate) mod gcd;
pub(crate) mod geometric;
pub(crate) mod points;
pub(crate) mod recurrence;
