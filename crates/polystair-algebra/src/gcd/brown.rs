//! Brown's method on a lower set.
//!
//! The variables beside the main one run through a random grid. At each of its points there is a GCD in one variable,
//! which is scaled to the value of a known multiple of the leading coefficient. One interpolation joins them.

use std::sync::{Arc, Mutex, PoisonError};

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::filled;
use polystair_field::internal::{Buffer, Word, parallel};
use polystair_lattice::LowerSet;
use polystair_univariate::Form;

use super::are_operands_split;
use super::bounds::GcdBounds;
use crate::arithmetic::WordAlgebra;
use crate::cutoffs::{ATTEMPT_FIELD_FACTOR, POINTS_PER_ZERO};
use crate::points::{PointField, PointGrid, block_points, degree_for, gcds};
use crate::poly::{WordPoly, copy_words, reshape, section_in_place};
use crate::shapes::{self, for_each_power_stretch, union_of};

/// The grids of one attempt, all on the same nodes. None converts the main variable.
struct Grids<W> {
    /// On the shape of each operand, and of the leading coefficient.
    inputs: [Arc<PointGrid<W>>; 3],
    /// On the points times each power of the main variable that an operand has.
    prism: Arc<PointGrid<W>>,
    points: Arc<PointGrid<W>>,
    result: Arc<PointGrid<W>>,
}

impl<W: Word> Grids<W> {
    fn new(
        field: &PointField<W>,
        [a, b, leading, result, points]: [&LowerSet; 5],
        variable: usize,
        seed: u64,
    ) -> Result<Self> {
        let degree = a.sides()[variable].max(b.sides()[variable]) - 1;
        let prism = points.sum(&shapes::axis(a.vars(), variable, degree)?)?;
        let whole =
            Arc::new(PointGrid::random(field, &union_of(&[a, b, leading, &prism])?, &mut RandomWords::new(seed))?);
        let first = whole.restrict(a)?;
        let inputs = [first.clone(), if a == b { first } else { whole.restrict(b)? }, whole.restrict(leading)?];
        Ok(Self {
            inputs,
            prism: whole.restrict(&prism)?,
            points: whole.restrict(points)?,
            result: whole.restrict(result)?,
        })
    }
}

/// Visits (place among rows, place on the shape, length) of the words of each stretch of a prism over `points` points.
/// The rows hold the `len` lowest powers of the variable, from the highest down.
fn for_each_row_stretch(
    prism: &LowerSet,
    variable: usize,
    [len, width]: [usize; 2],
    visit: &mut dyn FnMut(usize, usize, usize),
) -> Result<()> {
    let (points, mut done) = (prism.len() / prism.sides()[variable], filled(len, 0)?);
    for_each_power_stretch(prism, variable, |power, start, count| {
        if power < len {
            visit(((len - 1 - power) * points + done[power]) * width, start * width, count * width);
            done[power] += count;
        }
    })
}

