//! Admissible weights, and the orders of monomials that they give.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

/// A dense exponent.
pub(super) type Exponent = Box<[u32]>;

/// Degrees are multiplied by 2^`SCALE`, which makes them integers.
const SCALE: i32 = 40;

/// A power of two for each variable, with product 1, given by the logarithms. Weights are ordered lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Weight(Vec<i32>);

impl Weight {
    /// The first weight at which the [shifted degree](Self::shifted_degree) of a monomial is least.
    ///
    /// That degree is a sum of one convex term for each variable, so it is least when the terms are within a factor 2
    /// of each other. All are first brought to [1, 2); the doublings that this leaves over go to the smallest.
    pub(super) fn owner(exponent: &[u32]) -> Self {
        let sides: Vec<u64> = exponent.iter().map(|&power| u64::from(power) + 1).collect();
        let doublings: usize = sides.iter().map(|side| side.ilog2() as usize).sum();
        let mut logs: Vec<i32> =
            sides.iter().map(|side| (doublings / sides.len()) as i32 - side.ilog2() as i32).collect();
        let mut variables: Vec<usize> = (0..sides.len()).rev().collect();
        variables.sort_by_key(|&variable| sides[variable] << sides[variable].leading_zeros());
        variables[..doublings % sides.len()].iter().for_each(|&variable| logs[variable] += 1);
        Self(logs)
    }

    pub(super) fn logs(&self) -> &[i32] {
        &self.0
    }

    /// The first variable of least weight. It is the one that ties of the order ignore.
    pub(super) fn axis(&self) -> usize {
        (0..self.0.len()).min_by_key(|&variable| self.0[variable]).expect("there is a variable")
    }

    fn degree(&self, exponent: &[u32]) -> u128 {
        exponent.iter().zip(&self.0).map(|(&power, log)| u128::from(power) << (SCALE + log)).sum()
    }

    /// The degree of a monomial times all variables, scaled. Its least value over all weights orders the monomials
    /// heterogeneously.
    pub(super) fn shifted_degree(&self, exponent: &[u32]) -> u128 {
        self.degree(exponent) + self.0.iter().map(|log| 1 << (SCALE + log)).sum::<u128>()
    }

    /// By degree, and then from the last variable down. The degree and the other powers fix that of the axis.
    pub(super) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.key(a).cmp(&self.key(b))
    }

    fn key(&self, exponent: &[u32]) -> (u128, Vec<u32>) {
        let mut ties = exponent.to_vec();
        ties.remove(self.axis());
        ties.reverse();
        (self.degree(exponent), ties)
    }

    /// The `count` least monomials, in ascending order.
    pub(super) fn least_monomials(&self, count: usize) -> Vec<Exponent> {
        let mut variables: Vec<usize> = (0..self.0.len()).collect();
        variables.sort_by_key(|&variable| self.0[variable]);
        // Each monomial is reached once: its greatest factor is either repeated, or replaced by the next variable.
        let times = |mut exponent: Exponent, rank: usize| {
            exponent[variables[rank]] += 1;
            Reverse((self.key(&exponent), exponent, rank))
        };
        let mut monomials: Vec<Exponent> = vec![vec![0; variables.len()].into()];
        let mut frontier = BinaryHeap::from([times(monomials[0].clone(), 0)]);
        while monomials.len() < count {
            let Reverse((_, exponent, rank)) = frontier.pop().expect("each monomial is followed by a multiple");
            frontier.push(times(exponent.clone(), rank));
            if rank + 1 < variables.len() {
                let mut rest = exponent.clone();
                rest[variables[rank]] -= 1;
                frontier.push(times(rest, rank + 1));
            }
            monomials.push(exponent);
        }
        monomials
    }
}
