//! Kötter's iteration: polynomials that vanish at given points, in the span of an ordered list of monomials.
//!
//! The list holds, with each multiple of a variable x, its quotient by x. There is a *generator* row for each monomial
//! that is free of x. At each point, the generator of least leading monomial that is not zero there is the pivot: it
//! cancels that value in all other rows, and is then multiplied by x − x_i. *Target* rows are cancelled in the same
//! way and are never pivots, so each ends as the function it started from, minus a polynomial in the span.
//!
//! A row is its values at the points, followed by its coefficients. Row operations are delayed, as in Crout's LU
//! decomposition, so that nearly all the work is in sums that are reduced once.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, reserve};
use polystair_field::internal::{Buffer, Mont, Storable, Word, WordRing};

use crate::cutoffs::{Cutoffs, ELIMINATION_STRIP_BYTES};

/// The monomials in ascending order, each given by the index of its product with x if that is listed.
pub(super) struct Span {
    successors: Vec<Option<usize>>,
    /// The stretches of monomials whose successors are consecutive, with the first successor.
    stretches: Vec<(Range<usize>, usize)>,
    generators: Vec<usize>,
}

impl Span {
    pub(super) fn new(successors: Vec<Option<usize>>) -> Result<Self> {
        let (mut stretches, mut is_free) = (Vec::<(Range<usize>, usize)>::new(), filled(successors.len(), true)?);
        for (index, successor) in successors.iter().enumerate() {
            let Some(successor) = *successor else { continue };
            is_free[successor] = false;
            match stretches.last_mut() {
                Some((from, to)) if from.end == index && *to + from.len() == successor => from.end += 1,
                _ => push(&mut stretches, (index..index + 1, successor))?,
            }
        }
        let generators = collect((0..successors.len()).filter(|&index| is_free[index]))?;
        Ok(Self { successors, stretches, generators })
    }

    /// So many monomials that are free of x, then their products with x, and so on for `length` powers in all.
    pub(super) fn of_rows(rows: usize, length: usize) -> Result<Self> {
        Self::new(collect((rows..rows * (length + 1)).map(|next| (next < rows * length).then_some(next)))?)
    }

    /// The monomials that are free of x.
    pub(super) fn generators(&self) -> &[usize] {
        &self.generators
    }
}

pub(super) struct Elimination<'a, W> {
    k: &'a WordRing<W>,
    span: &'a Span,
    xs: &'a [W],
    montgomery_xs: Buffer<Mont<W>>,
    stride: usize,
    /// The generators and then the targets, without the delayed operations.
    rows: Buffer<W>,
    /// The leading monomial of each generator, until it leaves the list.
    leads: Vec<Option<usize>>,
    /// The pivots whose operations are delayed, and their number.
    pivots: Buffer<W>,
    delayed: usize,
    /// For each such pivot, the multiple that is to be added to each row.
    factors: Buffer<Mont<W>>,
    /// For each row, the first of the pivots that it still has to take in.
    first_pivots: Vec<usize>,
    /// No pivot so far has more coefficients than this.
    reach: usize,
}

impl<'a, W: Word> Elimination<'a, W> {
    /// For the points with these x-coordinates. `values(row, to)` writes the values that a row starts from.
    pub(super) fn new(
        k: &'a WordRing<W>,
        span: &'a Span,
        xs: &'a [W],
        targets: usize,
        values: impl Fn(usize, &mut [W]) -> Result<()>,
    ) -> Result<Self> {
        let (count, block, width) =
            (span.generators.len() + targets, Cutoffs::of(k).point_set.delayed_pivots, k.tile_width());
        // An odd number of tiles, or the rows would compete for the same cache sets.
        let stride = ((xs.len() + span.successors.len()).div_ceil(width) | 1) * width;
        let (mut rows, montgomery_xs) = (k.zeros(count.saturating_mul(stride))?, k.mont_copy(xs)?);
        for (index, row) in rows.chunks_mut(stride).enumerate() {
            values(index, &mut row[..xs.len()])?;
            if let Some(lead) = span.generators.get(index) {
                row[xs.len() + lead] = W::ONE;
            }
        }
        Ok(Self {
            k,
            span,
            xs,
            montgomery_xs,
            stride,
            rows,
            leads: collect(span.generators.iter().copied().map(Some))?,
            pivots: k.zeros(block * stride)?,
            delayed: 0,
            factors: k.zeros(block * count)?,
            first_pivots: filled(count, 0)?,
            reach: 0,
        })
    }

    /// Goes through the points, and calls `report` now and then with the number done since. Returns for each point
    /// whether all targets vanish there: they may not, where the span has no room left.
    pub(super) fn run(&mut self, report: impl Fn(usize) -> Result<()>) -> Result<Vec<bool>> {
        let (block, mut vanish) = (Cutoffs::of(self.k).point_set.delayed_pivots, reserve(self.xs.len())?);
        for start in (0..self.xs.len()).step_by(block) {
            let points = start..self.xs.len().min(start + block);
            for point in points.clone() {
                vanish.push(self.cancel(point)?);
            }
            self.apply_delayed(points.end)?;
            report(points.len())?;
        }
        Ok(vanish)
    }

