//! The timer, and the conditions that all libraries run under.

use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The microseconds for which one round repeats its work.
static ROUND_MICROS: AtomicU64 = AtomicU64::new(40_000);
/// Work that is shorter than this is repeated at least once more, since its first run meets cold caches and tables.
const LONG_RUN: Duration = Duration::from_secs(1);
/// Quicker work is timed in batches, so that reading the clock does not count.
const LEAST_BATCH: Duration = Duration::from_micros(20);

/// One thread, and an allocator that keeps what is freed, so that warm runs pay for no page faults. The variable
/// `DEFAULT_ALLOCATOR` leaves the allocator as it is, and `ROUND_MICROS` sets the length of a round.
pub fn prepare_process() -> anyhow::Result<()> {
    #[cfg(target_env = "gnu")]
    if std::env::var_os("DEFAULT_ALLOCATOR").is_none() {
        // SAFETY: `mallopt` takes any integers, and no other thread exists yet.
        unsafe {
            libc::mallopt(libc::M_MMAP_MAX, 0);
            libc::mallopt(libc::M_TRIM_THRESHOLD, -1);
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
    if let Ok(micros) = std::env::var("ROUND_MICROS") {
        set_round(micros.parse()?);
    }
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?)
}

/// Sets the microseconds for which a round repeats its work, and returns those that it had.
pub fn set_round(micros: u64) -> u64 {
    ROUND_MICROS.swap(micros, Ordering::Relaxed)
}

/// The least time in seconds that `work` took in a round, and its last result.
pub fn time<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (round, mut calls, mut least) = (Instant::now(), 1, f64::INFINITY);
    loop {
        let start = Instant::now();
        (1..calls).for_each(|_| drop(black_box(work())));
        let result = black_box(work());
        let elapsed = start.elapsed();
        let is_warm = least.is_finite() || elapsed > LONG_RUN;
        least = least.min(elapsed.as_secs_f64() / f64::from(calls));
        if is_warm && round.elapsed() > Duration::from_micros(ROUND_MICROS.load(Ordering::Relaxed)) {
            return (least, result);
        }
        calls *= if elapsed < LEAST_BATCH { 2 } else { 1 };
    }
}
