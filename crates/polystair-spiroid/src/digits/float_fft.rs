//! The Fourier transform in `f64`. It is a plain radix-2 one, because that is what the error bound is proved for.

use polystair_core::Result;
use polystair_core::internal::reserve;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use super::{LANES, Numbers, Packet, Radix, bit_reversed};

/// A vector of complex numbers that can be transformed. Its length is a power of two, and at least two packets.
#[derive(Debug)]
pub(crate) struct Plane {
    pub(crate) packets: Vec<Packet>,
    spare: Vec<Packet>,
}

impl Plane {
    /// The number of packets in a plane for `len` entries.
    pub(crate) fn packets_for(len: usize) -> usize {
        (len / LANES).max(2)
    }

    pub(crate) fn zeros(len: usize) -> Result<Self> {
        let packets = Self::packets_for(len);
        Ok(Self { packets: Packet::zeros(packets)?, spare: Packet::zeros(packets)? })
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

/// Transforms in Pease's form, where every level pairs the two halves and interleaves the results.
#[derive(Debug)]
pub(crate) struct FloatFft {
    isa: Isa,
    /// Half of the roots of unity with bit-reversed exponents, each within 2^−52. Shorter transforms use a prefix.
    twiddles: Vec<Packet>,
    /// The first 1, 2 and 4 of them, repeated across the lanes.
    repeated: [Packet; LANES.ilog2() as usize],
}

impl FloatFft {
    /// For planes of up to `len` entries.
    pub(crate) fn new(len: usize, isa: Isa) -> Result<Self> {
        let (half, radix) = (Plane::packets_for(len) * LANES / 2, Radix::widest(80, isa));
        let mut roots = reserve(half)?;
        roots.extend(Numbers::powers(radix, radix.digits_for(80), 1, 2 * half, half)?.approximations());
        let packet = |exponent: &dyn Fn(usize) -> usize| {
            let mut packet = Packet::ZERO;
            (0..LANES).for_each(|lane| packet.set(lane, roots[bit_reversed(exponent(lane), half)]));
            packet
        };
        let mut twiddles = reserve(half / LANES)?;
        twiddles.extend((0..half).step_by(LANES).map(|start| packet(&|lane| start + lane)));
        Ok(Self { isa, twiddles, repeated: std::array::from_fn(|level| packet(&|lane| lane % (1 << level))) })
    }

    pub(crate) fn isa(&self) -> Isa {
        self.isa
    }

    /// The error of a sum of cyclic products of length `len`, for each unit of Σ ‖a‖·‖b‖, if no term passes through
    /// more than `additions` additions between the transforms.
    ///
    /// By Percival's theorem ("Rapid multiplication modulo the sum and difference of highly composite numbers"), each
    /// level of the three transforms costs 1 + √5 roundings, and 2 more for the error of the twiddle.
    pub(crate) fn relative_error(len: usize, additions: usize) -> f64 {
        let levels = (Plane::packets_for(len) * LANES).ilog2();
        (16.0 * f64::from(levels) + 1.5 * (additions + 4) as f64) * f64::EPSILON / 2.0
    }

    /// The twiddles of a level, which repeat along the plane.
    #[inline(always)]
    fn level(&self, level: u32) -> &[Packet] {
        match self.repeated.get(level as usize) {
            Some(packet) => std::slice::from_ref(packet),
            None => &self.twiddles[..(1 << level) / LANES],
        }
    }

    /// From coefficients to the values at the roots of unity, in bit-reversed order.
    pub(crate) fn forward(&self, plane: &mut Plane) {
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for level in 0..(plane.packets.len() * LANES).ilog2() {
                    let (twiddles, (low, high)) = (self.level(level), plane.packets.split_at(plane.spare.len() / 2));
                    for (pair, ((&x, &y), to)) in low.iter().zip(high).zip(plane.spare.as_chunks_mut().0).enumerate() {
                        let y = y * twiddles[pair & (twiddles.len() - 1)];
                        // Otherwise the compiler moves the shuffle before the product, and computes that twice.
                        let [sum, difference] = std::hint::black_box([x + y, x - y]);
                        *to = Packet::interleave(sum, difference);
                    }
                    std::mem::swap(&mut plane.packets, &mut plane.spare);
                }
            },
        );
    }

    /// Undoes [`forward`](Self::forward), up to a factor of the length.
    pub(crate) fn backward(&self, plane: &mut Plane) {
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for level in (0..(plane.packets.len() * LANES).ilog2()).rev() {
                    let (twiddles, (low, high)) =
                        (self.level(level), plane.spare.split_at_mut(plane.packets.len() / 2));
                    for (pair, ((x, y), &[a, b])) in
                        low.iter_mut().zip(high).zip(plane.packets.as_chunks().0).enumerate()
                    {
                        let [even, odd] = Packet::deinterleave(a, b);
                        (*x, *y) = (even + odd, (even - odd) * twiddles[pair & (twiddles.len() - 1)].conj());
                    }
                    std::mem::swap(&mut plane.packets, &mut plane.spare);
                }
            },
        );
    }
}
