use std::ops::ControlFlow;
use std::sync::Mutex;

use polystair_integer::{Error, Integer, LowerSet, NumberAlgebra, Polynomial, Rational, univariate};
use polystair_testkit::Rng;

use crate::model::{Model, Sample, algebras, dense, determinant, integer, of_our_primes, own, patchy, simplex};

fn model<N: Sample>(rng: &mut Rng, vars: usize, degree: u32, bits: usize) -> Model {
    Model::of(own(&dense::<N>(rng, &simplex(vars, degree), bits)))
}

fn terms<const VARS: usize>(terms: &[([u32; VARS], Integer)]) -> Model {
    Model::from_terms(terms.iter().map(|(exponent, c)| (exponent.to_vec(), c.into())))
}

fn check_division<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(6), algebras::<N>());
    for (vars, degrees, bits) in [(1, [9, 5], 64), (2, [3, 2], 300), (3, [2, 2], 5), (2, [0, 2], 70), (2, [2, 0], 70)] {
        let (q, b) = (model::<N>(rng, vars, degrees[0], bits), model::<N>(rng, vars, degrees[1], bits));
        let [a, b, quotient] = [q.mul(&b), b, q].map(|f| f.polynomial::<N>(vars));
        // Modulo our first primes, this is a multiple too.
        let near = Model::of(own(&a)).add(&Model::constant(vars, of_our_primes(&[0, 1, 2, 3]))).polynomial::<N>(vars);
        for algebra in &algebras {
            assert_eq!(algebra.div_exact(own(&a), own(&b)).as_ref(), Ok(&quotient));
            assert_eq!(algebra.is_divisible(own(&near), own(&b)), Ok(degrees[1] == 0 && N::IS_FRACTION));
        }
    }
}

#[test]
fn exact_division() {
    check_division::<Integer>();
    check_division::<Rational>();
}

#[test]
fn a_quotient_may_be_larger_than_the_dividend() {
    let power = |f: &[i64]| univariate::pow(&Vec::from_iter(f.iter().map(|&c| Integer::from(c))), 40).unwrap();
    let (a, b) = (power(&[-1, 0, 0, 0, 0, 0, 0, 0, 1]), power(&[-1, 1]));
    for algebra in algebras() {
        assert_eq!(algebra.div_exact((&simplex(1, 320), &a), (&simplex(1, 40), &b)).unwrap().1, power(&[1; 8]));
    }
}

fn check_remainders<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(7), algebras::<N>());
    for (vars, variable, degrees, bits) in
        [(1, 0, [24, 3], 20), (1, 0, [2, 0], 9), (2, 1, [4, 2], 70), (3, 0, [3, 1], 8), (2, 0, [1, 2], 8)]
    {
        let (a, mut b) = (patchy::<N>(rng, &simplex(vars, degrees[0]), bits), model::<N>(rng, vars, degrees[1], bits));
        let leading = Vec::from_iter((0..vars).map(|other| if other == variable { degrees[1] } else { 0 }));
        b.0.insert(leading, if N::IS_FRACTION { Rational::from(of_our_primes(&[1])) / 3 } else { (-1).into() });
        for algebra in &algebras {
            let (q, r) = algebra.div_rem(own(&a), own(&b.polynomial(vars)), variable).unwrap();
            let [quotient, remainder] = [&q, &r].map(|f| Model::of(own(f)));
            assert_eq!(quotient.mul(&b).add(&remainder), Model::of(own(&a)));
            assert!(r.0.sides()[variable] <= degrees[1] as usize);
            assert_eq!([q, r], [quotient.polynomial(vars), remainder.polynomial(vars)]);
        }
    }
}

#[test]
fn division_with_remainder() {
    check_remainders::<Integer>();
    check_remainders::<Rational>();
}

