//! Input that asks for a gigabyte or more.

use std::fmt::Debug;

use polystair::limits::*;
use polystair::spiroid::{self, Complex};
use polystair::univariate::{self, Ntt};
use polystair::{
    Error, Grid, GridMethod, LowerSet, MultiPoly, Nodes, Poly, PolyRing, Product, ProductMethod, Result, SeriesRing,
    Zmod,
};
use polystair_testkit::memory::{FailingAllocator, exclusive};

use crate::{P30, ring};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

/// No other test of this binary asks for so much at once, so they may run beside these.
const HUGE_BYTES: usize = 1 << 29;

#[track_caller]
fn is_past_a_limit<T>(result: Result<T>) {
    let error = result.err().expect("a refusal");
    let names_a_limit = error.to_string().contains("limit");
    assert!(names_a_limit && !matches!(error, Error::OutOfMemory { .. }), "{error}");
}

#[track_caller]
fn is_out_of_memory<T: Debug>(operation: impl FnOnce() -> Result<T>) {
    let (result, _) = ALLOCATOR.count(HUGE_BYTES, Some(0), operation);
    assert!(matches!(result, Err(Error::OutOfMemory { .. })), "{:?}", result.err());
}

#[test]
fn input_past_each_limit_is_refused_before_a_huge_allocation() {
    let _turn = exclusive();
    assert_eq!(ALLOCATOR.count(HUGE_BYTES, Some(0), pass_each_limit).1, 0);
}

fn pass_each_limit() {
    let (k, xy, past) = (Zmod::new(P30).unwrap(), ring(P30, &["x", "y"]), MAX_TERMS + 1);
    let line = |len: usize| LowerSet::total_degree(1, len as u32 - 1).unwrap();
    let simplex = |vars, degree| LowerSet::total_degree(vars, degree).unwrap();

    is_past_a_limit(LowerSet::total_degree(1, MAX_TERMS as u32));
    is_past_a_limit(LowerSet::total_degree(MAX_VARS + 1, 0));
    is_past_a_limit(LowerSet::partial_degrees(&[1; 31]));
    is_past_a_limit(LowerSet::hyperbolic_cross(MAX_VARS, u32::MAX));
    is_past_a_limit(Product::new(&k, &simplex(4, 300), &simplex(4, 300)));
    is_past_a_limit(Product::with_method(&k, &simplex(30, 1), &simplex(30, 1), ProductMethod::Kronecker));
    is_past_a_limit(Grid::with_method(&k, &line(MAX_TRIMMED_NODES + 1), Nodes::Auto, GridMethod::Trimmed));
    is_past_a_limit(univariate::inverse_series(&k, &[1], past));
    is_past_a_limit(univariate::compose_series(&k, &[1], &[0, 1], past));
    is_past_a_limit(Poly::random(&k, past, 0));
    is_past_a_limit(Poly::x(&k).pow(MAX_TERMS as u64));
    is_past_a_limit(MultiPoly::from_terms(&xy, [([1 << 15, 1 << 15], 1)]));

    assert!(PolyRing::new(&k, &["x".repeat(MAX_NAME_LEN)]).is_ok());
    assert!(matches!(PolyRing::new(&k, &["x".repeat(MAX_NAME_LEN + 1)]), Err(Error::InvalidName { .. })));
    is_past_a_limit(MultiPoly::parse(&xy, &format!("x^{MAX_TEXT_TERMS}")));
    is_past_a_limit(MultiPoly::parse(&xy, &"(".repeat(MAX_TEXT_NESTING + 1)));

    is_past_a_limit(Complex::from_f64(1.0, 0.0, MAX_PRECISION + 1));
    is_past_a_limit(spiroid::regular_points(&[2; MAX_SPIROID_VARS + 1], 64));
    is_past_a_limit(spiroid::regular_points(&[2 * MAX_SPIROID_POINTS], 64));
    is_past_a_limit(spiroid::regular_points(&[MAX_SPIROID_POINTS], MAX_PRECISION));
    is_past_a_limit(spiroid::compose_mod(&k, &[1], &[1], &[1; MAX_SPIROID_COMPOSITION_BITS / 32 + 2]));
}

#[test]
fn a_result_or_a_plan_that_does_not_fit_is_an_error() {
    let _turn = exclusive();
    let k = Zmod::new((1 << 61) - 1).unwrap();
    let line = LowerSet::total_degree(1, MAX_TERMS as u32 - 1).unwrap();
    is_out_of_memory(|| univariate::inverse_series(&k, &[1], MAX_TERMS));
    is_out_of_memory(|| univariate::exp_series(&k, &[0, 1], MAX_TERMS));
    is_out_of_memory(|| univariate::mul_truncated(&k, &[1], &[1], MAX_TERMS));
    is_out_of_memory(|| univariate::evaluate_geometric(&k, &[1, 1], 1, 3, MAX_TERMS));
    is_out_of_memory(|| univariate::power_sums(&k, &[1, 1], MAX_TERMS));
    is_out_of_memory(|| Ntt::new(&Zmod::new(0xffff_ffff_0000_0001).unwrap(), MAX_TERMS));
    is_out_of_memory(|| Grid::new(&k, &line, Nodes::Auto));
    is_out_of_memory(|| Poly::random(&k, MAX_TERMS - 1, 0));
    is_out_of_memory(|| MultiPoly::from_terms(&ring(P30, &["x", "y"]), [([1 << 14, 1 << 14], 1)]));
    is_out_of_memory(|| SeriesRing::new(&k, &line).and_then(|ring| ring.constant(1)));
}
