//! Modular and series composition, and evaluation at spiroids.

use std::cell::LazyCell;

use criterion::Criterion;
use polystair::spiroid::{self, BigInt, Complex, Spiroid, SpiroidMethod};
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

/// Random points within the radius of a spiroid, and random coefficients.
fn spiroid_problem(degrees: &[usize], precision: usize) -> (Vec<Vec<Complex>>, Vec<Complex>) {
    let mut rng = Rng::with_seed(1);
    let mut number = |log2: i32| {
        let mut mantissa = || BigInt::from_signed_bytes_le(&Vec::from_iter((0..precision / 8).map(|_| rng.u8(..))));
        Complex::from_mantissas(mantissa() >> -log2, mantissa() >> -log2, precision).unwrap()
    };
    let radius = spiroid::log2_radius(degrees).unwrap();
    let mut points = spiroid::regular_points(degrees, precision).unwrap();
    points.iter_mut().flatten().for_each(|coordinate| *coordinate = &*coordinate + &number(radius));
    let coefficients = points.iter().map(|_| number(0)).collect();
    (points, coefficients)
}

fn at_a_spiroid(criterion: &mut Criterion) {
    for (name, degrees, precision, method) in [
        ("64x64", [64, 64], 128, SpiroidMethod::Tree),
        ("64x64", [64, 64], 128, SpiroidMethod::Direct),
        ("16x16/2048 bits", [16, 16], 2048, SpiroidMethod::Tree),
        ("16x16/16384 bits", [16, 16], 16384, SpiroidMethod::Tree),
    ] {
        // Criterion calls the closure for each sample, and a tree takes seconds to build.
        let prepared = LazyCell::new(|| {
            let (points, coefficients) = spiroid_problem(&degrees, precision);
            (Spiroid::with_method(&degrees, &points, precision, method).unwrap(), coefficients)
        });
        criterion.bench_function(&format!("spiroid/evaluate/{method:?}/{name}"), |bencher| {
            let (plan, coefficients) = &*prepared;
            bencher.iter(|| plan.evaluate(coefficients).unwrap());
        });
    }
    for method in [SpiroidMethod::Tree, SpiroidMethod::InterpolatedTree] {
        criterion.bench_function(&format!("spiroid/build/{method:?}/16x16"), |bencher| {
            let (points, _) = spiroid_problem(&[16, 16], 200);
            bencher.iter(|| Spiroid::with_method(&[16, 16], &points, 200, method).unwrap());
        });
    }
}

polystair_benches::main!(algebraic, through_spiroids, at_a_spiroid);
