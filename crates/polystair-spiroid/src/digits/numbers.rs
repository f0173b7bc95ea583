//! Vectors of fixed-point numbers, with one error bound for all entries.

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::{Profile, vectorize};

use super::{LANES, Packet, power_of_two};

/// The base B = 2^`bits` of the digits, and the instruction set and cut-offs that work on them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Radix {
    pub(crate) bits: u32,
    pub(crate) isa: Isa,
    pub(crate) profile: Profile,
}

impl Radix {
    /// Below this base the error bounds do not hold.
    pub(crate) const LEAST_BITS: u32 = 4;

    /// The largest base in which schoolbook products at this precision are exact: digits·B² stays below 2^50.
    pub(crate) fn largest(precision: usize, isa: Isa, profile: Profile) -> Self {
        Self { bits: ((49 - (precision / 8 + 8).ilog2()) / 2).min(21), isa, profile }
    }

    #[inline(always)]
    pub(crate) fn base(self) -> f64 {
        f64::from(1u32 << self.bits)
    }

    /// B^`exponent`.
    pub(crate) fn power(self, exponent: isize) -> f64 {
        power_of_two(exponent as i64 * i64::from(self.bits))
    }

    /// The number of digits that hold an integer part and this many fractional bits.
    pub(crate) fn digits_for(self, precision: usize) -> usize {
        1 + precision.div_ceil(self.bits as usize)
    }

    /// A balanced digit, and the carry into the digit before it.
    #[inline(always)]
    fn balance(self, sum: Packet) -> (Packet, Packet) {
        let carry = sum.scale(1.0 / self.base()).round();
        (sum - carry.scale(self.base()), carry)
    }

    /// Writes the number whose digit j is the integer `column(bundle, j)`, after rounding away digit `bundle.len()`.
    /// Columns are asked for from the last to the first, while the digits up to theirs are still as they were.
    #[inline(always)]
    pub(super) fn settle(self, bundle: &mut [Packet], column: impl Fn(&[Packet], usize) -> Packet) {
        let mut carry = self.balance(column(bundle, bundle.len())).1;
        for digit in (1..bundle.len()).rev() {
            (bundle[digit], carry) = self.balance(column(bundle, digit) + carry);
        }
        bundle[0] = column(bundle, 0) + carry;
    }
}

/// Entry i is Σ_j d_j·B^−j for Gaussian integers d_j, whose parts are at most B/2 from j = 1 on.
///
/// A *bundle* holds the digits of eight consecutive entries. Lanes past the last entry mean nothing.
#[derive(Debug)]
pub(crate) struct Numbers {
    radix: Radix,
    len: usize,
    digits: usize,
    packets: Vec<Packet>,
    /// No entry is further than this many ulps from the number that it stands for.
    pub(crate) error: f64,
}

impl Numbers {
    /// The largest modulus whose products with digits are sure to be exact.
    pub(crate) const MAX_MODULUS: f64 = (1u64 << 27) as f64;

    pub(crate) fn zeros(radix: Radix, len: usize, digits: usize) -> Result<Self> {
        let packets = Packet::zeros(len.div_ceil(LANES).saturating_mul(digits))?;
        Ok(Self { radix, len, digits, packets, error: 0.0 })
    }

