use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Mutex;

use polystair_core::{Error, Result};
use polystair_testkit::fields::{BabyBearSquared, Bls, F9, ring};
use polystair_testkit::{Reference, Rng, configs, inputs, strategies, univariate as schoolbook};
use polystair_univariate::{
    Modulus, Ring, WithProgress, Zmod, characteristic_polynomial, compose_mod, distinct_degree_factors,
    equal_degree_factors, factor, from_roots, is_irreducible, minimal_polynomial, product, random_irreducible,
    resultant, roots, square_free_factors,
};
use proptest::prelude::*;

use crate::{word_field, word_fields};

const P30: u64 = 998_244_353;
const P61: u64 = (1 << 61) - 1;

type Factors<E> = Vec<(Vec<E>, usize)>;

fn expand<K: Reference>(k: &K, unit: K::Elem, factors: &[(Vec<K::Elem>, usize)]) -> Vec<K::Elem> {
    let powers = factors.iter().flat_map(|(factor, multiplicity)| std::iter::repeat_n(factor.clone(), *multiplicity));
    product(k, &powers.chain([vec![unit]]).collect::<Vec<_>>()).unwrap()
}

/// The products of the factors that share a number, in its order.
fn grouped<K: Reference>(k: &K, factors: impl Iterator<Item = (Vec<K::Elem>, usize)>) -> Factors<K::Elem> {
    let mut groups = BTreeMap::new();
    for (factor, number) in factors {
        let group = groups.entry(number).or_insert(vec![k.one()]);
        *group = schoolbook::mul(k, group, &factor);
    }
    groups.into_iter().map(|(number, group)| (group, number)).collect()
}

/// Builds a polynomial from irreducible ones, and has each stage find them again.
fn check_stages<K: Reference<Elem: Ord>>(k: &K, rng: &mut Rng, most_degree: usize) {
    let (mut chosen, usual_degree, mut total) = (BTreeMap::new(), rng.usize(1..=most_degree / 6), 0);
    for _ in 0..inputs::length(rng, 14) {
        let degree = [1, usual_degree, usual_degree, rng.usize(1..=most_degree / 3)][rng.usize(..4)];
        let multiplicity = if rng.u8(..4) == 0 { rng.usize(1..=12 / degree + 1) } else { 1 };
        total += degree;
        if total <= most_degree {
            let is_x = degree == 1 && rng.u8(..4) == 0;
            let mut f =
                if is_x { vec![k.zero(), k.one()] } else { random_irreducible(k, degree, rng.u64(..)).unwrap() };
            f.reverse();
            *chosen.entry((degree, f)).or_insert(0) += multiplicity;
        }
    }
    let factors: Factors<_> =
        chosen.into_iter().map(|((_, f), times)| (f.into_iter().rev().collect(), times)).collect();
    let unit = inputs::divisor(k, rng, 0)[0];
    let f = [expand(k, unit, &factors), vec![k.zero()]].concat();

    let found = factor(k, &f).unwrap();
    assert_eq!((found.unit(), found.factors()), (unit, &factors[..]), "{k:?}");
    let parts = square_free_factors(k, &f).unwrap();
    assert_eq!((parts.unit(), parts.into_factors()), (unit, grouped(k, factors.iter().cloned())), "{k:?}");
    let linear = factors.iter().filter(|(factor, _)| factor.len() == 2);
    let mut expected: Vec<_> = linear.map(|(factor, times)| (k.negated(factor[0]), *times)).collect();
    expected.sort();
    assert_eq!(roots(k, &f).unwrap(), expected, "{k:?}");
    assert_eq!(is_irreducible(k, &f), Ok(matches!(factors[..], [(_, 1)])), "{k:?}");

    let by_degree = grouped(k, factors.iter().map(|(factor, _)| (factor.clone(), factor.len() - 1)));
    let radical: Factors<_> = factors.iter().map(|(factor, _)| (factor.clone(), 1)).collect();
    assert_eq!(distinct_degree_factors(k, &expand(k, unit, &radical)).unwrap(), by_degree, "{k:?}");
    assert_eq!(distinct_degree_factors(k, &f).err(), (radical != factors).then_some(Error::NotSquareFree), "{k:?}");
    for (part, degree) in &by_degree {
        let expected = factors.iter().map(|(factor, _)| factor.clone()).filter(|factor| factor.len() == degree + 1);
        assert_eq!(equal_degree_factors(k, part, *degree), Ok(expected.collect()), "{k:?}");
        for degree in [degree + 1, 2 * degree] {
            assert_eq!(equal_degree_factors(k, part, degree), Err(Error::NotEqualDegree { degree }), "{k:?}");
        }
    }
}

