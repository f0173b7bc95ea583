//! Between a ring's words and their residues modulo several primes.
//!
//! The way back is the explicit Chinese remainder theorem (Montgomery and Silverman; Bernstein and Sorenson). With M
//! the product of the primes and y_i = x·(M/p_i)^−1 mod p_i, x = Σ y_i·M/p_i − M·q. The quotient q is Σ y_i/p_i rounded
//! down if x is positive, and to the nearest integer if x has a sign. It needs little precision, and the rest is
//! computed in the ring, so no long integer is ever formed. Where the integers themselves are wanted, it is computed in
//! their digits.

mod bits;
mod bits30;
#[cfg(target_arch = "x86_64")]
mod bits50;
mod extension;
mod from_integers;
#[cfg(word_vectors)]
mod one_limb;
mod primes;
mod systems;
#[cfg(all(test, target_arch = "x86_64"))]
mod tests;
mod to_integers;

pub use from_integers::{IntegerSplitter, PlaceValues};
use polystair_core::Result;
pub use primes::PrimeWord;
pub(crate) use primes::prime_after;
pub(crate) use systems::{Lifts, ResidueSystem};
pub use to_integers::IntegerCrt;

use crate::backend::Backend;
use crate::memory::{Planes, PlanesMut};
use crate::word::Word;

/// The product of the primes exceeds the integers to recover by this many bits, which is a margin of 1/32.
pub const MARGIN_BITS: f64 = 0.05;

/// What is added to Σ y_i/p_i before it is rounded down.
pub(crate) const fn rounding_offset(is_signed: bool) -> f64 {
    // The second is above the error of the sum, and below the margin.
    if is_signed { 0.5 } else { 1.0 / 64.0 }
}

/// The conversions for one ring and one list of primes, on the calling thread.
///
/// Going out, plane `prime·degree + i` holds coordinate `i`. Coming back, plane `prime·groups + g` holds the sum of
/// the products of the pairs of coordinates in group `g`. A prime ring has one coordinate and one group.
pub(crate) trait Crt<W, P>: Send + Sync {
    /// The pairs of coordinates, grouped by the product of their basis elements.
    fn groups(&self) -> Vec<Vec<(usize, usize)>> {
        vec![vec![(0, 0)]]
    }

    /// Writes the residues of the words to the planes, which are as long.
    fn split(&self, words: &[W], planes: PlanesMut<'_, P>) -> Result<()>;
    /// Recovers the words from the planes, in which the residues of prime i times `factors[i]` are the y_i.
    fn join(&self, planes: Planes<'_, P>, factors: &[P], is_signed: bool, words: &mut [W]) -> Result<()>;
}

/// The product of all primes but number `except`, in a ring.
fn cofactor<W: Word, P: Word>(ring: &Backend<W>, primes: &[Backend<P>], except: usize) -> W {
    let others = primes.iter().enumerate().filter(|&(index, _)| index != except);
    others.fold(W::ONE, |product, (_, prime)| ring.mul(product, ring.integer(prime.characteristic()[0])))
}

/// Each M/p_i and then −M, times `radix`.
fn cofactors<W: Word, P: Word>(ring: &Backend<W>, primes: &[Backend<P>], radix: W) -> Vec<W> {
    let factor = |index: usize| if index == primes.len() { ring.neg(radix) } else { radix };
    (0..=primes.len()).map(|index| ring.mul(cofactor(ring, primes, index), factor(index))).collect()
}
