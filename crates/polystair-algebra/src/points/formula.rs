//! A polynomial whose value at each point is a function of the values of some inputs there.
//!
//! The points are taken in blocks, so memory follows the inputs and the result, and not their product. The values of
//! the inputs come from a table of monomials, which is quadratic and has no overhead, or from conversions on the grid.

use std::sync::{Arc, OnceLock};

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve_more};
use polystair_field::internal::{Buffer, Mont, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::grid_cost;
use polystair_univariate::Form;
use polystair_univariate::internal::get_or_build;

use super::grid::PointGrid;
use super::{Combinations, MonomialTable, PointField};
use crate::arithmetic::WordAlgebra;
use crate::cutoffs::{Cutoffs, MOST_BLOCK_POINTS, VALUES_MEMORY_FACTOR};
use crate::poly::{WordPoly, reshape};
use crate::shapes::{self, for_each_common_stretch, union_of};

/// Takes a row for each input, which it may overwrite, and writes the row of the result.
type RowFunction<'a, W> = dyn Fn(&mut [W], &mut [W]) -> Result<()> + Sync + 'a;

pub(crate) struct Formula<'a, W> {
    pub(crate) inputs: &'a [&'a WordPoly<W>],
    /// Holds the result, and is not empty.
    pub(crate) shape: &'a LowerSet,
    pub(crate) cost: FormulaCost,
    pub(crate) function: &'a RowFunction<'a, W>,
}

/// What the function takes for each point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FormulaCost {
    pub(crate) time: f64,
    /// Its scratch, beside the inputs.
    pub(crate) rows: usize,
}

/// Where the values of the inputs come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InputRecipe {
    Table,
    /// Each pass converts every input on the whole grid, and keeps the values at so many points.
    Grid {
        points: usize,
    },
}

impl InputRecipe {
    /// The cheaper, and its time. `union` is that of the shapes of the inputs.
    fn choose<W: Word>(k: &WordRing<W>, inputs: &[&WordPoly<W>], union: &LowerSet, shape: &LowerSet) -> (Self, f64) {
        let (terms, count) = (inputs.iter().map(|input| input.term_count()).sum::<usize>(), inputs.len() as f64);
        let products = union.len().min(terms.saturating_mul(union.degree().unwrap_or(0) as usize)) as f64;
        let table = shape.len() as f64 * ((products + count) * k.cost() + terms as f64 * k.term_cost());
        // An extension has a slow grid, and is taken only where the ring has none.
        let Some(half) = grid_cost(k, shape) else { return (Self::Table, table) };
        let stored = inputs.iter().map(|input| input.shape.len()).sum::<usize>() + shape.len();
        let room = (VALUES_MEMORY_FACTOR * stored).max(Cutoffs::of(k).least_values_bytes / size_of::<W>());
        let passes = (inputs.len() * shape.len()).div_ceil(room).max(1);
        let grid = passes as f64 * count * half * (1.0 + union.len() as f64 / shape.len() as f64);
        if table <= grid { (Self::Table, table) } else { (Self::Grid { points: shape.len().div_ceil(passes) }, grid) }
    }
}

impl FormulaCost {
    /// The time to find a result on `shape` from these inputs, where points lie in the ring itself.
    pub(crate) fn total<W: Word>(self, k: &WordRing<W>, inputs: &[&WordPoly<W>], shape: &LowerSet) -> Result<f64> {
        let inputs = InputRecipe::choose(k, inputs, &union_of_inputs(inputs, shape.vars())?, shape).1;
        Ok(inputs + shape.len() as f64 * self.time + 2.0 * grid_cost(k, shape).unwrap_or(0.0))
    }
}

/// The union of the shapes, with the constant term in any case.
fn union_of_inputs<W: Word>(inputs: &[&WordPoly<W>], vars: usize) -> Result<LowerSet> {
    let shapes = collect(inputs.iter().filter(|input| !input.is_zero()).map(|input| &input.shape))?;
    if shapes.is_empty() { LowerSet::total_degree(vars, 0) } else { union_of(&shapes) }
}

/// The grids for one shape of the result, and one union of the shapes of the inputs.
struct Grids<W> {
    /// On the union of both.
    whole: Arc<PointGrid<W>>,
    result: Arc<PointGrid<W>>,
    inputs: OnceLock<Arc<PointGrid<W>>>,
    /// For inputs that use every term of their union.
    full_table: OnceLock<MonomialTable>,
}

/// The number of points in a block with so many rows. It is an odd number of tiles, so that rows do not compete for the
/// same places in the cache.
pub(crate) fn block_points<W: Word>(field: &PointField<W>, rows: usize) -> usize {
    let fitting = Cutoffs::of(&field.k).block_bytes / (rows.max(1) * field.degree * size_of::<W>());
    let tiles = fitting.min(MOST_BLOCK_POINTS) / field.k.tile_width();
    (tiles.saturating_sub(1) | 1) * field.k.tile_width()
}

