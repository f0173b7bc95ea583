//! Composed sums and products, through the power sums of the roots (Dvornicich and Traverso; Bostan, Flajolet, Salvy
//! and Schost).
//!
//! Within this module a polynomial is held by its *reversal* ∏ (1 − root·x), with one term more than it has roots.

mod direct;
mod extension;
mod long_modulus;
mod p_adic;
mod power_basis;
mod prime_powers;
mod recipe;

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar, with_engine};
use power_basis::PowerBasis;
use recipe::ComposedRecipe;

/// What is done with each pair of roots.
#[derive(Clone, Copy, Debug)]
enum Operation {
    Sum,
    Product,
}

/// The monic polynomial whose roots are all sums of a root of f and a root of g, with their multiplicities.
///
/// Polynomials have the constant term first. The degree N of the result is the product of those of f and g, so a
/// constant gives 1. In every characteristic the cost is that of a few products of length N: over the ring itself if
/// 1, …, N are units, and otherwise with log₂ N more bits in each coefficient.
///
/// # Errors
///
/// `NotUnit` for the zero polynomial or another whose leading coefficient is no unit. `TooLarge` from N = 2^30 on. If
/// a prime p ≤ N divides the characteristic e times, also from N = 2^29/(2d − 1) on, for d coordinates in an element,
/// and where p^(e + ⌊log_p N⌋) does not fit 64 bits, which never happens in a field.
///
/// ```
/// use polystair_series::{Zmod, composed_sum};
///
/// // The roots ±√2 ± √3 are those of x⁴ − 10x² + 1.
/// assert_eq!(composed_sum(&Zmod::new(101)?, &[99, 0, 1], &[98, 0, 1])?, [1, 0, 91, 0, 1]);
/// // Modulo 3, the roots of (x − 1)³ and of x − 1 add up to those of (x − 2)³.
/// assert_eq!(composed_sum(&Zmod::new(3)?, &[2, 0, 0, 1], &[2, 1])?, [1, 0, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn composed_sum<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem]) -> Result<Vec<K::Elem>> {
    compose(k, Operation::Sum, f, g)
}

/// The monic polynomial whose roots are all products of a root of f and a root of g, with their multiplicities.
///
/// The order, the degree and the cost are those of [`composed_sum`].
///
/// # Errors
///
/// As for [`composed_sum`].
///
/// ```
/// use polystair_series::{Zmod, composed_product};
///
/// // ±√2 times ±√3 gives each root of x² − 6 twice.
/// assert_eq!(composed_product(&Zmod::new(101)?, &[99, 0, 1], &[98, 0, 1])?, [36, 0, 89, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn composed_product<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem]) -> Result<Vec<K::Elem>> {
    compose(k, Operation::Product, f, g)
}

fn compose<K: Ring>(k: &K, operation: Operation, f: &[K::Elem], g: &[K::Elem]) -> Result<Vec<K::Elem>> {
    let ring = k.elements();
    let f = reversal(ring, f, "the leading coefficient of the left polynomial")?;
    let g = reversal(ring, g, "the leading coefficient of the right polynomial")?;
    let len = (f.len() - 1).saturating_mul(g.len() - 1).saturating_add(1);
    check_limit("terms in a composed sum or product", len, MAX_TERMS)?;
    if len == 1 {
        return Ok(vec![ring.integer(1)]);
    }
    let (factors, config) = with_engine!(K, k.engine(), |engine| {
        let k = engine.ring();
        match ComposedRecipe::choose(k, ring.degree(), len)? {
            ComposedRecipe::ByFactors(factors) => (factors, k.config()),
            ComposedRecipe::BySmallFactors(factors) => {
                let inputs = [&*engine.encode(&f)?, &engine.encode(&g)?];
                return engine.decode(&long_modulus::compose(k, &factors, operation, inputs, len)?);
            }
            ComposedRecipe::Direct => {
                return engine.decode(&direct::compose(k, operation, [&engine.encode(&f)?, &engine.encode(&g)?], len)?);
            }
        }
    });
    let basis = PowerBasis::new(ring)?;
    let [f, g] = [basis.coordinates(&f)?, basis.coordinates(&g)?];
    basis.elements(&prime_powers::compose(&factors, config, basis.top(), operation, [&f, &g], len)?)
}

fn reversal<E: Copy + Eq>(ring: impl Elements<Value = E>, f: &[E], what: &'static str) -> Result<Vec<E>> {
    let terms = f.iter().rev().map(|&term| ring.reduce(term)).skip_while(|&term| term == ring.zero());
    let factor = terms.clone().next().and_then(|leading| ring.inverse(leading)).ok_or(Error::NotUnit { what })?;
    let mut reversal = reserve(f.len())?;
    reversal.extend(terms.map(|term| ring.mul(term, factor)));
    Ok(reversal)
}
