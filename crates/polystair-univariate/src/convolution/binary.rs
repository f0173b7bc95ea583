//! Sums of products over a field of 2^k elements, as products of polynomials over F_2 (Kronecker).
//!
//! A coefficient is a polynomial of k bits, and gets room for a product of 2k − 1. Short factors are multiplied as packed
//! words. Long ones are cut into pieces of 32 bits, which the additive transform multiplies. The coefficients of the
//! result are reduced at the end.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Binary, Buffer, CANTOR_GRANULE, Word};

use super::{CyclicCost, Demand};
use crate::costs::{BINARY_CALLS, BINARY_ITEM_CALLS};
use crate::packed::{self, PackedRecipe};
use crate::words::{assign, assign_padded, head, tail};

/// How coefficients become the pieces of a transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pieces {
    /// Several share a piece, in slots of so many bits.
    Slots(usize),
    /// Each is a piece. It has at most 32 bits, or is an element of the field of the transform.
    Whole,
    /// Each is two pieces, and a third that is zero.
    Halves,
}

impl Pieces {
    fn of(k: Binary<'_>) -> Self {
        match slot_bits(k) {
            Some(bits @ ..32) => Self::Slots(bits),
            None if !k.is_transform_field() => Self::Halves,
            _ => Self::Whole,
        }
    }

    fn count(self, coefficients: usize) -> usize {
        match self {
            Self::Slots(bits) => coefficients.div_ceil(32 / bits),
            Self::Whole => coefficients,
            Self::Halves => coefficients.saturating_mul(3).saturating_sub(1),
        }
    }
}

/// The least power of two that holds a product of two elements, if a word does.
fn slot_bits(k: Binary<'_>) -> Option<usize> {
    Some((2 * k.degree() as usize - 1).next_power_of_two()).filter(|&bits| bits <= 64)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Algorithm {
    Packed { slot_bits: usize },
    Additive { pieces: Pieces, points: usize },
}

/// How a [`Demand`] is met over a binary field. It needs no tables, so it is also the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BinaryRecipe {
    algorithm: Algorithm,
    /// Whether the whole product is computed, and then folded at the end of the wanted coefficients.
    is_cyclic: bool,
}

/// A batch of prepared factors or of sums, with the items one after the other.
#[derive(Debug, Default)]
pub(super) struct BinaryItems {
    pub(super) words: Buffer<u64>,
    /// For a transform, the pieces in a factor or in the longest product.
    pub(super) pieces: usize,
}

impl BinaryItems {
    fn item(&self, index: usize, batch: usize) -> &[u64] {
        &self.words[self.words.len() / batch * index..][..self.words.len() / batch]
    }

    fn item_mut(&mut self, index: usize, batch: usize) -> &mut [u64] {
        let len = self.words.len() / batch;
        &mut self.words[len * index..][..len]
    }
}

impl BinaryRecipe {
    /// The cheapest, and its cost.
    pub(super) fn choose(k: Binary<'_>, demand: &Demand, is_cyclic: bool) -> (Self, f64) {
        let lens = [demand.left, demand.right].map(|len| len.min(demand.wanted.end).max(1));
        let pieces = Pieces::of(k);
        let points = (pieces.count(lens[0]) + pieces.count(lens[1]) - 1).next_multiple_of(CANTOR_GRANULE);
        let mut best = (Algorithm::Additive { pieces, points }, packed::transform_cost(k, points));
        if let Some(slot_bits) = slot_bits(k) {
            let recipe = Self { algorithm: Algorithm::Packed { slot_bits }, is_cyclic };
            let words = lens.map(|len| len.div_ceil(64 / slot_bits));
            let (packed, cost) = PackedRecipe::choose(k, words, recipe.wanted_words(slot_bits, demand));
            if packed != PackedRecipe::Transform && cost < best.1 {
                best = (recipe.algorithm, cost);
            }
        }
        let outputs = demand.wanted.len() as f64;
        let reduction = if k.degree() == 1 || k.is_transform_field() { 0.0 } else { outputs * k.cost() };
        let item = best.1 + ((lens[0] + lens[1]) as f64 + outputs) * k.costs().slot + reduction + BINARY_ITEM_CALLS;
        (Self { algorithm: best.0, is_cyclic }, item * demand.batch as f64 + BINARY_CALLS)
    }

    /// The estimates for a cyclic plan.
    pub(super) fn cyclic_cost(k: Binary<'_>, demand: &Demand) -> CyclicCost {
        let (recipe, cost) = Self::choose(k, demand, true);
        let (product, words) = match recipe.algorithm {
            Algorithm::Additive { points, .. } => (points as f64 * k.costs().butterfly, points.next_power_of_two()),
            Algorithm::Packed { slot_bits } => {
                let words = demand.left.div_ceil(64 / slot_bits);
                (PackedRecipe::choose(k, [words; 2], 0..2 * words).1, words)
            }
        };
        CyclicCost { transform: (cost - product) / 3.0, product, bytes: words.saturating_mul(size_of::<u64>()) }
    }

