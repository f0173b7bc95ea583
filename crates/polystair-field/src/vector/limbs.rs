//! Odd moduli of `N` words, as `L` short limbs with one element in each lane: Montgomery's product, R = 2^(BITS·L).

use std::array::from_fn;

use super::Arithmetic;
use super::multiplier::{Lanes, Multiplier};
use crate::scalar::{Scalar, inverse_mod_word};
use crate::simd::{MAX_LANES, Simd};
use crate::word::{Integer, bit_field};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limbs<M, const N: usize, const L: usize> {
    multiplier: M,
    modulus: [u64; L],
    /// R − modulus.
    complement: [u64; L],
    /// −1 / modulus, modulo 2^BITS.
    negated_inverse: u64,
    radix_squared: [u64; L],
    /// `None` if 2p does not fit the words, or p leaves the last limb nearly empty.
    slack: Option<Slack<L>>,
}

/// The constants of butterflies that only *shrink* their results: to below 2p plus four units of the last limb, by
/// a comparison of that limb alone.
#[derive(Clone, Copy, Debug)]
struct Slack<const L: usize> {
    /// The last limb of 2p.
    threshold: u64,
    /// R − 2p.
    complement: [u64; L],
    /// 2p and 3p, in limbs from which any limb can be subtracted, except in the last place.
    twice: [u64; L],
    thrice: [u64; L],
}

impl<const L: usize> Slack<L> {
    fn new(modulus: [u64; L], limb_bits: usize, word_bits: usize) -> Option<Self> {
        let mask = (1 << limb_bits) - 1;
        let multiple = |factor: u64| {
            let mut carry = 0;
            modulus.map(|limb| {
                let column = factor * limb + carry;
                carry = column >> limb_bits;
                column & mask
            })
        };
        // Each limb but the last borrows one from the next.
        let borrowed =
            |limbs: [u64; L]| from_fn(|at| limbs[at] + (u64::from(at < L - 1) << limb_bits) - u64::from(at > 0));
        let twice = multiple(2);
        let fits = modulus[L - 1] >= 16 && twice[L - 1] + 4 <= 1 << (word_bits - limb_bits * (L - 1));
        fits.then(|| Self {
            threshold: twice[L - 1],
            complement: from_fn(|limb| mask - twice[limb] + u64::from(limb == 0)),
            twice: borrowed(twice),
            thrice: borrowed(multiple(3)),
        })
    }
}

impl<M: Multiplier, const N: usize, const L: usize> Limbs<M, N, L> {
    const MASK: u64 = (1 << M::BITS) - 1;

    pub(crate) fn new(multiplier: M, modulus: [u64; N], scalar: &impl Scalar<Word: Integer>) -> Self {
        let limbs = Self::cut(&modulus);
        Self {
            multiplier,
            modulus: limbs,
            complement: from_fn(|limb| Self::MASK - limbs[limb] + u64::from(limb == 0)),
            negated_inverse: inverse_mod_word(modulus[0]).wrapping_neg() & Self::MASK,
            radix_squared: Self::cut(&scalar.pow(scalar.integer(2), &[(2 * M::BITS * L) as u64])),
            slack: Slack::new(limbs, M::BITS, 64 * N),
        }
    }

    pub(crate) fn cut(word: &impl Integer) -> [u64; L] {
        from_fn(|limb| bit_field(|index| word.limb(index), limb * M::BITS, M::BITS))
    }

