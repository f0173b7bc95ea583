//! Resultants, discriminants and determinants, modulo as many primes as a bound needs (Collins).
//!
//! No coefficient of a polynomial exceeds its largest value on the unit torus, and there each entry of a matrix is at
//! most the sum of the sizes of its coefficients. Hadamard's inequality then bounds the determinant (Goldstein and
//! Graham).

use dashu_int::IBig;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_exponent;
use polystair_univariate as univariate;

use crate::content::{Primitive, common_denominator, divided, scaled};
use crate::context::Context;
use crate::lift::{Images, Inputs, PrimeRing};
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{AsFraction, Integer, Number, Rational, lcm};
use crate::power::power;
use crate::shapes::{constant, degree_in, trimmed};
use crate::sizes::{LogSum, log_sum, norm};

/// A primitive polynomial, seen as one in a single variable.
struct InVariable<'a> {
    f: Primitive<'a>,
    degree: usize,
    /// The size of the Euclidean norm of the norms of its coefficients.
    norm: f64,
    /// Whether each term belongs to the leading coefficient.
    is_leading: Vec<bool>,
}

impl<'a> InVariable<'a> {
    fn new<N: Number>(f: Operand<'a, N>, variable: usize) -> Result<Self> {
        let f = Primitive::of(f)?;
        let degree = degree_in(&f.shape, variable);
        let (mut norms, mut is_leading) = (filled(degree + 1, LogSum::ZERO)?, filled(f.shape.len(), false)?);
        for_each_exponent(&f.shape, |index, monomial| {
            let power = monomial.iter().find(|entry| entry.0 == variable).map_or(0, |entry| entry.1 as usize);
            norms[power].add(f.integers[index].log_size());
            is_leading[index] = power == degree;
        });
        Ok(Self { f, degree, norm: 0.5 * log_sum(norms.iter().map(|norm| 2.0 * norm.size())), is_leading })
    }

    /// Whether no other variable occurs.
    fn is_univariate(&self) -> bool {
        self.f.shape.len() == self.degree + 1
    }

    /// Whether these residues of it have a lower degree.
    fn loses_degree(&self, residues: &[u64]) -> bool {
        residues.iter().zip(&self.is_leading).rev().all(|(&residue, &is_leading)| !is_leading || residue == 0)
    }
}

/// The product of some powers, unless a result that is larger by `size` passes the limit.
fn scale_of(powers: &[(&Rational, usize)], size: f64) -> Result<Rational> {
    check_size(size + powers.iter().map(|&(base, exponent)| base.log_height() * exponent as f64).sum::<f64>(), 0.0)?;
    powers.iter().map(|&(base, exponent)| base.pow(exponent as u64)).product()
}

fn finish<N: Number>((shape, integers): Polynomial<Integer>, scale: &Rational) -> Result<Polynomial<N>> {
    trimmed((shape, scaled(integers, scale)?))
}

/// Sylvester's determinant for the true degrees in a variable, or zero if a or b is.
pub(crate) fn resultant<N: Number>(
    context: Context<'_>,
    operands: [Operand<'_, N>; 2],
    variable: usize,
) -> Result<Polynomial<N>> {
    let (a, b, vars) =
        (InVariable::new(operands[0], variable)?, InVariable::new(operands[1], variable)?, operands[0].0.vars());
    if a.f.shape.is_empty() || b.f.shape.is_empty() {
        return constant(vars, N::default());
    }
    let size = b.degree as f64 * a.norm + a.degree as f64 * b.norm;
    let (scale, point) =
        (scale_of(&[(&a.f.scale, b.degree), (&b.f.scale, a.degree)], size)?, LowerSet::total_degree(vars, 0)?);
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let (left, right) = ((&a.f.shape, inputs[0]), (&b.f.shape, inputs[1]));
        Ok(Some(vec![match a.is_univariate() && b.is_univariate() {
            _ if a.loses_degree(left.1) || b.loses_degree(right.1) => return Ok(None),
            true => (point.clone(), vec![univariate::resultant(ring.k, left.1, right.1)?]),
            false => ring.with_algebra(|algebra| algebra.resultant(left, right, variable))?,
        }]))
    };
    let found = match [a.degree, b.degree] {
        [0, degree] => power(context, a.f.operand(), degree as u64),
        [degree, 0] => power(context, b.f.operand(), degree as u64),
        _ => {
            let inputs = Inputs::of([&*a.f.integers, &*b.f.integers])?;
            Images::within_bound(context, inputs, (&[&a.f.shape, &b.f.shape], size), &work)
        }
    };
    finish(found?, &scale)
}

