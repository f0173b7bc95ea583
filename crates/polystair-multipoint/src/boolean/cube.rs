//! The Möbius transform on a whole cube, where every addition is between two stretches of equal length.

use polystair_field::Isa;
use polystair_field::internal::{parallel, vectorize};

use super::bits::LOW_HALVES;
use crate::cutoffs::BooleanCutoffs;

/// Transforms each word along the six variables in it.
pub(super) fn within_words(isa: Isa, words: &mut [u64]) {
    vectorize(
        isa,
        #[inline(always)]
        || {
            for word in words {
                *word = within_word(*word, 6);
            }
        },
    );
}

/// The same for one word, along its first `vars ≤ 6` variables.
#[inline(always)]
pub(super) fn within_word(word: u64, vars: usize) -> u64 {
    let mask = |level: usize| if level < vars { LOW_HALVES[level] } else { 0 };
    (0..6).fold(word, |word, level| word ^ (word & mask(level)) << (1 << level))
}

/// Transforms a power of two of terms, each of `width` words.
pub(super) fn across_words(isa: Isa, cutoffs: &BooleanCutoffs, words: &mut [u64], width: usize) {
    let len = words.len();
    if len <= cutoffs.cached_words || len < 4 * width {
        let distance = if width == 1 && len >= 8 { first_three_levels(words) } else { width };
        return vectorize(
            isa,
            #[inline(always)]
            || level_by_level(words, distance),
        );
    }
    let quarters = words.chunks_mut(len / 4);
    parallel::for_each(len >= cutoffs.shared_words, quarters, |quarter| across_words(isa, cutoffs, quarter, width));
    vectorize(
        isa,
        #[inline(always)]
        || two_levels(words),
    );
}

/// Returns the distance of the next level. Compiled for vector registers, this loop would use slow gathers.
#[inline(never)]
fn first_three_levels(words: &mut [u64]) -> usize {
    for [a, b, c, d, e, f, g, h] in words.as_chunks_mut().0 {
        [*b, *c, *d] = [*a ^ *b, *a ^ *c, *a ^ *b ^ *c ^ *d];
        [*e, *f, *g, *h] = [*a ^ *e, *b ^ *e ^ *f, *c ^ *e ^ *g, *d ^ *e ^ *f ^ *g ^ *h];
    }
    8
}

#[inline(always)]
fn level_by_level(words: &mut [u64], mut distance: usize) {
    while 4 * distance <= words.len() {
        // With a constant length, the shortest loops become single instructions.
        if distance == 8 {
            two_levels_in_chunks(words, 4 * 8)
        } else {
            two_levels_in_chunks(words, 4 * distance)
        }
        distance *= 4;
    }
    if distance < words.len() {
        let (low, high) = words.split_at_mut(distance);
        add_words(high, low);
    }
}

#[inline(always)]
fn two_levels_in_chunks(words: &mut [u64], len: usize) {
    for chunk in words.chunks_exact_mut(len) {
        two_levels(chunk);
    }
}

/// Along the last two variables.
#[inline(always)]
fn two_levels(words: &mut [u64]) {
    let quarter = words.len() / 4;
    let (low, high) = words.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    add_quarters(a, b, c, d);
}

/// As arguments, the quarters are known not to overlap.
#[inline(always)]
fn add_quarters(a: &[u64], b: &mut [u64], c: &mut [u64], d: &mut [u64]) {
    for (((a, b), c), d) in a.iter().zip(b).zip(c).zip(d) {
        [*b, *c, *d] = [*a ^ *b, *a ^ *c, *a ^ *b ^ *c ^ *d];
    }
}

/// `to += from`, as far as both reach.
#[inline(always)]
pub(super) fn add_words(to: &mut [u64], from: &[u64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to ^= from);
}
