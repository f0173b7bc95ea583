use polystair_core::Error;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_series::{Product, ProductMethod};
use polystair_testkit::{MODULI, Reference, Rng, for_each_ring, inputs, multivariate as schoolbook, strategies};
use proptest::prelude::*;

const FORCED: [ProductMethod; 3] =
    [ProductMethod::EvaluationInterpolation, ProductMethod::Kronecker, ProductMethod::Schoolbook];

fn check_methods<K: Reference>(k: &K, rng: &mut Rng, left: &LowerSet, right: &LowerSet) {
    let (a, b) = (inputs::awkward(k, rng, left.len()), inputs::awkward(k, rng, right.len()));
    // The same slice twice is a square only if the shapes are equal too.
    let b = if left.len() == right.len() && rng.bool() { &a } else { &b };
    let auto = Product::new(k, left, right).unwrap();
    let expected = schoolbook::mul(k, (left, &a), (right, b), auto.shape());
    assert!(auto.mul(&a, b).unwrap() == expected, "{k:?} {auto:?}");
    let volume: f64 = auto.shape().sides().iter().map(|&side| side as f64).product();
    for method in FORCED.into_iter().filter(|&method| method != ProductMethod::Kronecker || volume < 20_000.0) {
        let product = Product::with_method(k, left, right, method).unwrap();
        assert_eq!(product.method(), method);
        assert!(product.mul(&a, b).unwrap() == expected, "{k:?} {product:?}");
    }
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        let (rng, simplex) = (&mut Rng::with_seed(8), |vars, degree| LowerSet::total_degree(vars, degree).unwrap());
        check_methods(k, rng, &simplex(2, 10), &simplex(2, 8));
        check_methods(k, rng, &simplex(4, 2), &simplex(4, 2));
    }
    for_each_ring!(check);
}

proptest! {
    #![proptest_config(strategies::seeded(400))]

    #[test]
    fn any_shapes_agree_with_schoolbook(k in strategies::word_ring(), vars in strategies::vars(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let left = inputs::shape(rng, vars, 40, 150);
        let right = if rng.u8(..4) == 0 { left.clone() } else { inputs::shape(rng, vars, 40, 150) };
        check_methods(&k, rng, &left, &right);
    }
}

#[test]
fn transposed_shapes_of_equal_length_are_no_square() {
    let (k, rng) = (Zmod::new(101).unwrap(), &mut Rng::with_seed(9));
    let (left, right) = (LowerSet::partial_degrees(&[2, 4]).unwrap(), LowerSet::partial_degrees(&[4, 2]).unwrap());
    (0..8).for_each(|_| check_methods(&k, rng, &left, &right));
}

#[test]
fn large_products_agree_with_kronecker_and_at_a_point() {
    let (shape, rng) = (LowerSet::total_degree(3, 17).unwrap(), &mut Rng::with_seed(10));
    for k in MODULI.map(|modulus| Zmod::new(modulus).unwrap()) {
        let (a, b) = (vec![k.negated(1); shape.len()], inputs::uniform(&k, rng, shape.len()));
        let [evaluation, kronecker, _] = FORCED.map(|method| Product::with_method(&k, &shape, &shape, method).unwrap());
        let (product, point) = (evaluation.mul(&a, &b).unwrap(), inputs::uniform(&k, rng, 3));
        assert!(product == kronecker.mul(&a, &b).unwrap(), "{k:?}");
        let expected = k.times(schoolbook::value(&k, &shape, &a, &point), schoolbook::value(&k, &shape, &b, &point));
        assert_eq!(schoolbook::value(&k, evaluation.shape(), &product, &point), expected, "{k:?}");
    }
}

#[test]
fn schoolbook_agrees_past_the_size_of_its_table() {
    let (shape, rng) = (LowerSet::total_degree(4, 9).unwrap(), &mut Rng::with_seed(12));
    let (k, other) = (Zmod::new(101).unwrap(), LowerSet::trimmed(4, 5, 9).unwrap());
    assert!(shape.len() * other.len() > 1 << 18);
    let (a, b) = (inputs::awkward(&k, rng, shape.len()), inputs::uniform(&k, rng, other.len()));
    let products = FORCED.map(|method| Product::with_method(&k, &shape, &other, method).unwrap().mul(&a, &b).unwrap());
    assert!(products.iter().all(|product| *product == products[0]));
}

#[test]
fn an_empty_factor_gives_an_empty_product() {
    let (empty, other) = (LowerSet::from_maximal(2, &[[0; 2]; 0]).unwrap(), LowerSet::total_degree(2, 3).unwrap());
    check_methods(&Zmod::new(2).unwrap(), &mut Rng::with_seed(11), &empty, &other);
}

#[test]
fn bad_input_is_named() {
    let (k, simplex) = (Zmod::new(7).unwrap(), |vars, degree| LowerSet::total_degree(vars, degree).unwrap());
    assert_eq!(
        Product::new(&k, &simplex(2, 1), &simplex(3, 1)).unwrap_err(),
        Error::VariableMismatch { left: 2, right: 3 }
    );
    assert!(matches!(Product::new(&k, &simplex(2, 40_000), &simplex(2, 40_000)), Err(Error::TooLarge { .. })));
    let kronecker = Product::with_method(&k, &simplex(70, 1), &simplex(70, 1), ProductMethod::Kronecker);
    assert!(matches!(kronecker, Err(Error::TooLarge { .. })));
    let error = Product::new(&k, &simplex(2, 1), &simplex(2, 1)).unwrap().mul(&[1, 2, 3], &[1]).unwrap_err();
    assert_eq!(error.to_string(), "wrong number of coefficients in the right factor: expected 3, found 1");
}
