//! Writing polynomials, in a form that the parser reads back.

use std::cmp::Reverse;
use std::fmt::{self, Formatter};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use polystair_lattice::LowerSet;

use super::syntax::Monomial;

/// Which total degree comes first.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    Descending,
    Ascending,
}

/// Writes a value within the formatter's width.
pub(crate) fn write_padded(formatter: &mut Formatter<'_>, value: &dyn fmt::Display) -> fmt::Result {
    formatter.pad(&if formatter.alternate() { format!("{value:#}") } else { value.to_string() })
}

/// Writes non-zero terms, each with the limbs of its coordinates, or `0` if there are none.
pub(crate) fn write_terms(
    formatter: &mut Formatter<'_>,
    names: &[Arc<str>],
    characteristic: &[u64],
    order: Order,
    terms: &mut dyn Iterator<Item = (Monomial, Vec<u64>)>,
) -> fmt::Result {
    let mut terms = Vec::from_iter(terms);
    if terms.is_empty() {
        return formatter.write_str("0");
    }
    terms.sort_unstable_by(|(a, _), (b, _)| {
        let by_degree = match order {
            Order::Descending => degree(b).cmp(&degree(a)),
            Order::Ascending => degree(a).cmp(&degree(b)),
        };
        let earlier_and_higher = |&(variable, power): &(usize, u32)| (variable, Reverse(power));
        by_degree.then_with(|| a.iter().map(earlier_and_higher).cmp(b.iter().map(earlier_and_higher)))
    });

    let (modulus, signed) = (integer(characteristic), !formatter.alternate());
    let residue = |limbs: &[u64]| match integer(limbs) {
        value if signed && 2 * &value > modulus => value - &modulus,
        value => value,
    };
    for (index, (monomial, limbs)) in terms.iter().enumerate() {
        let (first, others) = limbs.split_at(characteristic.len());
        let (sign, size) = if others.iter().all(|&limb| limb == 0) {
            let value = residue(first);
            (value.sign(), value.magnitude().to_string())
        } else {
            let coordinates = Vec::from_iter(limbs.chunks(first.len()).map(|limbs| residue(limbs).to_string()));
            (Sign::Plus, format!("[{}]", coordinates.join(", ")))
        };
        formatter.write_str(match (index, sign) {
            (0, Sign::Minus) => "-",
            (0, _) => "",
            (_, Sign::Minus) => " - ",
            _ => " + ",
        })?;
        match (size.as_str(), monomial.is_empty()) {
            ("1", _) => write_monomial(formatter, names, monomial)?,
            (_, true) => formatter.write_str(&size)?,
            (_, false) => write!(formatter, "{size}*").and_then(|()| write_monomial(formatter, names, monomial))?,
        }
    }
    Ok(())
}

/// Writes ` + O(…)` for the terms outside a shape, if there are any.
pub(crate) fn write_remainder(formatter: &mut Formatter<'_>, names: &[Arc<str>], shape: &LowerSet) -> fmt::Result {
    if let (2.., Some(degree @ 1..)) = (names.len(), shape.degree())
        && shape.sides().iter().all(|&side| side == degree as usize + 1)
        && LowerSet::total_degree(names.len(), degree).is_ok_and(|simplex| simplex == *shape)
    {
        return write!(formatter, " + O({})^{}", names.join(", "), degree + 1);
    }
    let mut generators = shape.sparse_ideal_generators();
    let Some(first) = generators.next() else { return Ok(()) };
    formatter.write_str(" + O(")?;
    write_monomial(formatter, names, &first)?;
    for generator in generators {
        formatter.write_str(", ")?;
        write_monomial(formatter, names, &generator)?;
    }
    formatter.write_str(")")
}

fn write_monomial(formatter: &mut Formatter<'_>, names: &[Arc<str>], monomial: &[(usize, u32)]) -> fmt::Result {
    if monomial.is_empty() {
        return formatter.write_str("1");
    }
    for (index, &(variable, power)) in monomial.iter().enumerate() {
        write!(formatter, "{}{}", if index == 0 { "" } else { "*" }, names[variable])?;
        if power > 1 {
            write!(formatter, "^{power}")?;
        }
    }
    Ok(())
}

fn degree(monomial: &[(usize, u32)]) -> u32 {
    monomial.iter().map(|entry| entry.1).sum()
}

fn integer(limbs: &[u64]) -> BigInt {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()).into()
}
