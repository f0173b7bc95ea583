//! Long division on the terms that are not zero, for operands that are short, sparse or have very long coefficients.
//!
//! An exponent is packed into one integer, with a field of bits for each variable. Those integers order the terms as
//! their indices do, and that is a monomial order.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::DivRem;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::{collect, push, reserve, try_collect};
use polystair_lattice::internal::{for_each_row, from_sparse_maximal, index_of_sparse};

use crate::context::zeros;
use crate::costs::{REMAINDER_TERM, integer_product};
use crate::limits::check_size;
use crate::number::{AsFraction, Integer};
use crate::shapes::degree_in;
use crate::sizes::Sizes;
use crate::term_rows::Monomial;

/// Where the power of one variable of the dividend is packed.
struct Field {
    variable: usize,
    shift: u32,
    bits: u32,
    /// The degree of a quotient in it.
    degree: u32,
}

pub(super) struct LongDivision<'a> {
    a: Operand<'a, Integer>,
    b: Operand<'a, Integer>,
    fields: Vec<Field>,
    /// The exponent of the last term of the divisor.
    leading: u128,
}

impl<'a> LongDivision<'a> {
    /// For operands on their least shapes, and a divisor of no higher degree in any variable. `None` if the exponents
    /// do not fit.
    pub(super) fn new(a: Operand<'a, Integer>, b: Operand<'a, Integer>) -> Option<Self> {
        let (mut fields, mut shift) = (Vec::new(), 0);
        for variable in (0..a.0.vars()).filter(|&variable| degree_in(a.0, variable) > 0) {
            let (bits, degree) =
                (degree_in(a.0, variable).ilog2() + 1, degree_in(a.0, variable) - degree_in(b.0, variable));
            fields.push(Field { variable, shift, bits, degree: degree as u32 });
            shift = Some(shift + bits).filter(|&end| end <= u128::BITS)?;
        }
        let last = b.0.exponent(b.0.len() - 1)?;
        let leading = fields.iter().map(|field| u128::from(last[field.variable]) << field.shift).sum();
        Some(Self { a, b, fields, leading })
    }

    fn pack(&self, monomial: &Monomial) -> u128 {
        let shift = |variable| self.fields[self.fields.partition_point(|field| field.variable < variable)].shift;
        monomial.iter().map(|&(variable, power)| u128::from(power) << shift(variable)).sum()
    }

    fn powers(&self, exponent: u128) -> impl Iterator<Item = u32> {
        self.fields.iter().map(move |field| (exponent >> field.shift) as u32 & ((1 << field.bits) - 1))
    }

    /// Visits the packed exponent and the coefficient of each term that is not zero, in order.
    fn for_each_term(&self, (shape, f): Operand<'a, Integer>, mut visit: impl FnMut(u128, &'a IBig)) {
        for_each_row(shape, |start, len, row| {
            let terms = f[start..start + len].iter().zip(self.pack(row)..);
            terms.filter(|term| !term.0.is_zero()).for_each(|(c, exponent)| visit(exponent, &c.0));
        });
    }

    /// Whether a term over the leading one of the divisor may be a term of a quotient.
    fn has_quotient(&self, exponent: u128) -> bool {
        let mut powers = self.powers(exponent).zip(self.powers(self.leading)).zip(&self.fields);
        powers.all(|((own, taken), field)| own.checked_sub(taken).is_some_and(|power| power <= field.degree))
    }

    /// The estimated time, if each term of the dividend that can gives one of the quotient, and no other does.
    pub(super) fn cost(&self, [a, b]: &[Sizes; 2]) -> f64 {
        let pair =
            REMAINDER_TERM + integer_product((a.average_limbs() - b.average_limbs()).max(1.0), b.average_limbs());
        let mut terms = 1.0;
        self.for_each_term(self.a, |exponent, _| terms += f64::from(self.has_quotient(exponent)));
        a.terms as f64 * REMAINDER_TERM + terms * b.terms as f64 * pair
    }

    /// The quotient if there is one, or `None` if it is not known once the work has reached the budget.
    pub(super) fn run(&self, mut budget: f64) -> Result<Option<Option<Polynomial<Integer>>>> {
        let (mut rest, mut divisor) = (BTreeMap::new(), reserve(Sizes::of(self.b.1).terms)?);
        self.for_each_term(self.a, |exponent, c| drop(rest.insert(exponent, c.clone())));
        self.for_each_term(self.b, |exponent, c| divisor.push((exponent, c)));
        let (divisor_limbs, leading) = (Sizes::of(self.b.1).average_limbs(), divisor.pop().expect("it is not zero").1);
        let (mut quotient, mut limbs) = (Vec::new(), 0.0);
        while let Some((exponent, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            let (digit, remainder) = c.div_rem(leading);
            if !remainder.is_zero() || !self.has_quotient(exponent) {
                return Ok(Some(None));
            }
            let (shift, digit) = (exponent - self.leading, Integer(digit));
            divisor.iter().for_each(|&(exponent, c)| *rest.entry(exponent + shift).or_default() -= &digit.0 * c);
            limbs += digit.limb_count() as f64;
            budget -=
                divisor.len() as f64 * (REMAINDER_TERM + integer_product(digit.limb_count() as f64, divisor_limbs));
            if budget < 0.0 || check_size(0.0, 64.0 * limbs).is_err() {
                return Ok(None);
            }
            push(&mut quotient, (shift, digit))?;
        }
        self.unpack(quotient).map(|quotient| Some(Some(quotient)))
    }

    /// The polynomial of some terms, which come from the last to the first.
    fn unpack(&self, terms: Vec<(u128, Integer)>) -> Result<Polynomial<Integer>> {
        let monomial = |exponent| {
            collect(
                self.fields.iter().map(|field| field.variable).zip(self.powers(exponent)).filter(|entry| entry.1 > 0),
            )
        };
        // Terms that differ in the first field alone lie below the first of them.
        let rows = terms.chunk_by(|x, y| x.0 >> self.fields[0].bits == y.0 >> self.fields[0].bits);
        let shape = from_sparse_maximal(self.a.0.vars(), try_collect(rows.map(|row| monomial(row[0].0)))?)?;
        let mut coefficients = zeros(shape.len())?;
        for (exponent, c) in terms {
            coefficients[index_of_sparse(&shape, &monomial(exponent)?).expect("the shape holds each term")] = c;
        }
        Ok((shape, coefficients))
    }
}