/// The GCD times the factor that gives it the `leading` coefficient in the main variable, if that lies in `shape` and
/// luck holds. Otherwise any polynomial, or `None` if the points are seen to be unlucky.
pub(super) fn scaled_gcd<W: Word>(
    algebra: WordAlgebra<'_, W>,
    operands @ [a, b]: [&WordPoly<W>; 2],
    leading: &WordPoly<W>,
    bounds: &GcdBounds,
    shape: &LowerSet,
    attempt: usize,
) -> Result<Option<WordPoly<W>>> {
    let (k, variable, points) = (algebra.k, bounds.variable, section_in_place(shape, bounds.variable, 0)?);
    let nodes = a.shape.sides().iter().chain(b.shape.sides()).copied().max().unwrap_or(1);
    let size =
        (POINTS_PER_ZERO * points.len() as f64).max(2.0 * nodes as f64) * ATTEMPT_FIELD_FACTOR.powi(attempt as i32);
    let field = PointField::new(algebra, degree_for(k, size))?;
    // The shapes and the attempt decide the field, and the main variable is the one that the points lack.
    let own = [&a.shape, &b.shape, &leading.shape, shape, &points];
    let build = || Ok((Grids::new(&field, own, variable, attempt as u64 + 1)?, a.shape.len() + b.shape.len()));
    let grids = if attempt == 0 { algebra.plans.get_or_build(&own, build)? } else { Arc::new(build()?.0) };

    let (width, row) = (field.degree, points.len() * field.degree);
    let values = |f: &WordPoly<W>, own: &PointGrid<W>, target: &PointGrid<W>| {
        let mut newton = field.embed(&f.words)?;
        own.convert_except(Some(variable), Form::Monomial, Form::Newton, &mut newton)?;
        let mut values = reshape(k, &f.shape, &newton, &target.shape, width)?;
        target.convert_except(Some(variable), Form::Newton, Form::Values, &mut values).map(|()| values)
    };
    let rows_of = |side: usize| -> Result<Buffer<W>> {
        let (values, len) =
            (values(operands[side], &grids.inputs[side], &grids.prism)?, operands[side].degree_in(variable) + 1);
        let mut rows = k.scratch(len * row)?;
        for_each_row_stretch(&grids.prism.shape, variable, [len, width], &mut |to, from, len| {
            copy_words(&mut rows[to..][..len], &values[from..][..len]);
        })?;
        algebra.progress.part(0.3).done().map(|()| rows)
    };
    let (left, right) = parallel::join(are_operands_split(k, a), || rows_of(0), || rows_of(1));
    let len = bounds.degrees.partial[variable] as usize + 1;
    let Some(mut rows) = gcd_rows(algebra.part(0.4), &field, [&left?, &right?], row, len)? else { return Ok(None) };
    if !leading.is_constant() {
        field.mul(&mut rows, &k.converted(values(leading, &grids.inputs[2], &grids.points)?)?)?;
    }
    let mut on_prism = k.zeros(grids.prism.shape.len() * width)?;
    for_each_row_stretch(&grids.prism.shape, variable, [len, width], &mut |from, to, len| {
        copy_words(&mut on_prism[to..][..len], &rows[from..][..len]);
    })?;
    // The coefficient of each power of the main variable needs only the points of its own section.
    let mut result = reshape(k, &grids.prism.shape, &on_prism, shape, width)?;
    grids.result.convert_except(Some(variable), Form::Values, Form::Monomial, &mut result)?;
    WordPoly::new(k, shape, field.project(result)).map(Some)
}

/// The monic GCDs as `len` rows of `row` words, if all have that many coefficients.
fn gcd_rows<W: Word>(
    algebra: WordAlgebra<'_, W>,
    field: &PointField<W>,
    operands: [&[W]; 2],
    row: usize,
    len: usize,
) -> Result<Option<Buffer<W>>> {
    let (k, lens) = (algebra.k, operands.map(|rows| rows.len() / row));
    let (block, result) =
        (block_points(field, 2 * (lens[0] + lens[1])) * field.degree, Mutex::new(Some(k.scratch(len * row)?)));
    let lock = || result.lock().unwrap_or_else(PoisonError::into_inner);
    let split = k.worth_threads_at((lens[0] * lens[1]) as f64 * row as f64 * k.cost());
    parallel::try_for_each(split, (0..row).step_by(block), |start| {
        let width = block.min(row - start);
        let columns = |side: usize| {
            k.written(lens[side] * width, |own| {
                own.chunks_mut(width)
                    .zip(operands[side].chunks(row))
                    .for_each(|(to, from)| to.copy_from_slice(&from[start..][..width]));
                Ok(())
            })
        };
        if lock().is_some() {
            let found = gcds(field, [&columns(0)?, &columns(1)?], width)?.filter(|found| found.len() == len * width);
            match (found, &mut *lock()) {
                (Some(found), Some(rows)) => {
                    rows.chunks_mut(row)
                        .zip(found.chunks(width))
                        .for_each(|(to, from)| to[start..][..width].copy_from_slice(from));
                }
                (_, rows) => *rows = None,
            }
        }
        algebra.progress.part(width as f64 / row as f64).done()
    })?;
    Ok(lock().take())
}
