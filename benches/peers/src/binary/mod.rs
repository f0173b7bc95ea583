//! Characteristic two, beside FLINT's `nmod`, `fq_zech` and `fq_nmod`, and beside NTL's `GF2X` if `NTL_GF2X` names the
//! program built from `ntl/gf2x.cpp`.

mod flint;

use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use polystair::{Gf2k, Zmod, univariate};

use crate::clock::time;
use crate::contenders::factoring;
use crate::problem::{Modulus, Operation, Problem, Size};
use crate::table::{HEADER, digits, duration};

/// Operations, degrees and lengths. Degree 1 is `Zmod::new(2)`.
const CASES: &[&str] = &[
    "product 1 2^4 2^6 2^11 2^16 2^20",
    "factoring 1 2^3 2^4 2^5 2^8 2^11 2^13",
    "product 8,16,64 2^4 2^12",
    "evaluation 8,16,64 2^12",
];

/// Prints the rows of one case, such as `product 8,16 2^10 5000`, or else of all [`CASES`].
pub fn run(case: &[&str]) -> Result<()> {
    println!("{}", HEADER.replace("modulus", "field"));
    if case.is_empty() { CASES.iter().try_for_each(|case| measure(case)) } else { measure(&case.join(" ")) }
}

fn measure(case: &str) -> Result<()> {
    let mut words = case.split_whitespace();
    let (name, degrees) = words.next().zip(words.next()).context("a case has an operation, degrees and lengths")?;
    let sizes: Vec<Size> = words.map(str::parse).collect::<Result<_>>()?;
    for (degree, &size) in degrees.split(',').flat_map(|degree| sizes.iter().map(move |size| (degree, size))) {
        let (k, Size::Length(len)) = (Gf2k::new(degree.parse()?)?, size) else { bail!("{size} is no length") };
        let (ours, peers) = match (name.parse()?, k.degree()) {
            (Operation::Product, 1) => product_modulo_two(operands(&k, len))?,
            (Operation::Factoring, 1) => factoring_modulo_two(size)?,
            (operation @ (Operation::Product | Operation::Evaluation), 2..) => {
                over_extension(&k, operation, operands(&k, len))?
            }
            _ => bail!("there is no {name} over degree {degree} here"),
        };
        let field = if k.degree() == 1 { "F_2".into() } else { format!("GF(2^{degree})") };
        for (peer, theirs) in peers {
            let (times, ratio) = ([ours, theirs].map(duration), digits(theirs / ours, 2));
            println!("| {name} | {field} | {size} | {} | {peer} | {} | {ratio} |", times[0], times[1]);
        }
    }
    Ok(())
}

/// Our time, and that of each peer.
type Times = (f64, Vec<(&'static str, f64)>);

/// Uniform elements, with a 1 on top.
fn operands(k: &Gf2k, len: usize) -> [Vec<u64>; 2] {
    let mut rng = Rng::with_seed(1);
    [(); 2].map(|()| (1..len).map(|_| rng.u64(..) >> (64 - k.degree())).chain([1]).collect())
}

fn product_modulo_two(factors: [Vec<u64>; 2]) -> Result<Times> {
    let (k, [a, b]) = (Zmod::new(2)?, &factors);
    let ((ours, product), (seconds, theirs)) = (time(|| univariate::mul(&k, a, b)), flint::product_modulo_two(a, b));
    ensure!(product? == theirs, "FLINT has another result");
    let mut peers = vec![("FLINT", seconds)];
    peers.extend(ntl("product", &factors, &as_digits(&theirs))?);
    Ok((ours, peers))
}

fn factoring_modulo_two(size: Size) -> Result<Times> {
    let (k, problem) = (Zmod::new(2)?, Problem::new(Operation::Factoring, Modulus::Word(2), size)?);
    let (ours, factors) = factoring::run(&k, Operation::Factoring, problem.operands.each_ref().map(Vec::as_slice))?;
    let theirs = crate::contenders::flint::factoring::run(&problem).context("FLINT factors")?;
    ensure!(theirs.result == Some(factors?), "FLINT has another result");
    let inputs = problem.operands.map(|lower_terms| [lower_terms, vec![1]].concat());
    let count = inputs.iter().map(|f| Ok(univariate::factor(&k, f)?.factors().len())).sum::<Result<usize>>()?;
    let mut peers = vec![("FLINT", theirs.seconds)];
    peers.extend(ntl("factoring", &inputs, &count.to_string())?);
    Ok((ours, peers))
}

/// The second operand of an evaluation holds the points, which may repeat.
fn over_extension(k: &Gf2k, operation: Operation, [a, b]: [Vec<u64>; 2]) -> Result<Times> {
    let (ours, result) = match operation {
        Operation::Product => time(|| univariate::mul(k, &a, &b)),
        _ => time(|| univariate::evaluate(k, &a, &b)),
    };
    let (result, mut peers) = (result?, Vec::new());
    for (name, (seconds, theirs)) in flint::over_extension(k, operation, [&a, &b]) {
        ensure!(theirs == result, "{name} has another result");
        peers.push((name, seconds));
    }
    Ok((ours, peers))
}

fn as_digits(bits: &[u64]) -> String {
    bits.iter().map(|&bit| if bit == 1 { '1' } else { '0' }).collect()
}

/// NTL's time, if there is a program for it. It has its operands packed already.
fn ntl(operation: &str, inputs: &[Vec<u64>], expected: &str) -> Result<Option<(&'static str, f64)>> {
    let Some(program) = std::env::var_os("NTL_GF2X") else { return Ok(None) };
    let mut child = Command::new(program)
        .arg(operation)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("NTL_GF2X")?;
    let lines: String = inputs.iter().map(|f| as_digits(f) + "\n").collect();
    child.stdin.take().context("a pipe")?.write_all(lines.as_bytes())?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (seconds, result) = output.trim().split_once('\n').context("NTL_GF2X gave no result")?;
    ensure!(result == expected, "NTL has another result");
    Ok(Some(("NTL", seconds.parse()?)))
}
