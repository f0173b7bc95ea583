//! Each large allocation of each public operation fails in turn, and memory follows the input and the result.

use std::fmt::Debug;

use polystair_field::internal::Config;
use polystair_integer::internal::number_algebra_with_config;
use polystair_integer::{
    Integer, LowerSet, Number, NumberAlgebra, Operand, Polynomial, Rational, Result, Zmod, chinese_remainder,
    clear_denominators, rational_reconstruction, reduce, univariate,
};
use polystair_testkit::Rng;
use polystair_testkit::memory::{FailingAllocator, exclusive, fail_each_large_allocation};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

/// With odd coefficients of either sign and so many bits, but for a constant term 1.
fn dense<N: Number>(seed: u64, vars: usize, degree: u32, bits: usize) -> Polynomial<N> {
    let (mut rng, shape) = (Rng::with_seed(seed), LowerSet::total_degree(vars, degree).unwrap());
    let mut integer = || {
        let limbs = Vec::from_iter((0..bits.div_ceil(64)).map(|_| rng.u64(..) >> 64usize.saturating_sub(bits) | 1));
        Integer::from_limbs(rng.bool(), &limbs)
    };
    let f = (0..shape.len()).map(|index| if index == 0 { Integer::ONE } else { integer() }.into()).collect();
    (shape, f)
}

fn own<N>(f: &Polynomial<N>) -> Operand<'_, N> {
    (&f.0, &f.1)
}

/// With primes of its own, so that nothing is kept from an earlier call.
fn fresh<N: Number>() -> NumberAlgebra<'static, N> {
    number_algebra_with_config(Config::default())
}

#[track_caller]
fn check<N: Number, R: Debug + PartialEq>(name: &str, operation: impl Fn(&NumberAlgebra<'_, N>) -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, fresh, operation);
}

#[track_caller]
fn check_function<R: Debug + PartialEq>(name: &str, operation: impl Fn() -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, || (), |()| operation());
}

#[test]
fn products() {
    let _turn = exclusive();
    let (f, long, linear) =
        (dense::<Integer>(1, 1, 3000, 4), dense::<Integer>(2, 1, 40, 20_000), dense::<Integer>(3, 2, 1, 1));
    let (plane, mut uneven) = (dense::<Integer>(4, 2, 75, 3), dense::<Rational>(5, 1, 2000, 3));
    uneven.1[7] = Rational::new(long.1[1].clone(), 3).unwrap();
    check("mul", |algebra| algebra.mul(own(&f), own(&f)));
    check("mul in chunks", |algebra| algebra.mul(own(&long), own(&long)));
    check("mul by terms", |algebra| algebra.mul(own(&plane), own(&linear)));
    check("mul apart", |algebra| algebra.mul(own(&uneven), own(&dense(6, 1, 20, 3))));
    check("pow", |algebra| algebra.pow(own(&linear), 75));
    check("pow_series", |algebra| algebra.pow_series(&f.0, &f.1, 2));
    check("substitute", |algebra| algebra.substitute(own(&linear), &[own(&plane), own(&plane)]));
    let x = Vec::from_iter((0..f.1.len()).map(|index| Integer::from(i64::from(index == 1))));
    check("substitute_truncated", |algebra| algebra.substitute_truncated(own(&linear), &f.0, &[&x, &f.1]));
    check("evaluate", |algebra| algebra.evaluate(own(&f), &[Integer::ONE]));
}

#[test]
fn division_and_elimination() {
    let _turn = exclusive();
    let (f, g, mut monic) =
        (dense::<Integer>(1, 1, 2900, 3), dense::<Integer>(2, 1, 30, 3), dense::<Integer>(3, 2, 1, 1));
    let (product, plane) = (fresh().mul(own(&f), own(&g)).unwrap(), dense::<Integer>(4, 2, 75, 3));
    monic.1[..2].rotate_left(1);
    monic.1[2] = Integer::ZERO;
    check("div_exact", |algebra| algebra.div_exact(own(&product), own(&g)));
    check("gcd", |algebra| algebra.gcd_with_cofactors(own(&product), own(&g)));
    check("div_rem", |algebra| algebra.div_rem(own(&plane), own(&monic), 0));
    check("content", |algebra| algebra.content_and_primitive_part(own(&f)));
    check("resultant", |algebra| algebra.resultant(own(&plane), own(&monic), 1));
    check("determinant", |algebra| algebra.determinant(1, &[[own(&f), own(&g)], [own(&g), own(&g)]]));
}

