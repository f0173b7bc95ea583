//! What is timed, and on which operands. Every library gets the same ones, as limbs of 64 bits.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};
use ark_ff::PrimeField;
use fastrand::Rng;
use polystair::LowerSet;

use crate::contenders::algebra::Task;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Transform,
    Product,
    /// Of 2n coefficients by n.
    Division,
    Gcd,
    Roots,
    Factoring,
    Recurrence,
    SeriesInverse,
    SeriesExponential,
    Evaluation,
    Interpolation,
    GeometricEvaluation,
    GeometricInterpolation,
    ModularComposition,
    SpiroidComposition,
    SeriesComposition,
    DenseProduct,
    /// With the shapes and the plan built inside the timing.
    PlannedProduct,
    SeriesProduct,
    /// At [`DIRECT_POINTS`] arbitrary points.
    DirectEvaluation,
    GridPlan,
    GridEvaluation,
    GridInterpolation,
    Algebra(Task),
}

pub const DIRECT_POINTS: usize = 1024;

pub const OPERATIONS: [(&str, Operation); 29] = [
    ("transform", Operation::Transform),
    ("product", Operation::Product),
    ("division", Operation::Division),
    ("gcd", Operation::Gcd),
    ("roots", Operation::Roots),
    ("factoring", Operation::Factoring),
    ("recurrence", Operation::Recurrence),
    ("series-inverse", Operation::SeriesInverse),
    ("series-exponential", Operation::SeriesExponential),
    ("evaluation", Operation::Evaluation),
    ("interpolation", Operation::Interpolation),
    ("geometric-evaluation", Operation::GeometricEvaluation),
    ("geometric-interpolation", Operation::GeometricInterpolation),
    ("modular-composition", Operation::ModularComposition),
    ("spiroid-composition", Operation::SpiroidComposition),
    ("series-composition", Operation::SeriesComposition),
    ("dense-product", Operation::DenseProduct),
    ("dense-product-with-plan", Operation::PlannedProduct),
    ("series-product", Operation::SeriesProduct),
    ("direct-evaluation", Operation::DirectEvaluation),
    ("grid-plan", Operation::GridPlan),
    ("grid-evaluation", Operation::GridEvaluation),
    ("grid-interpolation", Operation::GridInterpolation),
    ("dense-power", Operation::Algebra(Task::Power)),
    ("substitution", Operation::Algebra(Task::Substitution)),
    ("exact-division", Operation::Algebra(Task::Division)),
    ("dense-gcd", Operation::Algebra(Task::Gcd)),
    ("dense-resultant", Operation::Algebra(Task::Resultant)),
    ("determinant", Operation::Algebra(Task::Determinant)),
];

impl FromStr for Operation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = OPERATIONS.iter().find(|known| known.0 == name);
        known.map(|known| known.1).with_context(|| format!("no operation is called `{name}`"))
    }
}

impl Operation {
    pub fn is_multivariate(self) -> bool {
        let is_product = matches!(self, Self::DenseProduct | Self::PlannedProduct | Self::SeriesProduct);
        is_product
            || matches!(self, Self::Algebra(_))
            || matches!(self, Self::DirectEvaluation | Self::GridPlan | Self::GridEvaluation | Self::GridInterpolation)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modulus {
    Word(u64),
    Bls,
    Bn254,
}

pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

impl FromStr for Modulus {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(Self::Word(match name {
            "bls" => return Ok(Self::Bls),
            "bn254" => return Ok(Self::Bn254),
            "p30" => 998_244_353,
            "babybear" => 15 << 27 | 1,
            "p50" => 63 << 44 | 1,
            "p60" => (1 << 60) - 93,
            "p61" => (1 << 61) - 1,
            "p64" => u64::MAX - 58,
            "goldilocks" => GOLDILOCKS,
            _ => name.parse().ok().filter(|&word| word > 1).with_context(|| format!("`{name}` is no modulus"))?,
        }))
    }
}

impl Modulus {
    pub fn limbs(self) -> Vec<u64> {
        match self {
            Self::Word(word) => vec![word],
            Self::Bls => ark_bls12_381::Fr::MODULUS.0.to_vec(),
            Self::Bn254 => ark_bn254::Fr::MODULUS.0.to_vec(),
        }
    }

