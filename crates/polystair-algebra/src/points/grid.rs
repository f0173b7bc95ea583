//! A grid whose nodes lie in a [`PointField`].
//!
//! In the ring itself that is the usual grid. In an extension it is the quadratic one: Horner's rule and divided
//! differences, on all fibres of a variable side by side.

use std::ops::Range;
use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{collect, push, try_collect};
use polystair_field::internal::{Buffer, Mont, Word};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::root;
use polystair_multipoint::GridMethod;
use polystair_multipoint::internal::{Schedules, WordGrid, auto_nodes};
use polystair_univariate::Form;

use super::field::{PointField, repeat_start};
use crate::chains::Chains;
use crate::poly::{copy_words, has_non_zero};
use crate::shapes::occurring;

#[derive(Debug)]
pub(crate) struct PointGrid<W> {
    field: PointField<W>,
    pub(crate) shape: LowerSet,
    nodes: Arc<Vec<Buffer<W>>>,
    /// The same nodes, as factors.
    factors: Arc<Vec<Buffer<Mont<W>>>>,
    /// `None` in an extension.
    in_ring: Option<WordGrid<W>>,
}

impl<W: Word> PointGrid<W> {
    /// On the fastest nodes.
    pub(crate) fn new(field: &PointField<W>, shape: &LowerSet) -> Result<Self> {
        if field.degree > 1 {
            return Self::random(field, shape, &mut RandomWords::new(0));
        }
        let sides = shape.sides().iter().enumerate();
        Self::on_nodes(field, shape, try_collect(sides.map(|(variable, &side)| auto_nodes(&field.k, variable, side)))?)
    }

    /// On a random geometric progression for each variable, so that each point is uniform among those without a zero
    /// coordinate. The field has more elements than any side.
    pub(crate) fn random(field: &PointField<W>, shape: &LowerSet, random: &mut RandomWords) -> Result<Self> {
        let mut progression = |&side: &usize| loop {
            let (first, ratio) = (field.random(random)?, field.random(random)?);
            let nodes = field.progression(&first, &ratio, side)?;
            if has_non_zero(&first)
                && has_non_zero(&ratio)
                && nodes.chunks(field.degree).skip(1).all(|node| *node != *first)
            {
                return Ok(nodes);
            }
        };
        Self::on_nodes(field, shape, try_collect(shape.sides().iter().map(&mut progression))?)
    }

    fn on_nodes(field: &PointField<W>, shape: &LowerSet, nodes: Vec<Buffer<W>>) -> Result<Self> {
        let (k, lists) = (&field.k, collect(nodes.iter().map(|nodes| &**nodes))?);
        let in_ring = (field.degree == 1)
            .then(|| WordGrid::new(k, shape, &lists, GridMethod::Auto, &mut Schedules::default()))
            .transpose()?;
        let factors = Arc::new(try_collect(nodes.iter().map(|nodes| k.mont_copy(nodes)))?);
        Ok(Self { field: field.clone(), shape: shape.clone(), nodes: Arc::new(nodes), factors, in_ring })
    }

    /// The grid of a subset of the shape, on the same nodes.
    pub(crate) fn restrict(self: &Arc<Self>, subset: &LowerSet) -> Result<Arc<Self>> {
        if *subset == self.shape {
            return Ok(self.clone());
        }
        let in_ring = self.in_ring.as_ref().map(|grid| grid.restrict(subset, &mut Schedules::default())).transpose()?;
        let (field, nodes, factors) = (self.field.clone(), self.nodes.clone(), self.factors.clone());
        Ok(Arc::new(Self { field, shape: subset.clone(), nodes, factors, in_ring }))
    }

    /// Converts one element for each term, in place.
    pub(crate) fn convert(&self, from: Form, to: Form, elements: &mut [W]) -> Result<()> {
        match &self.in_ring {
            Some(grid) => grid.convert(from, to, elements),
            None => self.convert_except(None, from, to, elements),
        }
    }

