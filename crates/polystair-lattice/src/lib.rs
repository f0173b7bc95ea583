//! Lower sets of exponents: the shapes on which polystair stores polynomials.
//!
//! A [`LowerSet`] is a finite set of exponents that is closed under going down, such as a box, the exponents of bounded
//! total degree or a hyperbolic cross. Its elements, the *terms*, are numbered with the first variable fastest.
//!
//! ```
//! use polystair_lattice::LowerSet;
//!
//! // 1, x, x², y, xy, y²
//! let shape = LowerSet::total_degree(2, 2)?;
//! assert_eq!(shape.len(), 6);
//! assert_eq!(shape.index_of(&[1, 1]), Some(4));
//! assert_eq!(shape.exponent(5), Some(vec![0, 2]));
//! # Ok::<(), polystair_core::Error>(())
//! ```
//!
//! Sets are immutable and cheap to clone. They can be ranked and iterated, cut into fibres and sections, described by
//! their maximal terms or by the ideal outside them, and combined by union, intersection and sum.
#![forbid(unsafe_code)]

mod block;
mod builder;
mod costs;
mod cutoffs;
mod descending;
mod diagram;
mod draft;
mod exponent;
mod fibres;
mod generators;
mod graded;
mod marked;
mod maximal;
mod memo;
mod merge;
mod path;
mod recurrence;
mod section;
mod set;
mod shapes;
mod staircase;
mod stored;
mod stretches;
mod subset;
mod sum;
mod walk;

pub use polystair_core::{Error, Result};
pub use set::LowerSet;

/// The diagram behind a [`LowerSet`], and fast loops over it, for the sibling crates.
///
/// Internal: it may change in any release, and its functions trust their callers.
#[doc(hidden)]
pub mod internal {
    pub use crate::block::{Block, Run, block_count, root};
    pub use crate::fibres::fibre_counts;
    pub use crate::graded::{DegreeOrder, try_for_each_graded};
    pub use crate::marked::{marked_closure, marked_degree, marked_partial_degrees};
    pub use crate::merge::union_of;
    pub use crate::section::{renumber, with_rows, with_sides_at_most};
    pub use crate::set::{index_of_sparse, rest_of_row, row_count};
    pub use crate::shapes::{capped_degree, from_sparse_maximal, from_sparse_maximal_within};
    pub use crate::stored::{read_set, write_set};
    pub use crate::stretches::{for_each_block_stretch, for_each_shifted_stretch, for_each_stretch};
    pub use crate::sum::{SumCounts, multiple_within, sum_by_blocks, sum_by_corners, sum_within};
    pub use crate::walk::{for_each_exponent, for_each_row, marked_exponents};

    /// The table of costs.
    pub mod costs {
        pub use crate::costs::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
