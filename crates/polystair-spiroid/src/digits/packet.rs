//! Eight complex numbers, in loops that the compiler turns into vector instructions.

use std::borrow::Borrow;
use std::ops::{Add, Mul, Sub};

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::Isa;

pub(crate) const LANES: usize = 8;

type Reals = [f64; LANES];

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Packet {
    re: Reals,
    im: Reals,
}

#[inline(always)]
fn lanewise(lane: impl Fn(usize) -> f64) -> Reals {
    [lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7)]
}

impl Packet {
    pub(crate) const ZERO: Self = Self { re: [0.0; LANES], im: [0.0; LANES] };

    pub(crate) fn zeros(len: usize) -> Result<Vec<Self>> {
        let mut packets = reserve(len)?;
        packets.resize(len, Self::ZERO);
        Ok(packets)
    }

    #[inline(always)]
    pub(crate) fn splat([re, im]: [f64; 2]) -> Self {
        Self { re: [re; LANES], im: [im; LANES] }
    }

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> [f64; 2] {
        [self.re[lane], self.im[lane]]
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, [re, im]: [f64; 2]) {
        (self.re[lane], self.im[lane]) = (re, im);
    }

    /// An assignment for loops over packets. The barrier keeps the compiler from vectorizing across the iterations,
    /// which would gather each lane from eight packets.
    #[inline(always)]
    pub(crate) fn store(&mut self, value: Self) {
        *self = value;
        std::hint::black_box(());
    }

    #[inline(always)]
    fn map(self, part: impl Fn(f64) -> f64) -> Self {
        Self { re: lanewise(|lane| part(self.re[lane])), im: lanewise(|lane| part(self.im[lane])) }
    }

    #[inline(always)]
    fn zip_with(self, other: Self, part: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            re: lanewise(|lane| part(self.re[lane], other.re[lane])),
            im: lanewise(|lane| part(self.im[lane], other.im[lane])),
        }
    }

    #[inline(always)]
    pub(crate) fn scale(self, factor: f64) -> Self {
        self.map(|x| x * factor)
    }

    #[inline(always)]
    pub(crate) fn conj(self) -> Self {
        Self { re: self.re, im: lanewise(|lane| -self.im[lane]) }
    }

    /// The nearest Gaussian integers, for parts below 2^51.
    #[inline(always)]
    pub(crate) fn round(self) -> Self {
        const ROUNDER: f64 = (3u64 << 51) as f64;
        self.map(|x| (x + ROUNDER) - ROUNDER)
    }

    /// a0 b0 a1 b1 …, over two packets.
    #[inline(always)]
    pub(crate) fn interleave(a: Self, b: Self) -> [Self; 2] {
        let zip = |a: Reals, b: Reals, start: usize| lanewise(|lane| [a, b][lane % 2][start + lane / 2]);
        let half = |start| Self { re: zip(a.re, b.re, start), im: zip(a.im, b.im, start) };
        [half(0), half(LANES / 2)]
    }

    /// Undoes [`interleave`](Self::interleave).
    #[inline(always)]
    pub(crate) fn deinterleave(a: Self, b: Self) -> [Self; 2] {
        let unzip =
            |a: Reals, b: Reals, parity: usize| lanewise(|lane| [a, b][2 * lane / LANES][2 * lane % LANES + parity]);
        let half = |parity| Self { re: unzip(a.re, b.re, parity), im: unzip(a.im, b.im, parity) };
        [half(0), half(1)]
    }

    /// Σ a\[i\]·b\[`column` − i\] over all i for which both exist.
    #[inline(always)]
    pub(crate) fn column(isa: Isa, a: &[Self], b: &[Self], column: usize) -> Self {
        let (start, end) = ((column + 1).saturating_sub(b.len()), a.len().min(column + 1));
        if start >= end {
            return Self::ZERO;
        }
        let (a, b) = (&a[start..end], &b[column + 1 - end..column + 1 - start]);
        Self::dot(isa, a.iter().zip(b.iter().rev()))
    }

    /// The sum of the products of some pairs.
    #[inline(always)]
    pub(crate) fn dot(isa: Isa, pairs: impl Iterator<Item = (impl Borrow<Self>, impl Borrow<Self>)>) -> Self {
        // Without the instruction, a fused multiply-add is a slow call.
        if isa == Isa::Portable && !cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
            Self::dot_by(pairs, |a, b, sum| a * b + sum)
        } else {
            Self::dot_by(pairs, f64::mul_add)
        }
    }

    #[inline(always)]
    fn dot_by(
        pairs: impl Iterator<Item = (impl Borrow<Self>, impl Borrow<Self>)>,
        mul_add: impl Fn(f64, f64, f64) -> f64,
    ) -> Self {
        // The four real products have a sum each, so that no addition waits for another.
        let [mut re_re, mut im_im, mut re_im, mut im_re] = [[0.0; LANES]; 4];
        for (a, b) in pairs {
            let (a, b) = (a.borrow(), b.borrow());
            for lane in 0..LANES {
                re_re[lane] = mul_add(a.re[lane], b.re[lane], re_re[lane]);
                re_im[lane] = mul_add(a.re[lane], b.im[lane], re_im[lane]);
                im_re[lane] = mul_add(a.im[lane], b.re[lane], im_re[lane]);
                im_im[lane] = mul_add(a.im[lane], b.im[lane], im_im[lane]);
            }
        }
        Self { re: lanewise(|lane| re_re[lane] - im_im[lane]), im: lanewise(|lane| re_im[lane] + im_re[lane]) }
    }
}

impl Add for Packet {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip_with(other, f64::add)
    }
}

impl Sub for Packet {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip_with(other, f64::sub)
    }
}

impl Mul for Packet {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: lanewise(|lane| self.re[lane] * other.re[lane] - self.im[lane] * other.im[lane]),
            im: lanewise(|lane| self.re[lane] * other.im[lane] + self.im[lane] * other.re[lane]),
        }
    }
}
