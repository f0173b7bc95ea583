//! The dispatcher of convolutions, and the cost model behind it.

use polystair_field::internal::{Backend, Bound, CyclicSize, Lift, Word, WordRing, with_primes};

use super::Demand;
use super::binary::BinaryRecipe;
use super::wrap::Wrap;
use crate::costs::{
    COLUMN_TERM, ITEM_CALLS, LEAST_TRANSFORM_WORD, LONG_REMAINDER_WORD, ROW_CALLS, SHORT_REMAINDER_WORD,
    TRANSFORM_CALLS, TRANSPOSITION, TRUNCATION_WORD,
};
use crate::cutoffs::Cutoffs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Schoolbook on one item after the other, with the lanes along it.
    Rows,
    /// Schoolbook with an item in each lane.
    Columns,
    /// The ring's own transform.
    Own(CyclicSize),
    /// Transforms modulo the primes of [`lift_for`].
    Lifted(CyclicSize),
    /// Packed words or the additive transform, in characteristic two.
    Binary(BinaryRecipe),
}

/// How a [`Demand`] is met.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ConvolutionRecipe {
    pub(crate) method: Method,
    /// What has to be mended, if the cyclic length is a little too short.
    pub(crate) wrap: Option<Wrap>,
    pub(crate) cost: f64,
}

impl ConvolutionRecipe {
    /// The cheapest.
    pub(crate) fn choose<W: Word>(k: &WordRing<W>, demand: &Demand) -> Self {
        Self::among(k, demand, demand.batch == 1)
    }

    /// The cheapest that does not wrap around.
    pub(super) fn unwrapped<W: Word>(k: &WordRing<W>, demand: &Demand) -> Self {
        Self::among(k, demand, false)
    }

    /// The cheapest for products modulo x^n − 1, where all n coefficients are wanted and n is a power of two.
    pub(super) fn cyclic<W: Word>(k: &WordRing<W>, demand: &Demand) -> Self {
        Self::binary(k, demand, true)
            .unwrap_or_else(|| Self::transforms(k, demand, whole_size(demand.wanted.end, demand)))
    }

    fn binary<W: Word>(k: &Backend<W>, demand: &Demand, is_cyclic: bool) -> Option<Self> {
        let (recipe, cost) = BinaryRecipe::choose(k.binary()?, demand, is_cyclic);
        Some(Self::new(Method::Binary(recipe), cost))
    }

    /// Whether it uses no transform, so that preparing a factor saves nothing.
    pub(crate) fn is_schoolbook(&self) -> bool {
        matches!(self.method, Method::Rows | Method::Columns)
    }

    fn new(method: Method, cost: f64) -> Self {
        Self { method, wrap: None, cost }
    }

    fn or_cheaper(self, other: Self) -> Self {
        if self.cost <= other.cost { self } else { other }
    }

    fn among<W: Word>(k: &WordRing<W>, demand: &Demand, may_wrap: bool) -> Self {
        let schoolbook = Self::schoolbook(k, demand);
        let penalized = schoolbook.cost * Cutoffs::of(k).quadratic_penalty;
        if let Some(binary) = Self::binary(k, demand, false) {
            return if demand.left.min(demand.right) <= 2 || penalized <= binary.cost { schoolbook } else { binary };
        }
        // No transform is cheaper than this, so short products skip the rest of the model.
        let fields = if k.two_adicity() > 1 { 1.0 } else { 2.0 };
        let least =
            fields * (TRANSFORM_CALLS + ITEM_CALLS + LEAST_TRANSFORM_WORD * (demand.left + demand.right) as f64);
        if demand.left.min(demand.right) <= 2 || penalized < least {
            return schoolbook;
        }
        let size = size_for(k, demand);
        let mut transforms = Self::transforms(k, demand, size);
        if may_wrap && let Some(wrap) = Wrap::new(demand, size.len / 2) {
            let end =
                |len: usize| if len == 0 { 0.0 } else { Self::unwrapped(k, &Demand::part(len, len, 0..len)).cost };
            let cyclic = Self::transforms(k, demand, whole_size(wrap.len(), demand));
            let cost = cyclic.cost + end(wrap.below) + end(wrap.above.len());
            transforms = transforms.or_cheaper(Self { wrap: Some(wrap), cost, ..cyclic });
        }
        if penalized <= transforms.cost { schoolbook } else { transforms }
    }

