//! Square-free decomposition, by Musser's algorithm.
//!
//! A factor of multiplicity m divides f and all its partial derivatives m − 1 times, or m times if the characteristic p
//! divides m. So the first kind is peeled off one multiplicity at a time, and what is left is a p-th power.

use std::collections::BTreeMap;

use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::internal::for_each_exponent;
use polystair_univariate::internal::integers;

use super::{any_gcd, exact};
use crate::arithmetic::WordAlgebra;
use crate::poly::WordPoly;
use crate::shapes::{Monomial, NO_TERM, occurring, predecessors, weighted_degrees};

fn derivative<W: Word>(k: &WordRing<W>, f: &WordPoly<W>, variable: usize) -> Result<WordPoly<W>> {
    let (powers, integers) =
        (weighted_degrees(&f.shape, &|own| (own == variable).into())?, integers(k, 0, f.shape.sides()[variable])?);
    let (mut terms, mut words) = (k.scratch(powers.len())?, k.zeros(powers.len())?);
    terms.iter_mut().zip(powers).for_each(|(term, power)| *term = integers[power as usize]);
    k.mul_assign(&mut terms, &f.words);
    for (below, &term) in predecessors(&f.shape, variable)?.into_iter().zip(&*terms).filter(|entry| entry.0 != NO_TERM)
    {
        words[below as usize] = term;
    }
    WordPoly::new(k, &f.shape, words)
}

/// The root of a p-th power, where p is the characteristic.
fn frobenius_root<W: Word>(k: &WordRing<W>, f: &WordPoly<W>, characteristic: u32) -> Result<WordPoly<W>> {
    let mut terms = f.terms()?;
    for (monomial, word) in &mut terms {
        monomial.iter_mut().for_each(|entry| entry.1 /= characteristic);
        *word = (1..k.basis().len()).fold(*word, |word, _| k.pow(word, k.characteristic()));
    }
    WordPoly::from_terms(k, f.vars(), &terms)
}

/// The power of each variable that divides f.
fn monomial_content<W: Word>(f: &WordPoly<W>) -> Monomial {
    let mut common = None;
    if f.words[0] == W::ZERO {
        for_each_exponent(&f.shape, |index, monomial| {
            if f.words[index] != W::ZERO {
                common.get_or_insert_with(|| monomial.to_vec()).retain_mut(|entry| {
                    entry.1 = monomial.iter().find(|own| own.0 == entry.0).map_or(0, |own| own.1.min(entry.1));
                    entry.1 > 0
                });
            }
        });
    }
    common.unwrap_or_default()
}

/// The square-free, pairwise coprime factors, by ascending multiplicity. Each is scaled
/// as a GCD is.
pub(crate) fn square_free<W: Word>(algebra: WordAlgebra<'_, W>, f: &WordPoly<W>) -> Result<Vec<(WordPoly<W>, usize)>> {
    let (k, vars, mut factors) = (algebra.k, f.vars(), BTreeMap::new());
    if !k.is_field() {
        return Err(Error::CompositeModulus { operation: "a square-free decomposition" });
    } else if f.is_constant() {
        return Ok(Vec::new());
    }
    let mut record = |factor: WordPoly<W>, multiplicity: usize| -> Result<()> {
        let factor =
            factors.remove(&multiplicity).map_or_else(|| factor.copy(k), |known| algebra.mul(&known, &factor))?;
        factors.extend((!factor.is_constant()).then_some((multiplicity, factor)));
        Ok(())
    };
    let monomial = monomial_content(f);
    for &(variable, power) in &monomial {
        record(WordPoly::from_terms(k, vars, &[(vec![(variable, 1)], W::ONE)])?, power as usize)?;
    }
    let (mut rest, mut scale) =
        (exact(algebra.part(0.0), f, &WordPoly::from_terms(k, vars, &[(monomial, W::ONE)])?)?, 1);
    let mut step = algebra;
    let mut gcd = |a: &WordPoly<W>, b: &WordPoly<W>| {
        // The operands shrink, and nothing tells how many steps there will be.
        step = step.part(0.5);
        any_gcd(step, a, b)
    };
    while !rest.is_constant() {
        let mut repeated = rest.copy(k)?;
        for variable in occurring(&rest.shape).rev() {
            if !repeated.is_constant() {
                [repeated, _, _] = gcd(&repeated, &derivative(k, &rest, variable)?)?;
            }
        }
        let (mut distinct, mut multiplicity) = (exact(algebra.part(0.0), &rest, &repeated)?, scale);
        while !distinct.is_constant() {
            let factor;
            [distinct, factor, repeated] = gcd(&distinct, &repeated)?;
            record(factor, multiplicity)?;
            multiplicity += scale;
        }
        let Some(characteristic) = k.small_characteristic().filter(|_| !repeated.is_constant()) else { break };
        (rest, scale) = (frobenius_root(k, &repeated, characteristic as u32)?, scale * characteristic as usize);
    }
    let mut factors = collect(factors.into_iter().map(|(multiplicity, factor)| (factor, multiplicity)))?;
    for (factor, _) in &mut factors {
        let inverse = k.inverse(factor.first_printed()).expect("a factor is not zero");
        k.scale(&mut factor.words, inverse);
    }
    Ok(factors)
}
