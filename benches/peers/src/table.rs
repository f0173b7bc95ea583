//! The rows of the comparison, measured and as Markdown.

use anyhow::{Context, Result, ensure};

use crate::contenders::{Contender, OURS};
use crate::problem::{Problem, Size};

/// Operations, moduli and sizes. Each line stands for all their combinations.
pub const CASES: &[&str] = &[
    "dense-product p30,p61 2,500 3,60 4,30 6,10 10,5",
    "dense-product bls 3,60 4,30",
    "dense-product-with-plan p30,p61 2,500 3,60 10,5 8,2",
    "series-product p30,p61 2,500 4,30 6,12 10,8",
    "grid-plan,grid-evaluation,grid-interpolation p30 2,1000 4,60 10,10 200,3",
    "direct-evaluation p30,p61,bls 2,100",
    "transform p30,goldilocks,bls 2^20",
    "product p30,p61,goldilocks,bls 2^6 2^16",
    "division,evaluation,interpolation p30,p61,goldilocks,bls 2^16",
    "modular-composition p30,p61,bls 2^12",
    "series-composition p30,p61,bls 2^16",
    "roots p30,goldilocks 2^14",
    "roots p61 2^12",
    "roots bls 2^10",
    "factoring p30 2^10 2^12",
    "factoring p61 2^10",
    "recurrence p30 2^14",
    "dense-power p30 4,5,12",
    "substitution p30 4,10,4 4,30,1",
    "exact-division p30 3,30 4,20 6,8",
    "dense-gcd p30 2,100 4,12 6,6",
    "dense-resultant p30 3,14 4,8 5,5",
    "determinant p30 2,4,16 3,3,8 4,2,10",
    "spiroid-composition p30 2^7",
];

pub const HEADER: &str = "| operation | modulus | size | polystair | peer | its time | times faster |\n\
                          | --- | --- | --- | --: | --- | --: | --: |";

/// The contenders take turns this often, so that a slow spell of the machine meets them all.
const ROUNDS: usize = 3;
/// A contender that takes more seconds than this, or more than `HOPELESS` times its best variant, has one turn.
const SLOW: f64 = 1.0;
const HOPELESS: f64 = 2.0;

pub struct Row {
    pub text: String,
    pub peer: Option<&'static str>,
    /// Whether the peer is faster.
    pub is_loss: bool,
}

/// Measures the combinations in a line like those of [`CASES`], and gives `emit` a row for each peer.
pub fn measure(case: &str, peers: &[Contender], emit: &mut dyn FnMut(Row)) -> Result<()> {
    let mut words = case.split_whitespace();
    let (operations, moduli) = words.next().zip(words.next()).context("a case has operations, moduli and sizes")?;
    let sizes: Vec<Size> = words.map(str::parse).collect::<Result<_>>()?;
    for (operation, modulus) in operations.split(',').flat_map(|name| moduli.split(',').map(move |m| (name, m))) {
        for &size in &sizes {
            let problem = Problem::new(operation.parse()?, modulus.parse()?, size)?;
            let (ours, theirs) = race(&problem, peers).with_context(|| format!("{operation} {modulus} {size}"))?;
            let start = format!("| {} | {modulus} | {size} | {} |", operation.replace('-', " "), duration(ours));
            if theirs.is_empty() {
                emit(Row { text: format!("{start} | | |"), peer: None, is_loss: false });
            }
            for (name, seconds) in theirs {
                let text = format!("{start} {name} | {} | {} |", duration(seconds), digits(seconds / ours, 2));
                emit(Row { text, peer: Some(name), is_loss: seconds < ours });
            }
        }
    }
    Ok(())
}

/// Our least time, and that of each peer that has the operation.
fn race(problem: &Problem, peers: &[Contender]) -> Result<(f64, Vec<(&'static str, f64)>)> {
    let (mut ours, mut times) = (f64::INFINITY, vec![f64::INFINITY; peers.len()]);
    let best = |times: &[f64], name: &str| {
        peers.iter().zip(times).filter(|(peer, _)| peer.0 == name).fold(f64::INFINITY, |best, (_, &t)| best.min(t))
    };
    for round in 0..ROUNDS {
        let outcome = OURS.1(problem).context("polystair refuses it")?;
        ours = ours.min(outcome.seconds);
        for (index, &(name, run)) in peers.iter().enumerate() {
            if round > 0 && times[index] > SLOW.min(HOPELESS * best(&times, name)) {
                continue;
            }
            let Some(theirs) = run(problem) else { continue };
            ensure!(theirs.result.is_none() || theirs.result == outcome.result, "{name} has another result");
            times[index] = times[index].min(theirs.seconds);
        }
    }
    let mut names: Vec<_> = peers.iter().map(|peer| peer.0).collect();
    names.dedup();
    Ok((ours, names.into_iter().map(|name| (name, best(&times, name))).filter(|peer| peer.1.is_finite()).collect()))
}

/// With this many significant digits, or all that stand before the point.
pub fn digits(number: f64, count: i32) -> String {
    format!("{number:.*}", (count - 1 - number.log10().floor() as i32).max(0) as usize)
}

pub fn duration(seconds: f64) -> String {
    let (unit, scale) =
        [("s", 1.0), ("ms", 1e3)].into_iter().find(|unit| seconds * unit.1 >= 1.0).unwrap_or(("µs", 1e6));
    format!("{} {unit}", digits(seconds * scale, 3))
}
