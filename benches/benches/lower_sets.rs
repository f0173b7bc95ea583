//! Products, evaluation and interpolation on shapes of bounded total degree, named (variables, degree).
//! Then grids on families of sets, and on boxes of domains, which are named by their sides.

use criterion::Criterion;
use polystair::univariate::Ntt;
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

/// On the sets of at most `size` among `elements`.
fn zeta_transforms<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, sizes: &[(usize, u32)]) {
    for &(elements, size) in sizes {
        let family = LowerSet::trimmed(elements, 1, size).unwrap();
        let (grid, data) = (Grid::new(k, &family, Nodes::Auto).unwrap(), random(k, 1, family.len()));
        criterion.bench_function(&format!("zeta/{name}/{:?}", (elements, size)), |bencher| {
            bencher.iter(|| grid.evaluate(&data).unwrap())
        });
    }
}

/// The nodes are those that `ark::domain_nodes` gives. The yardstick is one `Ntt` of as many points.
fn domains<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, boxes: &[&[usize]]) {
    let data = random(k, 1, boxes[0].iter().product());
    let ntt = Ntt::new(k, data.len()).unwrap();
    criterion.bench_function(&format!("domains/{name}/ntt"), |bencher| bencher.iter(|| ntt.forward(&data).unwrap()));
    for sides in boxes {
        let degrees: Vec<u32> = sides.iter().map(|&side| side as u32 - 1).collect();
        let nodes = sides.iter().map(|&side| Ntt::new(k, side).unwrap().points().unwrap()).collect();
        let grid = Grid::new(k, &LowerSet::partial_degrees(&degrees).unwrap(), Nodes::Custom(nodes)).unwrap();
        criterion.bench_function(&format!("domains/{name}/{sides:?}"), |bencher| {
            bencher.iter(|| grid.evaluate(&data).unwrap())
        });
    }
}

fn all(criterion: &mut Criterion) {
    for name in ["p30", "p61"] {
        products(criterion, name, &word_ring(name), &[(2, 500), (3, 60), (4, 30), (6, 10), (10, 5)]);
        grids(criterion, name, &word_ring(name), &[(2, 1000), (4, 60), (10, 10), (200, 3)]);
        zeta_transforms(criterion, name, &word_ring(name), &[(20, 20), (30, 6)]);
    }
    let boxes = [&[1 << 20][..], &[1024, 1024], &[128, 128, 64], &[16; 5], &[4, 1 << 18], &[2; 20]];
    domains(criterion, "p30", &word_ring("p30"), &boxes);
    let bls = Ark::<Bls>::new().unwrap();
    products(criterion, "bls", &bls, &[(3, 60), (4, 30)]);
    grids(criterion, "bls", &bls, &[(3, 60), (10, 8)]);
    domains(criterion, "bls", &bls, &[&[1 << 18], &[512, 512], &[64; 3], &[8; 6], &[4, 1 << 16], &[2; 18]]);
}

polystair_benches::main!(all);
