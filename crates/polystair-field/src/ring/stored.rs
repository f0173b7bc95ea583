//! Rings and their elements as bytes. `docs/formats.md` specifies them, and they must never change.

use std::fmt;

use num_bigint::BigUint;
use polystair_core::internal::memory::out_of_memory;
use polystair_core::internal::stream::{Reader, Writer, checksum};
use polystair_core::{Error, Result};

use super::{Elements, Ring, big_integer};
use crate::scalar::{Barrett, BinaryScalar, Reciprocal, Scalar};

/// The kinds of rings. Their numbers are stored.
const RESIDUES: usize = 1;
const EXTENSION: usize = 2;
const BINARY_FIELD: usize = 3;
const INTEGERS: usize = 4;
const RATIONALS: usize = 5;

/// A message shows no longer modulus.
const LONGEST_SHOWN_MODULUS: usize = 256;

/// The bytes that are converted at a time.
const BATCH_BYTES: usize = 4096;

/// A ring as it is stored. It names the mathematical ring, so two types that hold the same ring share their bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingName {
    kind: usize,
    /// Their meaning depends on the kind, which may be one of a later release.
    parameters: Vec<u8>,
}

impl RingName {
    /// The name of the integers.
    pub const INTEGERS: Self = Self { kind: INTEGERS, parameters: Vec::new() };
    /// The name of the rationals.
    pub const RATIONALS: Self = Self { kind: RATIONALS, parameters: Vec::new() };

    /// The name of a ring.
    pub fn of<K: Ring>(k: &K) -> Self {
        let k = k.elements();
        let modulus = big_integer(k.characteristic()).to_bytes_le();
        if k.degree() == 1 {
            return Self { kind: RESIDUES, parameters: modulus };
        }
        if let Some(modulus) = k.binary_modulus() {
            return Self { kind: BINARY_FIELD, parameters: BigUint::from(modulus).to_bytes_le() };
        }
        // Extensions of one degree differ in their bases, and the products of a basis tell it from the others.
        let pairs = (0..k.degree()).flat_map(|i| (0..=i).map(move |j| (i, j)));
        let mut product = vec![0; k.degree() * coordinate_len(&k)];
        let table = pairs.fold(0, |sum, (i, j)| {
            k.write_bytes(&[k.mul(k.basis(i), k.basis(j))], k.degree(), &mut product);
            checksum(sum, &product)
        });
        let parameters = [&(k.degree() as u32).to_le_bytes()[..], &table.to_le_bytes(), &modulus].concat();
        Self { kind: EXTENSION, parameters }
    }

    /// Writes the name.
    pub fn write(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.number(self.kind)?;
        writer.string(&self.parameters)
    }

    /// Reads the name of any ring.
    pub fn read(reader: &mut Reader<'_>) -> Result<Self> {
        Ok(Self { kind: reader.number()?, parameters: reader.string()? })
    }

    /// Refuses saved data of this ring, unless it is `k`.
    pub fn check<K: Ring>(&self, k: &K) -> Result<()> {
        self.check_is(Self::of(k))
    }

    /// The same for a ring that is given by its name.
    pub fn check_is(&self, expected: Self) -> Result<()> {
        if *self == expected { Ok(()) } else { Err(self.mismatch(expected)) }
    }

    pub(super) fn mismatch(&self, expected: impl ToString) -> Error {
        Error::WrongRing {
            what: "the saved data",
            expected: expected.to_string().into(),
            found: self.to_string().into(),
        }
    }

    /// The modulus of residues that fit `N` limbs.
    pub(super) fn modulus<const N: usize>(&self) -> Option<[u64; N]> {
        (self.kind == RESIDUES && self.parameters.len() <= 8 * N).then(|| limbs(&self.parameters))
    }

    /// The modulus of a binary field, if its degree is from 2 to 64.
    pub(super) fn binary_modulus(&self) -> Option<u128> {
        let modulus = || self.parameters.iter().rfold(0, |high, &byte| high << 8 | u128::from(byte));
        (self.kind == BINARY_FIELD && self.parameters.len() <= 9)
            .then(modulus)
            .filter(|modulus| (4..2 << 64).contains(modulus))
    }
}

