//! Modular and series composition, and evaluation at spiroids.

use criterion::Criterion;
use polystair::spiroid::{self, Complex, Spiroid, SpiroidMethod};
use polystair::{Ark, univariate};
use polystair_benches::word_ring;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;
use polystair_testkit::{Reference, Rng};

/// P, Q and a monic R.
fn problem<K: Reference>(k: &K, degree: usize) -> [Vec<K::Elem>; 3] {
    [random(k, 1, degree), random(k, 2, degree), [random(k, 3, degree), vec![k.one()]].concat()]
}

fn on_ring<K: Reference>(criterion: &mut Criterion, name: &str, k: &K) {
    for log_len in [7, 12] {
        criterion.bench_function(&format!("compose_mod/{name}/2^{log_len}"), |bencher| {
            let [p, q, r] = problem(k, 1 << log_len);
            bencher.iter(|| univariate::compose_mod(k, &p, &q, &r).unwrap());
        });
    }
    let series = || (random(k, 1, 1 << 16), [vec![k.zero(), k.one()], random(k, 2, (1 << 16) - 2)].concat());
    criterion.bench_function(&format!("compose_series/{name}/2^16"), |bencher| {
        let (f, g) = series();
        bencher.iter(|| univariate::compose_series(k, &f, &g, f.len()).unwrap());
    });
    criterion.bench_function(&format!("revert_series/{name}/2^16"), |bencher| {
        let (_, g) = series();
        bencher.iter(|| univariate::revert_series(k, &g, g.len()).unwrap());
    });
}

fn algebraic(criterion: &mut Criterion) {
    for name in ["p30", "p61"] {
        on_ring(criterion, name, &word_ring(name));
    }
    on_ring(criterion, "bls", &Ark::<Bls>::new().unwrap());
}

fn through_spiroids(criterion: &mut Criterion) {
    let k = word_ring("p30");
    for log_len in [5, 7] {
        criterion.bench_function(&format!("spiroid/compose_mod/p30/2^{log_len}"), |bencher| {
            let [p, q, r] = problem(&k, 1 << log_len);
            bencher.iter(|| spiroid::compose_mod(&k, &p, &q, &r).unwrap());
        });
    }
}

fn at_a_spiroid(criterion: &mut Criterion) {
    let (degrees, precision) = ([64, 64], 128);
    for method in [SpiroidMethod::Tree, SpiroidMethod::Direct] {
        criterion.bench_function(&format!("spiroid/evaluate/{method:?}/64x64"), |bencher| {
            let mut rng = Rng::with_seed(1);
            let mut number = |log2: i32| {
                let [re, im] = [(); 2].map(|()| rng.i128(..) >> -log2);
                Complex::from_mantissas(re, im, precision).unwrap()
            };
            let radius = spiroid::log2_radius(&degrees).unwrap();
            let mut points = spiroid::regular_points(&degrees, precision).unwrap();
            points.iter_mut().flatten().for_each(|coordinate| *coordinate = &*coordinate + &number(radius));
            let coefficients: Vec<_> = points.iter().map(|_| number(0)).collect();
            let plan = Spiroid::with_method(&degrees, &points, precision, method).unwrap();
            bencher.iter(|| plan.evaluate(&coefficients).unwrap());
        });
    }
}

polystair_benches::main!(algebraic, through_spiroids, at_a_spiroid);
