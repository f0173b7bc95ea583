//! Times a piece of work.

use std::hint::black_box;
use std::time::{Duration, Instant};

use polystair::Result;

/// How long a piece of work is repeated. The fastest batch counts.
const BUDGET: Duration = Duration::from_millis(40);
/// Quicker work is timed in batches, so that reading the clock does not count.
const LEAST_BATCH: Duration = Duration::from_micros(50);

/// The least time of one call.
pub fn seconds<R>(mut work: impl FnMut() -> Result<R>) -> Result<f64> {
    let (start, mut calls, mut least) = (Instant::now(), 1, f64::INFINITY);
    // The first batch builds tables, so there are two at least.
    for batch in 0.. {
        let batch_start = Instant::now();
        (0..calls).try_for_each(|_| work().map(|result| drop(black_box(result))))?;
        let elapsed = batch_start.elapsed();
        least = least.min(elapsed.as_secs_f64() / f64::from(calls));
        calls *= if elapsed < LEAST_BATCH { 2 } else { 1 };
        if batch > 0 && start.elapsed() > BUDGET {
            break;
        }
    }
    Ok(least)
}
