//! The fibres of a shape one by one, and what their products cost.

use std::ops::Range;

use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_exponent, index_of_sparse};
use polystair_univariate::internal::{Demand, product_cost};

use super::table::{Fibre, Link};
use crate::costs::Costs;
use crate::cutoffs::Cutoffs;
use crate::truncated::estimate::{Estimate, bytes, move_factor};
use crate::truncated::packing::univariate_bytes;

/// A fibre that owns a term, by its exponents.
pub(super) struct FoundFibre<'a> {
    /// The non-zero entries of the first term that it owns.
    pub(super) first: &'a [(usize, u32)],
    /// The entry of its variable among those.
    pub(super) along: usize,
    /// The powers of that variable in the terms that it owns. They reach to its end.
    pub(super) owned: Range<u32>,
}

impl FoundFibre<'_> {
    /// The entries of the base, each with its place in `first`.
    pub(super) fn base(&self) -> impl Iterator<Item = (usize, u32)> {
        self.first.iter().map(|entry| entry.1).enumerate().filter(|&(place, _)| place != self.along)
    }
}

/// The index of a term after one of its entries is set to `power`, if the shape has it. `exponent` is scratch.
pub(super) fn index_with_power(
    shape: &LowerSet,
    term: &[(usize, u32)],
    place: usize,
    power: u32,
    exponent: &mut Vec<(usize, u32)>,
) -> Option<usize> {
    term.clone_into(exponent);
    exponent[place].1 = power;
    if power == 0 {
        exponent.remove(place);
    }
    index_of_sparse(shape, exponent)
}

/// Visits the fibres in the order of the first terms that they own. So each comes after those that divide it.
pub(super) fn for_each_fibre(shape: &LowerSet, mut visit: impl FnMut(FoundFibre<'_>)) {
    let exponent = &mut Vec::new();
    for_each_exponent(shape, |_, term| {
        let Some(along) = (0..term.len()).rev().max_by_key(|&place| term[place].1) else { return };
        let power = term[along].1;
        // With one power less, the largest exponent has to be that of another variable, or the term the constant.
        let takes_over =
            |(place, entry): (usize, &(usize, u32))| place != along && entry.1 + u32::from(place < along) == power;
        if power == 1 || term.iter().enumerate().any(takes_over) {
            let last = last_holding(power, |power| index_with_power(shape, term, along, power, exponent).is_some());
            visit(FoundFibre { first: term, along, owned: power..last + 1 });
        }
    });
}

/// The largest number that `holds`, which all do from `known` up to it, by steps that double and then halve.
fn last_holding(mut known: u32, mut holds: impl FnMut(u32) -> bool) -> u32 {
    let mut step = 1;
    while holds(known + step) {
        (known, step) = (known + step, 2 * step);
    }
    while step > 1 {
        step /= 2;
        known += if holds(known + step) { step } else { 0 };
    }
    known
}

/// The sizes of the table of a shape's fibres, and the estimate for a product.
#[derive(Debug, Default, PartialEq)]
pub(in crate::truncated) struct FibreSurvey {
    pub(super) fibres: usize,
    pub(super) links: usize,
    /// The lengths of all fibres together.
    pub(super) slots: usize,
    /// From this length on, fibres multiply as univariate polynomials.
    pub(super) long_from: usize,
    pub(in crate::truncated) estimate: Estimate,
}

/// The least power of two at which a univariate product beats dot products, or one past `side`.
fn long_from<W: Word>(k: &WordRing<W>, side: usize) -> usize {
    let pair = Costs::LISTED.fibre_pair * k.term_cost() * Cutoffs::of(k).schoolbook_margin;
    let is_long = |&len: &usize| {
        let demand = Demand::part(len, len, 0..len);
        product_cost(k, &demand) < pair * demand.pairs()
    };
    (2..=side.ilog2()).map(|bits| 1 << bits).find(is_long).unwrap_or(side + 1)
}

impl FibreSurvey {
    /// For a shape that is not empty. It visits each term.
    pub(in crate::truncated) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet, costs: &Costs) -> Self {
        let (terms, side) = (shape.len() as f64, shape.sides().iter().copied().max().unwrap_or(1));
        let mut survey = Self { long_from: long_from(k, side), ..Self::default() };
        let mut cost = terms * costs.fibre_term;
        for_each_fibre(shape, |fibre| {
            let len = fibre.owned.end as usize;
            let demand = Demand::part(len, len, fibre.owned.start as usize..len);
            let product = match len < survey.long_from {
                true => costs.fibre_pair * k.term_cost() * demand.pairs(),
                false => product_cost(k, &demand),
            };
            let divisors: f64 = fibre.base().map(|(_, power)| f64::from(power + 1)).product();
            cost += divisors * (costs.fibre_divisor + len as f64 * costs.fibre_word * move_factor::<W>() + product);
            survey.fibres += 1;
            survey.links = survey.links.saturating_add(fibre.first.len() - 1);
            survey.slots = survey.slots.saturating_add(len);
        });
        let table = bytes::<Fibre>(survey.fibres as f64) + bytes::<Link>(survey.links as f64);
        let plan_bytes = table + bytes::<u32>(survey.slots as f64 + 3.0 * terms);
        // Both factors, the sums, and the copies of a box below one fibre.
        let product_bytes = bytes::<W>(6.0 * terms) + univariate_bytes(k, side);
        Self { estimate: Estimate { cost, plan_bytes, product_bytes }, ..survey }
    }
}
