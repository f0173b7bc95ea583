//! Exact products of polynomials with long coefficients, one digit at a time.
//!
//! Such a polynomial is a series in 1/B whose terms are polynomials of digits. Each term is transformed once. A
//! *column* of a product, its coefficient of B^−c, is then a sum taken point by point, and one inverse transform.

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use super::{FloatFft, LANES, Numbers, Packet, Plane, certify};

/// The number of columns that are summed in one pass over the terms, which do not fit the cache.
const GROUP: usize = 8;

/// The transformed terms of a polynomial, as far as they are known.
#[derive(Debug)]
pub(crate) struct Series {
    /// For each packet of a plane, room for `capacity` terms.
    packets: Vec<Packet>,
    capacity: usize,
    /// The squared Euclidean norm of each known term.
    energies: Vec<f64>,
}

impl Series {
    /// Room for `capacity` terms like this plane.
    pub(crate) fn empty(plane: &Plane, capacity: usize) -> Result<Self> {
        // An odd stride spreads the packets of one term over the sets of the cache.
        let capacity = capacity | 1;
        let packets = Packet::zeros(plane.packets.len().saturating_mul(capacity))?;
        Ok(Self { packets, capacity, energies: Vec::with_capacity(capacity) })
    }

    /// The first `terms` digits of a polynomial whose coefficient t belongs at `places[t]`.
    pub(crate) fn of(
        polynomial: &Numbers,
        terms: usize,
        places: &[usize],
        fft: &FloatFft,
        scratch: &mut Plane,
    ) -> Result<Self> {
        let mut series = Self::empty(scratch, terms)?;
        for digit in 0..terms {
            series.push(&places[..polynomial.len()], |index| polynomial.digit(index, digit), fft, scratch);
        }
        Ok(series)
    }

    /// Appends the term that has `coefficient(t)` at `places[t]`.
    pub(crate) fn push(
        &mut self,
        places: &[usize],
        coefficient: impl Fn(usize) -> [f64; 2],
        fft: &FloatFft,
        scratch: &mut Plane,
    ) {
        scratch.clear();
        for (index, &place) in places.iter().enumerate() {
            scratch.set(place, coefficient(index));
        }
        let energy = Packet::energy(&scratch.packets);
        fft.forward(scratch);
        for (terms, &packet) in self.packets.chunks_exact_mut(self.capacity).zip(&scratch.packets) {
            terms[self.energies.len()] = packet;
        }
        self.energies.push(energy);
    }

    fn len(&self) -> usize {
        self.energies.len()
    }

    #[inline(always)]
    fn terms(&self, packet: usize) -> &[Packet] {
        &self.packets[packet * self.capacity..][..self.len()]
    }

    /// The Euclidean norm of all digits together.
    fn norm(&self) -> f64 {
        self.energies.iter().sum::<f64>().sqrt()
    }

    /// A bound on the sum of the moduli of the polynomial's `len` coefficients, in base `base`.
    pub(crate) fn size(&self, len: usize, base: f64) -> f64 {
        self.energies.iter().rfold(0.0, |size, energy| size / base + (len as f64 * energy).sqrt())
    }
}

/// The columns of a sum of products, in order. A factor needs its term c only when column c is asked for.
#[derive(Debug)]
pub(crate) struct Columns {
    next: usize,
    /// For each packet of a plane, the sums so far of the columns in the current group.
    pending: Vec<Packet>,
    /// For each product, how many terms of its factors those sums cover.
    covered: Vec<[usize; 2]>,
}

impl Columns {
    pub(crate) fn new(plane: &Plane) -> Result<Self> {
        Ok(Self { next: 0, pending: Packet::zeros(GROUP * plane.packets.len())?, covered: Vec::new() })
    }

    /// Writes the next column. It is exact if [`load`](Self::load) later accepts the products.
    pub(crate) fn next(&mut self, products: &[[&Series; 2]], fft: &FloatFft, plane: &mut Plane) {
        let (column, in_group) = (self.next, self.next % GROUP);
        self.next += 1;
        if in_group == 0 {
            self.covered = products.iter().map(|factors| factors.map(Series::len)).collect();
        }
        vectorize(
            fft.isa(),
            #[inline(always)]
            || {
                for (packet, (to, sums)) in
                    plane.packets.iter_mut().zip(self.pending.chunks_exact_mut(GROUP)).enumerate()
                {
                    if in_group == 0 {
                        sum_group(fft.isa(), sums, products, packet, column);
                    }
                    *to = sums[in_group] + late_terms(fft.isa(), products, &self.covered, packet, column);
                }
            },
        );
        fft.backward(plane);
        let inverse_len = 1.0 / (plane.packets.len() * LANES) as f64;
        vectorize(
            fft.isa(),
            #[inline(always)]
            || plane.packets.iter_mut().for_each(|packet| *packet = packet.scale(inverse_len).round()),
        );
    }

    /// Σ ‖a‖·‖b‖ over the products, provided that it proves the rounding of every column right.
    pub(crate) fn load(&self, products: &[[&Series; 2]]) -> Result<f64> {
        let load = products.iter().map(|[a, b]| a.norm() * b.norm()).sum();
        let len = self.pending.len() / GROUP * LANES;
        certify(load * FloatFft::relative_error(len, self.next + 3 * products.len()), 0.49)?;
        Ok(load)
    }
}

/// Sums what is known of the columns from `first` on.
#[inline(always)]
fn sum_group(isa: Isa, sums: &mut [Packet], products: &[[&Series; 2]], packet: usize, first: usize) {
    sums.fill(Packet::ZERO);
    for [a, b] in products {
        for (column, sum) in (first..).zip(sums.iter_mut()) {
            *sum = *sum + Packet::column(isa, a.terms(packet), b.terms(packet), column);
        }
    }
}

/// The part of a column that comes from terms that were not known when its group was summed.
#[inline(always)]
fn late_terms(isa: Isa, products: &[[&Series; 2]], covered: &[[usize; 2]], packet: usize, column: usize) -> Packet {
    let mut sum = Packet::ZERO;
    for ([a, b], &[old_a, old_b]) in products.iter().zip(covered) {
        let (a, b) = (a.terms(packet), b.terms(packet));
        if column >= old_a {
            sum = sum + Packet::column(isa, &a[old_a..], b, column - old_a);
        }
        if column >= old_b {
            sum = sum + Packet::column(isa, &a[..old_a], &b[old_b..], column - old_b);
        }
    }
    sum
}
