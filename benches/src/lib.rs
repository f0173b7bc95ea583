//! What the benchmarks share. `docs/performance.md` says how to run them.
#![forbid(unsafe_code)]

mod clock;
pub mod shapes;

use std::time::Duration;

pub use clock::seconds;
use criterion::Criterion;
use polystair::Zmod;

/// The ring of a word-size modulus, by the name that the figures use.
///
/// # Panics
///
/// On any other name.
pub fn word_ring(name: &str) -> Zmod {
    let modulus = match name {
        "p30" => 998_244_353,
        "babybear" => 2_013_265_921,
        "p50" => 63 << 44 | 1,
        "p60" => (1 << 60) - 93,
        "p61" => (1 << 61) - 1,
        "goldilocks" => 0xffff_ffff_0000_0001,
        _ => panic!("no modulus is called {name}"),
    };
    Zmod::new(modulus).expect("a modulus above 1")
}

/// Short runs, so that the whole suite takes minutes. Command-line flags override them.
pub fn criterion() -> Criterion {
    let short = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    short.measurement_time(Duration::from_millis(400)).nresamples(2000).configure_from_args()
}

/// The `main` of a benchmark, which runs these functions of `&mut Criterion`.
#[macro_export]
macro_rules! main {
    ($($group:path),*) => {
        fn main() {
            let mut criterion = $crate::criterion();
            $($group(&mut criterion);)*
            criterion.final_summary();
        }
    };
}