    /// The same, where the `kept` variable stays as it is: each coefficient of it is converted by itself.
    pub(crate) fn convert_except(&self, kept: Option<usize>, from: Form, to: Form, elements: &mut [W]) -> Result<()> {
        for (from, to) in [(from, Form::Newton), (Form::Newton, to)].into_iter().filter(|(from, to)| from != to) {
            for variable in occurring(&self.shape).filter(|&variable| Some(variable) != kept) {
                match &self.in_ring {
                    Some(grid) => grid.convert_variable(variable, from, to, elements)?,
                    None => self.convert_in_extension(variable, from, to, elements)?,
                }
            }
        }
        Ok(())
    }

    /// One of the forms is Newton's.
    fn convert_in_extension(&self, variable: usize, from: Form, to: Form, elements: &mut [W]) -> Result<()> {
        let (field, k, width) = (&self.field, &self.field.k, self.field.degree);
        let chains = Chains::fibres(&self.shape, variable)?;
        let (mut rows, len) = (chains.gather(k, elements, width)?, chains.rows());
        for step in 0..len - 1 {
            // The way back takes the same steps in reverse order.
            let level = if from == Form::Newton { len - 2 - step } else { step };
            let node = &self.nodes[variable][level * width..][..width];
            if from == Form::Monomial || to == Form::Monomial {
                let mut factor = field.factors(node, 0)?;
                k.scale(&mut factor, if to == Form::Monomial { k.neg(W::ONE) } else { W::ONE });
                for step in level..len - 1 {
                    let row = if to == Form::Monomial { step } else { len - 2 - (step - level) };
                    let [low, high] = chains.row_pair(&mut rows, [row, row + 1], width);
                    field.add_product(low, high, &factor)?;
                }
                continue;
            }
            let mut differences = k.copy(&self.nodes[variable][(level + 1) * width..len * width])?;
            differences.chunks_mut(width).for_each(|difference| k.sub_assign(difference, node));
            let factors =
                k.converted(if from == Form::Values { field.inverses(&differences)? } else { differences })?;
            for (row, factor) in (level + 1..).zip(factors.chunks(width)) {
                let [low, high] = chains.row_pair(&mut rows, [level, row], width);
                if from == Form::Values {
                    k.sub_assign(high, low);
                }
                field.mul(high, factor)?;
                if to == Form::Values {
                    k.add_assign(high, low);
                }
            }
        }
        chains.scatter(&rows, elements, width);
        Ok(())
    }

    /// Writes a row for each variable, with that coordinate of the points that have these indices.
    pub(crate) fn coordinates(&self, points: Range<usize>, rows: &mut [Mont<W>]) -> Result<()> {
        let width = self.field.degree;
        let mut write = |variable: usize, terms: Range<usize>, nodes: Range<usize>| {
            let row =
                &mut rows[(variable * points.len() + terms.start - points.start) * width..][..terms.len() * width];
            copy_words(
                &mut row[..nodes.len() * width],
                &self.factors[variable][nodes.start * width..nodes.end * width],
            );
            repeat_start(row, nodes.len() * width);
        };
        (0..self.shape.vars()).for_each(|variable| write(variable, points.clone(), 0..1));
        let mut waiting = Vec::from_iter(root(&self.shape).map(|block| (0, block)));
        while let Some((start, block)) = waiting.pop() {
            let Some(variable) = block.variable() else { continue };
            let runs =
                block.runs().skip_while(|run| start + run.offset + run.count * run.slice.terms() <= points.start);
            for run in runs.take_while(|run| start + run.offset < points.end) {
                let (first, terms) = (start + run.offset, run.slice.terms());
                let copies =
                    points.start.saturating_sub(first) / terms..run.count.min((points.end - first).div_ceil(terms));
                if terms == 1 {
                    let nodes = run.exponent + copies.start..run.exponent + copies.end;
                    write(variable, first + copies.start..first + copies.end, nodes);
                    continue;
                }
                for copy in copies {
                    let (first, power) = (first + copy * terms, run.exponent + copy);
                    write(variable, first.max(points.start)..points.end.min(first + terms), power..power + 1);
                    push(&mut waiting, (first, run.slice))?;
                }
            }
        }
        Ok(())
    }
}
