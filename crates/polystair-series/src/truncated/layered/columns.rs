//! Products and recurrences down the columns of [`Planes`].
//!
//! A column holds the values of all layers at one point. They are the coefficients of a series in the variable ε that
//! marks the degree, and two series in many variables multiply as these do, column by column. Every column has the same
//! work to do, so schoolbook and transforms take a tile of them at a time, one in each vector lane.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Mont, Multiple, Raw, Word, WordRing};
use polystair_univariate::internal::{Demand, mul_into, product_cost};

use super::column_transforms::{self, ColumnSize};
use super::planes::{Planes, TileSize};
use crate::costs::Costs;
use crate::cutoffs::{self, Cutoffs};

/// How the columns multiply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ColumnRecipe {
    Schoolbook,
    Transforms(ColumnSize),
    /// One univariate product after the other: for few columns, or in a ring without the roots of unity.
    OneByOne,
}

impl ColumnRecipe {
    /// The cheapest for `points` columns, each of which makes the same demand.
    fn choose<W: Word>(k: &WordRing<W>, points: usize, demand: &Demand) -> Self {
        let size = ColumnSize::new(demand);
        if size.len <= cutoffs::COLUMN_SCHOOLBOOK_LEN {
            return Self::Schoolbook;
        }
        let cost = |recipe: Self| recipe.cost(k, points, demand, &Costs::LISTED);
        let (transforms, one_by_one) = (cost(Self::Transforms(size)), cost(Self::OneByOne));
        if cost(Self::Schoolbook) * Cutoffs::of(k).schoolbook_margin <= transforms.min(one_by_one) {
            Self::Schoolbook
        } else if transforms <= one_by_one {
            Self::Transforms(size)
        } else {
            Self::OneByOne
        }
    }

    fn cost<W: Word>(self, k: &WordRing<W>, points: usize, demand: &Demand, costs: &Costs) -> f64 {
        match self {
            Self::Schoolbook => {
                let pairs = costs.column_pair * k.term_cost() * demand.pairs();
                lanes_used(k, points) * (pairs + costs.column_coefficient * k.cost() * demand.wanted.len() as f64)
            }
            Self::Transforms(size) if size.len.ilog2() > k.two_adicity() => f64::INFINITY,
            Self::Transforms(size) => {
                let value = costs.column_level * f64::from(size.len.ilog2()) + costs.column_value;
                lanes_used(k, points) * size.nodes as f64 * value * k.cost()
            }
            Self::OneByOne => {
                points as f64 * (product_cost(k, demand) + costs.column_transposition * demand.wanted.end as f64)
            }
        }
    }
}

/// The columns that are paid for: a tile takes as long with one as with all.
fn lanes_used<W: Word>(k: &WordRing<W>, points: usize) -> f64 {
    points.next_multiple_of(k.tile_width()) as f64
}

/// The estimated time of truncated products of `rows` rows.
pub(super) fn mul_cost<W: Word>(k: &WordRing<W>, points: usize, rows: usize, costs: &Costs) -> f64 {
    let demand = Demand::part(rows, rows, 0..rows);
    if rows == 0 { 0.0 } else { ColumnRecipe::choose(k, points, &demand).cost(k, points, &demand, costs) }
}

/// The product of the first rows of some planes by other planes, column by column.
pub(super) struct ColumnProduct<W> {
    /// The rows in the left factor.
    pub(super) left_rows: usize,
    /// The right factor. Without one, the left factor is squared.
    pub(super) right: Option<Planes<W>>,
    /// The rows of the product that are wanted. They end within the product, and neither factor is longer.
    pub(super) wanted: Range<usize>,
    /// For each wanted row, how many of its first columns will be read. Later rows have no fewer.
    pub(super) columns_read: Vec<usize>,
}

impl<W: Word> ColumnProduct<W> {
    pub(super) fn right_rows(&self) -> usize {
        self.right.as_ref().map_or(self.left_rows, |right| right.rows.len())
    }