    /// Whether a factor that the other has prepared in full also serves this one.
    pub(super) fn prepares_as(self, other: Self) -> bool {
        self.algorithm == other.algorithm
    }

    /// The packed words that a sum holds. The first is a spare one, unless it is word 0.
    fn wanted_words(self, slot_bits: usize, demand: &Demand) -> Range<usize> {
        let end = if self.is_cyclic { demand.left + demand.right } else { demand.wanted.end };
        (demand.wanted.start / (64 / slot_bits)).saturating_sub(1)..end.div_ceil(64 / slot_bits)
    }

    /// Prepares items of equal lengths.
    pub(super) fn prepare<W: Word>(self, k: Binary<'_>, demand: &Demand, items: &[&[W]]) -> Result<BinaryItems> {
        let len = items[0].len().min(demand.wanted.end);
        let (room, pieces) = match self.algorithm {
            Algorithm::Packed { slot_bits } => (len.div_ceil(64 / slot_bits), 0),
            Algorithm::Additive { pieces, points } => (points.next_power_of_two(), pieces.count(len)),
        };
        let mut prepared = BinaryItems { words: k.scratch(room.saturating_mul(items.len()))?, pieces };
        for (index, item) in items.iter().enumerate() {
            self.prepare_item(k, W::bits(head(item, len)), prepared.item_mut(index, items.len()))?;
        }
        Ok(prepared)
    }

    fn prepare_item(self, k: Binary<'_>, item: &[u64], data: &mut [u64]) -> Result<()> {
        let (pieces, points) = match self.algorithm {
            Algorithm::Additive { pieces, points } => (pieces, points),
            Algorithm::Packed { slot_bits } => {
                k.pack(slot_bits, item, data);
                return Ok(());
            }
        };
        let count = pieces.count(item.len());
        match pieces {
            Pieces::Whole => assign(data, item),
            Pieces::Slots(bits) => {
                let mut packed = k.scratch(count.div_ceil(2))?;
                k.pack(bits, item, &mut packed);
                k.unpack(32, &packed, 0, &mut data[..count]);
            }
            Pieces::Halves => {
                for (to, &word) in data[..count].chunks_mut(3).zip(item) {
                    to[to.len() - 1] = 0;
                    (to[0], to[1]) = (word & u64::from(u32::MAX), word >> 32);
                }
            }
        }
        k.transform(data, count, points);
        Ok(())
    }

    /// The product of two factors, in the memory of the first if they are transforms.
    pub(super) fn product(
        self,
        k: Binary<'_>,
        demand: &Demand,
        mut left: BinaryItems,
        right: &BinaryItems,
    ) -> Result<BinaryItems> {
        match self.algorithm {
            Algorithm::Packed { slot_bits } => {
                let words = k.zeros(self.wanted_words(slot_bits, demand).len().saturating_mul(demand.batch))?;
                let mut sum = BinaryItems { words, pieces: 0 };
                self.add_product(k, demand, &mut sum, [&left, right]).map(|()| sum)
            }
            Algorithm::Additive { points, .. } => {
                for index in 0..demand.batch {
                    k.mul_values(&mut left.item_mut(index, demand.batch)[..points], right.item(index, demand.batch));
                }
                Ok(BinaryItems { pieces: product_pieces([&left, right], points), ..left })
            }
        }
    }

    pub(super) fn add_product(
        self,
        k: Binary<'_>,
        demand: &Demand,
        sum: &mut BinaryItems,
        factors: [&BinaryItems; 2],
    ) -> Result<()> {
        for index in 0..demand.batch {
            let (to, [a, b]) =
                (sum.item_mut(index, demand.batch), factors.map(|factor| factor.item(index, demand.batch)));
            match self.algorithm {
                Algorithm::Packed { slot_bits } => {
                    packed::add_product(k, to, a, b, self.wanted_words(slot_bits, demand).start)?
                }
                Algorithm::Additive { points, .. } => {
                    k.add_value_products(&mut to[..points], a, b);
                    sum.pieces = sum.pieces.max(product_pieces(factors, points));
                }
            }
        }
        Ok(())
    }

    /// Writes wanted coefficients of each item of a sum, from number `start` on.
    pub(super) fn finish<W: Word>(
        self,
        k: Binary<'_>,
        demand: &Demand,
        mut sum: BinaryItems,
        start: usize,
        items: &mut [&mut [W]],
    ) -> Result<()> {
        let pieces = sum.pieces;
        items.iter_mut().enumerate().try_for_each(|(index, item)| {
            self.finish_item(k, demand, (sum.item_mut(index, demand.batch), pieces), start, W::bits_mut(item))
        })
    }

