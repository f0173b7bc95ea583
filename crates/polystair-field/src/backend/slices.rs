//! The kernels as algorithms call them, with Montgomery's factor in the types.
//!
//! They run on the calling thread. Unless a method says otherwise its slices have equal lengths, and a short one
//! panics.

use polystair_core::Result;

use super::Backend;
use crate::kernels::{Fibres, Triangle};
use crate::memory::Buffer;
use crate::multiples::{Mont, Multiple, ProductOf, Raw, as_words, as_words_mut, labelled};
use crate::parallel;
use crate::scalar::Placed;
use crate::word::Word;

/// Changes of Montgomery's factor.
impl<W: Word> Backend<W> {
    /// An element in Montgomery's form.
    pub fn mont(&self, a: W) -> Mont<W> {
        Mont(self.mul(a, self.0.radix[0]))
    }

    /// R^`power`.
    pub(crate) fn radix_power(&self, power: i32) -> W {
        let base = self.0.radix[usize::from(power < 0)];
        (0..power.abs()).map(|_| base).reduce(|a, b| self.mul(a, b)).unwrap_or(W::ONE)
    }

    /// The same elements as another multiple, in place.
    #[must_use = "the argument's type no longer fits its words"]
    pub fn convert<'a, Old: Multiple<W>, New: Multiple<W>>(&self, words: &'a mut [Old]) -> &'a mut [New] {
        let words = as_words_mut(words);
        self.shift_radix(words, New::POWER - Old::POWER);
        labelled(words)
    }

    /// As [`convert`](Self::convert), for a whole buffer and across threads if it is long.
    pub fn converted<Old: Multiple<W>, New: Multiple<W>>(&self, buffer: Buffer<Old>) -> Result<Buffer<New>> {
        buffer.map_in_place(|words| {
            let words = as_words_mut(words);
            parallel::for_each_piece(words, |_, piece| self.shift_radix(piece, New::POWER - Old::POWER));
            Ok(labelled(words))
        })
    }

    /// A copy of the elements in Montgomery's form.
    pub fn mont_copy(&self, words: &[W]) -> Result<Buffer<Mont<W>>> {
        self.converted(self.copy(words)?)
    }

    /// `to = from·factor`, where `to` and `from` may be different multiples. It costs one product for each word.
    pub fn assign_converted<Old: Multiple<W>, New: Multiple<W>>(&self, to: &mut [New], from: &[Old], factor: W) {
        let factor = self.mul(factor, self.radix_power(New::POWER - Old::POWER));
        self.kernels().assign_scaled(as_words_mut(to), as_words(from), factor);
    }

    /// A way to read multiples as words, and the factor that those words lack. It is for a caller who applies a linear
    /// map first, and then has fewer words to correct.
    #[expect(clippy::type_complexity, reason = "a function and a word")]
    pub fn postpone_correction<M: Multiple<W>>(&self) -> (fn(&[M]) -> &[W], W) {
        (as_words, self.radix_power(-M::POWER))
    }

    fn shift_radix(&self, words: &mut [W], power: i32) {
        match power {
            0 => {}
            1 => self.kernels().make_mont(words),
            _ => self.kernels().scale(words, self.radix_power(power)),
        }
    }
}

/// Entry by entry.
impl<W: Word> Backend<W> {
    /// `to += from`.
    pub fn add_assign<M: Multiple<W>>(&self, to: &mut [M], from: &[M]) {
        self.kernels().add_assign(as_words_mut(to), as_words(from));
    }

    /// `to -= from`.
    pub fn sub_assign<M: Multiple<W>>(&self, to: &mut [M], from: &[M]) {
        self.kernels().sub_assign(as_words_mut(to), as_words(from));
    }

    /// `to *= factor`.
    pub fn scale<M: Multiple<W>>(&self, to: &mut [M], factor: W) {
        self.kernels().scale(as_words_mut(to), factor);
    }

    /// `to = from·factor`.
    pub fn assign_scaled<M: Multiple<W>>(&self, to: &mut [M], from: &[M], factor: W) {
        self.kernels().assign_scaled(as_words_mut(to), as_words(from), factor);
    }

    /// `to += from·factor`.
    pub fn add_scaled<M: Multiple<W>>(&self, to: &mut [M], from: &[M], factor: W) {
        self.kernels().add_scaled(as_words_mut(to), as_words(from), factor);
    }

    /// `to *= from`, which costs two products.
    pub fn mul_assign<M: Multiple<W>>(&self, to: &mut [M], from: &[W]) {
        self.kernels().mul_assign(as_words_mut(to), from);
    }

