//! Every method against its schoolbook twin.

mod product;
mod ring;
