//! The shapes in a text. They are all found before any arithmetic, so that what is too large is refused at once.

use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal, multiple_within, sum_within};

use super::names::Names;
use super::syntax::{Bracket, Limit, Monomial, Remainder, Term, Tree};
use super::{Fault, Parsed, flint, parser, push};

/// What a text is read as.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Polynomial,
    Series,
}

/// A text that is ready for its arithmetic.
pub(super) struct Outline<'a> {
    pub(super) tree: Tree<'a>,
    /// Holds every term of the expansion.
    pub(super) shape: LowerSet,
    /// The terms that a series keeps.
    pub(super) precision: Option<LowerSet>,
}

pub(super) fn outline<'a>(text: &'a str, names: &Names, target: Target) -> Parsed<Outline<'a>> {
    let (vars, limit) = (names.variables().len(), Limit::of(text));
    let plain = if vars == 1 { flint::parse(text) } else { None };
    let mut tree = plain.unwrap_or_else(|| parser::parse(text, names))?;
    let mut layout = Layout { vars, limit, budget: limit.0.saturating_mul(crate::cutoffs::TEXT_PRODUCTS_FACTOR) };
    let precision = match (target, &tree.remainders[..]) {
        (Target::Polynomial, []) => None,
        (Target::Polynomial, [first, ..]) => return Err(Fault::new(first.at, "`O(…)` makes this a series")),
        (Target::Series, []) if vars > 0 => {
            return Err(Fault::new(text.trim_end().len(), "a series needs a remainder, such as `+ O(x^5)`"));
        }
        (Target::Series, remainders) => Some(layout.precision(remainders, names)?),
    };
    let shape = layout.sum(&mut tree.sum, 0)?;
    Ok(Outline { tree, shape, precision })
}

struct Layout {
    vars: usize,
    limit: Limit,
    /// How many more terms the products may have between them.
    budget: usize,
}

/// The parts of the shape of a sum.
#[derive(Default)]
struct Parts {
    monomials: Vec<Monomial>,
    products: Vec<LowerSet>,
}

impl Layout {
    fn sum(&mut self, sum: &mut [Term<'_>], at: usize) -> Parsed<LowerSet> {
        let mut parts = Parts::default();
        self.distribute(sum, &[], &mut parts)?;
        push(&mut parts.products, self.checked(from_sparse_maximal(self.vars, parts.monomials), at)?)?;
        self.union(&parts.products, at)
    }

    /// Multiplies each monomial by `shift`. A lone bracket is opened the same way, and so never stored by itself.
    fn distribute(&mut self, sum: &mut [Term<'_>], shift: &[(usize, u32)], parts: &mut Parts) -> Parsed<()> {
        for Term { at, monomial, brackets, .. } in sum {
            self.limit.multiply(monomial, shift, 1, *at)?;
            match &mut brackets[..] {
                [] => push(&mut parts.monomials, monomial.clone())?,
                [Bracket { sum, power: 1, .. }] => self.distribute(sum, monomial, parts)?,
                brackets => {
                    let product = self.product(brackets)?;
                    let shifted = from_sparse_maximal(self.vars, vec![monomial.clone()])
                        .and_then(|by| sum_within(&by, &product, self.limit.0));
                    push(&mut parts.products, self.checked(shifted, *at)?)?;
                }
            }
        }
        Ok(())
    }

    /// Takes the same balanced tree as the arithmetic will.
    fn product(&mut self, brackets: &mut [Bracket<'_>]) -> Parsed<LowerSet> {
        if let [Bracket { at, sum, power, shape }] = brackets {
            let base = shape.insert(self.sum(sum, *at)?);
            let stored = if *power == 1 { 0 } else { base.len() };
            return self.spend(multiple_within(base, *power, self.limit.0), stored, *at);
        }
        let (low, high) = brackets.split_at_mut(brackets.len() / 2);
        let product = sum_within(&self.product(low)?, &self.product(high)?, self.limit.0);
        self.spend(product, 0, high[0].at)
    }

    fn union(&self, shapes: &[LowerSet], at: usize) -> Parsed<LowerSet> {
        if let [shape] = shapes {
            return Ok(shape.clone());
        }
        let (low, high) = shapes.split_at(shapes.len() / 2);
        self.checked(self.union(low, at)?.union(&self.union(high, at)?), at)
    }

    fn precision(&self, remainders: &[Remainder], names: &Names) -> Parsed<LowerSet> {
        let at = remainders.first().map_or(0, |remainder| remainder.at);
        if let [Remainder { generators, power: power @ 2.., .. }] = remainders
            && generators.iter().cloned().eq((0..self.vars).map(|variable| vec![(variable, 1)]))
        {
            return self.checked(LowerSet::total_degree(self.vars, u32::try_from(power - 1).unwrap_or(u32::MAX)), at);
        }
        let mut ideal = Vec::new();
        for Remainder { at, generators, power } in remainders {
            if *power > 1 && generators.len() > 1 {
                return Err(Fault::new(*at, "a power of `O(…)` must stand alone, and list all variables in order"));
            }
            for generator in generators {
                if ideal.len() * self.vars > self.budget {
                    return Err(Fault::new(*at, "too many monomials in `O(…)`"));
                }
                let mut exponent = vec![0; self.vars];
                for &(variable, entry) in generator {
                    exponent[variable] = u32::try_from(power.saturating_mul(entry.into())).unwrap_or(u32::MAX);
                }
                push(&mut ideal, exponent)?;
            }
        }
        match LowerSet::from_ideal(self.vars, &ideal) {
            Err(Error::InfiniteShape { variable }) => {
                Err(Fault::new(at, format!("`O(…)` has no power of {} alone", names.variables()[variable])))
            }
            shape => self.checked(shape, at),
        }
    }

    fn spend(&mut self, shape: Result<LowerSet>, more_terms: usize, at: usize) -> Parsed<LowerSet> {
        let shape = self.checked(shape, at)?;
        self.budget = self.budget.checked_sub(shape.len() + more_terms).ok_or_else(|| {
            Fault::new(at, format!("too large: the products have more than {} terms in all", 4 * self.limit.0 as u64))
        })?;
        Ok(shape)
    }

    fn checked(&self, shape: Result<LowerSet>, at: usize) -> Parsed<LowerSet> {
        match shape {
            Ok(shape) if shape.len() <= self.limit.0 => Ok(shape),
            Ok(_) | Err(Error::TooLarge { .. } | Error::ExponentOverflow { .. }) => Err(self.limit.passed(at)),
            Err(error) => Err(Fault::caused_by(at, error)),
        }
    }
}
