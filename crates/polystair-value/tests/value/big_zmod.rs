//! Moduli of several limbs, through the operations of every crate below.

use polystair_multipoint::{Grid, Nodes, PointSet, PointSetMethod};
use polystair_series::{composed_product, composed_sum};
use polystair_testkit::fields::Bls;
use polystair_testkit::{Reference, Rng, big_rings, inputs, multivariate, univariate as schoolbook};
use polystair_univariate::Modulus;
use polystair_value::{Ark, BigZmod, Error, LowerSet, MultiPoly, Poly, PolyRing, Ring, Series, Zmod};

type Big = BigZmod<4>;

fn big(modulus: &str) -> Big {
    modulus.parse().unwrap()
}

/// The least positive integer that is no unit, or 100.
fn least_non_unit(k: &Big) -> u32 {
    (2..100).find(|&integer| k.reciprocal(k.natural(integer.into())).is_none()).unwrap_or(100)
}

fn random(ring: &PolyRing<Big>, rng: &mut Rng, degree: u32) -> MultiPoly<Big> {
    let shape = LowerSet::total_degree(ring.vars(), degree).unwrap();
    MultiPoly::new(ring, &shape, inputs::uniform(ring.base(), rng, shape.len())).unwrap()
}

fn value(f: &MultiPoly<Big>, point: &[[u64; 4]]) -> [u64; 4] {
    multivariate::value(f.ring().base(), f.shape(), f.coefficients(), point)
}

/// What the documented rules decide.
fn stored_results<K: Ring>(k: &K) -> Vec<String> {
    let text = |elements: &[K::Elem]| Poly::new(k, elements).unwrap().to_string();
    let f = Poly::random(k, 40, 7).unwrap();
    let nodes =
        |degree| Grid::new(k, &LowerSet::total_degree(1, degree)?, Nodes::Auto).map(|grid| text(&grid.nodes()[0]));
    let root = |square| polystair_univariate::sqrt_series(k, &[k.integer(square)], 1).map(|root| text(&root));
    let roots = Poly::parse(k, "x^4 - 13x^2 + 36")
        .unwrap()
        .roots()
        .map(|roots| Vec::from_iter(roots.iter().map(|root| text(&[root.0]))));
    let results = [nodes(9), nodes(31), root(2), root(9), root(-1), roots.map(|roots| roots.join(", "))];
    Vec::from_iter(results.iter().map(|result| format!("{result:?}")).chain([format!("{f} {f:#} {:?}", f.to_bytes())]))
}

