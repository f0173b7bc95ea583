//! Cooley and Tukey's transform in `f64` on whole packets, with each lane on its own.
//!
//! The butterflies are plain ones of radix 2, because that is what the error bound is proved for. Two levels share a
//! pass over the data, which changes no rounding.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::Isa;
use polystair_field::internal::{Profile, vectorize};

use super::{Numbers, Packet, Radix, bit_reversed};

/// Half of the roots of unity of order `len`, with bit-reversed exponents and each within 2^−52. Block j of any level
/// takes entry j, so shorter transforms use a prefix.
pub(super) fn twiddles(len: usize, isa: Isa) -> Result<Vec<[f64; 2]>> {
    // Numbers this short are multiplied without a transform.
    let (half, radix) = (len / 2, Radix::largest(80, isa, Profile::Measured));
    let mut twiddles = reserve(half)?;
    twiddles.resize(half, [0.0; 2]);
    for (exponent, root) in Numbers::powers(radix, radix.digits_for(80), 1, len, half)?.approximations().enumerate() {
        twiddles[bit_reversed(exponent, half)] = root;
    }
    Ok(twiddles)
}

/// The error of a sum of cyclic products of length `len`, for each unit of Σ ‖a‖·‖b‖, if no term passes through more
/// than `additions` additions between the transforms.
///
/// By Percival's theorem ("Rapid multiplication modulo the sum and difference of highly composite numbers"), each
/// level of the three transforms costs 1 + √5 roundings, and 2 more for the error of the twiddle.
pub(super) fn relative_error(len: usize, additions: usize) -> f64 {
    (16.0 * f64::from(len.ilog2()) + 1.5 * (additions + 4) as f64) * f64::EPSILON / 2.0
}

/// Transforms `len` rows of packets, from coefficients to values in bit-reversed order.
pub(super) fn forward(isa: Isa, twiddles: &[[f64; 2]], rows: &mut [Packet], len: usize) {
    let levels = len.ilog2();
    vectorize(
        isa,
        #[inline(always)]
        || {
            if levels % 2 == 1 {
                first_level(rows);
            }
            for level in (levels % 2..levels).step_by(2) {
                two_levels(
                    twiddles,
                    rows,
                    level,
                    #[inline(always)]
                    |[a, b, c, d], [outer, left, right]| {
                        let ([a, c], [b, d]) = (butterfly(a, c * outer), butterfly(b, d * outer));
                        let ([a, b], [c, d]) = (butterfly(a, b * left), butterfly(c, d * right));
                        [a, b, c, d]
                    },
                );
            }
        },
    );
}

/// Undoes [`forward`], up to a factor of `len`.
pub(super) fn backward(isa: Isa, twiddles: &[[f64; 2]], rows: &mut [Packet], len: usize) {
    let levels = len.ilog2();
    vectorize(
        isa,
        #[inline(always)]
        || {
            for level in (levels % 2..levels).step_by(2).rev() {
                two_levels(
                    twiddles,
                    rows,
                    level,
                    #[inline(always)]
                    |[a, b, c, d], [outer, left, right]| {
                        let ([a, b], [c, d]) = (butterfly(a, b), butterfly(c, d));
                        let ([a, c], [b, d]) = (butterfly(a, c), butterfly(b * left.conj(), d * right.conj()));
                        [a, b, c * outer.conj(), d * outer.conj()]
                    },
                );
            }
            if levels % 2 == 1 {
                first_level(rows);
            }
        },
    );
}

#[inline(always)]
pub(super) fn butterfly(x: Packet, y: Packet) -> [Packet; 2] {
    [x + y, x - y]
}

/// The level whose only twiddle is 1.
#[inline(always)]
fn first_level(rows: &mut [Packet]) {
    let (low, high) = rows.split_at_mut(rows.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        let [sum, difference] = butterfly(*x, *y);
        *x = sum;
        y.store(difference);
    }
}

/// Runs `butterflies` on the four quarters of each block of a level, with its twiddle and those of its two halves.
#[inline(always)]
fn two_levels(
    twiddles: &[[f64; 2]],
    rows: &mut [Packet],
    level: u32,
    butterflies: impl Fn([Packet; 4], [Packet; 3]) -> [Packet; 4],
) {
    let quarter = rows.len() >> (level + 2);
    for (index, block) in rows.chunks_exact_mut(4 * quarter).enumerate() {
        let (outer, left, right) = (twiddles[index], twiddles[2 * index], twiddles[2 * index + 1]);
        let factors = [Packet::splat(outer), Packet::splat(left), Packet::splat(right)];
        let (low, high) = block.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
            let last;
            [*a, *b, *c, last] = butterflies([*a, *b, *c, *d], factors);
            d.store(last);
        }
    }
}
