//! A polynomial in several variables, at one point after the other.

use flint3_sys::{nmod_mpoly_evaluate_all_ui, ordering_t_ORD_LEX};

use super::mpoly::{Context, Polynomial};
use crate::clock::time;
use crate::contenders::Outcome;
use crate::problem::{Operation, Problem};

pub fn run(problem: &Problem) -> Option<Outcome> {
    let word = problem.modulus.word().filter(|_| problem.operation == Operation::DirectEvaluation)?;
    let ([coefficients, points, _], vars) = (&problem.operands, problem.shape.vars());
    let context = Context::new(vars, &[word], ordering_t_ORD_LEX);
    let Polynomial::Word(f, k) = &context.on_shape(&problem.shape, coefficients) else { return None };
    // SAFETY: the polynomial belongs to the context, and the point has a coordinate for each variable.
    let value = |point: &[u64]| unsafe { nmod_mpoly_evaluate_all_ui(f, point.as_ptr(), *k) };
    Some(Outcome::new(time(|| points.chunks_exact(vars).map(value).collect())))
}