fn check_roots<K: Reference<Elem: Ord>>(k: &K, rng: &mut Rng, most: usize) {
    let len = inputs::length(rng, most);
    let points = if rng.bool() { inputs::uniform(k, rng, len) } else { inputs::awkward(k, rng, len) };
    let mut expected = BTreeMap::new();
    points.iter().for_each(|&point| *expected.entry(point).or_insert(0) += 1);
    assert_eq!(roots(k, &from_roots(k, &points).unwrap()), Ok(expected.into_iter().collect()), "{k:?}");
}

fn check_residue_polynomials<K: Reference>(k: &K, rng: &mut Rng) {
    let [degree, inner_degree] = [7, 4].map(|max| inputs::length(rng, max));
    let [r, inner] = [degree, inner_degree.max(1)].map(|degree| inputs::divisor(k, rng, degree));
    let a = inputs::awkward(k, rng, 9);
    // Polynomials in an inner one have a short minimal polynomial.
    let monomial = [vec![k.zero(); 40], vec![k.one()]].concat();
    let [a, r] = [a, r].map(|f| compose_mod(k, &f, &inner, &monomial).unwrap());
    let vanishes = |f: &[K::Elem]| schoolbook::compose_mod(k, f, &a, &r).unwrap().is_empty();

    let (minimal, characteristic) =
        (minimal_polynomial(k, &a, &r).unwrap(), characteristic_polynomial(k, &a, &r).unwrap());
    assert!(vanishes(&minimal) && minimal.last() == Some(&k.one()), "{k:?}");
    for (factor, _) in factor(k, &minimal).unwrap().factors() {
        assert!(!vanishes(&schoolbook::div_rem(k, &minimal, factor).unwrap()[0]), "{k:?}");
    }
    assert_eq!((characteristic.len(), characteristic.last()), (r.len(), Some(&k.one())), "{k:?}");
    // The values of g at its roots are those of g(a) at the roots of r. A g of degree 3 also tests small fields.
    let monic = schoolbook::scaled(k, &r, k.reciprocal(r[r.len() - 1]).unwrap());
    for g in [1, 3, 3].map(|degree| inputs::uniform(k, rng, degree + 1)).iter().filter(|_| r.len() > 1) {
        let at_a = schoolbook::compose_mod(k, g, &a, &r).unwrap();
        assert_eq!(resultant(k, &characteristic, g), resultant(k, &monic, &at_a), "{k:?}");
    }
}

proptest! {
    #![proptest_config(strategies::seeded(150))]

    #[test]
    fn each_stage_finds_the_factors_of_a_product(k in word_field(), seed: u64) {
        check_stages(&k, &mut Rng::with_seed(seed), if k.modulus() < 100 { 60 } else { 24 });
    }

    #[test]
    fn roots_are_found_with_their_multiplicities(k in word_field(), seed: u64) {
        check_roots(&k, &mut Rng::with_seed(seed), 60);
    }

    #[test]
    fn residues_have_their_polynomials(k in word_field(), seed: u64) {
        check_residue_polynomials(&k, &mut Rng::with_seed(seed));
    }
}

