//! The tree of a text. Sums and products are lists, so that only brackets make it deeper.

use polystair_core::internal::memory::reserve_more;
use polystair_core::limits::{MAX_TERMS, MAX_TEXT_TERMS};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;

use super::{Fault, Parsed, allocated};
use crate::monomial::Monomial;

pub(super) const NO_UNIT_IN_SERIES: &str =
    "a divisor or a base with a negative exponent needs a constant term that is a unit of the ring";

/// What a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Polynomial,
    Series,
}

#[derive(Default)]
pub(super) struct Tree<'a> {
    pub(super) sum: Vec<Term<'a>>,
    /// What the text says it is computed modulo. Each must be zero in the ring.
    pub(super) moduli: Vec<Scalar<'a>>,
    pub(super) fields: Vec<StatedField<'a>>,
    pub(super) remainders: Vec<Remainder>,
}

/// `GF(order)`.
pub(super) struct StatedField<'a> {
    pub(super) at: usize,
    pub(super) order: &'a str,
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
    /// The same as NTL lists it: a coefficient for each power of the generator, without zeros on top.
    Powers(Vec<Term<'a>>),
}

/// A power of a sum that has variables. In a series it may be the inverse of one.
pub(super) struct Bracket<'a> {
    pub(super) at: usize,
    pub(super) sum: Vec<Term<'a>>,
    pub(super) power: u64,
    pub(super) inverted: bool,
    /// The shape of the sum, once sizing has found that it must be expanded by itself.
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

/// The most terms that the polynomial in a text may have. Of a series, only those that it keeps count.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) terms: usize,
    pub(super) target: Target,
}

impl Limit {
    /// The caller's limit, or else one that lets a long text have a term for each byte.
    pub(super) fn new(text: &str, chosen: Option<usize>, target: Target) -> Self {
        Self { terms: chosen.unwrap_or(text.len().max(MAX_TEXT_TERMS)).clamp(1, MAX_TERMS), target }
    }

    /// A refusal, with the way to avoid it.
    pub(super) fn fault(self, at: usize, cause: &str) -> Fault {
        let advice = if self.terms < MAX_TERMS { "; `PolyRing::with_text_limit` raises the limit" } else { "" };
        Fault::new(at, format!("{cause}{advice}"))
    }

    fn passed(self, at: usize) -> Fault {
        self.fault(at, &format!("too large: the lower set of the expansion has more than {} terms", self.terms))
    }

    /// A shape that is needed for the text at `at`, unless it has too many terms.
    pub(super) fn check(self, shape: Result<LowerSet>, at: usize) -> Parsed<LowerSet> {
        match shape {
            Ok(shape) if shape.len() <= self.terms => Ok(shape),
            Ok(_) | Err(Error::TooLarge { .. } | Error::ExponentOverflow { .. }) => Err(self.passed(at)),
            Err(error) => Err(Fault::caused_by(at, error)),
        }
    }

    /// Multiplies `monomial` by a power of `factor`, unless too many terms of a polynomial would lie below it.
    ///
    /// A series drops such a monomial, so there its exponents saturate.
    pub(super) fn multiply(
        self,
        monomial: &mut Monomial,
        factor: &[(usize, u32)],
        power: u64,
        at: usize,
    ) -> Parsed<()> {
        for &(variable, exponent) in factor.iter().filter(|_| power > 0) {
            let more = u32::try_from(power.saturating_mul(exponent.into())).unwrap_or(u32::MAX);
            match monomial.binary_search_by_key(&variable, |entry| entry.0) {
                Ok(place) => monomial[place].1 = monomial[place].1.saturating_add(more),
                Err(place) => {
                    allocated(reserve_more(monomial, 1))?;
                    monomial.insert(place, (variable, more));
                }
            }
        }
        let below = monomial.iter().fold(1_u64, |terms, entry| terms.saturating_mul(u64::from(entry.1) + 1));
        if self.target == Target::Series || below <= self.terms as u64 {
            Ok(())
        } else if monomial.iter().any(|entry| entry.1 as usize >= self.terms) {
            Err(self.fault(at, &format!("the exponent is too large: the limit is {}", self.terms - 1)))
        } else {
            Err(self.passed(at))
        }
    }
}
