//! Every method against its schoolbook twin.

mod grid;
mod nodes;
