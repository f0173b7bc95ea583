//! The libraries. Each times the operations that it has, on its own types, and gives the result as limbs.

pub mod algebra;
mod ark_poly;
pub mod factoring;
pub mod flint;
mod ours;
mod tfhe;
mod twenty_first;

use ark_ff::PrimeField;

use crate::problem::Problem;

pub struct Outcome {
    pub seconds: f64,
    /// `None` for a transform at other points than ours.
    pub result: Option<Vec<u64>>,
}

impl Outcome {
    fn new((seconds, mut result): (f64, Vec<u64>)) -> Self {
        result.truncate(result.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
        Self { seconds, result: Some(result) }
    }
}

/// A name, and a round of timing. Contenders with one name are variants, of which the best counts.
pub type Contender = (&'static str, fn(&Problem) -> Option<Outcome>);

pub const OURS: Contender = ("polystair", ours::auto);

pub const PEERS: &[Contender] = &[
    ("FLINT", flint::univariate::run),
    ("FLINT", flint::factoring::run),
    ("FLINT", flint::product::automatic),
    ("FLINT", flint::product::dense),
    ("FLINT", flint::series::kronecker),
    ("FLINT", flint::series::homogeneous_lex),
    ("FLINT", flint::series::homogeneous_deglex),
    ("FLINT", flint::evaluation::run),
    ("FLINT", flint::algebra::usual),
    ("FLINT", flint::algebra::alternative),
    ("tfhe-ntt", tfhe::run),
    ("tfhe-ntt, as many elements", tfhe::yardstick),
    ("twenty-first", twenty_first::run),
    ("ark-poly", ark_poly::run),
];

/// Other ways to run polystair, which `--against` selects.
pub const VARIANTS: &[Contender] = &[
    ("forced Kronecker", ours::kronecker),
    ("forced EvaluationInterpolation", ours::evaluation_interpolation),
    ("forced Schoolbook", ours::schoolbook),
    ("two threads", ours::two_threads),
];

fn from_limbs<F: PrimeField>(limbs: &[u64]) -> Vec<F> {
    let mut integer = F::BigInt::default();
    let element = |limbs: &[u64]| {
        integer.as_mut().copy_from_slice(limbs);
        F::from_bigint(integer).expect("operands are reduced")
    };
    limbs.chunks(size_of::<F::BigInt>() / 8).map(element).collect()
}

fn to_limbs<F: PrimeField>(elements: &[F]) -> Vec<u64> {
    elements.iter().flat_map(|element| element.into_bigint().as_ref().to_vec()).collect()
}
