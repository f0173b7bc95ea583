//! The costs of `polystair-algebra`. Each is taken from a call in which it is most of the work.

use polystair::{Algebra, LowerSet, MultiPoly, PolyRing, Product, Result, Zmod, univariate};
use polystair_algebra::internal::costs::*;
use polystair_algebra::internal::probe_extension_product;

use crate::meter::{Meter, narrow_ring, report};

const P30: u64 = 998_244_353;

fn dense(ring: &PolyRing<Zmod>, degree: u32, seed: u64) -> Result<MultiPoly<Zmod>> {
    MultiPoly::random(ring, &LowerSet::total_degree(ring.vars(), degree)?, seed)
}

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let (k, words) = (Zmod::new(P30)?, narrow_ring(P30)?);
    let (two, four) = (PolyRing::numbered(&k, "x", 2)?, PolyRing::numbered(&k, "x", 4)?);

    let small = dense(&two, 3, 1)?;
    let planned = || Product::new(&k, small.shape(), small.shape())?.mul(small.coefficients(), small.coefficients());
    report("PRODUCT_CALL", PRODUCT_CALL, meter.cost(planned)?);

    // Four shifts and twelve shears.
    let (f, g) = (dense(&four, 20, 1)?, dense(&four, 20, 2)?);
    let images = (0..4).map(|seed| dense(&four, 1, seed)).collect::<Result<Vec<_>>>()?;
    report("SHEAR_TERM", SHEAR_TERM, meter.cost(|| f.substitute(&images))? / (16 * f.shape().len()) as f64);

    let lifted = dense(&PolyRing::numbered(&Zmod::new(3)?, "x", 4)?, 20, 1)?;
    let (other, product) = (lifted.clone(), &f * &g);
    let bytes = (4 * product.shape().len()) as f64;
    report("LIFTED_PRODUCT_TERM", LIFTED_PRODUCT_TERM, meter.cost(|| lifted.checked_mul(&other))? / bytes);

    let (short, long) = (&f.coefficients()[..5000], &g.coefficients()[..10_000]);
    let products = meter.cost(|| univariate::div_rem(&k, long, short))?
        / meter.cost(|| univariate::mul(&k, &long[..5000], short))?;
    report("KRONECKER_DIVISION_PRODUCTS", KRONECKER_DIVISION_PRODUCTS, products);
    let products = meter.cost(|| product.div_exact(&g))? / meter.cost(|| f.checked_mul(&g))?;
    report("VALUES_DIVISION_PRODUCTS", VALUES_DIVISION_PRODUCTS, products);

    // The minors of a Vandermonde matrix of size 6 have 1956 terms in all, each from one product.
    let six = PolyRing::numbered(&k, "x", 6)?;
    let powers = |x: &MultiPoly<Zmod>| (0..6).map(|power| x.pow(power)).collect::<Result<Vec<_>>>();
    let rows = six.variables::<6>()?.iter().map(powers).collect::<Result<Vec<_>>>()?;
    report("MINOR_TERM", MINOR_TERM, meter.cost(|| MultiPoly::determinant(&six, &rows))? / 1956.0);

    let (algebra, entries) = (Algebra::new(&k), (0..9).map(|seed| dense(&two, 3, seed)).collect::<Result<Vec<_>>>()?);
    let operands: Vec<_> = entries.iter().map(|entry| (entry.shape(), entry.coefficients())).collect();
    let rows: Vec<_> = operands.chunks(3).collect();
    report("VALUES_CALL", VALUES_CALL, meter.cost(|| algebra.determinant(2, &rows))?);

    let row = Vec::from_iter(1..=256);
    report("INVERSE_PRODUCTS", INVERSE_PRODUCTS, meter.cost(|| words.inverses(&row))? / (256.0 * words.cost()));

    let (degree, count) = (4, 256);
    let in_extension = meter.cost(probe_extension_product(&narrow_ring(3)?, degree, count)?)?;
    report("EXTENSION_PRODUCT", EXTENSION_PRODUCT, in_extension / ((degree * degree * count) as f64 * words.cost()));
    Ok(())
}
