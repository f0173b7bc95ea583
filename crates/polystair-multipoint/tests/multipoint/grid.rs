use polystair_core::Error;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, GridMethod, Nodes};
use polystair_testkit::{Reference, Rng, configs, for_each_ring, inputs, multivariate as schoolbook, strategies};
use polystair_univariate::{Form, Ntt};
use proptest::prelude::*;

const METHODS: [GridMethod; 3] = [GridMethod::Auto, GridMethod::Newton, GridMethod::Trimmed];

/// Checks values and Newton coefficients against schoolbook, and all conversions against them. Returns the values.
fn check_grid<K: Reference>(k: &K, rng: &mut Rng, grid: &Grid<K>, monomial: &[K::Elem]) -> Vec<K::Elem> {
    let (shape, values) = (grid.shape(), grid.evaluate(monomial).unwrap());
    let newton = grid.convert(Form::Monomial, Form::Newton, monomial).unwrap();
    let samples = (4000 / shape.len()).max(3);
    let indices: Vec<usize> = if samples >= shape.len() {
        (0..shape.len()).collect()
    } else {
        (0..samples).map(|_| rng.usize(..shape.len())).chain([shape.len() - 1]).collect()
    };
    for index in indices {
        assert_eq!(values[index], schoolbook::value(k, shape, monomial, &grid.point(index).unwrap()), "{k:?} {grid:?}");
    }
    let point = inputs::uniform(k, rng, shape.vars());
    let by_newton = schoolbook::newton_value(k, shape, &newton, grid.nodes(), &point);
    assert_eq!(by_newton, schoolbook::value(k, shape, monomial, &point), "{k:?} {grid:?}");

    assert!(grid.interpolate(&values).unwrap() == monomial, "{k:?} {grid:?}");
    assert!(grid.convert(Form::Values, Form::Newton, &values).unwrap() == newton, "{k:?} {grid:?}");
    assert!(grid.convert(Form::Newton, Form::Values, &newton).unwrap() == values, "{k:?} {grid:?}");
    assert!(grid.convert(Form::Newton, Form::Monomial, &newton).unwrap() == monomial, "{k:?} {grid:?}");
    values
}

/// Takes the variables to the Newton basis in a random order, checking each mixed basis, and back in the same order.
fn check_mixed_bases<K: Reference>(k: &K, rng: &mut Rng, grid: &Grid<K>, monomial: &[K::Elem]) {
    let (shape, mut data) = (grid.shape(), monomial.to_vec());
    let (mut order, point) = (Vec::from_iter(0..shape.vars()), inputs::uniform(k, rng, shape.vars()));
    rng.shuffle(&mut order);
    order.truncate(5);
    // The monomials are the Newton basis of nodes that are all zero.
    let mut nodes = Vec::from_iter(shape.sides().iter().map(|&side| vec![k.zero(); side]));
    let expected = schoolbook::value(k, shape, monomial, &point);
    for &variable in &order {
        grid.convert_variable(variable, Form::Monomial, Form::Newton, &mut data).unwrap();
        nodes[variable].clone_from(&grid.nodes()[variable]);
        assert_eq!(schoolbook::newton_value(k, shape, &data, &nodes, &point), expected, "{k:?} {grid:?} {variable}");
    }
    for &variable in &order {
        grid.convert_variable(variable, Form::Newton, Form::Monomial, &mut data).unwrap();
    }
    assert!(data == monomial, "{k:?} {grid:?}");
}

/// Every method, on automatic and on random nodes, on a shape that the ring has nodes for.
fn check_random_shape<K: Reference>(k: &K, rng: &mut Rng, vars: usize, max_side: usize, max_terms: usize) {
    let pool = inputs::nodes(k, rng, max_side);
    let shape = inputs::shape(rng, vars, pool.len() as u32, max_terms);
    let shuffled = |_| {
        let mut nodes = pool.clone();
        rng.shuffle(&mut nodes);
        nodes
    };
    for nodes in [Nodes::Auto, Nodes::Custom((0..vars).map(shuffled).collect())] {
        let monomial = inputs::awkward(k, rng, shape.len());
        let values = METHODS.map(|method| {
            let grid = Grid::with_method(k, &shape, nodes.clone(), method).unwrap();
            check_mixed_bases(k, rng, &grid, &monomial);
            check_grid(k, rng, &grid, &monomial)
        });
        assert!(values[0] == values[1] && values[0] == values[2], "{k:?} {shape:?}");
    }
}