#[test]
fn series_and_points() {
    let _turn = exclusive();
    let (f, g) = (dense::<Rational>(1, 1, 1500, 3), dense::<Rational>(2, 1, 1500, 3));
    let (product, square) = (fresh().mul_series(&f.0, &f.1, &g.1).unwrap(), fresh().pow_series(&f.0, &f.1, 2).unwrap());
    let many = dense::<Rational>(3, 52, 2, 2);
    check("div_series", |algebra| algebra.div_series(&f.0, &product, &g.1));
    check("sqrt_series", |algebra| algebra.sqrt_series(&f.0, &square));
    check("log and exp", |algebra| algebra.exp_series(&many.0, &algebra.log_series(&many.0, &many.1)?));
    let points = Vec::from_iter((0..1500).map(Rational::from));
    check("interpolate", |algebra| algebra.interpolate(&LowerSet::total_degree(1, 1499)?, &[&points], &points));
    check_function("revert_series", || univariate::revert_series(&[Integer::ZERO, Integer::ONE], 3000));
}

#[test]
fn residues() {
    let _turn = exclusive();
    let (f, images) = (dense::<Rational>(1, 1, 9000, 3).1, [vec![3; 9000], vec![5; 9000]]);
    check_function("reduce", || reduce(&Zmod::new(101)?, &f));
    check_function("clear_denominators", || clear_denominators(&f));
    check_function("chinese_remainder", || chinese_remainder(&[7, 11], &images));
    let ones = vec![Integer::ONE; 2000];
    check_function("rational_reconstruction", || rational_reconstruction(&ones, &101.into()));
}

/// The bytes of some integers, with those that they allocate.
fn bytes(f: &[Integer]) -> usize {
    f.iter().map(|c| size_of::<Integer>() + if c.bits() > 128 { c.bits().div_ceil(64) as usize * 8 } else { 0 }).sum()
}

#[track_caller]
fn check_peak(
    times: usize,
    inputs: &[&Polynomial<Integer>],
    operation: impl Fn(&NumberAlgebra<'_, Integer>) -> Result<Vec<Integer>> + Sync,
) {
    // Each further thread has scratch of its own.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (result, peak) = ALLOCATOR.peak(|| pool.install(|| operation(&fresh()).unwrap()));
    let all = bytes(&result) + inputs.iter().map(|f| bytes(&f.1)).sum::<usize>();
    assert!(peak <= times * all, "{:.1} times input plus output", peak as f64 / all as f64);
}

#[test]
fn peak_memory_is_within_six_times_input_plus_output() {
    let _turn = exclusive();
    for (vars, degree, bits) in [(4, 12, 64), (1, 8000, 64), (1, 500, 1000), (1, 30, 30_000), (2, 25, 1000)] {
        let [a, b] = [1, 2].map(|seed| dense::<Integer>(seed, vars, degree, bits));
        check_peak(6, &[&a, &b], |algebra| Ok(algebra.mul(own(&a), own(&b))?.1));
    }
    let [a, b, g] = [1, 2, 3].map(|seed| dense::<Integer>(seed, 4, 9, 64));
    let [left, right] = [a, b].map(|f| fresh().mul(own(&f), own(&g)).unwrap());
    check_peak(6, &[&left, &g], |algebra| Ok(algebra.div_exact(own(&left), own(&g))?.1));
    check_peak(6, &[&left, &right], |algebra| Ok(algebra.gcd(own(&left), own(&right))?.1));

    // The one long coefficient has few others to meet.
    let (mut a, b) = (dense::<Integer>(5, 1, 20_000, 8), dense::<Integer>(6, 1, 100, 8));
    a.1[9] = dense::<Integer>(7, 1, 1, 50_000).1.swap_remove(1);
    check_peak(6, &[&a, &b], |algebra| Ok(algebra.mul(own(&a), own(&b))?.1));
}

/// Each prime keeps a plan of the shape. The bound holds even if this test is the first to use the primes.
#[test]
fn a_small_series_inverse_takes_at_most_ten_times_input_plus_output() {
    let _turn = exclusive();
    let f = dense::<Integer>(4, 3, 24, 16);
    check_peak(10, &[&f], |algebra| algebra.inverse_series(&f.0, &f.1));
}
