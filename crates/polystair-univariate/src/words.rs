//! Small steps on slices of words that the algorithms share.

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};

/// A polynomial without its zeros on top.
pub fn trimmed<W: Word>(words: &[W]) -> &[W] {
    &words[..words.iter().rposition(|&word| word != W::ZERO).map_or(0, |top| top + 1)]
}

/// The words in reverse order.
pub fn reversed<W: Word>(words: &[W]) -> Result<Buffer<W>> {
    Buffer::build(words.len(), |start, piece| {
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

/// Runs an elementwise kernel on as many words as both slices have, across threads if they are many.
pub(crate) fn zip_with<W: Word>(to: &mut [W], from: &[W], kernel: impl Fn(&mut [W], &[W]) + Sync) {
    let len = to.len().min(from.len());
    parallel::for_each_piece(&mut to[..len], |start, piece| kernel(piece, &from[start..][..piece.len()]));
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
pub(crate) fn multiply<W: Word>(k: &Backend<W>, to: &mut [W], from: &[W]) {
    zip_with(to, from, |to, from| k.mul_assign(to, from));
}

/// `to *= factor`.
pub(crate) fn scale<W: Word>(k: &Backend<W>, to: &mut [W], factor: W) {
    parallel::for_each_piece(to, |_, piece| k.scale(piece, factor));
}

/// The precisions (known, next) of Newton's iteration that ends at `len`, after the first, which is at most `base`.
pub(crate) fn newton_steps(base: usize, len: usize) -> (usize, impl Iterator<Item = (usize, usize)>) {
    let steps = len.div_ceil(base).next_power_of_two().ilog2();
    (len.div_ceil(1 << steps), (0..steps).rev().map(move |left| (len.div_ceil(2 << left), len.div_ceil(1 << left))))
}

/// A power by squaring and multiplying, for an exponent in 64-bit limbs, least significant first. `None` stands for
/// the empty product.
pub(crate) fn binary_power<W: Word>(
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
    bits.try_fold(Buffer::padded(base, base.len())?, step).map(Some)
}
