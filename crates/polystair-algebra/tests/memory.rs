//! Each large allocation of each public operation fails in turn, and memory follows the input and the result.

use std::fmt::Debug;

use polystair_algebra::{Algebra, LowerSet, Operand, Polynomial, Result, Ring, Zmod};
use polystair_testkit::inputs::random;
use polystair_testkit::memory::{FailingAllocator, exclusive, fail_each_large_allocation};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

const P30: u64 = 998_244_353;

fn dense(modulus: u64, seed: u64, degrees: &[u32]) -> Polynomial<u64> {
    let shape = LowerSet::partial_degrees(degrees).unwrap();
    let coefficients = random(&Zmod::new(modulus).unwrap(), seed, shape.len());
    (shape, coefficients)
}

fn own(f: &Polynomial<u64>) -> Operand<'_, u64> {
    (&f.0, &f.1)
}

fn product(modulus: u64, a: &Polynomial<u64>, b: &Polynomial<u64>) -> Polynomial<u64> {
    let plan = polystair_series::Product::new(&Zmod::new(modulus).unwrap(), &a.0, &b.0).unwrap();
    (plan.shape().clone(), plan.mul(&a.1, &b.1).unwrap())
}

#[track_caller]
fn check<R: Debug + PartialEq>(name: &str, modulus: u64, operation: impl Fn(&Algebra<'_, Zmod>) -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, || Algebra::new(&Zmod::new(modulus).unwrap()), operation);
}

#[test]
fn substitution() {
    let _turn = exclusive();
    let (f, small) = (dense(P30, 1, &[130, 130]), dense(P30, 2, &[3, 3]));
    let (linear, image) = (LowerSet::total_degree(2, 1).unwrap(), dense(P30, 3, &[22, 22]));
    check("specialize", P30, |algebra| algebra.specialize(own(&f), &[(0, 5)]));
    check("move_variables", P30, |algebra| algebra.move_variables(own(&f), &[2, 0], 3));
    check("shears", P30, |algebra| algebra.substitute(own(&f), &[(&linear, &[1, 2, 0]), (&linear, &[0, 1, 1])]));
    check("substitute", P30, |algebra| algebra.substitute(own(&small), &[own(&image), own(&image)]));
    check("substitute in a small field", 7, |algebra| algebra.substitute(own(&small), &[own(&image), own(&image)]));
    let [x, y] = [1, 131].map(|index| Vec::from_iter((0..f.1.len()).map(|place| u64::from(place == index))));
    check("substitute_series", P30, |algebra| algebra.substitute_series(own(&small), &f.0, &[&y, &x]));
    check("substitute_truncated", P30, |algebra| algebra.substitute_truncated(own(&f), &f.0, &[&y, &x]));
}

#[test]
fn division_and_gcd() {
    let _turn = exclusive();
    let [g, a, b] = [1, 2, 3].map(|seed| dense(P30, seed, &[6, 6, 5, 5]));
    let (left, right, linear) = (product(P30, &g, &a), product(P30, &g, &b), LowerSet::total_degree(4, 1).unwrap());
    check("div_rem", P30, |algebra| algebra.div_rem(own(&left), (&linear, &[1, 2, 0, 0, 0]), 0));
    check("long div_rem", P30, |algebra| algebra.div_rem(own(&left), (&linear, &[1, 2, 3, 0, 0]), 0));
    check("div_exact", P30, |algebra| algebra.div_exact(own(&left), own(&g)));
    check("gcd", P30, |algebra| algebra.gcd_with_cofactors(own(&left), own(&right)));
    check("square_free", P30, |algebra| algebra.square_free(own(&left)));
}

#[test]
fn elimination() {
    let _turn = exclusive();
    let entries = Vec::from_iter((0..9).map(|seed| dense(P30, seed, &[4, 3, 4])));
    let rows = Vec::from_iter(entries.chunks(3).map(|row| Vec::from_iter(row.iter().map(own))));
    check("determinant", P30, |algebra| algebra.determinant(3, &rows));
    check("resultant", P30, |algebra| algebra.resultant(own(&entries[0]), own(&entries[1]), 1));
    check("discriminant over the integers", 12, |algebra| algebra.discriminant(own(&dense(12, 1, &[12, 4, 12])), 1));
    let power = |variable: usize, power: u32| {
        let shape =
            LowerSet::partial_degrees(&Vec::from_iter((0..7).map(|own| if own == variable { power } else { 0 })));
        (shape.unwrap(), Vec::from_iter((0..=power).map(|own| u64::from(own == power))))
    };
    let entries = Vec::from_iter((0..49).map(|index| power(index / 7, index as u32 % 7)));
    let rows = Vec::from_iter(entries.chunks(7).map(|row| Vec::from_iter(row.iter().map(own))));
    check("minors", P30, |algebra| algebra.determinant(7, &rows));
}

/// The values of all entries at all points would take 85 times the input and the result.
#[test]
fn a_determinant_holds_few_points_at_a_time() {
    let _turn = exclusive();
    let entries = Vec::from_iter((0..400).map(|seed| dense(P30, seed, &[6, 6])));
    let rows = Vec::from_iter(entries.chunks(20).map(|row| Vec::from_iter(row.iter().map(own))));
    let (result, peak) = ALLOCATOR.peak(|| Algebra::new(&Zmod::new(P30).unwrap()).determinant(2, &rows).unwrap());
    assert!(peak <= 10 * size_of::<u64>() * (400 * 49 + result.1.len()), "{peak} bytes");
}

#[test]
fn black_boxes() {
    let _turn = exclusive();
    let k = Zmod::new(P30).unwrap();
    let value = |point: &Vec<u64>| Some(point.iter().fold(1, |product, &x| k.mul(product, k.pow(k.add(x, 1), 5))));
    check("reconstruct", P30, |algebra| algebra.reconstruct(4, 2000, |points| points.iter().map(value).collect()));
}