/// The cofactors have to be coprime, with no common content.
fn check_gcd<N: Sample>(vars: usize, g: &Model, [left, right]: [&Model; 2]) {
    let first = g.first_printed();
    let unit = if N::IS_FRACTION { first.clone() } else { first.signum().into() };
    let expected = [g.scaled(unit.inverse().unwrap()), left.scaled(unit.clone()), right.scaled(unit)]
        .map(|f| f.polynomial::<N>(vars));
    let [a, b] = [left, right].map(|cofactor| cofactor.mul(g).polynomial::<N>(vars));
    for algebra in algebras::<N>() {
        assert_eq!(algebra.gcd_with_cofactors(own(&a), own(&b)).unwrap(), expected);
        assert_eq!(algebra.gcd(own(&b), own(&a)).unwrap(), expected[0]);
    }
}

#[test]
fn greatest_common_divisors() {
    let rng = &mut Rng::with_seed(8);
    for (vars, degree, bits) in
        [(1, 4, [64, 64]), (2, 2, [5, 300]), (2, 2, [300, 5]), (3, 1, [70, 70]), (2, 0, [70, 9])]
    {
        let (g, left) = (model::<Integer>(rng, vars, degree, bits[0]), model::<Integer>(rng, vars, 2, bits[1]));
        check_gcd::<Integer>(vars, &g, [&left, &left.add(&Model::constant(vars, 1))]);
        check_gcd::<Rational>(vars, &g.scaled(Rational::ONE / 6), [&left, &Model::constant(vars, 1)]);
        check_gcd::<Integer>(vars, &g, [&Model::constant(vars, -1), &Model::default()]);
    }
}

#[test]
fn unlucky_primes_of_a_gcd() {
    let one = || Integer::ONE;
    for unlucky in [&[0][..], &[0, 1, 2], &[1], &[1, 3]].map(of_our_primes) {
        let g = terms(&[([1, 1], integer(&mut Rng::with_seed(9), 150)), ([0, 1], 3.into()), ([0, 0], one())]);
        // Modulo these primes the cofactors are equal, a leading term is lost, or another coefficient is.
        let [left, right] = [one(), &unlucky + 1].map(|c| terms(&[([1, 0], one()), ([0, 1], one()), ([0, 0], c)]));
        check_gcd::<Integer>(2, &g, [&left, &right]);
        check_gcd::<Integer>(2, &Model::constant(2, 1), [&left, &right]);
        check_gcd::<Integer>(2, &terms(&[([2, 0], unlucky.clone()), ([0, 0], one())]), [&left, &right]);
        check_gcd::<Integer>(2, &terms(&[([2, 0], one()), ([0, 1], unlucky)]), [&left, &g]);
    }
}

/// Modulo one prime the GCD is x, and modulo another it is y.
#[test]
fn unlucky_primes_with_gcds_of_equal_degree() {
    for (first, second) in [(&[0][..], &[1][..]), (&[1], &[0]), (&[0, 2], &[1, 3])] {
        let (p, q) = (of_our_primes(first), of_our_primes(second));
        let [left, right] =
            [[2, 1], [1, 2]].map(|top| terms(&[(top, Integer::ONE), ([1, 0], q.clone()), ([0, 1], p.clone())]));
        check_gcd::<Integer>(2, &Model::constant(2, 1), [&left, &right]);
        check_gcd::<Rational>(2, &terms(&[([1, 1], 3.into()), ([0, 0], Integer::ONE)]), [&left, &right]);
    }
}

#[test]
fn powers_of_a_long_content() {
    let (c, zero) = (Rational::new(-5, 3).unwrap(), Rational::ZERO);
    let power = c.pow(101).unwrap();
    assert_eq!(univariate::pow(std::slice::from_ref(&c), 101), Ok(vec![power.clone()]));
    let base = [c.clone(), zero.clone(), &c * 3];
    let expected = [power.clone(), zero, &power * 303];
    assert_eq!(univariate::pow(&base, 101).unwrap()[..3], expected);
    assert_eq!(univariate::pow_series(&base, 101, 3).unwrap(), expected);
}