    inline_always! {
        pub(super) fn simd(&self) -> M::Simd {
            self.multiplier.simd()
        }

        fn zeros<const K: usize>(&self) -> [Lanes<M>; K] {
            [self.simd().splat64(0); K]
        }

        pub(crate) fn splat_limbs(&self, limbs: &[u64; L]) -> [Lanes<M>; L] {
            let mut vector = self.zeros();
            unrolled!(long limb < L, {
                vector[limb] = self.simd().splat64(limbs[limb]);
            });
            vector
        }

        fn splat_words(&self, word: [u64; N]) -> [Lanes<M>; N] {
            let mut words = self.zeros();
            unrolled!(long index < N, {
                words[index] = self.simd().splat64(word[index]);
            });
            words
        }

        /// From registers of 64-bit words to limbs.
        pub(super) fn unpack(&self, words: [Lanes<M>; N]) -> [Lanes<M>; L] {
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

        pub(super) fn pack(&self, limbs: [Lanes<M>; L]) -> [Lanes<M>; N] {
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

        /// Brings each limb below 2^BITS. Returns the carry out of the last.
        fn carry(&self, limbs: &mut [Lanes<M>; L], mut carry: Lanes<M>) -> Lanes<M> {
            let s = self.simd();
            unrolled!(long limb < L, {
                let sum = s.add64(limbs[limb], carry);
                (limbs[limb], carry) = (s.and64(sum, s.splat64(Self::MASK)), s.shr64(sum, M::BITS as u32));
            });
            carry
        }

        /// From [0, 2p) modulo R, with carries pending, to [0, p).
        fn reduce(&self, mut a: [Lanes<M>; L], carry: Lanes<M>) -> [Lanes<M>; L] {
            let (s, mut excess) = (self.simd(), self.splat_limbs(&self.complement));
            unrolled!(long limb < L, {
                excess[limb] = s.add64(excess[limb], a[limb]);
            });
            self.carry(&mut a, carry);
            self.carry(&mut excess, carry);
            // R > 4p, so the top bit of a − p modulo R is its sign.
            let sign = s.shl64(excess[L - 1], 64 - M::BITS as u32);
            unrolled!(long limb < L, {
                a[limb] = s.if_negative(sign, a[limb], excess[limb]);
            });
            a
        }

        /// Adds `factor` times the limbs `b` to the columns from `first` on.
        pub(crate) fn add_row(&self, sum: &mut [[Lanes<M>; L]; 2], first: usize, factor: Lanes<M>, b: &[Lanes<M>; L]) {
            let columns = sum.as_flattened_mut();
            unrolled!(long limb < L, {
                let at = first + limb;
                [columns[at], columns[at + 1]] = self.multiplier.mul_add([columns[at], columns[at + 1]], factor, b[limb]);
            });
        }

        /// Makes the low columns vanish by a multiple of p. What is left is in the high ones and the returned carry.
        fn clear_low_columns(&self, sum: &mut [[Lanes<M>; L]; 2]) -> Lanes<M> {
            let (s, modulus) = (self.simd(), self.splat_limbs(&self.modulus));
            let mut carry = s.splat64(0);
            unrolled!(long limb < L, {
                sum[0][limb] = s.add64(sum[0][limb], carry);
                self.add_row(sum, limb, self.multiplier.mul_low(sum[0][limb], s.splat64(self.negated_inverse)), &modulus);
                carry = s.shr64(sum[0][limb], M::BITS as u32);
            });
            carry
        }

        /// The limbs of a·b / R, below 2p if a is below R.
        fn mul_lazily(&self, a: [Lanes<M>; L], b: [Lanes<M>; L]) -> [Lanes<M>; L] {
            let mut sum = self.sum_add(self.sum_empty(), a, b);
            let carry = self.clear_low_columns(&mut sum);
            self.carry(&mut sum[1], carry);
            sum[1]
        }

        /// a + b and a + `offset` − b, with carries pending.
        fn sum_and_difference(&self, mut a: [Lanes<M>; L], mut b: [Lanes<M>; L], offset: &[u64; L]) -> [[Lanes<M>; L]; 2] {
            let s = self.simd();
            unrolled!(long limb < L, {
                (a[limb], b[limb]) =
                    (s.add64(a[limb], b[limb]), s.sub64(s.add64(a[limb], s.splat64(offset[limb])), b[limb]));
            });
            [a, b]
        }

        /// The same, canonical, for a canonical `a` and a `b` below 2p.
        fn exact_sum_and_difference(&self, a: [Lanes<M>; L], b: [Lanes<M>; L]) -> [[Lanes<M>; L]; 2] {
            self.simd().vectorize_apart(#[inline(always)] || {
                let b = self.reduce(b, self.simd().splat64(0));
                [self.add(a, b), self.sub(a, b)]
            })
        }

        /// Subtracts 2p where the last limb shows that it can, and carries. No limb has a carry past 3.
        fn shrink(&self, mut a: [Lanes<M>; L], slack: &Slack<L>) -> [Lanes<M>; L] {
            let s = self.simd();
            let sign = s.sub64(s.splat64(slack.threshold), a[L - 1]);
            unrolled!(long limb < L, {
                a[limb] = s.if_negative(sign, s.add64(a[limb], s.splat64(slack.complement[limb])), a[limb]);
            });
            self.carry(&mut a, s.splat64(0));
            a
        }

        /// Keeps one copy of a long computation, where inlining it at every use would only overflow the code cache.
        /// Up to five limbs, the call would cost more.
        fn outlined<R>(&self, work: impl FnOnce() -> R) -> R {
            if const { L <= 5 } { work() } else { self.simd().vectorize_apart(work) }
        }
    }
}

impl<M: Multiplier, const N: usize, const L: usize> Arithmetic for Limbs<M, N, L> {
    type Word = [u64; N];
    type Vector = [Lanes<M>; L];
    /// The weight c·R.
    type Constant = [Lanes<M>; L];
    /// The low and high columns. Once folded, they are limbs and the sum is below p·R.
    type Sum = [[Lanes<M>; L]; 2];

    const LANES: usize = M::Simd::LANES / 2;
    const STRIP: usize = 1;
    const CAPACITY: usize = {
        let (by_columns, by_value) = (M::COLUMN_CAPACITY / L, 1 << (M::BITS * L - 64 * N));
        if by_columns < by_value { by_columns } else { by_value }
    };
    /// Clearing the low columns adds as much to them as one more term.
    const UNFOLDED: usize = Self::CAPACITY - 1;
    const COST: f64 = (8 * L * L + 60 * L) as f64 / Self::LANES as f64;
    const TERM_COST: f64 = (2 * L * L + 8 * L) as f64 / Self::LANES as f64;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            self.simd().vectorize(work)
        }

