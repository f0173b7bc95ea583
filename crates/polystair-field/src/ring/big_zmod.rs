//! The integers modulo a number of several limbs.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use polystair_core::internal::check_limit;
use polystair_core::{Error, Result};

use super::elements::Elements;
use super::modulus_text::{self, MODULUS_BITS};
use super::{AnyEngine, Engine, Internals, Ring, RingName, big_integer};
use crate::codec::Codec;
use crate::config::Config;
use crate::isa::Isa;
use crate::kernels::is_narrow;
use crate::scalar::{Barrett, Scalar};
use crate::word::{Integer, Word};
use crate::word_ring::WordRing;

/// The integers modulo any number from 2 to 2^(64·N) − 1, prime or not, even or odd, chosen at run time.
///
/// Elements are `[u64; N]`, least significant limb first. Inputs need not be reduced, and results always are. `N` is
/// from 1 to 32, which is what the bound `[u64; N]: Default` says.
///
/// The modulus picks the kernels, whatever `N` is. One below 2^64 runs as in [`Zmod`](super::Zmod), and an odd one of up
/// to 384 bits as in [`Ark`](crate::Ark). The others multiply on the vector kernels of several primes, and take scalar
/// arithmetic for the rest.
///
/// Results depend on the modulus alone. So roots of unity, square roots, automatic nodes, random values, text and bytes
/// are those of `Zmod` wherever that has the same modulus. The root of unity of order 2^k is g^((p − 1)/2^k), for the
/// least non-square g modulo a prime p. A composite modulus has none but 1.
///
/// ```
/// use polystair_field::{BigZmod, Ring};
///
/// let k = BigZmod::new([0, 1])?; // 2^64
/// assert_eq!(k.mul([u64::MAX, 0], [3, 0]), k.integer(-3));
///
/// let k: BigZmod<4> = "2^255 - 19".parse()?;
/// assert!(k.is_field());
/// assert_eq!(k.residue(k.pow(k.integer(2), 256)).to_string(), "38");
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct BigZmod<const N: usize>(Arc<Shared<N>>);

struct Shared<const N: usize> {
    elements: Barrett<N>,
    engine: AnyEngine<[u64; N], [u64; N]>,
}

impl<const N: usize> BigZmod<N>
where
    [u64; N]: Default,
{
    /// The ring Z/`modulus`, whose least significant limb is the first. Costs a primality test, which is a few
    /// exponentiations. Tables are built when first needed, and shared by clones.
    ///
    /// A ring is also made from a text by `parse`, and from num-bigint's `BigUint` by `try_from`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidModulus`] for 0 and 1.
    pub fn new(modulus: [u64; N]) -> Result<Self> {
        Self::with_config(modulus, Config::default())
    }

    /// Internal: for tests and benchmarks.
    #[doc(hidden)]
    pub fn with_config(modulus: [u64; N], config: Config) -> Result<Self> {
        const { assert!(N > 0, "a modulus needs a limb") };
        let limbs = &modulus[..modulus.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1)];
        if let [modulus @ ..2] = *limbs {
            return Err(Error::InvalidModulus { modulus });
        }
        let elements = Barrett::new(limbs);
        Ok(Self(Arc::new(Shared { elements, engine: Self::build_engine(elements, config) })))
    }

    /// On the shortest words that hold the modulus. The constant conditions spare the code of those that cannot occur.
    fn build_engine(ring: Barrett<N>, config: Config) -> AnyEngine<[u64; N], [u64; N]> {
        let modulus = ring.modulus();
        match *modulus {
            [word] if is_narrow(word) => AnyEngine::Bits32(Engine::new(WordRing::narrow(word, config), ring)),
            [_, _, _, _, _, _, _, ..] if const { N > 6 } => {
                AnyEngine::Native(Engine::new(WordRing::on_scalar_limbs(modulus, config), ring))
            }
            [_, _, _, _, _, ..] if const { N > 4 } => {
                AnyEngine::Bits384(Engine::new(WordRing::any_six_limbs(modulus, config), ring))
            }
            [_, _, ..] if const { N > 1 } => {
                AnyEngine::Bits256(Engine::new(WordRing::any_four_limbs(modulus, config), ring))
            }
            _ => AnyEngine::Bits64(Engine::new(WordRing::one_limb(modulus[0], config), ring)),
        }
    }

    /// The modulus.
    pub fn modulus(&self) -> [u64; N] {
        Integer::from_limbs(self.0.elements.modulus())
    }

    /// Whether the modulus is prime.
    ///
    /// Below 2^64 that is proved. From there on it is decided by the test of Baillie, Pomerance, Selfridge and
    /// Wagstaff: Miller and Rabin's to the base 2, and the extra strong Lucas test. Every prime passes it, and no
    /// composite number is known that does.
    pub fn is_field(&self) -> bool {
        crate::with_engine!(Self, &self.0.engine, |engine| engine.ring().is_field())
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        crate::with_engine!(Self, &self.0.engine, |engine| engine.ring().config().isa)
    }

    /// The image of an integer of any size and sign: a primitive one, or num-bigint's `BigInt` or `BigUint`.
    pub fn element(&self, integer: impl Into<BigInt>) -> [u64; N] {
        let (sign, limbs) = integer.into().to_u64_digits();
        let size = self.0.elements.residue(&limbs);
        if sign == Sign::Minus { self.neg(size) } else { size }
    }

    /// The least non-negative residue of an element, as num-bigint's type. That prints in decimal.
    pub fn residue(&self, element: [u64; N]) -> BigUint {
        big_integer(&self.0.elements.reduce(element))
    }
}

