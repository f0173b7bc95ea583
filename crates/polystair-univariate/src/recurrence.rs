//! Far terms of a linear recurrence, by the algorithm of Bostan and Mori.
//!
//! P(x)/Q(x) = P(x)·Q(−x) / V(x²), so the even or the odd terms of that series are again a fraction of the same size.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::convolution::{Convolution, Demand, Spectrum};
use crate::division::check_divisor;
use crate::product::mul_range;
use crate::words::{reversed, scale};

/// A fraction of polynomials, of which each step keeps every other term.
pub(crate) struct HalvingFraction<W> {
    plan: Convolution<W>,
    /// One coefficient shorter than the denominator.
    pub(crate) numerator: Buffer<W>,
    pub(crate) denominator: Buffer<W>,
}

impl<W: Word> HalvingFraction<W> {
    pub(crate) fn new(k: &WordRing<W>, numerator: Buffer<W>, denominator: Buffer<W>) -> Result<Self> {
        let half = denominator.len() / 2 + 1;
        let plan = Convolution::new(k, Demand { summands: 2, ..Demand::part(half, half, 0..denominator.len()) })?;
        Ok(Self { plan, numerator, denominator })
    }

    /// Moves on to the fraction of the odd terms, or of the even ones. The roots of the denominator are squared.
    pub(crate) fn halve(&mut self, keeps_odd: bool) -> Result<()> {
        let (plan, k) = (&self.plan, self.plan.ring());
        // Every other coefficient from number `first` on, after so many zeros.
        let part = |f: &[W], first: usize, zeros: usize| {
            let mut part = k.scratch(zeros + (f.len() - first).div_ceil(2))?;
            part[..zeros].fill(W::ZERO);
            part[zeros..].iter_mut().zip(f[first..].chunks(2)).for_each(|(to, pair)| *to = pair[0]);
            Ok(part)
        };
        let prepared = |f: &[W], first: usize, zeros: usize| plan.prepare(&part(f, first, zeros)?);
        let mut odd = part(&self.denominator, 1, 0)?;
        scale(k, &mut odd, k.neg(W::ONE));
        let (even, minus_odd) = (prepared(&self.denominator, 0, 0)?, plan.prepare(&odd)?);
        let write = |times_even: &Spectrum<W>, times_odd: Spectrum<W>, out: &mut [W]| {
            let mut sum = plan.product(times_odd, &minus_odd)?;
            plan.add_product(&mut sum, times_even, &even)?;
            plan.finish(sum, 0, out)
        };
        let (first, second) = match keeps_odd {
            true => (prepared(&self.numerator, 1, 0)?, prepared(&self.numerator, 0, 0)?),
            false => (prepared(&self.numerator, 0, 0)?, prepared(&self.numerator, 1, 1)?),
        };
        write(&first, second, &mut self.numerator)?;
        write(&even, prepared(&self.denominator, 1, 1)?, &mut self.denominator)
    }
}

/// The term with this index, in 64-bit limbs, of the sequence that starts with `terms` and obeys the recurrence c.
pub(crate) fn recurrence_term<W: Word>(k: &WordRing<W>, c: &[W], terms: &[W], index: &[u64]) -> Result<W> {
    let c = check_divisor(k, c)?.0;
    let order = c.len() - 1;
    if terms.len() < order {
        return Err(Error::LengthMismatch { what: "initial terms", expected: order, found: terms.len() });
    }
    if order == 0 {
        return Ok(W::ZERO);
    }
    let denominator = reversed(k, c)?;
    let mut fraction = HalvingFraction::new(k, mul_range(k, &terms[..order], &denominator, 0..order)?, denominator)?;
    let top = index.iter().rposition(|&limb| limb != 0);
    let bits = top.map_or(0, |top| 64 * (top + 1) - index[top].leading_zeros() as usize);
    (0..bits).try_for_each(|bit| fraction.halve(index[bit / 64] >> (bit % 64) & 1 == 1))?;
    Ok(k.mul(fraction.numerator[0], k.inverse(fraction.denominator[0]).expect("a power of a unit")))
}
