//! Substitution by values: f is evaluated at the values of the images, at each point of the result's grid.
//!
//! With the variables cut in two, f is a sum of *outer* monomials in the later ones times *inner* polynomials in the
//! earlier ones. Both tables of monomials are then short, and the rest is sums of multiples.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, reserve_more};
use polystair_field::internal::{Mont, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_block_stretch, root};
use polystair_multipoint::internal::grid_cost;

use super::Substitution;
use crate::arithmetic::WordAlgebra;
use crate::points::{Combinations, Formula, FormulaCost, MonomialTable, PointField};
use crate::poly::{WordPoly, section_in_place};
use crate::shapes::{BlockCopies, for_each_block, occurring};

impl<W: Word> Substitution<'_, W> {
    /// The last of the inner variables, and the terms in those: about √N of the N terms of f.
    fn inner_variables(&self) -> (usize, usize) {
        let mut block = root(&self.f.shape).expect("f is no constant");
        loop {
            let variable = block.variable().expect("a variable occurs");
            let first = block.slice(variable, 0).0;
            if first.terms().pow(2) < self.f.shape.len() {
                return (variable, block.terms());
            }
            block = first;
        }
    }

    /// The image of each variable that occurs, and zero for the others.
    fn inputs<'a>(&'a self, zero: &'a WordPoly<W>) -> Result<Vec<&'a WordPoly<W>>> {
        collect(self.images.iter().zip(self.f.shape.sides()).map(|(&image, &side)| if side > 1 { image } else { zero }))
    }

    fn formula_cost(&self, k: &WordRing<W>) -> Result<FormulaCost> {
        let ((variable, inner), mut outer) = (self.inner_variables(), 0);
        for_each_block(&self.f.shape, variable, &mut |copies| {
            outer += copies.count;
            Ok(())
        })?;
        let time =
            (inner + 3 * outer + self.images.len()) as f64 * k.cost() + self.f.term_count() as f64 * k.term_cost();
        Ok(FormulaCost { time, rows: inner + outer + self.images.len() })
    }

    /// The estimated time, which is infinite if the ring has too few nodes.
    pub(super) fn cost_by_values(&self, k: &WordRing<W>, shape: &LowerSet) -> Result<f64> {
        if grid_cost(k, shape).is_none() {
            return Ok(f64::INFINITY);
        }
        self.formula_cost(k)?.total(k, &self.inputs(&WordPoly::zero(self.vars)?)?, shape)
    }

    pub(super) fn by_values(&self, algebra: WordAlgebra<'_, W>, shape: &LowerSet) -> Result<WordPoly<W>> {
        let (k, f, (last_inner, _)) = (algebra.k, self.f, self.inner_variables());
        let without = |is_dropped: &dyn Fn(&usize) -> bool| {
            let mut dropped = occurring(&f.shape).filter(is_dropped);
            dropped.try_fold(f.shape.clone(), |shape, variable| section_in_place(&shape, variable, 0))
        };
        let inner_shape = without(&|&variable| variable > last_inner)?;
        let outer_shape = without(&|&variable| variable <= last_inner)?;
        let inner = MonomialTable::new(&inner_shape, filled(inner_shape.len(), true)?)?;
        let whole = root(&inner_shape).expect("it holds 1");
        let (mut combinations, mut used, mut terms) = (Combinations::new(), Vec::new(), Vec::new());
        for_each_block(&f.shape, last_inner, &mut |BlockCopies { start, block, count }| {
            for words in f.words[start..].chunks(block.terms()).take(count) {
                let mut words = words.iter();
                terms.clear();
                reserve_more(&mut terms, block.terms())?;
                for_each_block_stretch(block, whole, |first, len| {
                    let own = (first..first + len).zip(&mut words).filter(|term| *term.1 != W::ZERO);
                    terms.extend(own.map(|(index, &word)| (inner.row_of(index) as u32, word)));
                });
                combinations.push(&mut terms)?;
                push(&mut used, !terms.is_empty())?;
            }
            Ok(())
        })?;
        let listed = collect((0..used.len()).filter(|&index| used[index]))?;
        let (outer, field) = (MonomialTable::new(&outer_shape, used)?, PointField::of_ring(k));
        let function = |images: &mut [W], sum: &mut [W]| {
            let (images, width) = (&*k.convert::<W, Mont<W>>(images), sum.len());
            let (mut tables, mut rows) = (k.scratch((inner.len() + outer.len()) * width)?, k.scratch(2 * width)?);
            let ((inner_rows, outer_rows), (row, spare)) =
                (tables.split_at_mut(inner.len() * width), rows.split_at_mut(width));
            inner.fill(&field, images, width, inner_rows)?;
            outer.fill(&field, images, width, outer_rows)?;
            sum.fill(W::ZERO);
            for &index in &listed {
                combinations.evaluate(k, index, inner_rows, row, spare);
                k.add_product(sum, row, &outer_rows[outer.row_of(index) * width..][..width]);
            }
            Ok(())
        };
        let zero = WordPoly::zero(self.vars)?;
        let formula = Formula { inputs: &self.inputs(&zero)?, shape, cost: self.formula_cost(k)?, function: &function };
        WordPoly::new(k, shape, formula.interpolate(algebra, &field)?)
    }
}
