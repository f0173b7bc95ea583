//! Sums and products of lists, scalars, integrals, plans, and reduction by x^q = x.

use polystair_multipoint::{Grid, Nodes, PointSet};
use polystair_testkit::{Rng, inputs};
use polystair_value::{Error, LowerSet, MultiPoly, Poly, PolyRing, Ring, Series, Zmod};

use crate::{P30, ring};

#[test]
fn sums_and_products_of_lists() {
    let plane = ring(P30, &["x", "y"]);
    let (k, shape) = (plane.base(), LowerSet::total_degree(2, 3).unwrap());
    let factors = Vec::from_iter((0..100).map(|root| Poly::x(k) - root));
    assert_eq!(Ok(factors.iter().product()), Poly::from_roots(k, &Vec::from_iter(0..100)));
    assert_eq!(Ok(factors.into_iter().sum()), Poly::from_integers(k, [-4950, 100]));

    let lines = [1, 2, 3].map(|slope| MultiPoly::from_integer_terms(&plane, [([1, 0], 1), ([0, 1], -slope)]).unwrap());
    let product = MultiPoly::parse(&plane, "(x - y)(x - 2y)(x - 3y)").unwrap();
    assert_eq!(MultiPoly::checked_product(&plane, &lines).as_ref(), Ok(&product));
    assert_eq!(lines.iter().sum::<MultiPoly<_>>().to_string(), "3*x - 6*y");
    assert_eq!(Ok(lines.iter().map(|line| line.to_series(&shape).unwrap()).product()), product.to_series(&shape));

    assert_eq!(Poly::checked_sum(k, None::<Poly<_>>), Ok(Poly::zero(k)));
    assert_eq!(MultiPoly::checked_product(&plane, &lines[..0]), Ok(MultiPoly::one(&plane)));
    assert_eq!(Series::checked_product(&plane, &shape, None::<Series<_>>), Series::parse(&plane, "1 + O(x, y)^4"));
    assert!(matches!(MultiPoly::checked_sum(&ring(7, &["x", "y"]), &lines), Err(Error::ModulusMismatch { .. })));
}

#[test]
#[should_panic = "an empty iterator has no ring: call `checked_sum`"]
fn an_empty_sum_names_its_twin() {
    let _: Poly<Zmod> = std::iter::empty::<Poly<Zmod>>().sum();
}

#[test]
fn scalars_and_signed_integers() {
    let line = ring(15, &["x"]);
    let (k, shape) = (line.base(), LowerSet::total_degree(1, 1).unwrap());
    let f = Poly::from_integers(k, [i64::MIN, -1, 15]).unwrap();
    assert_eq!(f.coefficients(), [7, 14]);
    assert_eq!((f.add_scalar(23), f.sub_scalar(22)), (Ok(-Poly::x(k)), Ok(-Poly::x(k))));
    assert_eq!((&f / 2 * 2, f.div_scalar(3)), (f, Err(Error::NotUnit { what: "the divisor" })));
    let g = MultiPoly::from_integers(&line, &shape, [-2, 4]).unwrap();
    assert_eq!((g / 2).add_scalar(3).unwrap().to_string(), "2*x + 2");
    let h = Series::from_integer_terms(&line, &shape, [([1], -2), ([5], 1)]).unwrap();
    assert_eq!((h / 2).sub_scalar(1), Series::from_integers(&line, &shape, [-1, -1]));
    assert!(matches!(Poly::from_integers(k, std::iter::repeat(1)), Err(Error::TooLarge { .. })));
}

#[test]
fn a_series_keeps_its_shape_beside_a_polynomial() {
    let plane = ring(101, &["x", "y"]);
    let (f, [x, y]) = (Series::parse(&plane, "1 + y + O(x, y)^3").unwrap(), plane.variables().unwrap());
    assert_eq!((&f * (&x * &y + 1) - x.pow(9).unwrap() + x.clone()).to_string(), "1 + x + y + x*y + O(x, y)^3");
    assert_eq!((&f / (1 + &y)).to_string(), "1 + O(x, y)^3");
    assert!(matches!(f.div_polynomial(&x), Err(Error::NotUnit { .. })));
    assert!(matches!(f.mul_polynomial(&MultiPoly::one(&ring(101, &["x", "z"]))), Err(Error::NameMismatch { .. })));
}

