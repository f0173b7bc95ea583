//! Algebra in many variables in polystair, through the value types, and the operands that all libraries get for it.
//!
//! Each factor, image and entry is dense up to the total degree of the size. A result is its terms, each as its exponent
//! and its coefficient, with the first variable fastest.

use polystair::{LowerSet, MultiPoly, PolyRing, Result, Zmod};

use super::Outcome;
use crate::clock::time;
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// The third number of the size is the exponent.
    Power,
    /// The third number is the degree of the images.
    Substitution,
    /// Of a·b by b.
    Division,
    /// Of a·g and b·g.
    Gcd,
    /// In the first variable.
    Resultant,
    /// The third number is the size of the matrix.
    Determinant,
}

/// The shape and the coefficients of each operand. `None` unless the modulus is a word.
pub fn operands(problem: &Problem, task: Task) -> Option<Vec<(LowerSet, Vec<u64>)>> {
    let (modulus, vars, mut rng) = (problem.modulus.word()?, problem.shape.vars(), fastrand::Rng::with_seed(1));
    let own = |count| vec![problem.shape.clone(); count];
    let shapes = match task {
        Task::Power => own(1),
        Task::Substitution => [own(1), vec![LowerSet::total_degree(vars, problem.count as u32).ok()?; vars]].concat(),
        Task::Division | Task::Resultant => own(2),
        Task::Gcd => own(3),
        Task::Determinant => own(problem.count * problem.count),
    };
    let mut dense = |shape: LowerSet| (shape.clone(), (0..shape.len()).map(|_| rng.u64(1..modulus)).collect());
    Some(shapes.into_iter().map(&mut dense).collect())
}

/// Terms in any order, as a result.
pub fn listed(mut terms: Vec<(Vec<u32>, u64)>) -> Vec<u64> {
    terms.sort_unstable_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
    terms.into_iter().flat_map(|(exponent, value)| exponent.into_iter().map(u64::from).chain([value])).collect()
}

pub fn run(problem: &Problem, task: Task) -> Option<Outcome> {
    let ring = PolyRing::numbered(&Zmod::new(problem.modulus.word()?).ok()?, "x", problem.shape.vars()).ok()?;
    let operands = operands(problem, task)?.into_iter().map(|(shape, values)| MultiPoly::new(&ring, &shape, values));
    let f = operands.collect::<Result<Vec<_>>>().ok()?;
    let (seconds, result) = match task {
        Task::Power => time(|| f[0].pow(problem.count as u64)),
        Task::Substitution => time(|| f[0].substitute(&f[1..])),
        Task::Division => {
            let product = &f[0] * &f[1];
            time(|| product.div_exact(&f[1]))
        }
        Task::Gcd => {
            let (left, right) = (&f[0] * &f[2], &f[1] * &f[2]);
            time(|| left.gcd(&right))
        }
        Task::Resultant => time(|| f[0].resultant(&f[1], "x0")),
        Task::Determinant => {
            let rows: Vec<_> = f.chunks(problem.count).collect();
            time(|| MultiPoly::determinant(&ring, &rows))
        }
    };
    Some(Outcome::new((seconds, listed(result.ok()?.terms().collect()))))
}
