//! The search for the stages of least estimated cost, for generic points.
//!
//! An *inner* stage leaves a polynomial with fewer but longer rows, for each of its groups of points. So what follows
//! it is the same problem again, on a box and at the points of one group. The *last* stage leaves a single row.
//!
//! The search tries the last stage at once, and then each inner stage with the best chain below it. It is a branch and
//! bound: every call is told the price to beat, and returns `None` if it cannot.

use std::array::from_fn;

use polystair_field::internal::Word;

use super::model::{Model, Prices};
use super::rows::{Rows, Sides};
use super::stage::{Boxes, Stage, StageChain};
use crate::cutoffs::{
    INNER_STAGE_LENGTHS, LAST_STAGE_LENGTHS, MAX_INNER_STAGES, MAX_MULTIPLIER_ROWS, MIN_ROW_GAIN,
    ROW_LENGTH_PER_MULTIPLIER, STAGE_SIDES,
};

pub(super) struct Planner<'a, W> {
    pub(super) model: &'a Model<'a, W>,
    pub(super) prices: Prices,
    /// The number of distinct x-coordinates, past which longer multipliers gain nothing.
    pub(super) distinct_xs: usize,
    /// A polynomial with more rows than this goes through an inner stage, even if the last one looks cheaper.
    pub(super) max_last_rows: usize,
}

/// The polynomial that a stage receives, and where it has to go.
#[derive(Clone, Copy)]
struct Problem<'a> {
    /// The rows of the user's shape. Later stages have `None`, since they receive whole boxes.
    shape: Option<&'a Rows>,
    /// The box around the rows, and the length of the longest.
    sides: Sides,
    length: usize,
    points: usize,
    /// How many inner stages it may still go through.
    inner_stages: usize,
}

/// An inner stage whose groups have yet to be sized.
#[derive(Clone, Copy)]
struct Candidate {
    boxes: Boxes,
    /// The number of chunks.
    chunks: usize,
    cyclic_len: usize,
}

/// Points, dealt evenly into groups.
#[derive(Clone, Copy)]
struct Grouping {
    groups: usize,
    /// The most points in one of them.
    points: usize,
}

impl<W: Word> Planner<'_, W> {
    /// The chain of least price for a shape at so many points, if that price is below `bound`.
    pub(super) fn plan(&self, shape: &Rows, points: usize, bound: f64) -> Option<StageChain> {
        let (sides, length) = (shape.sides(), shape.length());
        self.best_chain(Problem { shape: Some(shape), sides, length, points, inner_stages: MAX_INNER_STAGES }, bound)
    }

    fn price(&self, chain: &StageChain) -> f64 {
        self.prices.of(chain.costs)
    }

    fn best_chain(&self, problem: Problem<'_>, bound: f64) -> Option<StageChain> {
        let at_once = self.best_last_stage(problem).filter(|chain| self.price(chain) < bound);
        if problem.inner_stages == 0 {
            return at_once;
        }
        if problem.row_count() <= self.max_last_rows {
            let bound = at_once.map_or(bound, |chain| self.price(&chain));
            return self.best_through_inner_stage(problem, bound).or(at_once);
        }
        // The user's shape may admit no inner stage, and must still be evaluated. A box was only a proposal.
        self.best_through_inner_stage(problem, bound).or(at_once.filter(|_| problem.shape.is_some()))
    }

    /// Longer transforms serve larger groups, whose product trees are deeper.
    fn best_last_stage(&self, problem: Problem<'_>) -> Option<StageChain> {
        let lengths = (0..LAST_STAGE_LENGTHS).map(|doublings| problem.length.next_power_of_two() << doublings);
        let chains = lengths.filter_map(|cyclic_len| self.last_stage(problem, cyclic_len));
        chains.min_by(|a, b| self.price(a).total_cmp(&self.price(b)))
    }

    /// `None` if the transforms are too long.
    fn last_stage(&self, problem: Problem<'_>, cyclic_len: usize) -> Option<StageChain> {
        let rows = problem.row_count();
        let Grouping { groups, points } = problem.grouping(self.multiplier_room(problem, cyclic_len));
        let (leaf, table) = (self.model.leaf(points, rows, cyclic_len)?, self.model.table(cyclic_len, rows)?);
        let stage = Stage {
            boxes: Boxes::SINGLE_ROWS,
            multiplier_length: points,
            points,
            cyclic_len,
            tree_spectra_bytes: leaf.spectra_bytes,
            chunks_cost: table.chunks_cost,
            group: leaf.costs + table.costs,
            ..Stage::default()
        };
        Some(StageChain::single(stage, groups))
    }

    /// Each chain that is found lowers the price that the later candidates must beat.
    fn best_through_inner_stage(&self, problem: Problem<'_>, mut bound: f64) -> Option<StageChain> {
        let mut best = None;
        for candidate in problem.candidates() {
            if let Some(chain) = self.chain_through(problem, candidate, bound) {
                (best, bound) = (Some(chain), self.price(&chain));
            }
        }
        best
    }

    /// This inner stage, and the best chain below it.
    fn chain_through(&self, problem: Problem<'_>, candidate: Candidate, bound: f64) -> Option<StageChain> {
        let (stage, groups) = self.inner_stage(problem, candidate)?;
        let bound_below = (bound - self.price(&StageChain::single(stage, groups))) / groups as f64;
        if bound_below <= stage.points as f64 * self.model.least_point_cost() {
            return None;
        }
        Some(self.best_chain(problem.after(&stage), bound_below)?.below(stage, groups))
    }

    /// The stage and its number of groups, unless the transforms are too long.
    fn inner_stage(&self, problem: Problem<'_>, candidate: Candidate) -> Option<(Stage, usize)> {
        let Candidate { boxes, chunks, cyclic_len } = candidate;
        // A multiplier can agree with a monomial at as many points as it has terms.
        let (multiplier_rows, row_room) = (volume(boxes.multiplier), cyclic_len / volume(boxes.product()));
        let Grouping { groups, points } = problem.grouping(multiplier_rows * self.multiplier_room(problem, row_room));
        let table = self.model.table(cyclic_len, chunks)?;
        let stage = Stage {
            boxes,
            multiplier_length: points.div_ceil(multiplier_rows),
            points,
            cyclic_len,
            chunks_cost: table.chunks_cost,
            group: self.model.elimination(points, multiplier_rows + chunks) + table.costs,
            ..Stage::default()
        };
        Some((stage, groups))
    }

    /// The longest useful row of a multiplier whose product with a row of the polynomial has at most `room` terms.
    fn multiplier_room(&self, problem: Problem<'_>, room: usize) -> usize {
        (room + 1 - problem.length).min(self.distinct_xs)
    }
}

