//! Sums, products and series whose shapes are mostly empty.

use polystair::{LowerSet, MultiPoly, PolyRing, Product, Result, Series, SeriesRing};
use polystair_benches::word_ring;

use crate::Table;

pub(crate) fn sums(table: &Table) -> Result<()> {
    const VARS: usize = 200;
    let ring = PolyRing::numbered(&word_ring("p30"), "x", VARS)?;
    let x = ring.variables::<VARS>()?;
    let pairs = || (0..VARS).flat_map(|i| (i..VARS).map(move |j| (i, j, (i * VARS + j + 1) as u64)));
    let by_sums = || {
        let mut form = MultiPoly::zero(&ring);
        pairs().for_each(|(i, j, value)| form += value * &x[i] * &x[j]);
        Ok(form.into_coefficients())
    };
    let by_terms = || {
        let terms = pairs().map(|(i, j, value)| {
            let mut exponent = vec![0; VARS];
            [i, j].into_iter().for_each(|variable| exponent[variable] += 1);
            (exponent, value)
        });
        MultiPoly::from_terms(&ring, terms).map(MultiPoly::into_coefficients)
    };
    table.row("a quadratic form in 200 variables by `+=` and `*`; `from_terms`", by_sums, by_terms)?;

    let ring = PolyRing::new(ring.base(), &["x", "y", "z"])?;
    let (f, g) = (MultiPoly::parse(&ring, "x + 2y + 1")?, MultiPoly::parse(&ring, "y*z + 3x")?);
    table.beside("a tiny `f + g` on different shapes; `f * g`", || f.checked_add(&g), || f.checked_mul(&g))?;
    let y = ring.variable("y")?;
    table.beside("a tiny `f * y`; `f * g`", || f.checked_mul(&y), || f.checked_mul(&g))?;
    let line = MultiPoly::parse(&ring, "x + 2y + 3z + 4")?;
    let rounds = |step: fn(MultiPoly<_>) -> Result<MultiPoly<_>>| {
        (0..100).try_fold(f.clone(), |f, _| step((&line * f).derivative("x")?))
    };
    table.row("100 derivatives of products; the same with `trim`", || rounds(Ok), || rounds(|f| f.trim()))
}

pub(crate) fn products(table: &Table) -> Result<()> {
    let ring = PolyRing::new(&word_ring("p30"), &["x", "y", "z"])?;
    let dense = "(x + y + z + 1)^40";
    for (name, left, right) in [
        ("a monomial", "3x^20*y^20", dense),
        ("a binomial", "x^20 - 3y^10*z^10", dense),
        ("homogeneous factors", "(x + 2y + 3z)^80", "(x - y + z)^80"),
        ("polynomials in cubes", "(x^3 + y^3 + z^3 + 1)^20", "(x^3 - y^3 + z^3 + 2)^20"),
        ("stored zeros", "(x + y + z + 1)^15 + (x*y*z)^30 - (x*y*z)^30", "(x - y + z + 1)^15"),
    ] {
        let name = format!("product with {name}; a kept `Product`");
        if table.shows(&name) {
            let (f, g) = (MultiPoly::parse(&ring, left)?, MultiPoly::parse(&ring, right)?);
            let plan = Product::new(ring.base(), f.shape(), g.shape())?;
            let multiply = || f.checked_mul(&g).map(MultiPoly::into_coefficients);
            table.row(&name, multiply, || plan.mul(f.coefficients(), g.coefficients()))?;
        }
    }
    for (base, exponent) in [("x*y", 500), ("x + y", 1000), ("x + 2y + 3z", 150)] {
        let (name, base) = (format!("({base})^{exponent}; a copy of it"), MultiPoly::parse(&ring, base)?);
        let power = base.pow(exponent)?;
        table.row(&name, || base.pow(exponent), || Ok(power.clone()))?;
    }
    Ok(())
}

pub(crate) fn series(table: &Table) -> Result<()> {
    for (degree, names, text) in [
        (1 << 16, &["x"][..], "1 - 3x - 5x^2"),
        (300, &["x", "y"], "1 - 3x - 5y"),
        (300, &["x", "y"], "(1 + 3x + 5y)^2 + 7x^3"),
        (30, &["x", "y", "z", "t"], "(1 + 3x + 5y + 7z + 9t)^2"),
    ] {
        let (ring, shape) = (PolyRing::new(&word_ring("p30"), names)?, LowerSet::total_degree(names.len(), degree)?);
        let (f, g) = (Series::random(&ring, &shape, 1)?, MultiPoly::parse(&ring, text)?.to_series(&shape)?);
        let (plan, a, b) = (SeriesRing::new(ring.base(), &shape)?, f.coefficients(), g.coefficients());
        let name = |operation| format!("series ({}, {degree}) {operation} {text}; a kept `SeriesRing`", names.len());
        let coefficients = |result: Series<_>| result.into_polynomial().into_coefficients();
        table.row(&name("times"), || f.checked_mul(&g).map(coefficients), || plan.mul(a, b))?;
        table.row(&name("over"), || f.checked_div(&g).map(coefficients), || plan.div(a, b))?;
    }
    Ok(())
}
