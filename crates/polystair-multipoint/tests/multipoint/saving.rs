//! Saved point sets. The file in `saved/` must be read by every later release, so it never changes.

use std::io::{self, Read};

use polystair_core::internal::stream::{Content, to_bytes};
use polystair_multipoint::{Error, LowerSet, PointSet, PointSetMethod, Ring, Zmod};
use polystair_testkit::fields::{self, BabyBearSquared, Bls};
use polystair_testkit::{Reference, Rng, configs, inputs, multivariate as schoolbook};

use crate::point_set::{FAMILIES, points, shrunk};

/// Two stages of reshaping modulo 257, for total degree 9 at the points (i, i³ + 5) for i below 30, and one repeat.
const FILE: &[u8] = include_bytes!("saved/point_set.bin");

fn saved<K: Ring>(plan: &PointSet<K>) -> Vec<u8> {
    let mut file = Vec::new();
    plan.save(&mut file).unwrap();
    file
}

fn assert_evaluates<K: Reference>(plan: &PointSet<K>, points: &[Vec<K::Elem>]) {
    let (k, shape) = (plan.base(), plan.shape());
    let f = inputs::random(k, 1, shape.len());
    let expected = Vec::from_iter(points.iter().map(|point| schoolbook::value(k, shape, &f, point)));
    assert!(plan.evaluate(&f) == Ok(expected), "{k:?} {plan:?}");
}

fn points_of_file() -> Vec<Vec<u64>> {
    (0..30).chain([4]).map(|i| vec![i, i * i * i + 5]).collect()
}

#[test]
fn the_committed_file_loads_on_every_instruction_set() {
    for config in configs() {
        let plan = PointSet::load(&Zmod::with_config(257, config).unwrap(), FILE).unwrap();
        assert_eq!((plan.method(), plan.shape()), (PointSetMethod::Reshaping, &LowerSet::total_degree(2, 9).unwrap()));
        assert_evaluates(&plan, &points_of_file());
        assert!(saved(&plan) == FILE);
    }
}

/// Saves in the first ring, and loads in each.
fn check_rings<K: Reference>(rings: &[K], shape: &LowerSet, family: usize, len: usize) {
    let points = points(&rings[0], &mut Rng::with_seed(2), family, shape.vars(), len);
    let plan = PointSet::with_method(&rings[0], shape, &points, PointSetMethod::Reshaping).unwrap();
    let file = saved(&plan);
    assert_eq!(PointSet::load(&rings[0], &file[..]).unwrap().bytes(), plan.bytes());
    for k in rings {
        let loaded = PointSet::load(k, &file[..]).unwrap();
        assert_evaluates(&loaded, &points);
        assert!(saved(&loaded) == file && loaded.method() == PointSetMethod::Reshaping);
    }
}

#[test]
fn tables_move_between_instruction_sets() {
    let (triangle, cube) = (LowerSet::total_degree(2, 14).unwrap(), LowerSet::partial_degrees(&[4, 6, 5, 1]).unwrap());
    for modulus in [2, 998_244_353, (1 << 61) - 1] {
        let rings = Vec::from_iter(configs().into_iter().map(|config| Zmod::with_config(modulus, config).unwrap()));
        (0..FAMILIES).for_each(|family| check_rings(&rings, [&triangle, &cube][family % 2], family, 70));
        check_rings(&rings[rings.len() - 1..], &LowerSet::partial_degrees(&[40, 9]).unwrap(), 0, 300);
    }
    check_rings(&Vec::from_iter(configs().into_iter().map(fields::ring::<Bls>)), &triangle, 0, 30);
    for family in [0, FAMILIES - 1] {
        check_rings(&Vec::from_iter(configs().into_iter().map(fields::ring::<BabyBearSquared>)), &triangle, family, 30);
    }
}

