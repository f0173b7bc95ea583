use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use polystair_multipoint::{Form, Grid, GridMethod, LowerSet, Nodes, Result, Zmod};
use polystair_testkit::memory::{exclusive, fail_each_large_allocation};
use polystair_testkit::{Rng, inputs};
use polystair_univariate::Ntt;

use crate::ALLOCATOR;

const FOURIER_PRIME: u64 = 998_244_353;
const MERSENNE_PRIME: u64 = (1 << 61) - 1;

type InPlace = dyn Fn(&Grid<Zmod>, &mut [u64]) -> Result<()>;

/// What a failure should print in place of a long vector.
fn digest(data: &[u64]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(data)
}

fn copy<T: Copy>(data: &[T]) -> Result<Vec<T>> {
    let mut copy = polystair_core::internal::memory::reserve(data.len())?;
    copy.extend_from_slice(data);
    Ok(copy)
}

/// A plan, and one conversion to show that it is whole. The lists of nodes are the caller's, so they are made before.
fn check_plan(name: &str, modulus: u64, shape: &LowerSet, nodes: &Nodes<u64>, method: GridMethod) {
    let data = Vec::from_iter(0..shape.len() as u64);
    let prepare = || (Zmod::new(modulus).unwrap(), std::cell::RefCell::new(vec![nodes.clone(); 2]));
    fail_each_large_allocation(&ALLOCATOR, name, prepare, |(k, lists)| {
        let nodes = lists.borrow_mut().pop().expect("one list for each try");
        Ok(digest(&Grid::with_method(k, shape, nodes, method)?.interpolate(&data)?))
    });
}

fn domains(sides: &[usize]) -> (LowerSet, Nodes<u64>) {
    let k = Zmod::new(FOURIER_PRIME).unwrap();
    let coset = |&side: &usize| Ntt::new(&k, side).unwrap().coset(3).unwrap().points().unwrap();
    let degrees = Vec::from_iter(sides.iter().map(|&side| side as u32 - 1));
    (LowerSet::partial_degrees(&degrees).unwrap(), Nodes::Custom(sides.iter().map(coset).collect()))
}

#[test]
fn plans_on_each_kind_of_shape() {
    let _turn = exclusive();
    let rng = &mut Rng::with_seed(1);
    let corners = Vec::from_iter((0..40).map(|_| Vec::from_iter((0..20).map(|_| u32::from(rng.u8(..5) < 2)))));
    let shapes = [
        ("a triangle", LowerSet::total_degree(2, 300)),
        ("a simplex", LowerSet::total_degree(10, 8)),
        ("a cube", LowerSet::partial_degrees(&[1; 17])),
        ("many variables", LowerSet::total_degree(60, 3)),
        ("the most variables", LowerSet::total_degree(4096, 1)),
        ("a cross", LowerSet::hyperbolic_cross(3, 2000)),
        ("a long side", LowerSet::partial_degrees(&[2, 20_000])),
        ("random corners", LowerSet::from_maximal(20, &corners)),
    ];
    for (name, shape) in shapes {
        check_plan(name, FOURIER_PRIME, &shape.unwrap(), &Nodes::Auto, GridMethod::Auto);
    }
}

#[test]
fn plans_on_each_kind_of_nodes() {
    let _turn = exclusive();
    let (line, axes) = (LowerSet::total_degree(1, 9000).unwrap(), LowerSet::total_degree(4096, 1).unwrap());
    check_plan("geometric nodes", MERSENNE_PRIME, &line, &Nodes::Auto, GridMethod::Auto);
    let counting = Nodes::Custom(vec![Vec::from_iter(0..9001)]);
    check_plan("arbitrary nodes", FOURIER_PRIME, &line, &counting, GridMethod::Auto);
    let distinct = Nodes::Custom(Vec::from_iter((1..=4096).map(|node| vec![0, node])));
    check_plan("a stage for each variable", FOURIER_PRIME, &axes, &distinct, GridMethod::Newton);
    let triangle = LowerSet::total_degree(2, 200).unwrap();
    check_plan("the trimmed method", FOURIER_PRIME, &triangle, &Nodes::Auto, GridMethod::Trimmed);
    let (shape, nodes) = domains(&[2, 1 << 15]);
    check_plan("domains", FOURIER_PRIME, &shape, &nodes, GridMethod::Auto);
}

#[test]
fn conversions() {
    let _turn = exclusive();
    for (shape, nodes) in [(LowerSet::total_degree(3, 50).unwrap(), Nodes::Auto), domains(&[64, 512])] {
        let plan = || Grid::new(&Zmod::new(FOURIER_PRIME).unwrap(), &shape, nodes.clone()).unwrap();
        let data = inputs::random(&Zmod::new(FOURIER_PRIME).unwrap(), 2, shape.len());
        let check = |name, operation: &dyn Fn(&Grid<Zmod>) -> Result<Vec<u64>>| {
            fail_each_large_allocation(&ALLOCATOR, name, plan, |grid| Ok(digest(&operation(grid)?)));
        };
        check("evaluate", &|grid| grid.evaluate(&data));
        check("interpolate_fn", &|grid| grid.interpolate_fn(|point| point[0] + point[1]));
        check("convert", &|grid| grid.convert(Form::Newton, Form::Values, &data));
        let check_in_place = |name, operation: &InPlace| {
            check(name, &|grid| {
                let mut copy = copy(&data)?;
                operation(grid, &mut copy).inspect_err(|_| assert!(copy == data, "{name} spoils the data"))?;
                Ok(copy)
            });
        };
        check_in_place("evaluate_in_place", &Grid::evaluate_in_place);
        check_in_place("interpolate_in_place", &Grid::interpolate_in_place);
        check_in_place("convert_in_place", &|grid, data| grid.convert_in_place(Form::Values, Form::Newton, data));
        check_in_place("convert_variable", &|grid, data| grid.convert_variable(1, Form::Monomial, Form::Newton, data));
    }
}