/// A box of subgroups and cosets, if the ring has their roots, against schoolbook and the forced Newton method.
fn check_domains<K: Reference>(k: &K, rng: &mut Rng, sides: &[usize]) {
    let cosets = rng.bool();
    let domain = |&side: &usize| {
        let (subgroup, offset) = (Ntt::new(k, side).ok()?, inputs::uniform(k, rng, 1)[0]);
        subgroup.coset(offset).ok().filter(|_| cosets && rng.u8(..4) > 0).unwrap_or(subgroup).points().ok()
    };
    let Some(nodes) = sides.iter().map(domain).collect::<Option<_>>().map(Nodes::Custom) else { return };
    let shape = LowerSet::partial_degrees(&Vec::from_iter(sides.iter().map(|&side| side as u32 - 1))).unwrap();
    let (grid, monomial) = (Grid::new(k, &shape, nodes.clone()).unwrap(), inputs::awkward(k, rng, shape.len()));
    let expected = Grid::with_method(k, &shape, nodes, GridMethod::Newton).unwrap().evaluate(&monomial).unwrap();
    assert!(check_grid(k, rng, &grid, &monomial) == expected, "{k:?} {grid:?}");
    check_mixed_bases(k, rng, &grid, &monomial);
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(5);
        for (vars, max_side) in [(1, 40), (2, 24), (4, 5)] {
            check_random_shape(k, rng, vars, max_side, 150);
        }
        for sides in [&[2][..], &[64], &[2, 1, 32, 2], &[4, 2, 4]] {
            check_domains(k, rng, sides);
        }
    }
    for_each_ring!(check);
}

