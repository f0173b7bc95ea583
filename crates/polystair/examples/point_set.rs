//! Evaluates many polynomials at the same random points, with a progress bar while the plan is built.

use std::ops::ControlFlow;
use std::time::Instant;

use indicatif::ProgressBar;
use polystair::{LowerSet, PointSet, PointSetMethod, PointSetOptions, Result, Zmod};

const P: u64 = 998_244_353;
const POLYNOMIALS: usize = 100;
const BAR_STEPS: u64 = 100;

fn main() -> Result<()> {
    let (k, shape) = (Zmod::new(P)?, LowerSet::partial_degrees(&[255, 255])?);
    let mut rng = fastrand::Rng::with_seed(1);
    let points: Vec<[u64; 2]> = (0..shape.len()).map(|_| [rng.u64(..P), rng.u64(..P)]).collect();

    let bar = ProgressBar::new(BAR_STEPS);
    let show = |done: f64| {
        bar.set_position((done * BAR_STEPS as f64) as u64);
        ControlFlow::Continue(())
    };
    let options = PointSetOptions::new().polynomials(POLYNOMIALS).memory_limit(256 << 20).progress(&show);
    let plan = PointSet::with_options(&k, &shape, &points, options)?;
    bar.finish_and_clear();
    println!("{} terms at {} points", shape.len(), plan.len());
    println!("plan: {:?}, {} MB, built in {:.2?}", plan.method(), plan.bytes() / 1_000_000, bar.elapsed());

    let polynomials: Vec<Vec<u64>> =
        (0..POLYNOMIALS).map(|_| (0..shape.len()).map(|_| rng.u64(..P)).collect()).collect();
    let start = Instant::now();
    let values = plan.evaluate_batch(&polynomials)?;
    println!("each of {POLYNOMIALS} polynomials: {:.2?}", start.elapsed() / POLYNOMIALS as u32);

    let start = Instant::now();
    let direct = PointSet::with_method(&k, &shape, &points, PointSetMethod::Direct)?.evaluate(&polynomials[0])?;
    println!("one of them directly: {:.2?}", start.elapsed());
    assert_eq!(values[0], direct);
    Ok(())
}
