//! twenty-first, on Goldilocks. Its `par_` functions are its fastest even on one thread.

use twenty_first::prelude::{BFieldElement, Polynomial};

use super::Outcome;
use crate::clock::time;
use crate::problem::{GOLDILOCKS, Modulus, Operation, Problem};

pub fn run(problem: &Problem) -> Option<Outcome> {
    if problem.modulus != Modulus::Word(GOLDILOCKS) {
        return None;
    }
    let [a, b] = [0, 1].map(|side| problem.operands[side].iter().copied().map(BFieldElement::new).collect::<Vec<_>>());
    let [f, g] = [&a, &b].map(|coefficients| Polynomial::new(coefficients.clone()));
    let (seconds, result) = match problem.operation {
        Operation::Product => time(|| f.fast_multiply(&g).into_coefficients()),
        Operation::Evaluation => time(|| f.par_batch_evaluate(&b)),
        Operation::Interpolation => time(|| Polynomial::par_interpolate(&b, &a).into_coefficients()),
        _ => return None,
    };
    Some(Outcome::new((seconds, result.iter().map(BFieldElement::value).collect())))
}
