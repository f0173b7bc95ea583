//! The rings of polystair: [`Zmod`] for any word-size modulus, and [`Ark`] for any arkworks field.
//!
//! A ring picks vector kernels for its modulus and for the CPU, whose instruction set is an [`Isa`]. No routine runs
//! in constant time.

#[macro_use]
mod macros;

mod backend;
mod buffer;
#[cfg(feature = "_testkit")]
mod failing_allocator;
mod isa;
mod kernels;
mod lift;
mod number_theory;
mod parallel;
mod ring;
mod scalar;
mod simd;
mod tiling;
mod transform;
mod tuning;
mod vector;
mod word;

pub use isa::Isa;
pub use polystair_core::{Error, Result};
pub use ring::{Ark, Ring, Zmod};

/// Backends, kernels and transforms, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::backend::{Backend, Backend as WordRing};
    pub use crate::buffer::{Buffer, build_vec};
    #[cfg(feature = "_testkit")]
    pub use crate::failing_allocator::FailingAllocator;
    pub use crate::isa::vectorize;
    pub use crate::kernels::{Fibres, Kernels, LISTED_WIDTH, Network, PairStep, Triangle, Twiddles};
    pub use crate::lift::Crt;
    pub use crate::ring::{AnyEngine, Elements, Engine, Internals, may_use};
    pub use crate::scalar::Native;
    pub use crate::tiling::{Gathered, Strips, Tiling, TilingBuilder, strip_lanes};
    pub use crate::transform::{Transform, bit_reversed_powers};
    pub use crate::tuning::{Config, Profile, Tuning};
    pub use crate::with_engine;
    pub use crate::word::Word;

    /// Work for the caller's rayon pool, or for the calling thread without the `parallel` feature.
    pub mod parallel {
        pub use crate::parallel::{for_each, for_each_piece, join, threads, try_for_each, try_for_each_with};
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
