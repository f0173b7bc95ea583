//! Vectors of bits, in which bit i is bit i % 64 of word i / 64.

/// The bits in a word.
pub(super) const WORD: usize = 64;

/// Entry k has the bits whose place has bit k clear.
pub(super) const LOW_HALVES: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// The word whose first `len ≥ 1` bits are set, or all 64.
#[inline(always)]
fn first_bits(len: usize) -> u64 {
    u64::MAX >> WORD.saturating_sub(len)
}

/// The 64 bits from `start` on. Those past the end are zero.
#[inline(always)]
pub(super) fn read(bits: &[u64], start: usize) -> u64 {
    let (index, shift) = (start / WORD, start % WORD);
    let next = bits.get(index + 1).copied().unwrap_or(0);
    bits[index] >> shift | next << 1 << (WORD - 1 - shift)
}

/// Adds the first `len ≥ 1` bits of a word, or all 64, to those from `start` on.
#[inline(always)]
pub(super) fn add(bits: &mut [u64], start: usize, word: u64, len: usize) {
    let (index, shift, word) = (start / WORD, start % WORD, word & first_bits(len));
    bits[index] ^= word << shift;
    if let Some(next) = bits.get_mut(index + 1) {
        *next ^= word >> 1 >> (WORD - 1 - shift);
    }
}

/// Adds `len` bits of one vector to as many of another.
pub(super) fn add_range(to: &mut [u64], to_start: usize, from: &[u64], from_start: usize, len: usize) {
    (0..len).step_by(WORD).for_each(|done| add(to, to_start + done, read(from, from_start + done), len - done));
}

/// Clears what lies past the first `len` bits, in a vector with no more words than those need.
pub(super) fn clear_past(bits: &mut [u64], len: usize) {
    if let Some(last) = bits.get_mut(len / WORD) {
        *last &= (1 << (len % WORD)) - 1;
    }
}

/// Swaps bit i of word j with bit j of word i.
#[inline(always)]
pub(super) fn transpose(square: &mut [u64; WORD]) {
    let other = &mut [0; WORD];
    for level in [5, 3, 1] {
        exchange(square, other, level);
        exchange(other, square, level - 1);
    }
}

/// Exchanges the top bit of a word's index with one bit of the place in the word, and rotates the index. So all six
/// rounds pair the two halves of the array, which the compiler vectorizes, and their rotations cancel.
#[inline(always)]
fn exchange(from: &[u64; WORD], to: &mut [u64; WORD], level: usize) {
    for index in 0..WORD / 2 {
        let (low, high) = (from[index], from[WORD / 2 + index]);
        let change = (low >> (1 << level) ^ high) & LOW_HALVES[level];
        [to[2 * index], to[2 * index + 1]] = [low ^ change << (1 << level), high ^ change];
    }
}
