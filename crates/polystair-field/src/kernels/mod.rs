//! Loops over slices, written once against [`Arithmetic`] and called through a trait object.

mod butterflies;
mod elementwise;
mod matrix;
mod network;
mod residues;
mod select;
mod staged;
mod sums;
#[cfg(test)]
mod tests;

pub(crate) use butterflies::Step;
pub use butterflies::{Network, PairStep, Twiddles};
pub(crate) use residues::Moduli;
pub(crate) use select::{for_four_limbs, for_narrow, for_native, for_one_limb, for_six_limbs, is_narrow};
pub use sums::{Fibres, LISTED_WIDTH, Triangle};

use crate::scalar::Scalar;
use crate::vector::{Arithmetic, OneLane};
use crate::word::Word;

/// A ring's arithmetic on canonical words, on the calling thread.
///
/// A *raw* product is a·b / R, for a unit R that depends on the backend. A *weight* is a word times R, so that raw
/// products with it are exact. Unless a method says otherwise, its slices have equal lengths; a short one panics.
pub trait Kernels<W: Word>: Send + Sync {
    /// The number of words in a register.
    fn lanes(&self) -> usize;
    /// The number of words in a row of a tile: a multiple of [`lanes`](Self::lanes), and a power of two.
    fn tile_width(&self) -> usize;
    /// The time of a butterfly, where one modulo a 30-bit prime on AVX-512 is 1.
    fn cost(&self) -> f64;
    /// The time of a term of a sum, in the same unit: about a third of a butterfly.
    fn term_cost(&self) -> f64;

    /// The image of an integer.
    fn integer(&self, x: u64) -> W;
    /// a + b.
    fn add(&self, a: W, b: W) -> W;
    /// a − b.
    fn sub(&self, a: W, b: W) -> W;
    /// a·b.
    fn mul(&self, a: W, b: W) -> W;
    /// A power by an exponent in 64-bit limbs, least significant first.
    fn pow(&self, base: W, exponent: &[u64]) -> W;
    /// 1 / a, if it exists.
    fn inverse(&self, a: W) -> Option<W>;

    /// `to += from`.
    fn add_assign(&self, to: &mut [W], from: &[W]);
    /// `to -= from`.
    fn sub_assign(&self, to: &mut [W], from: &[W]);
    /// `to *= from`.
    fn mul_assign(&self, to: &mut [W], from: &[W]);
    /// `to *= from`, raw.
    fn mul_raw_assign(&self, to: &mut [W], from: &[W]);
    /// `to += a·b`, raw.
    fn add_raw_product(&self, to: &mut [W], a: &[W], b: &[W]);
    /// `to *= factor`.
    fn scale(&self, to: &mut [W], factor: W);
    /// `to = from·factor`.
    fn assign_scaled(&self, to: &mut [W], from: &[W], factor: W);
    /// `to += from·factor`.
    fn add_scaled(&self, to: &mut [W], from: &[W], factor: W);
    /// Turns words into weights.
    fn make_weights(&self, words: &mut [W]);
    /// Turns words into the companions that [`Twiddles`] need.
    fn make_companions(&self, words: &mut [W]);

