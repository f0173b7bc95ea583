//! Evaluation at arbitrary points: each method on a kept plan, and the building of plans.
//!
//! The ids end in the number of variables and log₂ d, for a box of d terms at d random points. Sizes whose plan or
//! direct evaluation takes seconds run only with `POLYSTAIR_BENCH_LARGE` set.

use std::cell::LazyCell;

use criterion::Criterion;
use polystair::PointSetMethod::{Direct, QuasiReduction, Reshaping};
use polystair::{Ark, LowerSet, PointSet, PointSetMethod};
use polystair_benches::word_ring;
use polystair_testkit::Reference;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

/// A box of 2^`log_len` terms that is as square as can be.
fn cube(vars: u32, log_len: u32) -> LowerSet {
    let degrees: Vec<u32> = (0..vars).rev().map(|variable| (1 << ((log_len + variable) / vars)) - 1).collect();
    LowerSet::partial_degrees(&degrees).unwrap()
}

fn plan<K: Reference>(k: &K, shape: &LowerSet, points: usize, method: PointSetMethod) -> PointSet<K> {
    let coordinates = random(k, 1, shape.vars() * points);
    PointSet::with_method(k, shape, &coordinates.chunks(shape.vars()).collect::<Vec<_>>(), method).unwrap()
}

fn on_ring<K: Reference>(criterion: &mut Criterion, name: &str, k: &K, methods: &[(PointSetMethod, [u32; 2])]) {
    let simplex = LowerSet::total_degree(2, 100).unwrap();
    for count in [1, 16] {
        criterion.bench_function(&format!("point_set/total_degree_100/{name}/batch_{count}"), |bencher| {
            let (plan, batch) = (plan(k, &simplex, 1024, Direct), vec![random(k, 2, simplex.len()); count]);
            bencher.iter(|| plan.evaluate_batch(&batch).unwrap());
        });
    }
    let extra = if std::env::var_os("POLYSTAIR_BENCH_LARGE").is_some() { 4 } else { 0 };
    for (&(method, largest), vars) in methods.iter().flat_map(|method| [(method, 2), (method, 3)]) {
        // In three variables, the tree of quasi-reductions grows too fast for one more size.
        let extra = if method == QuasiReduction && vars == 3 { extra / 2 } else { extra };
        for log_len in (8..=largest[vars as usize - 2] + extra).step_by(2) {
            let (shape, case) = (cube(vars, log_len), format!("{method:?}/{name}/{vars}/2^{log_len}"));
            // Criterion calls the closure for each sample, and not at all if the case is filtered out.
            let kept = LazyCell::new(|| (plan(k, &shape, shape.len(), method), random(k, 2, shape.len())));
            criterion.bench_function(&format!("point_set/evaluate/{case}"), |bencher| {
                let (plan, f) = &*kept;
                bencher.iter(|| plan.evaluate(f).unwrap());
            });
            if method == Reshaping && log_len >= 12 {
                criterion.bench_function(&format!("point_set/plan/{case}"), |bencher| {
                    bencher.iter(|| plan(k, &shape, shape.len(), method));
                });
            }
        }
    }
}

/// Each method comes with its largest log₂ d in two and in three variables.
fn point_sets(criterion: &mut Criterion) {
    let all = [(Direct, [14, 14]), (Reshaping, [14, 14]), (QuasiReduction, [12, 10])];
    on_ring(criterion, "p30", &word_ring("p30"), &all);
    on_ring(criterion, "p61", &word_ring("p61"), &all[..2]);
    on_ring(criterion, "bls", &Ark::<Bls>::new().unwrap(), &[(Direct, [12, 12]), (Reshaping, [12, 12])]);
}

polystair_benches::main!(point_sets);
