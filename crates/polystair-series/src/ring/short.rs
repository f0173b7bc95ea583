//! Products on a small shape, by schoolbook on the user's elements.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Scalar, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, root};

use crate::cutoffs::{MOST_SHORT_SERIES_PAIRS, SHORT_SERIES_PAIRS};
use crate::truncated::list_divisors;

/// For each term, the indices of its divisors. They pair off from both ends.
#[derive(Debug)]
pub(super) struct ShortProduct {
    divisors: Buffer<u32>,
    /// Where those of each term start, and then the end.
    bounds: Buffer<u32>,
}

impl ShortProduct {
    /// `None` unless the shape is small enough for this to be fastest.
    pub(super) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Result<Option<Self>> {
        let multiple = if size_of::<W>() <= 8 { SHORT_SERIES_PAIRS } else { SHORT_SERIES_PAIRS / 4 };
        let most_pairs = MOST_SHORT_SERIES_PAIRS.min(multiple * k.short_len().pow(2));
        let Some(root) = root(shape).filter(|_| shape.len() <= most_pairs / 2) else { return Ok(None) };
        let mut pairs = 0usize;
        for_each_row(shape, |_, len, exponent| {
            pairs += exponent.iter().map(|&(_, power)| power as usize + 1).product::<usize>() * len * (len + 1) / 2;
        });
        // In one variable, a product needs no table.
        if pairs > most_pairs || shape.sides().iter().any(|&side| side > k.short_len() && side == shape.len()) {
            return Ok(None);
        }
        let (divisors, bounds) = list_divisors(root, &collect(0..shape.len() as u32)?)?;
        Ok(Some(Self { divisors, bounds }))
    }

    /// a·b, unless an element is not reduced.
    pub(super) fn mul<V: Copy>(&self, s: &impl Scalar<Value = V>, a: &[V], b: &[V]) -> Option<Result<Vec<V>>> {
        let lists = self.bounds.windows(2).map(|ends| &self.divisors[ends[0] as usize..ends[1] as usize]);
        let is_reduced = a.iter().zip(b).all(|(&a, &b)| s.is_reduced(a) && s.is_reduced(b));
        is_reduced.then(|| collect(lists.map(|list| s.convolve_listed(a, b, list))))
    }
}