        fn splat(&self, word: [u64; N]) -> Self::Vector {
            self.outlined(#[inline(always)] || self.unpack(self.splat_words(word)))
        }

        fn load(&self, from: &[[u64; N]]) -> Self::Vector {
            self.outlined(#[inline(always)] || {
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
            })
        }

        fn store(&self, a: Self::Vector, to: &mut [[u64; N]]) {
            self.outlined(#[inline(always)] || {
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
            })
        }

        fn zip(&self, mut a: Self::Vector, mut b: Self::Vector) -> [Self::Vector; 2] {
            unrolled!(long limb < L, {
                [a[limb], b[limb]] = self.simd().zip64(a[limb], b[limb]);
            });
            [a, b]
        }

        fn unzip(&self, mut a: Self::Vector, mut b: Self::Vector) -> [Self::Vector; 2] {
            unrolled!(long limb < L, {
                [a[limb], b[limb]] = self.simd().unzip64(a[limb], b[limb]);
            });
            [a, b]
        }

        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut a = a;
                unrolled!(long limb < L, {
                    a[limb] = self.simd().add64(a[limb], b[limb]);
                });
                self.reduce(a, self.simd().splat64(0))
            })
        }

        fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // a + (R − 1 − b) + p + 1, in which no limb is negative.
            self.outlined(#[inline(always)] || {
                let mut a = a;
                let s = self.simd();
                unrolled!(long limb < L, {
                    a[limb] = s.sub64(s.add64(a[limb], s.splat64(Self::MASK + self.modulus[limb])), b[limb]);
                });
                self.reduce(a, s.splat64(1))
            })
        }

        fn mul_raw(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut sum = self.sum_add(self.sum_empty(), a, b);
                let carry = self.clear_low_columns(&mut sum);
                self.reduce(sum[1], carry)
            })
        }

        fn weight(&self, a: Self::Vector) -> Self::Vector {
            self.mul_raw(a, self.splat_limbs(&self.radix_squared))
        }

        fn companion(&self, value: Self::Vector) -> Self::Vector {
            self.weight(value)
        }

        fn constant(&self, _value: Self::Vector, companion: Self::Vector) -> Self::Vector {
            companion
        }

        fn mul_constant(&self, a: Self::Vector, c: Self::Vector) -> Self::Vector {
            self.mul_raw(a, c)
        }

        fn sum_empty(&self) -> Self::Sum {
            [self.zeros(); 2]
        }

        fn sum_add(&self, mut sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
            unrolled!(long limb < L, { self.add_row(&mut sum, limb, a[limb], &b) });
            sum
        }

        fn sum_add_small(&self, mut sum: Self::Sum, small: &[u32], b: [u64; N]) -> Self::Sum {
            self.add_row(&mut sum, 0, self.simd().load64_widening(small), &self.unpack(self.splat_words(b)));
            sum
        }

        fn sum_fold(&self, [mut low, high]: Self::Sum) -> Self::Sum {
            let carry = self.carry(&mut low, self.simd().splat64(0));
            [low, self.outlined(#[inline(always)] || self.reduce(high, carry))]
        }

        fn sum_finish(&self, sum: Self::Sum) -> Self::Vector {
            self.outlined(#[inline(always)] || {
                let mut sum = sum;
                let carry = self.clear_low_columns(&mut sum);
                self.reduce(sum[1], carry)
            })
        }

        fn butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Vector) -> [Self::Vector; 2] {
            self.outlined(#[inline(always)] || {
                let product = self.mul_lazily(y, c);
                let Some(slack) = &self.slack else { return self.exact_sum_and_difference(x, product) };
                let [sum, difference] = self.sum_and_difference(x, product, &slack.twice);
                [self.shrink(sum, slack), self.shrink(difference, slack)]
            })
        }

        fn inverse_butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Vector) -> [Self::Vector; 2] {
            self.outlined(#[inline(always)] || {
                let [sum, difference] = match &self.slack {
                    Some(slack) => {
                        let [sum, mut difference] = self.sum_and_difference(x, y, &slack.thrice);
                        self.carry(&mut difference, self.simd().splat64(0));
                        [self.shrink(sum, slack), difference]
                    }
                    None => self.exact_sum_and_difference(x, y),
                };
                let product = self.mul_lazily(difference, c);
                [sum, if self.slack.is_some() { product } else { self.settle(product) }]
            })
        }

        fn settle(&self, a: Self::Vector) -> Self::Vector {
            let zero = self.simd().splat64(0);
            self.simd().vectorize_apart(#[inline(always)] || self.reduce(self.reduce(a, zero), zero))
        }
    }
}
