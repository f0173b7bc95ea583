use polystair_core::Error;
use polystair_field::Zmod;
use polystair_field::internal::Config;
use polystair_series::{composed_product, composed_sum};
use polystair_testkit::univariate::{self as schoolbook, from_roots, value};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, strategies};
use proptest::prelude::*;

/// With the roots of f at hand, the results are the products of g(x − root) and of root^n·g(x/root).
fn check_with_roots<K: Reference>(k: &K, roots: &[K::Elem], g: &[K::Elem]) {
    let shifted = |root: K::Elem| {
        let step =
            |sum: Vec<_>, &term| schoolbook::add(k, &schoolbook::mul(k, &sum, &[k.negated(root), k.one()]), &[term]);
        g.iter().rev().fold(Vec::new(), step)
    };
    let stretched = |root: K::Elem| {
        let powers = schoolbook::progression(k, k.one(), root, g.len());
        g.iter().zip(powers.into_iter().rev()).map(|(&term, power)| k.times(term, power)).collect()
    };
    let product = |factor: &dyn Fn(K::Elem) -> Vec<K::Elem>| {
        roots.iter().fold(vec![k.one()], |product, &root| schoolbook::mul(k, &product, &factor(root)))
    };
    // Neither a unit factor nor zeros on top change the roots.
    let f = [schoolbook::scaled(k, &from_roots(k, roots), k.negated(k.one())), vec![k.zero()]].concat();
    assert_eq!(composed_sum(k, &f, g), Ok(product(&shifted)), "{k:?}");
    assert_eq!(composed_product(k, g, &f), Ok(product(&stretched)), "{k:?}");
}

/// Roots that often repeat or vanish, against a random polynomial and against one with repeated roots too.
fn check_degrees<K: Reference>(k: &K, rng: &mut Rng, [left, right]: [usize; 2]) {
    let few = [k.zero(), k.random(rng), k.random(rng), k.one()];
    let mut roots = |count: usize| -> Vec<_> {
        let kinds = rng.usize(2..=4);
        (0..count).map(|_| few[rng.usize(..kinds)]).collect()
    };
    let (f, g) = (roots(left), from_roots(k, &roots(right)));
    check_with_roots(k, &f, &g);
    check_with_roots(k, &inputs::uniform(k, rng, left), &[inputs::awkward(k, rng, right), vec![k.one()]].concat());
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        check_degrees(k, &mut Rng::with_seed(21), [9, 7]);
        // Neither of these splits in most rings.
        let (f, g) = ([k.negated(k.natural(2)), k.zero(), k.one()], [k.negated(k.natural(3)), k.zero(), k.one()]);
        let even =
            |constant, middle| Ok(vec![k.natural(constant), k.zero(), k.negated(k.natural(middle)), k.zero(), k.one()]);
        assert_eq!([composed_sum(k, &f, &g), composed_product(k, &f, &g)], [even(1, 10), even(36, 12)]);
    }
    for_each_ring!(check; Bls F9 F625);
    polystair_testkit::binary_fields().step_by(5).for_each(|k| check(&k));
    polystair_testkit::word_rings().for_each(|k| check(&k));
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn small_moduli_agree_with_schoolbook(modulus in 2..130u64, left in 0..18usize, right in 0..18usize, seed: u64) {
        check_degrees(&Zmod::new(modulus).unwrap(), &mut Rng::with_seed(seed), [left, right]);
    }

    #[test]
    fn any_ring_agrees_with_schoolbook(k in strategies::word_ring(), left in 0..20usize, right in 0..20usize, seed: u64) {
        check_degrees(&k, &mut Rng::with_seed(seed), [left, right]);
    }
}

#[test]
fn power_sums_in_several_blocks_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(22);
    for modulus in [2, 3, 2203, 1 << 40] {
        check_degrees(&Zmod::new(modulus).unwrap(), rng, [47, 47]);
    }
    check_degrees(&polystair_field::Ark::<polystair_testkit::fields::F9>::new().unwrap(), rng, [47, 47]);
}

#[test]
fn one_root_may_have_the_whole_multiplicity() {
    for (prime, degree) in [(2, 256), (3, 243), (13, 169)] {
        // (x − 1)^degree and (x + 1)^degree, and so x^(degree²) and (x + 1)^(degree²).
        let k = Zmod::new(prime).unwrap();
        let binomial = |constant: u64, degree: usize| [vec![constant], vec![0; degree - 1], vec![1]].concat();
        let (f, g) = (binomial(prime - 1, degree), binomial(1, degree));
        assert!(composed_sum(&k, &f, &g).unwrap() == binomial(0, degree * degree));
        assert!(composed_sum(&k, &g, &g).unwrap() == binomial(2 % prime, degree * degree));
        assert!(composed_product(&k, &f, &g).unwrap() == binomial(1, degree * degree));
    }
}

/// With shrunk cut-offs a lift recovers few products, as it does from these degrees on with a 32-bit `usize`.
#[test]
fn sums_past_the_reach_of_one_lift_are_right() {
    let rng = &mut Rng::with_seed(24);
    for (modulus, degree) in [(3, 182), (2, 70), (1009, 40), (3 << 30, 30)] {
        let k = Zmod::new(modulus).unwrap();
        let [left, right] = [(); 2].map(|()| inputs::uniform(&k, rng, degree));
        let (f, g) = (from_roots(&k, &left), from_roots(&k, &right));
        let sum = composed_sum(&k, &f, &g).unwrap();
        assert!(composed_sum(&Zmod::with_config(modulus, Config::shrunk()).unwrap(), &f, &g).unwrap() == sum);
        let times_shifted = |product: Vec<u64>, &root: &u64| {
            let shifted: Vec<u64> = right.iter().map(|&other| k.plus(root, other)).collect();
            polystair_univariate::mul(&k, &product, &from_roots(&k, &shifted)).unwrap()
        };
        assert!(left.iter().fold(vec![1], times_shifted) == sum, "{k:?}");
    }
}

#[test]
fn a_large_sum_is_right_at_a_point() {
    let (k, rng) = (Zmod::new(998_244_353).unwrap(), &mut Rng::with_seed(23));
    let (roots, g, x) = (inputs::uniform(&k, rng, 300), [inputs::uniform(&k, rng, 200), vec![1]].concat(), 12_345);
    let expected = roots.iter().fold(1, |product, &root| k.times(product, value(&k, &g, k.minus(x, root))));
    assert_eq!(value(&k, &composed_sum(&k, &from_roots(&k, &roots), &g).unwrap(), x), expected);
}

#[test]
fn bad_input_is_named() {
    let (k, message) = (Zmod::new(12).unwrap(), |result: Result<Vec<u64>, Error>| result.unwrap_err().to_string());
    let not_unit = |side: &str| format!("the leading coefficient of the {side} polynomial is not a unit");
    assert_eq!(message(composed_sum(&k, &[], &[1, 1])), not_unit("left"));
    assert_eq!(message(composed_sum(&k, &[1], &[12, 0])), not_unit("right"));
    assert_eq!(message(composed_product(&k, &[1, 1], &[1, 2])), not_unit("right"));
    for (modulus, len) in [(998_244_353, 40_000), (3, 30_000), (1 << 63, 3)] {
        let f = vec![1; len];
        assert!(matches!(composed_sum(&Zmod::new(modulus).unwrap(), &f, &f), Err(Error::TooLarge { .. })));
    }
}
