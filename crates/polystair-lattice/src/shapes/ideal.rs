//! The set outside a monomial ideal.

use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};

use super::sorted_sparse;
use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::{Id, RunEnd, TERMINAL};
use crate::exponent::{Sparse, check_exponents};
use crate::memo::Memo;
use crate::merge::{Merger, Operation};
use crate::recurrence::Recurrence;

impl LowerSet {
    /// The exponents in `vars` variables that lie at or above none of `generators`: the standard monomials.
    ///
    /// The list may be in any order and redundant. If it holds the zero exponent, the set is empty. The set is built a
    /// variable at a time, each slice from the one before, so the box around it may be far past the limits.
    ///
    /// # Errors
    ///
    /// [`InfiniteShape`](Error::InfiniteShape) if the ideal holds no power of some variable,
    /// [`ExponentLength`](Error::ExponentLength) for a generator without `vars` entries, and otherwise as for
    /// [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// // Outside (x³, xy, y²).
    /// let shape = LowerSet::from_ideal(2, &[[3, 0], [1, 1], [0, 2]])?;
    /// assert!(shape.exponents().eq([[0, 0], [1, 0], [2, 0], [0, 1]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn from_ideal(vars: usize, generators: &[impl AsRef<[u32]>]) -> Result<Self> {
        let generators = &sorted_sparse(vars, generators)?;
        if generators.first().is_some_and(Vec::is_empty) {
            return Ok(Self::empty(vars));
        }
        let sides = least_pure_powers(vars, generators)?;
        check_exponents(sides.iter().map(|side| side - 1))?;

        let whole = Ideal { start: 0, end: generators.len(), stripped: 0 };
        let intersections = Merger::new(Operation::Intersection, Builder::new());
        let mut carver = Carver { generators, intersections, results: Memo::default() };
        let mut root = TERMINAL;
        for (level, side) in (1..).zip(sides) {
            root = carver.carve_slices(level, &[RunEnd { end: side, slice: root }], whole)?;
        }
        carver.intersections.into_builder().finish(vars, root)
    }
}

/// The least power of each variable among sorted generators.
fn least_pure_powers(vars: usize, generators: &[Sparse]) -> Result<Vec<u32>> {
    let mut powers = vec![None; vars];
    for generator in generators {
        if let [(variable, power)] = generator[..] {
            powers[variable].get_or_insert(power);
        }
    }
    powers.into_iter().enumerate().map(|(variable, power)| power.ok_or(Error::InfiniteShape { variable })).collect()
}

/// The ideal of the sorted generators `start..end` without their last `stripped` entries, on which they agree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ideal {
    start: usize,
    end: usize,
    stripped: usize,
}

/// Removes ideals other than (1) from blocks.
struct Carver<'a> {
    generators: &'a [Sparse],
    intersections: Merger,
    results: Memo<(Id, Ideal), Id>,
}

impl Carver<'_> {
    /// The level and the power of the last entry that `ideal` keeps of `generator`; zeros if it keeps none.
    fn head(ideal: Ideal, generator: &Sparse) -> (usize, u32) {
        generator.iter().nth_back(ideal.stripped).map_or((0, 0), |&(variable, power)| (variable + 1, power))
    }

    /// Splits `ideal` after the generators whose head is at most `head`.
    fn split(&self, ideal: Ideal, head: (usize, u32)) -> (Ideal, Ideal) {
        let generators = &self.generators[ideal.start..ideal.end];
        let middle = ideal.start + generators.partition_point(|generator| Self::head(ideal, generator) <= head);
        (Ideal { end: middle, ..ideal }, Ideal { start: middle, ..ideal })
    }

    /// The generators in the first `level` variables.
    fn restrict(&self, ideal: Ideal, level: usize) -> Ideal {
        self.split(ideal, (level, u32::MAX)).0
    }

    /// Removes from `runs` the generators of `ideal` whose head is at `level`. The earlier ones must be gone from the
    /// first run.
    fn carve_slices(&mut self, level: usize, runs: &[RunEnd], ideal: Ideal) -> Result<Id> {
        let (_, mut pending) = self.split(self.restrict(ideal, level), (level, 0));
        let mut slices = Slices::default();
        // What the ideal takes from a slice it takes from all later ones, so each is carved from the one before.
        let mut slice = runs[0].slice;
        let mut start = 0;
        'runs: for run in runs {
            slice = self.intersections.merge(slice, run.slice)?;
            while let Some(generator) = self.generators[pending.start..pending.end].first()
                && let (_, power) = Self::head(pending, generator)
                && power < run.end
            {
                if power > start {
                    slices.extend_to(power, slice)?;
                }
                if generator.len() == pending.stripped + 1 {
                    break 'runs;
                }
                let (group, rest) = self.split(pending, (level, power));
                slice = self.solve((slice, Ideal { stripped: group.stripped + 1, ..group }))?;
                (start, pending) = (power, rest);
            }
            slices.extend_to(run.end, slice)?;
            start = run.end;
        }
        self.intersections.builder.block(level, &slices)
    }
}

impl Recurrence for Carver<'_> {
    type Key = (Id, Ideal);
    type Value = Id;

    fn known(&self, key @ (block, ideal): Self::Key) -> Option<Id> {
        let level = self.intersections.builder.draft().level(block);
        let generators = &self.generators[ideal.start..ideal.end];
        let untouched = generators.first().is_none_or(|least| Self::head(ideal, least).0 > level);
        if untouched { Some(block) } else { self.results.get(key) }
    }

    fn first_slice(&self, (block, ideal): Self::Key) -> Self::Key {
        let draft = self.intersections.builder.draft();
        let level = draft.level(block);
        (draft.first_slice(block, level), self.restrict(ideal, level - 1))
    }

    fn compute(&mut self, key @ (block, ideal): Self::Key) -> Result<Id> {
        let draft = self.intersections.builder.draft();
        let level = draft.level(block);
        let mut runs = collect(draft.runs(block, level))?;
        runs[0].slice = self.solve(self.first_slice(key))?;
        let carved = self.carve_slices(level, &runs, ideal)?;
        self.results.insert(key, carved)
    }
}
