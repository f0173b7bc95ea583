//! Runs some operations of each crate, and compares digests of their results with those in `sample.txt`.
//!
//! Results never depend on the machine, so one list serves all. The exit code is the number of the first line that
//! differs, since WebAssembly has no other output. After a change to this program, its argument `print` gives a new list.

use std::fmt::Debug;
use std::process::ExitCode;

use polystair::univariate::{self, Ntt};
use polystair::{
    Ark, BooleanGrid, Error, Gf2k, Grid, Integers, Isa, LowerSet, MultiPoly, Nodes, PointSet, Poly, PolyRing, Product,
    Rationals, Result, Ring, Series, SeriesRing, Zmod, limits, spiroid,
};

/// A line for each operation.
#[derive(Default)]
struct Report(Vec<String>);

impl Report {
    /// The digest is Fowler, Noll and Vo's.
    fn note(&mut self, ring: &str, operation: &str, result: impl Debug) {
        let mix = |digest: u64, byte: u8| (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        self.0.push(format!(
            "{ring} {operation} {:016x}",
            format!("{result:?}").bytes().fold(0xcbf2_9ce4_8422_2325, mix)
        ));
    }
}

/// The lengths pass the cut-offs of the scalar code, and fill no whole number of registers.
fn in_one_variable<K: Ring>(report: &mut Report, name: &str, k: &K) -> Result<()> {
    let (f, g) = (Poly::random(k, 1201, 1)?, Poly::random(k, 698, 2)?);
    let product = f.checked_mul(&g)?;
    assert_eq!(product.div_rem(&f)?.0, g);
    report.note(name, "product", product.to_bytes()?);
    report.note(name, "gcd", univariate::xgcd(k, f.coefficients(), g.coefficients())?);
    report.note(name, "evaluation", univariate::evaluate(k, g.coefficients(), &f.coefficients()[..301])?);
    let factors = Poly::random(k, 12, 3)?.factor()?.1;
    report.note(name, "factoring", factors.iter().map(|(factor, _)| factor.to_string()).collect::<Vec<_>>());
    Ok(())
}

fn in_many_variables<K: Ring>(report: &mut Report, name: &str, k: &K) -> Result<()> {
    let ring = PolyRing::new(k, &["x", "y", "z"])?;
    let random = |degree, seed| MultiPoly::random(&ring, &LowerSet::total_degree(3, degree)?, seed);
    let (f, g, h) = (random(19, 1)?, random(3, 2)?, random(4, 3)?);
    report.note(name, "dense product", f.checked_mul(&random(18, 4)?)?.to_bytes()?);
    report.note(
        name,
        "series inverse",
        Series::parse(&ring, &format!("1 + x*({h}) + O(x, y, z)^17"))?.inverse()?.to_bytes()?,
    );
    report.note(name, "resultant", g.resultant(&h, "x")?.to_bytes()?);
    report.note(name, "dense gcd", g.checked_mul(&h)?.gcd(&g.checked_mul(&random(2, 5)?)?)?.to_string());
    let points = Poly::random(k, 3 * 37 - 1, 6)?.into_coefficients();
    let points: Vec<_> = points.chunks_exact(3).collect();
    report.note(name, "point set", PointSet::new(k, f.shape(), &points)?.evaluate(f.coefficients())?);
    Ok(())
}

fn on_ring<K: Ring>(report: &mut Report, name: &str, k: &K) -> Result<()> {
    in_one_variable(report, name, k).and_then(|()| in_many_variables(report, name, k))
}

fn on_special_rings(report: &mut Report) -> Result<()> {
    let (k, shape) = (Zmod::new(998_244_353)?, LowerSet::total_degree(2, 70)?);
    let terms = Poly::random(&k, 4095, 1)?.into_coefficients();
    report.note("p30", "transform", Ntt::new(&k, terms.len())?.forward(&terms)?);
    report.note("p30", "grid", Grid::new(&k, &shape, Nodes::Auto)?.evaluate(&terms[..shape.len()])?);
    report.note("p30", "spiroid", spiroid::compose_mod(&k, &terms[..16], &terms[16..32], &terms[32..49])?);
    let grid = BooleanGrid::new(&LowerSet::trimmed(14, 1, 5)?)?;
    let mut bits = grid.pack(terms[..grid.shape().len()].iter().map(|term| term % 2 == 1))?;
    grid.convert(&mut bits)?;
    report.note("p2", "boolean grid", bits);
    Ok(())
}

fn over_integers_and_rationals(report: &mut Report) -> Result<()> {
    let ring = PolyRing::new(&Integers, &["x", "y", "z"])?;
    let (f, g) =
        (MultiPoly::parse(&ring, "(3^40*x - 5*y + z - 7)^12")?, MultiPoly::parse(&ring, "(x - y*z + 2)^3 - x")?);
    let product = f.checked_mul(&f.checked_add(&g)?)?;
    report.note("Z", "dense product", product.to_bytes()?);
    report.note("Z", "dense gcd", product.gcd(&f.checked_mul(&g)?)?.to_bytes()?);
    report.note("Z", "discriminant", g.discriminant("x")?.to_string());
    let series = Series::parse(&PolyRing::new(&Rationals, &["x", "y"])?, "(x/3 + y)/(1 - x - y/2) + O(x, y)^20")?;
    report.note("Q", "series exponential", series.exp()?.to_bytes()?);
    Ok(())
}

/// With 32-bit addresses, the largest inputs get an error, and no size wraps around.
fn refuse_what_cannot_fit() -> Result<()> {
    let (k, most) = (Zmod::new(998_244_353)?, limits::MAX_TERMS);
    let (square, line) = (LowerSet::partial_degrees(&[(1 << 15) - 1; 2])?, LowerSet::total_degree(1, most as u32 - 1)?);
    let half = LowerSet::partial_degrees(&[(1 << 14) - 1; 2])?;
    let results = [
        univariate::mul_truncated(&k, &[1, 2], &[3, 4], most).map(drop),
        univariate::inverse_series(&k, &[1, 2, 3], most).map(drop),
        univariate::compose_series(&k, &[1, 2, 3], &[0, 1, 2], most).map(drop),
        Poly::random(&k, most - 1, 1).map(drop),
        Grid::new(&k, &line, Nodes::Auto).map(drop),
        Product::new(&k, &half, &half)
            .and_then(|plan| MultiPoly::random(&PolyRing::numbered(&k, "x", 2)?, plan.shape(), 1))
            .map(drop),
        SeriesRing::new(&k, &square)
            .and_then(|ring| MultiPoly::random(&PolyRing::numbered(&k, "x", 2)?, ring.shape(), 1))
            .map(drop),
    ];
    let is_refusal = |error: &Error| {
        matches!(error, Error::OutOfMemory { .. } | Error::TooLarge { .. } | Error::RingTooSmall { .. })
    };
    assert!(results.iter().all(|result| result.as_ref().is_err_and(is_refusal)), "{results:?}");
    Ok(())
}

fn report() -> Result<Report> {
    let mut report = Report::default();
    let moduli =
        [("p2", 2), ("p30", 998_244_353), ("babybear", 2_013_265_921), ("p50", 63 << 44 | 1), ("p61", (1 << 61) - 1)];
    for (name, modulus) in moduli {
        on_ring(&mut report, name, &Zmod::new(modulus)?)?;
    }
    for degree in [8, 64] {
        on_ring(&mut report, &format!("2^{degree}"), &Gf2k::new(degree)?)?;
    }
    in_one_variable(&mut report, "bls", &Ark::<ark_bls12_381::Fr>::new()?)?;
    on_special_rings(&mut report)?;
    over_integers_and_rationals(&mut report)?;
    Ok(report)
}

fn main() -> Result<ExitCode> {
    if cfg!(target_feature = "simd128") || cfg!(target_feature = "neon") {
        assert_ne!(Isa::detect(), Isa::Portable, "the vector kernels are to be checked");
    }
    if usize::BITS == 32 {
        refuse_what_cannot_fit()?;
    }
    let Report(lines) = report()?;
    if std::env::args().nth(1).is_some_and(|argument| argument == "print") {
        lines.iter().for_each(|line| println!("{line}"));
        return Ok(ExitCode::SUCCESS);
    }
    let expected: Vec<&str> = include_str!("sample.txt").lines().collect();
    let differs = |&index: &usize| lines.get(index).map(String::as_str) != expected.get(index).copied();
    let Some(index) = (0..lines.len().max(expected.len())).find(differs) else { return Ok(ExitCode::SUCCESS) };
    eprintln!("found {:?} in place of {:?}", lines.get(index), expected.get(index));
    Ok(ExitCode::from(u8::try_from(index + 1).unwrap_or(u8::MAX)))
}
