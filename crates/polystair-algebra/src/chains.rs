//! The terms of a shape, cut into chains that lie side by side.
//!
//! A chain is a polynomial in one variable: a fibre, or the terms x^i·y^(d − i) that a shear mixes. Row `i` holds the
//! term number `i` of each chain that has one. The chains are sorted by descending length, so each row is a prefix of
//! the one before, and one call of a kernel takes a step on all chains with no padding.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push, reserve};
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;

use crate::poly::copy_words;
use crate::shapes::{NO_TERM, inverted, predecessors, sorted_by_key};

#[derive(Debug)]
pub(crate) struct Chains {
    /// The indices of the terms, row after row.
    order: Vec<u32>,
    /// Where each row starts in `order`, and where the last ends.
    starts: Vec<usize>,
}

impl Chains {
    /// The fibres along a variable, by ascending power.
    pub(crate) fn fibres(shape: &LowerSet, variable: usize) -> Result<Self> {
        Self::new(&predecessors(shape, variable)?)
    }

    /// The terms that differ by trading powers of `other` for those of `variable`, by ascending power of the latter.
    pub(crate) fn diagonals(shape: &LowerSet, variable: usize, other: usize) -> Result<Self> {
        let (mut below, times_other) = (predecessors(shape, variable)?, inverted(&predecessors(shape, other)?)?);
        below.iter_mut().filter(|index| **index != NO_TERM).for_each(|index| *index = times_other[*index as usize]);
        Self::new(&below)
    }

    /// From the term before each term in its chain.
    fn new(below: &[u32]) -> Result<Self> {
        let above = inverted(below)?;
        let step = |&index: &u32| Some(above[index as usize]).filter(|&next| next != NO_TERM);
        let firsts = collect((0..below.len() as u32).filter(|&index| below[index as usize] == NO_TERM))?;
        let lengths = collect(firsts.iter().map(|&first| std::iter::successors(Some(first), step).count() as u32))?;
        let longest = lengths.iter().copied().max().unwrap_or(0) as usize;
        let (mut order, mut starts) = (reserve(below.len())?, vec![0]);
        order.extend(sorted_by_key(&lengths, longest)?.iter().rev().map(|&chain| firsts[chain as usize]));
        for row in 0..longest {
            push(&mut starts, order.len())?;
            for place in starts[row]..starts[row + 1] {
                let Some(next) = step(&order[place]) else { break };
                order.push(next);
            }
        }
        Ok(Self { order, starts })
    }

    /// The length of the longest chain.
    pub(crate) fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places of a row. Its length is the number of chains that reach it.
    pub(crate) fn row(&self, row: usize) -> Range<usize> {
        self.starts[row.min(self.rows())]..self.starts[(row + 1).min(self.rows())]
    }

    /// The indices of the terms of one chain.
    pub(crate) fn chain(&self, chain: usize) -> impl Iterator<Item = usize> {
        let places = self.starts.windows(2).take_while(move |ends| chain < ends[1] - ends[0]);
        places.map(move |ends| self.order[ends[0] + chain] as usize)
    }

    /// The rows, from `width` words for each term of the shape.
    pub(crate) fn gather<W: Word>(&self, k: &WordRing<W>, words: &[W], width: usize) -> Result<Buffer<W>> {
        let mut rows = k.scratch(words.len())?;
        for (to, &index) in rows.chunks_exact_mut(width).zip(&self.order) {
            copy_words(to, &words[index as usize * width..][..width]);
        }
        Ok(rows)
    }

    /// Undoes [`gather`](Self::gather).
    pub(crate) fn scatter<W: Word>(&self, rows: &[W], words: &mut [W], width: usize) {
        for (from, &index) in rows.chunks_exact(width).zip(&self.order) {
            copy_words(&mut words[index as usize * width..][..width], from);
        }
    }

    /// The rows `low < high` of gathered words, both cut to the chains that reach the higher.
    pub(crate) fn row_pair<'a, W>(&self, rows: &'a mut [W], [low, high]: [usize; 2], width: usize) -> [&'a mut [W]; 2] {
        let (high, (before, after)) = (self.row(high), rows.split_at_mut(self.row(high).start * width));
        [&mut before[self.starts[low] * width..][..high.len() * width], &mut after[..high.len() * width]]
    }
}
