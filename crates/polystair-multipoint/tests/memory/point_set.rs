use polystair_multipoint::{LowerSet, PointSet, PointSetMethod, Zmod, evaluate_at, quasi_reduce};
use polystair_testkit::memory::{exclusive, fail_each_large_allocation};
use polystair_testkit::{Rng, inputs};

use crate::ALLOCATOR;

const FOURIER_PRIME: u64 = 998_244_353;
const MERSENNE_PRIME: u64 = (1 << 61) - 1;

/// A polynomial and some points.
struct Case {
    modulus: u64,
    shape: LowerSet,
    coefficients: Vec<u64>,
    points: Vec<Vec<u64>>,
}

impl Case {
    fn new(modulus: u64, shape: polystair_multipoint::Result<LowerSet>, points: usize) -> Self {
        let (k, shape, rng) = (Zmod::new(modulus).unwrap(), shape.unwrap(), &mut Rng::with_seed(1));
        let points = (0..points).map(|_| inputs::uniform(&k, rng, shape.vars())).collect();
        Self { modulus, coefficients: inputs::uniform(&k, rng, shape.len()), shape, points }
    }

    fn ring(&self) -> Zmod {
        Zmod::new(self.modulus).unwrap()
    }

    fn check_plan(&self, name: &str, method: PointSetMethod) {
        let evaluate = |k: &Zmod| {
            let plan = PointSet::with_method(k, &self.shape, &self.points, method)?;
            plan.evaluate_batch(&[&self.coefficients; 2])
        };
        fail_each_large_allocation(&ALLOCATOR, &format!("{method:?} on {name}"), || self.ring(), evaluate);
    }

    fn check_quasi_reduce(&self, name: &str) {
        let reduce = |k: &Zmod| quasi_reduce(k, &self.shape, &self.coefficients, &self.points);
        fail_each_large_allocation(&ALLOCATOR, &format!("quasi_reduce on {name}"), || self.ring(), reduce);
    }
}

#[test]
fn direct_evaluation() {
    let _turn = exclusive();
    let cases = [
        ("many points", Case::new(FOURIER_PRIME, LowerSet::total_degree(2, 3), 17_000)),
        ("long words", Case::new(MERSENNE_PRIME, LowerSet::total_degree(2, 200), 300)),
        ("many variables", Case::new(FOURIER_PRIME, LowerSet::total_degree(4096, 1), 2)),
        ("many sums", Case::new(FOURIER_PRIME, LowerSet::hyperbolic_cross(3, 4000), 2)),
    ];
    for (name, case) in cases {
        case.check_plan(name, PointSetMethod::Direct);
    }
}

#[test]
fn a_single_point() {
    let _turn = exclusive();
    for shape in [LowerSet::total_degree(4096, 1), LowerSet::partial_degrees(&[20_000, 2])] {
        let case = Case::new(FOURIER_PRIME, shape, 1);
        let evaluate = |k: &Zmod| evaluate_at(k, &case.shape, &case.coefficients, &case.points[0]);
        fail_each_large_allocation(&ALLOCATOR, "evaluate_at", || case.ring(), evaluate);
    }
}

#[test]
fn reshaping() {
    let _turn = exclusive();
    let cases = [
        ("many points", Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[7, 1]), 17_000)),
        ("many rows", Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[1; 12]), 8)),
        ("inner stages", Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[69, 64, 64]), 150)),
    ];
    for (name, case) in cases {
        case.check_plan(name, PointSetMethod::Reshaping);
    }
    Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[149, 149]), 500).check_plan("a box", PointSetMethod::Auto);
}

#[test]
fn saving_and_loading() {
    let _turn = exclusive();
    let case = Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[7, 1]), 17_000);
    let plan = |k: &Zmod| PointSet::with_method(k, &case.shape, &case.points, PointSetMethod::Reshaping).unwrap();
    let mut file = Vec::new();
    plan(&case.ring()).save(&mut file).unwrap();
    fail_each_large_allocation(&ALLOCATOR, "save", || plan(&case.ring()), |plan| plan.save(std::io::sink()));
    let load = |k: &Zmod| PointSet::load(k, &file[..])?.evaluate(&case.coefficients);
    fail_each_large_allocation(&ALLOCATOR, "load", || case.ring(), load);
}

#[test]
fn quasi_reduction() {
    let _turn = exclusive();
    Case::new(FOURIER_PRIME, LowerSet::total_degree(2, 190), 3).check_quasi_reduce("sparse products");
    Case::new(FOURIER_PRIME, LowerSet::total_degree(2, 150), 50).check_quasi_reduce("dense products");
    let mut repeated = Case::new(FOURIER_PRIME, LowerSet::partial_degrees(&[8300]), 8200);
    repeated.points = repeated.points[..2].iter().cycle().take(8200).cloned().collect();
    repeated.check_quasi_reduce("many points");
    let method = PointSetMethod::QuasiReduction;
    Case::new(FOURIER_PRIME, LowerSet::total_degree(2, 130), 130).check_plan("a tree", method);
    let mut corners =
        Vec::from_iter((0..200).map(|axis| Vec::from_iter((0..200).map(|other| u32::from(other == axis)))));
    corners[0][0] = 9;
    Case::new(FOURIER_PRIME, LowerSet::from_maximal(200, &corners), 2).check_plan("many variables", method);
}
