//! Bounds on the degrees of a GCD, from the GCDs on a few random lines.
//!
//! Where one operand keeps its degree on a line, so does the GCD, and it divides both images. So each bound is certain,
//! and luck decides only whether it is reached.

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::internal::{Buffer, Word};

use crate::arithmetic::WordAlgebra;
use crate::cutoffs::{ATTEMPT_FIELD_FACTOR, LINE_FIELD_SIZE};
use crate::points::{PointField, degree_for, gcds, monomial_values, random_word};
use crate::poly::{WordPoly, has_non_zero};
use crate::shapes::{Degrees, occurring, weighted_degrees};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct GcdBounds {
    /// The total degree is 0 if the operands are coprime.
    pub(super) degrees: Degrees,
    /// The total degree without a common root of the cofactors at the origin, through which its line goes.
    pub(super) likely_total: u64,
    /// The main variable, whose bound comes from a line.
    pub(super) variable: usize,
}

/// Two polynomials, with each coefficient multiplied by its monomial at one point.
struct TermValues<'a, W> {
    field: PointField<W>,
    operands: [&'a WordPoly<W>; 2],
    values: [Buffer<W>; 2],
}

impl<'a, W: Word> TermValues<'a, W> {
    fn new(field: PointField<W>, operands @ [a, b]: [&'a WordPoly<W>; 2], random: &mut RandomWords) -> Result<Self> {
        let point = collect((0..a.vars() * field.degree).map(|_| random_word(&field.k, random)))?;
        let monomials = |f: &WordPoly<W>| field.k.converted(monomial_values(&field, &f.shape, &point)?);
        let (mut values, mut factors) = ([field.embed(&a.words)?, field.embed(&b.words)?], monomials(a)?);
        field.mul(&mut values[0], &factors)?;
        if a.shape != b.shape {
            factors = monomials(b)?;
        }
        field.mul(&mut values[1], &factors)?;
        Ok(Self { field, operands, values })
    }

    /// The degree and the order of the GCD on the line where one coordinate of the point is scaled, or all are. `None` if
    /// neither operand keeps its degree there.
    fn on_line(&self, variable: Option<usize>) -> Result<Option<[u64; 2]>> {
        let (k, width, mut places) = (&self.field.k, self.field.degree, Vec::new());
        let mut images = [Buffer::default(), Buffer::default()];
        for (side, (f, image)) in self.operands.into_iter().zip(&mut images).enumerate() {
            let degree = variable.map_or(f.degree(), |variable| f.degree_in(variable));
            if side == 0 || f.shape != self.operands[0].shape {
                // The leading coefficient comes first.
                places = weighted_degrees(&f.shape, &|own| variable.is_none_or(|variable| variable == own).into())?;
                places.iter_mut().for_each(|place| *place = (degree as u32 - *place) * width as u32);
                if width > 1 {
                    places = collect(places.iter().flat_map(|&first| first..first + width as u32))?;
                }
            }
            *image = k.zeros((degree + 1) * width)?;
            k.add_listed(image, 0, &places, &self.values[side]);
        }
        Ok(gcds(&self.field, [&images[0], &images[1]], width)?.map(|rows| {
            [rows.len() / width - 1, rows.chunks(width).rev().take_while(|row| !has_non_zero(row)).count()]
                .map(|n| n as u64)
        }))
    }
}

impl GcdBounds {
    /// For operands with a common variable. `None` if the point is unlucky.
    pub(super) fn new<W: Word>(
        algebra: WordAlgebra<'_, W>,
        [a, b]: [&WordPoly<W>; 2],
        attempt: usize,
        random: &mut RandomWords,
    ) -> Result<Option<Self>> {
        let degree = degree_for(algebra.k, LINE_FIELD_SIZE * ATTEMPT_FIELD_FACTOR.powi(attempt as i32));
        let values = TermValues::new(PointField::new(algebra, degree)?, [a, b], random)?;
        let Some([total, order]) = values.on_line(None)? else { return Ok(None) };
        let mut degrees = Degrees { partial: filled(a.vars(), 0)?, total };
        let common = collect(occurring(&a.shape).filter(|&variable| b.degree_in(variable) > 0))?;
        for &variable in &common {
            degrees.partial[variable] = total.min(a.degree_in(variable).min(b.degree_in(variable)) as u64);
        }
        // With a constant leading coefficient, the values need no scaling.
        let is_monic = |variable: usize| [a, b].iter().any(|f| f.degree_in(variable) == f.degree());
        let first = *common.iter().max_by_key(|&&variable| is_monic(variable)).expect("a common variable");
        for variable in [first].into_iter().chain(common.iter().copied().filter(|&variable| variable != first)) {
            // A GCD that reaches its total degree in one variable is likely dense, and no other line would tell more.
            if total == 0 || (variable != first && degrees.partial[first] == total) {
                break;
            }
            let Some([degree, _]) = values.on_line(Some(variable))? else { return Ok(None) };
            degrees.partial[variable] = degrees.partial[variable].min(degree);
        }
        let variable = match degrees.partial[first] {
            degree if degree == total || (degree > 0 && is_monic(first)) => first,
            _ => *common.iter().max_by_key(|&&variable| degrees.partial[variable]).expect("a common variable"),
        };
        degrees.total = total.min(degrees.partial.iter().sum());
        let likely_total =
            degrees.partial.iter().fold(total - order, |most, &degree| most.max(degree)).min(degrees.total);
        Ok(Some(Self { degrees, likely_total, variable }))
    }
}
