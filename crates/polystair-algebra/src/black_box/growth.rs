//! One attempt: the terms grow a variable at a time.
//!
//! Coefficients are in the scaled Newton basis of the axes.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, reserve, reserve_more, try_collect};
use polystair_field::internal::Word;
use polystair_multipoint::GridMethod;
use polystair_multipoint::internal::{Schedules, WordGrid};
use polystair_univariate::Form;

use super::axis::Axis;
use super::line::{LineFraction, probe_line};
use super::system::LinearSystem;
use super::{DENOMINATOR, Goal, NUMERATOR, Source, are_chance_zeros_rare};
use crate::cutoffs::{BATCH_COORDINATES, TERM_LINE_GROWTH_PARTS, TOTAL_DEGREE_PARTS};
use crate::poly::WordPoly;
use crate::shapes::{self, Monomial};

/// The equations of a line may depend on the others so often, before the two parts are taken to share a root on it.
const MOST_DEPENDENT: usize = 8;
/// An attempt that ignores zero coefficients may take so many terms for each that is allowed.
const UNPRUNED_TERMS: usize = 32;

/// A term of the numerator's shape, of the denominator's, or of both.
struct Term<W> {
    /// In the order in which the variables came in.
    monomial: Monomial,
    /// For each of these variables, the number of the term with one power less.
    below: Vec<usize>,
    degree: usize,
    /// `None` outside the shape.
    coefficients: [Option<W>; 2],
}

/// The line of a term along the variable that is coming in.
struct Line<W> {
    /// For each part, the highest power of that variable: first what it may be, and then what it is.
    powers: [usize; 2],
    /// Lists of Newton coefficients along the line, for both parts. List i is in the form of values for the first i
    /// variables of the term, so the first belongs to the term alone, and the last is the black box on the line.
    lists: Vec<W>,
    /// The number of the multiple of the term by the first power. The others follow.
    first_multiple: usize,
}

pub(super) struct Growth<'s, 'a, W> {
    source: &'s mut Source<'a, W>,
    goal: Goal,
    /// The samples on a line beyond those that determine it.
    spare: usize,
    /// The point that all axes go through, and the value there.
    origin: (Vec<W>, W),
    axes: Vec<Axis<W>>,
    terms: Vec<Term<W>>,
    /// The number of terms in the shape of each part.
    counts: [usize; 2],
    /// The total degree of each part, once it has been probed.
    degrees: Option<[usize; 2]>,
}

impl<'s, 'a, W: Word> Growth<'s, 'a, W> {
    pub(super) fn new(source: &'s mut Source<'a, W>, goal: Goal, attempt: usize) -> Result<Self> {
        let origin = loop {
            let point = collect((0..source.vars).map(|_| source.random_word()))?;
            if let [Some(value)] = source.values(&point, 1)?[..] {
                break (point, value);
            }
        };
        let one =
            Term { monomial: Vec::new(), below: Vec::new(), degree: 0, coefficients: [Some(origin.1), Some(W::ONE)] };
        Ok(Self {
            source,
            goal,
            spare: 1 + attempt,
            origin,
            axes: Vec::new(),
            terms: vec![one],
            counts: [1, 1],
            degrees: None,
        })
    }

    fn probe(&mut self, start: W, direction: &[(usize, W)]) -> Result<LineFraction<W>> {
        probe_line(self.source, self.goal, (&self.origin.0, self.origin.1), (start, direction), self.spare)
    }

    /// The numerator and the denominator, or `None` if the points are seen to be unlucky. With `prunes`, a coefficient
    /// that is zero at the end of a line is taken to be outside the shape.
    pub(super) fn run(mut self, prunes: bool) -> Result<Option<[WordPoly<W>; 2]>> {
        let (k, vars) = (self.source.k, self.source.vars);
        for variable in 0..vars {
            let fraction = self.probe(self.origin.0[variable], &[(variable, W::ONE)])?;
            push(&mut self.axes, Axis { fraction, scales: Vec::new() })?;
        }
        // The first variable has no line but its axis, and the work on a line grows faster than its length.
        let mut order = collect((0..vars).filter(|&variable| self.axes[variable].len() > 1))?;
        order.sort_unstable_by_key(|&variable| (Reverse(self.axes[variable].len()), variable));
        if let [variable] = order[..] {
            let part = |side: usize| {
                let words = &self.axes[variable].fraction.parts[side];
                let shape = shapes::axis(vars, variable, words.len().saturating_sub(1))?;
                WordPoly::new(k, &shape, k.padded(words, shape.len())?)
            };
            return Ok(Some([part(NUMERATOR)?, part(DENOMINATOR)?]));
        }
        for variable in order {
            self.axes[variable].find_scales(k)?;
            if !self.add_variable(variable, prunes)? {
                return Ok(None);
            }
        }
        Ok(Some([self.polynomial(NUMERATOR)?, self.polynomial(DENOMINATOR)?]))
    }

