//! Admissible weights, and the orders of monomials that they give.

use std::cmp::{Ordering, Reverse};

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve};

use super::monomials::Monomials;

/// Degrees are multiplied by 2^`SCALE`, which makes them integers.
const SCALE: i32 = 40;

/// A power of two for each variable, given by the logarithms. Weights are ordered lexicographically.
///
/// A weight orders the monomials by their degree, and then by [`compare_ties`](Self::compare_ties).
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Weight {
    logs: Vec<i32>,
    axis: usize,
}

impl Weight {
    fn new(logs: Vec<i32>) -> Self {
        let axis = (0..logs.len()).min_by_key(|&variable| logs[variable]).expect("there is a variable");
        Self { logs, axis }
    }

    /// The first weight with product 1 at which the [shifted degree](Self::shifted_degree) of a monomial is least.
    ///
    /// That degree is a sum of one convex term for each variable, so it is least when the terms are within a factor 2
    /// of each other. All are first brought to [1, 2); the doublings that this leaves over go to the smallest.
    pub(super) fn owner(exponent: &[u32]) -> Result<Self> {
        let (vars, side) = (exponent.len(), |variable: usize| u64::from(exponent[variable]) + 1);
        let doublings: usize = (0..vars).map(|variable| side(variable).ilog2() as usize).sum();
        let mut logs = collect((0..vars).map(|variable| (doublings / vars) as i32 - side(variable).ilog2() as i32))?;
        let mut variables = collect(0..vars)?;
        let term = |&variable: &usize| (side(variable) << side(variable).leading_zeros(), Reverse(variable));
        let (smallest, ..) = variables.select_nth_unstable_by_key(doublings % vars, term);
        smallest.iter().for_each(|&variable| logs[variable] += 1);
        Ok(Self::new(logs))
    }

    /// The weights of some variables alone, which ascend.
    pub(super) fn restrict(&self, variables: &[usize]) -> Result<Self> {
        collect(variables.iter().map(|&variable| self.logs[variable])).map(Self::new)
    }

    pub(super) fn logs(&self) -> &[i32] {
        &self.logs
    }

    /// The first variable of least weight. It is the one that ties of the order ignore.
    pub(super) fn axis(&self) -> usize {
        self.axis
    }

    /// The `count` least variables as monomials, or all if there are fewer, by ascending index.
    pub(super) fn least_variables(&self, count: usize) -> Result<Vec<usize>> {
        let mut variables = collect(0..self.logs.len())?;
        variables.sort_unstable_by_key(|&variable| (self.logs[variable], variable));
        variables.truncate(count);
        variables.sort_unstable();
        collect(variables)
    }

    pub(super) fn variable_degree(&self, variable: usize) -> u128 {
        1 << (SCALE + self.logs[variable])
    }

    /// The weighted degree, scaled.
    pub(super) fn degree(&self, exponent: &[u32]) -> u128 {
        exponent.iter().zip(&self.logs).map(|(&power, log)| u128::from(power) << (SCALE + log)).sum()
    }

    /// The greatest share that one variable has in the degree.
    pub(super) fn largest_partial_degree(&self, exponent: &[u32]) -> u128 {
        exponent.iter().zip(&self.logs).map(|(&power, log)| u128::from(power) << (SCALE + log)).max().unwrap_or(0)
    }

    /// The degree of a monomial times all variables. Its least value over all weights orders the monomials
    /// heterogeneously.
    pub(super) fn shifted_degree(&self, exponent: &[u32]) -> u128 {
        exponent.iter().zip(&self.logs).map(|(&power, log)| (u128::from(power) + 1) << (SCALE + log)).sum()
    }

    /// Orders monomials of equal degree, from the last variable down. The other powers fix that of the axis.
    pub(super) fn compare_ties(&self, a: &[u32], b: &[u32]) -> Ordering {
        let last_difference = (0..a.len()).rfind(|&variable| variable != self.axis && a[variable] != b[variable]);
        last_difference.map_or(Ordering::Equal, |variable| a[variable].cmp(&b[variable]))
    }

    /// The least monomials in ascending order: `count` of them, or all up to `max_degree` if those are fewer.
    ///
    /// The list is 1 followed by the merge of its own products with each variable, as in Dijkstra's Hamming numbers.
    pub(super) fn least_monomials(&self, count: usize, max_degree: u128) -> Result<Monomials> {
        let vars = self.logs.len();
        let (mut monomials, mut multiples) = (Monomials::new(vars), reserve(vars)?);
        monomials.insert(&filled(vars, 0)?)?;
        for variable in 0..vars {
            let exponent = collect((0..vars).map(|other| u32::from(other == variable)))?;
            multiples.push(Multiple { variable, factor: 0, degree: self.variable_degree(variable), exponent });
        }
        while monomials.len() < count {
            let order = |a: &&mut Multiple, b: &&mut Multiple| {
                a.degree.cmp(&b.degree).then_with(|| self.compare_ties(&a.exponent, &b.exponent))
            };
            let Some(least) = multiples.iter_mut().min_by(order).filter(|least| least.degree <= max_degree) else {
                break;
            };
            monomials.insert(&least.exponent)?;
            least.factor += 1;
            least.exponent.copy_from_slice(monomials.exponent(least.factor));
            least.exponent[least.variable] += 1;
            least.degree = self.degree(&least.exponent);
        }
        Ok(monomials)
    }
}

/// The next product of a variable with a listed monomial, which has the number `factor`.
struct Multiple {
    variable: usize,
    factor: u32,
    degree: u128,
    exponent: Vec<u32>,
}
