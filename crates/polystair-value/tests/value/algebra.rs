//! Division, GCD, elimination and black boxes through the value types.

use std::ops::ControlFlow;
use std::sync::Mutex;

use polystair_value::{Error, LowerSet, MultiPoly, Result, Ring, Zmod};

use crate::{P30, ring};

#[test]
fn operations_fit_together() {
    for modulus in [2, 7, P30] {
        let ring = ring(modulus, &["x", "y", "z"]);
        let [g, a, b] =
            ["x*y^2 + z^3 + 1", "x^2 - y*z", "(x - y)*z + 1"].map(|text| MultiPoly::parse(&ring, text).unwrap());
        let (left, right) = (&g * &a, &g * &b);
        assert_eq!(left.div_exact(&g).as_ref(), Ok(&a));
        assert_eq!((left.div_exact(&b), left.is_divisible_by(&a)), (Err(Error::NotDivisible), Ok(true)));
        assert_eq!(left.gcd_with_cofactors(&right), Ok([g.clone(), a.clone(), b.clone()]));
        assert_eq!((&left * &g).square_free(), Ok((1, vec![(a.clone(), 1), (g.clone(), 2)])));
        assert!(left.resultant(&right, "z").unwrap().is_zero());
        // The discriminant of a product is that of the factors, times the square of their resultant.
        let parts =
            g.discriminant("z").unwrap() * a.discriminant("z").unwrap() * g.resultant(&a, "z").unwrap().pow(2).unwrap();
        assert_eq!(left.discriminant("z"), Ok(parts));
    }
}

#[test]
fn a_fraction_is_scaled_as_a_gcd() {
    let ring = ring(P30, &["x", "y"]);
    let [top, bottom] = ["4x*y + 2", "2x - 6y"].map(|text| MultiPoly::parse(&ring, text).unwrap());
    let value = |point: &[u64]| {
        let (k, [top, bottom]) = (ring.base(), [&top, &bottom].map(|f| f.evaluate(point).unwrap()));
        k.inverse(bottom).ok().map(|inverse| k.mul(top, inverse))
    };
    let (numerator, denominator) = MultiPoly::reconstruct_fraction(&ring, 4, value).unwrap();
    assert_eq!(format!("{numerator} over {denominator}"), "2*x*y + 1 over x - 3*y");
    assert!(matches!(MultiPoly::reconstruct(&ring, 50, value), Err(Error::TooLarge { limit: 50, .. })));
}

#[test]
fn long_calls_report_their_progress_and_can_be_cancelled() {
    type Call<'a> = &'a dyn Fn(&(dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Result<()>;
    let ring = ring(P30, &["x", "y", "z", "t"]);
    let dense =
        |seed, degree| MultiPoly::<Zmod>::random(&ring, &LowerSet::total_degree(4, degree).unwrap(), seed).unwrap();
    let (f, g, small) = (dense(1, 5), dense(2, 5), [3, 4, 5, 6].map(|seed| dense(seed, 3)));
    let (product, square, rows) = (&f * &g, &f * &f, [&small[..2], &small[2..]]);
    let calls: [Call<'_>; 8] = [
        &|progress| f.substitute_with_progress(&small, progress).map(drop),
        &|progress| product.div_exact_with_progress(&g, progress).map(drop),
        &|progress| product.gcd_with_progress(&square, progress).map(drop),
        &|progress| square.square_free_with_progress(progress).map(drop),
        &|progress| f.resultant_with_progress(&g, "x", progress).map(drop),
        &|progress| f.discriminant_with_progress("x", progress).map(drop),
        &|progress| MultiPoly::determinant_with_progress(&ring, &rows, progress).map(drop),
        &|progress| MultiPoly::characteristic_polynomial_with_progress(&ring, &rows, "t", progress).map(drop),
    ];
    for (index, call) in calls.into_iter().enumerate() {
        let reports = Mutex::new(Vec::new());
        let outcome = call(&|done| {
            reports.lock().unwrap().push(done);
            ControlFlow::Continue(())
        });
        let reports = reports.into_inner().unwrap();
        assert_eq!((outcome, reports[0], reports[reports.len() - 1], reports.is_sorted()), (Ok(()), 0.0, 1.0, true));
        let midway = |done| if 0.0 < done && done < 1.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        assert_eq!(call(&midway), Err(Error::Cancelled), "call {index}");
    }
}

#[test]
fn bad_input_is_named() {
    let (own, composite) = (ring(101, &["x", "y"]), ring(12, &["x", "y"]));
    let (f, other) = (own.variable("x").unwrap(), composite.variable("x").unwrap());
    let mismatch = Err(Error::ModulusMismatch { left: 101, right: 12 });
    let in_matrix = MultiPoly::determinant(&own, &[[other.clone()]]);
    assert!(
        [f.div_exact(&other), f.gcd(&other), f.resultant(&other, "x"), in_matrix]
            .iter()
            .all(|found| *found == mismatch)
    );
    assert_eq!(f.div_exact(&MultiPoly::zero(&own)), Err(Error::DivisionByZero));
    assert!(matches!(f.discriminant("z"), Err(Error::InvalidName { .. })));
    assert!(matches!(other.gcd(&other), Err(Error::CompositeModulus { .. })));
    let ragged = MultiPoly::determinant(&own, &[vec![f.clone(); 2], vec![f; 3]]).unwrap_err();
    assert_eq!(ragged.to_string(), "the matrix is not square: it has 2 rows, but row 1 has 3 entries");
}
