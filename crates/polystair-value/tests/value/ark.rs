//! Interchange with ark-poly, against its own arithmetic.

use ark_poly::multivariate::{self, SparseTerm, Term};
use ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use ark_poly::{DenseMultilinearExtension, EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use polystair_multipoint::Grid;
use polystair_testkit::fields::Goldilocks as F;
use polystair_testkit::{Rng, inputs};
use polystair_value::ark::{self, MultivariateExt, UnivariateExt};
use polystair_value::{Error, LowerSet, MultiPoly, Poly, PolyRing, Ring};

fn uniform(seed: u64, len: usize) -> Vec<F> {
    inputs::uniform(&ark::ring().unwrap(), &mut Rng::with_seed(seed), len)
}

fn sparse(num_vars: usize, terms: &[(u64, &[(usize, usize)])]) -> multivariate::SparsePolynomial<F, SparseTerm> {
    let terms = terms.iter().map(|&(value, term)| (F::from(value), SparseTerm::new(term.to_vec()))).collect();
    multivariate::SparsePolynomial { num_vars, terms }
}

#[test]
fn dense_polynomials_with_stray_zeros() {
    let (f, g) = (DensePolynomial { coeffs: uniform(1, 400) }, DensePolynomial { coeffs: uniform(2, 300) });
    let stray = |f: &DensePolynomial<F>| DensePolynomial { coeffs: [&f.coeffs[..], &[F::from(0); 3]].concat() };
    assert_eq!(DensePolynomial::from(Poly::try_from(stray(&f)).unwrap()), f);
    assert_eq!(stray(&f).fast_mul(&stray(&g)), Ok(f.naive_mul(&g)));
    assert_eq!(stray(&(&f.naive_mul(&f) + &g)).fast_div_rem(&stray(&f)), Ok((f.clone(), g.clone())));
    assert_eq!(f.fast_div_rem(&stray(&DensePolynomial::default())), Err(Error::DivisionByZero));

    let points = uniform(3, 350);
    let values = Vec::from_iter(points.iter().map(|point| g.evaluate(point)));
    assert_eq!(stray(&g).evaluate_many(&points).as_ref(), Ok(&values));
    assert_eq!(DensePolynomial::interpolate(&points, &values), Ok(g));
}

#[test]
fn sparse_polynomials_in_one_variable() {
    let terms =
        |terms: &[(usize, u64)]| SparsePolynomial { coeffs: terms.iter().map(|&(e, c)| (e, c.into())).collect() };
    let (messy, tidy) = (terms(&[(9, 1), (usize::MAX, 0), (2, 3), (9, 4)]), terms(&[(2, 3), (9, 5)]));
    assert_eq!(SparsePolynomial::<F>::from(Poly::try_from(&messy).unwrap()), tidy);
    assert_eq!(messy.fast_mul(&messy), Ok(tidy.mul(&tidy)));
    assert!(matches!(Poly::try_from(terms(&[(1 << 30, 1)])), Err(Error::ExponentOverflow { .. })));
}

#[test]
fn sparse_polynomials_in_many_variables() {
    let f = sparse(3, &[(2, &[(2, 1), (0, 2)]), (0, &[(1, usize::MAX)]), (7, &[]), (1, &[(0, 2), (2, 1)])]);
    let ours = MultiPoly::try_from(&f).unwrap();
    assert_eq!(ours.to_string(), "3*x0^2*x2 + 7");
    assert_eq!(multivariate::SparsePolynomial::from(ours), sparse(3, &[(7, &[]), (3, &[(0, 2), (2, 1)])]));

    let (g, point) = (sparse(4, &[(5, &[(3, 4)]), (1, &[(1, 1)])]), uniform(4, 4));
    let value = sparse(3, &[(7, &[]), (3, &[(0, 2), (2, 1)])]).evaluate(&point) * g.evaluate(&point);
    assert_eq!(f.fast_mul(&g).unwrap().evaluate_many(&[point]), Ok(vec![value]));

    let refusal = |f| MultiPoly::try_from(f).unwrap_err();
    assert!(matches!(refusal(sparse(3, &[(1, &[(0, 2000), (1, 2000), (2, 2000)])])), Error::TooLarge { .. }));
    assert!(matches!(refusal(sparse(1, &[(1, &[(0, usize::MAX)])])), Error::ExponentOverflow { .. }));
    assert_eq!(refusal(sparse(1, &[(1, &[(1, 1)])])), Error::NoSuchVariable { variable: 1, vars: 1 });
}

#[test]
fn sparse_polynomials_of_any_degree() {
    let (k, rng) = (ark::ring::<F>().unwrap(), &mut Rng::with_seed(1));
    // Terms are spread out, and then so close that the dense way takes over.
    for (count, degree) in [(0, 9), (3, usize::MAX / 2), (5, 5000), (60, 70)] {
        let mut random = |count| {
            let terms = inputs::uniform(&k, rng, count).into_iter().map(|value| (rng.usize(..degree), value));
            SparsePolynomial::<F> { coeffs: terms.collect() }
        };
        let (f, g, points) = (random(count), random(4 + count), uniform(2, 3));
        let value = |f: &SparsePolynomial<F>, point: &F| {
            f.coeffs.iter().map(|&(power, value)| value * k.pow(*point, power as u64)).sum::<F>()
        };
        let product = f.fast_mul(&g).unwrap();
        assert!(product.coeffs.is_sorted_by(|a, b| a.0 < b.0));
        assert_eq!(product.evaluate_many(&points), Ok(points.iter().map(|x| value(&f, x) * value(&g, x)).collect()));
        let constant = SparsePolynomial { coeffs: vec![(0, F::from(3))] };
        let (quotient, remainder) =
            SparsePolynomial { coeffs: [&product.coeffs[..], &constant.coeffs].concat() }.fast_div_rem(&g).unwrap();
        assert_eq!((value(&quotient, &points[0]), remainder), (value(&f, &points[0]), constant));
    }
    let binomial = |degree| SparsePolynomial { coeffs: vec![(0, -F::from(1)), (degree, F::from(1))] };
    assert_eq!(binomial(999).fast_div_rem(&binomial(1)).unwrap().0.coeffs.len(), 999);
    assert!(matches!(binomial(usize::MAX).fast_mul(&binomial(1)), Err(Error::ExponentOverflow { .. })));
    assert_eq!(binomial(1).fast_div_rem(&binomial(0)), Err(Error::DivisionByZero));
}

#[test]
fn sparse_polynomials_with_huge_and_small_lower_sets() {
    let (k, rng) = (ark::ring::<F>().unwrap(), &mut Rng::with_seed(2));
    for (num_vars, count, degree) in [(5000, 3, 9), (40, 50, 1 << 20), (2, 70, 8)] {
        let [f, g] = [(); 2].map(|()| {
            let mut term = || SparseTerm::new(Vec::from_iter((0..num_vars).map(|index| (index, rng.usize(..degree)))));
            let terms = uniform(3, count).into_iter().map(|value| (value, term())).collect();
            multivariate::SparsePolynomial { num_vars, terms }
        });
        let point = uniform(4, num_vars);
        let value = |f: &multivariate::SparsePolynomial<F, SparseTerm>| {
            let power = |&(variable, power): &(usize, usize)| k.pow(point[variable], power as u64);
            f.terms.iter().map(|(value, term)| *value * term.iter().map(power).product::<F>()).sum::<F>()
        };
        let product = f.fast_mul(&g).unwrap();
        assert!(product.terms.is_sorted_by(|a, b| a.1 < b.1));
        assert_eq!(product.evaluate_many(&[&point]), Ok(vec![value(&f) * value(&g)]));
    }
}

#[test]
fn multilinear_extensions() {
    for vars in [0, 1, 7] {
        let extension = DenseMultilinearExtension::from_evaluations_vec(vars, uniform(5, 1 << vars));
        let (ours, point) = (MultiPoly::try_from(&extension).unwrap(), uniform(6, vars));
        assert_eq!(ours.evaluate(&point), Ok(extension.evaluate(&point)));
        assert_eq!(ours.try_into(), Ok(extension));
    }
    let ring = PolyRing::new(&ark::ring::<F>().unwrap(), &["x", "y"]).unwrap();
    let values = |text| DenseMultilinearExtension::try_from(MultiPoly::parse(&ring, text)?).map(|f| f.evaluations);
    assert_eq!(values("y^2 + 3x - y^2"), Ok([0, 3, 0, 3].map(F::from).to_vec()));
    assert_eq!(values("y^2 + 3x"), Err(Error::NotMultilinear { variable: 1, degree: 2 }));
    let short = DenseMultilinearExtension { num_vars: 29, evaluations: uniform(7, 2) };
    assert!(matches!(MultiPoly::try_from(short), Err(Error::LengthMismatch { .. })));
}

#[test]
fn cosets_as_nodes() {
    let coset = Radix2EvaluationDomain::<F>::new(64).unwrap().get_coset(F::from(7)).unwrap();
    let (shape, nodes) = (LowerSet::partial_degrees(&[63]).unwrap(), ark::domain_nodes(&[coset]).unwrap());
    let grid = Grid::new(&ark::ring().unwrap(), &shape, nodes).unwrap();
    assert_eq!(grid.evaluate(&uniform(8, 64)), Ok(coset.fft(&uniform(8, 64))));
}

#[test]
fn a_box_of_domains_has_their_order() {
    let [x, y] = [8, 128].map(|size| Radix2EvaluationDomain::<F>::new(size).unwrap());
    let (k, y) = (ark::ring().unwrap(), y.get_coset(F::from(7)).unwrap());
    let (shape, f) = (LowerSet::partial_degrees(&[7, 127]).unwrap(), uniform(9, 1024));
    let grid = Grid::new(&k, &shape, ark::domain_nodes(&[x, y]).unwrap()).unwrap();
    let values = grid.evaluate(&f).unwrap();
    for index in (0..1024).step_by(37) {
        let point = [x.element(index % 8), y.element(index / 8)];
        assert_eq!(values[index], polystair_testkit::multivariate::value(&k, &shape, &f, &point));
    }
    assert_eq!(grid.interpolate(&values), Ok(f));
}
