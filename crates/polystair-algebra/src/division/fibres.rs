//! Division by a polynomial in one variable alone, which treats each fibre along that variable by itself.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Word, WordRing};
use polystair_univariate::internal::div_rem;

use crate::chains::Chains;
use crate::cutoffs::{SIDE_BY_SIDE_DIVISOR_DEGREE, SIDE_BY_SIDE_FIBRES};
use crate::poly::WordPoly;

/// The quotient and the remainder, for a divisor of positive degree whose leading coefficient has this inverse.
pub(super) fn divide_fibres<W: Word>(
    k: &WordRing<W>,
    a: &WordPoly<W>,
    variable: usize,
    divisor: &[W],
    inverse: W,
) -> Result<[WordPoly<W>; 2]> {
    let (chains, degree) = (Chains::fibres(&a.shape, variable)?, divisor.len() - 1);
    let terms = collect((0..degree).filter(|&power| divisor[power] != W::ZERO))?;
    // The fibres that reach this row are divided one at a time: they are too few to share calls, or long enough for
    // the fast method.
    let is_shared = |row: usize| {
        chains.row(row).len() >= SIDE_BY_SIDE_FIBRES && terms.len().min(row - degree) <= SIDE_BY_SIDE_DIVISOR_DEGREE
    };
    let end = (degree..).find(|&row| !is_shared(row)).expect("the rows end");
    let (alone, mut rows) = (chains.row(end).len(), chains.gather(k, &a.words, 1)?);
    let mut quotient = k.zeros(rows.len())?;
    for chain in 0..alone {
        let (high, low) = div_rem(k, &collect(chains.chain(chain).map(|index| a.words[index]))?, divisor)?;
        (0..degree).for_each(|row| rows[chains.row(row).start + chain] = low.get(row).copied().unwrap_or(W::ZERO));
        high.iter().enumerate().for_each(|(row, &word)| quotient[chains.row(row).start + chain] = word);
    }
    for row in (degree..end).rev() {
        let places = chains.row(row);
        let digits = &mut quotient[chains.row(row - degree).start..][alone..places.len()];
        k.assign_scaled(digits, &rows[places][alone..], inverse);
        for &power in &terms {
            let lower = &mut rows[chains.row(row - degree + power).start + alone..][..digits.len()];
            k.add_scaled(lower, digits, k.neg(divisor[power]));
        }
    }
    rows[chains.row(degree).start..].fill(W::ZERO);
    let in_order = |rows: &[W]| {
        let mut words = k.scratch(rows.len())?;
        chains.scatter(rows, &mut words, 1);
        WordPoly::new(k, &a.shape, words)
    };
    Ok([in_order(&quotient)?, in_order(&rows)?])
}
