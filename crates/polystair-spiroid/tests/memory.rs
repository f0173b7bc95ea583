//! A large allocation that fails is an error, and never an abort.

use polystair_spiroid::{
    Certified, Complex, Composition, CompositionOptions, Ideal, Polynomial, Result, Spiroid, SpiroidMethod, Zmod,
    compose_mod, fft, inverse_fft, regular_points,
};
use polystair_testkit::inputs;
use polystair_testkit::memory::{FailingAllocator, exclusive, fail_each_large_allocation};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

fn check<R: std::fmt::Debug + PartialEq>(name: &str, operation: impl Fn() -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, || (), |()| operation());
}

fn numbers(len: usize) -> Vec<Complex> {
    (0..len).map(|index| Complex::from_mantissas(index, 1, 12).unwrap()).collect()
}

fn polynomial(degrees: &[usize]) -> Polynomial {
    Polynomial::new(degrees, numbers(degrees.iter().product())).unwrap()
}

#[test]
fn arithmetic() {
    let _turn = exclusive();
    let (input, f, g) = (numbers(1024), polynomial(&[16, 16]), polynomial(&[2048]));
    check("regular_points", || regular_points(&[64, 64], 20));
    check("fft", || fft(&input, 20).map(Certified::into_value));
    check("inverse_fft", || inverse_fft(&input[..2], 4000).map(Certified::into_value));
    check("Polynomial::mul", || f.mul(&f, 20).map(Certified::into_value));
    check("Polynomial::reduce_regular", || g.reduce_regular(&[1024]));
}

#[test]
fn spiroids() {
    let _turn = exclusive();
    for (degrees, precision, method) in [
        (&[2][..], 2500, SpiroidMethod::Tree),
        (&[8], 2500, SpiroidMethod::Direct),
        (&[16, 16], 64, SpiroidMethod::Tree),
    ] {
        let points = regular_points(degrees, precision).unwrap();
        let (input, build) = (numbers(points.len()), || Spiroid::with_method(degrees, &points, precision, method));
        let spiroid = build().unwrap();
        check("Spiroid::new and evaluate", || build()?.evaluate(&input).map(Certified::into_value));
        check("Spiroid::interpolate", || spiroid.interpolate(&input).map(Certified::into_value));
    }
}

#[test]
fn ideals() {
    let _turn = exclusive();
    let (points, f) = (regular_points(&[2], 2000).unwrap(), polynomial(&[4]));
    check("Ideal::new and reduce", || {
        Ideal::with_method(&[2], &points, 2000, SpiroidMethod::InterpolatedTree)?.reduce(&f).map(Certified::into_value)
    });
    let points = regular_points(&[32], 800).unwrap();
    check("merging", || Ideal::new(&[32], &points, 800)?.perturbation(1).map(Certified::into_value));
    let ideal = Ideal::new(&[1024], &regular_points(&[1024], 64).unwrap(), 20).unwrap();
    check("Ideal::perturbation", || ideal.perturbation(1).map(Certified::into_value));
}

#[test]
fn compositions() {
    let _turn = exclusive();
    let k = Zmod::new(998_244_353).unwrap();
    let monic = |degree: usize| [inputs::random(&k, 1, degree), vec![1]].concat();
    let (p, q) = (inputs::random(&k, 2, 3), inputs::random(&k, 3, 20_000));
    let r = monic(4);
    check("compose_mod", || compose_mod(&k, &p, &q, &r));
    let (r, options) = (monic(32), CompositionOptions::new().method(SpiroidMethod::Tree));
    check("Composition", || Composition::with_options(&k, &q, &r, options)?.compose(&p));
}