/// The ring of this modulus. The errors are `InvalidModulus` for 0 and 1, and `TooLarge` past 64·`N` bits.
impl<const N: usize> TryFrom<&BigUint> for BigZmod<N>
where
    [u64; N]: Default,
{
    type Error = Error;

    fn try_from(modulus: &BigUint) -> Result<Self> {
        check_limit(MODULUS_BITS, usize::try_from(modulus.bits()).unwrap_or(usize::MAX), 64 * N)?;
        Self::new(Integer::from_limbs(&modulus.to_u64_digits()))
    }
}

/// The ring of a modulus in decimal, or in hexadecimal after `0x`. Numbers may have underscores, and may be joined by
/// `+`, `-`, `*` and `^`, as in `2^255 - 19`. The errors are `Parse`, `InvalidModulus` and `TooLarge`.
impl<const N: usize> FromStr for BigZmod<N>
where
    [u64; N]: Default,
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::try_from(&modulus_text::parse(text, 64 * N)?)
    }
}

impl<const N: usize> Ring for BigZmod<N>
where
    [u64; N]: Default,
{
    type Elem = [u64; N];
}

impl<const N: usize> Internals<[u64; N]> for BigZmod<N>
where
    [u64; N]: Default,
{
    type Native = [u64; N];
    const WORD_BITS: &'static [u32] = match N {
        ..=1 => &[32, 64],
        2..=4 => &[32, 64, 256],
        _ => &[32, 64, 256, 384],
    };
    const MAY_BE_NATIVE: bool = N > 6;

    #[inline]
    fn engine(&self) -> &AnyEngine<[u64; N], [u64; N]> {
        &self.0.engine
    }

    #[inline]
    fn prime_engine(&self) -> &AnyEngine<[u64; N], [u64; N]> {
        &self.0.engine
    }

    fn domain_root(&self, log_order: u32) -> Option<[u64; N]> {
        crate::with_engine!(Self, self.engine(), |engine| Some(engine.element(engine.ring().root_of_unity(log_order)?)))
    }

    #[inline]
    fn elements(&self) -> impl Elements<Value = [u64; N]> + 'static {
        self.0.elements
    }

    fn for_stored_name(name: &RingName) -> Result<Self> {
        Self::new(name.modulus().ok_or_else(|| name.mismatch(format_args!("modulo a number below 2^{}", 64 * N)))?)
    }
}

/// Rings are equal when their moduli are.
impl<const N: usize> PartialEq for BigZmod<N> {
    fn eq(&self, other: &Self) -> bool {
        self.0.elements.modulus() == other.0.elements.modulus()
    }
}

impl<const N: usize> Eq for BigZmod<N> {}

impl<const N: usize> fmt::Debug for BigZmod<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "BigZmod<{N}>({})", big_integer(self.0.elements.modulus()))
    }
}

impl<const N: usize> Elements for Barrett<N> {
    fn characteristic(&self) -> &[u64] {
        self.modulus()
    }

    fn degree(&self) -> usize {
        1
    }

    fn basis(&self, _index: usize) -> [u64; N] {
        Word::ONE
    }

    fn limbs(&self, a: [u64; N]) -> Vec<u64> {
        a[..self.modulus().len()].to_vec()
    }
}

/// Between elements, reduced or not, and words of any size that holds the modulus.
impl<const N: usize, W: Integer> Codec<[u64; N], W> for Barrett<N> {
    fn encode(&self, elements: &[[u64; N]], _coordinate: usize, words: &mut [W]) {
        words.iter_mut().zip(elements).for_each(|(word, &element)| *word = W::from_limbs(&self.reduce(element)));
    }

    fn decode(&self, words: &[W], _stride: usize, elements: &mut [[u64; N]]) {
        for (element, word) in elements.iter_mut().zip(words) {
            *element = std::array::from_fn(|index| word.limb(index));
        }
    }

    fn as_words<'a>(&self, elements: &'a [[u64; N]]) -> Option<&'a [W]> {
        W::view(elements).filter(|_| elements.iter().all(|&element| self.is_reduced(element)))
    }

    fn as_words_mut<'a>(&self, elements: &'a mut [[u64; N]]) -> Option<&'a mut [W]> {
        W::view_mut(elements)
    }
}
