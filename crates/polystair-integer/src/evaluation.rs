//! Values at points, by Horner's rule on short stretches and by halving on long ones, which is quasi-linear in the bits.
//!
//! The coefficients are brought to a common denominator, so the one GCD comes at the end. The coordinates share one too,
//! unless the powers of their own are shorter.

use std::borrow::Cow;
use std::collections::BTreeMap;

use dashu_int::IBig;
use polystair_algebra::Operand;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root};

use crate::content::{common_denominator, numerators_over};
use crate::cutoffs::HORNER_TERMS;
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Integer, Number};
use crate::shapes::{degree, degree_in, least_shape};
use crate::sizes::Sizes;

/// A polynomial that is ready for many points.
pub(crate) struct Evaluator<'a> {
    shape: &'a LowerSet,
    least: LowerSet,
    numerators: Cow<'a, [Integer]>,
    denominator: IBig,
    size: f64,
}

/// An integer over powers of the denominators of the point.
#[derive(Default)]
struct Value {
    numerator: IBig,
    /// By the index of the denominator. Those that are 1 are left out.
    exponents: BTreeMap<usize, usize>,
}

struct Point<'a> {
    numerators: &'a [Integer],
    /// One for all variables, or one for each.
    denominators: &'a [&'a IBig],
    /// For each variable, the powers of its numerator by 2, 4, 8, …, as far as they were needed.
    squares: Vec<Vec<IBig>>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new<N: Number>(f: Operand<'a, N>) -> Result<Self> {
        let denominator = common_denominator(f.1)?;
        let numerators = numerators_over(f.1, &denominator)?;
        let size = Sizes::of(&numerators[..]).largest().max(log_size(&denominator));
        Ok(Self { shape: f.0, least: least_shape(f)?, numerators, denominator, size })
    }

    /// A bound on the size of the numerator and of the denominator of the value at a point.
    pub(crate) fn size_at<N: Number>(&self, point: &[N]) -> f64 {
        let heights = point.iter().map(N::log_height).enumerate().filter(|entry| degree_in(&self.least, entry.0) > 0);
        let (sum, largest) = heights.fold((0.0, 0.0f64), |(sum, largest), (variable, height)| {
            (sum + height * degree_in(&self.least, variable) as f64, largest.max(height))
        });
        self.size + sum.min(largest * degree(&self.least) as f64)
    }

    pub(crate) fn value<N: Number>(&self, point: &[N]) -> Result<N> {
        let Some(root) = root(self.shape) else { return Ok(N::default()) };
        let common = common_denominator(point)?;
        let shared_size = log_size(&common) * degree(&self.least) as f64;
        let own_sizes =
            point.iter().enumerate().map(|(variable, x)| log_size(x.below()) * degree_in(&self.least, variable) as f64);
        let own_size = if common.is_one() { 0.0 } else { own_sizes.sum() };
        check_size(shared_size.min(own_size), 0.0)?;
        let (shared, own);
        let (numerators, denominators): (_, &[&IBig]) = if shared_size <= own_size {
            shared = [&common];
            (numerators_over(point, &common)?, &shared)
        } else {
            own = collect(point.iter().map(N::below))?;
            (Cow::Owned(collect(point.iter().map(|x| Integer(x.above().clone())))?), &own)
        };
        let mut point = Point { numerators: &numerators, denominators, squares: filled(point.len(), Vec::new())? };
        let value = point.of_block(root, &self.numerators)?;
        let powers = value.exponents.iter().map(|(&index, &exponent)| denominators[index].pow(exponent));
        Ok(N::of_quotient(value.numerator, &(powers.product::<IBig>() * &self.denominator)))
    }
}

impl Point<'_> {
    /// A block has a variable for each level of recursion, and at least twice the terms of its second slice. Its first
    /// slices, which may nest as deep as there are variables, are taken in a loop.
    fn of_block(&mut self, mut block: Block<'_>, f: &[Integer]) -> Result<Value> {
        let mut sum = Value::default();
        while let Some(variable) = block.variable() {
            let (mut slices, first) = (Vec::new(), block.runs().next().expect("a block has a slice").slice);
            for run in block.runs() {
                for copy in usize::from(run.exponent == 0)..run.count {
                    let value = self.of_block(run.slice, &f[run.offset + copy * run.slice.terms()..])?;
                    push(&mut slices, value)?;
                }
            }
            let higher = self.of_slices(variable, &mut slices);
            (sum, block) = (self.shift_and_add(higher, variable, 0, sum), first);
        }
        Ok(self.add(sum, Value { numerator: f[0].0.clone(), exponents: BTreeMap::new() }))
    }

    /// Σ slices\[i\]·x^i for a variable x. The slices are used up.
    fn of_slices(&mut self, variable: usize, slices: &mut [Value]) -> Value {
        if slices.len() <= HORNER_TERMS {
            let slices = slices.iter_mut().rev().map(std::mem::take);
            return slices.fold(Value::default(), |high, low| self.shift_and_add(high, variable, 0, low));
        }
        let level = (slices.len() - 1).ilog2() as usize;
        let (low, high) = slices.split_at_mut(1 << level);
        let (low, high) = (self.of_slices(variable, low), self.of_slices(variable, high));
        self.shift_and_add(high, variable, level, low)
    }

    /// high·x^(2^level) + low.
    fn shift_and_add(&mut self, mut high: Value, variable: usize, level: usize, low: Value) -> Value {
        if high.numerator.is_zero() {
            return low;
        }
        let (first, squares) = (&self.numerators[variable].0, &mut self.squares[variable]);
        while squares.len() < level {
            squares.push(squares.last().unwrap_or(first).sqr().into());
        }
        high.numerator *= level.checked_sub(1).map_or(first, |index| &squares[index]);
        let index = if self.denominators.len() == 1 { 0 } else { variable };
        if !self.denominators[index].is_one() {
            *high.exponents.entry(index).or_default() += 1 << level;
        }
        self.add(high, low)
    }

    fn add(&self, mut a: Value, mut b: Value) -> Value {
        if b.numerator.is_zero() {
            return a;
        } else if a.numerator.is_zero() {
            return b;
        }
        for (&index, &exponent) in &b.exponents {
            let own = a.exponents.entry(index).or_default();
            if *own < exponent {
                a.numerator *= self.denominators[index].pow(exponent - *own);
                *own = exponent;
            }
        }
        for (&index, &exponent) in &a.exponents {
            let missing = exponent - b.exponents.get(&index).unwrap_or(&0);
            if missing > 0 {
                b.numerator *= self.denominators[index].pow(missing);
            }
        }
        a.numerator += b.numerator;
        a
    }
}
