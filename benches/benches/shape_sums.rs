//! Sums of lower sets, and the shapes of powers at the limit of a text. Irregular sets are named (variables, degree,
//! corners).

use criterion::Criterion;
use polystair::LowerSet;
use polystair::limits::MAX_TEXT_TERMS;
use polystair_benches::shapes::{irregular, products_of_pairs};
use polystair_lattice::internal::multiple_within;

fn regular(criterion: &mut Criterion) {
    for (name, shape) in [
        ("total_degree(4, 30)", LowerSet::total_degree(4, 30)),
        ("weighted_degree([1, 2, 3], 200)", LowerSet::weighted_degree(&[1, 2, 3], 200)),
        ("hyperbolic_cross(4, 500)", LowerSet::hyperbolic_cross(4, 500)),
        ("hyperbolic_cross(10, 64)", LowerSet::hyperbolic_cross(10, 64)),
        ("trimmed(200, 1, 2)", LowerSet::trimmed(200, 1, 2)),
    ] {
        let shape = shape.unwrap();
        criterion.bench_function(&format!("sum/{name}"), |bencher| bencher.iter(|| shape.sum(&shape).unwrap()));
    }
}

/// What a caller could write in place of `sum`.
fn below_sums_of_corners(a: &LowerSet, b: &LowerSet) -> LowerSet {
    let (mut sums, b_corners) = (Vec::new(), Vec::from_iter(b.maximal_exponents().unwrap()));
    for left in a.maximal_exponents().unwrap() {
        sums.extend(b_corners.iter().map(|right| Vec::from_iter(left.iter().zip(right).map(|(a, b)| a + b))));
    }
    LowerSet::from_maximal(a.vars(), &sums).unwrap()
}

fn irregular_sums(criterion: &mut Criterion) {
    for size @ (vars, degree, count) in [(10, 12, 200), (4, 100, 300), (40, 3, 200)] {
        let [a, b] = [1, 2].map(|seed| irregular(vars, degree, count, seed));
        criterion.bench_function(&format!("sum/{size:?}"), |bencher| bencher.iter(|| a.sum(&b).unwrap()));
        criterion.bench_function(&format!("from_maximal of pairs/{size:?}"), |bencher| {
            bencher.iter(|| below_sums_of_corners(&a, &b))
        });
    }
}

fn powers(criterion: &mut Criterion) {
    for (name, base) in [("(10, 4, 20)", irregular(10, 4, 20, 1)), ("12 products", products_of_pairs(12))] {
        for power in [4, 6, 8] {
            // A refusal is timed like an answer.
            criterion.bench_function(&format!("shape of a power/{name}/{power}"), |bencher| {
                bencher.iter(|| multiple_within(&base, power, MAX_TEXT_TERMS))
            });
        }
    }
}

polystair_benches::main!(regular, irregular_sums, powers);
