//! Division with remainder, by a divisor whose leading coefficient is a unit.

use polystair_algebra::{Operand, Polynomial};
use polystair_core::internal::memory::{collect, grow};
use polystair_core::{Error, Result};
use polystair_lattice::internal::marked_exponents;

use super::divide;
use crate::content::common_denominator;
use crate::context::Context;
use crate::cutoffs::SHORT_QUOTIENT;
use crate::lift::{Images, Inputs, PrimeRing, modulus_bits};
use crate::number::limbs::log_size;
use crate::number::{Number, lcm};
use crate::product::{ProductShapes, multiply};
use crate::series::{check_unit, quotient};
use crate::shapes::{axis, cloned, constant, degree_in, least, line, trimmed};
use crate::sizes::{Sizes, largest, log_sum, norm};

const LEADING: &str = "the leading coefficient";

/// The quotient and the remainder in one variable, of slices without zeros on top. The remainder may have some.
pub(crate) fn div_rem_of_lines<N: Number>(context: Context<'_>, a: &[N], b: &[N]) -> Result<[Vec<N>; 2]> {
    let (leading, lower) = b.split_last().ok_or(Error::DivisionByZero)?;
    check_unit(leading, LEADING)?;
    let len = a.len().saturating_sub(lower.len());
    if len == 0 {
        return Ok([Vec::new(), cloned(a)?]);
    }
    // The series quotient expects a power of the leading coefficient in each denominator, which an exact one lacks.
    if N::HAS_DENOMINATOR
        && len > SHORT_QUOTIENT
        && let Some((_, quotient)) = divide(context, (&line(a.len())?, a), (&line(b.len())?, b))?
    {
        return Ok([quotient, Vec::new()]);
    }
    let [top, mut divisor] = [collect(a.iter().rev().take(len).cloned())?, collect(b.iter().rev().take(len).cloned())?];
    grow(&mut divisor, len, N::default())?;
    let mut quotient = quotient(context, &line(len)?, [&top, &divisor], LEADING)?;
    quotient.reverse();
    let low = &quotient[..len.min(lower.len())];
    let mut remainder = multiply(context, &ProductShapes::Line([low.len(), lower.len()], lower.len()), [low, lower])?;
    for (c, own) in remainder.iter_mut().zip(a) {
        *c -= own;
        *c = -std::mem::take(c);
    }
    Ok([quotient, remainder])
}

/// The q and r with a = q·b + r, where r has a lower degree in a variable than b has.
pub(crate) fn div_rem<N: Number>(
    context: Context<'_>,
    a: Operand<'_, N>,
    b: Operand<'_, N>,
    variable: usize,
) -> Result<[Polynomial<N>; 2]> {
    let ((a_shape, a), (b_shape, b), vars) = (least(a)?, least(b)?, a.0.vars());
    if b.is_empty() {
        return Err(Error::DivisionByZero);
    }
    let degree = degree_in(&b_shape, variable) as u32;
    let mut leading = marked_exponents(&b_shape, |index| !b[index].vanishes())
        .filter(|(_, monomial)| degree == 0 || monomial.contains(&(variable, degree)));
    let pivot = match (leading.next(), leading.next()) {
        (Some((index, monomial)), None) if monomial.len() == usize::from(degree > 0) => index,
        _ => return Err(Error::NotUnit { what: LEADING }),
    };
    check_unit(&b[pivot], LEADING)?;
    if a.is_empty() || degree_in(&a_shape, variable) < degree as usize {
        return Ok([constant(vars, N::default())?, (a_shape, cloned(&a)?)]);
    } else if a.len() == a_shape.sides()[variable] && b.len() == degree as usize + 1 {
        let [quotient, remainder] = div_rem_of_lines(context, &a, &b)?.map(|f| match f.len() {
            0 => constant(vars, N::default()),
            len => trimmed((axis(vars, variable, len - 1)?, f)),
        });
        return Ok([quotient?, remainder?]);
    }
    by_primes(context, [(&a_shape, &a), (&b_shape, &b)], variable, pivot)
}

/// The images are recovered as fractions, until the modulus covers a = q·b + r times its denominators.
fn by_primes<N: Number>(
    context: Context<'_>,
    [a, b]: [Operand<'_, N>; 2],
    variable: usize,
    pivot: usize,
) -> Result<[Polynomial<N>; 2]> {
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let divide = || ring.with_algebra(|algebra| algebra.div_rem((a.0, inputs[0]), (b.0, inputs[1]), variable));
        Ok((inputs[1][pivot] != 0).then(divide).transpose()?.map(|(quotient, remainder)| vec![quotient, remainder]))
    };
    let (below_a, below_b) = (common_denominator(a.1)?, common_denominator(b.1)?);
    let (of_a, mut size) = (largest(a.1.iter().map(N::log_size)), 0.0);
    let mut images = Images::new(context, Inputs::of([a.1, b.1])?, &[a.0, b.0], of_a + norm(b.1))?;
    loop {
        images.extend_to(modulus_bits(size), &work)?;
        let found = match numbers::<N>(&mut images, 0)? {
            Some(quotient) => numbers::<N>(&mut images, 1)?.map(|remainder| [quotient, remainder]),
            None => None,
        };
        let Some([quotient, remainder]) = found else {
            size = 1.25 * images.bits();
            continue;
        };
        let below = lcm(lcm(&below_b * common_denominator(&quotient.1)?, &below_a), &common_denominator(&remainder.1)?);
        let [of_q, of_r] = [&quotient.1, &remainder.1].map(|f| largest(f.iter().map(N::log_size)));
        size = log_size(&below) + log_sum([of_a, of_q + norm(b.1), of_r]);
        if images.covers(size) {
            return Ok([trimmed(quotient)?, trimmed(remainder)?]);
        }
    }
}

/// The numbers that a part seems to be.
fn numbers<N: Number>(images: &mut Images<'_>, part: usize) -> Result<Option<Polynomial<N>>> {
    if images.is_stable(part)? {
        let (shape, integers) = images.join(part)?;
        if images.covers(Sizes::of(&integers).largest() + 1.0) {
            return Ok(Some((shape, N::of_integer_vec(integers)?)));
        }
    }
    let found = N::HAS_DENOMINATOR.then(|| images.fractions(part)).transpose()?.flatten();
    Ok(found.and_then(|(shape, fractions)| Some((shape, N::of_fraction_vec(fractions)?))))
}
