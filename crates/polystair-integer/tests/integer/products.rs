use polystair_field::internal::PrimeSize;
use polystair_integer::{Integer, LowerSet, Rational, univariate};
use polystair_testkit::Rng;

use crate::model::{Model, Sample, algebras, dense, integer, of_our_primes, own, patchy, primes, simplex};

fn shape_pairs() -> Vec<[LowerSet; 2]> {
    let of_sides = |degrees: &[u32]| LowerSet::partial_degrees(degrees).unwrap();
    vec![
        [simplex(0, 0), simplex(0, 0)],
        [simplex(1, 17), simplex(1, 6)],
        [simplex(1, 0), simplex(1, 9)],
        [of_sides(&[0, 5]), of_sides(&[0, 3])],
        [of_sides(&[0, 3]), of_sides(&[4, 0])],
        [simplex(3, 3), simplex(3, 2)],
        [LowerSet::hyperbolic_cross(2, 7).unwrap(), of_sides(&[1, 2])],
        [simplex(2, 2), Model::default().polynomial::<Integer>(2).0],
    ]
}

fn check_products<N: Sample>(sizes: &[[usize; 2]]) {
    let (rng, algebras) = (&mut Rng::with_seed(2), algebras::<N>());
    for ([left, right], bits) in shape_pairs().iter().flat_map(|shapes| sizes.iter().map(move |bits| (shapes, bits))) {
        let (a, b, c) = (dense::<N>(rng, left, bits[0]), patchy::<N>(rng, right, bits[1]), patchy(rng, left, bits[1]));
        let (first, sum) = (Model::of(own(&a)), left.sum(right).unwrap());
        let product = (sum.clone(), first.mul(&Model::of(own(&b))).on(&sum));
        let (square, truncated) = (first.mul(&first), first.mul_within(&Model::of(own(&c)), left).on::<N>(left));
        for algebra in &algebras {
            assert_eq!(algebra.mul(own(&a), own(&b)).unwrap(), product, "{bits:?}");
            assert_eq!(Model::of(own(&algebra.mul(own(&a), own(&a)).unwrap())), square, "{bits:?}");
            assert_eq!(algebra.mul_series(left, &a.1, &c.1).unwrap(), truncated, "{bits:?}");
        }
    }
}

#[test]
fn products_of_integers() {
    check_products::<Integer>(&[[1, 1], [20, 9], [62, 62], [64, 64], [65, 128], [400, 400], [700, 3]]);
}

#[test]
fn products_of_fractions() {
    check_products::<Rational>(&[[3, 3], [200, 70]]);
}

/// The middle coefficient of these products is as large as the bound on it.
#[test]
fn coefficients_at_each_bound_of_the_lift() {
    let (algebras, shape) = (algebras::<Integer>(), simplex(1, 3));
    for list in [PrimeSize::Bits30, PrimeSize::Bits50].map(|size| primes(size, 7)) {
        for count in 1..=list.len() {
            let modulus: Integer = list[..count].iter().map(|&prime| Integer::from(prime)).product();
            // Just within and just past the margin, half the modulus, and the modulus.
            for (thousandths, sign) in
                [482, 484, 499, 500, 501, 1000].into_iter().flat_map(|part| [(part, 1), (part, -1)])
            {
                let size = (&modulus * thousandths / 4000).isqrt().unwrap() + 1;
                let [a, b] = [size.clone(), &size * sign].map(|c| vec![c; 4]);
                let expected = [1, 2, 3, 4, 3, 2, 1].map(|terms| &a[0] * &b[0] * terms);
                algebras
                    .iter()
                    .for_each(|algebra| assert_eq!(algebra.mul((&shape, &a), (&shape, &b)).unwrap().1, expected));
            }
        }
    }
}

#[test]
fn multiples_of_our_primes_and_full_limbs() {
    let (shape, ours) = (simplex(2, 2), of_our_primes(&[0, 1, 2]));
    for c in [
        ours,
        Integer::from_limbs(false, &[u64::MAX; 9]),
        Integer::from_limbs(true, &[0, 0, 0, 0, 0, 0, 1]),
        u64::MAX.into(),
    ] {
        let (a, b) = (vec![c.clone(); 6], [1, -1, 1, -1, -1, 0].map(|sign| &c * sign));
        let expected = Model::of((&shape, &a)).mul(&Model::of((&shape, &b)));
        algebras().iter().for_each(|algebra| {
            assert_eq!(Model::of(own(&algebra.mul((&shape, &a), (&shape, &b)).unwrap())), expected)
        });
    }
}