    /// Finds the multiples of all terms by the powers of a variable, one total degree after the other.
    fn add_variable(&mut self, variable: usize, prunes: bool) -> Result<bool> {
        let (k, len) = (self.source.k, self.axes[variable].len());
        let mut lines = collect(self.terms.iter().map(|_| None))?;
        let powers = self.axes[variable].fraction.parts.each_ref().map(|part| part.len().saturating_sub(1));
        let line = Line { powers, lists: self.axes[variable].coefficients(k)?, first_multiple: 0 };
        self.add_multiples(variable, 0, line, &mut lines)?;

        let mut order = collect(1..lines.len())?;
        order.sort_unstable_by_key(|&term| (self.terms[term].degree, term));
        let longest = self.axes.iter().map(Axis::len).max().unwrap_or(0);
        let (mut rest, mut bases) = (&order[..], Vec::new());
        while let [first, ..] = rest {
            if self.degrees.is_none() && self.source.calls >= TOTAL_DEGREE_PARTS * (longest + self.spare) {
                // Without it, each line at the edge of a simplex would cost a value for a coefficient that is zero.
                let direction = collect((0..self.source.vars).map(|variable| (variable, self.source.random_word())))?;
                self.degrees = Some(self.probe(W::ZERO, &direction)?.parts.map(|part| part.len().saturating_sub(1)));
            }
            let (mut batch, mut points) = (Vec::new(), 0);
            while let [term, later @ ..] = rest
                && self.terms[*term].degree == self.terms[*first].degree
                && points * self.source.vars < BATCH_COORDINATES
            {
                rest = later;
                if let Some(line) = self.open_line(*term, len, &lines)? {
                    points += line.powers[0] + line.powers[1];
                    push(&mut batch, (*term, line))?;
                }
            }
            let stops_at_zero = prunes && !self.goal.is_fraction && are_chance_zeros_rare(k, self.counts[NUMERATOR]);
            let Some(solutions) = self.solve(variable, &batch, stops_at_zero, &mut bases)? else { return Ok(false) };
            for ((term, mut line), solution) in batch.into_iter().zip(solutions) {
                for (side, own) in <[&[W]; 2]>::from(solution.split_at(line.powers[0])).into_iter().enumerate() {
                    line.lists
                        .chunks_mut(2 * len)
                        .for_each(|list| k.add_assign(&mut list[side * len + 1..][..own.len()], own));
                    if prunes {
                        line.powers[side] = own.iter().rposition(|&word| word != W::ZERO).map_or(0, |last| last + 1);
                    }
                }
                self.add_multiples(variable, term, line, &mut lines)?;
            }
            if self.counts[0].max(self.counts[1])
                > self.goal.max_terms.saturating_mul(if prunes { 1 } else { UNPRUNED_TERMS })
            {
                return Err(self.goal.too_many_terms());
            }
        }
        Ok(true)
    }

    /// The line of a term, as far as the lower terms determine it. `None` if it has no unknown.
    fn open_line(&self, term: usize, len: usize, lines: &[Option<Line<W>>]) -> Result<Option<Line<W>>> {
        let (k, own) = (self.source.k, &self.terms[term]);
        let powers = [NUMERATOR, DENOMINATOR].map(|side| {
            let lower = own.below.iter().map(|&below| lines[below].as_ref().map_or(0, |line| line.powers[side]));
            let left = self.degrees.map(|degrees| degrees[side].saturating_sub(own.degree));
            own.coefficients[side].and(lower.chain(left).min()).unwrap_or(0)
        });
        if powers == [0, 0] {
            return Ok(None);
        }
        let (width, mut lists) = (2 * len, filled(2 * len * (own.monomial.len() + 1), W::ZERO)?);
        [lists[0], lists[len]] = own.coefficients.map(|coefficient| coefficient.unwrap_or(W::ZERO));
        for (entry, &(variable, power)) in own.monomial.iter().enumerate() {
            lists.copy_within(entry * width..(entry + 1) * width, (entry + 1) * width);
            let mut lower = term;
            for &factor in self.axes[variable].basis(k, power as usize, power as usize)?.iter().rev() {
                lower = self.terms[lower].below[entry];
                let known = &lines[lower].as_ref().expect("the terms below have lines").lists[entry * width..][..width];
                k.add_scaled(&mut lists[(entry + 1) * width..][..width], known, factor);
            }
        }
        Ok(Some(Line { powers, lists, first_multiple: 0 }))
    }

