//! Exact division by values: the quotient is interpolated on a grid where the divisor has no zero.

use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_field::internal::{Buffer, Word};
use polystair_lattice::LowerSet;
use polystair_univariate::Form;

use crate::arithmetic::WordAlgebra;
use crate::cutoffs::RANDOM_GRIDS;
use crate::points::{PointField, PointGrid};
use crate::poly::{WordPoly, reshape};
use crate::shapes::union_of;

/// Those of the dividend, the divisor and the quotient, on the same nodes.
struct Grids<W>([Arc<PointGrid<W>>; 3]);

impl<W: Word> Grids<W> {
    fn new(field: &PointField<W>, shapes: [&LowerSet; 3], random: Option<&mut RandomWords>) -> Result<Self> {
        let union = union_of(&shapes)?;
        let whole = Arc::new(
            random.map_or_else(|| PointGrid::new(field, &union), |random| PointGrid::random(field, &union, random))?,
        );
        Ok(Self([whole.restrict(shapes[0])?, whole.restrict(shapes[1])?, whole.restrict(shapes[2])?]))
    }

    /// `None` if the divisor has a zero on the grid.
    fn quotient(&self, algebra: WordAlgebra<'_, W>, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<Option<WordPoly<W>>> {
        let (k, grid) = (algebra.k, &self.0[2]);
        let values = |own: &PointGrid<W>, f: &WordPoly<W>| -> Result<Buffer<W>> {
            let mut newton = k.copy(&f.words)?;
            own.convert(Form::Monomial, Form::Newton, &mut newton)?;
            let mut values = reshape(k, &f.shape, &newton, &grid.shape, 1)?;
            grid.convert(Form::Newton, Form::Values, &mut values).map(|()| values)
        };
        let Some(mut quotient) = k.inverses(&values(&self.0[1], b)?)? else { return Ok(None) };
        k.mul_assign(&mut quotient, &values(&self.0[0], a)?);
        grid.convert(Form::Values, Form::Monomial, &mut quotient)?;
        WordPoly::new(k, &grid.shape, quotient).map(Some)
    }
}

/// The quotient if there is one on `shape`, and else any polynomial. `None` if the divisor has zeros on each of a few
/// grids. The field has several times as many elements as the shape has terms, and as any variable has exponents.
pub(super) fn divide_values<W: Word>(
    algebra: WordAlgebra<'_, W>,
    a: &WordPoly<W>,
    b: &WordPoly<W>,
    shape: &LowerSet,
) -> Result<Option<WordPoly<W>>> {
    let (field, shapes, random) =
        (PointField::of_ring(algebra.k), [&a.shape, &b.shape, shape], &mut RandomWords::new(0));
    let fastest = algebra.plans.get_or_build(&shapes, || Ok((Grids::new(&field, shapes, None)?, a.shape.len())))?;
    let mut quotient = fastest.quotient(algebra, a, b)?;
    for _ in 0..RANDOM_GRIDS {
        if quotient.is_none() {
            quotient = Grids::new(&field, shapes, Some(random))?.quotient(algebra, a, b)?;
        }
    }
    Ok(quotient)
}