impl Problem<'_> {
    fn row_count(self) -> usize {
        self.shape.map_or_else(|| volume(self.sides), Rows::len)
    }

    fn chunk_count(self, chunk: Sides) -> usize {
        let in_box = || volume(from_fn(|axis| self.sides[axis].div_ceil(chunk[axis])));
        self.shape.map_or_else(in_box, |rows| rows.chunk_count(chunk))
    }

    /// As few groups of at most `capacity` points as will do.
    fn grouping(self, capacity: usize) -> Grouping {
        let groups = self.points.div_ceil(capacity);
        Grouping { groups, points: self.points.div_ceil(groups) }
    }

    /// What each group of an inner stage is left with.
    fn after(self, stage: &Stage) -> Self {
        Self {
            shape: None,
            sides: stage.boxes.product(),
            length: self.length + stage.multiplier_length - 1,
            points: stage.points,
            inner_stages: self.inner_stages - 1,
        }
    }

    /// The inner stages that are worth a try. Their chunks and multipliers are cubes along the first few axes.
    fn candidates(self) -> impl Iterator<Item = Candidate> {
        let long_axes = self.sides.iter().take_while(|&&side| side > 1).count();
        (1..=long_axes).flat_map(move |axes| {
            self.cubes(axes).flat_map(move |cube| self.candidates_with_chunk(axes, self.evened(cube)))
        })
    }

    fn candidates_with_chunk(self, axes: usize, chunk: Sides) -> impl Iterator<Item = Candidate> {
        let chunks = self.chunk_count(chunk);
        // The first cube is a single row, and such multipliers are those of the last stage.
        let multipliers = self.cubes(axes).skip(1).filter(|&cube| volume(cube) <= MAX_MULTIPLIER_ROWS);
        let boxes = multipliers.map(move |multiplier| Boxes { chunk, multiplier });
        let shrinking =
            boxes.filter(move |boxes| MIN_ROW_GAIN * volume(boxes.product()) as f64 <= self.row_count() as f64);
        shrinking.flat_map(move |boxes| {
            self.inner_lengths(boxes).map(move |cyclic_len| Candidate { boxes, chunks, cyclic_len })
        })
    }

    /// Cubes of growing side along the first `axes` axes, cut off at the box of the polynomial.
    fn cubes(self, axes: usize) -> impl Iterator<Item = Sides> {
        let sides = STAGE_SIDES.into_iter().take_while(move |&side| side <= self.sides[0]);
        sides.map(move |side| from_fn(|axis| if axis < axes { side.min(self.sides[axis]) } else { 1 }))
    }

    /// The smallest chunk that cuts the box into no more pieces than this one does.
    fn evened(self, chunk: Sides) -> Sides {
        from_fn(|axis| self.sides[axis].div_ceil(self.sides[axis].div_ceil(chunk[axis])))
    }

    /// The lengths of transforms to try. One transform holds all rows of a chunk times a multiplier.
    fn inner_lengths(self, boxes: Boxes) -> impl Iterator<Item = usize> {
        let least = volume(boxes.product()) * (self.length + self.length / ROW_LENGTH_PER_MULTIPLIER);
        (0..INNER_STAGE_LENGTHS).map(move |doublings| least.next_power_of_two() << doublings)
    }
}

/// The number of rows in a box.
fn volume(sides: Sides) -> usize {
    sides.iter().product()
}
