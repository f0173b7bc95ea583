//! Square-free factorization by Yun's algorithm, with the p-th roots that Gianni and Trager add for characteristic p.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::{extend, push};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{FiniteField, Part, difference, exact_quotient};
use crate::calculus::derivative;
use crate::gcd::gcd;
use crate::product::{mul, mul_all};
use crate::words::binary_power;

/// For each multiplicity that a factor of a monic f has, in rising order, the product of those factors.
pub(crate) fn square_free<W: Word>(field: &FiniteField<'_, W>, f: &[W], share: Share<'_>) -> Result<Vec<Part<W>>> {
    let k = field.ring;
    if f.len() <= 2 {
        return Ok(if f.len() == 2 { vec![(k.copy(f)?, 1)] } else { Vec::new() });
    }
    let (mut parts, repeated) = by_residue_of_multiplicity(k, f, share.part(0.0))?;
    let covered: usize = parts.iter().map(|(part, multiplicity)| (part.len() - 1) * multiplicity).sum();
    let Some(characteristic) = field.characteristic_up_to(f.len() - 1 - covered) else { return Ok(parts) };

    // What is left of f is a p-th power.
    let mut powers = Vec::new();
    parts.iter().try_for_each(|(part, multiplicity)| push(&mut powers, power(k, part, multiplicity - 1)?))?;
    let rest = exact_quotient(k, &repeated, &mul_all(k, &mut powers)?)?;
    let mut root = k.scratch(rest.len().div_ceil(characteristic))?;
    root.iter_mut().zip(rest.iter().step_by(characteristic)).for_each(|(to, &from)| *to = from);
    field.take_roots(&mut root);

    // A factor of multiplicity i + p·j is in part i of f, unless i is 0, and in part j of the root.
    let mut merged = Vec::new();
    for (mut high, quotient) in square_free(field, &root, share)? {
        for (low, residue) in parts.iter_mut().filter(|(low, _)| low.len() > 1) {
            let common = gcd(k, &high, low)?;
            if common.len() > 1 {
                (high, *low) = (exact_quotient(k, &high, &common)?, exact_quotient(k, low, &common)?);
                push(&mut merged, (common, *residue + characteristic * quotient))?;
            }
        }
        push(&mut merged, (high, characteristic * quotient))?;
    }
    extend(&mut merged, parts)?;
    merged.retain(|(part, _)| part.len() > 1);
    merged.sort_unstable_by_key(|&(_, multiplicity)| multiplicity);
    Ok(merged)
}

/// The parts by multiplicity modulo p, without those whose multiplicity p divides; and gcd(f, f′).
fn by_residue_of_multiplicity<W: Word>(
    k: &WordRing<W>,
    f: &[W],
    pulse: Share<'_>,
) -> Result<(Vec<Part<W>>, Buffer<W>)> {
    let (slope, mut parts) = (derivative(k, f)?, Vec::new());
    let repeated = gcd(k, f, &slope)?;
    if repeated.len() == 1 {
        return Ok((vec![(k.copy(f)?, 1)], repeated));
    }
    // numerator / denominator = Σ (e − multiplicity)·g′/g, over the factors g of multiplicity e that are left.
    let (mut numerator, mut denominator) = (exact_quotient(k, &slope, &repeated)?, exact_quotient(k, f, &repeated)?);
    let mut multiplicity = 0;
    while denominator.len() > 1 {
        multiplicity += 1;
        numerator = difference(k, &numerator, &derivative(k, &denominator)?)?;
        let part = gcd(k, &denominator, &numerator)?;
        if part.len() > 1 {
            (numerator, denominator) = (exact_quotient(k, &numerator, &part)?, exact_quotient(k, &denominator, &part)?);
            push(&mut parts, (part, multiplicity))?;
        }
        pulse.done()?;
    }
    Ok((parts, repeated))
}

/// A power of a polynomial.
pub(super) fn power<W: Word>(k: &WordRing<W>, f: &[W], exponent: usize) -> Result<Buffer<W>> {
    binary_power(k, f, &[exponent as u64], |a| mul(k, a, a), |a| mul(k, a, f))?.map_or_else(|| k.copy(&[W::ONE]), Ok)
}
