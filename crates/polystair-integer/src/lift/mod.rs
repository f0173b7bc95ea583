//! The integers' side of the lift: which primes a computation takes, and the ways between long integers and residues.
//!
//! The field crate has the primes, and the conversions in quadratic time. Trees of products make those quasi-linear.

mod fractions;
mod images;
mod primes;
mod reductions;
mod split;
mod tree;

pub(crate) use fractions::{exact_fractions, guessed_fractions};
pub(crate) use images::Images;
pub(crate) use primes::{Prime, PrimeList, Primes, modulus_bits};
pub(crate) use reductions::{Inputs, PrimeRing, PrimeWork};
pub(crate) use split::split_each;
pub(crate) use tree::CrtTree;
