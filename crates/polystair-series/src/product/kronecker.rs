//! Kronecker substitution: each variable becomes the power of x that clears the box of those before it.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, row_count};
use polystair_univariate::internal::{self as univariate, Demand, product_cost};

use super::Shapes;
use crate::costs::Costs;
use crate::cutoffs;

#[derive(Debug)]
pub(super) struct Kronecker {
    left: Image,
    /// `None` if it is the left one.
    right: Option<Image>,
    sum: Image,
}

/// For each row of a shape, the power of x at which it starts, and its length. They keep their order.
#[derive(Debug)]
struct Image(Vec<[u32; 2]>);

/// The power of x for each variable.
pub(super) fn strides(shapes: &Shapes) -> Result<Vec<usize>> {
    let mut volume = 1usize;
    let strides = shapes.sum.sides().iter().map(|&side| {
        let stride = volume;
        volume = volume.saturating_mul(side);
        stride
    });
    let strides = strides.collect();
    check_limit("terms in the box of a Kronecker substitution", volume, MAX_TERMS).map(|()| strides)
}

/// Whether the box leaves the cache, holds long words and is half empty.
pub(super) fn is_bulky<W>(shapes: &Shapes) -> bool {
    let volume = shapes.sum.sides().iter().fold(1, |volume: usize, &side| volume.saturating_mul(side));
    size_of::<W>() >= 8 && volume > cutoffs::PRODUCT_CACHE_BYTES / size_of::<W>() && volume / 3 > shapes.sum.len() / 2
}

/// For shapes that are not empty.
pub(super) fn cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    let Ok(strides) = strides(shapes) else { return f64::INFINITY };
    let packed_len = |shape: &LowerSet| {
        let last = shape.exponent(shape.len() - 1).unwrap_or_default();
        1 + last.iter().zip(&strides).map(|(&power, stride)| power as usize * stride).sum::<usize>()
    };
    let demand = Demand::full(packed_len(&shapes.left), packed_len(&shapes.right));
    let rows = row_count(&shapes.left) + row_count(&shapes.right) + row_count(&shapes.sum);
    let bytes = demand.wanted.len().saturating_mul(size_of::<W>());
    let slowdown = if bytes > cutoffs::PRODUCT_CACHE_BYTES { costs.product_kronecker_uncached } else { 1.0 };
    slowdown * product_cost(k, &demand)
        + rows as f64 * costs.product_kronecker_row
        + bytes as f64 * costs.product_kronecker_byte
        + costs.product_kronecker_call
}

impl Image {
    fn new(shape: &LowerSet, strides: &[usize]) -> Result<Self> {
        let mut image = reserve(row_count(shape))?;
        for_each_row(shape, |_, len, exponent| {
            let place: usize = exponent.iter().map(|&(variable, power)| strides[variable] * power as usize).sum();
            image.push([place as u32, len as u32]);
        });
        Ok(Self(image))
    }

    /// Each row's range in the shape, and its range in the image.
    fn rows(&self) -> impl Iterator<Item = [std::ops::Range<usize>; 2]> {
        self.0.iter().scan(0, |end, &[place, len]| {
            let (start, place, len) = (*end, place as usize, len as usize);
            *end += len;
            Some([start..*end, place..place + len])
        })
    }

    fn pack<W: Word>(&self, k: &WordRing<W>, coefficients: &[W]) -> Result<Buffer<W>> {
        let mut packed = k.zeros(self.0.last().map_or(0, |[place, len]| (place + len) as usize))?;
        self.rows().for_each(|[row, image]| packed[image].copy_from_slice(&coefficients[row]));
        Ok(packed)
    }
}

impl Kronecker {
    pub(super) fn new(shapes: &Shapes) -> Result<Self> {
        let strides = strides(shapes)?;
        // With an empty factor, the other one need not fit the box.
        let image = |shape| Image::new(if shapes.sum.is_empty() { &shapes.sum } else { shape }, &strides);
        let right = (shapes.left != shapes.right).then(|| image(&shapes.right)).transpose()?;
        Ok(Self { left: image(&shapes.left)?, right, sum: image(&shapes.sum)? })
    }

    /// For shapes that are not empty.
    pub(super) fn mul<W: Word>(&self, k: &WordRing<W>, a: &[W], b: &[W], out: &mut [W]) -> Result<()> {
        let left = self.left.pack(k, a)?;
        let product = match &self.right {
            None if std::ptr::eq(a, b) => univariate::mul(k, &left, &left),
            right => univariate::mul(k, &left, &right.as_ref().unwrap_or(&self.left).pack(k, b)?),
        }?;
        self.sum.rows().for_each(|[row, image]| out[row].copy_from_slice(&product[image]));
        Ok(())
    }
}