/// The discriminant in a variable, which is zero if that does not occur.
pub(crate) fn discriminant<N: Number>(
    context: Context<'_>,
    f: Operand<'_, N>,
    variable: usize,
) -> Result<Polynomial<N>> {
    let (vars, own) = (f.0.vars(), InVariable::new(f, variable)?);
    if own.degree <= 1 {
        return constant(vars, N::from(own.degree as i64));
    }
    // Mahler's bound for the degree m is m^m·‖f‖^(2m − 2).
    let (degree, exponent) = (own.degree as f64, 2 * own.degree - 2);
    let size = degree * degree.log2() + exponent as f64 * own.norm;
    let (scale, point) = (scale_of(&[(&own.f.scale, exponent)], size)?, LowerSet::total_degree(vars, 0)?);
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        Ok(Some(vec![match own.is_univariate() {
            _ if own.loses_degree(inputs[0]) => return Ok(None),
            true => (point.clone(), vec![univariate::discriminant(ring.k, inputs[0])?]),
            false => ring.with_algebra(|algebra| algebra.discriminant((&own.f.shape, inputs[0]), variable))?,
        }]))
    };
    finish(Images::within_bound(context, Inputs::of([&*own.f.integers])?, (&[&own.f.shape], size), &work)?, &scale)
}

/// The determinant of `size`² entries, given row by row, or their characteristic polynomial in a variable.
pub(crate) fn determinant<N: Number>(
    context: Context<'_>,
    (vars, size): (usize, usize),
    entries: &[Operand<'_, N>],
    variable: Option<usize>,
) -> Result<Polynomial<N>> {
    if size == 0 {
        return constant(vars, N::from(1));
    }
    let mut denominator = IBig::ONE;
    for row in entries.chunks(size) {
        denominator *=
            row.iter().try_fold(IBig::ONE, |all, entry| common_denominator(entry.1).map(|own| lcm(all, &own)))?;
        check_size(log_size(&denominator), 0.0)?;
    }
    let norms = collect(entries.iter().enumerate().map(|(index, entry)| match variable {
        Some(_) if index % (size + 1) == 0 => log_sum([norm(entry.1), 0.0]),
        _ => norm(entry.1),
    }))?;
    let hadamard = |[outer, inner]: [usize; 2]| -> f64 {
        (0..size).map(|i| 0.5 * log_sum((0..size).map(|j| 2.0 * norms[i * outer + j * inner]))).sum()
    };
    let bound = hadamard([size, 1]).min(hadamard([1, size])) + log_size(&denominator);
    let work = |ring: &PrimeRing<'_>, inputs: &[&[u64]]| {
        let operands = collect(entries.iter().zip(inputs).map(|(entry, &residues)| (entry.0, residues)))?;
        let rows = collect(operands.chunks(size))?;
        let mut found = ring.with_algebra(|algebra| match variable {
            Some(variable) => algebra.characteristic_polynomial(vars, &rows, variable),
            None => algebra.determinant(vars, &rows),
        })?;
        ring.scale(&mut found.1, inputs[entries.len()][0]);
        Ok(Some(vec![found]))
    };
    let denominator = [Integer(denominator)];
    let inputs = Inputs::of(entries.iter().map(|entry| entry.1))?.and(&denominator)?;
    let shapes = collect(entries[..size].iter().map(|entry| entry.0))?;
    let (shape, integers) = Images::within_bound(context, inputs, (&shapes, bound), &work)?;
    trimmed((shape, divided(integers, &denominator[0].0)?))
}
