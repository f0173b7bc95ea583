//! The square root of a series whose constant term is zero.
//!
//! If the root begins with a monomial m, then its term t shows in the square at t·m, and is known at best where that
//! is. In many variables the unknown terms of the root may also multiply each other into the known part of the square:
//! modulo (x⁶, y⁶), both xy and xy + x⁵ + y⁵ − x⁴y⁴ have the square x²y². They cannot in two cases, and the result
//! keeps the terms that either case settles.
//!
//! - The square is known up to a total degree D, and m² is within it. Then the root is known up to D − deg m.
//! - The square is x^2k times a unit. By the uniqueness in Weierstrass's preparation theorem, the root is x^k times a
//!   unit on those fibres along x that reach x^(2k − 1).

use polystair_core::internal::memory;
use polystair_core::{Error, Result};
use polystair_field::Fractional;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{DegreeOrder, for_each_exponent, marked_closure, try_for_each_graded};

use super::Series;
use crate::monomial::{Monomial, count_up_to_degree, degree, from_dense, index_of_product};
use crate::{MultiPoly, coefficients, dispatch};

const LOWEST: &str = "the lowest coefficient";

pub(super) fn sqrt_without_constant<K: Fractional>(f: &MultiPoly<K>) -> Result<MultiPoly<K>> {
    let (shape, full_degree) = (f.shape(), full_degree(f.shape())?);
    if let Some((lowest, unit)) = split_off_monomial(f)?
        && let [(variable, power)] = lowest[..]
    {
        let (root, half) = sqrt_of_split(&lowest, &unit)?;
        let is_known = |term: &[(usize, u32)]| {
            let own_power = term.iter().find(|entry| entry.0 == variable).map_or(0, |entry| entry.1);
            let step = (power / 2).max((power - 1).saturating_sub(own_power));
            index_of_product(shape, term, &[(variable, step)]).is_some()
                || power <= full_degree && degree(term) + power / 2 <= full_degree
        };
        return shifted(&root, &half, terms_where(shape, is_known)?);
    }
    let up_to = |most: u32| terms_where(shape, |term| degree(term) <= most);
    let f = f.reshape(&up_to(full_degree)?)?;
    if let Some((lowest, unit)) = split_off_monomial(&f)? {
        let (root, half) = sqrt_of_split(&lowest, &unit)?;
        return shifted(&root, &half, up_to(full_degree - degree(&half))?);
    }
    match lowest_term(&f) {
        Some((lowest, coefficient)) => {
            let half = halve(f.ring().base(), &lowest, coefficient)?;
            sqrt_term_by_term(&f, &half, up_to(full_degree - degree(&half))?)
        }
        None => f.reshape(&up_to(full_degree / 2)?),
    }
}

/// The largest total degree up to which a shape has all monomials in the variables that occur in it.
fn full_degree(shape: &LowerSet) -> Result<u32> {
    let sides = || shape.sides().iter().filter(|&&side| side > 1);
    let mut counts = memory::collect((0..sides().min().map_or(1, |&side| side)).map(|_| 0_u32))?;
    for_each_exponent(shape, |_, term| counts.get_mut(degree(term) as usize).into_iter().for_each(|count| *count += 1));
    let (vars, mut total) = (sides().count(), 0);
    let is_full = |&(degree, &count): &(u32, &u32)| {
        total += u64::from(count);
        total == count_up_to_degree(vars, degree)
    };
    Ok((0..).zip(&counts).take_while(is_full).last().map_or(0, |(degree, _)| degree))
}

/// The terms of a shape with a property that passes from a monomial to its divisors.
fn terms_where(shape: &LowerSet, property: impl Fn(&[(usize, u32)]) -> bool) -> Result<LowerSet> {
    let mut marks = memory::collect((0..shape.len()).map(|_| false))?;
    for_each_exponent(shape, |index, term| marks[index] = property(term));
    marked_closure(shape, |index| marks[index])
}

/// The monomial and the series of which `f` is the product, if one of its terms divides the others.
fn split_off_monomial<K: Fractional>(f: &MultiPoly<K>) -> Result<Option<(Monomial, Series<K>)>> {
    let first = (0..f.shape().len()).position(f.is_term()).and_then(|index| f.shape().exponent(index));
    let Some(lowest) = first.map(|exponent| from_dense(&exponent)).transpose()? else { return Ok(None) };
    let shape = terms_where(f.shape(), |term| index_of_product(f.shape(), term, &lowest).is_some())?;
    let mut quotient = coefficients::zeros(f.ring().base(), shape.len())?;
    for_each_exponent(&shape, |index, term| {
        if let Some(place) = index_of_product(f.shape(), term, &lowest) {
            quotient[index].clone_from(&f.coefficients()[place]);
        }
    });
    let quotient = MultiPoly::from_reduced(f.ring(), shape, quotient);
    Ok((quotient.term_count() == f.term_count()).then_some((lowest, Series(quotient))))
}

