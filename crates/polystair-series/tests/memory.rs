//! How much memory the operations take, and what they do without it.

use polystair_core::Result;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::from_sparse_maximal;
use polystair_series::SeriesMethod::{self, Auto, Boxes, Deformation, Fibres, Graded, Kronecker, Schoolbook};
use polystair_series::{Product, ProductMethod, SeriesRing, composed_product, composed_sum};
use polystair_testkit::memory::{FailingAllocator, exclusive, fail_each_large_allocation};
use polystair_testkit::{Reference, Rng, inputs};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

const P30: u64 = 998_244_353;
const P61: u64 = (1 << 61) - 1;

fn simplex(vars: usize, degree: u32) -> LowerSet {
    LowerSet::total_degree(vars, degree).unwrap()
}

fn cross(vars: usize, size: u32) -> LowerSet {
    LowerSet::hyperbolic_cross(vars, size).unwrap()
}

fn axes(vars: usize, degree: u32) -> LowerSet {
    from_sparse_maximal(vars, (0..vars).map(|variable| vec![(variable, degree)]).collect()).unwrap()
}

fn with_arm(core: LowerSet, variable: usize, degree: u32) -> LowerSet {
    core.union(&from_sparse_maximal(core.vars(), vec![vec![(variable, degree)]]).unwrap()).unwrap()
}

/// Random coefficients after a given constant term.
fn series(modulus: u64, constant: u64, len: usize) -> Vec<u64> {
    let rest = inputs::uniform(&Zmod::new(modulus).unwrap(), &mut Rng::with_seed(constant), len - 1);
    [vec![constant], rest].concat()
}

/// One coefficient of a·b, as the sum over the divisors of its term.
fn coefficient(k: &Zmod, shape: &LowerSet, [a, b]: [&[u64]; 2], index: usize) -> u64 {
    let term = shape.exponent(index).unwrap();
    let divisors: Vec<usize> =
        LowerSet::partial_degrees(&term).unwrap().exponents().map(|below| shape.index_of(&below).unwrap()).collect();
    divisors.iter().zip(divisors.iter().rev()).fold(0, |sum, (&i, &j)| k.plus(sum, k.times(a[i], b[j])))
}

#[test]
fn auto_takes_at_most_a_kilobyte_for_each_term() {
    let _turn = exclusive();
    let multilinear = || LowerSet::trimmed(13, 1, 6).unwrap();
    let cases = [
        (P30, cross(4, 6000)),
        (P30, cross(4, 3000)),
        (P61, cross(6, 200)),
        (3, cross(12, 40)),
        (P30, with_arm(multilinear(), 0, 50_000)),
        (P61, with_arm(multilinear(), 12, 50_000)),
        (P30, with_arm(simplex(40, 3), 20, 5000)),
        (P30, axes(1100, 3000)),
        (P61, axes(1000, 20)),
        (P30, axes(4096, 10)),
    ];
    for (modulus, shape) in cases {
        let (k, a, b) = (Zmod::new(modulus).unwrap(), series(modulus, 1, shape.len()), series(modulus, 2, shape.len()));
        let (product, peak) = ALLOCATOR.peak(|| SeriesRing::new(&k, &shape).unwrap().mul(&a, &b).unwrap());
        assert!(peak <= 1000 * shape.len(), "{} bytes for each term of {shape:?}", peak / shape.len());
        let rng = &mut Rng::with_seed(3);
        for index in (0..12).map(|_| rng.usize(..shape.len())).chain([shape.len() - 1]) {
            assert_eq!(product[index], coefficient(&k, &shape, [&a, &b], index), "{shape:?}");
        }
    }
}

/// Fails each large allocation of an operation over a new ring.
fn check<R: std::fmt::Debug + PartialEq>(name: &str, modulus: u64, operation: impl Fn(&Zmod) -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, || Zmod::new(modulus).unwrap(), operation);
}

#[test]
fn full_products_report_a_lack_of_memory() {
    use ProductMethod::{Auto, EvaluationInterpolation, Kronecker, Schoolbook};
    let _turn = exclusive();
    for (modulus, method, left, right) in [
        (P30, Auto, simplex(3, 24), simplex(3, 24)),
        (P30, EvaluationInterpolation, simplex(2, 100), simplex(2, 90)),
        (3, EvaluationInterpolation, simplex(3, 24), simplex(3, 22)),
        (P61, Kronecker, simplex(3, 12), simplex(3, 10)),
        // By a table of ranks, and past its size.
        (P30, Schoolbook, simplex(12, 2), simplex(12, 4)),
        (P30, Schoolbook, simplex(2, 4), simplex(2, 200)),
    ] {
        let (a, b) = (series(modulus, 1, left.len()), series(modulus, 2, right.len()));
        check(&format!("a product by {method:?}"), modulus, |k| {
            Product::with_method(k, &left, &right, method)?.mul(&a, &b)
        });
    }
}

