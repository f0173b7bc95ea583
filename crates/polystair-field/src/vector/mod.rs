//! Modular arithmetic on whole registers: what the kernels are written against.
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_imports))]

mod binary;
mod float;
mod full_word;
mod goldilocks;
mod ifma50;
mod limbs;
mod multiplier;
mod narrow;
mod one_lane;

pub(crate) use binary::{BinaryArithmetic, BinaryWords, Bytes};
pub(crate) use float::{Float, ROUNDER};
pub(crate) use full_word::FullWord;
pub(crate) use goldilocks::{GOLDILOCKS, Goldilocks};
pub(crate) use ifma50::Ifma50;
pub(crate) use limbs::Limbs;
pub(crate) use multiplier::{Bits29, Bits52};
pub(crate) use narrow::Narrow;
pub(crate) use one_lane::OneLane;

use crate::simd::MAX_LANES;
use crate::word::{Storable, Word};

/// A ring's operations on vectors of `LANES` elements. Arguments and results are canonical unless a method says not.
///
/// *Raw* products carry a factor 1/R, for a unit R that suits the implementation; a factor in Montgomery's form
/// c·R cancels it.
pub(crate) trait Arithmetic: Copy + Send + Sync + 'static {
    type Word: Word;
    type Vector: Copy;
    /// A vector that is ready to be multiplied by.
    type Constant: Copy;
    /// An unreduced sum of raw products.
    type Sum: Copy;

    const LANES: usize;
    /// How many sums to keep in registers at once: 1, 2 or 4.
    const ROW_VECTORS: usize;
    /// How many terms a sum takes between two folds.
    const CAPACITY: usize;
    /// A new sum of up to this many terms, at most `CAPACITY`, needs no fold before it is finished.
    const UNFOLDED: usize = 0;

    /// Whether a product takes so long that a call or a branch beside it does not count. Kernels then keep one copy
    /// of their loops, which spares the code cache and the compiler.
    const IS_SLOW: bool = false;
    /// Whether single products are slower than they are on scalars.
    const PREFERS_SCALAR_PRODUCTS: bool = false;
    /// Whether a pair of vectors overflows the registers. Networks then run on a staged copy in memory, through the
    /// methods on slices of vectors. The constants of such an arithmetic depend on their companions alone.
    const IS_LONG: bool = false;
    /// Whether a butterfly is so long a chain of steps that networks have to run twice as many side by side.
    const HAS_LONG_CHAINS: bool = false;
    /// Whether vectors have a sign and room for several times the modulus. Only then do the loose butterflies differ from
    /// the others, and are there shrunk vectors.
    const HAS_HEADROOM: bool = false;
    /// Whether the characteristic is two. There is then no Fourier transform to compile, and a constant must be the same
    /// in all lanes.
    const IS_BINARY: bool = false;

    /// See [`Simd::vectorize`](crate::simd::Simd::vectorize).
    fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R;

    fn splat(&self, word: Self::Word) -> Self::Vector;
    fn load(&self, from: &[Self::Word]) -> Self::Vector;
    fn store(&self, a: Self::Vector, to: &mut [Self::Word]);
    /// Interleaves: a0 b0 a1 b1 …, over two vectors.
    fn zip(&self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    fn unzip(&self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_raw(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·R.
    fn mont(&self, a: Self::Vector) -> Self::Vector;

    /// What is worth computing once about a factor that is used often. It survives a store and a load.
    fn companion(&self, value: Self::Vector) -> Self::Vector;
    fn constant(&self, value: Self::Vector, companion: Self::Vector) -> Self::Constant;
    /// The exact product.
    fn mul_constant(&self, a: Self::Vector, c: Self::Constant) -> Self::Vector;

    fn sum_empty(&self) -> Self::Sum;
    fn sum_add(&self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// Adds the raw products of a word with `LANES` integers below 2^30, which need not be reduced.
    fn sum_add_small(&self, sum: Self::Sum, small: &[u32], b: Self::Word) -> Self::Sum;
    /// Makes room for `CAPACITY` more terms.
    fn sum_fold(&self, sum: Self::Sum) -> Self::Sum;
    /// The value of a folded sum.
    fn sum_finish(&self, sum: Self::Sum) -> Self::Vector;

    inline_always! {
        /// As [`sum_add`](Self::sum_add), where all lanes of `b` are equal.
        fn sum_add_splat(&self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
            self.sum_add(sum, a, b)
        }

        /// Adds the raw products of a word with the first `LANES` words of `from`, which has at least one more.
        fn sum_add_sliding(&self, sum: Self::Sum, from: &[Self::Word], b: Self::Word) -> Self::Sum {
            self.sum_add_splat(sum, self.load(from), self.splat(b))
        }

        /// Writes the raw sums of three rows times their factors, if there is a faster way than a general sum, and
        /// says whether there is. It is the step of Euclid's algorithm.
        fn sum_three_rows(&self, _to: &mut [Self::Word], _rows: [&[Self::Word]; 3], _factors: [Self::Word; 3]) -> bool {
            false
        }

        /// (x + c·y, x − c·y). Vectors may stay unreduced from one call to the next, even through memory.
        fn butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Constant) -> [Self::Vector; 2] {
            let product = self.mul_constant(y, c);
            [self.add(x, product), self.sub(x, product)]
        }

        /// (x + y, c·(x − y)), unreduced in the same way.
        fn inverse_butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Constant) -> [Self::Vector; 2] {
            [self.add(x, y), self.mul_constant(self.sub(x, y), c)]
        }

        /// As [`butterfly`](Self::butterfly), where x is not reduced. Of the four on two levels, all but the first may
        /// be loose.
        fn loose_butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Constant) -> [Self::Vector; 2] {
            self.butterfly(x, y, c)
        }

        /// As [`inverse_butterfly`](Self::inverse_butterfly), where the sum is not reduced. Of two levels, the first
        /// may be loose.
        fn loose_inverse_butterfly(&self, x: Self::Vector, y: Self::Vector, c: Self::Constant) -> [Self::Vector; 2] {
            self.inverse_butterfly(x, y, c)
        }

        /// Makes a result of butterflies small enough for the next two methods, in fewer steps than settling it.
        fn shrink(&self, _a: Self::Vector) -> Self::Vector {
            unreachable!("there is no headroom")
        }

        /// ±c times a shrunk vector, which is shrunk too.
        fn mul_shrunk(&self, _a: Self::Vector, _c: Self::Constant, _is_negated: bool) -> Self::Vector {
            unreachable!("there is no headroom")
        }

        /// The shrunk sum over i < `LANES` of factor i times the words from `LANES` − i on. All are shrunk, and were stored
        /// as unsettled.
        fn sum_shrunk(&self, _from: &[Self::Word], _factors: &[Self::Word]) -> Self::Vector {
            unreachable!("there is no headroom")
        }

        /// Loads words if they are settled, and else what the next method has stored.
        fn load_between_levels(&self, from: &[Self::Word], _is_settled: bool) -> Self::Vector {
            self.load(from)
        }

        /// Stores words if the vector is settled, and else whatever is cheapest to load again.
        fn store_between_levels(&self, a: Self::Vector, to: &mut [Self::Word], _is_settled: bool) {
            self.store(a, to);
        }

        /// What a table of twiddles holds for a stored [`companion`](Self::companion): whatever is cheapest to load.
        fn tabulated(&self, companion: Self::Word) -> Self::Word {
            companion
        }

        /// Such an entry in every lane.
        fn splat_tabulated(&self, entry: Self::Word) -> Self::Vector {
            self.splat(entry)
        }

        /// Such entries, as [`load_repeated`](Self::load_repeated) takes words.
        fn load_tabulated(&self, entries: &[Self::Word]) -> Self::Vector {
            self.load_repeated(entries)
        }

        fn load_all(&self, from: &[Self::Word], to: &mut [Self::Vector]) {
            to.iter_mut().zip(from.chunks_exact(Self::LANES)).for_each(|(to, from)| *to = self.load(from));
        }

        /// Stores vectors, and makes results of butterflies canonical if `settle` is set.
        fn store_all(&self, vectors: &[Self::Vector], to: &mut [Self::Word], settle: bool) {
            for (&vector, to) in vectors.iter().zip(to.chunks_exact_mut(Self::LANES)) {
                self.store(if settle { self.settle(vector) } else { vector }, to);
            }
        }

        /// A butterfly on each pair of vectors.
        fn butterflies(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], c: &Self::Constant) {
            low.iter_mut().zip(high).for_each(|(x, y)| [*x, *y] = self.butterfly(*x, *y, *c));
        }

        fn inverse_butterflies(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], c: &Self::Constant) {
            low.iter_mut().zip(high).for_each(|(x, y)| [*x, *y] = self.inverse_butterfly(*x, *y, *c));
        }

        /// Makes a result of either butterfly canonical.
        fn settle(&self, a: Self::Vector) -> Self::Vector {
            a
        }

        /// Loads fewer than `LANES` words, and zeros after them.
        fn load_partial(&self, from: &[Self::Word]) -> Self::Vector {
            self.load(&padded(from))
        }

        fn store_partial(&self, a: Self::Vector, to: &mut [Self::Word]) {
            let mut words = [Self::Word::ZERO; MAX_LANES];
            self.store(a, &mut words);
            to.copy_from_slice(&words[..to.len()]);
        }

        /// Fills the lanes with copies of `from`, whose length is a power of two from 2 to `LANES`. As written here,
        /// for up to 8 lanes.
        fn load_repeated(&self, from: &[Self::Word]) -> Self::Vector {
            self.load(&repeated(from))
        }

        fn prepare(&self, word: Self::Word) -> Self::Constant {
            let value = self.splat(word);
            self.constant(value, self.companion(value))
        }
    }
}

#[inline(never)]
fn padded<W: Word>(from: &[W]) -> [W; MAX_LANES] {
    let mut words = [W::ZERO; MAX_LANES];
    words[..from.len()].copy_from_slice(from);
    words
}

#[inline(never)]
fn repeated<W: Word>(from: &[W]) -> [W; MAX_LANES / 2] {
    std::array::from_fn(|lane| from[lane & (from.len() - 1)])
}
