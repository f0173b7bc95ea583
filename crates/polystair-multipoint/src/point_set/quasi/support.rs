//! The monomials that a quasi-reduction can meet, and the divisor that is selected for each.

use std::collections::BinaryHeap;

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::simplest::Simplest;
use super::weight::{Exponent, Weight};
use crate::point_set::monitor::Monitor;
use crate::point_set::points::{Points, occurring};

/// What a monomial takes in the tables of this file, beside its weight and two copies of its exponent.
const MONOMIAL_BYTES: usize = 128;

/// A simplest element, and the monomials that it reduces: those that its weight owns and its leading one divides.
pub(super) struct Divisor<W> {
    pub(super) polynomial: Simplest<W>,
    pub(super) selected: Vec<u32>,
    /// The terms of the polynomial that divide no other.
    corners: Vec<Exponent>,
}

/// A polynomial within the working array: a shape, and for each term its monomial unless it is always zero.
#[derive(Debug)]
pub(super) struct Part {
    pub(super) shape: LowerSet,
    monomials: Vec<Option<u32>>,
}

impl Part {
    pub(super) fn read<W: Word>(&self, work: &[W]) -> Vec<W> {
        self.monomials.iter().map(|monomial| monomial.map_or(W::ZERO, |monomial| work[monomial as usize])).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.monomials)
    }
}

/// A lower set of numbered monomials, which starts with the terms of the input in their order.
pub(super) struct Support<W> {
    vars: usize,
    /// The variables that occur in the input. Exponents and weights have an entry for each.
    variables: Vec<usize>,
    pub(super) exponents: Vec<Exponent>,
    numbers: FxHashMap<Exponent, u32>,
    /// By ascending weight.
    pub(super) divisors: Vec<Divisor<W>>,
}

pub(super) fn product(a: &[u32], b: &[u32]) -> Exponent {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The quotients of a monomial by each of its variables.
fn predecessors(exponent: &[u32]) -> impl Iterator<Item = Exponent> {
    (0..exponent.len()).filter(|&variable| exponent[variable] > 0).map(move |variable| {
        let mut lower = Exponent::from(exponent);
        lower[variable] -= 1;
        lower
    })
}

/// Drops the monomials that are another one divided by a variable.
fn corners<'a>(monomials: impl Iterator<Item = &'a Exponent> + Clone) -> Vec<Exponent> {
    let covered: FxHashSet<Exponent> = monomials.clone().flat_map(|monomial| predecessors(monomial)).collect();
    monomials.filter(|&monomial| !covered.contains(monomial)).cloned().collect()
}

