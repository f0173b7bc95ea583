//! What an instruction set has to supply for characteristic two: carry-less products, and linear maps of bytes.

#[cfg(neon)]
mod arm;
mod software;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Deref;

#[cfg(neon)]
use arm::Pmull;
pub(crate) use software::Software;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86::{Pclmul, Vpclmul512};

use super::Simd;
use crate::isa::Token;

/// The instruction that multiplies single words.
#[cfg(target_arch = "x86_64")]
pub(crate) type WordMultiplier = Pclmul<false>;
#[cfg(neon)]
pub(crate) type WordMultiplier = Pmull;

/// A register of 64-bit lanes.
pub(crate) type Register<S> = <<S as Deref>::Target as Simd>::U64;

/// More operations on the 64-bit lanes of a [`Simd`], to which it dereferences. A value proves that the CPU has them.
///
/// A word is a polynomial over F_2, whose coefficient of t^i is bit i.
pub(crate) trait Carryless: Deref<Target: Simd> + Copy + Send + Sync + 'static {
    /// A [`ByteMap`] in registers.
    type Map: Copy;
    /// The number of 64-bit lanes.
    const WORDS: usize = <Self::Target as Simd>::LANES / 2;

    /// As [`Simd::vectorize`], with these operations too.
    fn with_carryless<R>(self, work: impl FnOnce() -> R) -> R;

    fn xor(self, a: Register<Self>, b: Register<Self>) -> Register<Self>;
    /// The product of two words.
    fn mul_words(self, a: u64, b: u64) -> u128;
    /// The full products of the lanes, in two registers and an order that only the next function knows.
    fn mul_lanes(self, a: Register<Self>, b: Register<Self>) -> [Register<Self>; 2];
    /// The low words of such products, and their high words.
    fn halves(self, products: [Register<Self>; 2]) -> [Register<Self>; 2];
    /// The last lane of `previous`, and then all lanes of `a` but the last.
    fn shifted_in(self, previous: Register<Self>, a: Register<Self>) -> Register<Self>;
    fn first_lane(self, a: Register<Self>) -> u64;

    /// Bit i is lane i, which is 0 or 1.
    fn lanes_to_bits(self, a: Register<Self>) -> u64;
    /// Lane i is bit i.
    fn bits_to_lanes(self, bits: u64) -> Register<Self>;

    /// Copies the low 16 bits of each lane to its three other quarters.
    fn repeat16(self, a: Register<Self>) -> Register<Self>;
    /// The integer products of the quarters, modulo 2^16.
    fn mul16_low(self, a: Register<Self>, b: Register<Self>) -> Register<Self>;
    fn load_map(self, map: &ByteMap) -> Self::Map;
    /// The images of lanes below 256.
    fn map_bytes(self, a: Register<Self>, map: Self::Map) -> Register<Self>;
}

/// A map of bytes that is linear over F_2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteMap {
    /// The images of the low four bits and of the high four, for a byte shuffle.
    nibbles: [[u8; 16]; 2],
    /// Byte 7 − i has the bits of the argument whose sum is bit i of the image, for GFNI.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    matrix: u64,
}

impl ByteMap {
    /// The map with these images of 1, 2, 4, …
    pub(crate) fn new(images: [u8; 8]) -> Self {
        let image = |byte: usize| (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[bit]);
        let row = |bit: usize| images.iter().rfold(0, |row, image| row << 1 | image >> bit & 1);
        Self {
            nibbles: [0, 4].map(|shift| std::array::from_fn(|nibble| image(nibble << shift))),
            matrix: u64::from_be_bytes(std::array::from_fn(row)),
        }
    }

    #[inline(always)]
    pub(crate) fn apply(&self, byte: u8) -> u8 {
        self.nibbles[0][usize::from(byte & 15)] ^ self.nibbles[1][usize::from(byte >> 4)]
    }
}

/// Proof that the CPU offers an implementation of [`Carryless`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum CarrylessToken {
    Software,
    #[cfg(target_arch = "x86_64")]
    Pclmul(Pclmul<false>),
    #[cfg(target_arch = "x86_64")]
    Vpclmul256(Pclmul<true>),
    #[cfg(target_arch = "x86_64")]
    Vpclmul512(Vpclmul512),
    #[cfg(neon)]
    Pmull(Pmull),
}

impl CarrylessToken {
    /// The best that goes with an instruction set.
    pub(crate) fn best(token: Token) -> Self {
        Self::all(token).last().unwrap_or(Self::Software)
    }

    /// All that go with an instruction set, the best last.
    pub(crate) fn all(token: Token) -> impl Iterator<Item = Self> {
        let offered = match token {
            Token::Portable => [None; 3],
            #[cfg(simd128)]
            Token::Simd128(_) => [None; 3],
            #[cfg(neon)]
            Token::Neon(simd) => [Pmull::detect(simd).map(Self::Pmull), None, None],
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) | Token::Avx512(_) => [
                Pclmul::detect().map(Self::Pclmul),
                // Most machines with AVX2 lack it, so a cap at AVX2 leaves it out.
                Pclmul::detect().filter(|_| crate::isa::cap() != Some(crate::Isa::Avx2)).map(Self::Vpclmul256),
                token.ifma().and_then(Vpclmul512::detect).map(Self::Vpclmul512),
            ],
        };
        [Self::Software].into_iter().chain(offered.into_iter().flatten())
    }
}
