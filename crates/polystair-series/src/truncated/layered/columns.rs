//! The series in ε at all points of a grid, with a point in each vector lane.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::reserve;
use polystair_field::internal::{Buffer, Network, Transform, Word, WordRing, parallel};
use polystair_univariate::internal::{Demand, mul_into, product_cost};

use super::worth_threads;
use crate::cutoffs::Cutoffs;
use crate::{costs, cutoffs};

/// A row for each power of ε, and a column for each point.
pub(super) struct Planes<W> {
    /// Each is [padded](Self::row) to whole tiles.
    pub(super) rows: Vec<Buffer<W>>,
    pub(super) points: usize,
}

/// Some columns of [`Planes`].
struct Tile<'a, 'b, W> {
    rows: &'a mut [&'b mut [W]],
    /// The columns within `rows`.
    own: Range<usize>,
    /// The same within the planes.
    columns: Range<usize>,
}

impl<W: Word> Tile<'_, '_, W> {
    /// Loads the rows from `first` on.
    fn load(&self, first: usize, to: &mut [W]) {
        let rows = to.chunks_exact_mut(self.own.len()).zip(&self.rows[first..]);
        rows.for_each(|(to, row)| to.copy_from_slice(&row[self.own.clone()]));
    }

    fn store(&mut self, first: usize, from: &[W]) {
        let rows = from.chunks_exact(self.own.len()).zip(&mut self.rows[first..]);
        rows.for_each(|(from, row)| row[self.own.clone()].copy_from_slice(from));
    }

    /// Loads the same columns of other planes.
    fn load_from(&self, planes: &Planes<W>, first: usize, to: &mut [W]) {
        let rows = to.chunks_exact_mut(self.own.len()).zip(&planes.rows[first..]);
        rows.for_each(|(to, row)| to.copy_from_slice(&row[self.columns.clone()]));
    }
}

impl<W: Word> Planes<W> {
    /// Rows that are yet to be made.
    pub(super) fn new(rows: usize, points: usize) -> Result<Self> {
        // Short of memory, a system refuses one large request, but would grant the rows and fail later.
        if rows * points >= cutoffs::LARGE_VALUES_BYTES / size_of::<W>() {
            drop(std::hint::black_box(reserve::<W>(rows * points)?));
        }
        let mut planes = Self { rows: reserve(rows)?, points };
        planes.rows.resize_with(rows, Buffer::default);
        Ok(planes)
    }

    /// A row of zeros.
    pub(super) fn row(k: &WordRing<W>, points: usize) -> Result<Buffer<W>> {
        Buffer::zeros(points.next_multiple_of(k.tile_width()))
    }

    /// Runs `work` on each tile of `width` columns, with `room` rows of scratch.
    fn for_each_tile(
        &mut self,
        k: &WordRing<W>,
        (width, room): (usize, usize),
        work: impl Fn(Tile<'_, '_, W>, &mut [W]) -> Result<()> + Sync,
    ) -> Result<()> {
        let points = self.points;
        let split = worth_threads(k, self.rows.len() * points) && parallel::threads() > 1;
        let share = points
            .div_ceil(if split { cutoffs::COLUMN_SHARES_PER_THREAD * parallel::threads() } else { 1 })
            .next_multiple_of(width);
        let mut rows: Vec<_> = self.rows.iter_mut().map(|row| row.chunks_mut(share)).collect();
        let jobs = (0..points).step_by(share).map(|first| (first, rows.iter_mut().flat_map(Iterator::next).collect()));
        parallel::try_for_each_with(split, jobs, Buffer::default, |scratch, (first, mut rows): (usize, Vec<_>)| {
            (0..share.min(points - first)).step_by(width).try_for_each(|start| {
                let (own, columns) = (start..start + width, first + start..first + start + width);
                work(Tile { rows: &mut rows, own, columns }, scratch.scratch(room * width)?)
            })
        })
    }
}

#[derive(Clone, Copy)]
enum Route {
    Schoolbook,
    /// A cyclic product of `len` rows, truncated to `nodes` values.
    Transform {
        len: usize,
        nodes: usize,
    },
    /// One univariate product after the other.
    OneByOne,
}