    /// Overwrites the first rows of `left` with the wanted ones. Returns the factor that they still lack, which the
    /// caller applies to the terms, since those are fewer than the values.
    pub(super) fn run(self, k: &WordRing<W>, left: &mut Planes<W>) -> Result<W> {
        let demand = Demand::part(self.left_rows, self.right_rows(), self.wanted.clone());
        match ColumnRecipe::choose(k, left.points, &demand) {
            ColumnRecipe::Schoolbook => self.by_schoolbook(k, left),
            ColumnRecipe::Transforms(size) => column_transforms::mul(k, left, &self, size),
            ColumnRecipe::OneByOne => self.one_by_one(k, left),
        }
    }

    fn by_schoolbook(&self, k: &WordRing<W>, left: &mut Planes<W>) -> Result<W> {
        let (as_words, factor) = k.postpone_correction::<Raw<W>>();
        self.on_copies(k, left, k.tile_width(), as_words, |a, b, product| {
            k.convolve_tiles(product, a, b, self.wanted.start);
            Ok(())
        })?;
        Ok(factor)
    }

    fn one_by_one(&self, k: &WordRing<W>, left: &mut Planes<W>) -> Result<W> {
        self.on_copies(k, left, 1, |words| words, |a, b, product| mul_into(k, a, b, self.wanted.start, product))?;
        Ok(W::ONE)
    }

    /// Runs `multiply(a, b, product)` on copies of the factors in each tile of `width` columns, and stores the product.
    fn on_copies<M: Multiple<W>>(
        &self,
        k: &WordRing<W>,
        left: &mut Planes<W>,
        width: usize,
        as_words: fn(&[M]) -> &[W],
        multiply: impl Fn(&[W], &[W], &mut [M]) -> Result<()> + Sync,
    ) -> Result<()> {
        let scratch_rows = self.left_rows + self.right_rows();
        left.for_each_tile(k, TileSize { width, scratch_rows }, |mut tile, scratch| {
            let ((a, b), product) =
                (scratch.split_at_mut(self.left_rows * width), &mut *k.scratch(self.wanted.len() * width)?);
            tile.load(0, a);
            match &self.right {
                Some(right) => {
                    tile.load_from(right, 0, b);
                    multiply(a, b, product)?;
                }
                None => multiply(a, a, product)?,
            }
            tile.store(0, as_words(product));
            Ok(())
        })
    }
}

/// The estimated time of [`solve`].
pub(super) fn recurrence_cost<W: Word>(k: &WordRing<W>, points: usize, rows: usize, costs: &Costs) -> f64 {
    lanes_used(k, points) * k.term_cost() * costs.column_pair * (rows as f64).powi(2) / 2.0
}

/// Replaces r by the g with g_j = `scales[j]`·(r_j − f_1·g_(j − 1) − … − f_j·g_0), in each column. The rows of `f`
/// start at f_1.
pub(super) fn solve<W: Word>(k: &WordRing<W>, r: &mut Planes<W>, f: Planes<W>, scales: &[W]) -> Result<()> {
    let (rows, width) = (scales.len(), k.tile_width());
    r.for_each_tile(k, TileSize { width, scratch_rows: 2 * rows }, |mut tile, scratch| {
        let (g, rest) = scratch.split_at_mut(rows * width);
        let (sum, f_tile) = rest.split_at_mut(width);
        tile.load(0, g);
        tile.load_from(&f, 0, f_tile);
        let f_tile = k.convert::<W, Mont<W>>(f_tile);
        for (degree, &scale) in scales.iter().enumerate() {
            let (known, new) = g[..(degree + 1) * width].split_at_mut(degree * width);
            if degree > 0 {
                k.convolve_tiles(sum, f_tile, known, degree - 1);
                k.sub_assign(new, sum);
            }
            k.scale(new, scale);
        }
        tile.store(0, g);
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_rings::{P30, ring};

    #[test]
    fn transforms_need_long_columns_many_points_and_roots_of_unity() {
        let recipe =
            |modulus, points, rows| ColumnRecipe::choose(&ring(modulus), points, &Demand::part(rows, rows, 0..rows));
        assert_eq!(recipe(P30, 1000, 12), ColumnRecipe::Schoolbook);
        assert_eq!(recipe(P30, 1000, 600), ColumnRecipe::Transforms(ColumnSize { len: 2048, nodes: 1280 }));
        assert_eq!(recipe(P30, 1, 5000), ColumnRecipe::OneByOne);
        assert_eq!(recipe(1_000_000_007, 1000, 5000), ColumnRecipe::OneByOne);
    }
}
