//! The shape of a determinant or a resultant, and the size of its coefficients over the integers.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, try_collect};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::multiple_within;

use super::assignment::best_assignment;
use super::{Eliminant, Elimination};
use crate::cutoffs::LEAST_REFINED_SHAPE;
use crate::points::log_size;
use crate::poly::{WordPoly, section_in_place};
use crate::shapes::{Degrees, if_within_limits, union_of};

pub(super) struct Bounds {
    /// Holds the result without the dropped variable, or says why it is past the limits.
    pub(super) shape: Result<LowerSet>,
    /// If the result is homogeneous, a variable that may be set to 1, and the degree.
    pub(super) dropped: Option<(usize, u32)>,
}

/// Some inputs, and how many factors of each product are among them.
type Factors<'a, W> = (Vec<&'a WordPoly<W>>, usize);

/// The best assignment in Sylvester's matrix of two lists of coefficients, from the leading ones on.
///
/// For each slope s, the entries of a row lie below a line of that slope, and the sum of these lines is the same for all
/// assignments. The least such sum has the slope of an edge of one of the Newton polygons.
fn sylvester_assignment(operands: [&[Option<i64>]; 2]) -> Result<Option<i64>> {
    let mut hulls = [Vec::<(i128, i128)>::new(), Vec::new()];
    for (hull, coefficients) in hulls.iter_mut().zip(operands) {
        for (x, y) in (0..).zip(coefficients).filter_map(|(x, y)| Some((x, i128::from((*y)?)))) {
            while matches!(hull[..], [.., (x0, y0), (x1, y1)] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
                hull.pop();
            }
            push(hull, (x, y))?;
        }
    }
    if operands.iter().all(|coefficients| coefficients[coefficients.len() - 1].is_none()) {
        return Ok(None);
    }
    let [m, n] = operands.map(|coefficients| coefficients.len() as i128 - 1);
    let slopes =
        hulls.iter().flat_map(|hull| hull.windows(2)).map(|edge| (edge[1].1 - edge[0].1, edge[1].0 - edge[0].0));
    let sums = slopes.chain([(0, 1)]).filter_map(|(rise, run)| {
        let intercept = |side: usize| hulls[side].iter().map(|(x, y)| y * run - rise * x).max();
        Some((n * intercept(0)? + m * intercept(1)? + m * n * rise).div_euclid(run))
    });
    Ok(sums.min().map(|sum| sum.clamp(i64::MIN.into(), i64::MAX.into()) as i64))
}