impl<W: Word> Support<W> {
    /// Goes down the heterogeneous order, and computes a simplest element when its weight first owns a monomial.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let (vars, variables) = (shape.vars(), occurring(shape));
        let mut support =
            Self { vars, variables, exponents: Vec::new(), numbers: FxHashMap::default(), divisors: Vec::new() };
        monitor.check_working(support.bytes(shape.len().max(points.len())))?;
        for exponent in shape.exponents() {
            support.push(support.restrict(&exponent));
        }
        let (mut by_weight, mut queue, mut queued) = (FxHashMap::default(), BinaryHeap::new(), 0);
        // The pairs of a divisor and a monomial that has a multiple among those which the divisor reduces.
        let mut covered = FxHashSet::default();
        while !support.variables.is_empty() {
            for (number, exponent) in support.exponents.iter().enumerate().skip(queued) {
                let owner = Weight::owner(exponent);
                queue.push((owner.shifted_degree(exponent), owner, number as u32));
            }
            queued = support.exponents.len();
            let Some((_, owner, number)) = queue.pop() else { break };
            if number % 1024 == 0 {
                monitor.progress.advance(0.0)?;
            }
            let index = *by_weight.entry(owner.clone()).or_insert(support.divisors.len());
            if index == support.divisors.len() {
                let polynomial = Simplest::new(k, owner, points, &support.variables, monitor)?;
                let corners = corners(polynomial.terms.iter().map(|(monomial, _)| monomial));
                support.divisors.push(Divisor { polynomial, selected: Vec::new(), corners });
            }
            let exponent = &support.exponents[number as usize];
            let Some(cofactor) = support.divisors[index].polynomial.cofactor(exponent) else { continue };
            support.divisors[index].selected.push(number);
            covered.extend(predecessors(exponent).map(|lower| (index, support.number(&lower))));
            if !covered.remove(&(index, number)) {
                let products = support.divisors[index].corners.iter().map(|corner| product(corner, &cofactor));
                support.extend_down(products.collect(), monitor)?;
            }
        }
        support.divisors.retain(|divisor| !divisor.selected.is_empty());
        support.divisors.sort_by(|a, b| a.polynomial.weight.cmp(&b.polynomial.weight));
        Ok(support)
    }

    fn bytes(&self, monomials: usize) -> usize {
        monomials.saturating_mul(MONOMIAL_BYTES + 3 * size_of::<u32>() * self.variables.len())
    }

    fn push(&mut self, exponent: Exponent) {
        self.numbers.insert(exponent.clone(), self.exponents.len() as u32);
        self.exponents.push(exponent);
    }

    /// Adds monomials and all their divisors.
    fn extend_down(&mut self, mut pending: Vec<Exponent>, monitor: &Monitor<'_>) -> Result<()> {
        while let Some(exponent) = pending.pop() {
            if !self.numbers.contains_key(&exponent) {
                monitor.check_working(self.bytes(self.exponents.len() + 1))?;
                pending.extend(predecessors(&exponent));
                self.push(exponent);
            }
        }
        Ok(())
    }

    pub(super) fn number(&self, exponent: &[u32]) -> u32 {
        self.numbers[exponent]
    }

    /// From an exponent in all variables to one in those that occur.
    fn restrict(&self, exponent: &[u32]) -> Exponent {
        self.variables.iter().map(|&variable| exponent[variable]).collect()
    }

    /// From an entry for each variable that occurs to one for each variable.
    pub(super) fn widen<T: Copy + Default>(&self, entries: &[T]) -> Vec<T> {
        let mut wide = vec![T::default(); self.vars];
        self.variables.iter().zip(entries).for_each(|(&variable, &entry)| wide[variable] = entry);
        wide
    }

    /// The least shape that holds these monomials, and for each of its terms what is paired with it.
    pub(super) fn arrange<T: Copy>(&self, terms: &[(Exponent, T)]) -> Result<(LowerSet, Vec<Option<T>>)> {
        let corners = corners(terms.iter().map(|(monomial, _)| monomial));
        let corners: Vec<Vec<u32>> = corners.iter().map(|corner| self.widen(corner)).collect();
        let shape = LowerSet::from_maximal(self.vars, &corners)?;
        let mut entries = vec![None; shape.len()];
        for (monomial, entry) in terms {
            entries[shape.index_of(&self.widen(monomial)).expect("the shape holds it")] = Some(*entry);
        }
        Ok((shape, entries))
    }

    fn part(&self, terms: impl Iterator<Item = (Exponent, u32)>) -> Result<Part> {
        self.arrange(&terms.collect::<Vec<_>>()).map(|(shape, monomials)| Part { shape, monomials })
    }

    /// The monomials that no divisor reduces.
    pub(super) fn remainder(&self) -> Result<Part> {
        let selected: FxHashSet<u32> = self.divisors.iter().flat_map(|divisor| divisor.selected.clone()).collect();
        self.part(self.exponents.iter().cloned().zip(0..).filter(|(_, number)| !selected.contains(number)))
    }

    /// A reduced monomial keeps the coefficient that it was reduced with, which is that of its cofactor in the quotient.
    pub(super) fn quotient(&self, divisor: &Divisor<W>) -> Result<Part> {
        self.part(divisor.selected.iter().map(|&number| (self.cofactor(divisor, number), number)))
    }

    pub(super) fn cofactor(&self, divisor: &Divisor<W>, selected: u32) -> Exponent {
        divisor.polynomial.cofactor(&self.exponents[selected as usize]).expect("the leading monomial divides it")
    }
}
