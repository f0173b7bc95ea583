//! The shapes of a product, and the work on them modulo one prime.

use std::sync::{Arc, OnceLock};

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_field::internal::{PrimeWord, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{renumber, row_count};
use polystair_series::internal::{Costs, WordProduct, product_cost, series_cost};
use polystair_series::{ProductMethod, SeriesMethod, SeriesRing};
use polystair_univariate::internal::{self as univariate, Demand};

use crate::context::{Context, PrimePlans};
use crate::costs::UNCACHED_PLANE_FACTOR;
use crate::cutoffs::{CACHED_PLANE_BYTES, UNCHUNKED_PRIMES};
use crate::lift::Prime;
use crate::number::Integer;
use crate::shapes::{axis, degree, is_line, term_degrees};
use crate::sizes::Sizes;

#[derive(Clone)]
pub(crate) enum ProductShapes {
    /// In one variable: the lengths of the factors, and the number of coefficients that are wanted.
    Line([usize; 2], usize),
    Sets(Arc<ProductPlan>),
}

pub(crate) struct ProductPlan {
    pub(super) factors: [LowerSet; 2],
    pub(super) result: LowerSet,
    /// If so, all three shapes are the same.
    is_truncated: bool,
    /// The estimated time modulo a prime of each size.
    costs: [OnceLock<f64>; 2],
    of_primes: PrimePlans,
}

impl ProductPlan {
    fn kept(
        context: Context<'_>,
        shapes: &[&LowerSet],
        result: impl FnOnce() -> Result<LowerSet>,
    ) -> Result<Arc<Self>> {
        context.plan(shapes, || {
            let (factors, result) = ([shapes[0].clone(), shapes[shapes.len() - 1].clone()], result()?);
            let (terms, is_truncated) = (result.len(), shapes.len() == 1);
            Ok((
                Self { factors, result, is_truncated, costs: Default::default(), of_primes: PrimePlans::default() },
                terms,
            ))
        })
    }

    fn into_shapes(self: Arc<Self>) -> ProductShapes {
        match is_line(&self.result) {
            true => ProductShapes::Line(self.factors.each_ref().map(LowerSet::len), self.result.len()),
            false => ProductShapes::Sets(self),
        }
    }
}

impl ProductShapes {
    /// Those of a whole product, and the shape of its result.
    pub(crate) fn full(context: Context<'_>, [left, right]: [&LowerSet; 2]) -> Result<(Self, LowerSet)> {
        let plan = ProductPlan::kept(context, &[left, right], || left.sum(right))?;
        let result = plan.result.clone();
        Ok((plan.into_shapes(), result))
    }

    /// Those of a product of series on a shape.
    pub(crate) fn truncated(context: Context<'_>, shape: &LowerSet) -> Result<Self> {
        if is_line(shape) {
            return Ok(Self::Line([shape.len(); 2], shape.len()));
        }
        Ok(ProductPlan::kept(context, &[shape], || Ok(shape.clone()))?.into_shapes())
    }

    /// The number of coefficients of the result.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Line(_, len) => *len,
            Self::Sets(plan) => plan.result.len(),
        }
    }

    pub(super) fn factor_lens(&self) -> [usize; 2] {
        match self {
            Self::Line(lens, _) => *lens,
            Self::Sets(plan) => plan.factors.each_ref().map(LowerSet::len),
        }
    }

    /// The number of rows of each factor.
    pub(super) fn factor_rows(&self) -> [usize; 2] {
        match self {
            Self::Line(..) => [1; 2],
            Self::Sets(plan) => plan.factors.each_ref().map(row_count),
        }
    }

    pub(super) fn is_truncated(&self) -> bool {
        match self {
            Self::Line([left, right], len) => len + 1 < left + right,
            Self::Sets(plan) => plan.is_truncated,
        }
    }

    /// Whether the factors may be laid out with one more variable.
    pub(super) fn has_room_for_chunks(&self, chunks: usize) -> bool {
        let has_variable = !matches!(self, Self::Sets(plan) if plan.result.vars() == MAX_VARS);
        has_variable && self.len().saturating_mul(chunks) <= MAX_TERMS
    }

    /// Whether the operands are laid out with as many chunks as the result.
    pub(super) fn pads_chunks(&self) -> bool {
        !matches!(self, Self::Sets(plan) if !plan.is_truncated)
    }

    /// The shapes for so many chunks of each coefficient of the factors, which run along a new variable 0.
    pub(super) fn chunked(&self, context: Context<'_>, counts: [usize; 2]) -> Result<Self> {
        let all = counts[0] + counts[1] - 1;
        let times_axis = |shape: &LowerSet, count: usize| {
            let vars = shape.vars() + 1;
            renumber(shape, vars, &|variable| variable + 1)?.sum(&axis(vars, 0, count - 1)?)
        };
        match self {
            // Kronecker's substitution needs no zeros after the last coefficient.
            Self::Line(lens, len) => {
                Ok(Self::Line([0, 1].map(|side| (lens[side] - 1) * all + counts[side]), len * all))
            }
            Self::Sets(plan) if plan.is_truncated => Self::truncated(context, &times_axis(&plan.result, all)?),
            Self::Sets(plan) => {
                let [left, right] = [0, 1].map(|side| times_axis(&plan.factors[side], counts[side]));
                Ok(Self::full(context, [&left?, &right?])?.0)
            }
        }
    }

    /// A bound on the size of the coefficients of the result.
    pub(super) fn bound(&self, factors: [&[Integer]; 2], [a, b]: &[Sizes; 2]) -> Result<f64> {
        let whole = a.of_product(b);
        if !self.is_truncated() || a.longest + b.longest <= UNCHUNKED_PRIMES / 4 {
            return Ok(whole);
        }
        // The coefficients of a series grow with the degree, and the longest of two series never meet.
        let (degrees, top) = match self {
            Self::Line(_, len) => (None, len - 1),
            Self::Sets(plan) => (Some(term_degrees(&plan.result)?), degree(&plan.result)),
        };
        let degree_of = |index: usize| degrees.as_ref().map_or(index, |degrees| degrees[index] as usize);
        let terms = |side: usize| factors[side].iter().enumerate().map(|(index, c)| (degree_of(index), c.bits()));
        let mut up_to = filled(top + 1, 0)?;
        terms(0).filter(|term| term.0 <= top).for_each(|(degree, bits)| up_to[degree] = bits.max(up_to[degree]));
        (1..=top).for_each(|degree| up_to[degree] = up_to[degree].max(up_to[degree - 1]));
        let longest = terms(1).filter(|term| term.0 <= top).map(|(degree, bits)| bits + up_to[top - degree]).max();
        Ok(whole.min(longest.unwrap_or(0) as f64 + (a.terms.min(b.terms) as f64).log2()))
    }

    /// The estimated time modulo one prime.
    pub(super) fn cost<P: PrimeWord>(&self, prime: &Prime) -> Result<f64> {
        let k: &WordRing<P> = P::engine(&prime.field).ring();
        let plan = match self {
            Self::Line([left, right], len) => {
                return Ok(univariate::product_cost(k, &Demand::part(*left, *right, 0..(*len).min(left + right - 1))));
            }
            Self::Sets(plan) => plan,
        };
        let kept = &plan.costs[prime.size as usize];
        let cost = match kept.get() {
            Some(&cost) => cost,
            None if plan.is_truncated => series_cost(k, &plan.result, SeriesMethod::Auto, &Costs::LISTED)?,
            None => product_cost(k, plan.factors.each_ref(), ProductMethod::Auto, &Costs::LISTED)?,
        };
        let is_bulky = size_of::<P>() == 8 && plan.result.len() > CACHED_PLANE_BYTES / 8;
        Ok(*kept.get_or_init(|| cost) * if is_bulky { UNCACHED_PLANE_FACTOR } else { 1.0 })
    }

    /// Writes the product modulo one prime.
    pub(super) fn multiply<P: PrimeWord>(&self, prime: &Prime, [a, b]: [&[P]; 2], out: &mut [P]) -> Result<()> {
        let engine = P::engine(&prime.field);
        let Self::Sets(plan) = self else { return univariate::mul_into(engine.ring(), a, b, 0, out) };
        let (plans, [left, right]) = (plan.of_primes.of(prime), &plan.factors);
        if !plan.is_truncated {
            let build = || Ok((WordProduct::new(engine.ring(), left, right, ProductMethod::Auto)?, 0));
            return plans.get_or_build(&[], build)?.mul(a, b, out);
        }
        let ring = plans.get_or_build(&[], || Ok((SeriesRing::new(&prime.field, left)?, 0)))?;
        let (first, second) = (engine.decode(a)?, (!std::ptr::eq(a, b)).then(|| engine.decode(b)).transpose()?);
        engine.encode_into(&ring.mul(&first, second.as_ref().unwrap_or(&first))?, out);
        Ok(())
    }
}
