//! Arkworks 0.5. Its code is that of 0.6, so this checks only where the two releases could differ.

use ark_bls12_381_05::{Fq2, Fr};
use ark_ff05::Field;
use ark_poly05::univariate::{DensePolynomial, SparsePolynomial};
use ark_poly05::{EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use polystair_univariate::Ntt;
use polystair_value::Poly;
use polystair_value::ark05::{self, UnivariateExt};

fn dense<F: Field>(len: usize, seed: u64) -> DensePolynomial<F> {
    let next = |x: &F| Some(x.square() + F::from(seed));
    let first = F::from_base_prime_field_elems((0..F::extension_degree()).map(|index| (index + 3).into()));
    DensePolynomial { coeffs: std::iter::successors(first, next).take(len).collect() }
}

#[test]
fn products_agree_with_schoolbook() {
    let (f, g) = (dense::<Fr>(300, 1), dense(200, 2));
    assert_eq!(f.fast_mul(&g), Ok(f.naive_mul(&g)));
    assert_eq!((&f.naive_mul(&f) + &g).fast_div_rem(&f), Ok((f, g)));
    let (f, g) = (dense::<Fq2>(70, 1), dense(90, 2));
    assert_eq!(f.fast_mul(&g), Ok(f.naive_mul(&g)));
}

#[test]
fn transforms_take_the_roots_of_arkworks() {
    let (f, domain) = (dense::<Fr>(64, 1), Radix2EvaluationDomain::<Fr>::new(64).unwrap());
    let values = domain.elements().map(|point| f.evaluate(&point)).collect();
    assert_eq!(Ntt::new(&ark05::ring().unwrap(), 64).unwrap().forward(&f), Ok(values));
}

#[test]
fn sparse_polynomials_convert_and_multiply() {
    let f = SparsePolynomial::from_coefficients_vec(vec![(0, Fr::from(2)), (1000, Fr::from(3))]);
    assert_eq!(f.fast_mul(&f), Ok(f.mul(&f)));
    assert_eq!(SparsePolynomial::from(Poly::try_from(&f).unwrap()), f);
}

#[test]
fn both_releases_read_the_same_bytes() {
    let new = Poly::random(&polystair_value::Ark::<ark_bls12_381::Fr>::new().unwrap(), 9, 1).unwrap();
    let old = Poly::from_bytes(&ark05::ring::<Fr>().unwrap(), &new.to_bytes().unwrap()).unwrap();
    assert_eq!((old.to_string(), old.to_bytes()), (new.to_string(), new.to_bytes()));
}
