//! Networks for vectors of many limbs, on a copy of the words that stays cut into limbs from level to level.

use arrayvec::ArrayVec;

use super::butterflies::{Butterfly, Network, Twiddles};
use crate::vector::Arithmetic;
use crate::word::Storable;

/// The vectors that are staged together, unless one column has more: about what the first cache holds.
const STAGED_VECTORS: usize = 96;

/// The most rows in a network. Their number is a power of two, so no stage has more vectors either.
pub(super) const MOST_ROWS: usize = STAGED_VECTORS.next_power_of_two();

/// See [`Networks::network`](super::Networks::network). The data has two vectors at least.
#[inline(always)]
pub(super) fn run<A: Arithmetic>(
    a: &A,
    kind: Network,
    data: &mut [A::Word],
    width: usize,
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settle: bool,
) {
    let mut rows: ArrayVec<_, MOST_ROWS> = data.chunks_exact_mut(width.max(A::LANES)).collect();
    Staging { a, kind, twiddles, is_flat: width == 1 }.on_rows(&mut rows, block, settle);
}

/// See [`Networks::outer_levels`](super::Networks::outer_levels).
#[inline(always)]
pub(super) fn outer_levels<A: Arithmetic>(
    a: &A,
    kind: Network,
    mut quarters: [&mut [A::Word]; 4],
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settle: bool,
) {
    Staging { a, kind, twiddles, is_flat: false }.on_rows(&mut quarters, block, settle);
}

struct Staging<'a, A: Arithmetic> {
    a: &'a A,
    kind: Network,
    twiddles: Twiddles<'a, A::Word>,
    /// Whether a row is one vector, whose lanes the network mixes too.
    is_flat: bool,
}

impl<A: Arithmetic> Staging<'_, A> {
    fn on_rows(&self, rows: &mut [&mut [A::Word]], block: usize, settle: bool) {
        let (a, width) = (self.a, rows[0].len());
        let step = width.min(STAGED_VECTORS.div_ceil(rows.len()) * A::LANES).max(A::LANES);
        let mut room = ArrayVec::<_, MOST_ROWS>::new();
        room.extend(std::iter::repeat_n(a.splat(A::Word::ZERO), rows.len() * step / A::LANES));
        for start in (0..width).step_by(step) {
            let columns = step.min(width - start) / A::LANES;
            let vectors = &mut room[..rows.len() * columns];
            rows.iter().zip(vectors.chunks_mut(columns)).for_each(|(row, to)| a.load_all(&row[start..], to));
            self.levels(vectors, columns, block);
            for (row, vectors) in rows.iter_mut().zip(vectors.chunks(columns)) {
                a.store_all(vectors, &mut row[start..], settle);
            }
        }
    }

    /// The network on two rows or more, each of `columns` vectors.
    fn levels(&self, vectors: &mut [A::Vector], columns: usize, block: usize) {
        let (low, high) = vectors.split_at_mut(vectors.len() / 2);
        if self.is_flat && low.len() == 1 {
            return self.within_pair(low, high, block);
        }
        let c = self.twiddle(block, 0);
        if self.kind.is_top_down() {
            self.step(low, high, &c);
        }
        if low.len() > columns {
            self.levels(low, columns, 2 * block);
            self.levels(high, columns, 2 * block + 1);
        }
        if !self.kind.is_top_down() {
            self.step(low, high, &c);
        }
    }

    /// The levels within two vectors, in the constant geometry of the other networks' leaves.
    fn within_pair(&self, low: &mut [A::Vector], high: &mut [A::Vector], block: usize) {
        let (a, deepest) = (self.a, A::LANES.ilog2() as usize);
        a.vectorize(
            #[inline(always)]
            || {
                for level in 0..=deepest {
                    if self.kind.is_top_down() {
                        self.step(low, high, &self.twiddle(block, level));
                        [low[0], high[0]] = a.zip(low[0], high[0]);
                    } else {
                        [low[0], high[0]] = a.unzip(low[0], high[0]);
                        self.step(low, high, &self.twiddle(block, deepest - level));
                    }
                }
            },
        );
    }

    /// The entries of the blocks `depth` levels below `block`, repeated across the lanes.
    #[inline(always)]
    fn twiddle(&self, block: usize, depth: usize) -> A::Constant {
        let companion = match &self.twiddles.companions[block << depth..][..1 << depth] {
            &[only] => self.a.splat(only),
            all if all.len() == A::LANES => self.a.load(all),
            some => self.a.load_repeated(some),
        };
        self.a.constant(companion, companion)
    }

    fn step(&self, low: &mut [A::Vector], high: &mut [A::Vector], c: &A::Constant) {
        match self.kind {
            Network::Forward => self.a.butterflies(low, high, c),
            Network::Inverse => self.a.inverse_butterflies(low, high, c),
            kind => low.iter_mut().zip(high).for_each(|(x, y)| [*x, *y] = kind.apply(self.a, [*x, *y], *c)),
        }
    }
}
