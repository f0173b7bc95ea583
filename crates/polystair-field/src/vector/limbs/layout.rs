//! Between words in memory and limbs in registers.

use std::array::from_fn;

use super::Limbs;
use crate::simd::{MAX_LANES, Simd};
use crate::vector::Arithmetic;
use crate::vector::multiplier::{Lanes, Multiplier};

impl<M: Multiplier, const N: usize, const L: usize> Limbs<M, N, L> {
    inline_always! {
        /// From registers of 64-bit words to limbs.
        pub(in crate::vector) fn unpack(&self, words: [Lanes<M>; N]) -> [Lanes<M>; L] {
            let (s, mut limbs) = (self.simd(), self.zeros());
            unrolled!(long index < L, {
                let (word, shift) = (index * M::BITS / 64, index * M::BITS % 64);
                let mut bits = s.shr64(words[word], shift as u32);
                if shift + M::BITS > 64 && word + 1 < N {
                    bits = s.or64(bits, s.shl64(words[word + 1], 64 - shift as u32));
                }
                limbs[index] = s.and64(bits, s.splat64(Self::MASK));
            });
            limbs
        }

        pub(in crate::vector) fn pack(&self, limbs: [Lanes<M>; L]) -> [Lanes<M>; N] {
            let (s, mut words) = (self.simd(), self.zeros());
            unrolled!(long index < L, {
                let (limb, word, shift) = (limbs[index], index * M::BITS / 64, index * M::BITS % 64);
                words[word] = s.or64(words[word], s.shl64(limb, shift as u32));
                if shift + M::BITS > 64 && word + 1 < N {
                    words[word + 1] = s.shr64(limb, 64 - shift as u32);
                }
            });
            words
        }

        pub(super) fn read(&self, from: &[[u64; N]]) -> [Lanes<M>; L] {
            let (s, from, mut words) = (self.simd(), &from[..Self::LANES], self.zeros::<N>());
            if const { N.is_power_of_two() } {
                unrolled!(long index < N, {
                    words[index] = s.load64(&from.as_flattened()[index * Self::LANES..]);
                });
                unrolled!(_round < N.ilog2(), {
                    let mixed = words;
                    unrolled!(pair < N / 2, {
                        [words[pair], words[N / 2 + pair]] = s.unzip64(mixed[2 * pair], mixed[2 * pair + 1]);
                    });
                });
            } else {
                for (index, word) in words.iter_mut().enumerate() {
                    *word = s.load64(&from_fn::<_, { MAX_LANES / 2 }, _>(|lane| from[lane % Self::LANES][index]));
                }
            }
            self.unpack(words)
        }

        pub(super) fn write(&self, a: [Lanes<M>; L], to: &mut [[u64; N]]) {
            let (s, to, mut words) = (self.simd(), &mut to[..Self::LANES], self.pack(a));
            if const { N.is_power_of_two() } {
                unrolled!(_round < N.ilog2(), {
                    let apart = words;
                    unrolled!(pair < N / 2, {
                        [words[2 * pair], words[2 * pair + 1]] = s.zip64(apart[pair], apart[N / 2 + pair]);
                    });
                });
                unrolled!(long index < N, {
                    s.store64(words[index], &mut to.as_flattened_mut()[index * Self::LANES..]);
                });
            } else {
                for (index, &word) in words.iter().enumerate() {
                    let mut lanes = [0; MAX_LANES / 2];
                    s.store64(word, &mut lanes);
                    to.iter_mut().zip(lanes).for_each(|(to, lane)| to[index] = lane);
                }
            }
        }
    }
}
