//! Conversions on a lower set, one stage of variables after the other.
//!
//! Changing from or to the Newton basis along different variables commutes, because each is triangular and the set is
//! closed downwards (van der Hoeven and Schost). Going straight from monomials to values commutes only on a box. On
//! other shapes, all variables reach the Newton basis before any leaves it.

use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::memory::{reserve, reserve_entries, try_collect};
use polystair_field::internal::{Gathered, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::Form;
use rustc_hash::FxHashMap;

use super::axis::{Axis, Change};
use super::nodes::fastest_nodes;
use super::recipe::{AxisRecipe, MatrixLimits, is_box};
use super::schedule::{Schedule, ScheduleRecipe, Schedules, SheetFibres, Stage, TileContents};
use super::{GridMethod, auto_nodes};
use crate::costs::GRID_PASS_BUTTERFLIES;
use polystair_field::internal::Buffer;

/// A grid on words.
#[derive(Debug)]
pub struct WordGrid<W> {
    ring: WordRing<W>,
    shape: LowerSet,
    is_box: bool,
    /// Empty if the shape is.
    axes: Arc<Vec<Arc<Axis<W>>>>,
    schedule: Arc<Schedule>,
}

/// What one pass over the data does in its stage.
#[derive(Clone, Copy)]
struct Pass {
    change: Change,
    variables: Variables,
}

#[derive(Clone, Copy)]
enum Variables {
    All,
    Only(usize),
    Except(usize),
}

impl Pass {
    fn new(from: Form, to: Form) -> Self {
        Self { change: Change { from, to, is_prepared: false }, variables: Variables::All }
    }

    fn prepared(from: Form, to: Form) -> Self {
        Self { change: Change { from, to, is_prepared: true }, variables: Variables::All }
    }

    fn converts(self, variable: usize) -> bool {
        match self.variables {
            Variables::All => true,
            Variables::Only(only) => only == variable,
            Variables::Except(except) => except != variable,
        }
    }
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
        let (limits, mut axes) = (MatrixLimits::new(k, shape, method), reserve::<Arc<Axis<W>>>(nodes.len())?);
        // A variable shares its tables with the last one of the same side, if their nodes agree.
        let mut last_of_side = FxHashMap::default();
        for (variable, &own) in nodes.iter().enumerate().filter(|_| !shape.is_empty()) {
            reserve_entries(&mut last_of_side, 1)?;
            axes.push(match last_of_side.insert(own.len(), variable) {
                Some(last) if nodes[last] == own => axes[last].clone(),
                _ => Arc::new(Axis::new(k, own, AxisRecipe::choose(k, own, limits)?)?),
            });
        }
        Self::on_axes(k, shape, Arc::new(axes), schedules)
    }

    /// On the nodes of [`Nodes::Auto`](super::Nodes::Auto).
    pub fn auto(k: &WordRing<W>, shape: &LowerSet, schedules: &mut Schedules) -> Result<Self> {
        Self::on_chosen_nodes(k, shape, auto_nodes, schedules)
    }

    /// On whichever nodes are fastest, for a caller that never sees them.
    pub fn fastest(k: &WordRing<W>, shape: &LowerSet, schedules: &mut Schedules) -> Result<Self> {
        Self::on_chosen_nodes(k, shape, fastest_nodes, schedules)
    }

    fn on_chosen_nodes(
        k: &WordRing<W>,
        shape: &LowerSet,
        choose: fn(&WordRing<W>, usize, usize) -> Result<Buffer<W>>,
        schedules: &mut Schedules,
    ) -> Result<Self> {
        let sides = shape.sides().iter().enumerate();
        let nodes = try_collect(sides.map(|(variable, &side)| choose(k, variable, side)))?;
        Self::new(k, shape, &try_collect(nodes.iter().map(|nodes| Ok(&**nodes)))?, GridMethod::Auto, schedules)
    }

    /// The grid of a subset of the shape, with the same nodes and tables.
    pub fn restrict(&self, subset: &LowerSet, schedules: &mut Schedules) -> Result<Self> {
        Self::on_axes(&self.ring, subset, self.axes.clone(), schedules)
    }

    fn on_axes(
        k: &WordRing<W>,
        shape: &LowerSet,
        axes: Arc<Vec<Arc<Axis<W>>>>,
        schedules: &mut Schedules,
    ) -> Result<Self> {
        let recipe = ScheduleRecipe::choose(k, shape, &|variable| axes[variable].recipe)?;
        let schedule = schedules.get(shape, recipe, k.serves_integers())?;
        Ok(Self { ring: k.clone(), shape: shape.clone(), is_box: is_box(shape), axes, schedule })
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
        if self.axes.iter().all(|axis| axis.recipe.long_fibres.is_none()) {
            GridMethod::Trimmed
        } else if self.axes.iter().all(|axis| axis.recipe.matrix_size == 1) {
            GridMethod::Newton
        } else {
            GridMethod::Auto
        }
    }

    /// Converts one word for each term, in place.
    pub fn convert(&self, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        let mut run = |stage, from, to| self.run(stage, Pass::new(from, to), data);
        let Some((first, others)) = self.schedule.stages.split_first().filter(|_| from != to) else { return Ok(()) };
        if self.is_box && from != Form::Newton && to != Form::Newton {
            return self.schedule.stages.iter().try_for_each(|stage| run(stage, from, to));
        }
        others.iter().rev().try_for_each(|stage| run(stage, from, Form::Newton))?;
        // The stage whose gathering costs most enters and leaves the Newton basis in one pass.
        run(first, from, to)?;
        others.iter().try_for_each(|stage| run(stage, Form::Newton, to))
    }

    /// Does as much of an evaluation as can be done on the smaller shape of a polynomial, whose grid is a
    /// [restriction](Self::restrict) of this one. The coefficients keep their support, and are then in a basis that only
    /// [`evaluate_prepared`](Self::evaluate_prepared) reads.
    pub fn prepare(&self, own: &Self, coefficients: &mut [W]) -> Result<()> {
        let variables = self.direct_variable().map_or(Variables::All, Variables::Except);
        let pass = Pass { variables, ..Pass::prepared(Form::Monomial, Form::Newton) };
        own.schedule.stages.iter().try_for_each(|stage| own.run(stage, pass, coefficients))
    }

    /// From [prepared](Self::prepare) coefficients, in their places among zeros, to values.
    pub fn evaluate_prepared(&self, data: &mut [W]) -> Result<()> {
        self.schedule.stages.iter().try_for_each(|stage| {
            let from = if self.direct_variable() == Some(stage.variables[0]) { Form::Monomial } else { Form::Newton };
            self.run(stage, Pass::prepared(from, Form::Values), data)
        })
    }

    /// The variable that is converted first, if its transform starts from monomials, and so has no use for Newton's basis.
    fn direct_variable(&self) -> Option<usize> {
        let &[variable] = &self.schedule.stages.first()?.variables[..] else { return None };
        self.axes[variable].recipe.has_transform().then_some(variable)
    }

    /// Converts along one variable, in place. The others that are converted too have to be in the Newton basis or in
    /// the same form, as in [`convert`](Self::convert).
    pub fn convert_variable(&self, variable: usize, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        // A variable that does not occur has no stage.
        let stage = self.schedule.stages.iter().find(|stage| stage.variables.contains(&variable));
        stage.map_or(Ok(()), |stage| {
            self.run(stage, Pass { variables: Variables::Only(variable), ..Pass::new(from, to) }, data)
        })
    }

    fn run(&self, stage: &Stage, pass: Pass, data: &mut [W]) -> Result<()> {
        if self.changes_nothing(stage, pass) {
            return Ok(());
        }
        let (k, axis) = (&self.ring, &self.axes[stage.variables[0]]);
        stage.tiling.update(k, data, k.worth_threads(GRID_PASS_BUTTERFLIES * data.len()), &|contents, tile| {
            let live = tile.live_rows();
            match *contents {
                _ if live == 0 => return Ok(false),
                TileContents::LoneFibre => axis.convert_fibre(pass.change.from, pass.change.to, tile)?,
                TileContents::Fibres => axis.convert_columns(k, pass.change, tile, live)?,
                TileContents::Sheets { class } => self.convert_sheets(&stage.classes[class as usize], pass, tile),
            }
            Ok(true)
        })
    }

    fn changes_nothing(&self, stage: &Stage, pass: Pass) -> bool {
        let mut variables = stage.variables.iter().copied().filter(|&variable| pass.converts(variable));
        let bases_agree = |variable: usize| self.axes[variable].matrices.bases_agree(self.shape.sides()[variable]);
        pass.change.from == pass.change.to || (!pass.change.has_values() && variables.all(bases_agree))
    }

    fn convert_sheets(&self, class: &[SheetFibres], pass: Pass, tile: &mut Gathered<'_, W>) {
        for change in pass.change.through_newton() {
            for fibres in class.iter().filter(|fibres| pass.converts(fibres.variable)) {
                self.axes[fibres.variable].convert_sheets(&self.ring, change, tile.words, fibres);
            }
        }
    }
}