/// Each line compiles only while its operator takes one type of integer, or one type of reference.
#[test]
#[expect(clippy::useless_conversion, reason = "the target is what has to be inferred")]
fn old_programs_still_infer_their_types() {
    let line = ring(101, &["x"]);
    let (x, f) = (line.variable("x").unwrap(), Series::parse(&line, "1 + O(x^2)").unwrap());
    assert_eq!((2 * &x).degree(), Some(1));
    assert_eq!((&x * &x.clone().into()).degree(), Some(2));
    assert_eq!(&f * &f.clone().into(), f);
    assert_eq!(&f / &f.clone().into(), f);
}

#[test]
fn derivatives_undo_integrals() {
    let (space, rng) = (ring(P30, &["x", "y", "z"]), &mut Rng::with_seed(1));
    for name in ["x", "y", "z"].repeat(5) {
        let f = Series::random(&space, &inputs::shape(rng, 3, 6, 60), 1).unwrap();
        let integral = f.integral(name).unwrap();
        assert_eq!(integral.derivative(name).as_ref(), Ok(&f));
        let variable = space.names().position(|other| other == name).unwrap();
        assert!(integral.terms().all(|(exponent, _)| exponent[variable] > 0));
        assert_eq!(f.polynomial().integral(name).as_ref(), Ok(integral.polynomial()));
    }
    let line = ring(3, &["x"]);
    let refusal = Error::CharacteristicTooSmall { operation: "this integral", divisor: 3 };
    assert_eq!(Series::parse(&line, "1 + O(x^3)").unwrap().integral("x"), Err(refusal));
    assert_eq!(MultiPoly::parse(&line, "x + x^5 - x^5").unwrap().integral("x").unwrap().to_string(), "-x^2");
    assert_eq!(Poly::x(line.base()).integral().unwrap().to_string(), "-x^2");
}

#[test]
fn plans_refuse_what_does_not_fit() {
    let plane = ring(101, &["x", "y"]);
    let (k, shape) = (plane.base(), LowerSet::partial_degrees(&[2, 1]).unwrap());
    let (grid, points) = (Grid::new(k, &shape, Nodes::Auto).unwrap(), PointSet::new(k, &shape, &[[2, 3]]).unwrap());
    // The shape has as many terms as that of the plans.
    let misfit = MultiPoly::parse(&plane, "x*y^2").unwrap();
    assert_eq!(misfit.evaluate_on_grid(&grid), Err(Error::TermOutsideShape { exponent: [1, 2].into() }));
    assert_eq!(misfit.evaluate_on_points(&points), Err(Error::TermOutsideShape { exponent: [1, 2].into() }));

    let f = &misfit + MultiPoly::parse(&plane, "x^2*y + 1").unwrap() - &misfit;
    assert_eq!(f.evaluate_on_points(&points), Ok(vec![13]));
    assert_eq!(f.evaluate_on_grid(&grid), (0..6).map(|index| f.evaluate(&grid.point(index).unwrap())).collect());
    let error = MultiPoly::one(&ring(7, &["x", "y"])).evaluate_on_grid(&grid).unwrap_err();
    assert_eq!(error.to_string(), "the plan is modulo 101, but the ring is modulo 7");
    assert!(matches!(MultiPoly::one(&ring(101, &["x"])).evaluate_on_grid(&grid), Err(Error::VariableMismatch { .. })));
}

#[test]
fn exponents_go_round() {
    let (k, rng) = (Zmod::new(12).unwrap(), &mut Rng::with_seed(2));
    for (vars, q) in [(0, 2), (1, 2), (1, 5), (2, 3), (3, 2), (3, 4), (3, u64::MAX), (70, 2)] {
        let ring = PolyRing::numbered(&k, "x", vars).unwrap();
        let f = MultiPoly::random(&ring, &inputs::shape(rng, vars, 12, 400), 1).unwrap();
        let reduce = |power: &u32| if *power == 0 { 0 } else { ((u64::from(*power) - 1) % (q - 1) + 1) as u32 };
        let terms = f.terms().map(|(exponent, value)| (Vec::from_iter(exponent.iter().map(reduce)), value));
        assert_eq!(f.reduce_exponents(q), MultiPoly::from_terms(&ring, terms));
    }
    let f = Poly::random(&k, 50, 1).unwrap();
    assert_eq!(f.reduce_exponents(7), Ok(&f % Poly::from_terms(&k, [(7, 1), (1, k.integer(-1))]).unwrap()));
    assert_eq!(Poly::zero(&k).reduce_exponents(2), Ok(Poly::zero(&k)));
    assert_eq!(f.reduce_exponents(1), Err(Error::InvalidReduction { power: 1 }));
}
