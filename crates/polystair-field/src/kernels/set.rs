//! The kernels of one arithmetic, each compiled for its instruction set.

use super::{
    Butterfly, DifferenceStep, Elementwise, Fibres, Kernels, Moduli, Network, Networks, PairStep, Settled, Sums,
    Triangle, Twiddles, butterflies, differences, elementwise, matrix, network, remainders, staged, sums,
};
use crate::scalar::{Placed, RawScalar};
use crate::vector::{Arithmetic, OneLane};
use crate::word::Word;

/// A vector arithmetic, with a scalar one for the same ring.
pub(super) struct KernelSet<A, S> {
    pub(super) vector: A,
    pub(super) scalar: S,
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

/// Defines the elementwise kernels whose results have no factor R, so that either arithmetic may run them.
macro_rules! exact_products {
    ($(fn $name:ident($($argument:ident: $type:ty),*);)*) => {$(
        fn $name(&self, $($argument: $type),*) {
            self.vector.vectorize(#[inline(always)] move || if const { A::PREFERS_SCALAR_PRODUCTS } {
                elementwise::$name(&OneLane(self.scalar), $($argument),*)
            } else {
                elementwise::$name(&{ self.vector }, $($argument),*)
            })
        }
    )*};
}

/// A part of a Fourier transform, which is not compiled for characteristic two.
macro_rules! fourier {
    ($body:expr) => {
        if const { A::IS_BINARY } { unreachable!("no root of unity has order 2") } else { $body }
    };
}

impl<W: Word, A: Arithmetic<Word = W>, S: RawScalar<Value = W>> Kernels<W> for KernelSet<A, S> {}

impl<W: Word, A: Arithmetic<Word = W>, S: RawScalar<Value = W>> Elementwise<W> for KernelSet<A, S> {
    vectorized! { a;
        fn add_assign(to: &mut [W], from: &[W]) = elementwise::add_assign(a, to, from);
        fn sub_assign(to: &mut [W], from: &[W]) = elementwise::sub_assign(a, to, from);
        fn mul_raw_assign(to: &mut [W], from: &[W]) = elementwise::mul_raw_assign(a, to, from);
        fn add_raw_product(to: &mut [W], x: &[W], y: &[W]) = elementwise::add_raw_product(a, to, x, y);
        fn make_mont(words: &mut [W]) = elementwise::make_mont(a, words);
    }

    exact_products! {
        fn mul_assign(to: &mut [W], from: &[W]);
        fn scale(to: &mut [W], factor: W);
        fn assign_scaled(to: &mut [W], from: &[W], factor: W);
        fn add_scaled(to: &mut [W], from: &[W], factor: W);
    }

    fn digits(&self, words: &[W], digits: &mut [u32]) {
        self.vector.vectorize(
            #[inline(always)]
            || self.scalar.digits(words, digits),
        );
    }
}

impl<W: Word, A: Arithmetic<Word = W>, S: RawScalar<Value = W>> Sums<W> for KernelSet<A, S> {
    vectorized! { a;
        fn dot(x: &[W], y: &[W]) -> W = sums::dot(a, x, y);
        fn combine(to: &mut [W], from: &[W], stride: usize, factors: &[W]) = sums::combine(a, to, from, stride, factors);
        fn combine_small(to: &mut [W], from: &[u32], stride: usize, factors: &[W]) =
            sums::combine_small(a, to, from, stride, factors);
        fn combine_listed(to: &mut [W], tile: &[W], rows: &[u32], scalars: &[W], stride: usize) =
            matrix::combine_listed(a, to, tile, rows, scalars, stride);
        fn convolve_tiles(to: &mut [W], x: &[W], y: &[W], first: usize) = sums::convolve_tiles(a, to, x, y, first);
        fn convolve_listed(to: &mut [W], x: &[W], y: &[W], lists: &[u32], bounds: &[u32]) =
            sums::convolve_listed(a, to, x, y, lists, bounds);
        fn triangular(tile: &mut [W], matrix: Triangle<'_, W>, fibres: Fibres<'_>) =
            sums::triangular(a, tile, matrix, fibres);
        fn differences(tile: &mut [W], fibres: Fibres<'_>, scales: Twiddles<'_, W>, step: DifferenceStep) =
            differences::differences(a, tile, fibres, scales, step);
    }

    fn mul_placed(&self, factors: [Placed<'_, W>; 2], places: &[u32], out: &mut [W], sums: &mut [u64]) {
        self.scalar.mul_placed(factors, places, out, sums);
    }

    fn add_listed(&self, to: &mut [W], first: u32, indices: &[u32], from: &[W]) {
        for (index, &word) in indices.iter().zip(from) {
            if let Some(sum) = to.get_mut(index.wrapping_sub(first) as usize) {
                *sum = self.scalar.add(*sum, word);
            }
        }
    }
}

impl<W: Word, A: Arithmetic<Word = W>, S: RawScalar<Value = W>> Networks<W> for KernelSet<A, S> {
    vectorized! { a;
        fn make_companions(words: &mut [W]) = elementwise::make_companions(a, words);
        fn pairs(step: PairStep<W>, low: &mut [W], high: &mut [W], twiddles: Twiddles<'_, W>, block: usize) =
            fourier!(butterflies::pairs(a, step, low, high, twiddles, block));
        fn outer_levels(kind: Network, quarters: [&mut [W]; 4], twiddles: Twiddles<'_, W>, block: usize, settled: Settled) =
            fourier!(if const { A::IS_LONG } {
                staged::outer_levels(a, kind, quarters, twiddles, block, settled.after)
            } else {
                network::outer_levels(a, kind, quarters, twiddles, block, settled)
            });
        fn mul_remainders(to: &mut [W], left: Option<&[W]>, right: &[W], moduli: Moduli<'_, W>) =
            fourier!(remainders::mul_remainders(a, to, left, right, moduli));
        fn mul_unsettled_remainders(to: &mut [W], right: &mut [W], moduli: Moduli<'_, W>) =
            fourier!(remainders::mul_unsettled_remainders(a, to, right, moduli));
    }

    fn network(
        &self,
        kind: Network,
        data: &mut [W],
        width: usize,
        twiddles: Twiddles<'_, W>,
        block: usize,
        settled: Settled,
    ) {
        if data.len() <= width {
            return;
        }
        let fills_registers = width > 1 || data.len() >= network::least_flat_len::<A>();
        if fills_registers && (!A::IS_LONG || data.len() <= staged::MOST_ROWS * width.max(A::LANES)) {
            return self.vector.vectorize(
                #[inline(always)]
                move || {
                    if const { A::IS_LONG } {
                        staged::run(&self.vector, kind, data, width, twiddles, block, settled.after);
                    } else {
                        fourier!(network::run(&{ self.vector }, kind, data, width, twiddles, block, settled));
                    }
                },
            );
        }
        // Here the data is a whole short transform, or else unsettled words are stored as settled ones are.
        let (low, high) = data.split_at_mut(data.len() / 2);
        if kind.is_top_down() {
            self.pairs(PairStep::Of(kind), low, high, twiddles, block);
        }
        self.network(kind, low, width, twiddles, 2 * block, settled);
        self.network(kind, high, width, twiddles, 2 * block + 1, settled);
        if !kind.is_top_down() {
            self.pairs(PairStep::Of(kind), low, high, twiddles, block);
        }
    }
}
