//! The shapes in a text. They are all found before any arithmetic, so that what is too large is refused at once.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal, multiple_within, sum_within};

use super::names::Names;
use super::precision::{Precision, TruncationRecipe};
use super::syntax::{Bracket, Limit, Target, Term, Tree};
use super::{Fault, Parsed, allocated, parser, push};
use crate::cutoffs::TEXT_PRODUCTS_FACTOR;
use crate::monomial::Monomial;

/// A text that is ready for its arithmetic.
pub(super) struct SizedText<'a> {
    pub(super) tree: Tree<'a>,
    /// Holds every term of the expansion that is kept.
    pub(super) shape: LowerSet,
    /// The terms that a series keeps.
    pub(super) precision: Option<Precision>,
}

pub(super) fn size<'a>(text: &'a str, names: &Names, limit: Limit) -> Parsed<SizedText<'a>> {
    let (vars, mut tree) = (names.variables().len(), parser::parse(text, names, limit)?);
    let precision = match (limit.target, &tree.remainders[..]) {
        (Target::Polynomial, []) => None,
        (Target::Polynomial, [first, ..]) => return Err(Fault::new(first.at, "`O(…)` makes this a series")),
        (Target::Series, []) if vars > 0 => {
            return Err(Fault::new(text.trim_end().len(), "a series needs a remainder, such as `+ O(x^5)`"));
        }
        (Target::Series, _) => Some(Precision::new(std::mem::take(&mut tree.remainders), names, limit)?),
    };
    let budget = limit.terms.saturating_mul(TEXT_PRODUCTS_FACTOR);
    let shape = Sizer { vars, limit, precision: precision.as_ref(), budget }.sum(&mut tree.sum, 0)?;
    Ok(SizedText { tree, shape, precision })
}

struct Sizer<'p> {
    vars: usize,
    limit: Limit,
    precision: Option<&'p Precision>,
    /// How many more terms the products may have between them.
    budget: usize,
}

/// The parts of the shape of a sum.
#[derive(Default)]
struct Parts {
    monomials: Vec<Monomial>,
    products: Vec<LowerSet>,
}

impl Sizer<'_> {
    fn sum(&mut self, sum: &mut [Term<'_>], at: usize) -> Parsed<LowerSet> {
        let mut parts = Parts::default();
        self.distribute(sum, &[], &mut parts)?;
        push(&mut parts.products, self.limit.check(from_sparse_maximal(self.vars, parts.monomials), at)?)?;
        self.union(&parts.products, at)
    }

    /// Multiplies each monomial by `shift`. A lone bracket is opened the same way, and so never stored by itself.
    fn distribute(&mut self, sum: &mut [Term<'_>], shift: &[(usize, u32)], parts: &mut Parts) -> Parsed<()> {
        for Term { at, monomial, brackets, .. } in sum {
            self.limit.multiply(monomial, shift, 1, *at)?;
            let is_kept = self.precision.is_none_or(|precision| precision.keeps(monomial));
            match &mut brackets[..] {
                [] if is_kept => push(&mut parts.monomials, allocated(memory::copy(monomial))?)?,
                [] => (),
                [Bracket { sum, power: 1, inverted: false, .. }] => self.distribute(sum, monomial, parts)?,
                brackets => {
                    // A product that is dropped is found all the same, since it may divide by what is no unit.
                    let product = self.product(brackets)?;
                    if is_kept {
                        push(&mut parts.products, self.limit.check(self.shifted(&product, monomial), *at)?)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes the same balanced tree as the arithmetic will.
    fn product(&mut self, brackets: &mut [Bracket<'_>]) -> Parsed<LowerSet> {
        if let [Bracket { at, sum, power, inverted, shape }] = brackets {
            let base = shape.insert(self.sum(sum, *at)?);
            let stored = if *power == 1 { 0 } else { base.len() };
            let power = match self.precision {
                Some(precision) => precision.power(base, *power, *inverted).map(TruncationRecipe::into_shape),
                None => multiple_within(base, *power, self.limit.terms),
            };
            return self.spend(power, stored, *at);
        }
        let (low, high) = brackets.split_at_mut(brackets.len() / 2);
        let (low_shape, high_shape) = (self.product(low)?, self.product(high)?);
        self.spend(self.product_of(&low_shape, &high_shape), 0, high[0].at)
    }

    fn shifted(&self, shape: &LowerSet, monomial: &[(usize, u32)]) -> Result<LowerSet> {
        self.product_of(&from_sparse_maximal(self.vars, vec![monomial.to_vec()])?, shape)
    }

    fn product_of(&self, a: &LowerSet, b: &LowerSet) -> Result<LowerSet> {
        match self.precision {
            Some(precision) => precision.product(a, b).map(TruncationRecipe::into_shape),
            None => sum_within(a, b, self.limit.terms),
        }
    }

    fn union(&self, shapes: &[LowerSet], at: usize) -> Parsed<LowerSet> {
        if let [shape] = shapes {
            return Ok(shape.clone());
        }
        let (low, high) = shapes.split_at(shapes.len() / 2);
        self.limit.check(self.union(low, at)?.union(&self.union(high, at)?), at)
    }

    fn spend(&mut self, shape: Result<LowerSet>, more_terms: usize, at: usize) -> Parsed<LowerSet> {
        let shape = self.limit.check(shape, at)?;
        self.budget = self.budget.checked_sub(shape.len() + more_terms).ok_or_else(|| {
            let terms = TEXT_PRODUCTS_FACTOR as u64 * self.limit.terms as u64;
            self.limit.fault(at, &format!("too large: the products have more than {terms} terms in all"))
        })?;
        Ok(shape)
    }
}
