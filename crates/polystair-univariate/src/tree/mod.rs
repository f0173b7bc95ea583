//! The product tree of a list of points, whose nodes are aligned blocks of 2^k points.
//!
//! A level is one vector as long as the list. Each block holds the product of x − point over its points, without the
//! leading 1. The first 2^k points therefore form a tree of their own.

mod ascent;
mod descent;
mod kept;

use std::collections::HashMap;

use kept::{Keeper, Siblings};
use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use crate::calculus::derivative;
use crate::convolution::{Convolution, Demand};
use crate::costs::LEVEL_WORD;
use crate::cutoffs::{Cutoffs, TREE_BATCH_BYTES};
use crate::product::mul_into;
use crate::series::reciprocal;

/// A product tree. Its methods work on the subtree of the first `data.len()` points, a power of two or all.
#[derive(Debug)]
pub struct ProductTree<W> {
    ring: WordRing<W>,
    levels: Vec<Buffer<W>>,
    kept: HashMap<Pairs, Siblings<W>>,
}

/// Consecutive pairs of siblings with the same two degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Pairs {
    /// The first point.
    start: usize,
    left: usize,
    right: usize,
    count: usize,
}

impl Pairs {
    fn len(self) -> usize {
        self.left + self.right
    }

    fn plan<W: Word>(self, k: &WordRing<W>, demand: Demand) -> Result<Convolution<W>> {
        Convolution::new(k, Demand { batch: self.count, ..demand })
    }

    /// The part of a level that the pairs cover.
    fn within<W>(self, level: &[W]) -> &[W] {
        &level[self.start..][..self.count * self.len()]
    }

    /// The left and the right block of each pair.
    fn halves<W>(self, words: &[W]) -> (Vec<&[W]>, Vec<&[W]>) {
        words.chunks(self.len()).map(|pair| pair.split_at(self.left)).unzip()
    }
}

/// Runs `work` on batches of the pairs of blocks of `degree` points. A last block without a sibling is left alone.
fn for_each_batch<W: Word>(
    k: &WordRing<W>,
    data: &mut [W],
    degree: usize,
    work: impl Fn(Pairs, &mut [W]) -> Result<()> + Sync,
) -> Result<()> {
    let (split, whole) =
        (k.worth_threads(data.len().saturating_mul(LEVEL_WORD)), data.len() - data.len() % (2 * degree));
    let span = (TREE_BATCH_BYTES / size_of::<W>()).next_power_of_two().max(2 * degree);
    let (head, tail) = data.split_at_mut(whole);
    let batches = (0..)
        .step_by(span)
        .zip(head.chunks_mut(span))
        .map(|(start, words)| (Pairs { start, left: degree, right: degree, count: words.len() / (2 * degree) }, words));
    let last = (tail.len() > degree)
        .then(|| (Pairs { start: whole, left: degree, right: tail.len() - degree, count: 1 }, tail));
    parallel::try_for_each(split, batches.chain(last), |(pairs, words)| work(pairs, words))
}

/// Adds item `i` of `from` to pair `i` of `to`, from `offset` on.
fn add_items<W: Word>(k: &WordRing<W>, pairs: Pairs, to: &mut [W], offset: usize, from: &[&[W]]) -> Result<()> {
    if from[0].len() >= k.tile_width() {
        to.chunks_mut(pairs.len()).zip(from).for_each(|(to, from)| k.add_assign(&mut to[offset..][..from.len()], from));
        return Ok(());
    }
    let mut spread = k.zeros(to.len())?;
    for index in 0..from[0].len() {
        spread.chunks_exact_mut(pairs.len()).zip(from).for_each(|(to, from)| to[offset + index] = from[index]);
    }
    k.add_assign(to, &spread);
    Ok(())
}

/// The `len` words from `offset` on in each pair.
fn items_mut<W>(pairs: Pairs, words: &mut [W], offset: usize, len: usize) -> Vec<&mut [W]> {
    words.chunks_mut(pairs.len()).map(|pair| &mut pair[offset..offset + len]).collect()
}

