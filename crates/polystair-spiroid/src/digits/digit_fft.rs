//! The Fourier transform along the digits, which multiplies long numbers in quasi-linear time.
//!
//! The *spectrum* of a number is the transform of its digits. Spectra multiply entry by entry, and a sum of such
//! products takes a single transform back.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use super::{Packet, Radix, butterflies};

/// The twiddles of each length that has been used.
static TWIDDLES: [OnceLock<Vec<[f64; 2]>>; usize::BITS as usize] = [const { OnceLock::new() }; usize::BITS as usize];

/// Transforms of one length, which is a power of two from 4 on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitFft {
    isa: Isa,
    twiddles: &'static [[f64; 2]],
}

impl DigitFft {
    pub(crate) fn new(len: usize, isa: Isa) -> Result<Self> {
        let cell = &TWIDDLES[len.ilog2() as usize];
        let twiddles = match cell.get() {
            Some(twiddles) => twiddles,
            None => butterflies::twiddles(len, isa).map(|twiddles| cell.get_or_init(|| twiddles))?,
        };
        Ok(Self { isa, twiddles })
    }

    pub(crate) fn len(self) -> usize {
        2 * self.twiddles.len()
    }

    /// [The error](butterflies::relative_error) of a sum of this many products.
    pub(crate) fn relative_error(len: usize, products: usize) -> f64 {
        butterflies::relative_error(len, products)
    }

    /// Writes the spectra of numbers that lie side by side, given a row of packets for each of their digits.
    pub(crate) fn forward<'a>(self, digits: impl Iterator<Item = &'a [Packet]>, spectra: &mut [Packet]) {
        let mut filled = 0;
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for row in digits {
                    for (to, &from) in spectra[filled..].iter_mut().zip(row) {
                        to.store(from);
                    }
                    filled += row.len();
                }
            },
        );
        spectra[filled..].fill(Packet::ZERO);
        butterflies::forward(self.isa, self.twiddles, spectra, self.len());
    }

    /// From spectra to a row for each column of the products, times the length.
    pub(crate) fn backward(self, spectra: &mut [Packet]) {
        butterflies::backward(self.isa, self.twiddles, spectra, self.len());
    }

    /// Writes the spectrum of a bundle.
    pub(crate) fn spectrum(self, bundle: &[Packet], spectrum: &mut [Packet]) {
        self.forward(std::iter::once(bundle), spectrum);
    }

    /// Writes the bundle that a sum of products of spectra stands for, rounded as a schoolbook product is.
    pub(crate) fn recover(self, radix: Radix, spectrum: &mut [Packet], bundle: &mut [Packet]) {
        self.backward(spectrum);
        let inverse_len = 1.0 / self.len() as f64;
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                radix.settle(
                    bundle,
                    #[inline(always)]
                    |_, digit| spectrum[digit].scale(inverse_len).round(),
                );
            },
        );
    }

    /// `product = a·b`, entry by entry.
    pub(crate) fn multiply(self, product: &mut [Packet], a: &[Packet], b: &[Packet]) {
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for (product, (&a, &b)) in product.iter_mut().zip(a.iter().zip(b)) {
                    product.store(a * b);
                }
            },
        );
    }

    /// `sum += a·b`, entry by entry.
    pub(crate) fn add_product(self, sum: &mut [Packet], a: &[Packet], b: &[Packet]) {
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for (sum, (&a, &b)) in sum.iter_mut().zip(a.iter().zip(b)) {
                    sum.store(*sum + a * b);
                }
            },
        );
    }
}
