//! The product of one quotient with its divisor, as a product in one variable that follows the order of their weight.

use polystair_core::Result;
use polystair_core::internal::{reserve, reserve_more};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::support::{Divisor, Support, product};
use crate::cutoffs::Cutoffs;
use crate::point_set::monitor::Monitor;

/// A monomial that a stream has a share in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub(super) monomial: u32,
    pub(super) position: u32,
    /// Whether the stream's divisor reduces it.
    pub(super) is_selected: bool,
}

#[derive(Debug)]
pub(super) struct Stream<W> {
    /// In descending order.
    pub(super) visits: Vec<Visit>,
    pub(super) product: Product<W>,
}

#[derive(Debug)]
pub(super) enum Product<W> {
    /// The divisor after a Kronecker substitution, leading term first, and the number of positions.
    Dense { divisor: Buffer<W>, len: usize },
    /// The divisor without its leading term. Only selected monomials are visited, and each has a row of `targets`: the
    /// products of its cofactor with these terms.
    Sparse { tail: Vec<W>, targets: Vec<u32> },
}

/// A linear map from the exponents in a box to the integers, which keeps the order of a weight: the degree is the
/// leading digit, and the powers of the variables but the axis are the others.
struct Kronecker {
    sides: Vec<u32>,
    steps: Vec<usize>,
}

impl Kronecker {
    /// For the box around a product. `None` if its image would pass 32 bits.
    fn new<W: Word>(support: &Support<W>, divisor: &Divisor<W>) -> Option<Self> {
        let (polynomial, logs) = (&divisor.polynomial, divisor.polynomial.weight.logs());
        let side = |variable: usize| {
            let selected = divisor.selected.iter().map(|&number| support.exponents[number as usize][variable]).max()?;
            let own = polynomial.terms.iter().map(|(monomial, _)| monomial[variable]).max()?;
            Some(selected - polynomial.lead()[variable] + own + 1)
        };
        let (sides, axis) = ((0..logs.len()).map(side).collect::<Option<Vec<u32>>>()?, polynomial.weight.axis());
        let (mut steps, mut radix) = (vec![0; logs.len()], 1u32);
        for variable in (0..logs.len()).filter(|&variable| variable != axis) {
            (steps[variable], radix) = (radix, radix.checked_mul(sides[variable])?);
        }
        let mut top = 0u32;
        for ((step, log), side) in steps.iter_mut().zip(logs).zip(&sides) {
            *step = step.checked_add(radix.checked_mul(1u32.checked_shl(log.abs_diff(logs[axis]))?)?)?;
            top = top.checked_add(step.checked_mul(side - 1)?)?;
        }
        Some(Self { sides, steps: steps.into_iter().map(|step| step as usize).collect() })
    }

    fn contains(&self, exponent: &[u32]) -> bool {
        exponent.iter().zip(&self.sides).all(|(power, side)| power < side)
    }

    fn image(&self, exponent: &[u32]) -> usize {
        exponent.iter().zip(&self.steps).map(|(&power, step)| power as usize * step).sum()
    }
}

impl<W: Word> Stream<W> {
    /// A dense product, unless its box is so empty, as in many variables, that going term by term is cheaper.
    pub(super) fn new(
        k: &WordRing<W>,
        support: &Support<W>,
        divisor: &Divisor<W>,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (mut selected, polynomial) = (divisor.selected.clone(), &divisor.polynomial);
        let exponent = |number: u32| &*support.exponents[number as usize];
        let pairs = selected.len().saturating_mul(polynomial.terms.len());
        if let Some(map) = Kronecker::new(support, divisor) {
            let images = selected.iter().map(|&number| map.image(exponent(number)));
            let (bottom, top) =
                images.fold((usize::MAX, 0), |(bottom, top), image| (bottom.min(image), top.max(image)));
            let len = top - bottom + map.image(polynomial.lead()) + 1;
            if len as f64 <= pairs as f64 * Cutoffs::of(k).point_set.dense_len_per_pair {
                return Self::dense(support, divisor, &map, (top, len), monitor);
            }
        }
        monitor.claim(pairs.saturating_mul(size_of::<u32>()) + selected.len() * size_of::<Visit>())?;
        selected.sort_by(|&a, &b| polynomial.weight.compare(exponent(b), exponent(a)));
        let (tail, mut targets) = (&polynomial.terms[1..], reserve(pairs)?);
        for cofactor in selected.iter().map(|&number| support.cofactor(divisor, number)) {
            targets.extend(tail.iter().map(|(monomial, _)| support.number(&product(monomial, &cofactor))));
        }
        let visit = |(position, monomial)| Visit { monomial, position, is_selected: true };
        let tail = tail.iter().map(|&(_, word)| word).collect();
        Ok(Self { visits: (0..).zip(selected).map(visit).collect(), product: Product::Sparse { tail, targets } })
    }

    /// Positions count down from the image `top`.
    fn dense(
        support: &Support<W>,
        Divisor { polynomial, selected, .. }: &Divisor<W>,
        map: &Kronecker,
        (top, len): (usize, usize),
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (mut is_selected, mut visits) = (vec![false; support.exponents.len()], Vec::new());
        selected.iter().for_each(|&number| is_selected[number as usize] = true);
        for (number, exponent) in support.exponents.iter().enumerate().filter(|(_, exponent)| map.contains(exponent)) {
            if let Some(position) = top.checked_sub(map.image(exponent)).filter(|&position| position < len) {
                reserve_more(&mut visits, 1)?;
                visits.push(Visit {
                    monomial: number as u32,
                    position: position as u32,
                    is_selected: is_selected[number],
                });
            }
        }
        visits.sort_unstable_by_key(|visit| visit.position);
        visits.shrink_to_fit();
        let lead = map.image(polynomial.lead());
        monitor.claim(size_of_val(&*visits) + (lead + 1) * size_of::<W>())?;
        let mut divisor = Buffer::zeros(lead + 1)?;
        polynomial.terms.iter().for_each(|(monomial, word)| divisor[lead - map.image(monomial)] = *word);
        Ok(Self { visits, product: Product::Dense { divisor, len } })
    }
}