    /// `to[j] = Σ weights[i]·from[i·stride + j]`.
    fn combine(&self, to: &mut [W], from: &[W], stride: usize, weights: &[W]);
    /// As [`combine`](Self::combine), for integers below 2^30. The length of `to` is a multiple of the lanes.
    fn combine_small(&self, to: &mut [W], from: &[u32], stride: usize, weights: &[W]);
    /// Row `r` of the tile `to` becomes `Σ matrix[r·stride + i]·(row rows[i] of tile)`, raw.
    fn combine_listed(&self, to: &mut [W], tile: &[W], rows: &[u32], matrix: &[W], stride: usize);
    /// `Σ a[i]·b[i]`, raw.
    fn dot_raw(&self, a: &[W], b: &[W]) -> W;
    /// Multiplies the polynomials in the columns of two tiles, raw, and writes the rows from `first` on.
    fn convolve_tiles(&self, to: &mut [W], a: &[W], b: &[W], first: usize);
    /// Row `r` of `to` becomes the raw sum of `(row i of a)·(row j of b)`, where i runs forwards and j backwards through
    /// `lists[bounds[r]..bounds[r + 1]]`. Rows have [`LISTED_WIDTH`] words.
    fn convolve_listed(&self, to: &mut [W], a: &[W], b: &[W], lists: &[u32], bounds: &[u32]);
    /// `to[indices[i] − first] += from[i]`, wherever that lies in `to`. Indices may repeat.
    fn add_listed(&self, to: &mut [W], first: u32, indices: &[u32], from: &[W]);
    /// `to *= right`, or `to += left·right`, raw, for an even number of residues of [`lanes`](Self::lanes) > 1 words.
    fn mul_residues(&self, to: &mut [W], left: Option<&[W]>, right: &[W], moduli: Moduli<'_, W>);
    /// Multiplies fibres of a tile by the leading blocks of a triangular matrix, in place.
    fn triangular(&self, tile: &mut [W], matrix: Triangle<'_, W>, fibres: Fibres<'_>);
    /// Writes digit `i` in base 2^29 of `words[j]`, an element of the prime ring, to `digits[i·words.len() + j]`.
    fn digits(&self, words: &[W], digits: &mut [u32]);

    /// One step on the pairs `(low[j], high[j])`, with twiddle number `block`.
    fn pairs(&self, step: PairStep<W>, low: &mut [W], high: &mut [W], twiddles: Twiddles<'_, W>, block: usize);
    /// The outer two levels of a network, on columns of its quarters. Results stay unreduced for the next level,
    /// unless `settle` is set. The length is a multiple of the lanes.
    fn outer_levels(
        &self,
        network: Network,
        quarters: [&mut [W]; 4],
        twiddles: Twiddles<'_, W>,
        block: usize,
        settle: bool,
    );
    /// A whole network on 2^k rows of `width` words, which is 1 or a multiple of the lanes.
    fn network(&self, network: Network, data: &mut [W], width: usize, twiddles: Twiddles<'_, W>, block: usize);
}

/// The kernels of a vector arithmetic, with a scalar one for the same ring.
struct KernelSet<A, S> {
    vector: A,
    scalar: S,
}

/// Defines methods whose bodies are compiled for the instruction set, with `$a` a local copy of the arithmetic: the
/// compiler then knows that stores do not change its constants.
macro_rules! vectorized {
    ($a:ident; $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = $body:expr;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.vector.vectorize(#[inline(always)] move || {
                let $a = &{ self.vector };
                $body
            })
        }
    )*};
}

impl<W: Word, A: Arithmetic<Word = W>, S: Scalar<Word = W>> Kernels<W> for KernelSet<A, S> {
    fn lanes(&self) -> usize {
        A::LANES
    }

    fn tile_width(&self) -> usize {
        sums::tile_width::<A>()
    }

    fn cost(&self) -> f64 {
        A::COST
    }

    fn term_cost(&self) -> f64 {
        A::TERM_COST
    }

    fn integer(&self, x: u64) -> W {
        self.scalar.integer(x)
    }

    fn add(&self, a: W, b: W) -> W {
        self.scalar.add(a, b)
    }

    fn sub(&self, a: W, b: W) -> W {
        self.scalar.sub(a, b)
    }

    fn mul(&self, a: W, b: W) -> W {
        self.scalar.mul(a, b)
    }

    fn pow(&self, base: W, exponent: &[u64]) -> W {
        self.scalar.pow(base, exponent)
    }

    fn inverse(&self, a: W) -> Option<W> {
        self.scalar.inverse(a)
    }

    fn digits(&self, words: &[W], digits: &mut [u32]) {
        self.vector.vectorize(
            #[inline(always)]
            || self.scalar.digits(words, digits),
        );
    }

    fn add_listed(&self, to: &mut [W], first: u32, indices: &[u32], from: &[W]) {
        for (index, &word) in indices.iter().zip(from) {
            if let Some(sum) = to.get_mut(index.wrapping_sub(first) as usize) {
                *sum = self.scalar.add(*sum, word);
            }
        }
    }

