//! Conversions on a lower set, one variable after the other.
//!
//! Changing from or to the Newton basis along different variables commutes, because each is triangular and the set is
//! closed downwards (van der Hoeven and Schost). Going straight from monomials to values does not, so all variables
//! reach the Newton basis before any leaves it.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Fibres, Gathered, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::Form;
use rustc_hash::FxHashMap;

use super::axis::{Axis, steps};
use super::schedule::{Job, Layout, Schedule, Schedules, Stage};
use super::{GridMethod, auto_nodes};
use crate::costs::GRID_PASS_BUTTERFLIES;

/// A grid on words.
#[derive(Debug)]
pub struct WordGrid<W> {
    ring: WordRing<W>,
    shape: LowerSet,
    /// Empty if the shape is.
    axes: Vec<Arc<Axis<W>>>,
    schedule: Arc<Schedule>,
}

impl<W: Word> WordGrid<W> {
    /// For as many nodes as each side needs, whose differences are units.
    pub fn new(
        k: &WordRing<W>,
        shape: &LowerSet,
        nodes: &[&[W]],
        method: GridMethod,
        schedules: &mut Schedules,
    ) -> Result<Self> {
        let mut known = FxHashMap::<usize, (&[W], Arc<Axis<W>>)>::default();
        let mut axes = Vec::new();
        for &nodes in nodes.iter().filter(|_| !shape.is_empty()) {
            let axis = match known.get(&nodes.len()) {
                Some((same, axis)) if *same == nodes => axis.clone(),
                _ => Arc::new(Axis::new(k, nodes, shape, method)?),
            };
            known.insert(nodes.len(), (nodes, axis.clone()));
            axes.push(axis);
        }
        Self::on_axes(k, shape, axes, schedules)
    }

    /// On the nodes of [`Nodes::Auto`](super::Nodes::Auto).
    pub fn auto(k: &WordRing<W>, shape: &LowerSet, schedules: &mut Schedules) -> Result<Self> {
        let sides = shape.sides().iter().enumerate();
        let nodes = sides.map(|(variable, &side)| auto_nodes(k, variable, side)).collect::<Result<Vec<_>>>()?;
        Self::new(k, shape, &nodes.iter().map(|nodes| &**nodes).collect::<Vec<_>>(), GridMethod::Auto, schedules)
    }

    /// The grid of a subset of the shape, with the same nodes and tables.
    pub fn restrict(&self, subset: &LowerSet, schedules: &mut Schedules) -> Result<Self> {
        Self::on_axes(&self.ring, subset, self.axes.clone(), schedules)
    }

    fn on_axes(k: &WordRing<W>, shape: &LowerSet, axes: Vec<Arc<Axis<W>>>, schedules: &mut Schedules) -> Result<Self> {
        let layout = Layout::new(k, shape, axes.iter().map(|axis| axis.reach()).collect());
        Ok(Self { ring: k.clone(), shape: shape.clone(), schedule: schedules.get(shape, layout)?, axes })
    }

    /// The ring.
    pub fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    /// The shape.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    pub(super) fn method(&self) -> GridMethod {
        if !self.axes.iter().any(|axis| axis.has_converter()) {
            GridMethod::Trimmed
        } else if self.axes.iter().all(|axis| axis.matrices.size() == 1) {
            GridMethod::Newton
        } else {
            GridMethod::Auto
        }
    }

    /// Converts one word for each term, in place.
    pub fn convert(&self, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        let Some((first, others)) = self.schedule.stages.split_first().filter(|_| from != to) else { return Ok(()) };
        others.iter().rev().try_for_each(|stage| self.pass(stage, from, Form::Newton, data))?;
        // The stage whose gathering costs most does both steps in one pass.
        self.pass(first, from, to, data)?;
        others.iter().try_for_each(|stage| self.pass(stage, Form::Newton, to, data))
    }

    fn pass(&self, stage: &Stage, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        let bases_agree = |&variable: &usize| self.axes[variable].matrices.bases_agree(self.shape.sides()[variable]);
        if from == to || (from != Form::Values && to != Form::Values && stage.variables.iter().all(bases_agree)) {
            return Ok(());
        }
        let (k, axis) = (&self.ring, &self.axes[stage.variables[0]]);
        stage.tiling.update(data, k.worth_threads(GRID_PASS_BUTTERFLIES * data.len()), &|job, tile| {
            let live = tile.live_rows();
            match *job {
                _ if live == 0 => return Ok(false),
                Job::Fibre => axis.convert_fibre(from, to, tile)?,
                Job::Columns => axis.convert_columns(k, from, to, tile, live),
                Job::Sheets(class) => self.convert_sheets(&stage.classes[class as usize], from, to, tile),
            }
            Ok(true)
        })
    }

    fn convert_sheets(&self, fibres: &[(usize, Vec<u16>)], from: Form, to: Form, tile: &mut Gathered<'_, W>) {
        for (from, to) in steps(from, to) {
            for (variable, list) in fibres {
                self.ring.triangular(
                    tile.words,
                    self.axes[*variable].matrices.triangle(from, to),
                    Fibres::Listed(list),
                );
            }
        }
    }
}