#[test]
fn plans_without_tables_follow_each_other_in_a_stream() {
    let (k, mut stream, mut plans) = (shrunk(101), Vec::new(), Vec::new());
    let shapes = [LowerSet::total_degree(2, 5), LowerSet::total_degree(0, 0), LowerSet::from_maximal(1, &[[0]; 0])];
    for (shape, len) in shapes.map(Result::unwrap).iter().flat_map(|shape| [(shape, 0), (shape, 9)]) {
        for method in [PointSetMethod::Direct, PointSetMethod::QuasiReduction, PointSetMethod::Reshaping] {
            let points = points(&k, &mut Rng::with_seed(3), 0, shape.vars(), len);
            PointSet::with_method(&k, shape, &points, method).unwrap().save(&mut stream).unwrap();
            plans.push((method, points));
        }
    }
    let mut source = &stream[..];
    for (method, points) in plans {
        let plan = PointSet::load(&k, &mut source).unwrap();
        assert_eq!(plan.method(), method);
        assert_evaluates(&plan, &points);
    }
    assert!(source.is_empty());
}

/// The committed file with a change to its body, and a checksum that fits.
fn forged(change: impl FnOnce(&mut [u8])) -> Vec<u8> {
    let mut body = FILE[10..FILE.len() - 4].to_vec();
    change(&mut body);
    to_bytes(Content::PointSet, |writer| writer.bytes(&body)).unwrap()
}

#[test]
fn unknown_tables_are_built_again() {
    // The body of the same plan without tables ends with their kind.
    let (k, shape) = (shrunk(257), LowerSet::total_degree(2, 9).unwrap());
    let kind = saved(&PointSet::with_method(&k, &shape, &points_of_file(), PointSetMethod::Direct).unwrap()).len() - 15;
    let file = forged(|body| body[kind..].fill(99));
    let plan = PointSet::load(&k, &file[..]).unwrap();
    assert_eq!(plan.method(), PointSetMethod::Reshaping);
    assert_evaluates(&plan, &points_of_file());
}

#[test]
fn no_forged_byte_makes_a_plan_panic() {
    let (k, mut refused) = (shrunk(257), 0);
    for (place, step) in (0..260).flat_map(|place| [(place, 1), (place, 255)]) {
        match PointSet::load(&k, &forged(|body| body[place] = body[place].wrapping_add(step))[..]) {
            Ok(plan) => assert_eq!(plan.evaluate(&vec![1; plan.shape().len()]).unwrap().len(), plan.len()),
            Err(Error::Damaged { .. } | Error::WrongRing { .. }) => refused += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert!(refused > 100, "{refused}");
}

#[test]
fn a_short_file_cannot_ask_for_a_large_plan() {
    // No points for a row of so many terms modulo 257, by a method and without tables.
    let claim = |terms, method| {
        let numbers = [1, 2, 1, 1, 1, 2, 0, 1, terms, 0, 0, method, 0];
        let file = to_bytes(Content::PointSet, |writer| numbers.iter().try_for_each(|&number| writer.number(number)));
        PointSet::load(&shrunk(257), &file.unwrap()[..]).map(|plan| plan.shape().len())
    };
    assert_eq!((claim(100_000, 1), claim(100, 2)), (Ok(100_000), Ok(100)));
    for refused in [claim(1 << 30, 1), claim(100_000, 2)] {
        assert!(matches!(refused, Err(Error::Damaged { cause: "they are too few for the size that they claim", .. })));
    }
}

#[test]
fn bad_sources_and_destinations_are_named() {
    struct Unplugged;
    impl Read for Unplugged {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let k = Zmod::new(257).unwrap();
    let message = |source: &mut dyn Read| PointSet::load(&k, source).unwrap_err().to_string();
    assert_eq!(message(&mut FILE[..50].chain(Unplugged)), "input or output failed: unplugged");
    assert_eq!(message(&mut &FILE[..50]), "the bytes are cut short: they end after 50");
    assert!(
        message(&mut FILE[..300].chain(&[!FILE[300]][..]).chain(&FILE[301..])).ends_with("checksum does not match")
    );
    assert!(matches!(PointSet::load(&Zmod::new(101).unwrap(), FILE), Err(Error::WrongRing { .. })));
    let full = PointSet::load(&k, FILE).unwrap().save(&mut [0; 50][..]);
    assert!(matches!(full, Err(Error::Io { kind: io::ErrorKind::WriteZero, .. })));
}
