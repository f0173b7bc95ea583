//! Every method against its schoolbook twin.

mod boolean;
mod grid;
mod multilinear;
mod nodes;
mod point_set;
mod quasi_reduction;
mod saving;
