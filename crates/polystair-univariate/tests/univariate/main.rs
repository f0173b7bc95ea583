//! Every operation against its schoolbook twin.

mod newton;
mod product;
mod words;
