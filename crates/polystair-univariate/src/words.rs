//! Small steps on slices of words that the algorithms share.

use crate::cutoffs::SCALAR_RUNNING_PRODUCTS;
use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};

/// A polynomial without its zeros on top.
pub fn trimmed<W: Word>(words: &[W]) -> &[W] {
    &words[..words.iter().rposition(|&word| word != W::ZERO).map_or(0, |top| top + 1)]
}

/// As [`trimmed`], in place.
pub(crate) fn trim<W: Word>(mut words: Buffer<W>) -> Buffer<W> {
    words.truncate(trimmed(&words).len());
    words
}

/// The words in reverse order.
pub fn reversed<W: Word>(k: &Backend<W>, words: &[W]) -> Result<Buffer<W>> {
    k.build(words.len(), |start, piece| {
        piece.iter_mut().zip(words[..words.len() - start].iter().rev()).for_each(|(to, &from)| *to = from);
    })
}

/// The first `len` words, or all if there are fewer.
pub(crate) fn head<W>(words: &[W], len: usize) -> &[W] {
    &words[..words.len().min(len)]
}

/// The words from number `start` on, if there are any.
pub(crate) fn tail<W>(words: &[W], start: usize) -> &[W] {
    &words[words.len().min(start)..]
}

/// The last `len` words, or all if there are fewer.
pub(crate) fn top<W>(words: &[W], len: usize) -> &[W] {
    &words[words.len().saturating_sub(len)..]
}

/// Runs an elementwise kernel on as many words as both slices have, across threads if they are many.
pub(crate) fn zip_with<W: Word, M: Sync>(to: &mut [W], from: &[M], kernel: impl Fn(&mut [W], &[M]) + Sync) {
    let len = to.len().min(from.len());
    parallel::for_each_piece(&mut to[..len], |start, piece| kernel(piece, &from[start..][..piece.len()]));
}

/// `to = from`, as far as both reach.
pub(crate) fn assign<W: Word>(to: &mut [W], from: &[W]) {
    zip_with(to, from, <[W]>::copy_from_slice);
}

/// `to = from`, with zeros past the end of `from`.
pub(crate) fn assign_padded<W: Word>(to: &mut [W], from: &[W]) {
    let (copied, rest) = to.split_at_mut(from.len().min(to.len()));
    assign(copied, from);
    parallel::for_each_piece(rest, |_, piece| piece.fill(W::ZERO));
}

/// `to += from`, as far as both reach.
pub(crate) fn add<W: Word>(k: &Backend<W>, to: &mut [W], from: &[W]) {
    zip_with(to, from, |to, from| k.add_assign(to, from));
}

/// `to -= from`, as far as both reach.
pub(crate) fn subtract<W: Word>(k: &Backend<W>, to: &mut [W], from: &[W]) {
    zip_with(to, from, |to, from| k.sub_assign(to, from));
}

/// Multiplies entry by entry, as far as both reach.
pub fn multiply<W: Word>(k: &Backend<W>, to: &mut [W], from: &[W]) {
    zip_with(to, from, |to, from| k.mul_assign(to, from));
}

/// `to *= factor`.
pub(crate) fn scale<W: Word>(k: &Backend<W>, to: &mut [W], factor: W) {
    parallel::for_each_piece(to, |_, piece| k.scale(piece, factor));
}

/// The products of the first 0, 1, … factors, as many as there are factors.
///
/// Pairing neighbours halves the problem and keeps every step a vector product (Ladner and Fischer).
pub fn running_products<W: Word>(k: &Backend<W>, factors: &[W]) -> Result<Buffer<W>> {
    let mut products = k.padded(&[W::ONE], factors.len())?;
    if factors.len() <= k.short_len().min(SCALAR_RUNNING_PRODUCTS) {
        (1..factors.len()).for_each(|index| products[index] = k.mul(products[index - 1], factors[index - 1]));
        return Ok(products);
    }
    let every_other = |first: usize| {
        k.build(factors.len().div_ceil(2), |start, piece| {
            piece.iter_mut().zip(factors[2 * start..].chunks_exact(2)).for_each(|(to, pair)| *to = pair[first]);
        })
    };
    let (mut firsts, mut pairs) = (every_other(0)?, every_other(1)?);
    multiply(k, &mut pairs, &firsts);
    let before_pairs = running_products(k, &pairs)?;
    multiply(k, &mut firsts, &before_pairs);
    for (to, (&even, &odd)) in products.chunks_mut(2).zip(before_pairs.iter().zip(&*firsts)) {
        to[to.len() - 1] = odd;
        to[0] = even;
    }
    Ok(products)
}

/// The precisions (known, next) of Newton's iteration that ends at `len`, after the first, which is at most `base`.
pub fn newton_steps(base: usize, len: usize) -> (usize, impl Iterator<Item = (usize, usize)>) {
    let steps = len.div_ceil(base).next_power_of_two().ilog2();
    (len.div_ceil(1 << steps), (0..steps).rev().map(move |left| (len.div_ceil(2 << left), len.div_ceil(1 << left))))
}

/// A power by squaring and multiplying, for an exponent in 64-bit limbs, least significant first. `None` stands for
/// the empty product.
pub(crate) fn binary_power<W: Word>(
    k: &Backend<W>,
    base: &[W],
    exponent: &[u64],
    square: impl Fn(&[W]) -> Result<Buffer<W>>,
    times_base: impl Fn(&[W]) -> Result<Buffer<W>>,
) -> Result<Option<Buffer<W>>> {
    let bits = exponent.iter().rev().flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1));
    let mut bits = bits.skip_while(|&set| !set);
    if bits.next().is_none() {
        return Ok(None);
    }
    let step = |power: Buffer<W>, set| if set { times_base(&square(&power)?) } else { square(&power) };
    bits.try_fold(k.copy(base)?, step).map(Some)
}