    fn finish_item(
        self,
        k: Binary<'_>,
        demand: &Demand,
        (data, count): (&mut [u64], usize),
        start: usize,
        out: &mut [u64],
    ) -> Result<()> {
        let mut joined;
        let (product, first) = match self.algorithm {
            Algorithm::Packed { slot_bits } => {
                (Unreduced::Slots(slot_bits, data), self.wanted_words(slot_bits, demand).start * (64 / slot_bits))
            }
            Algorithm::Additive { pieces, .. } => {
                k.inverse_transform(data, count.max(1).next_multiple_of(CANTOR_GRANULE));
                let product = match pieces {
                    Pieces::Whole => Unreduced::Whole(&data[..count]),
                    Pieces::Halves => Unreduced::Thirds(data[..count].as_chunks().0),
                    Pieces::Slots(bits) => {
                        joined = k.zeros(count / 2 + 1)?;
                        k.add_pieces(&mut joined, &data[..count]);
                        Unreduced::Slots(bits, &joined)
                    }
                };
                (product, 0)
            }
        };
        product.read(k, start - first, out)?;
        if self.is_cyclic {
            let second_turn = start + demand.wanted.end;
            let len = product.len().saturating_sub(second_turn).min(out.len());
            k.add_packed(out, &k.written(len, |wrapped| product.read(k, second_turn, wrapped))?);
        }
        Ok(())
    }

    /// Writes the coefficients of a single product, from the first wanted one on.
    pub(super) fn multiply(self, k: Binary<'_>, demand: &Demand, [a, b]: [&[u64]; 2], out: &mut [u64]) -> Result<()> {
        let product = self.product(k, demand, self.prepare(k, demand, &[a])?, &self.prepare(k, demand, &[b])?)?;
        self.finish(k, demand, product, demand.wanted.start, &mut [out])
    }
}

fn product_pieces([left, right]: [&BinaryItems; 2], points: usize) -> usize {
    let pieces = (left.pieces + right.pieces).saturating_sub(1);
    assert!(pieces <= points, "the factors are longer than the demand says");
    pieces
}

/// The coefficients of a product, as polynomials of up to 2k − 1 bits.
enum Unreduced<'a> {
    Slots(usize, &'a [u64]),
    Whole(&'a [u64]),
    /// Three pieces each, 32 bits apart.
    Thirds(&'a [[u64; 3]]),
}

impl Unreduced<'_> {
    fn len(&self) -> usize {
        match *self {
            Self::Slots(bits, packed) => packed.len() * (64 / bits),
            Self::Whole(words) => words.len(),
            Self::Thirds(pieces) => pieces.len(),
        }
    }

    /// Writes the elements from number `first` on, and zeros past the last.
    fn read(&self, k: Binary<'_>, first: usize, out: &mut [u64]) -> Result<()> {
        let (out, past_product) = out.split_at_mut(self.len().saturating_sub(first).min(out.len()));
        assign_padded(past_product, &[]);
        match *self {
            Self::Slots(bits, packed) => k.unpack(bits, packed, first, out),
            Self::Whole(words) => assign(out, tail(words, first)),
            Self::Thirds(pieces) => {
                let mut tops = k.scratch(out.len())?;
                for ((to, top), &[low, middle, high]) in out.iter_mut().zip(&mut *tops).zip(tail(pieces, first)) {
                    let whole = u128::from(low) ^ u128::from(middle) << 32 ^ u128::from(high) << 64;
                    (*to, *top) = (k.low_bits(whole as u64), (whole >> k.degree()) as u64);
                }
                k.add_scaled(out, &tops, k.modulus_tail());
            }
        }
        if (2..=32).contains(&k.degree()) {
            k.reduce_products(out);
        }
        Ok(())
    }
}

/// Writes the coefficients of a² from number `start` on, none of which lies past the square. Squaring is additive.
pub(crate) fn square_into(k: Binary<'_>, a: &[u64], start: usize, out: &mut [u64]) -> Result<()> {
    let roots = &a[start.div_ceil(2)..(start + out.len()).div_ceil(2)];
    let mut squares = k.copy(roots)?;
    crate::words::multiply(&k, &mut squares, roots);
    assign_padded(out, &[]);
    out.iter_mut().skip(start % 2).step_by(2).zip(&*squares).for_each(|(to, &square)| *to = square);
    Ok(())
}

#[cfg(test)]
mod tests {
    use polystair_field::Gf2k;
    use polystair_field::internal::{AnyEngine, Internals};

    use super::{Algorithm, BinaryRecipe, Demand, Pieces};

    #[test]
    fn recipes_follow_the_degree_and_the_length() {
        let choose = |degree, len| {
            let field = Gf2k::new(degree).unwrap();
            let AnyEngine::Bits64(engine) = field.engine() else { panic!("a binary field has words of 64 bits") };
            BinaryRecipe::choose(engine.ring().binary().unwrap(), &Demand::full(len, len), false).0.algorithm
        };
        assert_eq!([choose(1, 1000), choose(8, 64)], [1, 16].map(|slot_bits| Algorithm::Packed { slot_bits }));
        let additive = [(1, Pieces::Slots(1), 1 << 14), (8, Pieces::Slots(16), 1 << 18), (32, Pieces::Whole, 1 << 19)];
        for (degree, pieces, points) in
            additive.into_iter().chain([(63, Pieces::Halves, 3 << 19), (64, Pieces::Whole, 1 << 19)])
        {
            assert_eq!(choose(degree, 1 << 18), Algorithm::Additive { pieces, points });
        }
    }
}