impl fmt::Display for RingName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulo = |modulus: &[u8]| match modulus.len() {
            ..=LONGEST_SHOWN_MODULUS => format!("modulo {}", BigUint::from_bytes_le(modulus)),
            len => format!("modulo a number of {len} bytes"),
        };
        match (self.kind, self.parameters.split_at_checked(8)) {
            (RESIDUES, _) => formatter.write_str(&modulo(&self.parameters)),
            (EXTENSION, Some((numbers, modulus))) => {
                let (degree, table) = (limb(&numbers[..4]), limb(&numbers[4..]));
                write!(formatter, "of degree {degree} {} with the basis {table:08x}", modulo(modulus))
            }
            (BINARY_FIELD, _) => match self.binary_modulus() {
                Some(modulus) => write!(formatter, "over GF(2^{}) with the modulus {modulus:#x}", modulus.ilog2()),
                None => formatter.write_str("over a binary field whose degree is not from 2 to 64"),
            },
            (INTEGERS, _) if self.parameters.is_empty() => formatter.write_str("over the integers"),
            (RATIONALS, _) if self.parameters.is_empty() => formatter.write_str("over the rationals"),
            (kind, _) => write!(formatter, "over a ring of kind {kind}, which this release does not know"),
        }
    }
}

/// Writes the first `coordinates` coordinates of each element. The elements need not be reduced.
pub fn write_elements<K: Ring>(writer: &mut Writer<'_>, k: &K, elements: &[K::Elem], coordinates: usize) -> Result<()> {
    let (k, len) = (k.elements(), stored_len(&k.elements(), coordinates));
    let (batch, mut bytes) = (BATCH_BYTES.div_ceil(len), Vec::new());
    elements.chunks(batch).try_for_each(|elements| {
        bytes.resize(elements.len() * len, 0);
        k.write_bytes(elements, coordinates, &mut bytes);
        writer.bytes(&bytes)
    })
}

/// Appends `count` elements of which the first `coordinates` coordinates are stored. The vector grows as they arrive.
pub fn read_elements<K: Ring>(
    reader: &mut Reader<'_>,
    k: &K,
    count: usize,
    coordinates: usize,
    elements: &mut Vec<K::Elem>,
) -> Result<()> {
    let (k, len) = (k.elements(), stored_len(&k.elements(), coordinates));
    let (batch, mut bytes) = (BATCH_BYTES.div_ceil(len), Vec::new());
    for left in (1..=count).rev().step_by(batch) {
        let (start, next) = (elements.len(), left.min(batch));
        bytes.resize(next * len, 0);
        reader.bytes(&mut bytes)?;
        if elements.capacity() < start + next {
            let more = start.max(next);
            elements.try_reserve_exact(more).map_err(|_| out_of_memory::<K::Elem>(start + more))?;
        }
        elements.resize(start + next, k.zero());
        let is_reduced = k.read_bytes(&bytes, coordinates, &mut elements[start..]);
        reader.require(is_reduced, "a residue is not below the modulus")?;
    }
    Ok(())
}

/// The bytes in the first `coordinates` coordinates of an element.
pub fn stored_len(k: &impl Elements, coordinates: usize) -> usize {
    if k.binary_modulus().is_some() { coordinates.div_ceil(8) } else { coordinates * coordinate_len(k) }
}

/// The fewest bytes that hold every residue.
pub(crate) fn coordinate_len(k: &impl Elements) -> usize {
    let limbs = k.characteristic();
    let top = limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0);
    let is_power_of_256 = limbs[..top].iter().all(|&limb| limb == 0) && limbs[top] == 1 << (limbs[top].ilog2() / 8 * 8);
    8 * top + limbs[top].ilog2() as usize / 8 + usize::from(!is_power_of_256)
}

