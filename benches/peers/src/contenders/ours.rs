//! polystair, through its public API. Conversions from and to the user's type are inside the timing.

use ark_ff::PrimeField;
use polystair::{
    Ark, Grid, LowerSet, Nodes, PointSet, PointSetMethod, Product, ProductMethod, Result, Ring, SeriesRing, Zmod,
    spiroid, univariate,
};

use super::{Outcome, from_limbs, to_limbs};
use crate::clock::time;
use crate::problem::{Modulus, Operation, Problem};

/// Schoolbook is not tried on more pairs of terms.
const MOST_PAIRS: usize = 1 << 30;
/// Nor Kronecker substitution on a larger box.
const LARGEST_BOX: f64 = 3e7;

pub fn auto(problem: &Problem) -> Option<Outcome> {
    run(problem, ProductMethod::Auto)
}

pub fn kronecker(problem: &Problem) -> Option<Outcome> {
    let volume: f64 = problem.shape.sides().iter().map(|&side| 2.0 * side as f64 - 1.0).product();
    forced(problem, ProductMethod::Kronecker, volume <= LARGEST_BOX)
}

pub fn evaluation_interpolation(problem: &Problem) -> Option<Outcome> {
    forced(problem, ProductMethod::EvaluationInterpolation, true)
}

pub fn schoolbook(problem: &Problem) -> Option<Outcome> {
    forced(problem, ProductMethod::Schoolbook, problem.len * problem.len <= MOST_PAIRS)
}

pub fn two_threads(problem: &Problem) -> Option<Outcome> {
    rayon::ThreadPoolBuilder::new().num_threads(2).build().ok()?.install(|| auto(problem))
}

fn forced(problem: &Problem, method: ProductMethod, is_feasible: bool) -> Option<Outcome> {
    let applies = matches!(problem.operation, Operation::DenseProduct | Operation::PlannedProduct);
    (applies && is_feasible).then(|| run(problem, method))?
}

fn run(problem: &Problem, method: ProductMethod) -> Option<Outcome> {
    if let Operation::Algebra(task) = problem.operation {
        return super::algebra::run(problem, task);
    }
    let timed = match problem.modulus {
        Modulus::Word(word) => Zmod::new(word).and_then(|k| on_ring(&k, problem, &problem.operands, method)),
        _ if const { !cfg!(feature = "limbs") } => return None,
        Modulus::Bls => on_field::<ark_bls12_381::Fr>(problem, method),
        Modulus::Bn254 => on_field::<ark_bn254::Fr>(problem, method),
    };
    timed.inspect_err(|error| eprintln!("polystair: {error}")).ok().map(Outcome::new)
}

fn on_field<F: PrimeField>(problem: &Problem, method: ProductMethod) -> Result<(f64, Vec<u64>)> {
    let operands = problem.operands.each_ref().map(|limbs| from_limbs::<F>(limbs));
    let (seconds, result) = on_ring(&Ark::new()?, problem, &operands, method)?;
    Ok((seconds, to_limbs(&result)))
}

fn on_ring<K: Ring>(
    k: &K,
    problem: &Problem,
    [a, b, c]: &[Vec<K::Elem>; 3],
    method: ProductMethod,
) -> Result<(f64, Vec<K::Elem>)> {
    let (shape, len) = (&problem.shape, problem.len);
    // FLINT's geometric points are the powers of a square.
    let (one, ratio) = (k.one(), k.mul(b[0], b[0]));
    let (seconds, result) = match problem.operation {
        Operation::Algebra(_) => unreachable!("it is timed on values"),
        Operation::Transform => {
            let plan = univariate::Ntt::new(k, len)?;
            time(|| plan.forward(a))
        }
        Operation::Product => time(|| univariate::mul(k, a, b)),
        Operation::Division => {
            let (seconds, parts) = time(|| univariate::div_rem(k, a, b));
            (seconds, parts.map(|(quotient, remainder)| [quotient, remainder].concat()))
        }
        Operation::Gcd => time(|| univariate::gcd(k, a, b)),
        Operation::Roots | Operation::Factoring | Operation::Recurrence => {
            super::factoring::run(k, problem.operation, [a, b, c])?
        }
        Operation::SeriesInverse => time(|| univariate::inverse_series(k, a, len)),
        Operation::SeriesExponential => time(|| univariate::exp_series(k, b, len)),
        Operation::Evaluation => time(|| univariate::evaluate(k, a, b)),
        Operation::Interpolation => time(|| univariate::interpolate(k, b, a)),
        Operation::GeometricEvaluation => time(|| univariate::evaluate_geometric(k, a, one, ratio, len)),
        Operation::GeometricInterpolation => time(|| univariate::interpolate_geometric(k, one, ratio, a)),
        Operation::ModularComposition => time(|| univariate::compose_mod(k, a, b, c)),
        Operation::SpiroidComposition => time(|| spiroid::compose_mod(k, a, b, c)),
        Operation::SeriesComposition => time(|| univariate::compose_series(k, a, b, len)),
        Operation::DenseProduct => {
            let plan = Product::with_method(k, shape, shape, method)?;
            time(|| plan.mul(a, b))
        }
        Operation::PlannedProduct => time(|| {
            let simplex = || LowerSet::total_degree(shape.vars(), shape.degree().unwrap_or(0));
            Product::with_method(k, &simplex()?, &simplex()?, method)?.mul(a, b)
        }),
        Operation::SeriesProduct => {
            let ring = SeriesRing::new(k, shape)?;
            time(|| ring.mul(a, b))
        }
        Operation::DirectEvaluation => {
            let points: Vec<_> = b.chunks(shape.vars()).collect();
            let plan = PointSet::with_method(k, shape, &points, PointSetMethod::Direct)?;
            time(|| plan.evaluate(a))
        }
        Operation::GridPlan => time(|| Grid::new(k, shape, Nodes::Auto).map(|_| Vec::new())),
        Operation::GridEvaluation => {
            let grid = Grid::new(k, shape, Nodes::Auto)?;
            time(|| grid.evaluate(a))
        }
        Operation::GridInterpolation => {
            let grid = Grid::new(k, shape, Nodes::Auto)?;
            time(|| grid.interpolate(a))
        }
    };
    Ok((seconds, result?))
}