impl<W: Word> Elimination<'_, W> {
    /// A bound on a degree of the result, from that of each input that is not zero. `None` if the result is zero.
    fn degree_bound(self, degree: &dyn Fn(&WordPoly<W>) -> i64) -> Result<Option<i64>> {
        let degrees = collect(self.inputs.iter().map(|input| (!input.is_zero()).then(|| degree(input))))?;
        match self.eliminant {
            Eliminant::Determinant { size } => best_assignment(size, &degrees),
            Eliminant::Resultant { degrees: [m, _] } => sylvester_assignment([&degrees[..=m], &degrees[m + 1..]]),
            // It is the resultant with the derivative, over the leading coefficient.
            Eliminant::Discriminant { degree } => Ok(sylvester_assignment([&degrees, &degrees[..degree]])?
                .zip(degrees[0])
                .map(|(all, leading)| all - leading)),
        }
    }

    /// Ways to see the result as a sum of products.
    fn factorizations(&self) -> Result<Vec<Vec<Factors<'_, W>>>> {
        let part = |first: usize, stride: usize, len: usize, copies: usize| {
            Ok((collect(self.inputs[first..].iter().copied().step_by(stride).take(len))?, copies))
        };
        Ok(match self.eliminant {
            Eliminant::Determinant { size } => vec![
                try_collect((0..size).map(|row| part(row * size, 1, size, 1)))?,
                try_collect((0..size).map(|column| part(column, size, size, 1)))?,
            ],
            Eliminant::Resultant { degrees: [m, n] } => vec![vec![part(0, 1, m + 1, n)?, part(m + 1, 1, n + 1, m)?]],
            Eliminant::Discriminant { degree } => vec![vec![part(0, 1, degree + 1, 2 * degree - 2)?]],
        })
    }

    /// `None` if the result is zero.
    pub(super) fn bounds(self) -> Result<Option<Bounds>> {
        let Some(total) = self.degree_bound(&|f| f.degree() as i64)? else { return Ok(None) };
        let mut degrees = Degrees { partial: filled(self.vars, 0)?, total: total.max(0) as u64 };
        for variable in (0..self.vars).filter(|&variable| self.inputs.iter().any(|f| f.degree_in(variable) > 0)) {
            degrees.partial[variable] =
                self.degree_bound(&|f| f.degree_in(variable) as i64)?.unwrap_or(0).max(0) as u64;
        }
        let is_homogeneous =
            (1..MAX_TERMS as i64).contains(&total) && self.degree_bound(&|f| -(f.order() as i64))? == Some(-total);
        let longest = (0..self.vars).max_by_key(|&variable| degrees.partial[variable]);
        let dropped = longest.filter(|_| is_homogeneous).map(|variable| (variable, total as u32));
        let shape = match degrees.shape() {
            Ok(shape) if shape.len() < LEAST_REFINED_SHAPE => Ok(shape),
            shape => self.refine(shape)?,
        };
        // The result is stored with all its variables, so that shape has to be within the limits too.
        let shape = shape
            .and_then(|shape| dropped.map_or(Ok(shape.clone()), |(variable, _)| section_in_place(&shape, variable, 0)));
        Ok(Some(Bounds { shape, dropped }))
    }

    /// Intersects a shape with sums of the shapes of the inputs, where those say more than their degrees.
    fn refine(self, mut shape: Result<LowerSet>) -> Result<Result<LowerSet>> {
        for factors in self.factorizations()? {
            let union = |inputs: &[&WordPoly<W>]| union_of(&collect(inputs.iter().map(|input| &input.shape))?);
            let unions = try_collect(factors.iter().map(|factor| union(&factor.0)))?;
            let is_plain =
                |union: &LowerSet| Degrees::of(union).and_then(|degrees| degrees.shape()).as_ref() == Ok(union);
            if shape.is_ok() && unions.chunk_by(|a, b| a == b).all(|equal| is_plain(&equal[0])) {
                continue;
            }
            let sum =
                unions.iter().zip(&factors).try_fold(LowerSet::total_degree(self.vars, 0)?, |sum, (union, factor)| {
                    sum.sum(&multiple_within(union, factor.1 as u64, MAX_TERMS)?)
                });
            if let Some(sum) = if_within_limits(sum)? {
                shape = Ok(shape.map_or(Ok(sum.clone()), |shape| shape.intersection(&sum))?);
            }
        }
        Ok(shape)
    }

    /// Hadamard's bound on the bits of a coefficient, where the inputs count as polynomials over the integers. The
    /// modulus fits a word.
    pub(super) fn integer_bits(self, k: &WordRing<W>) -> Result<f64> {
        let bits = |(inputs, copies): &Factors<'_, W>| {
            let squares: f64 = inputs.iter().map(|input| (input.term_count() as f64).powi(2)).sum();
            *copies as f64 * (squares.max(1.0).log2() / 2.0 + log_size(k))
        };
        // The rows of a derivative have further factors, and the first column is left out by expanding along it.
        let multipliers = match self.eliminant {
            Eliminant::Discriminant { degree } => (degree + 1) as f64 * (degree as f64).log2() + 1.0,
            _ => 0.0,
        };
        Ok(self.factorizations()?[0].iter().map(bits).sum::<f64>() + multipliers + 1.0)
    }
}
