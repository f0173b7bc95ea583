//! Every operation against a plain model, and the edges of the limits.

mod internal;
mod limits;
mod model;
mod operations;
mod queries;
mod shapes;