#[test]
fn each_series_method_reports_a_lack_of_memory() {
    let _turn = exclusive();
    let cases: [(u64, SeriesMethod, LowerSet); 13] = [
        (P30, Auto, with_arm(LowerSet::trimmed(13, 1, 5).unwrap(), 0, 15_000)),
        (P30, Auto, axes(1100, 16)),
        (P30, Deformation, simplex(45, 3)),
        (P30, Graded, simplex(2, 190)),
        (P30, Graded, LowerSet::weighted_degree(&[1, 3000], 6000).unwrap()),
        (3, Graded, simplex(3, 45)),
        (P30, Boxes, LowerSet::partial_degrees(&[130, 130]).unwrap()),
        (P30, Boxes, axes(2, 9000)),
        (P61, Kronecker, simplex(2, 50)),
        (P30, Schoolbook, simplex(45, 3)),
        (P30, Schoolbook, simplex(4096, 1)),
        (P30, Fibres, simplex(45, 3)),
        (P61, Fibres, axes(2, 5000)),
    ];
    for (modulus, method, shape) in cases {
        let (a, b) = (series(modulus, 1, shape.len()), series(modulus, 2, shape.len()));
        check(&format!("a series product by {method:?} on {} terms", shape.len()), modulus, |k| {
            SeriesRing::with_method(k, &shape, method)?.mul(&a, &b)
        });
    }
}

#[test]
fn each_series_operation_reports_a_lack_of_memory() {
    type Operation<'a> = &'a dyn Fn(&SeriesRing<Zmod>) -> Result<Vec<u64>>;
    let _turn = exclusive();
    // The first solves recurrences, and the second runs Newton's iteration.
    for (method, shape) in [(Schoolbook, simplex(45, 3)), (Kronecker, simplex(1, 17_000))] {
        let (unit, small, outer) = (series(P30, 1, shape.len()), series(P30, 0, shape.len()), simplex(2, 1));
        let larger = simplex(shape.vars(), shape.degree().unwrap() + 1);
        let operations: [(&str, Operation<'_>); 15] = [
            ("constant", &|ring| ring.constant(2)),
            ("variable", &|ring| ring.variable(0)),
            ("add", &|ring| ring.add(&unit, &small)),
            ("sub", &|ring| ring.sub(&unit, &small)),
            ("inverse", &|ring| ring.inverse(&unit)),
            ("div", &|ring| ring.div(&small, &unit)),
            ("exp", &|ring| ring.exp(&small)),
            ("log", &|ring| ring.log(&unit)),
            ("sqrt", &|ring| ring.sqrt(&unit)),
            ("a small power", &|ring| ring.pow(&unit, 3)),
            ("a large power", &|ring| ring.pow(&unit, 1000)),
            ("derivative", &|ring| ring.derivative(&unit, 0)),
            ("integral", &|ring| ring.integral(&unit, 0)),
            ("substitute", &|ring| ring.substitute(&outer, &[1, 2, 3], &[&small, &small])),
            ("reshape", &|ring| ring.reshape(&unit, &larger)),
        ];
        let ring = || SeriesRing::with_method(&Zmod::new(P30).unwrap(), &shape, method).unwrap();
        for (name, operation) in operations {
            fail_each_large_allocation(&ALLOCATOR, &format!("{name} by {method:?}"), ring, operation);
        }
    }
    let (many, arguments) = (simplex(4096, 1), vec![[0, 1]; 4096]);
    let f = series(P30, 1, many.len());
    check("substitute in many variables", P30, |k| {
        SeriesRing::new(k, &simplex(1, 1))?.substitute(&many, &f, &arguments)
    });
}

#[test]
fn composed_sums_and_products_report_a_lack_of_memory() {
    let _turn = exclusive();
    for modulus in [P30, 3, 3 * 65_537] {
        let f = [series(modulus, 1, 130), vec![1]].concat();
        check("composed_sum", modulus, |k| composed_sum(k, &f, &f));
        check("composed_product", modulus, |k| composed_product(k, &f, &f));
    }
}
