//! Layers to and from their values, by a grid for each rung.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_multipoint::internal::{Schedules, WordGrid};
use polystair_univariate::Form;

use super::{Conversion, Ladder, Layer};
use crate::indices::{gather, scatter};

#[derive(Debug)]
pub(super) struct Grids<W> {
    ladder: Arc<Ladder>,
    grids: Vec<WordGrid<W>>,
}

impl<W: Word> Grids<W> {
    pub(super) fn new(k: &WordRing<W>, ladder: Arc<Ladder>, schedules: &mut Schedules) -> Result<Self> {
        let (top, lower) = ladder.rungs.split_last().expect("there is the whole grid");
        let top = WordGrid::fastest(k, &top.shape, schedules)?;
        let mut grids = lower.iter().map(|rung| top.restrict(&rung.shape, schedules)).collect::<Result<Vec<_>>>()?;
        grids.push(top);
        Ok(Self { ladder, grids })
    }
}

impl<W: Word> Conversion<W> for Grids<W> {
    fn evaluate(&self, layer: Layer<'_>, terms: &[W], row: &mut [W], scratch: &mut Buffer<W>) -> Result<()> {
        let (form, top) = (self.ladder.form, &self.grids[layer.top]);
        let Some(embedding) = &self.ladder.embeddings(layer.top)?[layer.rung] else {
            scatter(terms, layer.slots, row);
            return top.convert(form, Form::Values, row);
        };
        // The layer has the same support in the Newton basis, so it gets there on its own rung.
        let own = self.grids[0].ring().regrow(scratch, embedding.len())?;
        own.fill(W::ZERO);
        scatter(terms, layer.slots, own);
        if form == Form::Monomial {
            top.prepare(&self.grids[layer.rung], own)?;
        }
        scatter(own, embedding, row);
        if form == Form::Monomial { top.evaluate_prepared(row) } else { top.convert(form, Form::Values, row) }
    }

    fn interpolate(&self, layer: Layer<'_>, row: &mut [W], terms: &mut [W], scratch: &mut Buffer<W>) -> Result<W> {
        let grid = &self.grids[layer.rung];
        let own = match &self.ladder.embeddings(layer.top)?[layer.rung] {
            None => &mut row[..grid.shape().len()],
            Some(embedding) => {
                let own = self.grids[0].ring().regrow(scratch, embedding.len())?;
                gather(row, embedding, own);
                own
            }
        };
        grid.convert(Form::Values, self.ladder.form, own)?;
        gather(own, layer.slots, terms);
        Ok(W::ONE)
    }
}
