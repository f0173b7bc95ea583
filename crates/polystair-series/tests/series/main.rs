//! Every method against its schoolbook twin.

mod composed;
mod product;
mod ring;
