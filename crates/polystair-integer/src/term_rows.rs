//! The terms of a polynomial that are not zero, by rows along variable 0. One search in a shape then serves a row.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, extend, push};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_row;

/// The variables that occur in a monomial, rising, each with its power.
pub(crate) type Monomial = [(usize, u32)];

#[derive(Default)]
pub(crate) struct TermRows {
    /// Each row that has a term: its entries, the index of its first term in the shape, and its powers.
    rows: Vec<(Range<usize>, usize, Range<usize>)>,
    entries: Vec<(usize, u32)>,
    powers: Vec<u32>,
}

/// The terms that differ in variable 0 alone.
#[derive(Clone, Copy)]
pub(crate) struct TermRow<'a> {
    /// Without variable 0.
    pub(crate) monomial: &'a Monomial,
    /// The term with a power has the index `start` + power.
    pub(crate) start: usize,
    /// Rising.
    pub(crate) powers: &'a [u32],
}

impl TermRows {
    /// The marked terms of a shape.
    pub(crate) fn new(shape: &LowerSet, is_marked: impl Fn(usize) -> bool) -> Result<Self> {
        let (mut all, mut outcome) = (Self::default(), Ok(()));
        for_each_row(shape, |start, len, monomial| {
            if outcome.is_ok() {
                outcome =
                    all.add_row(start, monomial, (0..len as u32).filter(|&power| is_marked(start + power as usize)));
            }
        });
        outcome.map(|()| all)
    }

    /// The marked ones among the first `len` powers of one variable.
    pub(crate) fn of_line(len: usize, is_marked: impl Fn(usize) -> bool) -> Result<Self> {
        let powers = collect((0..len as u32).filter(|&power| is_marked(power as usize)))?;
        Ok(Self { rows: vec![(0..0, 0, 0..powers.len())], entries: Vec::new(), powers })
    }

    fn add_row(&mut self, start: usize, monomial: &Monomial, powers: impl Iterator<Item = u32>) -> Result<()> {
        let (first_entry, first_power) = (self.entries.len(), self.powers.len());
        extend(&mut self.powers, powers)?;
        if self.powers.len() == first_power {
            return Ok(());
        }
        extend(&mut self.entries, monomial.iter().copied())?;
        push(&mut self.rows, (first_entry..self.entries.len(), start, first_power..self.powers.len()))
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = TermRow<'_>> {
        self.rows.iter().map(|(entries, start, powers)| TermRow {
            monomial: &self.entries[entries.clone()],
            start: *start,
            powers: &self.powers[powers.clone()],
        })
    }
}

/// Writes a·b.
pub(crate) fn multiply_monomials(a: &Monomial, b: &Monomial, product: &mut Vec<(usize, u32)>) {
    product.clear();
    let mut rest = b.iter().copied().peekable();
    for &(variable, power) in a {
        product.extend(std::iter::from_fn(|| rest.next_if(|entry| entry.0 < variable)));
        product.push((variable, power + rest.next_if(|entry| entry.0 == variable).map_or(0, |entry| entry.1)));
    }
    product.extend(rest);
}

/// Writes a/b, and says whether b divides a.
pub(crate) fn divide_monomials(a: &Monomial, b: &Monomial, quotient: &mut Vec<(usize, u32)>) -> bool {
    quotient.clear();
    let mut rest = b.iter().peekable();
    for &(variable, power) in a {
        let taken = rest.next_if(|entry| entry.0 == variable && entry.1 <= power).map_or(0, |entry| entry.1);
        quotient.extend((taken < power).then_some((variable, power - taken)));
    }
    rest.next().is_none()
}
