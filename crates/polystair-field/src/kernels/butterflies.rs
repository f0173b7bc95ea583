//! The steps that transforms apply to a pair of words.

use super::steps;
use crate::vector::Arithmetic;

/// The factors of a network, in bit-reversed order: on every level, block `i` takes entry `i`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Twiddles<'a, W> {
    pub(crate) values: &'a [W],
    pub(crate) companions: &'a [W],
}

impl<W: Copy> Twiddles<'_, W> {
    /// Entry `block` in every lane.
    #[inline(always)]
    pub(super) fn splat<A: Arithmetic<Word = W>>(self, a: &A, block: usize) -> A::Constant {
        a.constant(a.splat(self.values[block]), a.splat_tabulated(self.companions[block]))
    }

    /// The entries of the blocks `depth` levels below `block`, repeated across the lanes.
    #[inline(always)]
    pub(super) fn below<A: Arithmetic<Word = W>>(self, a: &A, block: usize, depth: usize) -> A::Constant {
        if depth == 0 {
            return self.splat(a, block);
        }
        let (values, companions) = (&self.values[block << depth..], &self.companions[block << depth..]);
        a.constant(a.load_repeated(&values[..1 << depth]), a.load_tabulated(&companions[..1 << depth]))
    }
}

/// A binary tree of steps, each on the two halves (x, y) of a block and with that block's twiddle c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Network {
    /// (x + c·y, x − c·y) from the top down: coefficients to values.
    Forward,
    /// (x + y, c·(x − y)) from the bottom up, with inverse twiddles: undoes `Forward` up to the number of rows.
    Inverse,
    /// (x + c·y, y) from the top down: monomial to Newton coefficients.
    ToNewton,
    /// (x − c·y, y) from the bottom up: undoes `ToNewton`.
    FromNewton,
}

/// Whether words are canonical before and after some levels of a network. Others are only for the next levels to read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settled {
    pub(crate) before: bool,
    pub(crate) after: bool,
}

impl Settled {
    pub(crate) const BOTH: Self = Self { before: true, after: true };

    /// That of the levels that run first, and that of the rest.
    pub(crate) fn split(self) -> (Self, Self) {
        (Self { after: false, ..self }, Self { before: false, ..self })
    }
}

/// What a network does to a pair: chosen at run time by a [`Network`], or at compile time by a type in [`fixed`].
pub(crate) trait Butterfly: Copy {
    fn network(self) -> Network;
    #[inline(always)]
    fn is_top_down(self) -> bool {
        matches!(self.network(), Network::Forward | Network::ToNewton)
    }
    fn apply<A: Arithmetic>(self, a: &A, pair: [A::Vector; 2], c: A::Constant) -> [A::Vector; 2];
    /// The same with a [loose](Arithmetic::loose_butterfly) butterfly, if there is one.
    #[inline(always)]
    fn apply_loosely<A: Arithmetic>(self, a: &A, pair: [A::Vector; 2], c: A::Constant) -> [A::Vector; 2] {
        if const { !A::HAS_HEADROOM } {
            return self.apply(a, pair, c);
        }
        match self.network() {
            Network::Forward => a.loose_butterfly(pair[0], pair[1], c),
            Network::Inverse => a.loose_inverse_butterfly(pair[0], pair[1], c),
            _ => self.apply(a, pair, c),
        }
    }
    /// Makes a result canonical.
    fn settle<A: Arithmetic>(self, a: &A, x: A::Vector) -> A::Vector;
}