impl<W: Word> Formula<'_, W> {
    /// One word for each term of the shape. The field has a node for each exponent of the result and of the inputs.
    pub(crate) fn interpolate(&self, algebra: WordAlgebra<'_, W>, field: &PointField<W>) -> Result<Buffer<W>> {
        let union = union_of_inputs(self.inputs, self.shape.vars())?;
        let is_small = union.len() <= Cutoffs::of(algebra.k).unpriced_input_terms;
        let recipe = if is_small {
            InputRecipe::Table
        } else {
            InputRecipe::choose(algebra.k, self.inputs, &union, self.shape).0
        };
        self.interpolate_by(algebra, field, &union, recipe)
    }

    fn interpolate_by(
        &self,
        algebra: WordAlgebra<'_, W>,
        field: &PointField<W>,
        union: &LowerSet,
        recipe: InputRecipe,
    ) -> Result<Buffer<W>> {
        // The degree of the field is part of the key.
        let extension = (field.degree > 1).then(|| shapes::axis(1, 0, field.degree)).transpose()?;
        let key = collect([self.shape, union].into_iter().chain(&extension))?;
        let grids = algebra.plans.get_or_build(&key, || {
            let whole = Arc::new(PointGrid::new(field, &self.shape.union(union)?)?);
            let (result, terms) = (whole.restrict(self.shape)?, whole.shape.len());
            Ok((Grids { whole, result, inputs: OnceLock::new(), full_table: OnceLock::new() }, terms))
        })?;
        let mut values = algebra.k.scratch(self.shape.len() * field.degree)?;
        match recipe {
            InputRecipe::Table => self.by_table(algebra.part(0.9), field, union, &grids, &mut values)?,
            InputRecipe::Grid { points } => {
                let own = get_or_build(&grids.inputs, || grids.whole.restrict(union))?;
                self.by_grid(algebra.part(0.9), field, [own, &grids.result], points, &mut values)?;
            }
        }
        grids.result.convert(Form::Values, Form::Monomial, &mut values)?;
        algebra.progress.part(0.1).done()?;
        Ok(field.project(values))
    }

    fn by_table(
        &self,
        algebra: WordAlgebra<'_, W>,
        field: &PointField<W>,
        union: &LowerSet,
        grids: &Grids<W>,
        values: &mut [W],
    ) -> Result<()> {
        let (k, vars, mut used) = (algebra.k, union.vars(), filled(union.len(), false)?);
        for input in self.inputs {
            for_each_common_stretch(&input.shape, union, &mut |inner, outer, len| {
                (0..len).for_each(|term| used[outer + term] |= input.words[inner + term] != W::ZERO);
            });
        }
        let (own, mut combinations, mut terms) = (OnceLock::new(), Combinations::new(), Vec::new());
        let kept = if used.contains(&false) { &own } else { &grids.full_table };
        let table = get_or_build(kept, || MonomialTable::new(union, used))?;
        for input in self.inputs {
            terms.clear();
            reserve_more(&mut terms, input.words.len())?;
            for_each_common_stretch(&input.shape, union, &mut |inner, outer, len| {
                let own = (outer..).zip(&input.words[inner..][..len]).filter(|term| *term.1 != W::ZERO);
                terms.extend(own.map(|(index, &word)| (table.row_of(index) as u32, word)));
            });
            combinations.push(&mut terms)?;
        }
        let rows = table.len() + vars;
        self.for_each_block(algebra, field, rows, values, &|first, inputs, spare| {
            let width = spare.len();
            let mut scratch = k.scratch::<Mont<W>>(rows * width)?;
            let (coordinates, monomials) = scratch.split_at_mut(vars * width);
            grids.result.coordinates(first..first + width / field.degree, coordinates)?;
            table.fill(field, coordinates, width, monomials)?;
            let rows = inputs.chunks_exact_mut(width).enumerate();
            rows.for_each(|(input, row)| combinations.evaluate(k, input, monomials, row, spare));
            Ok(())
        })
    }

    fn by_grid(
        &self,
        algebra: WordAlgebra<'_, W>,
        field: &PointField<W>,
        [own, grid]: [&PointGrid<W>; 2],
        points: usize,
        values: &mut [W],
    ) -> Result<()> {
        let (k, algebra) = (algebra.k, algebra.part(1.0 / self.shape.len().div_ceil(points) as f64));
        for (pass, values) in values.chunks_mut(points * field.degree).enumerate() {
            let (len, mut kept) = (values.len(), k.scratch::<W>(self.inputs.len() * values.len())?);
            for (input, kept) in self.inputs.iter().zip(kept.chunks_exact_mut(len)) {
                let mut newton = field.embed(&reshape(k, &input.shape, &input.words, &own.shape, 1)?)?;
                own.convert(Form::Monomial, Form::Newton, &mut newton)?;
                // The other polynomials of the Newton basis vanish on the grid of the result.
                let mut all = reshape(k, &own.shape, &newton, &grid.shape, field.degree)?;
                grid.convert(Form::Newton, Form::Values, &mut all)?;
                kept.copy_from_slice(&all[pass * points * field.degree..][..len]);
                algebra.progress.part(0.5 / self.inputs.len() as f64).done()?;
            }
            self.for_each_block(algebra.part(0.5), field, 0, values, &|first, inputs, spare| {
                for (row, kept) in inputs.chunks_exact_mut(spare.len()).zip(kept.chunks_exact(len)) {
                    row.copy_from_slice(&kept[first * field.degree..][..row.len()]);
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Applies the function to each block. `load(first point, rows of the inputs, spare row)` takes `rows` more.
    fn for_each_block(
        &self,
        algebra: WordAlgebra<'_, W>,
        field: &PointField<W>,
        rows: usize,
        values: &mut [W],
        load: &BlockLoader<'_, W>,
    ) -> Result<()> {
        let (k, len) = (algebra.k, values.len() as f64);
        let points = block_points(field, self.inputs.len() + rows.max(self.cost.rows));
        let split = k.worth_threads_at(len * (self.cost.time + (rows + self.inputs.len()) as f64 * k.cost()));
        parallel::try_for_each(split, values.chunks_mut(points * field.degree).enumerate(), |(block, result)| {
            let mut inputs = k.scratch(self.inputs.len() * result.len())?;
            load(block * points, &mut inputs, result)?;
            (self.function)(&mut inputs, result)?;
            algebra.progress.part(result.len() as f64 / len).done()
        })
    }
}

type BlockLoader<'a, W> = dyn Fn(usize, &mut [W], &mut [W]) -> Result<()> + Sync + 'a;