#[test]
fn arkworks_fields_extensions_and_binary_fields_are_factored_over() {
    fn check<K: Reference<Elem: Ord>>(k: &K, rng: &mut Rng, most_degree: usize) {
        check_stages(k, rng, most_degree);
        check_roots(k, rng, most_degree);
        check_residue_polynomials(k, rng);
    }
    let rng = &mut Rng::with_seed(1);
    for config in configs().into_iter().rev().take(2) {
        check(&ring::<Bls>(config), rng, 10);
        check(&ring::<BabyBearSquared>(config), rng, 10);
        (0..6).for_each(|_| check(&ring::<F9>(config), rng, 18));
    }
    polystair_testkit::binary_fields().for_each(|k| check(&k, rng, 14));
}

#[test]
fn irreducibility_agrees_with_trial_division() {
    for (k, most_degree) in word_fields()
        .filter_map(|k| [(2, 9), (3, 6)].into_iter().find(|case| case.0 == k.modulus()).map(|case| (k, case.1)))
        .skip(2)
    {
        let (p, mut irreducibles) = (k.modulus(), Vec::<Vec<u64>>::new());
        for degree in 1..=most_degree {
            for f in
                (p.pow(degree)..2 * p.pow(degree)).map(|n| (0..=degree).map(|i| n / p.pow(i) % p).collect::<Vec<_>>())
            {
                let mut divisors = irreducibles.iter().take_while(|g| 2 * g.len() <= f.len() + 1);
                let expected = divisors.all(|g| !schoolbook::div_rem(&k, &f, g).unwrap()[1].is_empty());
                assert_eq!(is_irreducible(&k, &f), Ok(expected), "{f:?} modulo {p}");
                irreducibles.extend(expected.then_some(f));
            }
        }
    }
}

#[test]
fn the_field_equation_has_all_irreducibles_as_its_factors() {
    fn check<K: Reference>(k: &K, order: usize, power: u32) {
        let mut f = vec![k.zero(); order.pow(power) + 1];
        (f[1], f[order.pow(power)]) = (k.negated(k.one()), k.one());
        let found = factor(k, &f).unwrap();
        assert_eq!(expand(k, found.unit(), found.factors()), f);
        // Gauss: the irreducibles whose degrees divide d have q^d roots in all.
        for divisor in (1..=power).filter(|&divisor| power.is_multiple_of(divisor)) {
            let degrees = found.factors().iter().map(|(factor, _)| factor.len() - 1);
            assert_eq!(
                degrees.filter(|&degree| (divisor as usize).is_multiple_of(degree)).sum::<usize>(),
                order.pow(divisor)
            );
        }
        assert_eq!(roots(k, &f).unwrap().len(), order);
    }
    for (p, power) in [(2, 1), (2, 10), (3, 6), (5, 4), (31, 2), (257, 1)] {
        check(&Zmod::new(p).unwrap(), p as usize, power);
    }
    check(&ring::<F9>(Default::default()), 9, 2);
}

#[test]
fn multiplicities_may_be_high_and_multiples_of_the_characteristic() {
    for k in [2, 3, 7, P30].map(|p| Zmod::new(p).unwrap()) {
        let p = k.modulus().min(10) as usize;
        let [quadratic, cubic] = [2, 3].map(|degree| random_irreducible(&k, degree, 1).unwrap());
        for times in [[p * p * p, p, p * p, 2 * p], [1000, p + 1, 1, p * p + 1], [p, 501, p * p - 1, p - 1]] {
            let factors: Factors<_> =
                [vec![0, 1], vec![1, 1], quadratic.clone(), cubic.clone()].into_iter().zip(times).collect();
            let f = expand(&k, 1, &factors);
            assert_eq!(factor(&k, &f).unwrap().factors(), factors, "{k:?}");
            assert_eq!(roots(&k, &f).unwrap(), [(0, times[0]), (k.modulus() - 1, times[1])], "{k:?}");
        }
    }
    // The p-th root of a coefficient in an extension is another element.
    let k = ring::<F9>(Default::default());
    let factors = vec![(vec![F9::new(1.into(), 1.into()), 1.into()], 3), (random_irreducible(&k, 2, 1).unwrap(), 10)];
    assert_eq!(factor(&k, &expand(&k, 1.into(), &factors)).unwrap().factors(), factors);
}