#[test]
fn results_depend_on_the_modulus_alone() {
    for modulus in [2, 12, 998_244_353, (1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX] {
        let (k, twin) = (Big::new([modulus, 0, 0, 0]).unwrap(), Zmod::new(modulus).unwrap());
        assert_eq!((k.is_field(), stored_results(&k)), (twin.is_field(), stored_results(&twin)));
        let values = polystair_univariate::Ntt::new(&k, 8).and_then(|ntt| ntt.forward(&[k.zero(), k.one()]));
        let expected = polystair_univariate::Ntt::new(&twin, 8).and_then(|ntt| ntt.forward(&[0, 1]));
        assert_eq!(values.map(|values| Vec::from_iter(values.iter().map(|value| value[0]))), expected);
    }
    let k = big("0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");
    assert_eq!(stored_results(&k), stored_results(&Ark::<Bls>::new().unwrap()));
}

#[test]
fn text_and_bytes_read_back() {
    let rng = &mut Rng::with_seed(1);
    for k in big_rings::<4>() {
        let (ring, shape) = (PolyRing::new(&k, &["x", "y"]).unwrap(), inputs::shape(rng, 2, 9, 30));
        let series = Series::new(&ring, &shape, inputs::awkward(&k, rng, shape.len())).unwrap();
        assert_eq!(Series::parse(&ring, &series.to_string()).as_ref(), Ok(&series));
        assert_eq!(Series::from_bytes(&ring, &series.to_bytes().unwrap()), Ok(series));
        let f = random(&ring, rng, 3);
        assert_eq!(MultiPoly::parse(&ring, &format!("{f:#}")).as_ref(), Ok(&f));
        assert_eq!(MultiPoly::from_bytes(&ring, &f.to_bytes().unwrap()), Ok(f));
    }
    let f = Poly::parse(&big("2^64"), "2^64*x^2 + 2^63*x - 1").unwrap();
    assert_eq!(format!("{f}, {f:#}"), "9223372036854775808*x - 1, 9223372036854775808*x + 18446744073709551615");
    // The modulus takes nine bytes, and a residue eight.
    let body = [&[1, 9, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, b'x', 2, 0, 2][..], &[0xff; 8], &[0; 7], &[0x80]].concat();
    let bytes = f.to_bytes().unwrap();
    assert_eq!(bytes[10..bytes.len() - 4], body);
    let other = big("2^64 + 13");
    assert!(matches!(Poly::from_bytes(&other, &bytes), Err(Error::WrongRing { .. })));
    assert!(matches!(f.checked_add(&Poly::one(&other)), Err(Error::RingMismatch { .. })));
}

#[test]
fn unreduced_elements_stand_for_their_residues() {
    for k in big_rings::<4>() {
        for len in [3, 200] {
            let a = Vec::from_iter((0..len).map(|index| [u64::MAX - index, index, u64::MAX, u64::MAX]));
            let reduced = Vec::from_iter(a.iter().map(|&a| k.plus(a, k.zero())));
            assert_eq!(Poly::new(&k, a.clone()), Poly::new(&k, reduced.clone()));
            assert_eq!(polystair_univariate::mul(&k, &a, &a[..3]), Ok(schoolbook::mul(&k, &a, &a[..3])));
            assert_eq!(polystair_univariate::square(&k, &a), polystair_univariate::square(&k, &reduced));
        }
    }
}

#[test]
fn a_residue_is_inverted_without_factoring() {
    let rng = &mut Rng::with_seed(2);
    let (p, q) = ("0x1fff_ffff_ffff_ffff", "0x1ff_ffff_ffff_ffff_ffff_ffff");
    for (modulus, zero_divisor) in
        [("2^64", "2"), ("2^5 * 3^40 * 7", "6"), (&format!("{p}^2 * {q}"), p), (&format!("{p} * {q}"), q)]
    {
        let (k, zero_divisor) = (big(modulus), big(zero_divisor).modulus());
        let mut inverted = 0;
        for degree in 2..14 {
            let (r, mut a) = (inputs::divisor(&k, rng, degree), inputs::uniform(&k, rng, degree));
            a[degree - 1] = k.times(a[degree - 1], zero_divisor);
            let (plan, multiple) = (Modulus::new(&k, &r).unwrap(), schoolbook::scaled(&k, &a, zero_divisor));
            assert!(matches!(plan.inverse(&multiple), Err(Error::NotUnit { .. })));
            // The norm of a residue is a unit just when the residue is one.
            let ring = PolyRing::new(&k, &["x"]).unwrap();
            let [left, right] =
                [&r, &a].map(|f| MultiPoly::from_terms(&ring, (0..).zip(f).map(|(power, &c)| ([power], c))).unwrap());
            let norm = left.resultant(&right, "x").unwrap().coefficient(&[0]).unwrap();
            assert_eq!(plan.inverse(&a).is_ok(), k.reciprocal(norm).is_some(), "{k:?} {r:?} {a:?}");
            if let Ok(inverse) = plan.inverse(&a) {
                assert_eq!(schoolbook::div_rem(&k, &schoolbook::mul(&k, &a, &inverse), &r).unwrap()[1], [k.one()]);
                inverted += 1;
            }
        }
        assert!(inverted > 0, "{k:?}");
    }
}

#[test]
fn grids_and_series_stop_at_the_least_factor() {
    let rng = &mut Rng::with_seed(3);
    for k in big_rings::<4>().chain([big("23 * 0x7fff_ffff_ffff_ffff_ffff_ffff_ffff_ffff")]) {
        let (ring, least) = (PolyRing::new(&k, &["x", "y"]).unwrap(), least_non_unit(&k));
        let f = random(&ring, rng, (least - 1).min(22));
        let grid = Grid::new(&k, f.shape(), Nodes::Auto).unwrap();
        let (values, last) = (f.evaluate_on_grid(&grid).unwrap(), f.shape().len() / 2);
        assert_eq!(values[last], value(&f, &grid.point(last).unwrap()), "{k:?}");
        assert_eq!(MultiPoly::interpolate(&ring, &grid, &values).as_ref(), Ok(&f));
        let series = f.sub_scalar(f.coefficients()[0]).unwrap().to_series(f.shape()).unwrap();
        assert_eq!(series.exp().and_then(|exp| exp.log()), Ok(series));
        if least < 100 {
            let (shape, least) = (LowerSet::total_degree(2, least).unwrap(), least as usize);
            let too_small = Error::RingTooSmall { variable: 0, needed: least + 1, available: least };
            assert_eq!(Grid::new(&k, &shape, Nodes::Auto).unwrap_err(), too_small);
            let exp = MultiPoly::parse(&ring, "x + y").unwrap().to_series(&shape).unwrap().exp();
            assert!(matches!(exp, Err(Error::CharacteristicTooSmall { divisor, .. }) if divisor == least), "{k:?}");
        }
        let shape = LowerSet::total_degree(2, 9).unwrap();
        let unit = random(&ring, rng, 9).checked_mul(&MultiPoly::parse(&ring, "x + y").unwrap()).unwrap();
        let unit = unit.add_scalar(k.one()).unwrap().to_series(&shape).unwrap();
        let inverse = unit.inverse().unwrap();
        let product = multivariate::mul(&k, (&shape, unit.coefficients()), (&shape, inverse.coefficients()), &shape);
        assert_eq!(schoolbook::trimmed(&k, &product), [k.one()]);
    }
}

#[test]
fn algebra_commutes_with_evaluation() {
    let rng = &mut Rng::with_seed(4);
    for k in big_rings::<4>() {
        let (ring, point) = (PolyRing::new(&k, &["x", "y"]).unwrap(), inputs::uniform(&k, rng, 2));
        let [f, g, h] = [5, 3, 2].map(|degree| random(&ring, rng, degree));
        let at = |f: &MultiPoly<Big>| value(f, &point);
        assert_eq!(at(&(&f * &g)), k.times(at(&f), at(&g)), "{k:?}");
        assert_eq!(at(&f.substitute(&[g.clone(), h.clone()]).unwrap()), value(&f, &[at(&g), at(&h)]), "{k:?}");
        let monic = &g + &MultiPoly::parse(&ring, "x^4").unwrap();
        assert_eq!((&f * &monic).div_exact(&monic).as_ref(), Ok(&f));

        let rows = [(); 4].map(|()| [(); 4].map(|()| random(&ring, rng, 2)));
        let entries = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(at))));
        assert_eq!(at(&MultiPoly::determinant(&ring, &rows).unwrap()), determinant(&k, &entries), "{k:?}");
        // With a monic first argument, the resultant is the product of the second at its roots.
        let (x, roots) = (MultiPoly::parse(&ring, "x").unwrap(), [(); 3].map(|()| random(&ring, rng, 2)));
        let roots = roots.map(|root| root.specialize(&[("x", k.zero())]).unwrap());
        let split = MultiPoly::checked_product(&ring, roots.iter().map(|root| &x - root)).unwrap();
        let expected = roots.iter().fold(k.one(), |product, root| k.times(product, value(&f, &[at(root), point[1]])));
        assert_eq!(at(&split.resultant(&f, "x").unwrap()), expected, "{k:?}");

        let points = Vec::from_iter((0..20).map(|_| inputs::uniform(&k, rng, 2)));
        let values = Vec::from_iter(points.iter().map(|point| value(&f, point)));
        assert_eq!(f.evaluate_many(&points).as_ref(), Ok(&values));
        let reshaped = PointSet::with_method(&k, f.shape(), &points, PointSetMethod::Reshaping);
        let line = Poly::from_roots(&k, &point).unwrap();
        let (gcd, roots) = ((&f * &monic).gcd(&(&h * &monic)), line.roots());
        let rebuilt = MultiPoly::reconstruct(&ring, 99, |point| Some(value(&g, point)));
        if k.is_field() {
            assert_eq!(reshaped.and_then(|points| f.evaluate_on_points(&points)), Ok(values));
            assert_eq!(gcd, Ok(monic));
            match k.modulus() {
                [2, 0, 0, 0] => assert!(matches!(rebuilt, Err(Error::FieldTooSmall { size: 2, .. }))),
                _ => assert_eq!(rebuilt, Ok(g)),
            }
            let distinct = 1 + usize::from(point[0] != point[1]);
            assert!(
                roots.is_ok_and(|roots| roots.len() == distinct && roots.iter().all(|(root, _)| point.contains(root)))
            );
        } else {
            for error in [reshaped.err(), gcd.err(), roots.err(), rebuilt.err(), line.factor().err()] {
                assert!(matches!(error, Some(Error::CompositeModulus { .. })), "{k:?}: {error:?}");
            }
        }
    }
}