    pub fn word(self) -> Option<u64> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// A length, written `1000` or `2^16`, or a number of variables and a total degree, written `4,30`. Some
/// operations take a third number, as in `4,5,12`.
#[derive(Clone, Copy, Debug)]
pub enum Size {
    Length(usize),
    Simplex(usize, u32),
    Triple(usize, u32, usize),
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let size = match (text.strip_prefix("2^"), text.split_once(',')) {
            (Some(log), _) => Self::Length(1usize.checked_shl(log.parse()?).unwrap_or(0)),
            (_, Some((vars, rest))) => match rest.split_once(',') {
                Some((degree, count)) => Self::Triple(vars.parse()?, degree.parse()?, count.parse()?),
                None => Self::Simplex(vars.parse()?, rest.parse()?),
            },
            _ => Self::Length(text.parse()?),
        };
        ensure!(
            matches!(size, Self::Length(2..) | Self::Simplex(2.., _) | Self::Triple(2.., _, 1..)),
            "`{text}` is too small"
        );
        Ok(size)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Length(len) if len.is_power_of_two() => write!(formatter, "2^{}", len.ilog2()),
            Self::Length(len) => write!(formatter, "{len}"),
            Self::Simplex(vars, degree) => write!(formatter, "({vars}, {degree})"),
            Self::Triple(vars, degree, count) => write!(formatter, "({vars}, {degree}), {count}"),
        }
    }
}

pub struct Problem {
    pub operation: Operation,
    pub modulus: Modulus,
    /// The number of coefficients in an operand.
    pub len: usize,
    pub shape: LowerSet,
    /// The third number of the size, or else 2.
    pub count: usize,
    /// Without zeros. For an evaluation or an interpolation, the second holds distinct points.
    pub operands: [Vec<u64>; 3],
}

impl Problem {
    pub fn new(operation: Operation, modulus: Modulus, size: Size) -> Result<Self> {
        let shape = match size {
            Size::Length(len) if !operation.is_multivariate() => LowerSet::total_degree(1, u32::try_from(len - 1)?)?,
            Size::Simplex(vars, degree) if operation.is_multivariate() => LowerSet::total_degree(vars, degree)?,
            Size::Triple(vars, degree, _) if matches!(operation, Operation::Algebra(_)) => {
                LowerSet::total_degree(vars, degree)?
            }
            _ => bail!("{operation:?} takes no size like {size}"),
        };
        let (len, limbs, mut rng) = (shape.len(), modulus.limbs(), Rng::with_seed(1));
        let mut limb = |place: usize| if place + 1 < limbs.len() { rng.u64(..) } else { rng.u64(1..limbs[place]) };
        let mut elements =
            |count: usize| (0..limbs.len()).cycle().take(count * limbs.len()).map(&mut limb).collect::<Vec<u64>>();
        let [mut a, mut b, mut c] = [elements(len), elements(len), Vec::new()];
        match operation {
            Operation::Division => a.extend(elements(len)),
            Operation::Evaluation | Operation::Interpolation => {
                let (mut seen, spare) = (HashSet::new(), elements(2 * len));
                b = spare
                    .chunks(limbs.len())
                    .filter(|&point| seen.insert(point))
                    .take(len)
                    .flatten()
                    .copied()
                    .collect();
                ensure!(b.len() == a.len(), "the modulus is too small for {len} random points");
            }
            Operation::ModularComposition | Operation::SpiroidComposition => {
                c = elements(len);
                c.extend((0..limbs.len()).map(|limb| u64::from(limb == 0)));
            }
            Operation::SeriesComposition | Operation::SeriesExponential => b[..limbs.len()].fill(0),
            Operation::DirectEvaluation => b = elements(DIRECT_POINTS * shape.vars()),
            Operation::Roots | Operation::Factoring | Operation::Recurrence => {
                [a, b, c] = crate::contenders::factoring::operands(len, &limbs)
            }
            _ => {}
        }
        let count = if let Size::Triple(.., count) = size { count } else { 2 };
        Ok(Self { operation, modulus, len, shape, count, operands: [a, b, c] })
    }

    /// The number of limbs in an element.
    pub fn width(&self) -> usize {
        self.modulus.limbs().len()
    }
}