    /// The generators that are still within the span, each as its coefficients up to the leading one.
    pub(super) fn generators(&self) -> impl Iterator<Item = &[W]> {
        self.leads.iter().enumerate().filter_map(|(row, lead)| Some(&self.coefficients(row)[..=(*lead)?]))
    }

    /// The coefficients of what has been added to a target.
    pub(super) fn target(&self, index: usize) -> &[W] {
        self.coefficients(self.leads.len() + index)
    }

    fn coefficients(&self, row: usize) -> &[W] {
        &self.rows[row * self.stride + self.xs.len()..][..self.span.successors.len()]
    }

    /// The columns that still matter, from a point on, in whole tiles.
    fn live_columns(&self, point: usize) -> Range<usize> {
        let width = self.k.tile_width();
        point - point % width..(self.xs.len() + self.reach).next_multiple_of(width)
    }

    /// The factors of the pivots that a row still has to take in.
    fn pending(&self, row: usize) -> Vec<Mont<W>> {
        let count = self.first_pivots.len();
        (self.first_pivots[row]..self.delayed).map(|pivot| self.factors[pivot * count + row]).collect()
    }

    fn values_at(&self, point: usize) -> Result<Vec<W>> {
        let column = |rows: &[W]| collect(rows.chunks_exact(self.stride).map(|row| row[point]));
        let (mut values, pivots) = (column(&self.rows)?, column(&self.pivots[..self.delayed * self.stride])?);
        let mut delayed = self.k.scratch::<W>(values.len())?;
        self.k.combine(&mut delayed, &self.factors, values.len(), &pivots);
        self.k.add_assign(&mut values, &delayed);
        Ok(values)
    }

    /// Returns whether the targets vanish at the point afterwards.
    fn cancel(&mut self, point: usize) -> Result<bool> {
        let (k, values) = (self.k, self.values_at(point)?);
        let candidates = self.leads.iter().enumerate().filter(|&(row, _)| values[row] != W::ZERO);
        let Some((lead, row)) = candidates.filter_map(|(row, lead)| Some(((*lead)?, row))).min() else {
            return Ok(values[self.leads.len()..].iter().all(|&value| value == W::ZERO));
        };
        self.reach = self.reach.max(lead + 1);
        self.make_pivot(row, point);
        self.multiply_pivot(row, lead, point);
        let factor = k.neg(k.inverse(values[row]).expect("the ring is a field"));
        k.assign_converted(&mut self.factors[self.delayed * values.len()..][..values.len()], &values, factor);
        self.delayed += 1;
        (self.first_pivots[row]..self.delayed).for_each(|pivot| self.factors[pivot * values.len() + row] = Mont::ZERO);
        self.first_pivots[row] = self.delayed;
        Ok(true)
    }

    /// Writes a row, with its delayed operations, as the next pivot.
    fn make_pivot(&mut self, row: usize, point: usize) {
        let (columns, factors, stride) = (self.live_columns(point), self.pending(row), self.stride);
        let (earlier, pivot) = self.pivots.split_at_mut(self.delayed * stride);
        let (pivot, base) = (&mut pivot[columns.clone()], &self.rows[row * stride..][columns.clone()]);
        if factors.is_empty() {
            return pivot.copy_from_slice(base);
        }
        self.k.combine(pivot, &earlier[self.first_pivots[row] * stride + columns.start..], stride, &factors);
        self.k.add_assign(pivot, base);
    }

    /// Replaces a row by the next pivot times x − x_i.
    fn multiply_pivot(&mut self, row: usize, lead: usize, point: usize) {
        self.leads[row] = self.span.successors[lead];
        if self.leads[row].is_none() {
            return;
        }
        let (k, columns, points) = (self.k, self.live_columns(point), self.xs.len());
        let (to, pivot) = (&mut self.rows[row * self.stride..], &self.pivots[self.delayed * self.stride..]);
        k.assign_scaled(&mut to[columns.clone()], &pivot[columns.clone()], k.neg(self.xs[point]));
        let values = columns.start..points;
        k.add_product(&mut to[values.clone()], &pivot[values.clone()], &self.montgomery_xs[values]);
        for (from, successor) in self.span.stretches.iter().take_while(|(from, _)| from.start <= lead) {
            let from = &pivot[points + from.start..points + from.end.min(lead + 1)];
            k.add_assign(&mut to[points + successor..][..from.len()], from);
        }
    }

    fn apply_delayed(&mut self, next_point: usize) -> Result<()> {
        let (k, columns, stride) = (self.k, self.live_columns(next_point), self.stride);
        let live = (0..self.first_pivots.len()).filter(|&row| self.leads.get(row).is_none_or(Option::is_some));
        let pending = live.map(|row| (row, self.pending(row))).filter(|(_, factors)| !factors.is_empty());
        let pending = collect(pending)?;
        let mut strip =
            vec![W::ZERO; (ELIMINATION_STRIP_BYTES / size_of::<W>()).next_multiple_of(k.tile_width()).max(1)];
        for start in columns.clone().step_by(strip.len()) {
            let len = strip.len().min(columns.end - start);
            for (row, factors) in &pending {
                k.combine(&mut strip[..len], &self.pivots[self.first_pivots[*row] * stride + start..], stride, factors);
                k.add_assign(&mut self.rows[row * stride + start..][..len], &strip[..len]);
            }
        }
        self.delayed = 0;
        self.first_pivots.fill(0);
        Ok(())
    }
}