/// By expanding along the first row.
fn determinant(k: &Big, rows: &[Vec<[u64; 4]>]) -> [u64; 4] {
    let Some((first, rest)) = rows.split_first() else { return k.one() };
    first.iter().enumerate().rfold(k.zero(), |later, (column, &entry)| {
        let minor = Vec::from_iter(rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()));
        k.minus(k.times(entry, determinant(k, &minor)), later)
    })
}

#[test]
fn composed_sums_split_off_the_small_primes() {
    let rng = &mut Rng::with_seed(5);
    for k in ["2^64 + 13", "3 * 2^129 - 12", "2^256 - 1", "2^256 - 2", "2^40 * 3^20 * 5", "2^40 * 3^20 * 101"].map(big)
    {
        let [left, right] = [5, 4].map(|count| inputs::uniform(&k, rng, count));
        let expected = |operation: fn(&Big, [u64; 4], [u64; 4]) -> [u64; 4]| {
            let pairs = left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b)));
            Ok(schoolbook::from_roots(&k, &Vec::from_iter(pairs.map(|(a, b)| operation(&k, a, b)))))
        };
        let (f, g) = (schoolbook::from_roots(&k, &left), schoolbook::from_roots(&k, &right));
        assert_eq!(
            [composed_sum(&k, &f, &g), composed_product(&k, &f, &g)],
            [expected(Big::plus), expected(Big::times)]
        );
    }
    let (k, f) = (big("2^64"), [[1, 0, 0, 0]; 3]);
    assert_eq!(
        composed_sum(&k, &f, &f),
        Err(Error::TooLarge { what: "bits in the p-adic lift of the modulus", limit: 64 })
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_finds_the_ring_if_it_fits() {
    let f = Poly::parse(&big("2^200 + 2"), "x^2 - 3").unwrap();
    let json = serde_json::to_string(&f).unwrap();
    assert_eq!(serde_json::from_str::<Poly<Big>>(&json).unwrap(), f);
    let error = serde_json::from_str::<Poly<BigZmod<1>>>(&json).unwrap_err();
    assert!(error.to_string().contains("but the ring is modulo a number below 2^64"), "{error}");
}
