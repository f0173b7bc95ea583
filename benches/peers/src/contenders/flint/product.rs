//! Dense products in several variables.

use flint3_sys::ordering_t_ORD_LEX;

use super::LARGEST_BOX;
use super::mpoly::Context;
use crate::clock::time;
use crate::contenders::Outcome;
use crate::problem::{Operation, Problem};

pub fn automatic(problem: &Problem) -> Option<Outcome> {
    run(problem, false)
}

pub fn dense(problem: &Problem) -> Option<Outcome> {
    let volume =
        problem.shape.sides().iter().try_fold(problem.width(), |volume, side| volume.checked_mul(2 * side - 1));
    volume.filter(|&volume| volume <= LARGEST_BOX).and_then(|_| run(problem, true))
}

fn run(problem: &Problem, is_dense: bool) -> Option<Outcome> {
    if !matches!(problem.operation, Operation::DenseProduct | Operation::PlannedProduct) {
        return None;
    }
    let (shape, width) = (&problem.shape, problem.width());
    let k = Context::new(shape.vars(), &problem.modulus.limbs(), ordering_t_ORD_LEX);
    let ([a, b], mut product) = ([0, 1].map(|side| k.on_shape(shape, &problem.operands[side])), k.zero());
    let (seconds, true) = time(|| product.set_product(&a, &b, is_dense)) else { return None };

    let sum = shape.sum(shape).ok()?;
    let mut result = vec![0; sum.len() * width];
    k.for_each_term(&product, width, |exponent, limbs| {
        result[sum.index_of(exponent).expect("a term of the sum") * width..][..width].copy_from_slice(limbs);
    });
    Some(Outcome::new((seconds, result)))
}
