//! The choice between the ways to add two sets.

use polystair_core::Result;
use polystair_core::internal::memory::{filled, reserve};

use crate::LowerSet;
use crate::costs::{CORNERS_OF_RUN, IRREGULAR_RUN_PAIR, REGULAR_RUN_PAIR, ROW_PAIR, RUN_OF_SUM};
use crate::diagram::TERMINAL;
use crate::exponent::volume;

/// How two sets of two terms or more are added.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum SumRecipe {
    /// Both are boxes.
    Box,
    /// Both are simplices in the same variables, and their sum has this degree.
    Simplex { degree: u32 },
    /// Each two blocks that meet are added once. This suits regular sets, which have few blocks and many corners.
    Blocks,
    /// Each two corners are added. The corners are the terms outside the interiors.
    Corners { interiors: [LowerSet; 2] },
}

/// The cheapest recipe, and its cost without that of building the sum.
pub(super) fn choose(a: &LowerSet, b: &LowerSet) -> Result<(SumRecipe, f64)> {
    if let Some(recipe) = closed_form(a, b) {
        return Ok((recipe, 0.0));
    }
    let by_blocks = BlockPairs::of(a, b)?.cost();
    // The corners would have to be found, and the sum built anyway, so they could save little on this.
    if by_blocks <= (CORNERS_OF_RUN + RUN_OF_SUM) * (a.diagram().run_count() + b.diagram().run_count()) as f64 {
        return Ok((SumRecipe::Blocks, by_blocks));
    }
    let interiors = interiors(a, b)?;
    let by_corners = corner_pairs(a, b, &interiors);
    Ok(if by_blocks <= by_corners {
        (SumRecipe::Blocks, by_blocks)
    } else {
        (SumRecipe::Corners { interiors }, by_corners)
    })
}

/// The terms of each set that are not maximal.
pub(super) fn interiors(a: &LowerSet, b: &LowerSet) -> Result<[LowerSet; 2]> {
    let first = a.interior()?;
    let second = if a == b { first.clone() } else { b.interior()? };
    Ok([first, second])
}

/// The pairs that the sum by corners adds.
pub(super) fn corner_pairs(a: &LowerSet, b: &LowerSet, interiors: &[LowerSet; 2]) -> f64 {
    share_of_pairs(a, b) * (a.len() - interiors[0].len()) as f64 * (b.len() - interiors[1].len()) as f64
}

/// A square has each pair twice, and adds it once.
fn share_of_pairs(a: &LowerSet, b: &LowerSet) -> f64 {
    if a == b { 0.5 } else { 1.0 }
}

/// The recipe for a sum that is known to be a box or a simplex.
pub(super) fn closed_form(a: &LowerSet, b: &LowerSet) -> Option<SumRecipe> {
    if a.is_box() && b.is_box() {
        return Some(SumRecipe::Box);
    }
    let degree = a.simplex_degree()? + b.simplex_degree()?;
    a.active_vars().eq(b.active_vars()).then_some(SumRecipe::Simplex { degree })
}

/// The pairs of runs that the sum by blocks adds, if all the blocks that can meet do.
#[derive(Default)]
pub(super) struct BlockPairs {
    /// Those above variable 1.
    pub(super) run_pairs: f64,
    /// Those along variable 1, whose slices are rows.
    pub(super) row_pairs: f64,
    /// Whether both sets are regular.
    pub(super) are_regular: bool,
}

impl BlockPairs {
    pub(super) fn of(a: &LowerSet, b: &LowerSet) -> Result<Self> {
        let are_regular = is_regular(a)? && (a == b || is_regular(b)?);
        let (mut total, share) = (Self { are_regular, ..Self::default() }, share_of_pairs(a, b));
        for (level, (a, b)) in census(a)?.into_iter().zip(census(b)?).enumerate().skip(2) {
            let pairs = a.runs as f64 * (b.runs + b.passing) as f64 + a.passing as f64 * b.runs as f64;
            *(if level == 2 { &mut total.row_pairs } else { &mut total.run_pairs }) += share * pairs;
        }
        Ok(total)
    }

    fn cost(&self) -> f64 {
        let run_pair = if self.are_regular { REGULAR_RUN_PAIR } else { IRREGULAR_RUN_PAIR };
        run_pair * self.run_pairs + ROW_PAIR * self.row_pairs
    }
}

/// Whether the blocks of each level seem to lie in one another, as those of all the sets given by a formula do.
///
/// Such blocks differ in their numbers of terms, and only that is tested. A wrong guess costs time and nothing else.
fn is_regular(set: &LowerSet) -> Result<bool> {
    let diagram = set.diagram();
    let mut sizes = reserve(diagram.block_count())?;
    let above_rows = (TERMINAL..=diagram.last()).filter(|&block| diagram.level(block) > 1);
    sizes.extend(above_rows.map(|block| (diagram.level(block) as u64) << 32 | diagram.terms(block) as u64));
    sizes.sort_unstable();
    Ok(sizes.is_sorted_by(|a, b| a < b))
}

/// What a sum meets of one set at one level.
#[derive(Clone, Copy, Default)]
struct LevelCount {
    /// The runs of the blocks of this level.
    runs: i64,
    /// The lower blocks that are the root or a slice of a higher block. Each acts as one run.
    passing: i64,
}

fn census(set: &LowerSet) -> Result<Vec<LevelCount>> {
    let diagram = set.diagram();
    let mut counts = filled(set.vars() + 2, LevelCount::default())?;
    let mut highest_parent = filled(diagram.block_count(), 0_u32)?;
    highest_parent[diagram.last() as usize] = set.vars() as u32 + 1;
    for block in (TERMINAL + 1..=diagram.last()).rev() {
        let level = diagram.level(block);
        counts[level].runs += diagram.edges(block).len() as i64;
        // These are differences between one level and the one before, until they are summed below.
        counts[level + 1].passing += 1;
        counts[highest_parent[block as usize] as usize].passing -= 1;
        for run in diagram.edges(block) {
            let parent = &mut highest_parent[run.slice as usize];
            *parent = (*parent).max(level as u32);
        }
    }
    for level in 1..counts.len() {
        counts[level].passing += counts[level - 1].passing;
    }
    Ok(counts)
}

impl LowerSet {
    /// The variables that occur in a term.
    pub(super) fn active_vars(&self) -> impl Iterator<Item = usize> {
        (0..self.vars()).filter(|&variable| self.sides()[variable] > 1)
    }

    fn is_box(&self) -> bool {
        self.len() == volume(self.sides().iter().copied())
    }

    /// The degree of the set, if it has all the terms of at most that degree in the variables that occur.
    fn simplex_degree(&self) -> Option<u32> {
        self.degree().filter(|&degree| simplex_terms(self.active_vars().count(), degree) == self.len())
    }
}

/// The number of terms of at most this degree, or `usize::MAX` if that is far past the limit on terms.
pub(super) fn simplex_terms(vars: usize, degree: u32) -> usize {
    let terms =
        (1..=vars as u64).try_fold(1_u64, |terms, vars| Some(terms.checked_mul(u64::from(degree) + vars)? / vars));
    terms.and_then(|terms| terms.try_into().ok()).unwrap_or(usize::MAX)
}