#[test]
fn long_coefficients_and_denominators_among_short_ones() {
    let (rng, shape) = (&mut Rng::with_seed(3), simplex(2, 7));
    let [mut a, mut b] = [(); 2].map(|()| dense::<Rational>(rng, &shape, 10));
    (a.1[5], b.1[20]) = (integer(rng, 9000).into(), Rational::new(1, integer(rng, 7000)).unwrap());
    let expected = Model::of(own(&a)).mul(&Model::of(own(&b)));
    algebras().iter().for_each(|algebra| assert_eq!(Model::of(own(&algebra.mul(own(&a), own(&b)).unwrap())), expected));
    // These fractions have a common denominator of thousands of bits, and each term of the product one of a few.
    let harmonic: Vec<_> = (1..=3000).map(|n| Rational::ONE / n).collect();
    let differences = univariate::mul(&harmonic, &[Rational::from(-1), Rational::ONE]).unwrap();
    assert!((1..3000).all(|n| differences[n as usize] == Rational::ONE / (n * (n + 1))));
}

#[test]
fn large_products_have_the_right_values() {
    let (rng, algebra) = (&mut Rng::with_seed(4), algebras::<Integer>().pop().unwrap());
    for (vars, degree, bits) in [(1, 3000, 64), (1, 150, 1000), (1, 40, 9000), (4, 8, 64), (2, 9, 6000)] {
        let [a, b] = [(); 2].map(|()| dense::<Integer>(rng, &simplex(vars, degree), bits));
        let (product, point) = (algebra.mul(own(&a), own(&b)).unwrap(), [3, -2, 5, 7].map(Integer::from));
        let [a, b, product] = [a, b, product].map(|f| algebra.evaluate(own(&f), &point[..vars]).unwrap());
        assert!(a * b == product, "{vars} {degree} {bits}");
    }
}

fn check_powers<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(5), algebras::<N>());
    for (shape, exponent) in
        [(simplex(1, 1), 21), (simplex(1, 4), 0), (simplex(2, 1), 6), (simplex(2, 2), 3), (simplex(0, 0), 5)]
    {
        for f in [dense::<N>(rng, &shape, 40), patchy(rng, &shape, 3), (shape.clone(), vec![N::default(); shape.len()])]
        {
            let (base, vars) = (Model::of(own(&f)), shape.vars());
            let power = (0..exponent).fold(Model::constant(vars, 1), |power, _| power.mul(&base));
            let whole = simplex(vars, shape.degree().unwrap() * exponent);
            let truncated = power.mul_within(&Model::constant(vars, 1), &shape).on::<N>(&shape);
            for algebra in &algebras {
                assert_eq!(algebra.pow(own(&f), exponent.into()).unwrap(), (whole.clone(), power.on(&whole)));
                assert_eq!(algebra.pow_series(&shape, &f.1, exponent.into()).unwrap(), truncated);
            }
        }
    }
}

#[test]
fn powers() {
    check_powers::<Integer>();
    check_powers::<Rational>();
    let binomials = univariate::pow(&[Integer::ONE, Integer::ONE], 1000).unwrap();
    assert!(
        (0..1000).all(|k| &binomials[k] * (1000 - k as i64) == &binomials[k + 1] * (k as i64 + 1))
            && binomials[0].is_one()
    );
    let n = Integer::from(u64::MAX);
    assert_eq!(
        univariate::pow_series(&[(-1).into(), 1.into()], u64::MAX, 3),
        Ok(vec![(-1).into(), n.clone(), (1 - &n) * n / 2])
    );
}

#[test]
fn slices_may_have_zeros_on_top() {
    let f = |coefficients: &[i64]| Vec::from_iter(coefficients.iter().map(|&c| Integer::from(c)));
    assert_eq!(univariate::mul(&f(&[1, 2, 0]), &f(&[-1, 0, 3, 0])), Ok(f(&[-1, -2, 3, 6])));
    assert_eq!(univariate::mul(&f(&[0]), &f(&[1, 1])), Ok(f(&[])));
    assert_eq!(univariate::mul_truncated(&f(&[1, 2]), &f(&[1, 1]), 5), Ok(f(&[1, 3, 2, 0, 0])));
    assert_eq!(univariate::mul_truncated(&f(&[1, 2, 3]), &f(&[1, 1, 1]), 2), Ok(f(&[1, 3])));
    assert_eq!(univariate::mul_truncated(&f(&[]), &f(&[1, 1]), 2), Ok(f(&[0, 0])));
    assert_eq!([0, 2].map(|exponent| univariate::pow(&f(&[0]), exponent).unwrap()), [f(&[1]), f(&[])]);
}
