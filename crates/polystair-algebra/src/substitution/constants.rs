//! Constants for some variables, in linear time.

use polystair_core::Result;
use polystair_core::internal::memory::{push, reserve, try_collect};
use polystair_field::internal::{Buffer, Mont, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_block_stretch;

use super::monomials::{Term, image_shape, map_monomials};
use crate::cutoffs::{Cutoffs, FOLDING_PASSES, GATHERED_TERMS};
use crate::poly::{WordPoly, copy_words, section_in_place};
use crate::shapes::{BlockCopies, for_each_block, slices};

/// The polynomial with these words on any shape, where each of some distinct variables, in ascending order, has a
/// value. It keeps all variables.
pub(crate) fn specialize<W: Word>(
    k: &WordRing<W>,
    shape: &LowerSet,
    words: &[W],
    mut constants: &[(usize, W)],
) -> Result<WordPoly<W>> {
    let (mut folded, mut read) = (None::<WordPoly<W>>, 0);
    // A pass for each variable is fastest while the passes shrink quickly, as on a box.
    while let [earlier @ .., (variable, value)] = constants
        && read < FOLDING_PASSES * shape.len()
    {
        let (shape, words) = folded.as_ref().map_or((shape, words), |f| (&f.shape, &f.words));
        if shape.sides()[*variable] > 1 {
            read += shape.len();
            folded = Some(fold(k, shape, words, *variable, *value)?);
        }
        constants = earlier;
    }
    let f = match folded {
        Some(f) => WordPoly::new(k, &f.shape, f.words)?,
        None => WordPoly::new(k, shape, k.copy(words)?)?,
    };
    if constants.is_empty() {
        return Ok(f);
    }
    let mut terms = try_collect((0..f.vars()).map(|variable| Ok(Term::variable(variable, W::ONE))))?;
    constants.iter().for_each(|&(variable, value)| terms[variable] = Term { coefficient: value, ..Term::ZERO });
    map_monomials(k, &f, &terms, &image_shape(&f.shape, &terms, f.vars())?)
}

/// Terms of a block that have one power of its variable, and lie together in its first slice too.
struct Stretch {
    power: usize,
    from: usize,
    to: usize,
    len: usize,
}

/// Adds each slice along a variable, times its power of the value, to the first. The shape may not be the least.
fn fold<W: Word>(k: &WordRing<W>, shape: &LowerSet, words: &[W], variable: usize, value: W) -> Result<WordPoly<W>> {
    let (result, least) = (section_in_place(shape, variable, 0)?, Cutoffs::of(k).least_stretch);
    let powers = k.progression(W::ONE, value, shape.sides()[variable])?;
    let (factors, mut sums, mut done) = (k.mont_copy(&powers)?, k.scratch::<W>(result.len())?, 0);
    let (mut stretches, mut gathered) = (Vec::new(), GatheredTerms::new(k)?);
    for_each_block(shape, variable, &mut |BlockCopies { start, block, count }| {
        let words = &words[start..][..count * block.terms()];
        if block.variable() != Some(variable) {
            copy_words(&mut sums[done..][..words.len()], words);
            done += words.len();
            return Ok(());
        }
        let first = block.slice(variable, 0).0;
        if first.terms() == 1 && block.terms() >= least {
            for row in words.chunks_exact(block.terms()) {
                sums[done] = k.dot(row, &factors[..row.len()]);
                done += 1;
            }
            return Ok(());
        }
        stretches.clear();
        for (power, mut from, slice) in slices(block).skip(1) {
            let mut outcome = Ok(());
            for_each_block_stretch(slice, first, |to, len| {
                outcome = outcome.clone().and_then(|()| push(&mut stretches, Stretch { power, from, to, len }));
                from += len;
            });
            outcome?;
        }
        for words in words.chunks_exact(block.terms()) {
            copy_words(&mut sums[done..][..first.terms()], &words[..first.terms()]);
            for &Stretch { power, from, to, len } in &stretches {
                if len >= least {
                    k.add_scaled(&mut sums[done + to..][..len], &words[from..][..len], powers[power]);
                } else {
                    (0..len)
                        .for_each(|term| gathered.add(&mut sums, done + to + term, words[from + term], factors[power]));
                }
            }
            done += first.terms();
        }
        Ok(())
    })?;
    gathered.flush(&mut sums);
    Ok(WordPoly { shape: result, words: sums })
}

/// Products that wait until there are enough of them for the vector kernels.
struct GatheredTerms<'a, W> {
    k: &'a WordRing<W>,
    targets: Vec<u32>,
    words: Buffer<W>,
    factors: Buffer<Mont<W>>,
}

impl<'a, W: Word> GatheredTerms<'a, W> {
    fn new(k: &'a WordRing<W>) -> Result<Self> {
        let (words, factors) = (k.scratch(GATHERED_TERMS)?, k.scratch(GATHERED_TERMS)?);
        Ok(Self { k, targets: reserve(GATHERED_TERMS)?, words, factors })
    }

    /// `sums[target] += word·factor`, by the next flush.
    #[inline]
    fn add(&mut self, sums: &mut [W], target: usize, word: W, factor: Mont<W>) {
        (self.words[self.targets.len()], self.factors[self.targets.len()]) = (word, factor);
        self.targets.push(target as u32);
        if self.targets.len() == GATHERED_TERMS {
            self.flush(sums);
        }
    }

    fn flush(&mut self, sums: &mut [W]) {
        let products = &mut self.words[..self.targets.len()];
        self.k.mul_mont_assign(products, &self.factors[..products.len()]);
        self.k.add_listed(sums, 0, &self.targets, products);
        self.targets.clear();
    }
}
