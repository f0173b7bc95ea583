//! Arithmetic in one variable, with conversions from and to the user's type.

use criterion::Criterion;
use polystair::{Ark, Result, Ring, univariate};
use polystair_benches::word_ring;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;
use polystair_testkit::univariate::progression;
use polystair_testkit::{Reference, Rng};

/// An operation on two operands.
type Operation<K, E = <K as Ring>::Elem> = fn(&K, &[E], &[E]) -> Result<Vec<E>>;

/// Times an operation on random operands of these lengths.
fn on_lengths<K: Reference>(criterion: &mut Criterion, id: String, k: &K, lens: [usize; 2], run: Operation<K>) {
    criterion.bench_function(&id, |bencher| {
        let (a, b) = (random(k, 1, lens[0]), random(k, 2, lens[1]));
        bencher.iter(|| run(k, &a, &b).unwrap());
    });
}

fn on_ring<K: Reference>(criterion: &mut Criterion, ring: &str, k: &K) {
    let div_rem: Operation<K> = |k, a, b| Ok(univariate::div_rem(k, a, b)?.1);
    let middle: Operation<K> = |k, a, b| univariate::mul_middle(k, a, b, b.len() - 1..a.len());
    // The name, the first length over the second, and the largest power of two.
    let operations: [(&str, usize, u32, Operation<K>); 8] = [
        ("mul", 1, 20, univariate::mul),
        ("mul_middle", 2, 16, middle),
        ("div_rem", 2, 20, div_rem),
        ("evaluate", 1, 16, univariate::evaluate),
        ("evaluate_geometric", 1, 16, |k, f, x| univariate::evaluate_geometric(k, f, k.one(), x[0], x.len())),
        ("interpolate_geometric", 1, 16, |k, y, _| univariate::interpolate_geometric(k, k.one(), k.integer(5), y)),
        ("inverse_series", 1, 16, |k, f, _| univariate::inverse_series(k, f, f.len())),
        ("gcd", 1, 10, univariate::gcd),
    ];
    for log_len in [6, 10, 16, 20] {
        let len = 1 << log_len;
        for (name, ratio, _, run) in operations.into_iter().filter(|&(_, _, most, _)| log_len <= most) {
            on_lengths(criterion, format!("{name}/{ring}/2^{log_len}"), k, [ratio * len, len], run);
        }
        if log_len <= 16 {
            criterion.bench_function(&format!("interpolate/{ring}/2^{log_len}"), |bencher| {
                // Distinct, and no progression.
                let mut points = progression(k, k.one(), k.integer(5), len);
                Rng::with_seed(2).shuffle(&mut points);
                let values = random(k, 1, len);
                bencher.iter(|| univariate::interpolate(k, &points, &values).unwrap());
            });
        }
        if let Ok(ntt) = univariate::Ntt::new(k, len) {
            criterion.bench_function(&format!("ntt/{ring}/2^{log_len}"), |bencher| {
                let f = random(k, 1, len);
                bencher.iter(|| ntt.forward(&f).unwrap());
            });
        }
    }
    let awkward: [(&str, [usize; 2], Operation<K>); 6] = [
        ("mul_past_a_power", [(1 << 16) + 1; 2], univariate::mul),
        ("mul_middle_past_a_power", [(1 << 17) + 1, (1 << 16) + 1], middle),
        ("mul_short_factor", [1 << 16, 4], univariate::mul),
        ("div_rem_linear", [1 << 17, 2], div_rem),
        ("evaluate_few_points", [1 << 16, 4], univariate::evaluate),
        ("evaluate_few_terms", [4, 1 << 16], univariate::evaluate),
    ];
    for (name, lens, run) in awkward {
        on_lengths(criterion, format!("{name}/{ring}/2^16"), k, lens, run);
    }
}

fn all(criterion: &mut Criterion) {
    for name in ["p30", "p50", "p61", "goldilocks"] {
        on_ring(criterion, name, &word_ring(name));
    }
    on_ring(criterion, "bls", &Ark::<Bls>::new().unwrap());
}

polystair_benches::main!(all);