#[test]
fn contents() {
    let (shape, f) = (simplex(2, 1), ["4/3", "-2/5", "0"].map(|text| text.parse::<Rational>().unwrap()));
    let (content, primitive) = NumberAlgebra::new().content_and_primitive_part((&shape, &f)).unwrap();
    assert_eq!((content.to_string(), primitive), ("-2/15".into(), [-10, 3, 0].map(Integer::from).into()));
    let zeros = vec![Integer::ZERO; 3];
    assert_eq!(NumberAlgebra::new().content_and_primitive_part((&shape, &zeros)), Ok((Integer::ZERO, zeros.clone())));
    assert_eq!(NumberAlgebra::new().gcd((&shape, &zeros), (&shape, &zeros)).unwrap().1, []);
}

fn sylvester(vars: usize, a: &Model, b: &Model, variable: usize) -> Model {
    let [a, b] = [a, b].map(|f| f.coefficients_in(variable));
    let size = a.len() + b.len() - 2;
    let row = |f: &[Model], shift: usize| {
        Vec::from_iter((0..size).map(|column| f.get(column.wrapping_sub(shift)).cloned().unwrap_or_default()))
    };
    let rows = (1..b.len()).map(|shift| row(&a, shift - 1)).chain((1..a.len()).map(|shift| row(&b, shift - 1)));
    determinant(vars, &Vec::from_iter(rows))
}

fn check_resultants<N: Sample>(vars: usize, a: &Model, b: &Model, variable: usize) {
    let derivative = Model::from_terms(a.0.iter().filter(|term| term.0[variable] > 0).map(|(exponent, c)| {
        let mut lower = exponent.clone();
        lower[variable] -= 1;
        (lower, c * i64::from(exponent[variable]))
    }));
    let (coefficients, resultant) =
        (a.coefficients_in(variable), sylvester(vars, a, b, variable).polynomial::<N>(vars));
    let sign = if (coefficients.len() - 1) % 4 < 2 { 1 } else { -1 };
    let (of_derivative, [a, b]) = (sylvester(vars, a, &derivative, variable), [a, b].map(|f| f.polynomial::<N>(vars)));
    for algebra in algebras::<N>() {
        assert_eq!(algebra.resultant(own(&a), own(&b), variable).unwrap(), resultant);
        let discriminant = Model::of(own(&algebra.discriminant(own(&a), variable).unwrap()));
        assert_eq!(discriminant.mul(&coefficients[0]).scaled(sign), of_derivative);
    }
}

#[test]
fn resultants_and_discriminants() {
    let rng = &mut Rng::with_seed(10);
    for (vars, variable, degrees, bits) in
        [(1, 0, [3, 3], 300), (2, 1, [3, 2], 16), (3, 0, [2, 1], 64), (2, 0, [2, 0], 5), (1, 0, [1, 2], 1)]
    {
        let [a, b] = degrees.map(|degree| model::<Integer>(rng, vars, degree, bits));
        check_resultants::<Integer>(vars, &a, &b, variable);
        check_resultants::<Rational>(
            vars,
            &a.scaled(Rational::ONE / 6),
            &model::<Rational>(rng, vars, degrees[1], 4),
            variable,
        );
    }
}

#[test]
fn unlucky_primes_of_a_resultant() {
    for unlucky in [&[0][..], &[0, 1, 2], &[2]].map(of_our_primes) {
        let a = terms(&[([2, 0], unlucky.clone()), ([2, 1], &unlucky * 2), ([1, 0], 3.into()), ([0, 1], 5.into())]);
        let b = terms(&[([2, 0], 7.into()), ([1, 2], unlucky.clone()), ([0, 0], 1.into())]);
        check_resultants::<Integer>(2, &a, &b, 0);
        let [a, b] = [unlucky, 3.into()].map(|leading| terms(&[([2], leading), ([1], 2.into()), ([0], 5.into())]));
        check_resultants::<Integer>(1, &a, &b, 0);
        check_resultants::<Integer>(1, &b, &a, 0);
    }
}