macro_rules! networks {
    ($a:ident, $x:ident, $y:ident, $c:ident; $($name:ident: $pair:expr, $settled:expr;)*) => {
        pub(super) mod fixed {
            $(
                #[derive(Clone, Copy)]
                pub(in crate::kernels) struct $name;
            )*
        }

        $(impl fixed::$name {
            #[inline(always)]
            fn step<A: Arithmetic>($a: &A, [$x, $y]: [A::Vector; 2], $c: A::Constant) -> [A::Vector; 2] {
                $pair
            }
        })*

        $(impl Butterfly for fixed::$name {
            inline_always! {
                fn network(self) -> Network {
                    Network::$name
                }

                fn apply<A: Arithmetic>(self, a: &A, pair: [A::Vector; 2], c: A::Constant) -> [A::Vector; 2] {
                    steps::simplified_first(a, #[inline(always)] move || Self::step(a, pair, c))
                }

                fn settle<A: Arithmetic>(self, $a: &A, $x: A::Vector) -> A::Vector {
                    if $settled { $x } else { steps::settle($a, $x) }
                }
            }
        })*

        impl Butterfly for Network {
            inline_always! {
                fn network(self) -> Network {
                    self
                }

                fn apply<A: Arithmetic>(self, a: &A, pair: [A::Vector; 2], c: A::Constant) -> [A::Vector; 2] {
                    a.vectorize(#[inline(always)] || match self { $(Self::$name => fixed::$name::step(a, pair, c),)* })
                }

                fn settle<A: Arithmetic>(self, a: &A, x: A::Vector) -> A::Vector {
                    if match self { $(Self::$name => $settled,)* } { x } else { a.settle(x) }
                }
            }
        }
    };
}

// For each network: its step, and whether the results are canonical.
networks! { a, x, y, c;
    Forward: a.butterfly(x, y, c), false;
    Inverse: a.inverse_butterfly(x, y, c), false;
    ToNewton: [a.add(x, a.mul_constant(y, c)), y], true;
    FromNewton: [a.sub(x, a.mul_constant(y, c)), y], true;
}

/// Evaluates `$body` with the [`Network`] `$kind` as a fixed [`Butterfly`], unless the arithmetic `A` is slow.
macro_rules! for_each_network {
    ($kind:ident, $body:expr) => {
        if const { A::IS_SLOW } { $body } else { for_each_network!($kind, $body; Forward Inverse ToNewton FromNewton) }
    };
    ($kind:ident, $body:expr; $($variant:ident)*) => {
        match $kind {
            $(Network::$variant => {
                let $kind = super::butterflies::fixed::$variant;
                $body
            })*
        }
    };
}
pub(super) use for_each_network;

/// What truncated transforms do to a pair (x, y), with a twiddle c.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PairStep<W> {
    /// The step of a network.
    Of(Network),
    /// (x + y, x − y): the step of either transform in block 0, whose twiddle is 1. The words fill whole registers.
    Unit { is_settled: bool },
    /// (2x − c·y, x − c·y).
    Cross,
    /// (2x − c·y, y).
    Restore,
    /// ((x + c·y)·factor, y).
    FoldAndScale(W),
}

#[inline(always)]
pub(super) fn pairs<A: Arithmetic>(
    a: &A,
    step: PairStep<A::Word>,
    low: &mut [A::Word],
    high: &mut [A::Word],
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
) {
    let c = twiddles.splat(a, block);
    match step {
        PairStep::Of(kind) => for_each_network!(
            kind,
            update_pairs(
                a,
                low,
                high,
                #[inline(always)]
                |pair| {
                    let [x, y] = kind.apply(a, pair, c);
                    [kind.settle(a, x), kind.settle(a, y)]
                }
            )
        ),
        PairStep::Unit { is_settled } => {
            for (low, high) in low.chunks_exact_mut(A::LANES).zip(high.chunks_exact_mut(A::LANES)) {
                let (x, y) = (a.load_between_levels(low, is_settled), a.load_between_levels(high, is_settled));
                let (x, y) = if is_settled { (x, y) } else { (steps::settle(a, x), steps::settle(a, y)) };
                a.store(a.add(x, y), low);
                a.store(a.sub(x, y), high);
            }
        }
        PairStep::Cross | PairStep::Restore => update_pairs(
            a,
            low,
            high,
            #[inline(always)]
            |[x, y]| {
                let difference = a.sub(x, steps::mul_constant(a, y, c));
                [a.add(x, difference), if matches!(step, PairStep::Cross) { difference } else { y }]
            },
        ),
        PairStep::FoldAndScale(factor) => {
            let factor = a.prepare(factor);
            update_pairs(
                a,
                low,
                high,
                #[inline(always)]
                |[x, y]| [steps::mul_constant(a, a.add(x, steps::mul_constant(a, y, c)), factor), y],
            );
        }
    }
}

#[inline(always)]
fn update_pairs<A: Arithmetic>(
    a: &A,
    low: &mut [A::Word],
    high: &mut [A::Word],
    map: impl Fn([A::Vector; 2]) -> [A::Vector; 2],
) {
    assert_eq!(low.len(), high.len());
    let (mut low, mut high) = (low.chunks_exact_mut(A::LANES), high.chunks_exact_mut(A::LANES));
    for (low, high) in low.by_ref().zip(high.by_ref()) {
        let [x, y] = map([a.load(low), a.load(high)]);
        a.store(x, low);
        a.store(y, high);
    }
    let (low, high) = (low.into_remainder(), high.into_remainder());
    if !low.is_empty() {
        let [x, y] = map([a.load_partial(low), a.load_partial(high)]);
        a.store_partial(x, low);
        a.store_partial(y, high);
    }
}