/// The roots of a monomial and of a series whose constant term is not zero.
fn sqrt_of_split<K: Fractional>(lowest: &[(usize, u32)], unit: &Series<K>) -> Result<(MultiPoly<K>, Monomial)> {
    let half = halve(unit.ring().base(), lowest, &unit.coefficients()[0])?;
    Ok((unit.sqrt()?.0, half))
}

/// The root of the lowest monomial, once that term is known to allow a root of the series.
fn halve<K: Fractional>(k: &K, lowest: &[(usize, u32)], coefficient: &K::Coefficient) -> Result<Monomial> {
    let elements = k.coefficient_arithmetic();
    if elements.inverse(coefficient).is_none() {
        return Err(Error::NotUnit { what: LOWEST });
    } else if lowest.iter().any(|entry| entry.1 % 2 == 1) {
        return Err(Error::NotSquare { what: "a series whose lowest term has odd degree in a variable" });
    } else if elements.inverse(&elements.integer(2)).is_none() {
        return Err(Error::CharacteristicTooSmall { operation: "a square root", divisor: 2 });
    }
    sqrt_of_coefficient(k, coefficient)?;
    memory::collect(lowest.iter().map(|&(variable, power)| (variable, power / 2)))
}

fn sqrt_of_coefficient<K: Fractional>(k: &K, coefficient: &K::Coefficient) -> Result<K::Coefficient> {
    match dispatch::element_sqrt(k, coefficient) {
        Err(Error::NotSquare { .. }) => Err(Error::NotSquare { what: LOWEST }),
        root => root,
    }
}

/// The terms of `f` times a monomial that lie in `shape`.
fn shifted<K: Fractional>(f: &MultiPoly<K>, shift: &[(usize, u32)], shape: LowerSet) -> Result<MultiPoly<K>> {
    let mut product = coefficients::zeros(f.ring().base(), shape.len())?;
    for_each_exponent(f.shape(), |index, term| {
        if let Some(place) = index_of_product(&shape, term, shift) {
            product[place].clone_from(&f.coefficients()[index]);
        }
    });
    Ok(MultiPoly::from_reduced(f.ring(), shape, product))
}

/// The term that a series prints first.
fn lowest_term<K: Fractional>(f: &MultiPoly<K>) -> Option<(Monomial, &K::Coefficient)> {
    let stop = |index: usize, term: &[(usize, u32)]| Err((term.to_vec(), &f.coefficients()[index]));
    try_for_each_graded(f.shape(), DegreeOrder::Ascending, f.is_term(), stop).err()
}

/// Long division in the printed order, for a square that is known up to a total degree and whose root begins with
/// `half`. It takes a step for each pair of non-zero terms of the root.
fn sqrt_term_by_term<K: Fractional>(f: &MultiPoly<K>, half: &[(usize, u32)], shape: LowerSet) -> Result<MultiPoly<K>> {
    let (base, k) = (f.ring().base(), f.ring().base().coefficient_arithmetic());
    let (mut remainder, mut root) = (coefficients::copy(f.coefficients())?, coefficients::zeros(base, shape.len())?);
    let place = |a: &[(usize, u32)], b: &[(usize, u32)]| index_of_product(f.shape(), a, b);
    let first = sqrt_of_coefficient(base, &remainder[place(half, half).expect("the lowest term is known")])?;
    let scale = k.inverse(&k.mul(&first, &k.integer(2))).expect("2 and the lowest coefficient are units");
    let mut found: Vec<(Monomial, K::Coefficient)> = Vec::new();
    let find = |index: usize, term: &[(usize, u32)]| {
        let excess = &remainder[place(term, half).expect("the root is known where the square is")];
        if k.is_zero(excess) {
            return Ok(());
        }
        root[index] = if term == half { first.clone() } else { k.mul(excess, &scale) };
        let (value, twice) = (&root[index], k.mul(&root[index], &k.integer(2)));
        // The earlier terms ascend in degree, so the first product that is unknown ends the list.
        let crossed = found.iter().map_while(|(earlier, factor)| Some((place(term, earlier)?, k.mul(&twice, factor))));
        for (place, product) in crossed.chain(place(term, term).map(|place| (place, k.mul(value, value)))) {
            k.sub_assign(&mut remainder[place], &product);
        }
        memory::push(&mut found, (memory::copy(term)?, value.clone()))
    };
    try_for_each_graded(&shape, DegreeOrder::Ascending, |_| true, find)?;
    if remainder.iter().any(|excess| !k.is_zero(excess)) {
        return Err(Error::NotSquare { what: "the series" });
    }
    Ok(MultiPoly::from_reduced(f.ring(), shape, root))
}
