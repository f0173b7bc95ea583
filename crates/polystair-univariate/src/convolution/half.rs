//! A transform of length 2n starts with that of length n: its first n nodes are the roots of x^n − 1.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word};

use super::{Convolution, Route, Spectrum};

impl<W: Word> Convolution<W> {
    /// As [`prepare`](Self::prepare), for a factor that a `longer` plan has prepared as `spectrum`. Where that holds
    /// the transform, it is copied.
    pub(crate) fn prepare_within(&self, factor: &[W], longer: &Self, spectrum: &Spectrum<W>) -> Result<Spectrum<W>> {
        let mut prepared = Spectrum::empty();
        match (&self.route, &longer.route) {
            _ if self.wrap.is_some() || self.demand.batch > 1 => return self.prepare(factor),
            (Route::Own(own), Route::Own(other)) if own.is_start_of(other) => {
                prepared.words = Buffer::padded(&spectrum.words, own.len())?;
            }
            (Route::Narrow(own), Route::Narrow(other)) if own.is_start_of(other) => {
                prepared.narrow = own.start(&spectrum.narrow)?;
            }
            (Route::Wide(own), Route::Wide(other)) if own.is_start_of(other) => {
                prepared.wide = own.start(&spectrum.wide)?;
            }
            _ => return self.prepare(factor),
        }
        Ok(prepared)
    }
}
