//! The monomials that a quasi-reduction can meet, and the divisor that is selected for each.

use std::collections::BinaryHeap;

use polystair_core::internal::memory::{collect, filled, insert, push, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use rustc_hash::FxHashMap;

use super::monomials::Monomials;
use super::part::Part;
use super::relation::{Relation, RelationChoice, RelationFinder};
use super::weight::Weight;
use crate::point_set::monitor::Monitor;
use crate::point_set::points::{Points, occurring};

/// What a monomial takes in the tables of this file, beside its exponent.
const MONOMIAL_BYTES: usize = 128;

/// The relation of a weight, and the monomials that it reduces: those that its weight owns and its leading one divides.
pub(super) struct Divisor<W> {
    pub(super) weight: Weight,
    pub(super) polynomial: Relation<W>,
    pub(super) selected: Vec<u32>,
}

/// A lower set of numbered monomials, which starts with the terms of the input in their order.
pub(super) struct Support<W> {
    vars: usize,
    /// The variables that occur in the input. Exponents and weights have an entry for each.
    variables: Vec<usize>,
    pub(super) monomials: Monomials,
    /// By ascending weight.
    pub(super) divisors: Vec<Divisor<W>>,
}

impl<W: Word> Support<W> {
    pub(super) fn new(
        k: &WordRing<W>,
        shape: &LowerSet,
        points: &Points<W>,
        choice: RelationChoice,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let variables = occurring(shape);
        let mut search = Search::new(RelationFinder { k, points, coordinates: &variables, choice, monitor });
        search.check_memory(shape.len().max(points.len()))?;
        for exponent in shape.exponents() {
            search.monomials.insert(&collect(variables.iter().map(|&variable| exponent[variable]))?)?;
        }
        if !variables.is_empty() {
            search.run()?;
        }
        let mut divisors = collect(search.divisors.into_iter().flatten())?;
        divisors.retain(|divisor| !divisor.selected.is_empty());
        divisors.sort_unstable_by(|a, b| a.weight.cmp(&b.weight));
        let monomials = search.monomials;
        Ok(Self { vars: shape.vars(), variables, monomials, divisors })
    }

    /// From an entry for each variable that occurs to one for each variable.
    pub(super) fn in_all_variables<T: Copy + Default>(&self, entries: &[T]) -> Result<Vec<T>> {
        let mut all = filled(self.vars, T::default())?;
        self.variables.iter().zip(entries).for_each(|(&variable, &entry)| all[variable] = entry);
        Ok(all)
    }

    /// The monomials that no divisor reduces, in ascending order of their numbers.
    pub(super) fn unselected(&self) -> Result<Vec<u32>> {
        let mut is_selected = filled(self.monomials.len(), false)?;
        for &number in self.divisors.iter().flat_map(|divisor| &divisor.selected) {
            is_selected[number as usize] = true;
        }
        collect((0..self.monomials.len() as u32).filter(|&number| !is_selected[number as usize]))
    }

    fn entries(&self, number: u32) -> impl Iterator<Item = (usize, u32)> {
        self.variables.iter().copied().zip(self.monomials.exponent(number).iter().copied())
    }

    /// It is read from the result of a reduction.
    pub(super) fn remainder(&self) -> Result<Part> {
        let members = self.unselected()?;
        Part::new(self.vars, &members, &self.monomials.corners(&members)?, |number| self.entries(number))
    }

    /// It is read from the result of a reduction, where a selected monomial keeps the coefficient that it was reduced
    /// with. That is the coefficient of its cofactor in the quotient.
    pub(super) fn quotient(&self, Divisor { polynomial, selected, .. }: &Divisor<W>) -> Result<Part> {
        let cofactor = |number| {
            self.entries(number).zip(&polynomial.lead).map(|((variable, power), lead)| (variable, power - lead))
        };
        Part::new(self.vars, selected, &self.monomials.corners(selected)?, cofactor)
    }

    /// It is read from the coefficients of the relation.
    pub(super) fn divisor(&self, polynomial: &Relation<W>) -> Result<Part> {
        let entries = |term| polynomial.entries(term).map(|(variable, power)| (self.variables[variable], power));
        Part::new(self.vars, &polynomial.terms, &polynomial.corners, entries)
    }
}

/// Goes down the heterogeneous order, and adds the monomials that each reduction gives rise to.
struct Search<'a, W> {
    finder: RelationFinder<'a, W>,
    monomials: Monomials,
    /// The monomials that reductions have added and that have yet to be visited, by their shifted degree.
    queue: BinaryHeap<(u128, u32)>,
    /// For each monomial of the input or the queue, the last divisor to select its product with a variable.
    covered_by: Vec<Option<u32>>,
    /// The index in `divisors` of each weight that has owned a monomial.
    indices: FxHashMap<Weight, u32>,
    /// `None` for a weight whose relations are too large to reduce any of its monomials.
    divisors: Vec<Option<Divisor<W>>>,
    /// The memory in the relations.
    divisor_bytes: usize,
}

