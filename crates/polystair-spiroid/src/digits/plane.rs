//! A *plane* holds one digit of each coefficient of a polynomial. Its Fourier transform is taken in `f64`.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use super::butterflies::{self, butterfly};
use super::{LANES, Packet, bit_reversed};

/// The levels of a transform that pair the lanes of one packet.
const LANE_LEVELS: usize = LANES.ilog2() as usize;

/// A vector of complex numbers that can be transformed. Its length is a power of two, and at least two packets.
#[derive(Debug)]
pub(crate) struct Plane {
    pub(crate) packets: Vec<Packet>,
}

impl Plane {
    /// The number of packets in a plane for `len` entries.
    pub(crate) fn packets_for(len: usize) -> usize {
        (len / LANES).max(2)
    }

    pub(crate) fn zeros(len: usize) -> Result<Self> {
        Ok(Self { packets: Packet::zeros(Self::packets_for(len))? })
    }

    pub(crate) fn clear(&mut self) {
        self.packets.fill(Packet::ZERO);
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> [f64; 2] {
        self.packets[index / LANES].get(index % LANES)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: [f64; 2]) {
        self.packets[index / LANES].set(index % LANES, value);
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, index: usize, [re, im]: [f64; 2]) {
        let [old_re, old_im] = self.get(index);
        self.set(index, [old_re + re, old_im + im]);
    }
}

/// Transforms of planes. The last four levels stay within two packets, and take Pease's form: each pairs the two
/// packets, which are interleaved between one level and the next.
#[derive(Debug)]
pub(crate) struct PlaneFft {
    isa: Isa,
    twiddles: Vec<[f64; 2]>,
    /// For each two packets, the twiddles of the last three levels.
    lane_twiddles: Vec<[Packet; LANE_LEVELS]>,
}

impl PlaneFft {
    /// For planes of up to `len` entries.
    pub(crate) fn new(len: usize, isa: Isa) -> Result<Self> {
        let pairs = Plane::packets_for(len) / 2;
        let twiddles = butterflies::twiddles(2 * pairs * LANES, isa)?;
        let of_level = |pair: usize, level: usize| {
            let (mut packet, blocks) = (Packet::ZERO, 2 << level);
            (0..LANES).for_each(|lane| packet.set(lane, twiddles[pair * blocks + lane % blocks]));
            packet
        };
        let mut lane_twiddles = reserve(pairs)?;
        lane_twiddles.extend((0..pairs).map(|pair| std::array::from_fn(|level| of_level(pair, level))));
        Ok(Self { isa, twiddles, lane_twiddles })
    }

    /// [The error](butterflies::relative_error) of a sum of products of planes for `len` entries.
    pub(crate) fn relative_error(len: usize, additions: usize) -> f64 {
        butterflies::relative_error(Plane::packets_for(len) * LANES, additions)
    }

    /// Where a transform of `len` entries has the value at ω^`exponent`.
    pub(crate) fn place(exponent: usize, len: usize) -> usize {
        let reversed = bit_reversed(exponent, len);
        // The results of the last level are not interleaved.
        let within_pair = reversed % (2 * LANES);
        reversed - within_pair + within_pair % 2 * LANES + within_pair / 2
    }

    /// From coefficients to the values at the roots of unity, each at its [place](Self::place).
    pub(crate) fn forward(&self, plane: &mut [Packet]) {
        butterflies::forward(self.isa, &self.twiddles, plane, plane.len() / 2);
        let pairs = plane.as_chunks_mut().0;
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for (pair, &twiddle) in pairs.iter_mut().zip(&self.twiddles) {
                    forward_butterfly(pair, *pair, Packet::splat(twiddle));
                }
                for level in 0..LANE_LEVELS {
                    for (pair, twiddles) in pairs.iter_mut().zip(&self.lane_twiddles) {
                        forward_butterfly(pair, Packet::interleave(pair[0], pair[1]), twiddles[level]);
                    }
                }
            },
        );
    }

    /// Undoes [`forward`](Self::forward), up to a factor of the length.
    pub(crate) fn backward(&self, plane: &mut [Packet]) {
        let pairs = plane.as_chunks_mut().0;
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for (pair, twiddles) in pairs.iter_mut().zip(&self.lane_twiddles) {
                    backward_butterfly(pair, *pair, twiddles[LANE_LEVELS - 1]);
                }
                for level in (0..LANE_LEVELS - 1).rev() {
                    for (pair, twiddles) in pairs.iter_mut().zip(&self.lane_twiddles) {
                        backward_butterfly(pair, Packet::deinterleave(pair[0], pair[1]), twiddles[level]);
                    }
                }
                for (pair, &twiddle) in pairs.iter_mut().zip(&self.twiddles) {
                    backward_butterfly(pair, Packet::deinterleave(pair[0], pair[1]), Packet::splat(twiddle));
                }
            },
        );
        butterflies::backward(self.isa, &self.twiddles, plane, plane.len() / 2);
    }
}

#[inline(always)]
fn forward_butterfly(to: &mut [Packet; 2], [x, y]: [Packet; 2], twiddle: Packet) {
    let [sum, difference] = butterfly(x, y * twiddle);
    to[0] = sum;
    to[1].store(difference);
}

#[inline(always)]
fn backward_butterfly(to: &mut [Packet; 2], [x, y]: [Packet; 2], twiddle: Packet) {
    to[0] = x + y;
    to[1].store((x - y) * twiddle.conj());
}
