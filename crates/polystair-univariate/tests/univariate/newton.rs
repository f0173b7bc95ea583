use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, strategies, univariate as schoolbook};
use polystair_univariate::{Form, NewtonBasis, NodeKind};
use proptest::prelude::*;

/// All six conversions, on the first `len` nodes.
fn check_conversions<K: Reference>(k: &K, rng: &mut Rng, basis: &NewtonBasis<K>, len: usize) {
    let (nodes, monomial) = (&basis.nodes()[..len], inputs::awkward(k, rng, len));
    let values: Vec<_> = nodes.iter().map(|&x| schoolbook::value(k, &monomial, x)).collect();
    let newton = basis.convert(Form::Monomial, Form::Newton, &monomial).unwrap();
    let from_newton: Vec<_> = nodes.iter().map(|&x| schoolbook::newton_value(k, &newton, nodes, x)).collect();
    assert_eq!(from_newton, values, "{k:?}, {len} nodes, {:?}", basis.kind());
    let forms = [(Form::Monomial, monomial), (Form::Newton, newton), (Form::Values, values)];
    for ((from, input), (to, expected)) in forms.iter().flat_map(|from| forms.iter().map(move |to| (from, to))) {
        let found = basis.convert(*from, *to, input).unwrap();
        assert_eq!(&found, expected, "{k:?}, {len} nodes, {:?}, {from:?} to {to:?}", basis.kind());
    }
}

fn check_each_kind<K: Reference>(k: &K, rng: &mut Rng, len: usize) {
    let (first, ratio) = (k.random(rng), k.random(rng));
    let geometric: Vec<_> = std::iter::successors(Some(first), |&x| Some(k.times(x, ratio))).take(len).collect();
    let arbitrary = NewtonBasis::new(k, &inputs::nodes(k, rng, len)).unwrap();
    // A ring need not have nodes of the other two kinds.
    for basis in [Ok(arbitrary), NewtonBasis::new(k, &geometric), NewtonBasis::fourier(k, len)].into_iter().flatten() {
        let all = basis.nodes().len();
        for len in [all, inputs::length(rng, all)] {
            check_conversions(k, rng, &basis, len);
        }
    }
}

#[test]
fn conversions_agree_with_horner_on_every_ring() {
    fn check<K: Reference>(k: &K) {
        check_each_kind(k, &mut Rng::with_seed(3), 45);
    }
    for_each_ring!(check);
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn conversions_agree_with_horner_at_every_length(k in strategies::word_ring(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let len = inputs::length(rng, 300);
        check_each_kind(&k, rng, len);
    }
}

#[test]
fn each_kind_of_nodes_is_recognized() {
    let k = Zmod::new(17).unwrap();
    let kind = |nodes: &[u64]| NewtonBasis::new(&k, nodes).unwrap().kind();
    assert_eq!(NewtonBasis::fourier(&k, 6).unwrap().nodes(), [1, 16, 13, 4, 9, 8]);
    assert_eq!(kind(&[1, 16, 13, 4, 9, 8]), NodeKind::Fourier);
    assert_eq!(kind(&[1, 16, 4, 13, 2, 15]), NodeKind::Fourier);
    assert_eq!(kind(&[2, 6, 1, 3, 9]), NodeKind::Geometric);
    assert_eq!(kind(&[2, 6, 1, 3, 8]), NodeKind::Arbitrary);
    check_conversions(&k, &mut Rng::with_seed(4), &NewtonBasis::new(&k, &[1, 16, 4, 13, 2, 15]).unwrap(), 6);
}

#[test]
fn bad_nodes_are_named() {
    let k = Zmod::new(35).unwrap();
    let error = |nodes: &[u64]| NewtonBasis::new(&k, nodes).unwrap_err();
    assert_eq!(error(&[1, 2, 36]), Error::RepeatedNode { variable: 0, index: 2, first: 0 });
    assert_eq!(error(&[0, 1, 2, 8]), Error::NodeDifferenceNotUnit { variable: 0, index: 3, first: 1 });
    assert_eq!(NewtonBasis::fourier(&k, 3).unwrap_err(), Error::NoRootOfUnity { order: 4 });
    let too_long = NewtonBasis::new(&k, &[0, 1]).unwrap().convert(Form::Values, Form::Newton, &[1, 2, 3]);
    assert_eq!(too_long.unwrap_err(), Error::TooFewNodes { variable: 0, needed: 3, found: 2 });
}

#[test]
fn repeated_nodes_have_a_newton_basis() {
    fn check<K: Reference>(k: &K, rng: &mut Rng) {
        let (len, distinct) = (inputs::length(rng, 90), rng.usize(1..8));
        let choices = inputs::awkward(k, rng, distinct);
        let nodes: Vec<_> = (0..len).map(|_| choices[rng.usize(..distinct)]).collect();
        let (basis, count) = (NewtonBasis::with_repeats(k, &nodes).unwrap(), inputs::length(rng, len));
        let newton = inputs::uniform(k, rng, count);
        let horner = newton.iter().zip(&nodes).rev().fold(Vec::new(), |f, (&coefficient, &node)| {
            schoolbook::add(k, &schoolbook::mul(k, &f, &[k.negated(node), k.one()]), &[coefficient])
        });
        let monomial = schoolbook::truncated(k, &horner, count);
        assert_eq!(basis.convert(Form::Newton, Form::Monomial, &newton).unwrap(), monomial, "{k:?}");
        assert_eq!(basis.convert(Form::Monomial, Form::Newton, &monomial).unwrap(), newton, "{k:?}");
    }
    let rng = &mut Rng::with_seed(5);
    polystair_testkit::word_rings().for_each(|k| (0..4).for_each(|_| check(&k, rng)));
    crate::on_rings!(check);
}

#[test]
fn values_need_distinct_nodes() {
    let k = Zmod::new(101).unwrap();
    let (repeated, distinct) = ([0, 0], [0, 1]);
    let [repeated, distinct] = [repeated, distinct].map(|nodes| NewtonBasis::with_repeats(&k, &nodes).unwrap());
    assert_eq!(repeated.convert(Form::Monomial, Form::Newton, &[0, 1]).unwrap(), [0, 1]);
    for (from, to) in [(Form::Values, Form::Newton), (Form::Monomial, Form::Values)] {
        assert_eq!(repeated.convert(from, to, &[0, 1]), Err(Error::RepeatedNode { variable: 0, index: 1, first: 0 }));
        assert_eq!(distinct.convert(from, to, &[0, 1]).unwrap(), [0, 1]);
    }
}
