//! Products, evaluation and interpolation on shapes of bounded total degree, named (variables, degree).

use criterion::Criterion;
use polystair::{Ark, Grid, LowerSet, Nodes, Product};
use polystair_benches::word_ring;
use polystair_testkit::Reference;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

fn simplex((vars, degree): (usize, u32)) -> LowerSet {
    LowerSet::total_degree(vars, degree).unwrap()
}

fn products<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, sizes: &[(usize, u32)]) {
    for &size in sizes {
        let plan = || Product::new(k, &simplex(size), &simplex(size)).unwrap();
        let [a, b] = [1, 2].map(|seed| random(k, seed, simplex(size).len()));
        criterion.bench_function(&format!("product/{name}/{size:?}"), |bencher| {
            let plan = plan();
            bencher.iter(|| plan.mul(&a, &b).unwrap());
        });
        criterion.bench_function(&format!("product with plan/{name}/{size:?}"), |bencher| {
            bencher.iter(|| plan().mul(&a, &b).unwrap());
        });
    }
}

fn grids<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, sizes: &[(usize, u32)]) {
    for &size in sizes {
        let shape = simplex(size);
        let plan = || Grid::new(k, &shape, Nodes::Auto).unwrap();
        let (grid, data) = (plan(), random(k, 1, shape.len()));
        criterion.bench_function(&format!("grid/{name}/{size:?}"), |bencher| bencher.iter(plan));
        criterion.bench_function(&format!("evaluate/{name}/{size:?}"), |bencher| {
            bencher.iter(|| grid.evaluate(&data).unwrap())
        });
        criterion.bench_function(&format!("interpolate/{name}/{size:?}"), |bencher| {
            bencher.iter(|| grid.interpolate(&data).unwrap())
        });
    }
}

fn all(criterion: &mut Criterion) {
    for name in ["p30", "p61"] {
        products(criterion, name, &word_ring(name), &[(2, 500), (3, 60), (4, 30), (6, 10), (10, 5)]);
        grids(criterion, name, &word_ring(name), &[(2, 1000), (4, 60), (10, 10), (200, 3)]);
    }
    let bls = Ark::<Bls>::new().unwrap();
    products(criterion, "bls", &bls, &[(3, 60), (4, 30)]);
    grids(criterion, "bls", &bls, &[(3, 60), (10, 8)]);
}

polystair_benches::main!(all);
