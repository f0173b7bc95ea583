//! ark-poly's sparse types and its multilinear tables.

use std::collections::HashMap;

use ark_poly::multivariate::{self, SparseTerm, Term};
use ark_poly::{DenseMVPolynomial, DenseMultilinearExtension, MultilinearExtension, univariate};
use polystair::ark::{self, MultivariateExt, UnivariateExt};
use polystair::{LowerSet, MultiPoly, PolyRing, Result, multilinear};
use polystair_testkit::Rng;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

use crate::Table;

type Multivariate = multivariate::SparsePolynomial<Bls, SparseTerm>;

fn product_by_hash_map(f: &Multivariate, g: &Multivariate) -> Multivariate {
    let mut sums = HashMap::<SparseTerm, Bls>::new();
    for ((a, left), (b, right)) in f.terms.iter().flat_map(|left| g.terms.iter().map(move |right| (left, right))) {
        *sums.entry(SparseTerm::new([&left[..], &right[..]].concat())).or_default() += *a * b;
    }
    Multivariate::from_coefficients_vec(f.num_vars, sums.into_iter().map(|(term, value)| (value, term)).collect())
}

pub(crate) fn sparse_products(table: &Table) -> Result<()> {
    let (k, rng) = (ark::ring::<Bls>()?, &mut Rng::with_seed(1));
    for terms in [3, 100] {
        let [f, g] = [1, 2].map(|seed| {
            let terms =
                (0..).zip(random(&k, seed, terms)).map(|(place, value)| (place << 16 | rng.usize(..1 << 16), value));
            univariate::SparsePolynomial::from_coefficients_vec(terms.collect())
        });
        let name = format!("bls: sparse `fast_mul`, {terms} terms in one variable; ark-poly's `mul`");
        table.beside(&name, || f.fast_mul(&g), || Ok(f.mul(&g)))?;

        let [f, g] = [3, 4].map(|seed| {
            let mut term = || SparseTerm::new((0..4).map(|variable| (variable, rng.usize(..30))).collect());
            Multivariate::from_coefficients_vec(
                4,
                random(&k, seed, terms).into_iter().map(|value| (value, term())).collect(),
            )
        });
        let name = format!("bls: sparse `fast_mul`, {terms} terms in four variables; a hash map");
        table.row(&name, || f.fast_mul(&g), || Ok(product_by_hash_map(&f, &g)))?;
    }
    Ok(())
}

pub(crate) fn multilinear(table: &Table) -> Result<()> {
    let k = ark::ring::<Bls>()?;
    let (f, value) = (DenseMultilinearExtension::from_evaluations_vec(18, random(&k, 1, 1 << 18)), random(&k, 2, 1)[0]);
    let fix = || multilinear::fix_variable(&k, &f.evaluations, 0, value);
    table.beside("bls: `fix_variable`, one of 18; ark-poly", fix, || Ok(f.fix_variables(&[value])))?;
    let g =
        MultiPoly::new(&PolyRing::numbered(&k, "x", 18)?, &LowerSet::partial_degrees(&[1; 18])?, &f.evaluations[..])?;
    let specialize = || g.specialize(&[("x0", value)]);
    table.beside("bls: `specialize`, one of 18; ark-poly", specialize, || Ok(f.fix_variables(&[value])))
}
