//! The element of the ideal of some points that a weight divides by.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::internal::{Word, WordRing};

use super::monomials::Monomials;
use super::weight::Weight;
use crate::point_set::elimination::{Elimination, Span};
use crate::point_set::monitor::Monitor;
use crate::point_set::points::Points;

/// Which element of the ideal is taken for a weight w.
#[derive(Clone, Copy, Debug)]
pub(super) enum RelationChoice {
    /// The one of least leading monomial, as in the paper.
    Simplest,
    /// Among the simplest and those of hardly greater degree, the one whose leading exponent e has the least
    /// max w_i·e_i.
    ///
    /// That maximum is what bounds the monomials that stay in the remainder. The simplest element may lead with a power
    /// of one variable, which makes it n times as large as it need be in n variables.
    Balanced,
}

/// The search for relations at some points.
pub(super) struct RelationFinder<'a, W> {
    pub(super) k: &'a WordRing<W>,
    pub(super) points: &'a Points<W>,
    /// For each variable of a weight, its coordinate of the points.
    pub(super) coordinates: &'a [usize],
    pub(super) choice: RelationChoice,
    pub(super) monitor: &'a Monitor<'a>,
}

/// A polynomial that vanishes at the points, and is monic for the order of a weight.
#[derive(Debug)]
pub(super) struct Relation<W> {
    /// The variables that its monomials have a power for. With m points, the m least are enough.
    pub(super) variables: Vec<usize>,
    /// The least monomials in ascending order, and their coefficients up to the leading one.
    pub(super) monomials: Monomials,
    pub(super) coefficients: Vec<W>,
    /// The monomials whose coefficient is not zero, in descending order.
    pub(super) terms: Vec<u32>,
    /// Each term divides one of these.
    pub(super) corners: Vec<u32>,
    /// The leading exponent, with a power for each variable of the weight.
    pub(super) lead: Vec<u32>,
}

impl<W: Word> RelationFinder<'_, W> {
    /// `None` if every relation has a degree above `max_degree`.
    pub(super) fn find(&self, weight: &Weight, max_degree: u128) -> Result<Option<Relation<W>>> {
        let Self { k, points, monitor, .. } = *self;
        let variables = weight.least_variables(points.len().max(1))?;
        let coordinates = collect(variables.iter().map(|&variable| self.coordinates[variable]))?;
        let restricted = weight.restrict(&variables)?;
        let monomials = self.candidate_monomials(&restricted, max_degree)?;
        let span = span_along(&monomials, restricted.axis())?;
        let row_bytes = (points.len() + monomials.len()).saturating_mul(size_of::<W>());
        monitor.check_working(span.generators().len().saturating_mul(row_bytes))?;
        let start_from = |row: usize, values: &mut [W]| {
            let powers = monomials.exponent(span.generators()[row] as u32).iter().copied();
            let entries = coordinates.iter().copied().zip(powers).filter(|&(_, power)| power > 0);
            points.monomial(k, &collect(entries)?, values)
        };
        let mut elimination = Elimination::new(k, &span, points.column(coordinates[restricted.axis()]), 0, start_from)?;
        elimination.run(|_| monitor.progress.advance(0.0))?;
        let rank = |coefficients: &&[W]| {
            let lead = coefficients.len() as u32 - 1;
            match self.choice {
                RelationChoice::Simplest => (0, lead),
                RelationChoice::Balanced => (restricted.largest_partial_degree(monomials.exponent(lead)), lead),
            }
        };
        let Some(coefficients) = elimination.generators().min_by_key(rank) else { return Ok(None) };
        Relation::new(weight.logs().len(), variables, monomials, coefficients).map(Some)
    }

    /// The least monomials, as far as the relation may have them.
    fn candidate_monomials(&self, weight: &Weight, max_degree: u128) -> Result<Monomials> {
        // Any monomials are dependent that outnumber the points.
        let count = self.points.len() + 1;
        let least = weight.least_monomials(count, max_degree)?;
        if matches!(self.choice, RelationChoice::Simplest) || least.len() < count {
            return Ok(least);
        }
        // At generic points, the elimination ends with a relation for each monomial within one more step on the axis.
        let degree = weight.degree(least.exponent(count as u32 - 1)) + weight.variable_degree(weight.axis());
        weight.least_monomials(2 * count, degree.min(max_degree))
    }
}

impl<W: Word> Relation<W> {
    /// For a weight on `vars` variables.
    fn new(vars: usize, variables: Vec<usize>, monomials: Monomials, coefficients: &[W]) -> Result<Self> {
        let terms = (0..coefficients.len() as u32).rev().filter(|&term| coefficients[term as usize] != W::ZERO);
        let (terms, mut lead) = (collect(terms)?, filled(vars, 0)?);
        variables.iter().zip(monomials.exponent(terms[0])).for_each(|(&variable, &power)| lead[variable] = power);
        let (coefficients, corners) = (collect(coefficients.iter().copied())?, monomials.corners(&terms)?);
        Ok(Self { variables, monomials, coefficients, terms, corners, lead })
    }

    /// The entries (variable, power) of a term.
    pub(super) fn entries(&self, term: u32) -> impl Iterator<Item = (usize, u32)> {
        self.variables.iter().copied().zip(self.monomials.exponent(term).iter().copied())
    }

    /// Whether the leading monomial divides this one.
    pub(super) fn reduces(&self, exponent: &[u32]) -> bool {
        exponent.iter().zip(&self.lead).all(|(power, lead)| power >= lead)
    }

    /// Writes the monomial that a term gives when `exponent` is reduced: the term takes the place of the leading one.
    pub(super) fn replace_lead(&self, exponent: &[u32], term: u32, to: &mut [u32]) {
        to.copy_from_slice(exponent);
        self.entries(term).for_each(|(variable, power)| to[variable] = to[variable] - self.lead[variable] + power);
    }
}

/// The monomials with their products by one variable.
fn span_along(monomials: &Monomials, axis: usize) -> Result<Span> {
    let successor = |number: u32| {
        let mut multiple = monomials.exponent(number).to_vec();
        multiple[axis] += 1;
        monomials.number(&multiple).map(|number| number as usize)
    };
    Span::new(collect((0..monomials.len() as u32).map(successor))?)
}
