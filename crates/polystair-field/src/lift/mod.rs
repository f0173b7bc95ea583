//! The one lift: a computation over the integers, done modulo several primes.
//!
//! It serves rings that have too few roots of unity or nodes, or slow ones. A caller states a [`Bound`] on its results
//! and gets a [`Lift`], whose primes have 30 or 50 bits. [`with_primes!`](crate::with_primes) opens it for code that is
//! generic over their word.
//!
//! The integers themselves have no word, and no bound that is known in advance. They draw on the same lists of primes
//! through [`IntegerPrimes`].

mod integer_primes;
mod multiply;
mod primes;
mod residues;

use std::iter::once_with;

pub use integer_primes::{IntegerPrimes, PrimeSize};
pub use multiply::Operands;
pub use primes::Primes;
pub use residues::{Exact, Residues, Scaling, Uncorrected};

use crate::backend::Backend;
use crate::cutoffs::{AMPLE_TWO_ADICITY, FAIR_TWO_ADICITY};
use crate::family::Family;
use crate::word::Word;
use crate::word_ring::WordRing;

/// How large the integers are that a lift has to recover. Elements count as their least non-negative residues.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    /// The integers lie in a range of 2^bits.
    bits: f64,
    is_signed: bool,
}

impl Bound {
    /// Sums of `terms` products of two elements.
    pub fn sum_of_products<W: Word>(k: &Backend<W>, terms: usize) -> Self {
        // In an extension, a product adds to a group of coordinates once for each coordinate at most.
        let terms = terms.max(1) as f64 * k.basis().len() as f64;
        Self { bits: 2.0 * k.log_characteristic() + terms.log2(), is_signed: false }
    }

    /// Integers up to `factor` times as large.
    #[must_use]
    pub fn times(self, factor: usize) -> Self {
        Self { bits: self.bits + (factor as f64).log2(), ..self }
    }

    /// Integers of either sign, whose size is at most 2^`bits`.
    pub fn signed(bits: f64) -> Self {
        Self { bits: bits + 1.0, is_signed: true }
    }
}

/// Primes for one ring and one bound, each with its member of the family `F`.
#[derive(Debug)]
pub enum Lift<W, F: Family = ()> {
    /// On every instruction set.
    Bits30(Primes<W, u32, F>),
    /// Where there is IFMA.
    Bits50(Primes<W, u64, F>),
}

/// `with_primes!(&lift, |primes| body)` evaluates `body` with the [`Primes`] of a [`Lift`], whatever their word.
#[doc(hidden)]
#[macro_export]
macro_rules! with_primes {
    ($lift:expr, |$primes:ident| $body:expr) => {
        match $lift {
            $crate::internal::Lift::Bits30($primes) => $body,
            $crate::internal::Lift::Bits50($primes) => $body,
        }
    };
}

/// `plan_primes!(&lift, |field| plan)` is the same [`Lift`] with a plan for each prime, or the first error. `field` is
/// the prime's [`WordRing`].
#[doc(hidden)]
#[macro_export]
macro_rules! plan_primes {
    ($lift:expr, |$field:ident| $plan:expr) => {
        match $lift {
            $crate::internal::Lift::Bits30(primes) => {
                primes.with_plans(|$field| $plan).map($crate::internal::Lift::Bits30)
            }
            $crate::internal::Lift::Bits50(primes) => {
                primes.with_plans(|$field| $plan).map($crate::internal::Lift::Bits50)
            }
        }
    };
}

/// Whether a field is as good as a transform prime, for work that needs so many nodes.
fn rivals_transform_primes<W: Word>(field: &Backend<W>, nodes: usize) -> bool {
    let (nodes, twos) = (nodes as u64, field.two_adicity());
    let enough = if twos >= AMPLE_TWO_ADICITY { field.characteristic()[0] } else { 1 << twos };
    size_of::<W>() == 4 && twos >= FAIR_TWO_ADICITY && nodes <= enough
}

impl<W: Word> Lift<W> {
    /// The lift with the fewest primes, for work that takes about so many `nodes` of each.
    ///
    /// `None` if the ring itself is as good as any prime, or if the bound passes 14,000 bits.
    pub fn new(k: &WordRing<W>, bound: Bound, nodes: usize) -> Option<Self> {
        Self::candidates(k, bound, nodes).next()
    }

    /// All lifts that may be the fastest, for a caller that compares their costs. That of `new` is the first.
    pub fn candidates(k: &WordRing<W>, bound: Bound, nodes: usize) -> impl Iterator<Item = Self> {
        let lifts = k.lifts().filter(|_| bound.is_signed || !rivals_transform_primes(k, nodes));
        lifts.into_iter().flat_map(move |lifts| {
            let of_30_bits = move |system| Self::Bits30(Primes::new(system, bound));
            let bits50 =
                once_with(move || lifts.bits50(k, bound.bits).map(|system| Self::Bits50(Primes::new(system, bound))));
            let bits30 = once_with(move || lifts.bits30(k, bound.bits).map(of_30_bits));
            // An extension may work in its own prime field, where there is nothing to recover and so no bound.
            let own =
                lifts.prime_field().filter(|system| !bound.is_signed && rivals_transform_primes(&system.primes[0], 1));
            let own_suffices = own.is_some_and(|system| rivals_transform_primes(&system.primes[0], nodes));
            bits50.chain(bits30).take(if own_suffices { 0 } else { 2 }).flatten().chain(own.map(of_30_bits))
        })
    }
}

impl<W, F: Family> Clone for Lift<W, F>
where
    F::Member<u32>: Clone,
    F::Member<u64>: Clone,
{
    fn clone(&self) -> Self {
        match self {
            Self::Bits30(primes) => Self::Bits30(primes.clone()),
            Self::Bits50(primes) => Self::Bits50(primes.clone()),
        }
    }
}
