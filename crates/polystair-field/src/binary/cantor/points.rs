//! The points of the transform. Point i is the sum of the β_j over the bits j of i, where β_0 = 1 and β_j² + β_j = β_(j−1).

/// The modulus of the field: t^64 + t^4 + t^3 + t + 1.
pub(crate) const CANTOR_MODULUS: u128 = 1 << 64 | 0x1b;

/// An element of trace 1, which can therefore be β_63.
const LAST: u64 = 1 << 61;

/// For each byte of an index, its share of the point.
static SHARES: [[u64; 256]; 5] = shares();

const fn square(a: u64) -> u64 {
    let (mut sum, mut bit) = (0, 64);
    while bit > 0 {
        bit -= 1;
        sum = (sum << 1) ^ ((sum >> 63) * CANTOR_MODULUS as u64) ^ ((a >> bit & 1) * a);
    }
    sum
}

const fn shares() -> [[u64; 256]; 5] {
    let (mut basis, mut index) = ([LAST; 64], 63);
    while index > 0 {
        basis[index - 1] = square(basis[index]) ^ basis[index];
        index -= 1;
    }
    assert!(basis[0] == 1);
    let mut shares = [[0; 256]; 5];
    while index < 256 * shares.len() {
        let (place, byte) = (index / 256, index % 256);
        if byte > 0 {
            shares[place][byte] = shares[place][byte & (byte - 1)] ^ basis[8 * place + byte.trailing_zeros() as usize];
        }
        index += 1;
    }
    shares
}

#[inline(always)]
pub(in crate::binary) fn point(index: usize) -> u64 {
    let share = |place: usize| SHARES[place][(index as u64 >> (8 * place) & 255) as usize];
    share(0) ^ share(1) ^ if index >> 16 == 0 { 0 } else { share(2) ^ share(3) ^ share(4) }
}
