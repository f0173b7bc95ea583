//! A polynomial with long coefficients, as a series in 1/B whose terms are polynomials of digits.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::reserve;

use super::{LANES, Numbers, Packet, Plane, PlaneFft};

/// The terms of a polynomial as far as they are known, each as a transformed plane.
#[derive(Debug)]
pub(crate) struct DigitSeries {
    packets: Vec<Packet>,
    /// The packets from one term to the next.
    stride: usize,
    /// The squared Euclidean norm of each known term.
    energies: Vec<f64>,
}

/// The packets from one plane of `len` entries to the next. An odd number spreads them over the sets of the cache.
pub(super) fn stride(len: usize) -> usize {
    Plane::packets_for(len) + 1
}

impl DigitSeries {
    /// Room for `terms` planes of `len` entries.
    pub(crate) fn empty(len: usize, terms: usize) -> Result<Self> {
        let stride = stride(len);
        Ok(Self { packets: reserve(stride.saturating_mul(terms))?, stride, energies: reserve(terms)? })
    }

    /// The first `terms` digits of a polynomial whose coefficient t belongs at `places[t]` among `len` entries.
    pub(crate) fn of(polynomial: &Numbers, terms: usize, len: usize, places: &[usize], fft: &PlaneFft) -> Result<Self> {
        let mut series = Self::empty(len, terms)?;
        for digit in 0..terms {
            series.push(&places[..polynomial.len()], |index| polynomial.digit(index, digit), fft);
        }
        Ok(series)
    }

    /// Appends the term that has `coefficient(t)` at `places[t]`.
    pub(crate) fn push(&mut self, places: &[usize], coefficient: impl Fn(usize) -> [f64; 2], fft: &PlaneFft) {
        let start = self.packets.len();
        self.packets.resize(start + self.stride, Packet::ZERO);
        let (term, mut energy) = (&mut self.packets[start..][..self.stride - 1], 0.0);
        for (index, &place) in places.iter().enumerate() {
            let [re, im] = coefficient(index);
            term[place / LANES].set(place % LANES, [re, im]);
            energy += re * re + im * im;
        }
        fft.forward(term);
        self.energies.push(energy);
    }

    /// The number of known terms.
    pub(crate) fn len(&self) -> usize {
        self.energies.len()
    }

    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    /// All known terms, one stride apart.
    #[inline(always)]
    pub(super) fn packets(&self) -> &[Packet] {
        &self.packets
    }

    /// The same packets of each of some terms.
    #[inline(always)]
    pub(super) fn rows(&self, terms: Range<usize>, packets: Range<usize>) -> impl Iterator<Item = &[Packet]> {
        terms.map(move |term| &self.packets[term * self.stride..][packets.clone()])
    }

    /// The Euclidean norm of all digits of some terms together.
    pub(super) fn norm(&self, terms: Range<usize>) -> f64 {
        self.energies[terms].iter().sum::<f64>().sqrt()
    }

    /// A bound on the sum of the moduli of the polynomial's `len` coefficients, in base `base`.
    pub(crate) fn size(&self, len: usize, base: f64) -> f64 {
        self.energies.iter().rfold(0.0, |size, energy| size / base + (len as f64 * energy).sqrt())
    }
}