    fn mul_assign(&self, to: &mut [W], from: &[W]) {
        self.vector.vectorize(
            #[inline(always)]
            move || {
                if const { A::PREFERS_SCALAR_PRODUCTS } {
                    elementwise::mul_assign(&OneLane(self.scalar), to, from);
                } else {
                    elementwise::mul_assign(&{ self.vector }, to, from);
                }
            },
        );
    }

    vectorized! { a;
        fn add_assign(to: &mut [W], from: &[W]) = elementwise::add_assign(a, to, from);
        fn sub_assign(to: &mut [W], from: &[W]) = elementwise::sub_assign(a, to, from);
        fn mul_raw_assign(to: &mut [W], from: &[W]) = elementwise::mul_raw_assign(a, to, from);
        fn add_raw_product(to: &mut [W], x: &[W], y: &[W]) = elementwise::add_raw_product(a, to, x, y);
        fn scale(to: &mut [W], factor: W) = elementwise::scale(a, to, factor);
        fn assign_scaled(to: &mut [W], from: &[W], factor: W) = elementwise::assign_scaled(a, to, from, factor);
        fn add_scaled(to: &mut [W], from: &[W], factor: W) = elementwise::add_scaled(a, to, from, factor);
        fn make_weights(words: &mut [W]) = elementwise::make_weights(a, words);
        fn make_companions(words: &mut [W]) = elementwise::make_companions(a, words);

        fn combine(to: &mut [W], from: &[W], stride: usize, weights: &[W]) = sums::combine(a, to, from, stride, weights);
        fn combine_small(to: &mut [W], from: &[u32], stride: usize, weights: &[W]) =
            sums::combine_small(a, to, from, stride, weights);
        fn combine_listed(to: &mut [W], tile: &[W], rows: &[u32], scalars: &[W], stride: usize) =
            matrix::combine_listed(a, to, tile, rows, scalars, stride);
        fn dot_raw(x: &[W], y: &[W]) -> W = sums::dot_raw(a, x, y);
        fn convolve_tiles(to: &mut [W], x: &[W], y: &[W], first: usize) = sums::convolve_tiles(a, to, x, y, first);
        fn convolve_listed(to: &mut [W], x: &[W], y: &[W], lists: &[u32], bounds: &[u32]) =
            sums::convolve_listed(a, to, x, y, lists, bounds);
        fn mul_residues(to: &mut [W], left: Option<&[W]>, right: &[W], moduli: Moduli<'_, W>) =
            residues::mul_residues(a, to, left, right, moduli);
        fn triangular(tile: &mut [W], matrix: Triangle<'_, W>, fibres: Fibres<'_>) =
            sums::triangular(a, tile, matrix, fibres);

        fn pairs(step: PairStep<W>, low: &mut [W], high: &mut [W], twiddles: Twiddles<'_, W>, block: usize) =
            butterflies::pairs(a, step, low, high, twiddles, block);
        fn outer_levels(kind: Network, quarters: [&mut [W]; 4], twiddles: Twiddles<'_, W>, block: usize, settle: bool) =
            if const { A::IS_LONG } {
                staged::outer_levels(a, kind, quarters, twiddles, block, settle)
            } else {
                network::outer_levels(a, kind, quarters, twiddles, block, settle)
            };
    }

    fn network(&self, kind: Network, data: &mut [W], width: usize, twiddles: Twiddles<'_, W>, block: usize) {
        if data.len() >= if width == 1 { network::least_flat_len::<A>() } else { 2 * width } {
            return self.vector.vectorize(
                #[inline(always)]
                move || {
                    if const { A::IS_LONG } {
                        staged::run(&self.vector, kind, data, width, twiddles, block);
                    } else {
                        network::run(&{ self.vector }, kind, data, width, twiddles, block);
                    }
                },
            );
        }
        // Too short to fill the registers.
        if width == 1 && data.len() > 1 {
            let (low, high) = data.split_at_mut(data.len() / 2);
            if kind.is_top_down() {
                self.pairs(PairStep::Of(kind), low, high, twiddles, block);
            }
            self.network(kind, low, 1, twiddles, 2 * block);
            self.network(kind, high, 1, twiddles, 2 * block + 1);
            if !kind.is_top_down() {
                self.pairs(PairStep::Of(kind), low, high, twiddles, block);
            }
        }
    }
}
