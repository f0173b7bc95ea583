//! ark-poly, on fields of several limbs. Its division is left out, because version 0.6 gets it wrong.

use ark_ff::PrimeField;
use ark_poly::multivariate::{SparsePolynomial, SparseTerm, Term};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseMVPolynomial, DenseUVPolynomial, EvaluationDomain, Polynomial, Radix2EvaluationDomain};

use super::{Outcome, from_limbs, to_limbs};
use crate::clock::time;
use crate::problem::{Modulus, Operation, Problem};

pub fn run(problem: &Problem) -> Option<Outcome> {
    match problem.modulus {
        Modulus::Bls => on_field::<ark_bls12_381::Fr>(problem),
        Modulus::Bn254 => on_field::<ark_bn254::Fr>(problem),
        Modulus::Word(_) => None,
    }
}

fn on_field<F: PrimeField>(problem: &Problem) -> Option<Outcome> {
    let operands = || [0, 1].map(|index| from_limbs::<F>(&problem.operands[index]));
    let (seconds, result) = match problem.operation {
        Operation::Transform => {
            let ([a, _], domain) = (operands(), Radix2EvaluationDomain::<F>::new(problem.len)?);
            time(|| domain.fft(&a))
        }
        Operation::Product => {
            let [a, b] = operands().map(DensePolynomial::from_coefficients_vec);
            time(|| (&a * &b).coeffs)
        }
        Operation::DirectEvaluation => {
            let ([coefficients, points], vars) = (operands(), problem.shape.vars());
            let terms = problem.shape.sparse_exponents().map(|exponent| {
                SparseTerm::new(exponent.into_iter().map(|(variable, power)| (variable, power as usize)).collect())
            });
            let f = SparsePolynomial::from_coefficients_vec(vars, coefficients.into_iter().zip(terms).collect());
            let points: Vec<Vec<F>> = points.chunks(vars).map(<[F]>::to_vec).collect();
            time(|| points.iter().map(|point| f.evaluate(point)).collect())
        }
        _ => return None,
    };
    Some(Outcome::new((seconds, to_limbs(&result))))
}