fn cheapest<W: Word>(k: &WordRing<W>, points: usize, demand: &Demand) -> (Route, f64) {
    let Demand { left, right, wanted: ref window, .. } = *demand;
    let (padded, full) = (points.next_multiple_of(k.tile_width()) as f64 * k.cost(), left + right - 1);
    let schoolbook = padded
        * (costs::COLUMN_PAIR * k.term_cost() / k.cost() * demand.pairs()
            + costs::COLUMN_COEFFICIENT * window.len() as f64);
    // What wraps around has to stay below the window.
    let len = (full - window.start).max(window.end).next_power_of_two();
    let nodes = full.next_multiple_of(len.div_ceil(cutoffs::TRANSFORM_FRACTIONS)).min(len);
    let transform = match len.ilog2() <= k.two_adicity() {
        true => padded * nodes as f64 * (costs::COLUMN_LEVEL * f64::from(len.ilog2()) + costs::COLUMN_VALUE),
        false => f64::INFINITY,
    };
    let one_by_one = points as f64 * (product_cost(k, demand) + costs::COLUMN_TRANSPOSITION * window.end as f64);
    match transform.min(one_by_one) {
        fast if schoolbook * Cutoffs::of(k).column_schoolbook_margin <= fast
            || len <= cutoffs::COLUMN_SCHOOLBOOK_LEN =>
        {
            (Route::Schoolbook, schoolbook)
        }
        fast if fast == transform => (Route::Transform { len, nodes }, fast),
        fast => (Route::OneByOne, fast),
    }
}

/// The estimated time of truncated products of `rows` rows.
pub(super) fn mul_cost<W: Word>(k: &WordRing<W>, points: usize, rows: usize) -> f64 {
    if rows == 0 { 0.0 } else { cheapest(k, points, &Demand::part(rows, rows, 0..rows)).1 }
}

/// Multiplies the first `left` rows by `other`, or by themselves, and puts a window of the product in the first rows.
/// The window ends within the product, and not before either factor. Returns the factor that the product still lacks.
///
/// `reach` holds, in rising order, how many columns are wanted of each row of the window.
pub(super) fn mul<W: Word>(
    k: &WordRing<W>,
    planes: &mut Planes<W>,
    left: usize,
    other: Option<Planes<W>>,
    window: Range<usize>,
    reach: &[usize],
) -> Result<W> {
    let right = other.as_ref().map_or(left, |other| other.rows.len());
    let (route, _) = cheapest(k, planes.points, &Demand::part(left, right, window.clone()));
    if let Route::Transform { len, nodes } = route {
        return mul_by_transforms(k, planes, (left, other.as_ref()), (window, reach), (len, nodes));
    }
    let width = if let Route::Schoolbook = route { k.tile_width() } else { 1 };
    planes.for_each_tile(k, (width, left + right + window.len()), |mut tile, scratch| {
        let (a, rest) = scratch.split_at_mut(left * width);
        let (b, product) = rest.split_at_mut(right * width);
        tile.load(0, a);
        other.iter().for_each(|other| tile.load_from(other, 0, b));
        let b = if other.is_some() { &*b } else { &*a };
        if let Route::Schoolbook = route {
            k.convolve_tiles(product, a, b, window.start);
        } else {
            mul_into(k, a, b, window.start, product)?;
        }
        tile.store(0, product);
        Ok(())
    })?;
    Ok(if let Route::Schoolbook = route { k.weight(W::ONE) } else { W::ONE })
}

