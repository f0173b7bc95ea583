//! Bounds on the partial degrees, on the total degree, and on both.

use std::iter::repeat_n;
use std::mem::swap;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push};

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::cutoffs::{SHARED_DEGREES, SHARED_VARS};
use crate::diagram::{TERMINAL, check_terms};
use crate::exponent::{check_exponents, check_vars, non_zero};
use std::sync::OnceLock;

impl LowerSet {
    /// The exponents in `vars` variables whose entries add up to at most `max`.
    ///
    /// Takes time O(`vars` · `max`²) at most, and O(`max`) with two variables.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](polystair_core::Error::TooLarge) for too many variables or terms, and
    /// [`ExponentOverflow`](polystair_core::Error::ExponentOverflow) if the powers of one variable are too many.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert_eq!(LowerSet::total_degree(4, 60)?.len(), 635_376);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn total_degree(vars: usize, max: u32) -> Result<Self> {
        Self::trimmed(vars, max, max)
    }

    /// The box of the exponents whose entry `i` is at most `max[i]`, in `max.len()` variables.
    ///
    /// Takes time linear in the number of variables.
    ///
    /// # Errors
    ///
    /// As for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::partial_degrees(&[1, 1])?.exponents().eq([[0, 0], [1, 0], [0, 1], [1, 1]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn partial_degrees(max: &[u32]) -> Result<Self> {
        check_vars(max.len())?;
        check_exponents(max.iter().copied())?;
        let mut builder = Builder::new();
        let root = builder.box_below(non_zero(max))?;
        builder.finish(max.len(), root)
    }

    /// The exponents in `vars` variables whose entries are at most `max_individual` and add up to at most `max_total`.
    ///
    /// Takes time O(`vars` · `max_individual` · `max_total`) at most.
    ///
    /// # Errors
    ///
    /// As for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// // The monomials of the Reed–Muller code RM(2, 5).
    /// assert_eq!(LowerSet::trimmed(5, 1, 2)?.len(), 16);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn trimmed(vars: usize, max_individual: u32, max_total: u32) -> Result<Self> {
        check_vars(vars)?;
        check_exponents(repeat_n(max_individual.min(max_total), vars))?;
        Self::trimmed_in(vars, &Vec::from_iter(0..vars), max_individual, max_total)
    }

    /// As [`trimmed`](Self::trimmed), where only the `active` variables occur. No exponent may overflow.
    pub(crate) fn trimmed_in(vars: usize, active: &[usize], max_individual: u32, max_total: u32) -> Result<Self> {
        /// Building one takes longer than multiplying two polynomials on it, so each is built once and shared.
        static SMALL_SIMPLICES: [[OnceLock<LowerSet>; SHARED_DEGREES]; SHARED_VARS] =
            [const { [const { OnceLock::new() }; SHARED_DEGREES] }; SHARED_VARS];

        let is_simplex = active.len() == vars && max_individual >= max_total;
        let shared = SMALL_SIMPLICES.get(vars).and_then(|row| row.get(max_total as usize)).filter(|_| is_simplex);
        if let Some(simplex) = shared.and_then(OnceLock::get) {
            return Ok(simplex.clone());
        }
        let set = Self::build_trimmed(vars, active, max_individual, max_total)?;
        Ok(shared.map_or(&set, |shared| shared.get_or_init(|| set.clone())).clone())
    }

    fn build_trimmed(vars: usize, active: &[usize], max_individual: u32, max_total: u32) -> Result<Self> {
        let cap = max_individual.min(max_total);
        Self::capped_in(vars, &collect(active.iter().map(|&variable| (variable, cap)))?, max_total)
    }

    /// The exponents of total degree at most `max_total` below a sparse exponent, whose entries are at most that too.
    fn capped_in(vars: usize, caps: &[(usize, u32)], max_total: u32) -> Result<Self> {
        let (mut builder, total) = (Builder::new(), max_total as usize);
        let (mut earlier, mut later) =
            (0, caps.iter().fold(0_usize, |sum, entry| sum.saturating_add(entry.1 as usize)));
        if total >= later {
            let root = builder.box_below(caps.iter().copied())?;
            return builder.finish(vars, root);
        }
        check_capped_terms(caps, total)?;

        // The blocks in the variables so far, for each degree from `lowest` up that the later variables can leave.
        let (mut lowest, mut blocks) = (0, vec![TERMINAL]);
        let (mut slices, mut next) = (Slices::default(), Vec::new());
        for &(variable, cap) in caps {
            let cap = cap as usize;
            later -= cap;
            let least_degree = total.saturating_sub(later);
            next.clear();
            for degree in least_degree..=total.min(earlier + cap) {
                slices.clear();
                // The slices before this exponent equal the one at it: the earlier variables cannot use up more.
                let saturated = degree.saturating_sub(earlier);
                for exponent in saturated..=cap.min(degree) {
                    slices.extend_to(exponent as u32 + 1, blocks[degree - exponent - lowest])?;
                }
                // Each block reaches its degree, so they all differ.
                push(&mut next, builder.unique_block(variable + 1, &slices)?)?;
            }
            swap(&mut blocks, &mut next);
            (lowest, earlier) = (least_degree, earlier + cap);
        }
        builder.finish(vars, blocks[0])
    }
}

/// The exponents whose entry `i` is at most `max[i]`, and whose entries add up to at most `max_total`.
pub fn capped_degree(max: &[u32], max_total: u32) -> Result<LowerSet> {
    check_exponents(max.iter().map(|&cap| cap.min(max_total)))?;
    let caps = non_zero(max).map(|(variable, cap)| (variable, cap.min(max_total))).filter(|entry| entry.1 > 0);
    LowerSet::capped_in(max.len(), &collect(caps)?, max_total)
}

/// Refuses a capped set with too many terms, without building it. Needs two variables or more, and no cap past `total`.
fn check_capped_terms(caps: &[(usize, u32)], total: usize) -> Result<()> {
    let (largest, second) = caps.iter().fold((0, 0), |(largest, second), &(_, cap)| {
        (largest.max(cap as usize), second.max(largest.min(cap as usize)))
    });
    // The terms in the two longest variables bound their caps, and with them the table below.
    check_terms((second + 1).saturating_mul(2 * largest + 2 - second) / 2)?;
    // Entry d counts the terms of degree at most d in the variables so far.
    let mut up_to = vec![1_usize];
    for cap in caps.iter().map(|entry| entry.1 as usize) {
        let top = up_to.len() - 1;
        let mut terms = 0_usize;
        let next = (0..=total.min(top + cap)).map(|degree| {
            let too_low = degree.checked_sub(cap + 1).map_or(0, |degree| up_to[degree]);
            terms = terms.saturating_add(up_to[degree.min(top)] - too_low);
            terms
        });
        up_to = collect(next)?;
        check_terms(terms)?;
    }
    Ok(())
}