    fn schoolbook<W: Word>(k: &Backend<W>, demand: &Demand) -> Self {
        let (terms, width, term) = (demand.pairs(), k.tile_width(), k.term_cost());
        let (outputs, shorter) = (demand.wanted.len() as f64, demand.left.min(demand.right) as f64);
        // Rows waste lanes at the ends of a product, and columns in the last tile.
        let row = (terms + shorter * width as f64) * term + (outputs + shorter) * k.cost() + ROW_CALLS;
        let rows = Self::new(Method::Rows, row * demand.batch as f64);
        if demand.batch == 1 {
            return rows;
        }
        let column = terms * term * COLUMN_TERM + outputs * 2.0 * k.cost();
        let moves = (demand.left + demand.right + demand.wanted.len()) as f64 * TRANSPOSITION;
        let columns = column * demand.batch.next_multiple_of(width) as f64 + moves * demand.batch as f64;
        rows.or_cheaper(Self::new(Method::Columns, columns))
    }

    fn transforms<W: Word>(k: &WordRing<W>, demand: &Demand, size: CyclicSize) -> Self {
        let own = Self::new(Method::Own(size), transforms_cost(k, size, demand.batch));
        // Nothing beats a full transform in 32-bit lanes.
        let is_best = size_of::<W>() == 4 && size.block_len(k) <= k.lanes();
        let Some(lift) = (!is_best).then(|| lift_for(k, demand, size)).flatten() else { return own };
        let cost = with_primes!(&lift, |primes| {
            let planes = (2 * primes.degree() + primes.groups().len()) as f64 / 3.0;
            let work = planes * transforms_cost(&primes.fields()[primes.count() - 1], size, demand.batch);
            let words = |len: usize| len as f64 * demand.batch as f64;
            primes.cost(words(demand.left + demand.right), work, words(demand.wanted.len()))
        });
        let lifted = Self::new(Method::Lifted(size), cost);
        if k.two_adicity() > 0 { own.or_cheaper(lifted) } else { lifted }
    }
}

/// The primes for a demand, unless the ring is as good as they are.
pub(super) fn lift_for<W: Word>(k: &WordRing<W>, demand: &Demand, size: CyclicSize) -> Option<Lift<W>> {
    // A transform ends in remainders of at least one register.
    Lift::new(k, Bound::sum_of_products(k, demand.terms()), size.len / 4)
}

/// The estimated time of the cheapest plan, with both factors prepared and the result finished.
pub fn product_cost<W: Word>(k: &WordRing<W>, demand: &Demand) -> f64 {
    ConvolutionRecipe::choose(k, demand).cost
}

/// Whether the cheapest plan uses no transform.
pub(crate) fn prefers_schoolbook<W: Word>(k: &WordRing<W>, demand: &Demand) -> bool {
    ConvolutionRecipe::choose(k, demand).is_schoolbook()
}

fn whole_size(len: usize, demand: &Demand) -> CyclicSize {
    CyclicSize { len, points: len, pointwise: demand.summands > 2 }
}

/// The shortest cyclic length whose wrapped coefficients stay below the wanted ones.
fn size_for<W: Word>(k: &Backend<W>, demand: &Demand) -> CyclicSize {
    let full = (demand.left + demand.right - 1).max(demand.wanted.end);
    let least = (full - demand.wanted.start).max(demand.wanted.end).max(demand.left).max(demand.right);
    whole_size(least.next_power_of_two(), demand).truncated_to(k, full)
}

/// The butterflies that a word costs beside those of its transforms and the terms of its product.
fn remainder_word<W: Word>(field: &Backend<W>, block: usize) -> f64 {
    if block <= field.lanes() { SHORT_REMAINDER_WORD } else { LONG_REMAINDER_WORD }
}

/// Three transforms and the product between them, in one field.
fn transforms_cost<W: Word>(field: &Backend<W>, size: CyclicSize, batch: usize) -> f64 {
    let (block, points) = (size.block_len(field), size.points as f64);
    let butterflies = 1.5 * f64::from((size.len / block).ilog2()) + remainder_word(field, block);
    let terms = if block == 1 { 0.0 } else { block as f64 };
    let truncation = if size.points < size.len { TRUNCATION_WORD * size.len as f64 } else { 0.0 };
    let item = (points * butterflies + truncation) * field.cost() + points * terms * field.term_cost();
    (item + ITEM_CALLS) * batch as f64 + TRANSFORM_CALLS
}

