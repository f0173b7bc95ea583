//! Relaxed quasi-reduction: the products of all quotients with their divisors, interleaved.

use std::cmp::Reverse;
use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::relaxed::Relaxed;
use super::stream::{Product, Stream, Visit};
use super::support::Support;
use crate::point_set::monitor::Monitor;

#[derive(Debug)]
pub(super) struct Reducer<W> {
    ring: WordRing<W>,
    monomials: usize,
    streams: Vec<Stream<W>>,
    /// Each stream's visits of equal shifted degree, by descending degree and then descending weight.
    ///
    /// A monomial's owner is the first weight at which that degree is least. So it comes last to the monomial, and
    /// finds there the shares of all other streams.
    schedule: Vec<(usize, Range<usize>)>,
}

impl<W: Word> Reducer<W> {
    pub(super) fn new(k: &WordRing<W>, support: &Support<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let (mut streams, mut slices) = (Vec::new(), Vec::new());
        for (index, divisor) in support.divisors.iter().enumerate() {
            let (stream, weight) = (Stream::new(k, support, divisor, monitor)?, &divisor.polynomial.weight);
            let degree = |visit: &Visit| weight.shifted_degree(&support.exponents[visit.monomial as usize]);
            let mut start = 0;
            while let Some(first) = stream.visits.get(start).map(degree) {
                let end = start + stream.visits[start..].partition_point(|visit| degree(visit) == first);
                slices.push((first, index, start..end));
                start = end;
            }
            streams.push(stream);
            monitor.progress.advance(0.0)?;
        }
        slices.sort_unstable_by_key(|&(degree, stream, _)| Reverse((degree, stream)));
        let schedule: Vec<_> = slices.into_iter().map(|(_, stream, visits)| (stream, visits)).collect();
        monitor.claim(size_of_val(&*schedule))?;
        Ok(Self { ring: k.clone(), monomials: support.exponents.len(), streams, schedule })
    }

    /// A coefficient for each monomial of the support: that of a quotient if it is selected, else of the remainder.
    pub(super) fn reduce(&self, polynomial: &[W]) -> Result<Buffer<W>> {
        let (k, mut work) = (&self.ring, Buffer::padded(polynomial, self.monomials)?);
        let mut products = Vec::new();
        for stream in &self.streams {
            products.push(match &stream.product {
                Product::Dense { divisor, len } => Running::Dense(Relaxed::new(k, divisor, *len)?),
                Product::Sparse { tail, targets } => Running::Sparse { tail, targets, multiple: tail.clone() },
            });
        }
        for (stream, visits) in &self.schedule {
            for &visit in &self.streams[*stream].visits[visits.clone()] {
                products[*stream].visit(k, visit, &mut work)?;
            }
        }
        Ok(work)
    }
}

/// A [`Product`] under way.
enum Running<'a, W> {
    Dense(Relaxed<'a, W>),
    Sparse { tail: &'a [W], targets: &'a [u32], multiple: Vec<W> },
}

impl<W: Word> Running<'_, W> {
    fn visit(&mut self, k: &WordRing<W>, visit: Visit, work: &mut [W]) -> Result<()> {
        let (monomial, position) = (visit.monomial as usize, visit.position as usize);
        match self {
            Self::Dense(product) => {
                work[monomial] = k.sub(work[monomial], product.advance(position)?);
                if visit.is_selected {
                    product.set(position, work[monomial]);
                }
            }
            Self::Sparse { tail, targets, multiple } => {
                k.assign_scaled(multiple, tail, work[monomial]);
                for (&target, &word) in targets[position * tail.len()..].iter().zip(&*multiple) {
                    work[target as usize] = k.sub(work[target as usize], word);
                }
            }
        }
        Ok(())
    }
}
