//! The rings of polystair: [`Zmod`] for any word-size modulus, [`BigZmod`] for longer ones, [`Gf2k`] for the fields of
//! 2^k elements, and [`Ark`] for any arkworks field.
//!
//! A ring picks vector kernels for its modulus and for the CPU, whose instruction set is an [`Isa`]. No routine runs
//! in constant time.
//!
//! The kernels for primes of more than 64 bits are compiled by the crate that first makes such a field, so that other
//! programs never wait for them. The feature `prebuilt-limbs` compiles them once, here, which spares that crate the
//! time whenever it is built again.

#[macro_use]
mod macros;

mod ark;
#[cfg(feature = "ark05")]
#[path = "ark/release05.rs"]
pub mod ark05;
mod backend;
mod binary;
mod codec;
mod config;
mod costs;
mod crt;
mod cutoffs;
mod divisors;
mod domain;
mod family;
mod isa;
mod kernels;
mod lift;
mod long_primes;
mod memory;
mod multiples;
mod number_theory;
mod parallel;
mod plan;
mod ring;
mod scalar;
mod simd;
mod tiling;
mod transform;
mod vector;
mod word;
mod word_ring;

pub use ark::Ark;
pub use domain::{Domain, Fractional};
pub use isa::Isa;
pub use polystair_core::{Error, Result};
pub use ring::{BigZmod, Gf2k, Ring, Zmod};

/// Backends, kernels and transforms, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::backend::{Backend, Differences, bit_reversed_powers};
    pub use crate::binary::{Binary, CANTOR_GRANULE, SUBSPACE_GRANULE, significant_bits};
    pub use crate::config::{Config, Profile};
    pub use crate::crt::{IntegerCrt, IntegerSplitter, MARGIN_BITS, PlaceValues, PrimeWord};
    pub use crate::domain::{CoefficientArithmetic, DomainCases, DomainInternals};
    pub use crate::family::Family;
    pub use crate::isa::{instruction_sets, vectorize};
    pub use crate::kernels::{DifferenceStep, Fibres, LISTED_WIDTH, Network, Triangle};
    pub use crate::lift::{Bound, Exact, Lift, Operands, Primes, Residues, Scaling, Uncorrected};
    pub use crate::lift::{IntegerPrimes, PrimeSize};
    #[cfg(feature = "_testkit")]
    pub use crate::memory::FailingAllocator;
    pub use crate::memory::{Buffer, PlanesMut, build_vec, build_vec_by_jobs};
    pub use crate::multiples::{Mont, Multiple, ProductOf, Raw};
    pub use crate::plan::Plan;
    pub use crate::ring::{AnyEngine, Element, Elements, Engine, Internals, big_integer, check_same_ring, may_use};
    pub use crate::ring::{RingName, read_elements, stored_len, write_elements};
    pub use crate::scalar::{DIGIT_BITS, Placed, Scalar};
    pub use crate::tiling::{Gathered, Strips, Tiling, TilingBuilder, strip_lanes};
    pub use crate::transform::{Cyclic, CyclicSize, Transform};
    pub use crate::word::{Storable, Word};
    pub use crate::word_ring::WordRing;
    pub use crate::{family, new_plan, plan_primes, with_engine, with_plan, with_primes};

    /// The entries of the table of costs that are not asked of a ring.
    pub mod costs {
        pub use crate::costs::{BinaryCosts, JOIN_BUTTERFLIES, SPLIT_BUTTERFLIES, SPLIT_TERMS};
    }

    /// Work for the caller's rayon pool, or for the calling thread without the `parallel` feature.
    pub mod parallel {
        pub use crate::parallel::{
            for_each, for_each_piece, for_each_row, join, threads, try_for_each, try_for_each_with,
        };
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
