//! The [walk](super::blocks) where each term has whole words, so that each bit of them is a polynomial of its own.

use polystair_field::internal::vectorize;
use polystair_lattice::internal::Block;

use super::blocks::{corner_of_cube, halves};
use super::cube::{self, add_words};
use super::tables::{Places, Shortcut, Tables};
use crate::cutoffs::BooleanCutoffs;

/// Transforms a block of the shape that has these tables. Its terms have `width ≥ 1` words each.
pub(super) fn transform(tables: &Tables, mut block: Block<'_>, mut words: &mut [u64], width: usize) {
    while let Some([low, high]) = halves(block, tables.first_variable) {
        match *tables.shortcut(block) {
            Shortcut::Listed(ref range) => {
                let pairs = tables.additions(range).iter().map(|pair| pair.map(usize::from));
                return add_terms(tables, words, width, pairs);
            }
            Shortcut::Linear { constant, step } => {
                let (constant, rest) = words.split_at_mut(constant as usize * width);
                return match step as usize * width {
                    1 => rest.iter_mut().for_each(|word| *word ^= constant[0]),
                    step => rest.chunks_exact_mut(step).for_each(|term| add_words(term, constant)),
                };
            }
            Shortcut::None => {}
        }
        if let Some(corner) = corner_of_cube(block, tables.first_variable) {
            let cutoffs = BooleanCutoffs::of(tables.config);
            return cube::across_words(tables.config.isa, cutoffs, words, corner.terms() * width);
        }
        tables.for_each_piece([high, low], [low.terms(), 0], &mut |to, from, places| match places {
            Places::Stretch(len) => add_stretch(words, [to, from].map(|index| index * width), len * width),
            Places::Listed(list) => {
                add_terms(tables, words, width, (to..).zip(list).map(|(to, &step)| [to, from + step as usize]));
            }
        });
        let (first, second) = words.split_at_mut(low.terms() * width);
        transform(tables, high, second, width);
        (block, words) = (low, first);
    }
}

/// For each pair, adds the term at its second index to the later one at its first.
#[inline(always)]
fn add_terms(tables: &Tables, words: &mut [u64], width: usize, pairs: impl Iterator<Item = [usize; 2]>) {
    if width == 1 {
        return pairs.for_each(|[to, from]| words[to] ^= words[from]);
    }
    vectorize(
        tables.config.isa,
        #[inline(always)]
        || {
            for [to, from] in pairs {
                add_stretch(words, [to * width, from * width], width);
            }
        },
    );
}

#[inline(always)]
fn add_stretch(words: &mut [u64], [to, from]: [usize; 2], len: usize) {
    let (before, after) = words.split_at_mut(to);
    add_words(&mut after[..len], &before[from..]);
}
