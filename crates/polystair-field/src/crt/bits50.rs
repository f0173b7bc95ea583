//! Odd moduli and their residues modulo primes of 50 bits, on IFMA. A limb is then a digit, and a residue fits a limb,
//! so each way is one pass.

use arrayvec::ArrayVec;
use polystair_core::Result;

use super::{Crt, cofactors, rounding_offset};
use crate::backend::Backend;
use crate::memory::{Planes, PlanesMut};
use crate::scalar::Scalar;
use crate::simd::Ifma;
use crate::vector::{Arithmetic, Bits52, Ifma50, Limbs};
use crate::word::{InLimbs, Integer};

/// The bits after the point in Σ y_i/p_i.
const FRACTION_BITS: u32 = 20;
/// More primes than any sum of products of 384-bit elements takes.
pub(super) const MOST_PRIMES: usize = 18;

/// The constants of one prime p.
struct Prime<S, const L: usize> {
    field: Ifma50<S>,
    /// What each limb of a word is worth, in Montgomery's form.
    places: [u64; L],
    /// M/p in the ring, in Montgomery's form.
    cofactor: [u64; L],
    /// 2^(52 + FRACTION_BITS) / p.
    reciprocal: u64,
}

/// For words of `N` limbs of 64 bits, which fit `L` limbs of 52.
pub(super) struct Crt50<S, const N: usize, const L: usize> {
    simd: S,
    ring: Limbs<Bits52<S>, N, L>,
    primes: Vec<Prime<S, L>>,
    /// −M, in Montgomery's form.
    negated_product: [u64; L],
}

impl<S: Ifma, const N: usize, const L: usize> Crt50<S, N, L> {
    const LANES: usize = Ifma50::<S>::LANES;

    pub(super) fn new<W: InLimbs<N>>(simd: S, ring: &Backend<W>, primes: &[Backend<u64>]) -> Self {
        let cofactors = cofactors(ring, primes, ring.pow(ring.integer(2), &[52 * L as u64]));
        let cofactor = |index: usize| Limbs::<Bits52<S>, N, L>::cut(&cofactors[index]);
        let constants = primes.iter().enumerate().map(|(index, prime)| {
            let (modulus, limb) = (prime.characteristic()[0], prime.integer(1 << 52));
            Prime {
                field: Ifma50::new(simd, modulus),
                // One more power of 2^52 cancels the division in `sum_finish`.
                places: std::array::from_fn(|place| prime.pow(limb, &[place as u64 + 1])),
                cofactor: cofactor(index),
                reciprocal: ((1 << (52 + FRACTION_BITS)) / u128::from(modulus)) as u64,
            }
        });
        let scalar: &dyn Scalar<Value = W> = &**ring;
        let ring = Limbs::new(Bits52(simd), Integer::from_limbs(ring.characteristic()), scalar);
        Self { simd, ring, primes: constants.collect(), negated_product: cofactor(primes.len()) }
    }

    #[inline(always)]
    fn split_vector(&self, words: &[[u64; N]], planes: &mut PlanesMut<'_, u64>, start: usize) {
        let is_whole = words.len() == Self::LANES;
        let limbs = if is_whole { self.ring.load(words) } else { self.ring.load_partial(words) };
        for (index, Prime { field, places, .. }) in self.primes.iter().enumerate() {
            // A limb is up to 4 times a residue, so 8 of them are within what one fold takes.
            let mut sum = field.sum_empty();
            unrolled!(long limb < L, { sum = field.sum_add(sum, limbs[limb], field.splat(places[limb])) });
            let residues = field.sum_finish(field.sum_fold(sum));
            let to = &mut planes.plane_mut(index)[start..start + words.len()];
            if is_whole { field.store(residues, to) } else { field.store_partial(residues, to) }
        }
    }

    /// Each prime comes with its plane, and with its factor as a constant.
    #[inline(always)]
    fn join_vector(&self, inputs: &[(&[u64], [S::U64; 2])], start: usize, offset: u64, words: &mut [[u64; N]]) {
        let (s, ring, is_whole) = (self.simd, &self.ring, words.len() == Self::LANES);
        let (mut sum, mut fractions) = (ring.sum_empty(), s.splat64(offset));
        for (prime, &(plane, factor)) in self.primes.iter().zip(inputs) {
            let (field, from) = (&prime.field, &plane[start..start + words.len()]);
            let y = field.mul_constant(if is_whole { field.load(from) } else { field.load_partial(from) }, factor);
            fractions = s.mul52_add_high(fractions, y, s.splat64(prime.reciprocal));
            ring.add_row(&mut sum, 0, y, &ring.splat_limbs(&prime.cofactor));
        }
        ring.add_row(&mut sum, 0, s.shr64(fractions, FRACTION_BITS), &ring.splat_limbs(&self.negated_product));
        let joined = ring.sum_finish(sum);
        if is_whole { ring.store(joined, words) } else { ring.store_partial(joined, words) }
    }
}

impl<S: Ifma, W: InLimbs<N>, const N: usize, const L: usize> Crt<W, u64> for Crt50<S, N, L> {
    fn split(&self, words: &[W], mut planes: PlanesMut<'_, u64>) -> Result<()> {
        self.simd.vectorize(
            #[inline(always)]
            move || {
                for (index, words) in W::as_limbs(words).chunks(Self::LANES).enumerate() {
                    self.split_vector(words, &mut planes, index * Self::LANES);
                }
            },
        );
        Ok(())
    }

    fn join(&self, planes: Planes<'_, u64>, factors: &[u64], is_signed: bool, words: &mut [W]) -> Result<()> {
        let offset = (rounding_offset(is_signed) * f64::from(1 << FRACTION_BITS)) as u64;
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut inputs = ArrayVec::<_, MOST_PRIMES>::new();
                for (index, prime) in self.primes.iter().enumerate() {
                    inputs.push((planes.plane(index), prime.field.prepare(factors[index])));
                }
                for (index, words) in W::as_limbs_mut(words).chunks_mut(Self::LANES).enumerate() {
                    self.join_vector(&inputs, index * Self::LANES, offset, words);
                }
            },
        );
        Ok(())
    }
}
