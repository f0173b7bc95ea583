//! The terms of a series that its remainders leave known, and the shapes of what is expanded on them.

use std::collections::HashMap;

use polystair_core::internal::memory::{self, reserve_more};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{index_of_sparse, multiple_within, sum_within};

use super::names::Names;
use super::syntax::{Limit, Remainder};
use super::{Fault, Parsed, push};
use crate::cutoffs::FULL_PRODUCT_FACTOR;
use crate::monomial::Monomial;

/// How a product or a power in a series is found. Each shape holds those of its terms that the precision keeps.
pub(super) enum TruncationRecipe {
    /// As a polynomial, which is then cut to this shape.
    InFull(LowerSet),
    /// As a series on this shape.
    Truncated(LowerSet),
}

impl TruncationRecipe {
    pub(super) fn into_shape(self) -> LowerSet {
        let (Self::InFull(shape) | Self::Truncated(shape)) = self;
        shape
    }
}

pub(super) struct Precision {
    /// The shape of the series.
    pub(super) known: LowerSet,
    /// The same, but never without the constant term, which decides whether a divisor is a unit.
    kept: LowerSet,
    /// The most terms of a product that is found in full.
    full_terms: usize,
}

impl Precision {
    pub(super) fn new(remainders: Vec<Remainder>, names: &Names, limit: Limit) -> Parsed<Self> {
        let at = remainders.first().map_or(0, |remainder| remainder.at);
        let known = match known_terms(remainders, names.variables().len())? {
            Err(Error::InfiniteShape { variable }) => {
                return Err(Fault::new(at, format!("`O(…)` has no power of {} alone", names.variables()[variable])));
            }
            shape => limit.check(shape, at)?,
        };
        let kept =
            if known.is_empty() { limit.check(LowerSet::total_degree(known.vars(), 0), at)? } else { known.clone() };
        let full_terms = kept.len().saturating_mul(FULL_PRODUCT_FACTOR).min(limit.terms);
        Ok(Self { known, kept, full_terms })
    }

    pub(super) fn keeps(&self, monomial: &[(usize, u32)]) -> bool {
        index_of_sparse(&self.kept, monomial).is_some()
    }

    pub(super) fn product(&self, a: &LowerSet, b: &LowerSet) -> Result<TruncationRecipe> {
        let degree = |variable| degree_in(a, variable) + degree_in(b, variable);
        self.choose(Some(sum_within(a, b, self.full_terms)), &degree)
    }

    /// For a power of a polynomial on `base`, or the inverse of that power.
    pub(super) fn power(&self, base: &LowerSet, exponent: u64, inverted: bool) -> Result<TruncationRecipe> {
        let degree = |variable| degree_in(base, variable).saturating_mul(if inverted { u64::MAX } else { exponent });
        self.choose((!inverted).then(|| multiple_within(base, exponent, self.full_terms)), &degree)
    }

    /// Takes the `full` shape if there is one, and else bounds it by the `degree` of the result in each variable.
    fn choose(&self, full: Option<Result<LowerSet>>, degree: &dyn Fn(usize) -> u64) -> Result<TruncationRecipe> {
        if let Some(full) = full.map(unless_too_large).transpose()?.flatten() {
            return full.intersection(&self.kept).map(TruncationRecipe::InFull);
        }
        let bound = |variable| degree(variable).min(degree_in(&self.kept, variable)) as u32;
        match unless_too_large(LowerSet::partial_degrees(&Vec::from_iter((0..self.kept.vars()).map(bound))))? {
            Some(hull) => hull.intersection(&self.kept).map(TruncationRecipe::Truncated),
            None => Ok(TruncationRecipe::Truncated(self.kept.clone())),
        }
    }
}

fn degree_in(shape: &LowerSet, variable: usize) -> u64 {
    shape.sides()[variable].saturating_sub(1) as u64
}

fn unless_too_large(shape: Result<LowerSet>) -> Result<Option<LowerSet>> {
    match shape {
        Err(Error::TooLarge { .. } | Error::ExponentOverflow { .. }) => Ok(None),
        shape => shape.map(Some),
    }
}

/// The monomials outside all remainders. The outer error is one of syntax.
fn known_terms(mut remainders: Vec<Remainder>, vars: usize) -> Parsed<Result<LowerSet>> {
    if let [Remainder { generators, power: power @ 2.., .. }] = &mut remainders[..] {
        generators.sort_unstable();
        if generators.len() == vars && (0..vars).all(|variable| generators[variable] == [(variable, 1)]) {
            return Ok(LowerSet::total_degree(vars, u32::try_from(*power - 1).unwrap_or(u32::MAX)));
        }
    }
    let mut ideal = Vec::new();
    for Remainder { at, generators, power } in remainders {
        if power > 1 && generators.len() > 1 {
            return Err(Fault::new(at, "a power of `O(…)` must stand alone, and list all variables"));
        }
        for mut generator in generators {
            generator.retain_mut(|(_, entry)| {
                *entry = u32::try_from(power.saturating_mul((*entry).into())).unwrap_or(u32::MAX);
                *entry > 0
            });
            push(&mut ideal, generator)?;
        }
    }
    Ok(outside_ideal(vars, &ideal))
}

/// [`LowerSet::from_ideal`] for sparse generators, of which a series in many variables prints millions.
///
/// Generators that differ by a shift of the variables are overlapping slices of one row, so few rows are stored.
fn outside_ideal(vars: usize, generators: &[Monomial]) -> Result<LowerSet> {
    let (mut rows, mut row_starts, mut starts) = (Vec::new(), HashMap::new(), Vec::new());
    for generator in generators {
        let first = generator.first().map_or(0, |entry| entry.0);
        let pattern = memory::collect(generator.iter().map(|&(variable, power)| (variable - first, power)))?;
        memory::reserve_entries(&mut row_starts, 1)?;
        reserve_more(&mut rows, 2 * vars)?;
        let middle = *row_starts.entry(pattern).or_insert_with_key(|pattern| {
            let middle = rows.len() + vars;
            rows.resize(middle + vars, 0);
            pattern.iter().for_each(|&(offset, power)| rows[middle + offset] = power);
            middle
        });
        memory::push(&mut starts, middle - first)?;
    }
    LowerSet::from_ideal(vars, &memory::collect(starts.into_iter().map(|start| &rows[start..start + vars]))?)
}