    pub(crate) fn radix(&self) -> Radix {
        self.radix
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn digits(&self) -> usize {
        self.digits
    }

    /// The bits after the point.
    pub(crate) fn precision(&self) -> usize {
        (self.digits - 1) * self.radix.bits as usize
    }

    #[inline(always)]
    pub(crate) fn bundle(&self, bundle: usize) -> &[Packet] {
        &self.packets[bundle * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub(crate) fn bundles_mut(&mut self) -> impl Iterator<Item = &mut [Packet]> {
        self.packets.chunks_exact_mut(self.digits)
    }

    #[inline(always)]
    pub(crate) fn digit(&self, index: usize, digit: usize) -> [f64; 2] {
        self.packets[index / LANES * self.digits + digit].get(index % LANES)
    }

    /// Digits that may be too large must be followed by [`carried`](Self::carried).
    #[inline(always)]
    pub(crate) fn set_digit(&mut self, index: usize, digit: usize, value: [f64; 2]) {
        self.packets[index / LANES * self.digits + digit].set(index % LANES, value);
    }

    /// Runs `work(index, bundle)` on each bundle, compiled for the instruction set.
    #[inline(always)]
    fn update(mut self, work: impl Fn(usize, &mut [Packet])) -> Self {
        vectorize(
            self.radix.isa,
            #[inline(always)]
            || {
                for (index, bundle) in self.bundles_mut().enumerate() {
                    work(index, bundle);
                }
            },
        );
        self
    }

    /// Replaces digit j of each bundle with `column(index of the bundle, j, digit)`, and carries.
    #[inline(always)]
    fn update_digits(self, column: impl Fn(usize, usize, Packet) -> Packet) -> Self {
        let radix = self.radix;
        self.update(
            #[inline(always)]
            |index, bundle| {
                radix.settle(
                    bundle,
                    #[inline(always)]
                    |bundle, digit| {
                        if digit < bundle.len() { column(index, digit, bundle[digit]) } else { Packet::ZERO }
                    },
                );
            },
        )
    }

    /// The same numbers in balanced digits.
    pub(crate) fn carried(self) -> Self {
        self.update_digits(|_, _, digit| digit)
    }

    pub(crate) fn conj(self) -> Self {
        self.update_digits(|_, _, digit| digit.conj())
    }

    /// The numbers as they are stored, no longer standing for others.
    pub(crate) fn exact(self) -> Self {
        Self { error: 0.0, ..self }
    }

    pub(crate) fn plus(self, other: &Self) -> Self {
        self.plus_multiple(other, 1.0)
    }

    pub(crate) fn minus(self, other: &Self) -> Self {
        self.plus_multiple(other, -1.0)
    }

    fn plus_multiple(mut self, other: &Self, sign: f64) -> Self {
        assert_eq!((self.len, self.digits), (other.len, other.digits));
        self.error += other.error;
        self.update_digits(
            #[inline(always)]
            |index, digit, own| own + other.bundle(index)[digit].scale(sign),
        )
    }

    /// The error of the first `digits` digits, in their ulps.
    pub(crate) fn error_in(&self, digits: usize) -> f64 {
        let cut = if digits < self.digits { 1.0 } else { 0.0 };
        self.error * self.radix.power(digits as isize - self.digits as isize) + cut
    }

    /// The numbers times 2^`exponent`, in `digits` digits. The integer part must not move past the last of them.
    pub(crate) fn scaled(&self, exponent: isize, digits: usize) -> Result<Self> {
        let (radix, bits) = (self.radix, self.radix.bits as isize);
        let (shift, factor) = (exponent.div_euclid(bits), power_of_two(exponent.rem_euclid(bits) as i64));
        assert!(digits as isize + shift >= 0);
        let mut result = Self::zeros(radix, self.len, digits)?;
        let gained = digits as isize + shift - self.digits as isize;
        let carried_over = if self.error == 0.0 { 0.0 } else { self.error * factor * radix.power(gained) };
        result.error = carried_over + if gained < 0 { 2.0 } else { 0.0 };
        Ok(result.update(
            #[inline(always)]
            |index, bundle| {
                let source = |digit: isize| *self.bundle(index).get(digit as usize).unwrap_or(&Packet::ZERO);
                let head = (0..=shift).fold(Packet::ZERO, |head, digit| head.scale(radix.base()) + source(digit));
                radix.settle(
                    bundle,
                    #[inline(always)]
                    |_, digit| if digit == 0 { head } else { source(digit as isize + shift) }.scale(factor),
                );
            },
        ))
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::zeros(self.radix, self.len, self.digits)?;
        copy.packets.copy_from_slice(&self.packets);
        Ok(Self { error: self.error, ..copy })
    }

    /// Entry i of the result is entry `source(i)`.
    pub(crate) fn gather(&self, len: usize, source: impl Fn(usize) -> usize) -> Result<Self> {
        self.gather_from(len, self.error, |index| (self, source(index)))
    }

    /// The entries of `self` and `odd` in turn.
    pub(crate) fn interleave(&self, odd: &Self) -> Result<Self> {
        self.gather_from(2 * self.len, self.error.max(odd.error), |index| ([self, odd][index % 2], index / 2))
    }

    /// The entries of `self`, and then those of `rest`.
    pub(crate) fn concat(&self, rest: &Self) -> Result<Self> {
        let source = |index: usize| index.checked_sub(self.len).map_or((self, index), |index| (rest, index));
        self.gather_from(self.len + rest.len, self.error.max(rest.error), source)
    }

    fn gather_from<'a>(&self, len: usize, error: f64, source: impl Fn(usize) -> (&'a Self, usize)) -> Result<Self> {
        let mut result = Self { error, ..Self::zeros(self.radix, len, self.digits)? };
        for (bundle, start) in result.bundles_mut().zip((0..).step_by(LANES)) {
            for lane in 0..LANES.min(len - start) {
                let (numbers, index) = source(start + lane);
                for (to, from) in bundle.iter_mut().zip(numbers.bundle(index / LANES)) {
                    to.set(lane, from.get(index % LANES));
                }
            }
        }
        Ok(result)
    }

    /// The entries, each with a relative error below 2^−52 and an absolute one below 2^−96 on top.
    pub(crate) fn approximations(&self) -> impl Iterator<Item = [f64; 2]> {
        let (leading, step) = (self.digits.min(self.radix.digits_for(96)), 1.0 / self.radix.base());
        let bundles = self.packets.chunks_exact(self.digits);
        let sums = bundles
            .map(move |bundle| bundle[..leading].iter().rfold(Packet::ZERO, |sum, &digit| sum.scale(step) + digit));
        sums.flat_map(|sum| (0..LANES).map(move |lane| sum.get(lane))).take(self.len)
    }

    /// An upper bound on the modulus of each entry, as it is stored.
    pub(crate) fn moduli(&self) -> impl Iterator<Item = f64> {
        let rounded_up = |modulus: f64| modulus * (1.0 + power_of_two(-40)) + power_of_two(-95);
        let modulus = move |[re, im]: [f64; 2]| rounded_up((re * re + im * im).sqrt());
        self.approximations().map(modulus).map(|modulus| if modulus.is_nan() { f64::INFINITY } else { modulus })
    }

    pub(crate) fn max_modulus(&self) -> f64 {
        self.moduli().fold(0.0, f64::max)
    }

    /// An upper bound, in ulps, on the moduli of the numbers that the entries stand for. It suits residuals.
    pub(crate) fn max_ulps(&self) -> Result<f64> {
        Ok(self.scaled(self.precision() as isize, 1)?.max_modulus() + self.error)
    }
}