proptest! {
    #![proptest_config(strategies::seeded(400))]

    #[test]
    fn any_shape_agrees_with_schoolbook(k in strategies::word_ring(), vars in strategies::vars(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let max_side = [4, 12, 40, 150][rng.usize(..4)];
        check_random_shape(&k, rng, vars, max_side, 1200);
    }
}

#[test]
fn long_fibres_of_binary_fields_hold_at_random_points() {
    let shapes = [
        LowerSet::total_degree(2, 70),
        LowerSet::partial_degrees(&[20, 255]),
        LowerSet::partial_degrees(&[127, 1, 30]),
        LowerSet::hyperbolic_cross(3, 200),
        LowerSet::partial_degrees(&[1, 9000]),
    ];
    let rng = &mut Rng::with_seed(7);
    for (index, shape) in shapes.map(Result::unwrap).iter().enumerate() {
        let has_nodes = |k: &polystair_field::Gf2k| shape.sides().iter().all(|side| (side - 1).ilog2() < k.degree());
        for k in polystair_testkit::binary_fields().filter(has_nodes).skip(index % 3).step_by(3) {
            let monomial = inputs::uniform(&k, rng, shape.len());
            check_grid(&k, rng, &Grid::new(&k, shape, Nodes::Auto).unwrap(), &monomial);
        }
    }
}

#[test]
fn large_shapes_hold_at_random_points() {
    let shapes = [
        LowerSet::total_degree(2, 420),
        LowerSet::total_degree(4, 33),
        LowerSet::total_degree(10, 7),
        LowerSet::total_degree(200, 2),
        LowerSet::total_degree(4096, 1),
        LowerSet::partial_degrees(&[1; 15]),
        LowerSet::partial_degrees(&[1, 66_000]),
        LowerSet::partial_degrees(&[66_000]),
        LowerSet::hyperbolic_cross(3, 1500),
    ];
    let rng = &mut Rng::with_seed(6);
    for shape in shapes.map(Result::unwrap) {
        for k in [998_244_353, (1 << 61) - 1].map(|modulus| Zmod::new(modulus).unwrap()) {
            let monomial = inputs::uniform(&k, rng, shape.len());
            check_grid(&k, rng, &Grid::new(&k, &shape, Nodes::Auto).unwrap(), &monomial);
        }
    }
}

#[test]
fn boxes_of_domains_hold() {
    let rng = &mut Rng::with_seed(8);
    let boxes = [&[1 << 15][..], &[128, 64], &[2, 8192], &[4096, 4], &[8, 128, 8], &[32, 16, 4], &[2; 13], &[8, 64]];
    for (config, sides) in configs().into_iter().flat_map(|config| boxes.map(|sides| (config, sides))) {
        check_domains(&Zmod::with_config(998_244_353, config).unwrap(), rng, sides);
    }
}

#[test]
fn domains_need_no_field() {
    // Modulo 5 and modulo 13, 8² is −1.
    let (k, shape) = (Zmod::new(65).unwrap(), LowerSet::partial_degrees(&[3, 3]).unwrap());
    let grid = |second: [u64; 4]| Grid::new(&k, &shape, Nodes::Custom(vec![vec![1, 8, 64, 57], second.to_vec()]));
    let rng = &mut Rng::with_seed(9);
    check_grid(&k, rng, &grid([2, 16, 63, 49]).unwrap(), &inputs::random(&k, 1, 16));
    assert!(matches!(grid([5, 40, 60, 25]), Err(Error::NodeDifferenceNotUnit { variable: 1, .. })));
    let signs = Nodes::Custom(vec![vec![1, 9]]);
    let even = Grid::new(&Zmod::new(10).unwrap(), &LowerSet::total_degree(1, 1).unwrap(), signs);
    assert!(matches!(even, Err(Error::NodeDifferenceNotUnit { .. })));
}

#[test]
fn zeta_transforms_sum_over_subsets() {
    let rng = &mut Rng::with_seed(10);
    let families = [LowerSet::partial_degrees(&[1; 9]).unwrap(), LowerSet::trimmed(14, 1, 3).unwrap()];
    for family in families.into_iter().chain([inputs::shape(rng, 12, 2, 500)]) {
        let mask = |exponent: Vec<u32>| exponent.iter().fold(0, |mask, bit| 2 * mask + bit);
        let sets = Vec::from_iter(family.exponents().map(mask));
        for (config, modulus) in configs().into_iter().zip([2, 1 << 32, u64::MAX, 998_244_353].into_iter().cycle()) {
            let k = Zmod::with_config(modulus, config).unwrap();
            let (grid, f) = (Grid::new(&k, &family, Nodes::Auto).unwrap(), inputs::uniform(&k, rng, sets.len()));
            let subsets = |set: u32| sets.iter().zip(&f).filter(move |(subset, _)| *subset & !set == 0);
            let sums = Vec::from_iter(sets.iter().map(|&set| subsets(set).fold(0, |sum, (_, &x)| k.plus(sum, x))));
            assert_eq!((grid.evaluate(&f).as_ref(), grid.interpolate(&sums).as_ref()), (Ok(&sums), Ok(&f)));
        }
    }
}

#[test]
fn one_variable_refuses_what_it_cannot_do() {
    let grid = Grid::new(&Zmod::new(7).unwrap(), &LowerSet::total_degree(2, 1).unwrap(), Nodes::Auto).unwrap();
    let mut data = [8, 9, 10];
    let mut refusal =
        |variable, from, to, len| grid.convert_variable(variable, from, to, &mut data[..len]).unwrap_err();
    assert_eq!(refusal(2, Form::Monomial, Form::Newton, 3), Error::NoSuchVariable { variable: 2, vars: 2 });
    for (from, to) in [(Form::Values, Form::Newton), (Form::Monomial, Form::Values), (Form::Values, Form::Values)] {
        assert_eq!(refusal(1, from, to, 3), Error::ValuesOfOneVariable { variable: 1 });
    }
    let too_short = Error::LengthMismatch { what: "coefficients", expected: 3, found: 2 };
    assert_eq!(refusal(0, Form::Newton, Form::Monomial, 2), too_short);
    assert_eq!(data, [8, 9, 10]);
}

#[test]
fn a_plan_reports_its_method() {
    let k = Zmod::new(998_244_353).unwrap();
    let method = |degree, method| {
        Grid::with_method(&k, &LowerSet::total_degree(2, degree).unwrap(), Nodes::Auto, method).unwrap().method()
    };
    assert_eq!(METHODS.map(|forced| method(200, forced)), METHODS);
    assert_eq!(method(3, GridMethod::Auto), GridMethod::Trimmed);
}

#[test]
fn in_place_variants_and_closures_agree() {
    let (k, shape) = (Zmod::new(1009).unwrap(), LowerSet::weighted_degree(&[1, 2, 3], 20).unwrap());
    let (grid, rng) = (Grid::new(&k, &shape, Nodes::Auto).unwrap(), &mut Rng::with_seed(7));
    let monomial = inputs::uniform(&k, rng, shape.len());
    let mut data: Vec<u64> = monomial.iter().map(|coefficient| coefficient + 1009 * rng.u64(..1 << 50)).collect();
    grid.evaluate_in_place(&mut data).unwrap();
    assert_eq!(data, grid.evaluate(&monomial).unwrap());
    grid.interpolate_in_place(&mut data).unwrap();
    assert_eq!(data, monomial);
    assert_eq!(grid.interpolate_fn(|point| schoolbook::value(&k, &shape, &monomial, point)).unwrap(), monomial);
    assert_eq!(grid.point(shape.len()), None);
}

#[test]
fn the_empty_shape_is_ordinary() {
    let shape = LowerSet::from_maximal(2, &[[0; 2]; 0]).unwrap();
    let grid = Grid::new(&Zmod::new(2).unwrap(), &shape, Nodes::Auto).unwrap();
    assert_eq!((grid.evaluate(&[]).unwrap(), grid.interpolate_fn(|_| 1).unwrap()), (vec![], vec![]));
    assert_eq!(grid.convert_variable(1, Form::Monomial, Form::Newton, &mut []), Ok(()));
}

#[test]
fn a_wrong_length_leaves_the_data_alone() {
    let grid = Grid::new(&Zmod::new(7).unwrap(), &LowerSet::total_degree(2, 1).unwrap(), Nodes::Auto).unwrap();
    let mut data = [8, 9];
    assert_eq!(
        grid.evaluate_in_place(&mut data),
        Err(Error::LengthMismatch { what: "coefficients", expected: 3, found: 2 })
    );
    assert_eq!(grid.interpolate(&data), Err(Error::LengthMismatch { what: "values", expected: 3, found: 2 }));
    assert_eq!(data, [8, 9]);
}

#[test]
fn the_trimmed_method_has_a_limit() {
    let shape = LowerSet::total_degree(1, 1 << 29).unwrap();
    let refusal = Grid::with_method(&Zmod::new(998_244_353).unwrap(), &shape, Nodes::Auto, GridMethod::Trimmed);
    assert!(matches!(refusal, Err(Error::TooLarge { limit: 4096, .. })));
}
