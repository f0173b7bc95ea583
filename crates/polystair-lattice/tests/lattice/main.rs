//! Every operation against a plain model, and the edges of the limits.

mod internal;
mod model;
mod shapes;
