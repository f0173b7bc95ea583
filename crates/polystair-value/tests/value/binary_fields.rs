//! Values over the fields of 2^k elements.

use polystair_multipoint::{Grid, Nodes, PointSet, PointSetMethod};
use polystair_testkit::{Reference, Rng, binary_fields, inputs, multivariate, univariate as schoolbook};
use polystair_value::{Error, Gf2k, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

fn field(degree: u32) -> Gf2k {
    Gf2k::new(degree).unwrap()
}

fn random(ring: &PolyRing<Gf2k>, rng: &mut Rng, degree: u32) -> MultiPoly<Gf2k> {
    let shape = LowerSet::total_degree(ring.vars(), degree).unwrap();
    let mut coefficients = inputs::uniform(ring.base(), rng, shape.len());
    coefficients[degree as usize] = 1;
    MultiPoly::new(ring, &shape, coefficients).unwrap()
}

fn value(f: &MultiPoly<Gf2k>, point: &[u64]) -> u64 {
    multivariate::value(f.ring().base(), f.shape(), f.coefficients(), point)
}

fn body(bytes: &[u8]) -> &[u8] {
    &bytes[10..bytes.len() - 4]
}

#[test]
fn stored_forms_are_pinned() {
    let f = Poly::new(&field(4), vec![1, 0, 0b1011, 1]).unwrap();
    assert_eq!(f.to_string(), "x^3 + [1, 1, 0, 1]*x^2 + 1");
    assert_eq!(body(&f.to_bytes().unwrap()), [3, 1, 0x13, 1, b'x', 4, 0, 4, 1, 0, 0b1011, 1]);
    let g = Poly::new(&field(9), vec![0x1a5]).unwrap();
    assert_eq!(body(&g.to_bytes().unwrap()), [3, 2, 0x11, 0x02, 1, b'x', 1, 0, 1, 0xa5, 0x01]);

    // The stream of seed 0 starts with these words.
    let words = [0x9a45_cd88_8d59_f0d6, 0x0144_5b6a_1896_63f5];
    assert_eq!(Poly::random(&field(64), 2, 0).unwrap().coefficients()[..2], words);
    assert_eq!(Poly::random(&field(8), 2, 0).unwrap().coefficients()[..2], [0xd6, 0xf5]);
}

#[test]
fn degree_one_is_the_integers_modulo_two() {
    let two = Zmod::new(2).unwrap();
    let (f, twin) = (Poly::random(&field(1), 40, 3).unwrap(), Poly::random(&two, 40, 3).unwrap());
    assert_eq!((f.to_string(), f.to_bytes()), (twin.to_string(), twin.to_bytes()));
    assert_eq!(Poly::from_bytes(&field(1), &twin.to_bytes().unwrap()), Ok(f));
}

#[test]
fn integers_count_modulo_two_and_stray_bits_are_reduced() {
    let k = field(8);
    let x = Poly::parse(&k, "x").unwrap();
    assert_eq!((Poly::parse(&k, "3x + 2").unwrap(), &x * 3), (x.clone(), x.clone()));
    assert_eq!(x.scale(3).coefficients(), [0, 3]);
    assert_eq!(Poly::new(&k, vec![0x100, 0x11d]).unwrap().coefficients(), [0x1d]);
    assert_eq!(x.evaluate(0x100), 0x1d);
}

#[test]
fn another_modulus_is_another_ring() {
    let (k, aes) = (field(8), Gf2k::with_modulus(0x11b).unwrap());
    assert_eq!(
        Poly::one(&k).checked_add(&Poly::one(&aes)).unwrap_err().to_string(),
        "the left operand is over GF(2^8) with the modulus 0x11d and the right operand is over GF(2^8) with the modulus 0x11b"
    );
    assert!(Poly::one(&k) != Poly::one(&aes) && Poly::one(&field(1)) != Poly::one(&k));
    let [left, right] = [&k, &aes].map(|k| MultiPoly::parse(&PolyRing::new(k, &["x"]).unwrap(), "x").unwrap());
    assert!(matches!(left.checked_mul(&right), Err(Error::RingMismatch { .. })));
    let bytes = Poly::one(&k).to_bytes().unwrap();
    assert!(matches!(Poly::from_bytes(&aes, &bytes), Err(Error::WrongRing { .. })));
    assert!(matches!(Poly::from_bytes(&Zmod::new(2).unwrap(), &bytes), Err(Error::WrongRing { .. })));
    let points = PointSet::new(&aes, left.shape(), &[[1], [2]]).unwrap();
    assert!(left.evaluate_on_points(&points).is_err());
    assert!(left.evaluate_on_grid(&Grid::new(&aes, left.shape(), Nodes::Auto).unwrap()).is_err());
}

#[test]
fn text_and_bytes_read_back() {
    let rng = &mut Rng::with_seed(1);
    for k in binary_fields().step_by(2) {
        let (ring, shape) = (PolyRing::new(&k, &["x", "y"]).unwrap(), inputs::shape(rng, 2, 9, 30));
        let series = Series::new(&ring, &shape, inputs::awkward(&k, rng, shape.len())).unwrap();
        assert_eq!(Series::parse(&ring, &series.to_string()).as_ref(), Ok(&series));
        assert_eq!(Series::from_bytes(&ring, &series.to_bytes().unwrap()), Ok(series));
        let f = random(&ring, rng, 5);
        assert_eq!(MultiPoly::parse(&ring, &f.to_string()).as_ref(), Ok(&f));
        assert_eq!(MultiPoly::from_bytes(&ring, &f.to_bytes().unwrap()).as_ref(), Ok(&f));

        let (points, mut saved) = (Vec::from_iter((0..30).map(|_| inputs::uniform(&k, rng, 2))), Vec::new());
        PointSet::with_method(&k, f.shape(), &points, PointSetMethod::Reshaping).unwrap().save(&mut saved).unwrap();
        let values = Vec::from_iter(points.iter().map(|point| value(&f, point)));
        assert_eq!(f.evaluate_on_points(&PointSet::load(&k, &saved[..]).unwrap()), Ok(values));
    }
}

#[test]
fn algebra_commutes_with_evaluation() {
    let rng = &mut Rng::with_seed(2);
    for k in binary_fields().skip(1).step_by(2) {
        let (ring, point) = (PolyRing::new(&k, &["x", "y"]).unwrap(), inputs::uniform(&k, rng, 2));
        let [f, g, h] = [9, 3, 2].map(|degree| random(&ring, rng, degree));
        let at = |f: &MultiPoly<Gf2k>| value(f, &point);
        assert_eq!(
            [at(&(&f * &g)), at(&g.pow(2).unwrap())],
            [k.times(at(&f), at(&g)), k.times(at(&g), at(&g))],
            "{k:?}"
        );
        assert_eq!(at(&g.pow(7).unwrap()), (0..7).fold(1, |power, _| k.times(power, at(&g))), "{k:?}");
        assert_eq!(at(&f.substitute(&[g.clone(), h.clone()]).unwrap()), value(&f, &[at(&g), at(&h)]), "{k:?}");
        let line = random(&ring, rng, 1);
        assert_eq!(at(&f.substitute(&[line.clone(), &line + 1]).unwrap()), value(&f, &[at(&line), at(&line) ^ 1]));
        assert_eq!((&f * &g).div_exact(&g).as_ref(), Ok(&f));
        assert_eq!((&f * &g).gcd(&((&f + 1) * &g)).as_ref(), Ok(&g));
        assert!(g.pow(2).unwrap().derivative("x").unwrap().is_zero());
        let determinant = MultiPoly::determinant(&ring, &[[f.clone(), g.clone()], [g.clone(), h.clone()]]);
        assert_eq!(determinant, Ok(&f * &h + &g * &g));

        let (factors, expanded) = (inputs::uniform(&k, rng, 6), |roots: &[u64]| schoolbook::from_roots(&k, roots));
        let found = Poly::new(&k, expanded(&factors)).unwrap().roots().unwrap();
        assert!(found.is_sorted());
        assert_eq!(
            expanded(&Vec::from_iter(found.iter().flat_map(|&(root, times)| vec![root; times]))),
            expanded(&factors)
        );
    }
}

#[test]
fn a_series_has_an_inverse_and_nothing_that_divides_by_two() {
    let ring = PolyRing::new(&field(3), &["x", "y"]).unwrap();
    let f = Series::parse(&ring, "1 + [0, 1, 0]*x + y + O(x, y)^20").unwrap();
    assert_eq!(&f * &f.inverse().unwrap(), Series::parse(&ring, "1 + O(x, y)^20").unwrap());
    for outcome in [f.log(), (&f + 1).exp(), f.sqrt()] {
        assert!(matches!(outcome, Err(Error::CharacteristicTooSmall { divisor: 2, .. })));
    }
}
