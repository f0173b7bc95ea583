//! Sums of products modulo R, where one factor of each product is used many times.
//!
//! With b' = ⌊b·x^(n−1) / R⌋ known, the quotient of a·b by R is the top of a·b' (Shoup). The remainder has only n
//! coefficients, so a cyclic product of about that length gives it. Modulo x^n there is no quotient to find.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::convolution::{Convolution, Demand, ProductSum, Spectrum, fold};
use crate::series::reciprocal;
use crate::words::{scale, trimmed};

/// Products modulo a polynomial of degree n ≥ 1. A residue has exactly n coefficients.
#[derive(Debug)]
pub struct ModularProducts<W> {
    degree: usize,
    low: Convolution<W>,
    /// `None` modulo x^n.
    reduction: Option<Reduction<W>>,
}

#[derive(Debug)]
struct Reduction<W> {
    high: Convolution<W>,
    /// ⌊x^(2n−1) / R⌋, for the high products.
    reciprocal: Spectrum<W>,
    /// −R, for the low ones.
    negated_modulus: Spectrum<W>,
}

/// A residue a, prepared for both kinds of product.
#[derive(Debug)]
pub struct Operand<W> {
    high: Option<Spectrum<W>>,
    low: Spectrum<W>,
}

/// A residue b that is used many times: b' for the high products, and b itself for the low ones.
#[derive(Debug)]
pub struct Factor<W>(Operand<W>);

/// Powers of a residue, as they are and as factors.
type Powers<W> = (Vec<Buffer<W>>, Vec<Factor<W>>);

/// A sum of products that has yet to be reduced.
#[derive(Debug)]
pub(crate) struct Sum<W> {
    high: Option<ProductSum<W>>,
    low: ProductSum<W>,
}

impl<W: Word> Operand<W> {
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { high: self.high.as_ref().map(Spectrum::try_clone).transpose()?, low: self.low.try_clone()? })
    }
}

impl<W: Word> ModularProducts<W> {
    /// For sums of up to `summands` products.
    pub fn new(k: &WordRing<W>, modulus: &[W], leading_inverse: W, summands: usize) -> Result<Self> {
        let degree = modulus.len() - 1;
        let demand = |len, wanted| Demand { summands: summands + 1, ..Demand::part(degree, len, wanted) };
        if trimmed(&modulus[..degree]).is_empty() {
            return Ok(Self { degree, low: Convolution::new(k, demand(degree, 0..degree))?, reduction: None });
        }
        let high = Convolution::new(k, demand(degree, degree - 1..2 * degree - 1))?;
        let (low, mut negated) = if high.is_schoolbook() {
            (Convolution::new(k, demand(degree, 0..degree))?, k.padded(modulus, degree)?)
        } else {
            let len = degree.next_power_of_two();
            (Convolution::cyclic_for(k, demand(len, 0..len))?, fold(k, modulus, len)?)
        };
        scale(k, &mut negated, k.neg(W::ONE));
        let reciprocal = reciprocal(k, modulus, leading_inverse, degree)?;
        let reduction =
            Reduction { reciprocal: high.prepare(&reciprocal)?, negated_modulus: low.prepare(&negated)?, high };
        Ok(Self { degree, low, reduction: Some(reduction) })
    }

    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    /// Prepares a residue for one product.
    pub fn operand(&self, a: &[W]) -> Result<Operand<W>> {
        let Some(Reduction { high: plan, .. }) = &self.reduction else {
            return Ok(Operand { high: None, low: self.low.prepare(a)? });
        };
        let high = plan.prepare(a)?;
        Ok(Operand { low: self.low.prepare_within(a, plan, &high)?, high: Some(high) })
    }

    /// Prepares a residue for many.
    pub fn factor(&self, Operand { high, low }: Operand<W>) -> Result<Factor<W>> {
        let high = self.reduction.as_ref().zip(high).map(|(Reduction { high: plan, reciprocal, .. }, high)| {
            let mut scaled = self.low.ring().scratch(self.degree)?;
            plan.finish(plan.product(high, reciprocal)?, self.degree - 1, &mut scaled)?;
            scaled.rotate_left(1);
            scaled[self.degree - 1] = W::ZERO;
            plan.prepare(&scaled)
        });
        Ok(Factor(Operand { high: high.transpose()?, low }))
    }

    /// a·b, as the start of a sum.
    pub(crate) fn product(&self, a: Operand<W>, Factor(b): &Factor<W>) -> Result<Sum<W>> {
        let high = match (&self.reduction, a.high, &b.high) {
            (Some(reduction), Some(a), Some(b)) => Some(reduction.high.product(a, b)?),
            _ => None,
        };
        Ok(Sum { high, low: self.low.product(a.low, &b.low)? })
    }

    pub(crate) fn add_product(&self, sum: &mut Sum<W>, a: &Operand<W>, Factor(b): &Factor<W>) -> Result<()> {
        if let (Some(reduction), Some(sum), Some(a), Some(b)) = (&self.reduction, &mut sum.high, &a.high, &b.high) {
            reduction.high.add_product(sum, a, b)?;
        }
        self.low.add_product(&mut sum.low, &a.low, &b.low)
    }

    /// The residue of a sum.
    pub(crate) fn finish(&self, Sum { high, mut low }: Sum<W>) -> Result<Buffer<W>> {
        let mut words = self.low.ring().scratch(self.degree)?;
        if let Some((reduction, high)) = self.reduction.as_ref().zip(high) {
            reduction.high.finish(high, self.degree - 1, &mut words)?;
            self.low.add_product(&mut low, &self.low.prepare(&words)?, &reduction.negated_modulus)?;
        }
        self.low.finish(low, 0, &mut words)?;
        Ok(words)
    }

    /// The residue of a·b.
    pub(crate) fn mul(&self, a: &Operand<W>, b: &Factor<W>) -> Result<Buffer<W>> {
        self.finish(self.product(a.try_clone()?, b)?)
    }

    /// The residue of a·(b + c), with the transforms of one product.
    pub fn mul_by_sum(&self, a: Operand<W>, [b, c]: [&Factor<W>; 2]) -> Result<Buffer<W>> {
        let mut sum = self.product(a.try_clone()?, b)?;
        self.add_product(&mut sum, &a, c)?;
        self.finish(sum)
    }

    /// The powers 1 to `count ≥ 1` of a residue.
    pub(super) fn powers(&self, base: Buffer<W>, count: usize) -> Result<Powers<W>> {
        let operand = self.operand(&base)?;
        let (mut factors, mut powers) = (vec![self.factor(operand.try_clone()?)?], vec![base]);
        for previous in 0..count - 1 {
            let power = self.mul(&operand, &factors[previous])?;
            factors.push(self.factor(self.operand(&power)?)?);
            powers.push(power);
        }
        Ok((powers, factors))
    }
}