fn check_matrix<N: Sample>(vars: usize, rows: &[Vec<Polynomial<N>>]) {
    let mut models: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|f| Model::of(own(f))).collect()).collect();
    let (expected, operands) =
        (determinant(vars, &models), Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(own)))));
    let t = Model::from_terms([(Vec::from_iter((0..vars).map(|variable| u32::from(variable == 0))), Rational::ONE)]);
    for (index, row) in models.iter_mut().enumerate() {
        row.iter_mut().for_each(|entry| *entry = entry.scaled(-1));
        row[index] = row[index].add(&t);
    }
    let characteristic = determinant(vars, &models).polynomial::<N>(vars);
    for algebra in algebras::<N>() {
        assert_eq!(algebra.determinant(vars, &operands).unwrap(), expected.polynomial(vars));
        assert_eq!(algebra.characteristic_polynomial(vars, &operands, 0).unwrap(), characteristic);
    }
}

#[test]
fn determinants() {
    fn matrix<N: Sample>(rng: &mut Rng, size: usize, shape: &LowerSet, bits: usize) -> Vec<Vec<Polynomial<N>>> {
        (0..size).map(|_| (0..size).map(|_| patchy(rng, shape, bits)).collect()).collect()
    }
    let rng = &mut Rng::with_seed(11);
    for (size, degree, bits) in [(0, 1, 1), (1, 2, 70), (2, 0, 900), (3, 1, 64), (4, 1, 3)] {
        check_matrix::<Integer>(2, &matrix(rng, size, &simplex(2, degree), bits));
        check_matrix::<Rational>(1, &matrix(rng, size, &simplex(1, degree), bits));
    }
    // Hadamard's matrices reach his bound.
    for size in (5..40).step_by(3).map(|bits| Integer::from(2).pow(bits).unwrap() - 1) {
        let entry = |i: usize, j: usize| (simplex(1, 0), vec![&size * (1 - 2 * i64::from((i & j).count_ones() % 2))]);
        check_matrix(1, &Vec::from_iter((0..4).map(|i| Vec::from_iter((0..4).map(|j| entry(i, j))))));
    }
}

fn check_substitution<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(12), algebras::<N>());
    for (vars, degrees, bits) in
        [([1, 1], [5, 2], 64), ([2, 3], [3, 1], 20), ([3, 1], [2, 2], 100), ([2, 2], [3, 0], 9), ([2, 2], [0, 1], 9)]
    {
        let mut f = dense::<N>(rng, &simplex(vars[0], degrees[0]), bits);
        if bits == 20 {
            f.1[4] = N::sample(rng, 2000);
        }
        let images = Vec::from_iter((0..vars[0]).map(|_| patchy::<N>(rng, &simplex(vars[1], degrees[1]), bits)));
        let (operands, models) =
            (Vec::from_iter(images.iter().map(own)), Vec::from_iter(images.iter().map(|g| Model::of(own(g)))));
        let expected = Model::of(own(&f)).at(&models, vars[1], Model::mul).polynomial(vars[1]);
        algebras.iter().for_each(|algebra| assert_eq!(algebra.substitute(own(&f), &operands).unwrap(), expected));
    }
}

#[test]
fn substitution() {
    check_substitution::<Integer>();
    check_substitution::<Rational>();
}

#[test]
fn progress_rises_and_can_cancel() {
    let (rng, reports) = (&mut Rng::with_seed(13), Mutex::new(Vec::new()));
    let [a, b] = [(); 2].map(|()| dense::<Integer>(rng, &simplex(2, 3), 64));
    let record = |done| {
        reports.lock().unwrap().push(done);
        ControlFlow::Continue(())
    };
    NumberAlgebra::new().with_progress(&record).resultant(own(&a), own(&b), 0).unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_sorted() && (reports[0], reports[reports.len() - 1]) == (0.0, 1.0));
    assert!(reports.iter().any(|done| (0.3..0.7).contains(done)));
    let stop = |done| if done > 0.3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(NumberAlgebra::new().with_progress(&stop).resultant(own(&a), own(&b), 0), Err(Error::Cancelled));
}
