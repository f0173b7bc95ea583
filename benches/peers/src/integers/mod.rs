//! The comparison with FLINT over the integers and the rationals.

mod flint;

use anyhow::{Context, Result, bail, ensure};
use polystair::{Integer, Integers, LowerSet, MultiPoly, Poly, PolyRing, Rational, Rationals, Series};

use crate::clock::time;
use crate::page;
use crate::table::{HEADER, digits, duration};

/// An operation, the bits of a coefficient, and sizes: log₂ of a length, or variables and total degree.
const CASES: &[&str] = &[
    "fateman z1 4,20 4,30",
    "dense-product z64 3,30 6,8 2,100",
    "dense-product z1000 3,15",
    "product z64 16 10 4",
    "product z1000 12",
    "product z100000 6",
    "exact-division z64 4,16",
    "dense-gcd z64 4,12",
    "dense-resultant z16 3,8",
    "series-exponential z4 3,30",
    "series-exponential z64 3,30",
];

const ROUNDS: usize = 3;

/// The least time of a round, and the terms of the result that are not zero, by rising exponents.
type Outcome = (f64, Vec<(Vec<u32>, Rational)>);

enum Operands {
    Product([Poly<Integers>; 2]),
    DenseProduct([MultiPoly<Integers>; 2]),
    Division([MultiPoly<Integers>; 2]),
    Gcd([MultiPoly<Integers>; 2]),
    Resultant([MultiPoly<Integers>; 2]),
    /// Its coefficients are integers.
    Exponential(Series<Rationals>),
}

/// Odd integers of either sign, with up to so many bits.
fn random(seed: u64, len: usize, bits: usize) -> Vec<Integer> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let integer = |_| {
        let mut limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
        limbs[(bits - 1) / 64] >>= bits.wrapping_neg() % 64;
        limbs[0] |= 1;
        Integer::from_limbs(rng.bool(), &limbs)
    };
    (0..len).map(integer).collect()
}

fn outcome<N: Into<Rational>>(seconds: f64, terms: impl IntoIterator<Item = (Vec<u32>, N)>) -> Outcome {
    let terms = terms.into_iter().map(|(exponent, c)| (exponent, c.into()));
    let mut terms: Vec<(_, Rational)> = terms.filter(|term| !term.1.is_zero()).collect();
    terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    (seconds, terms)
}

impl Operands {
    fn new(operation: &str, bits: usize, size: &[u32]) -> Result<Self> {
        let &[vars, degree] = size else {
            ensure!(operation == "product" && size.len() == 1, "{operation} takes variables and a degree");
            let poly = |seed| Poly::new(&Integers, random(seed, 1 << size[0], bits));
            return Ok(Self::Product([poly(1)?, poly(2)?]));
        };
        let (ring, shape) =
            (PolyRing::numbered(&Integers, "x", vars as usize)?, LowerSet::total_degree(vars as usize, degree)?);
        let dense = |seed| MultiPoly::new(&ring, &shape, random(seed, shape.len(), bits));
        Ok(match operation {
            "fateman" => {
                let sum = ring.names().fold("1".to_owned(), |sum, name| sum + "+" + name);
                let f = MultiPoly::parse(&ring, &sum)?.pow(degree.into())?;
                Self::DenseProduct([f.checked_add(&MultiPoly::one(&ring))?, f])
            }
            "dense-product" => Self::DenseProduct([dense(1)?, dense(2)?]),
            "exact-division" => Self::Division([dense(1)? * dense(2)?, dense(2)?]),
            "dense-gcd" => Self::Gcd([dense(1)? * dense(3)?, dense(2)? * dense(3)?]),
            "dense-resultant" => Self::Resultant([dense(1)?, dense(2)?]),
            "series-exponential" => {
                let mut f: Vec<_> = random(1, shape.len(), bits).into_iter().map(Rational::from).collect();
                f[0] = Rational::ZERO;
                Self::Exponential(Series::new(&PolyRing::numbered(&Rationals, "x", vars as usize)?, &shape, f)?)
            }
            _ => bail!("there is no operation `{operation}` over the integers"),
        })
    }

