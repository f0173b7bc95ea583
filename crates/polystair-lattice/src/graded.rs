//! The terms in the order in which polynomials are printed, found a batch at a time.
//!
//! That order compares the first variable first, and the diagram is cut along the last. So each pass over the set
//! selects the terms that come next, and only those are sorted.

use std::cmp::{Ordering, Reverse};

use crate::LowerSet;
use crate::cutoffs::{LEAST_BATCH, TERMS_PER_BATCH_ENTRY};
use crate::walk::{MAX_ENTRIES, for_each_row};

/// Which total degree comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DegreeOrder {
    /// The lowest.
    Ascending,
    /// The highest.
    Descending,
}

/// Visits the index and the sparse exponent of each term whose index is marked, until `visit` fails.
///
/// The terms come by total degree, and within a degree by descending powers of variable 0, then of variable 1, and so
/// on: x², xy, y². The walk takes under two bytes for each term of a large set, and makes do with less if it must.
pub fn try_for_each_graded<E>(
    set: &LowerSet,
    order: DegreeOrder,
    is_marked: impl Fn(usize) -> bool,
    mut visit: impl FnMut(usize, &[(usize, u32)]) -> Result<(), E>,
) -> Result<(), E> {
    let mut batches = Batches::new(set, order);
    let mut entries = [(0, 0); MAX_ENTRIES];
    loop {
        let is_last = batches.advance(&is_marked);
        for term in &batches.batch {
            visit(term.index as usize, unrank(set, term.index, &mut entries))?;
        }
        if is_last {
            return Ok(());
        }
    }
}

/// The sparse exponent of a term, written to the end of `entries`.
fn unrank<'a>(set: &LowerSet, index: u32, entries: &'a mut [(usize, u32); MAX_ENTRIES]) -> &'a [(usize, u32)] {
    let mut front = MAX_ENTRIES;
    for entry in set.diagram().unrank(set.diagram().last(), index as usize) {
        front -= 1;
        entries[front] = entry;
    }
    &entries[front..]
}

/// A term with what decides its place in the order.
#[derive(Clone, Copy)]
struct SortedTerm {
    /// The number of degrees that come before its own.
    grade: u32,
    /// As many of its first entries as fit, packed so that an earlier term has a smaller number. High word first.
    packed: [u64; 2],
    index: u32,
}

/// The order on the terms of one set.
struct TermOrder<'a> {
    set: &'a LowerSet,
    degrees: DegreeOrder,
    variable_bits: u32,
    power_bits: u32,
}

impl TermOrder<'_> {
    #[inline]
    fn grade(&self, degree: u32) -> u32 {
        match self.degrees {
            DegreeOrder::Ascending => degree,
            DegreeOrder::Descending => self.set.degree().unwrap_or(0) - degree,
        }
    }

    #[inline]
    fn pack(&self, entries: impl Iterator<Item = (usize, u32)>) -> [u64; 2] {
        let (mut packed, mut free_bits) = (0_u128, u128::BITS);
        for (variable, power) in entries {
            let Some(left) = free_bits.checked_sub(self.variable_bits + self.power_bits) else { break };
            free_bits = left;
            packed |=
                u128::from((variable as u64) << self.power_bits | ((1 << self.power_bits) - u64::from(power))) << left;
        }
        [(packed >> 64) as u64, packed as u64]
    }

    #[inline]
    fn compare(&self, a: &SortedTerm, b: &SortedTerm) -> Ordering {
        (a.grade, a.packed).cmp(&(b.grade, b.packed)).then_with(|| self.compare_exponents(a.index, b.index))
    }

    #[cold]
    fn compare_exponents(&self, a: u32, b: u32) -> Ordering {
        let (mut a_entries, mut b_entries) = ([(0, 0); MAX_ENTRIES], [(0, 0); MAX_ENTRIES]);
        let key = |&(variable, power): &(usize, u32)| (variable, Reverse(power));
        unrank(self.set, a, &mut a_entries).iter().map(key).cmp(unrank(self.set, b, &mut b_entries).iter().map(key))
    }
}

struct Batches<'a> {
    order: TermOrder<'a>,
    /// The current batch, sorted. It never grows past its first capacity.
    batch: Vec<SortedTerm>,
}

impl<'a> Batches<'a> {
    fn new(set: &'a LowerSet, degrees: DegreeOrder) -> Self {
        let bits = |values: usize| values.next_power_of_two().ilog2();
        let highest_power = set.sides().iter().max().map_or(0, |side| side.saturating_sub(1));
        let order = TermOrder { set, degrees, variable_bits: bits(set.vars().max(2)), power_bits: bits(highest_power) };
        let (mut batch, mut capacity) = (Vec::new(), set.len() / TERMS_PER_BATCH_ENTRY);
        while capacity > LEAST_BATCH && batch.try_reserve_exact(capacity).is_err() {
            capacity /= 2;
        }
        batch.reserve_exact(LEAST_BATCH.min(set.len() + 1));
        Self { order, batch }
    }

    /// Replaces the batch by the marked terms that follow it, and tells whether those are the last.
    fn advance(&mut self, is_marked: &dyn Fn(usize) -> bool) -> bool {
        let Self { order, batch } = self;
        // The batch takes the terms strictly between these two.
        let (after, mut before) = (batch.last().copied(), None::<SortedTerm>);
        batch.clear();
        for_each_row(order.set, |start, len, row| {
            let row_degree: u32 = row.iter().map(|entry| entry.1).sum();
            for place in 0..len as u32 {
                // The terms of a row are met in their order, so the first that is too late ends it.
                let power = if order.degrees == DegreeOrder::Ascending { place } else { len as u32 - 1 - place };
                let (grade, index) = (order.grade(row_degree + power), start + power as usize);
                if before.is_some_and(|before| grade > before.grade) {
                    break;
                } else if after.is_some_and(|after| grade < after.grade) || !is_marked(index) {
                    continue;
                }
                let entries = (power > 0).then_some((0, power)).into_iter().chain(row.iter().copied());
                let term = SortedTerm { grade, packed: order.pack(entries), index: index as u32 };
                if after.is_none_or(|after| order.compare(&after, &term).is_lt())
                    && before.is_none_or(|before| order.compare(&term, &before).is_lt())
                {
                    batch.push(term);
                    if batch.len() == batch.capacity() {
                        let half = batch.len() / 2;
                        before = Some(*batch.select_nth_unstable_by(half, |a, b| order.compare(a, b)).1);
                        batch.truncate(half);
                    }
                }
            }
        });
        batch.sort_unstable_by(|a, b| order.compare(a, b));
        before.is_none()
    }
}