/// As [`mul`], by [`Route::Transform`].
fn mul_by_transforms<W: Word>(
    k: &WordRing<W>,
    planes: &mut Planes<W>,
    (left, other): (usize, Option<&Planes<W>>),
    (window, reach): (Range<usize>, &[usize]),
    (len, nodes): (usize, usize),
) -> Result<W> {
    let narrow = (cutoffs::COLUMN_TILE_ROW_BYTES / size_of::<W>() + 1).next_power_of_two() / 2;
    let (transform, width) = (Transform::new(k, len)?, narrow.clamp(k.lanes(), k.tile_width()));
    let (right, half) = (other.map_or(left, |other| other.rows.len()), len / 2);
    // The values of the product of the last `most` rows of each factor, in the first half of `room`.
    let values = |tile: &Tile<'_, '_, W>, most: usize, nodes: usize, room: &mut [W]| {
        let ((a, b), own) = (room.split_at_mut(room.len() / 2), left.min(most));
        tile.load(left - own, &mut a[..own * width]);
        transform.forward(a, width, own, nodes);
        if let Some(other) = other {
            tile.load_from(other, right.saturating_sub(most), b);
            transform.forward(b, width, right.min(most), nodes);
        } else {
            b.copy_from_slice(a);
        }
        k.mul_raw_assign(&mut a[..nodes * width], &b[..nodes * width]);
    };
    planes.for_each_tile(k, (width, 2 * len), |mut tile, scratch| {
        let start = window.start + reach.partition_point(|&columns| columns <= tile.columns.start);
        let (words, wrapped) = (start * width..window.end * width, (left + right - 1).saturating_sub(start + half));
        if window.end <= half && wrapped <= len / cutoffs::COLUMN_ROWS_PER_WRAPPED {
            // Half the length will do, since the few rows that wrap around come from the tops of the factors.
            let ((product, top), short) = (scratch.split_at_mut(len * width), (2 * wrapped).next_power_of_two());
            values(&tile, half, half, product);
            transform.network(Network::Inverse, &mut product[..half * width], width, 0);
            let product = &mut product[words.clone()];
            k.scale(product, k.integer(2));
            if wrapped > 0 {
                values(&tile, wrapped, short, &mut top[..2 * short * width]);
                transform.network(Network::Inverse, &mut top[..short * width], width, 0);
                let (top, count) = (&top[(wrapped - 1) * width..], product.len().min(wrapped * width));
                k.add_scaled(&mut product[..count], &top[..count], k.neg(k.integer((len / short) as u64)));
            }
        } else if window.end <= half && nodes == len {
            // The lower half of the last level is a sum.
            values(&tile, len, len, scratch);
            let (low, high) = scratch[..len * width].split_at_mut(half * width);
            transform.network(Network::Inverse, low, width, 0);
            transform.network(Network::Inverse, high, width, 1);
            k.add_assign(&mut low[words.clone()], &high[words.clone()]);
        } else {
            values(&tile, len, nodes, scratch);
            transform.inverse(&mut scratch[..len * width], width, nodes);
        }
        tile.store(start - window.start, &scratch[words]);
        Ok(())
    })?;
    Ok(k.weight(transform.inverse_of(len)))
}

/// The estimated time of [`solve`].
pub(super) fn recurrence_cost<W: Word>(k: &WordRing<W>, points: usize, rows: usize) -> f64 {
    points.next_multiple_of(k.tile_width()) as f64 * k.term_cost() * costs::COLUMN_PAIR * (rows as f64).powi(2) / 2.0
}

/// Replaces r by the g of [`Solver::solve`](crate::truncated::Solver::solve). The rows of `f` start at degree 1.
pub(super) fn solve<W: Word>(k: &WordRing<W>, r: &mut Planes<W>, f: Planes<W>, scales: &[W]) -> Result<()> {
    let (rows, width) = (scales.len(), k.tile_width());
    r.for_each_tile(k, (width, 2 * rows), |mut tile, scratch| {
        let (g, rest) = scratch.split_at_mut(rows * width);
        let (sum, weights) = rest.split_at_mut(width);
        tile.load(0, g);
        tile.load_from(&f, 0, weights);
        k.make_weights(weights);
        for (degree, &scale) in scales.iter().enumerate() {
            let (known, new) = g[..(degree + 1) * width].split_at_mut(degree * width);
            if degree > 0 {
                k.convolve_tiles(sum, weights, known, degree - 1);
                k.sub_assign(new, sum);
            }
            k.scale(new, scale);
        }
        tile.store(0, g);
        Ok(())
    })
}
