//! From monomials to the novel basis of Lin, Chung and Han, for the points of a Cantor basis.
//!
//! With s(x) = x² + x, element i of that basis is the product of the iterates s^j over the bits j of i. Where j is a power
//! of two, s^j is x^(2^j) + x. So a polynomial is expanded in powers of that binomial, and then its rows and its columns
//! are converted alike (Gao and Mateer; Lin, Al-Naffouri, Han and Chung). That takes O(n log n log log n) additions.

use arrayvec::ArrayVec;

use super::Binary;
use super::packed::add;
use crate::parallel;
use crate::simd::Carryless;
#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;

/// log₂ of the length of the rows that are left to the leaves of a transform.
pub(super) const ROW_BITS: u32 = 4;

/// The division of each block of 2·`half` words by x^`half` + x^`shift`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Division {
    pub(super) half: usize,
    pub(super) shift: usize,
}

/// Those that convert a row, in their order.
pub(super) const ROW_DIVISIONS: [Division; 4] = [
    Division { half: 8, shift: 2 },
    Division { half: 4, shift: 1 },
    Division { half: 8, shift: 4 },
    Division { half: 2, shift: 1 },
];

/// Appends the divisions that convert the columns of a matrix of 2^`bits` rows.
fn list_divisions(bits: u32, width: usize, list: &mut ArrayVec<Division, 128>) {
    if bits <= 1 || (width == 1 && bits <= ROW_BITS) {
        return;
    }
    let low_bits = 1 << (bits - 1).ilog2();
    let shifts = (0..bits - low_bits).rev().map(|level| width << level);
    list.extend(shifts.map(|shift| Division { half: shift << low_bits, shift }));
    list_divisions(bits - low_bits, width << low_bits, list);
    list_divisions(low_bits, width, list);
}

/// Converts all but the rows, or undoes that. The length is a multiple of theirs.
pub(super) fn convert(k: Binary<'_>, data: &mut [u64], is_undone: bool) {
    let mut divisions = ArrayVec::new();
    list_divisions(data.len().next_power_of_two().ilog2(), 1, &mut divisions);
    if is_undone {
        divisions.reverse();
    }
    divide_in_cache(k, data, &divisions, &k.cutoffs().cached_words, is_undone);
}

/// Consecutive divisions whose blocks fit a cache are done together, on one part of the data after the other.
fn divide_in_cache(k: Binary<'_>, data: &mut [u64], divisions: &[Division], caches: &[usize], is_undone: bool) {
    let one_by_one = |data: &mut [u64], divisions: &[Division]| {
        divisions.iter().for_each(|&division| k.kernels.words.divide_blocks(data, division, is_undone));
    };
    let Some(level) = caches.iter().position(|&words| words < data.len()) else { return one_by_one(data, divisions) };
    let fits = |division: &Division| division.half < caches[level];
    for run in divisions.chunk_by(|a, b| fits(a) == fits(b)) {
        if fits(&run[0]) {
            let split = level == 0 && k.worth_threads_at(data.len() as f64);
            parallel::for_each(split, data.chunks_mut(caches[level]), |part| {
                divide_in_cache(k, part, run, &caches[level + 1..], is_undone);
            });
        } else {
            one_by_one(data, run);
        }
    }
}

#[inline(always)]
pub(super) fn divide_blocks<S: Carryless>(s: S, data: &mut [u64], division: Division, is_undone: bool) {
    let Division { half, shift } = division;
    if shift % S::WORDS == 0 {
        for block in data.chunks_mut(2 * half).filter(|block| block.len() > half) {
            // The top of the block changes the bottom of the quotient, and the rest of the quotient the remainder.
            let (remainder, quotient) = block.split_at_mut(half);
            let (rest, top) = quotient.split_at_mut(quotient.len().min(half - shift));
            if !is_undone {
                add(s, rest, top);
            }
            add(s, &mut remainder[shift..], rest);
            if is_undone {
                add(s, rest, top);
            }
        }
        return;
    }
    let (whole, last) = data.split_at_mut(data.len() - data.len() % (2 * half));
    divide_words(last, division, is_undone);
    if shift < S::WORDS && half % S::WORDS == 0 {
        return divide_within_registers(s, whole, division, is_undone);
    }
    let blocks = whole.chunks_exact_mut(2 * half);
    match (half, shift) {
        (2, 1) => blocks.for_each(|block| divide_words(&mut block[..4], Division { half: 2, shift: 1 }, is_undone)),
        (4, 2) => blocks.for_each(|block| divide_words(&mut block[..8], Division { half: 4, shift: 2 }, is_undone)),
        _ => blocks.for_each(|block| divide_words(block, division, is_undone)),
    }
}

/// For a shift by less than a register. The tops have a pass of their own, since a load that straddles recent stores stalls.
#[inline(always)]
fn divide_within_registers<S: Carryless>(s: S, data: &mut [u64], division: Division, is_undone: bool) {
    let (Division { half, shift }, zero) = (division, s.splat64(0));
    if !is_undone {
        add_tops(data, division);
    }
    let mask = s.sub64(zero, s.bits_to_lanes(u64::MAX << shift));
    for block in data.chunks_exact_mut(2 * half) {
        s.store64(s.xor(s.load64(block), s.and64(s.load64(&block[half - shift..]), mask)), block);
        let (remainder, quotient) = block.split_at_mut(half);
        add(s, &mut remainder[S::WORDS..], &quotient[S::WORDS - shift..]);
    }
    if is_undone {
        add_tops(data, division);
    }
}

#[inline(always)]
fn add_tops(data: &mut [u64], Division { half, shift }: Division) {
    for index in 0..shift {
        data.chunks_exact_mut(2 * half).for_each(|block| block[half + index] ^= block[2 * half - shift + index]);
    }
}

/// Long division of one block, a word at a time.
#[inline(always)]
fn divide_words(block: &mut [u64], Division { half, shift }: Division, is_undone: bool) {
    if is_undone {
        (half..block.len()).for_each(|index| block[index - half + shift] ^= block[index]);
    } else {
        (half..block.len()).rev().for_each(|index| block[index - half + shift] ^= block[index]);
    }
}