impl<W: Word> ProductTree<W> {
    /// Costs O(M(n) log n), and keeps n log n words beside the transforms that the cut-offs allow.
    pub fn new(k: &WordRing<W>, points: &[W]) -> Result<Self> {
        Self::keeping(k, points, Cutoffs::of(k).tree_spectra_bytes)
    }

    /// As [`new`](Self::new), with this many bytes for transforms.
    pub fn keeping(k: &WordRing<W>, points: &[W], bytes: usize) -> Result<Self> {
        let keeper = Keeper::new(bytes);
        let mut levels =
            vec![k.build(points.len(), |start, piece| k.sub_assign(piece, &points[start..][..piece.len()]))?];
        for height in 0..points.len().next_power_of_two().ilog2() as usize {
            let (below, mut level) = (&levels[height], levels[height].try_clone()?);
            for_each_batch(k, &mut level, 1 << height, |pairs, level| {
                // (x^l + L)(x^r + R) = x^(l+r) + L·R + x^r·L + x^l·R
                let (left, right) = pairs.halves(pairs.within(below));
                let products = &mut items_mut(pairs, level, 0, pairs.len());
                if let Some(siblings) = Siblings::new(k, pairs, &left, &right)? {
                    let plan = &siblings.plan;
                    plan.finish_batch(plan.product(siblings.left.try_clone()?, &siblings.right)?, 0, products)?;
                    keeper.offer(pairs, siblings);
                } else {
                    let plan = pairs.plan(k, Demand::part(pairs.left, pairs.right, 0..pairs.len()))?;
                    let product = plan.product(plan.prepare_batch(&left)?, &plan.prepare_batch(&right)?)?;
                    plan.finish_batch(product, 0, products)?;
                }
                add_items(k, pairs, level, pairs.right, &left)?;
                add_items(k, pairs, level, pairs.left, &right)
            })?;
            levels.push(level);
        }
        Ok(Self { ring: k.clone(), levels, kept: keeper.into_kept() })
    }

    /// The ring.
    pub fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.levels[0].len()
    }

    /// The memory in its levels and transforms.
    pub fn bytes(&self) -> usize {
        let transforms: usize = self.kept.values().map(|siblings| 2 * siblings.left.bytes()).sum();
        self.levels.len() * size_of_val(&*self.levels[0]) + transforms
    }

    /// The levels below the root of the subtree of `len` points, each with the degree of its blocks.
    fn levels_below(&self, len: usize) -> impl DoubleEndedIterator<Item = (usize, &[W])> {
        let height = len.next_power_of_two().ilog2() as usize;
        self.levels[..height].iter().enumerate().map(|(height, level)| (1 << height, &**level))
    }

    /// The product M of x − point over the subtree of `len` points, with its leading 1.
    pub fn root(&self, len: usize) -> Result<Buffer<W>> {
        assert!(len == self.points() || len.is_power_of_two());
        let mut root = self.ring.padded(&self.levels[len.next_power_of_two().ilog2() as usize][..len], len + 1)?;
        root[len] = W::ONE;
        Ok(root)
    }

    /// What [`expand`](Self::expand) needs for the subtree of `len` points: ⌊x^(2·len − 1) / M⌋.
    pub fn reciprocal(&self, len: usize) -> Result<Buffer<W>> {
        reciprocal(&self.ring, &self.root(len)?, W::ONE, len)
    }

    /// Writes the start of the expansion of f/M in 1/x, as the polynomial ⌊f·x^len / M⌋, for f of at most `len`
    /// coefficients. The [`reciprocal`](Self::reciprocal) and the output have `len`.
    pub fn expand(&self, f: &[W], reciprocal: &[W], out: &mut [W]) -> Result<()> {
        mul_into(&self.ring, f, reciprocal, reciprocal.len().saturating_sub(1), out)
    }

    /// The values of M′ at the points of the subtree that has this [`reciprocal`](Self::reciprocal).
    pub fn derivative_values(&self, reciprocal: &[W]) -> Result<Buffer<W>> {
        let (k, root) = (&self.ring, self.root(reciprocal.len())?);
        let mut values = k.written(reciprocal.len(), |out| self.expand(&derivative(k, &root)?, reciprocal, out))?;
        self.descend_to_values(&mut values)?;
        Ok(values)
    }
}
