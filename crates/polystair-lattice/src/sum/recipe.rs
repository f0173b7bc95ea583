//! The choice between the ways to add two sets.

use polystair_core::Result;

use crate::LowerSet;
use crate::costs::{CORNERS_OF_RUN, ROW_PAIR, RUN_PAIR};
use crate::diagram::TERMINAL;
use crate::exponent::volume;
use crate::memory::filled;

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
    let by_blocks = cost_by_blocks(a, b)?;
    let finding_corners = CORNERS_OF_RUN * (a.diagram().run_count() + b.diagram().run_count()) as f64;
    if by_blocks <= finding_corners {
        return Ok((SumRecipe::Blocks, by_blocks));
    }
    let a_interior = a.interior()?;
    let b_interior = if a == b { a_interior.clone() } else { b.interior()? };
    let pairs = (a.len() - a_interior.len()) as f64 * (b.len() - b_interior.len()) as f64;
    let by_corners = if a == b { pairs / 2.0 } else { pairs };
    Ok(if by_blocks <= by_corners {
        (SumRecipe::Blocks, by_blocks)
    } else {
        (SumRecipe::Corners { interiors: [a_interior, b_interior] }, by_corners)
    })
}

/// The recipe for a sum that is known to be a box or a simplex.
pub(super) fn closed_form(a: &LowerSet, b: &LowerSet) -> Option<SumRecipe> {
    if a.is_box() && b.is_box() {
        return Some(SumRecipe::Box);
    }
    let degree = a.simplex_degree()? + b.simplex_degree()?;
    a.active_vars().eq(b.active_vars()).then_some(SumRecipe::Simplex { degree })
}

/// What adding by blocks costs if all the blocks that can meet do.
fn cost_by_blocks(a: &LowerSet, b: &LowerSet) -> Result<f64> {
    let levels = census(a)?.into_iter().zip(census(b)?).enumerate().skip(2);
    let costs = levels.map(|(level, (a, b))| {
        let pairs = a.runs as f64 * (b.runs + b.passing) as f64 + a.passing as f64 * b.runs as f64;
        pairs * if level == 2 { ROW_PAIR } else { RUN_PAIR }
    });
    Ok(costs.sum())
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
