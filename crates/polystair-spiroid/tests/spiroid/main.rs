//! The tests of polystair-spiroid.

mod arithmetic;
mod compose;
mod numeric;
mod support;