/// Estimates for a [`cyclic`](super::Convolution::cyclic) plan.
#[derive(Clone, Copy, Debug)]
pub struct CyclicCost {
    /// The time to prepare a factor, or to finish a sum.
    pub transform: f64,
    /// The time of one of many products in a sum, from the cache.
    pub product: f64,
    /// The memory in a prepared factor.
    pub bytes: usize,
}

/// Estimates for the plan with these arguments.
pub fn cyclic_cost<W: Word>(k: &WordRing<W>, len: usize, summands: usize) -> CyclicCost {
    let demand = Demand { summands, ..Demand::part(len, len, 0..len) };
    if let Some(k) = k.binary() {
        return BinaryRecipe::cyclic_cost(k, &demand);
    }
    let (recipe, size) = (ConvolutionRecipe::cyclic(k, &demand), whole_size(len, &demand));
    let lift = (recipe.method == Method::Lifted(size)).then(|| lift_for(k, &demand, size)).flatten();
    let (product, bytes) = lift.map_or_else(
        || plane_cost(k, size),
        |lift| {
            with_primes!(&lift, |primes| {
                let ((product, bytes), planes) =
                    (plane_cost(&primes.fields()[0], size), primes.count() * primes.degree());
                (product * (planes * primes.degree()) as f64, bytes.saturating_mul(planes))
            })
        },
    );
    CyclicCost { transform: recipe.cost / 3.0, product, bytes }
}

/// The time of a product of transforms in one field, and the memory in a transform.
fn plane_cost<P: Word>(field: &Backend<P>, size: CyclicSize) -> (f64, usize) {
    let word = match size.block_len(field) {
        1 => COLUMN_TERM * field.term_cost(),
        block => block as f64 * field.term_cost() + remainder_word(field, block) * field.cost(),
    };
    (size.len as f64 * word, size.len.saturating_mul(size_of::<P>()))
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{Config, Internals, instruction_sets, with_engine};

    use super::*;

    /// The recipe on each instruction set.
    fn recipes(modulus: u64, demand: Demand) -> impl Iterator<Item = ConvolutionRecipe> {
        instruction_sets().map(move |isa| {
            let ring = Zmod::with_config(modulus, Config { isa, ..Config::default() }).unwrap();
            with_engine!(Zmod, ring.engine(), |engine| ConvolutionRecipe::choose(engine.ring(), &demand))
        })
    }

    #[test]
    fn short_products_are_schoolbook() {
        assert!(recipes(998_244_353, Demand::full(8, 8)).all(|recipe| recipe.method == Method::Rows));
        let batch = Demand { batch: 256, ..Demand::full(4, 4) };
        assert!(recipes(998_244_353, batch).all(|recipe| recipe.method == Method::Columns));
    }

    #[test]
    fn a_ring_is_lifted_where_its_roots_run_out() {
        let is_lifted = |modulus: u64, len: usize| {
            let all: Vec<_> = recipes(modulus, Demand::full(len, len)).map(|recipe| recipe.method).collect();
            all.iter().all(|method| matches!(method, Method::Lifted(_)))
        };
        let is_own = |recipe: ConvolutionRecipe| matches!(recipe.method, Method::Own(_));
        assert!(recipes(998_244_353, Demand::full(1 << 20, 1 << 20)).all(is_own));
        assert!(recipes(65_537, Demand::full(1 << 14, 1 << 14)).all(is_own));
        assert!(is_lifted(65_537, 1 << 25) && is_lifted(1_000_000_007, 1 << 12) && is_lifted((1 << 61) - 1, 1 << 12));
    }

    #[test]
    fn a_product_just_past_a_power_of_two_wraps_around() {
        for recipe in recipes(998_244_353, Demand::full(4100, 4100)) {
            assert_eq!(recipe.wrap.map(|wrap| (wrap.len(), wrap.above)), Some((8192, 8192..8199)));
        }
    }
}