    /// `to *= from`, which costs one.
    pub fn mul_mont_assign<M: Multiple<W>>(&self, to: &mut [M], from: &[Mont<W>]) {
        self.kernels().mul_raw_assign(as_words_mut(to), as_words(from));
    }

    /// `left·right`, in the memory of `left`. Its words past the end of `right` are left as scratch.
    #[must_use = "the argument's type no longer fits its words"]
    pub fn mul_raw<'a>(&self, left: &'a mut [W], right: &[W]) -> &'a mut [Raw<W>] {
        self.kernels().mul_raw_assign(&mut left[..right.len()], right);
        labelled(left)
    }

    /// Writes digit `i` of `words[j]`, an element of the prime ring, to `digits[i·words.len() + j]`. A digit has
    /// [`DIGIT_BITS`](crate::internal::DIGIT_BITS).
    pub fn digits(&self, words: &[W], digits: &mut [u32]) {
        self.kernels().digits(words, digits);
    }

    /// `to += a·b`.
    pub fn add_product<A: Multiple<W>, B: Multiple<W>>(&self, to: &mut [impl ProductOf<W, A, B>], a: &[A], b: &[B]) {
        self.kernels().add_raw_product(as_words_mut(to), as_words(a), as_words(b));
    }
}

/// Sums.
impl<W: Word> Backend<W> {
    /// `Σ a[i]·b[i]`.
    pub fn dot<A: Multiple<W>, B: Multiple<W>, T: ProductOf<W, A, B>>(&self, a: &[A], b: &[B]) -> T {
        labelled(&mut [self.kernels().dot(as_words(a), as_words(b))])[0]
    }

    /// `to[j] = Σ factors[i]·from[i·stride + j]`.
    pub fn combine<A: Multiple<W>, B: Multiple<W>>(
        &self,
        to: &mut [impl ProductOf<W, A, B>],
        from: &[A],
        stride: usize,
        factors: &[B],
    ) {
        self.kernels().combine(as_words_mut(to), as_words(from), stride, as_words(factors));
    }

    /// Row `r` of the tile `to` becomes `Σ matrix[r·stride + i]·(row rows[i] of tile)`.
    pub fn combine_listed<A: Multiple<W>, B: Multiple<W>>(
        &self,
        to: &mut [impl ProductOf<W, A, B>],
        tile: &[A],
        rows: &[u32],
        matrix: &[B],
        stride: usize,
    ) {
        self.kernels().combine_listed(as_words_mut(to), as_words(tile), rows, as_words(matrix), stride);
    }

    /// Multiplies the polynomials in the columns of two tiles, and writes the rows from `first` on.
    pub fn convolve_tiles<A: Multiple<W>, B: Multiple<W>>(
        &self,
        to: &mut [impl ProductOf<W, A, B>],
        a: &[A],
        b: &[B],
        first: usize,
    ) {
        self.kernels().convolve_tiles(as_words_mut(to), as_words(a), as_words(b), first);
    }

    /// Row `r` of `to` becomes the sum of `(row i of a)·(row j of b)`, where i runs forwards and j backwards through
    /// `lists[bounds[r]..bounds[r + 1]]`. Rows have [`LISTED_WIDTH`](crate::internal::LISTED_WIDTH) words.
    pub fn convolve_listed<A: Multiple<W>, B: Multiple<W>>(
        &self,
        to: &mut [impl ProductOf<W, A, B>],
        a: &[A],
        b: &[B],
        lists: &[u32],
        bounds: &[u32],
    ) {
        self.kernels().convolve_listed(as_words_mut(to), as_words(a), as_words(b), lists, bounds);
    }

    /// `to[indices[i] − first] += from[i]`, wherever that lies in `to`. Indices may repeat.
    pub fn add_listed<M: Multiple<W>>(&self, to: &mut [M], first: u32, indices: &[u32], from: &[M]) {
        self.kernels().add_listed(as_words_mut(to), first, indices, as_words(from));
    }

    /// Writes the coefficients of a product at rising `places`, which include all sums of those of the factors. Words have
    /// one limb, and the shorter factor comes first. It takes three limbs of scratch for each number up to the last place.
    pub fn mul_placed(&self, factors: [Placed<'_, W>; 2], places: &[u32], out: &mut [W]) -> Result<()> {
        let mut sums = self.scratch(places.last().map_or(0, |&last| 3 * (last as usize + 1)))?;
        self.kernels().mul_placed(factors, places, out, &mut sums);
        Ok(())
    }

    /// Multiplies fibres of a tile by the leading blocks of a triangular matrix, in place.
    pub fn triangular(&self, tile: &mut [W], matrix: Triangle<'_, W>, fibres: Fibres<'_>) {
        self.kernels().triangular(tile, matrix, fibres);
    }
}