#[test]
fn long_polynomials_are_products_of_irreducible_factors() {
    let rng = &mut Rng::with_seed(2);
    for (k, degree) in [(2, 700), (3, 400), (P30, 530), (P61, 300)].map(|(p, degree)| (Zmod::new(p).unwrap(), degree)) {
        let f = [inputs::uniform(&k, rng, degree), vec![1]].concat();
        let found = factor(&k, &f).unwrap();
        assert_eq!(expand(&k, found.unit(), found.factors()), f, "{k:?}");
        assert!(found.factors().iter().all(|(factor, _)| is_irreducible(&k, factor) == Ok(true)), "{k:?}");

        // A residue has a conjugate of the same degree in the field of the largest factor.
        let largest = &found.factors().last().unwrap().0;
        let other = minimal_polynomial(&k, &[1, 1, 0, 1], largest).unwrap();
        assert_eq!(characteristic_polynomial(&k, &[1, 1, 0, 1], largest).as_ref(), Ok(&other), "{k:?}");
        assert!(compose_mod(&k, &other, &[1, 1, 0, 1], largest).unwrap().is_empty(), "{k:?}");
        let both = product(&k, &[largest, &other]).unwrap();
        assert_eq!(is_irreducible(&k, &both), Ok(false), "{k:?}");
        let pair = equal_degree_factors(&k, &both, other.len() - 1).unwrap();
        assert!(pair.len() == 2 && pair.contains(largest) && pair.contains(&other), "{k:?}");
    }
}

#[test]
fn baby_steps_in_groups_miss_no_factor() {
    let (plain, rng) = (Zmod::new(P30).unwrap(), &mut Rng::with_seed(5));
    let f = [inputs::uniform(&plain, rng, 500), vec![1]].concat();
    let shrunk = Zmod::with_config(P30, configs()[configs().len() - 2]).unwrap();
    let parts = distinct_degree_factors(&shrunk, &f).unwrap();
    assert!(parts.iter().all(|(part, degree)| equal_degree_factors(&plain, part, *degree).is_ok()));
    assert_eq!(distinct_degree_factors(&plain, &f), Ok(parts));
}

#[test]
fn many_roots_are_found_beside_other_factors() {
    let rng = &mut Rng::with_seed(3);
    for k in [65_537, 1_000_003, P30, P61, 0xffff_ffff_0000_0001].map(|p| Zmod::new(p).unwrap()) {
        // Roots of unity would all have one Graeffe transform without a shift.
        let cofactor = (k.modulus() - 1) >> (k.modulus() - 1).trailing_zeros().min(7);
        let mut points: Vec<u64> = (1..500).map(|base| k.pow(base, cofactor)).collect();
        points.extend(inputs::uniform(&k, rng, 400));
        points.sort_unstable();
        points.dedup();
        let f = product(&k, &[from_roots(&k, &points).unwrap(), random_irreducible(&k, 9, 1).unwrap()]).unwrap();
        assert_eq!(roots(&k, &f).unwrap(), points.iter().map(|&root| (root, 1)).collect::<Vec<_>>(), "{k:?}");
    }
}

#[test]
fn a_seed_names_one_irreducible_polynomial() {
    for config in configs() {
        let found = |p, degree| random_irreducible(&Zmod::with_config(p, config).unwrap(), degree, 7).unwrap();
        assert_eq!(
            (found(2, 8), found(P61, 2)),
            (vec![1, 1, 0, 1, 0, 0, 0, 1, 1], vec![637_157_912_108_736_731, 1_889_872_226_336_901_466, 1])
        );
    }
}

