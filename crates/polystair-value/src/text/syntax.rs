//! The tree of a text. Sums and products are lists, so that only brackets make it deeper.

use polystair_core::limits::MAX_TEXT_TERMS;
use polystair_lattice::LowerSet;

use super::{Fault, Parsed};

/// The pairs (variable, power) with a non-zero power, by ascending variable.
pub(super) type Monomial = Vec<(usize, u32)>;

#[derive(Default)]
pub(super) struct Tree<'a> {
    pub(super) sum: Vec<Term<'a>>,
    /// What the text says it is computed modulo. Each must be zero in the ring.
    pub(super) moduli: Vec<Scalar<'a>>,
    pub(super) remainders: Vec<Remainder>,
}

/// A sign times a monomial times scalars times brackets.
#[derive(Default)]
pub(super) struct Term<'a> {
    pub(super) at: usize,
    pub(super) negative: bool,
    pub(super) monomial: Monomial,
    pub(super) scalars: Vec<Scalar<'a>>,
    pub(super) brackets: Vec<Bracket<'a>>,
}

/// A power of something without variables, or the inverse of one.
pub(super) struct Scalar<'a> {
    pub(super) at: usize,
    pub(super) base: Base<'a>,
    pub(super) power: u64,
    pub(super) inverted: bool,
}

pub(super) enum Base<'a> {
    Integer(&'a str),
    Constant(usize),
    Sum(Vec<Term<'a>>),
    /// An element of an extension field.
    Coordinates(Vec<Vec<Term<'a>>>),
}

/// A power of a sum that has variables.
pub(super) struct Bracket<'a> {
    pub(super) at: usize,
    pub(super) sum: Vec<Term<'a>>,
    pub(super) power: u64,
    /// The shape of the sum, once the layout has found that it must be expanded by itself.
    pub(super) shape: Option<LowerSet>,
}

/// `O(generators)^power`.
pub(super) struct Remainder {
    pub(super) at: usize,
    pub(super) generators: Vec<Monomial>,
    pub(super) power: u64,
}

impl<'a> Scalar<'a> {
    pub(super) fn new(at: usize, base: Base<'a>) -> Self {
        Self { at, base, power: 1, inverted: false }
    }
}

pub(super) fn is_constant(sum: &[Term<'_>]) -> bool {
    sum.iter().all(|term| term.monomial.is_empty() && term.brackets.is_empty())
}

/// The most terms that the polynomial in a text may have.
#[derive(Clone, Copy)]
pub(super) struct Limit(pub(super) usize);

impl Limit {
    pub(super) fn of(text: &str) -> Self {
        Self(text.len().clamp(MAX_TEXT_TERMS, polystair_core::limits::MAX_TERMS))
    }

    pub(super) fn passed(self, at: usize) -> Fault {
        Fault::new(at, format!("too large: the lower set of the expansion has more than {} terms", self.0))
    }

    /// Multiplies `monomial` by a power of `factor`, unless too many terms would lie below it.
    pub(super) fn multiply(
        self,
        monomial: &mut Monomial,
        factor: &[(usize, u32)],
        power: u64,
        at: usize,
    ) -> Parsed<()> {
        for &(variable, exponent) in factor.iter().filter(|_| power > 0) {
            let place = monomial.binary_search_by_key(&variable, |entry| entry.0).unwrap_or_else(|place| {
                monomial.insert(place, (variable, 0));
                place
            });
            let total = power.saturating_mul(exponent.into()).saturating_add(monomial[place].1.into());
            if total >= self.0 as u64 {
                return Err(Fault::new(at, format!("the exponent is too large: the limit is {}", self.0 - 1)));
            }
            monomial[place].1 = total as u32;
        }
        let below = monomial.iter().fold(1_usize, |terms, entry| terms.saturating_mul(entry.1 as usize + 1));
        if below <= self.0 { Ok(()) } else { Err(self.passed(at)) }
    }
}
