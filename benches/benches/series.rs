//! Truncated products and functions of series in many variables, and composed sums.

use criterion::Criterion;
use polystair::{Ark, LowerSet, SeriesMethod, SeriesRing, Zmod, series, univariate};
use polystair_benches::word_ring;
use polystair_testkit::Reference;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

const SIMPLICES: [(usize, u32); 4] = [(2, 500), (4, 30), (6, 12), (10, 8)];

fn product<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, shape: &LowerSet, method: SeriesMethod) {
    criterion.bench_function(name, |bencher| {
        let ring = SeriesRing::with_method(k, shape, method).unwrap();
        let (a, b) = (random(k, 1, shape.len()), random(k, 2, shape.len()));
        bencher.iter(|| ring.mul(&a, &b).unwrap());
    });
}

/// The yardstick: one full product of two polynomials of this length.
fn univariate_product(criterion: &mut Criterion, name: &str, k: &Zmod, len: usize) {
    criterion.bench_function(&format!("{name}/univariate"), |bencher| {
        let (a, b) = (random(k, 1, len), random(k, 2, len));
        bencher.iter(|| univariate::mul(k, &a, &b).unwrap());
    });
}

fn on_simplices<K: Reference>(criterion: &mut Criterion, name: &str, k: &K) {
    type Function<K, E> = fn(&SeriesRing<K>, &[E]) -> polystair::Result<Vec<E>>;
    let functions: [(&str, Function<K, K::Elem>, _); 3] = [
        ("inverse", SeriesRing::inverse, k.one()),
        ("exp", SeriesRing::exp, k.zero()),
        ("log", SeriesRing::log, k.one()),
    ];
    for (vars, degree) in SIMPLICES {
        let (shape, case) = (LowerSet::total_degree(vars, degree).unwrap(), format!("{name}/{vars},{degree}"));
        product(criterion, &format!("series/mul/{case}"), k, &shape, SeriesMethod::Auto);
        for (function, apply, constant) in functions {
            criterion.bench_function(&format!("series/{function}/{case}"), |bencher| {
                let ring = SeriesRing::new(k, &shape).unwrap();
                let f = [vec![constant], random(k, 1, shape.len() - 1)].concat();
                bencher.iter(|| apply(&ring, &f).unwrap());
            });
        }
    }
}

fn total_degree(criterion: &mut Criterion) {
    for name in ["p30", "p61"] {
        on_simplices(criterion, name, &word_ring(name));
    }
    on_simplices(criterion, "bls", &Ark::<Bls>::new().unwrap());
}

fn methods(criterion: &mut Criterion) {
    use SeriesMethod::{Auto, Boxes, Deformation, Fibres, Graded, Kronecker, Schoolbook};
    let shapes = [
        ("simplex", LowerSet::total_degree(3, 40)),
        ("weighted", LowerSet::weighted_degree(&[1, 2, 3], 80)),
        ("box", LowerSet::partial_degrees(&[15; 3])),
        ("cross", LowerSet::hyperbolic_cross(2, 200)),
    ];
    for (name, shape) in shapes.map(|(name, shape)| (name, shape.unwrap())) {
        for method in [Auto, Deformation, Graded, Boxes, Kronecker, Schoolbook, Fibres] {
            product(criterion, &format!("series/method/{name}/{method:?}"), &word_ring("p30"), &shape, method);
        }
    }
}

fn boxes(criterion: &mut Criterion) {
    for (k, side, vars) in [(Zmod::new(3).unwrap(), 3, 12), (word_ring("p30"), 2, 20)] {
        let (shape, name) =
            (LowerSet::partial_degrees(&vec![side - 1; vars]).unwrap(), format!("series/box/{side}^{vars}"));
        product(criterion, &format!("{name}/mul"), &k, &shape, SeriesMethod::Auto);
        univariate_product(criterion, &name, &k, shape.len());
    }
}

/// Shapes that are far from any box or simplex.
fn long_arms(criterion: &mut Criterion) {
    let axes = |vars: usize, count: usize, degree: u32| {
        let corner = |axis| (0..vars).map(|variable| if variable == axis { degree } else { 0 }).collect::<Vec<_>>();
        LowerSet::from_maximal(vars, &(0..count).map(corner).collect::<Vec<_>>()).unwrap()
    };
    let shapes = [
        ("cross", LowerSet::hyperbolic_cross(4, 3000).unwrap()),
        ("core", LowerSet::trimmed(13, 1, 6).unwrap().union(&axes(13, 1, 50_000)).unwrap()),
        ("axes", axes(1100, 1100, 3000)),
    ];
    for (name, shape) in shapes {
        product(criterion, &format!("series/arms/{name}"), &word_ring("p30"), &shape, SeriesMethod::Auto);
    }
}

fn composed_sums(criterion: &mut Criterion) {
    for (modulus, k) in [("p30", word_ring("p30")), ("3", Zmod::new(3).unwrap())] {
        for degree in [100, 316, 1000] {
            let name = format!("composed/{modulus}/{degree}");
            criterion.bench_function(&format!("{name}/sum"), |bencher| {
                let [f, g] = [1, 2].map(|seed| [random(&k, seed, degree), vec![1]].concat());
                bencher.iter(|| series::composed_sum(&k, &f, &g).unwrap());
            });
            univariate_product(criterion, &name, &k, degree * degree);
        }
    }
}

polystair_benches::main!(total_degree, methods, boxes, long_arms, composed_sums);