    /// The unknown coefficients of some lines. `bases` keeps the basis at the nodes of the variable.
    ///
    /// With `stops_at_zero`, a line is sampled in steps, and no further than a coefficient that is zero. It may be much
    /// shorter than the lines below it, as in a hyperbolic cross.
    fn solve(
        &mut self,
        variable: usize,
        batch: &[(usize, Line<W>)],
        stops_at_zero: bool,
        bases: &mut Vec<Vec<W>>,
    ) -> Result<Option<Vec<Vec<W>>>> {
        let (k, vars, len) = (self.source.k, self.source.vars, self.axes[variable].len());
        // With each system: the last node that it has taken, and its dependent equations.
        let mut systems =
            collect(batch.iter().map(|(_, line)| (LinearSystem::new(line.powers[0] + line.powers[1]), 0, 0)))?;
        loop {
            let (mut samples, mut points) = (Vec::new(), Vec::new());
            for (index, (system, node, _)) in systems.iter_mut().enumerate() {
                let step = match stops_at_zero {
                    true if system.has_reached_zero() => 0,
                    true => 1 + system.rank() / TERM_LINE_GROWTH_PARTS,
                    false => usize::MAX,
                };
                for _ in 0..step.min(system.missing()) {
                    *node += 1;
                    self.provide_node(variable, *node, bases)?;
                    push(&mut samples, (index, *node))?;
                    reserve_more(&mut points, vars)?;
                    points.extend_from_slice(&self.origin.0);
                    let (start, own) = (points.len() - vars, self.terms[batch[index].0].monomial.iter());
                    for (variable, node) in own.map(|entry| (entry.0, entry.1 as usize)).chain([(variable, *node)]) {
                        points[start + variable] = self.axes[variable].fraction.nodes.list[node];
                    }
                }
            }
            if samples.is_empty() {
                return try_collect(systems.iter().map(|entry| entry.0.solve(k))).map(Some);
            }
            for (value, (index, node)) in self.source.values(&points, samples.len())?.into_iter().zip(samples) {
                let (Some(value), line, basis) = (value, &batch[index].1, &bases[node]) else { continue };
                let (known, factors) = (&line.lists[line.lists.len() - 2 * len..], k.mont_copy(basis)?);
                let [numerator, denominator]: [W; 2] = [&known[..len], &known[len..]].map(|part| k.dot(part, &factors));
                // The numerator is the value times the denominator, and both are linear in the unknowns.
                let mut equation =
                    collect(basis[1..][..line.powers[0]].iter().chain(&basis[1..][..line.powers[1]]).copied())?;
                k.scale(&mut equation[line.powers[0]..], k.neg(value));
                let (system, _, dependent) = &mut systems[index];
                *dependent +=
                    usize::from(!system.add(k, &mut equation, k.sub(k.mul(value, denominator), numerator))?);
                if *dependent > MOST_DEPENDENT {
                    return Ok(None);
                }
            }
        }
    }

    /// Makes sure that a variable has node number `node`, and that `bases` has the basis there.
    fn provide_node(&mut self, variable: usize, node: usize, bases: &mut Vec<Vec<W>>) -> Result<()> {
        let axis = &mut self.axes[variable];
        while bases.len() <= node {
            if bases.len() == axis.fraction.nodes.list.len() {
                let new = axis.fraction.nodes.draw(self.source)?;
                push(&mut axis.fraction.nodes.list, new)?;
            }
            let basis = axis.basis(self.source.k, bases.len(), axis.len())?;
            push(bases, basis)?;
        }
        Ok(())
    }

    /// Lists the multiples of a term that its line has found, and keeps the line.
    fn add_multiples(
        &mut self,
        variable: usize,
        term: usize,
        mut line: Line<W>,
        lines: &mut [Option<Line<W>>],
    ) -> Result<()> {
        let len = self.axes[variable].len();
        line.first_multiple = self.terms.len();
        self.counts = [NUMERATOR, DENOMINATOR].map(|side| self.counts[side] + line.powers[side]);
        for power in 1..=line.powers[0].max(line.powers[1]) {
            let own = &self.terms[term];
            let multiple_of =
                |&below: &usize| lines[below].as_ref().expect("the terms below have lines").first_multiple + power - 1;
            let mut below = reserve(own.below.len() + 1)?;
            below.extend(own.below.iter().map(multiple_of).chain([if power == 1 {
                term
            } else {
                self.terms.len() - 1
            }]));
            let coefficients = [NUMERATOR, DENOMINATOR]
                .map(|side| (power <= line.powers[side]).then(|| line.lists[side * len + power]));
            let monomial = [&own.monomial[..], &[(variable, power as u32)]].concat();
            let multiple = Term { monomial, below, degree: own.degree + power, coefficients };
            push(&mut self.terms, multiple)?;
        }
        lines[term] = Some(line);
        Ok(())
    }

    /// One part, in the monomial basis.
    fn polynomial(&self, side: usize) -> Result<WordPoly<W>> {
        let k = self.source.k;
        let terms = self.terms.iter().filter_map(|term| {
            let (coefficient, mut monomial) =
                (term.coefficients[side].filter(|&word| word != W::ZERO)?, term.monomial.clone());
            let scales = term.monomial.iter().map(|&(variable, power)| self.axes[variable].scales[power as usize]);
            monomial.sort_unstable();
            Some((monomial, scales.fold(coefficient, |product, scale| k.mul(product, scale))))
        });
        let mut f = WordPoly::from_terms(k, self.source.vars, &collect(terms)?)?;
        let nodes =
            collect(self.axes.iter().zip(f.shape.sides()).map(|(axis, &side)| &axis.fraction.nodes.list[..side]))?;
        WordGrid::new(k, &f.shape, &nodes, GridMethod::Auto, &mut Schedules::default())?.convert(
            Form::Newton,
            Form::Monomial,
            &mut f.words,
        )?;
        Ok(f)
    }
}