impl<'a, W: Word> Search<'a, W> {
    fn new(finder: RelationFinder<'a, W>) -> Self {
        Self {
            monomials: Monomials::new(finder.coordinates.len()),
            finder,
            queue: BinaryHeap::new(),
            covered_by: Vec::new(),
            indices: FxHashMap::default(),
            divisors: Vec::new(),
            divisor_bytes: 0,
        }
    }

    /// Refuses so many monomials if they pass the limit. Each may bring a weight, which is kept twice.
    fn check_memory(&self, monomials: usize) -> Result<()> {
        let bytes = monomials.saturating_mul(MONOMIAL_BYTES + 3 * size_of::<u32>() * self.finder.coordinates.len());
        self.finder.monitor.check_working(bytes.saturating_add(self.divisor_bytes))
    }

    fn run(&mut self) -> Result<()> {
        // Sorting the input once is several times faster than sending it through the queue.
        let mut input = try_collect((0..self.monomials.len() as u32).map(|number| self.ranked(number)))?;
        input.sort_unstable();
        self.covered_by = filled(input.len(), None)?;
        while let Some((_, number)) = if input.last() > self.queue.peek() { input.pop() } else { self.queue.pop() } {
            if number % 1024 == 0 {
                self.finder.monitor.progress.advance(0.0)?;
            }
            self.visit(number)?;
            self.queue_new_monomials()?;
        }
        Ok(())
    }

    /// A monomial behind its least shifted degree.
    fn ranked(&self, number: u32) -> Result<(u128, u32)> {
        let exponent = self.monomials.exponent(number);
        Ok((Weight::owner(exponent)?.shifted_degree(exponent), number))
    }

    fn queue_new_monomials(&mut self) -> Result<()> {
        let new = self.covered_by.len()..self.monomials.len();
        let bytes = (self.queue.len() + new.len()).saturating_mul(size_of::<(u128, u32)>());
        self.queue.try_reserve(new.len()).map_err(|_| Error::OutOfMemory { bytes })?;
        for number in new {
            self.queue.push(self.ranked(number as u32)?);
            push(&mut self.covered_by, None)?;
        }
        Ok(())
    }

    /// Selects a monomial if the divisor of its weight reduces it.
    fn visit(&mut self, number: u32) -> Result<()> {
        let (index, first_new) = (self.divisor_index(number)?, self.monomials.len());
        let Some(Divisor { polynomial, selected, .. }) = &mut self.divisors[index as usize] else { return Ok(()) };
        if !polynomial.reduces(self.monomials.exponent(number)) {
            return Ok(());
        }
        push(selected, number)?;
        self.monomials.for_each_predecessor(number, |lower| self.covered_by[lower as usize] = Some(index));
        // The reduction of a multiple by the same divisor has already brought in all that this one gives.
        if self.covered_by[number as usize] == Some(index) {
            return Ok(());
        }
        let mut product = filled(self.finder.coordinates.len(), 0)?;
        for &corner in &polynomial.corners {
            polynomial.replace_lead(self.monomials.exponent(number), corner, &mut product);
            self.monomials.insert(&product)?;
        }
        self.close_downwards(first_new)
    }

    /// Adds all that divides the monomials from a number on.
    fn close_downwards(&mut self, mut number: usize) -> Result<()> {
        while number < self.monomials.len() {
            self.check_memory(self.monomials.len())?;
            self.monomials.insert_predecessors(number as u32)?;
            number += 1;
        }
        Ok(())
    }

    /// The divisor of the weight that owns a monomial. It is computed when that weight first turns up.
    fn divisor_index(&mut self, number: u32) -> Result<u32> {
        let exponent = self.monomials.exponent(number);
        let weight = Weight::owner(exponent)?;
        if let Some(&index) = self.indices.get(&weight) {
            return Ok(index);
        }
        // No later monomial of this weight has a greater degree.
        let (index, max_degree) = (self.divisors.len() as u32, weight.degree(exponent));
        let polynomial = self.finder.find(&weight, max_degree)?;
        if let Some(Relation { monomials, variables, .. }) = &polynomial {
            self.divisor_bytes += monomials.len() * (MONOMIAL_BYTES + size_of::<u32>() * variables.len());
            self.check_memory(self.monomials.len())?;
        }
        insert(&mut self.indices, Weight::owner(exponent)?, index)?;
        push(&mut self.divisors, polynomial.map(|polynomial| Divisor { weight, polynomial, selected: Vec::new() }))?;
        Ok(index)
    }
}
