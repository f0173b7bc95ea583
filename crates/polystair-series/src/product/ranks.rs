//! Schoolbook on a table of where each product of two terms goes: for small shapes, whose rows are short.

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{reserve, reserve_entries};
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, row_count};
use rustc_hash::FxHashMap;

use super::Shapes;
use crate::costs::Costs;
use crate::cutoffs;

/// For each term of the shorter factor, the index of its product with each term of the longer one.
#[derive(Debug)]
pub(super) struct Ranks(Buffer<u32>);

pub(super) fn cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    let [short, long] = shapes.by_len().map(LowerSet::len);
    match short.saturating_mul(long) {
        pairs @ 1..=cutoffs::RANKED_PAIRS => {
            pairs as f64 * (k.cost() + costs.ranked_pair) + short as f64 * costs.ranked_line
        }
        _ => f64::INFINITY,
    }
}

/// A row, and a hash of its first exponent. The hash of a sum of exponents is the sum of theirs.
struct Row {
    start: u32,
    len: u32,
    hash: u64,
}

fn rows(shape: &LowerSet, multipliers: &[u64]) -> Result<Vec<Row>> {
    let mut rows = reserve(row_count(shape))?;
    for_each_row(shape, |start, len, exponent| {
        let parts = exponent.iter().map(|&(variable, power)| multipliers[variable].wrapping_mul(power.into()));
        rows.push(Row { start: start as u32, len: len as u32, hash: parts.fold(0, u64::wrapping_add) });
    });
    Ok(rows)
}

/// The start of each row by its hash.
fn starts_by_hash(rows: &[Row]) -> Result<FxHashMap<u64, u32>> {
    let mut starts = FxHashMap::default();
    reserve_entries(&mut starts, rows.len())?;
    starts.extend(rows.iter().map(|row| (row.hash, row.start)));
    Ok(starts)
}

impl Ranks {
    /// For shapes of finite [`cost`]. `None` if two rows of their sum have the same hash, as hardly any do.
    pub(super) fn new(shapes: &Shapes) -> Result<Option<Self>> {
        let ([short, long], mut rng) = (shapes.by_len(), RandomWords::new(0));
        let multipliers: Vec<u64> = (0..short.vars()).map(|_| rng.word()).collect();
        let (short_rows, long_rows) = (rows(short, &multipliers)?, rows(long, &multipliers)?);
        let sum_rows = rows(&shapes.sum, &multipliers)?;
        let starts = starts_by_hash(&sum_rows)?;
        if starts.len() < sum_rows.len() {
            return Ok(None);
        }
        let mut table = Buffer::zeros(short.len() * long.len())?;
        for row in short_rows {
            let lines = &mut table[row.start as usize * long.len()..][..row.len as usize * long.len()];
            let (first, later) = lines.split_at_mut(long.len());
            for other in &long_rows {
                let start = starts[&row.hash.wrapping_add(other.hash)];
                (0..other.len).for_each(|power| first[(other.start + power) as usize] = start + power);
            }
            for (power, line) in (1..).zip(later.chunks_exact_mut(long.len())) {
                line.iter_mut().zip(&*first).for_each(|(index, first)| *index = first + power);
            }
        }
        Ok(Some(Self(table)))
    }

    pub(super) fn mul<W: Word>(&self, k: &WordRing<W>, a: &[W], b: &[W], out: &mut [W]) -> Result<()> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut multiple = k.scratch(long.len())?;
        out.fill(W::ZERO);
        for (&factor, indices) in short.iter().zip(self.0.chunks_exact(long.len())) {
            if factor != W::ZERO {
                k.assign_scaled(&mut multiple, long, factor);
                k.add_listed(out, 0, indices, &multiple);
            }
        }
        Ok(())
    }
}
