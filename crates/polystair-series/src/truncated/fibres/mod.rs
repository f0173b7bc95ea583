//! Products fibre by fibre: on any shape, in memory that grows with its terms alone.
//!
//! A *fibre* holds the terms c·x^t for one variable x and one *base* c without it. That fibre of a product is the sum,
//! over all ways to write c = c′·c″, of the univariate products of the factors' fibres at c′ and c″.
//!
//! A term lies on a fibre along each variable. It is *owned* by the one along its largest exponent, the first of these
//! in a tie. That base has the fewest divisors, so long arms are multiplied lengthwise, whichever way they point.

mod survey;
mod table;

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Raw, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_univariate::internal::{mul_into, trimmed};
pub(super) use survey::FibreSurvey;
use table::FibreTable;

use super::grading::{Grading, degrees};
use super::{Multiplier, Part};
use crate::cutoffs;
use crate::indices::{gather, ranks};

#[derive(Debug)]
pub(super) struct Fibres<W> {
    ring: WordRing<W>,
    grading: Grading,
    table: FibreTable,
    /// From this length on, fibres multiply as univariate polynomials.
    long_from: usize,
    /// The estimated time for one term of a product.
    term_cost: f64,
}

/// The work for one fibre of a product.
struct FibreSum<'a, W> {
    /// The two series, by position.
    factors: [&'a [W]; 2],
    /// The [starts](FibreTable::list_divisors) of the fibres that divide it.
    divisors: &'a [usize],
    /// The powers of its variable that are wanted.
    powers: Range<usize>,
}

impl<W: Word> Fibres<W> {
    /// The plan, and for each position the index of its term.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, survey: &FibreSurvey) -> Result<(Self, Buffer<u32>)> {
        let (grading, order) = Grading::sort(&degrees(shape, |_| 1)?)?;
        let table = FibreTable::new(shape, survey, &ranks(&order)?)?;
        let term_cost = survey.estimate.cost / shape.len() as f64;
        Ok((Self { ring: k.clone(), grading, table, long_from: survey.long_from, term_cost }, order))
    }

    /// Writes the terms of these total degrees that some fibres own, one fibre after the other.
    fn mul_fibres(
        &self,
        factors: [&[W]; 2],
        ids: Range<usize>,
        degrees: &Range<usize>,
        mut out: &mut [W],
    ) -> Result<()> {
        let (mut divisors, mut scratch) = (Vec::new(), Buffer::default());
        for id in ids {
            let powers = self.table.fibres[id].powers(degrees);
            if powers.is_empty() {
                continue;
            }
            self.table.list_divisors(id, &mut divisors)?;
            let out = out.split_off_mut(..powers.len()).expect("there is room for each term");
            let sum = FibreSum { factors, divisors: &divisors, powers };
            if sum.powers.end < self.long_from {
                self.by_dot_products(sum, out, &mut scratch)?;
            } else {
                self.by_univariate_products(sum, out, &mut scratch)?;
            }
        }
        Ok(())
    }

    /// Copies the divisors of the last wanted term, with a row for each power, and those of the right factor backwards.
    /// The pairs of any term of the fibre are then the first rows of one copy against the last rows of the other.
    fn by_dot_products(&self, sum: FibreSum<'_, W>, out: &mut [W], scratch: &mut Buffer<W>) -> Result<()> {
        let FibreSum { factors: [a, b], divisors, powers } = sum;
        let (width, len) = (divisors.len(), divisors.len() * powers.end);
        let (left, right) = self.ring.regrow(scratch, 2 * len)?.split_at_mut(len);
        for (power, (left, right)) in left.chunks_exact_mut(width).zip(right.rchunks_exact_mut(width)).enumerate() {
            for ((left, right), start) in left.iter_mut().zip(right.iter_mut().rev()).zip(divisors) {
                let position = self.table.positions[start + power] as usize;
                (*left, *right) = (a[position], b[position]);
            }
        }
        self.ring.with_scratch(out.len(), |sums: &mut [Raw<W>]| {
            for (power, sum) in powers.zip(&mut *sums) {
                let pairs = (power + 1) * width;
                *sum = self.ring.dot(&left[..pairs], &right[len - pairs..]);
            }
            out.copy_from_slice(self.ring.convert(sums));
            Ok(())
        })
    }

    /// Adds one product for each pair of divisors to `out`, which starts as zeros.
    fn by_univariate_products(&self, sum: FibreSum<'_, W>, out: &mut [W], scratch: &mut Buffer<W>) -> Result<()> {
        let FibreSum { factors: [a, b], divisors, powers } = sum;
        let (left, rest) = self.ring.regrow(scratch, 2 * powers.end + out.len())?.split_at_mut(powers.end);
        let (right, product) = rest.split_at_mut(powers.end);
        for (&left_start, &right_start) in divisors.iter().zip(divisors.iter().rev()) {
            gather(a, &self.table.positions[left_start..], left);
            gather(b, &self.table.positions[right_start..], right);
            mul_into(&self.ring, trimmed(left), trimmed(right), powers.start, product)?;
            self.ring.add_assign(out, product);
        }
        Ok(())
    }
}

impl<W: Word> Multiplier<W> for Fibres<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        let (k, fibres, degrees) = (&self.ring, &self.table.fibres, self.grading.degrees(wanted.clone()));
        let layers = self.grading.positions(degrees.clone());
        let (a, b, mut sums) = (a.spread(k, layers.end)?, b.spread(k, layers.end)?, k.zeros(layers.len())?);
        let split = k.worth_threads_at(self.term_cost * wanted.len() as f64);
        let (share_len, mut rest) = (fibres.len().div_ceil(if split { cutoffs::MOST_SHARES } else { 1 }), &mut *sums);
        let shares = (0..fibres.len()).step_by(share_len).map(|first| {
            let ids = first..fibres.len().min(first + share_len);
            let terms = fibres[ids.clone()].iter().map(|fibre| fibre.powers(&degrees).len()).sum::<usize>();
            (ids, rest.split_off_mut(..terms).expect("each term has one owner"))
        });
        parallel::try_for_each(split, shares, |(ids, out)| self.mul_fibres([&a, &b], ids, &degrees, out))?;

        let mut product = k.zeros(wanted.len())?;
        let positions = fibres.iter().flat_map(|fibre| &self.table.positions[fibre.start..][fibre.powers(&degrees)]);
        for (&position, &sum) in positions.zip(&*sums) {
            if wanted.contains(&(position as usize)) {
                product[position as usize - wanted.start] = sum;
            }
        }
        Ok(product)
    }

    fn half(&self, end: usize) -> usize {
        self.grading.half(end)
    }
}
