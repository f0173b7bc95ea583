//! Roots, factors and recurrences in polystair, and the operands that all libraries get for them.
//!
//! Roots are those of the product of all x − a_i. Factoring takes three monic polynomials together, since its time
//! depends on the degrees of the factors. A recurrence is that of a and then b. Results list a root or a factor as often
//! as it occurs.

use std::iter::repeat_n;

use fastrand::Rng;
use polystair::{Result, Ring, univariate};

use crate::clock::time;
use crate::problem::Operation;

/// Three times `len` elements. They may be zero, so that small moduli get random polynomials too.
pub fn operands(len: usize, modulus: &[u64]) -> [Vec<u64>; 3] {
    let (mut rng, top) = (Rng::with_seed(1), modulus.len() - 1);
    let mut limb = |place: usize| if place < top { rng.u64(..) } else { rng.u64(..modulus[top]) };
    [(); 3].map(|()| (0..=top).cycle().take(len * modulus.len()).map(&mut limb).collect())
}

pub fn run<K: Ring>(k: &K, operation: Operation, [a, b, c]: [&[K::Elem]; 3]) -> Result<(f64, Result<Vec<K::Elem>>)> {
    Ok(match operation {
        Operation::Roots => {
            let f = univariate::from_roots(k, a)?;
            let (seconds, roots) = time(|| univariate::roots(k, &f));
            (seconds, Ok(roots?.into_iter().flat_map(|(root, times)| repeat_n(root, times)).collect()))
        }
        Operation::Factoring => {
            let inputs = [a, b, c].map(|lower_terms| [lower_terms, &[k.one()]].concat());
            let (seconds, found) = time(|| inputs.iter().map(|f| univariate::factor(k, f)).collect::<Result<Vec<_>>>());
            let factors = found?.into_iter().flat_map(univariate::Factorization::into_factors);
            (seconds, Ok(factors.flat_map(|(factor, times)| factor.repeat(times)).collect()))
        }
        _ => {
            let terms = [a, b].concat();
            time(|| univariate::minimal_recurrence(k, &terms))
        }
    })
}
