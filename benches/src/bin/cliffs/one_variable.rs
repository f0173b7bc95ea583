//! Binomials, powers and compositions.

use polystair::{Poly, Result, ark, univariate};
use polystair_benches::word_ring;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

use crate::Table;

const LEN: usize = 1 << 16;

/// The quotient and the remainder by x^n − z.
fn fold(f: &[Bls], n: usize, z: Bls) -> (Vec<Bls>, Vec<Bls>) {
    let (mut quotient, mut remainder) = (f[n..].to_vec(), f[..n].to_vec());
    for index in (n..quotient.len()).rev() {
        let carry = quotient[index] * z;
        quotient[index - n] += carry;
    }
    remainder.iter_mut().zip(&quotient).for_each(|(to, &from)| *to += from * z);
    (quotient, remainder)
}

pub(crate) fn binomials(table: &Table) -> Result<()> {
    let k = ark::ring::<Bls>()?;
    let (f, z, n) = (Poly::random(&k, LEN - 1, 1)?, random(&k, 2, 1)[0], LEN / 4);
    let binomial = |n| Poly::from_terms(&k, [(0, -z), (n, Bls::from(1))]);
    for (name, n) in [("bls: division by x^n − z; a loop", n), ("bls: division by x − z; synthetic division", 1)] {
        let divisor = binomial(n)?;
        let divide = || f.div_rem(&divisor).map(|(q, r)| (q.into_coefficients(), r.into_coefficients()));
        table.row(name, divide, || Ok(fold(f.coefficients(), n, z)))?;
    }
    let (factor, minus_z) = (binomial(n)?, -z);
    let by_loop = || {
        let mut product = vec![Bls::from(0); n];
        product.extend_from_slice(f.coefficients());
        product.iter_mut().zip(f.coefficients()).for_each(|(to, &from)| *to += from * minus_z);
        Ok(product)
    };
    table.row("bls: product with x^n − z; a loop", || Ok(f.checked_mul(&factor)?.into_coefficients()), by_loop)
}

pub(crate) fn powers_and_compositions(table: &Table) -> Result<()> {
    let k = word_ring("p30");
    let (x, f) = (Poly::x(&k), Poly::random(&k, LEN - 1, 1)?);
    table.row("`x.pow(n)`; `from_terms`", || x.pow(LEN as u64), || Poly::from_terms(&k, [(LEN, 1)]))?;
    for inner in ["5x + 7", "x^4"] {
        let (name, inner) = (format!("`compose` with {inner}; `taylor_shift`"), Poly::parse(&k, inner)?);
        table.beside(&name, || f.compose(&inner), || univariate::taylor_shift(&k, f.coefficients(), 7))?;
    }
    let (outer, inner) = (x.pow(1000)?, Poly::random(&k, 50, 2)?);
    table.row("`compose` of x^1000 with a polynomial; its `pow`", || outer.compose(&inner), || inner.pow(1000))
}
