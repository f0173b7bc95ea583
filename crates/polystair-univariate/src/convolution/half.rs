//! A transform of length 2n starts with that of length n: its first n nodes are the roots of x^n − 1.

use polystair_core::Result;
use polystair_field::internal::{Residues, Word, with_primes};

use super::lifted::Transforms;
use super::plan::Tables;
use super::{Convolution, Spectrum};

impl<W: Word> Convolution<W> {
    /// As [`prepare`](Self::prepare), for a factor that a `longer` plan has prepared as `spectrum`. Where that holds
    /// the transform, it is copied.
    pub(crate) fn prepare_within(&self, factor: &[W], longer: &Self, spectrum: &Spectrum<W>) -> Result<Spectrum<W>> {
        match (&self.tables, &longer.tables) {
            _ if self.wrap.is_some() || self.demand().batch > 1 => self.prepare(factor),
            (Tables::Own(own), Tables::Own(other)) if own.is_start_of(other) => {
                self.ring().copy(&spectrum.words[..own.len()]).map(Spectrum::of_words)
            }
            (Tables::Lifted(own), Tables::Lifted(other)) => with_primes!(own, |own| {
                match with_primes!(other, |other| is_start(own, other)) {
                    true => start(own, &spectrum.residues).map(Spectrum::of_residues),
                    false => self.prepare(factor),
                }
            }),
            (Tables::Binary(own), Tables::Binary(other))
                if own.prepares_as(*other) && factor.len() <= self.demand().wanted.end =>
            {
                spectrum.try_clone()
            }
            _ => self.prepare(factor),
        }
    }
}

/// Whether the other lift has the same primes first, and transforms that start with these.
fn is_start<W: Word, P: Word, Q: Word>(own: &Transforms<W, P>, other: &Transforms<W, Q>) -> bool {
    own.count() <= other.count() && own.plans().iter().zip(other.plans()).all(|(a, b)| a.is_start_of(b))
}

fn start<W: Word, P: Word>(primes: &Transforms<W, P>, longer: &Residues) -> Result<Residues> {
    let mut residues: Residues = primes.scratch(primes.degree(), primes.plans()[0].len())?;
    primes.for_each_plane(&mut residues, false, |prime, index, plane| {
        plane.copy_from_slice(&primes.plane(longer, prime, index)[..plane.len()]);
        Ok(())
    })?;
    Ok(residues)
}
