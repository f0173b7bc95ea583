//! Sums, squares and schoolbook products of packed polynomials.

#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;
use crate::simd::{Carryless, Register};

/// The words of the long factor that are multiplied at a time.
const CHUNK: usize = 64;
/// The zeros on each side of them: the most words in a register.
const MARGIN: usize = 8;

#[repr(align(64))]
struct Padded([u64; CHUNK + 2 * MARGIN]);

/// As many of the words as a register holds, and zeros after the last.
#[inline(always)]
pub(super) fn load_start<S: Carryless>(s: S, from: &[u64]) -> Register<S> {
    if from.len() >= S::WORDS { s.load64(from) } else { s.load64_partial(from) }
}

/// Adds a register to the first words, as far as they reach.
#[inline(always)]
pub(super) fn add_to_start<S: Carryless>(s: S, to: &mut [u64], a: Register<S>) {
    if to.len() >= S::WORDS {
        s.store64(s.xor(s.load64(to), a), to);
    } else {
        s.store64_partial(s.xor(s.load64_partial(to), a), to);
    }
}

#[inline(always)]
pub(super) fn add<S: Carryless>(s: S, to: &mut [u64], from: &[u64]) {
    let len = to.len().min(from.len());
    let (mut to, mut from) = (to[..len].chunks_exact_mut(S::WORDS), from[..len].chunks_exact(S::WORDS));
    for (to, from) in to.by_ref().zip(from.by_ref()) {
        s.store64(s.xor(s.load64(to), s.load64(from)), to);
    }
    if !from.remainder().is_empty() {
        add_to_start(s, to.into_remainder(), s.load64_partial(from.remainder()));
    }
}

#[inline(always)]
pub(super) fn square<S: Carryless>(s: S, a: &[u64], square: &mut [u64]) {
    let mut words = a.chunks_exact(S::WORDS);
    let (whole, rest) = square[..2 * a.len()].split_at_mut(2 * (a.len() - words.remainder().len()));
    for (from, to) in words.by_ref().zip(whole.chunks_exact_mut(2 * S::WORDS)) {
        let [low, high] = s.halves(s.mul_lanes(s.load64(from), s.load64(from)));
        let [first, second] = s.zip64(low, high);
        s.store64(first, to);
        s.store64(second, &mut to[S::WORDS..]);
    }
    for (&word, to) in words.remainder().iter().zip(rest.as_chunks_mut().0) {
        let product = s.mul_words(word, word);
        *to = [product as u64, (product >> 64) as u64];
    }
}

#[inline(always)]
pub(super) fn add_product<S: Carryless>(s: S, to: &mut [u64], long: &[u64], short: &[u64], start: usize) {
    if 2 * long.len() <= S::WORDS.max(4) {
        return add_product_by_words(s, to, long, short, start);
    }
    let end = start + to.len();
    for (offset, chunk) in (0..end).step_by(CHUNK).zip(long.chunks(CHUNK)) {
        let wanted = start.max(offset)..end.min(offset + chunk.len() + short.len());
        if wanted.is_empty() {
            continue;
        }
        let Padded(padded) = &mut Padded([0; CHUNK + 2 * MARGIN]);
        for (to, from) in padded[MARGIN..].chunks_exact_mut(S::WORDS).zip(chunk.chunks(S::WORDS)) {
            s.store64(load_start(s, from), to);
        }
        let (mut carries, to) = (s.splat64(0), &mut to[wanted.start - start..wanted.end - start]);
        for (first, to) in (wanted.start - offset..).step_by(S::WORDS).zip(to.chunks_mut(S::WORDS)) {
            // Word i of the short factor meets the words of the chunk from `first` − i on.
            let terms = (first + 1).saturating_sub(chunk.len())..short.len().min(first + S::WORDS);
            let mut sums = [s.splat64(0); 2];
            if !terms.is_empty() {
                let rows = &padded[MARGIN + first + 1 - terms.end..MARGIN + first - terms.start + S::WORDS];
                for (row, &word) in rows.windows(S::WORDS).zip(short[terms].iter().rev()) {
                    let products = s.mul_lanes(s.load64(row), s.splat64(word));
                    sums = [s.xor(sums[0], products[0]), s.xor(sums[1], products[1])];
                }
            }
            let [low, high] = s.halves(sums);
            add_to_start(s, to, s.xor(low, s.shifted_in(carries, high)));
            carries = high;
        }
    }
}

/// For factors that would leave most of a register empty.
#[inline(always)]
fn add_product_by_words<S: Carryless>(s: S, to: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut sum = 0;
    for (index, to) in (start..a.len() + b.len()).zip(to) {
        for term in (index + 1).saturating_sub(b.len())..a.len().min(index + 1) {
            sum ^= s.mul_words(a[term], b[index - term]);
        }
        (*to, sum) = (*to ^ sum as u64, sum >> 64);
    }
}
