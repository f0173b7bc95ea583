use polystair_core::Error;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, GridMethod, Nodes};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, multivariate as schoolbook, strategies};
use polystair_univariate::Form;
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
        let values = METHODS
            .map(|method| check_grid(k, rng, &Grid::with_method(k, &shape, nodes.clone(), method).unwrap(), &monomial));
        assert!(values[0] == values[1] && values[0] == values[2], "{k:?} {shape:?}");
    }
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(5);
        for (vars, max_side) in [(1, 40), (2, 24), (4, 5)] {
            check_random_shape(k, rng, vars, max_side, 150);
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
