//! Lower sets with few corners and little structure.

use polystair::LowerSet;
use polystair_core::internal::RandomWords;

/// The set below `count` monomials, each a product of `degree` random variables.
pub fn irregular(vars: usize, degree: u32, count: usize, seed: u64) -> LowerSet {
    let mut words = RandomWords::new(seed);
    let mut corners = vec![vec![0; vars]; count];
    for corner in &mut corners {
        (0..degree).for_each(|_| corner[(words.word() % vars as u64) as usize] += 1);
    }
    LowerSet::from_maximal(vars, &corners).expect("a shape within the limits")
}

/// The shape of x₁·y₁ + … + xₙ·yₙ, with every x before every y.
pub fn products_of_pairs(n: usize) -> LowerSet {
    let corner = |pair| Vec::from_iter((0..2 * n).map(|variable| u32::from(variable % n == pair)));
    LowerSet::from_maximal(2 * n, &Vec::from_iter((0..n).map(corner))).expect("a shape within the limits")
}