/// The number in up to eight bytes, least significant first.
#[inline(always)]
pub(crate) fn limb(bytes: &[u8]) -> u64 {
    match (<[u8; 8]>::try_from(bytes), <[u8; 4]>::try_from(bytes)) {
        (Ok(bytes), _) => u64::from_le_bytes(bytes),
        (_, Ok(bytes)) => u32::from_le_bytes(bytes).into(),
        _ => bytes.iter().rfold(0, |high, &byte| high << 8 | u64::from(byte)),
    }
}

/// The number in up to 8·`N` bytes, least significant first.
#[inline(always)]
fn limbs<const N: usize>(bytes: &[u8]) -> [u64; N] {
    let mut chunks = bytes.chunks(8);
    std::array::from_fn(|_| chunks.next().map_or(0, limb))
}

/// The inverse of [`limb`]. Copies of a fixed length are single moves.
#[inline(always)]
pub(crate) fn write_limb(limb: u64, bytes: &mut [u8]) {
    match bytes.len() {
        8 => bytes.copy_from_slice(&limb.to_le_bytes()),
        4 => bytes.copy_from_slice(&limb.to_le_bytes()[..4]),
        _ => (0..).zip(bytes).for_each(|(place, byte)| *byte = (limb >> (8 * place)) as u8),
    }
}

/// Elements as their first few coordinates, each the least non-negative residue with its least significant byte first.
pub trait ElementBytes: Scalar {
    /// Fills `bytes`, which have exactly the room.
    fn write_bytes(&self, elements: &[Self::Value], coordinates: usize, bytes: &mut [u8]);
    /// Fills `elements`, whose other coordinates are zero, and tells whether all residues are reduced.
    fn read_bytes(&self, bytes: &[u8], coordinates: usize, elements: &mut [Self::Value]) -> bool;
}

impl ElementBytes for Reciprocal<u64> {
    fn write_bytes(&self, elements: &[u64], _coordinates: usize, bytes: &mut [u8]) {
        let pairs = elements.iter().zip(bytes.chunks_exact_mut(coordinate_len(self)));
        pairs.for_each(|(&element, bytes)| write_limb(self.reduce(element), bytes));
    }

    fn read_bytes(&self, bytes: &[u8], _coordinates: usize, elements: &mut [u64]) -> bool {
        elements.iter_mut().zip(bytes.chunks_exact(coordinate_len(self))).all(|(element, bytes)| {
            *element = limb(bytes);
            *element < *self.modulus()
        })
    }
}

/// Eight coordinates share a byte, and all of them are stored.
impl ElementBytes for BinaryScalar {
    fn write_bytes(&self, elements: &[u64], coordinates: usize, bytes: &mut [u8]) {
        let pairs = elements.iter().zip(bytes.chunks_exact_mut(coordinates.div_ceil(8)));
        pairs.for_each(|(&element, bytes)| write_limb(self.reduce(element), bytes));
    }

    fn read_bytes(&self, bytes: &[u8], coordinates: usize, elements: &mut [u64]) -> bool {
        elements.iter_mut().zip(bytes.chunks_exact(coordinates.div_ceil(8))).all(|(element, bytes)| {
            *element = limb(bytes);
            self.is_reduced(*element)
        })
    }
}

impl<const N: usize> ElementBytes for Barrett<N> {
    fn write_bytes(&self, elements: &[[u64; N]], _coordinates: usize, bytes: &mut [u8]) {
        for (&element, bytes) in elements.iter().zip(bytes.chunks_exact_mut(coordinate_len(self))) {
            self.reduce(element).into_iter().zip(bytes.chunks_mut(8)).for_each(|(limb, bytes)| write_limb(limb, bytes));
        }
    }

    fn read_bytes(&self, bytes: &[u8], _coordinates: usize, elements: &mut [[u64; N]]) -> bool {
        elements.iter_mut().zip(bytes.chunks_exact(coordinate_len(self))).all(|(element, bytes)| {
            *element = limbs(bytes);
            self.is_reduced(*element)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_take_the_fewest_bytes() {
        let lens = [2, 255, 256, 257, 1 << 32, (1 << 32) + 1, u64::MAX].map(|m| coordinate_len(&Reciprocal::new(m)));
        assert_eq!(lens, [1, 1, 1, 2, 4, 5, 8]);
    }
}