    fn ours(&self) -> Result<Outcome> {
        let (seconds, result) = match self {
            Self::Product([a, b]) => {
                let (seconds, product) = time(|| a.checked_mul(b));
                return Ok(outcome(seconds, (0..).map(|power| vec![power]).zip(product?.into_coefficients())));
            }
            Self::Exponential(f) => {
                let (seconds, exp) = time(|| f.exp());
                return Ok(outcome(seconds, f.shape().exponents().zip(exp?.coefficients().to_vec())));
            }
            Self::DenseProduct([a, b]) => time(|| a.checked_mul(b)),
            Self::Division([a, b]) => time(|| a.div_exact(b)),
            Self::Gcd([a, b]) => time(|| a.gcd(b)),
            Self::Resultant([a, b]) => time(|| a.resultant(b, "x0")),
        };
        let result = result?;
        Ok(outcome(seconds, result.shape().exponents().zip(result.coefficients().to_vec())))
    }

    /// Our least time, and that of the best way of the peer.
    fn race(&self, against_threads: bool) -> Result<[f64; 2]> {
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for round in 0..ROUNDS {
            let (seconds, expected) = self.ours()?;
            ours = ours.min(seconds);
            let outcomes = match against_threads {
                true => vec![rayon::ThreadPoolBuilder::new().num_threads(2).build()?.install(|| self.ours())?],
                false if round > 0 && theirs > 1.0 => Vec::new(),
                false => flint::run(self),
            };
            for (seconds, result) in outcomes {
                ensure!(result == expected, "the peer has another result");
                theirs = theirs.min(seconds);
            }
        }
        Ok([ours, theirs])
    }
}

/// Prints the rows of a line like those of [`CASES`].
fn measure(case: &str, against_threads: bool) -> Result<()> {
    let [operation, ring, ref sizes @ ..] = case.split_whitespace().collect::<Vec<_>>()[..] else {
        bail!("a case has an operation, bits such as z64, and sizes");
    };
    let bits: std::num::NonZeroUsize = ring.strip_prefix('z').context("the bits follow a z")?.parse()?;
    let row = |text: &&str| {
        let size: Vec<u32> = text.split(',').map(str::parse).collect::<Result<_, _>>()?;
        let [ours, theirs] =
            Operands::new(operation, bits.get(), &size)?.race(against_threads).context(case.to_owned())?;
        let size = if let [vars, degree] = size[..] { format!("({vars}, {degree})") } else { format!("2^{text}") };
        let (name, peer) = (operation.replace('-', " "), if against_threads { "two threads" } else { "FLINT" });
        let times = [duration(ours), duration(theirs), digits(theirs / ours, 2)];
        println!("| {name} | {ring} | {size} | {} | {peer} | {} | {} |", times[0], times[1], times[2]);
        Ok(())
    };
    sizes.iter().try_for_each(row)
}

/// The row of each size of a case, from a process of its own. On a heap that earlier cases have scattered, FLINT's
/// products take several times as long.
fn measure_apart(case: &str) -> Result<Vec<String>> {
    let words: Vec<_> = case.split_whitespace().collect();
    let row = |size| {
        let mut command = std::process::Command::new(std::env::current_exe()?);
        let output = command.args(std::env::args().skip(1)).args(&words[..2]).arg(size).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let row = String::from_utf8(output.stdout)?.trim_end().to_owned();
        println!("{row}");
        Ok(row)
    };
    words[2..].iter().map(row).collect()
}

/// Measures one case, or without arguments the table of `docs/performance.md`, which it rewrites.
pub fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        [] => {
            let mut lines = vec![HEADER.replace("modulus", "bits")];
            CASES.iter().try_for_each(|case| measure_apart(case).map(|rows| lines.extend(rows)))?;
            page::replace_table(&format!("integers on {}", polystair::Isa::detect()), &lines.join("\n"))
        }
        ["--against", "two threads", case @ ..] => measure(&case.join(" "), true),
        case => measure(&case.join(" "), false),
    }
}
