//! Arithmetic in one variable, with conversions from and to the user's type.

use criterion::Criterion;
use polystair::{Ark, univariate};
use polystair_benches::{random, word_ring};
use polystair_testkit::Reference;
use polystair_testkit::fields::Bls;

fn on_ring<K: Reference>(criterion: &mut Criterion, name: &str, k: &K) {
    for log_len in [6, 10, 16, 20] {
        criterion.bench_function(&format!("mul/{name}/2^{log_len}"), |bencher| {
            let (a, b) = (random(k, 1, 1 << log_len), random(k, 2, 1 << log_len));
            bencher.iter(|| univariate::mul(k, &a, &b).unwrap());
        });
    }
}

fn all(criterion: &mut Criterion) {
    for name in ["p30", "p50", "p61", "goldilocks"] {
        on_ring(criterion, name, &word_ring(name));
    }
    on_ring(criterion, "bls", &Ark::<Bls>::new().unwrap());
}

polystair_benches::main!(all);