#[test]
fn far_terms_agree_with_powers_of_x() {
    let rng = &mut Rng::with_seed(4);
    for k in polystair_testkit::word_rings() {
        let order = inputs::length(rng, 150);
        let (c, terms) = (inputs::divisor(&k, rng, order), inputs::awkward(&k, rng, order + 1));
        for index in [vec![], vec![order as u64 / 2, 0], vec![rng.u64(..5000)], vec![rng.u64(..), 1]]
            .iter()
            .take(if order < 20 { 4 } else { 3 })
        {
            let power = Modulus::new(&k, &c).unwrap().pow(&[0, 1], index).unwrap();
            let expected = power.iter().zip(&terms).fold(0, |sum, (&a, &b)| k.plus(sum, k.times(a, b)));
            assert_eq!(polystair_univariate::recurrence_term(&k, &c, &terms, index), Ok(expected), "{k:?}");
        }
    }
    let term = |c: &[u64]| polystair_univariate::recurrence_term(&Zmod::new(6).unwrap(), c, &[1], &[5]);
    assert_eq!(term(&[1, 1, 1, 0]), Err(Error::LengthMismatch { what: "initial terms", expected: 2, found: 1 }));
    assert_eq!((term(&[6]), term(&[1, 2]).is_err()), (Err(Error::DivisionByZero), true));
}

type Call = fn(WithProgress<'_, Zmod>, &[u64]) -> Result<()>;

const CALLS: [Call; 9] = [
    |calls, f| calls.roots(f).map(drop),
    |calls, f| calls.factor(f).map(drop),
    |calls, f| calls.square_free_factors(f).map(drop),
    |calls, f| calls.distinct_degree_factors(f).map(drop),
    |calls, f| calls.is_irreducible(f).map(drop),
    |calls, f| calls.equal_degree_factors(f, f.len().max(2) - 1).map(drop),
    |calls, f| calls.minimal_polynomial(&[1, 2, 3], f).map(drop),
    |calls, f| calls.characteristic_polynomial(&[1, 2, 3], f).map(drop),
    |calls, f| calls.random_irreducible(f.len().min(12), 1).map(drop),
];

#[test]
fn progress_rises_to_one_and_can_cancel() {
    let k = Zmod::with_config(P30, configs()[0]).unwrap();
    let f = random_irreducible(&Zmod::new(P30).unwrap(), 24, 1).unwrap();
    for call in CALLS {
        let run = |most: usize| {
            let seen = Mutex::new(Vec::new());
            let callback = |done: f64| {
                let mut seen = seen.lock().unwrap();
                seen.push(done);
                if seen.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            (call(WithProgress::new(&k, &callback), &f), seen.into_inner().unwrap())
        };
        let (result, seen) = run(usize::MAX);
        assert!(result.is_ok() && seen.is_sorted() && seen[0] == 0.0 && seen[seen.len() - 1] == 1.0, "{seen:?}");
        let (result, cut) = run(seen.len() / 2);
        assert_eq!((result, cut.len()), (Err(Error::Cancelled), seen.len() / 2));
    }
}

#[test]
fn bad_input_is_named_and_constants_are_not_bad() {
    let (k, composite, callback) = (Zmod::new(101).unwrap(), Zmod::new(15).unwrap(), |_| ControlFlow::Continue(()));
    for (index, call) in CALLS.into_iter().enumerate() {
        assert!(matches!(call(WithProgress::new(&composite, &callback), &[1, 1]), Err(Error::CompositeModulus { .. })));
        assert_eq!(call(WithProgress::new(&k, &callback), &[5]), Ok(()));
        match (index, call(WithProgress::new(&k, &callback), &[])) {
            (..6, Err(Error::ZeroPolynomial { .. })) | (6 | 7, Err(Error::DivisionByZero)) => {}
            other => assert_eq!(other, (8, Err(Error::IrreducibleConstant))),
        }
    }
    assert_eq!(roots(&k, &[0, 101]).unwrap_err().to_string(), "root finding is not defined for the zero polynomial");
    assert_eq!(equal_degree_factors(&k, &[1, 1], 0), Err(Error::IrreducibleConstant));
    assert_eq!(equal_degree_factors(&k, &[1, 2, 1], 1), Err(Error::NotEqualDegree { degree: 1 }));
    assert!(matches!(random_irreducible(&k, usize::MAX, 0), Err(Error::TooLarge { .. })));
}
