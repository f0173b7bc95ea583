//! The cost model behind the choice of a route. The unit is a butterfly modulo a 30-bit prime on AVX-512.

use polystair_field::internal::{Crt, Word, WordRing};

use super::Demand;
use super::cyclic::block_len;
use super::wrap::Wrap;

/// Allocations and calls: for one schoolbook product, for one field's transforms, and for each item of these.
const ROW_OVERHEAD: f64 = 600.0;
const TRANSFORM_OVERHEAD: f64 = 1500.0;
const ITEM_OVERHEAD: f64 = 500.0;
/// Moving one word into or out of a column.
const TRANSPOSITION: f64 = 4.0;
/// A term with both factors in vectors, relative to one with a common factor.
const COLUMN_TERM: f64 = 1.3;

/// A cyclic length, and how many of its points a truncated transform needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub(super) len: usize,
    pub(super) points: usize,
    /// Whether transforms go down to single words, which pays where each serves many products.
    pub(super) pointwise: bool,
}

impl Size {
    pub(super) fn whole(len: usize, demand: &Demand) -> Self {
        Self { len, points: len, pointwise: demand.summands > 2 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Rows,
    Columns,
    Own(Size),
    Lifted(Size),
}

#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub(super) method: Method,
    pub(super) wrap: Option<Wrap>,
    cost: f64,
}

impl Choice {
    fn new(method: Method, cost: f64) -> Self {
        Self { method, wrap: None, cost }
    }

    fn or_cheaper(self, other: Self) -> Self {
        if self.cost <= other.cost { self } else { other }
    }
}

/// The estimated time of the cheapest plan, with both factors prepared and the result finished.
pub fn product_cost<W: Word>(ring: &WordRing<W>, demand: &Demand) -> f64 {
    choose(ring, demand).cost
}

/// Whether the cheapest plan uses no transform.
pub(crate) fn prefers_schoolbook<W: Word>(ring: &WordRing<W>, demand: &Demand) -> bool {
    matches!(choose(ring, demand).method, Method::Rows | Method::Columns)
}

pub(super) fn choose<W: Word>(ring: &WordRing<W>, demand: &Demand) -> Choice {
    let schoolbook = choose_schoolbook(ring, demand);
    let penalized = schoolbook.cost * ring.tuning().schoolbook_penalty;
    // No transform is cheaper than this, so short products skip the rest of the model.
    let fields = if ring.two_adicity() > 1 { 1.0 } else { 2.0 };
    let least = fields * (TRANSFORM_OVERHEAD + ITEM_OVERHEAD + 10.0 * (demand.left + demand.right) as f64);
    if demand.left.min(demand.right) <= 2 || penalized < least {
        return schoolbook;
    }
    let size = size_for(ring, demand);
    let mut transform = choose_transform(ring, demand, size);
    if demand.batch == 1
        && let Some(wrap) = Wrap::new(demand, size.len / 2)
    {
        let end_cost = |len: usize| if len == 0 { 0.0 } else { product_cost(ring, &Demand::part(len, len, 0..len)) };
        let cyclic = choose_transform(ring, demand, Size::whole(wrap.len(), demand));
        let cost = cyclic.cost + end_cost(wrap.below) + end_cost(wrap.above.len());
        transform = transform.or_cheaper(Choice { wrap: Some(wrap), cost, ..cyclic });
    }
    if penalized <= transform.cost { schoolbook } else { transform }
}

fn choose_schoolbook<W: Word>(ring: &WordRing<W>, demand: &Demand) -> Choice {
    let (terms, width, term) = (demand.pairs(), ring.tile_width(), ring.term_cost());
    let (outputs, shorter) = (demand.wanted.len() as f64, demand.left.min(demand.right) as f64);
    // Rows waste lanes at the ends of a product, and columns in the last tile.
    let row = (terms + shorter * width as f64) * term + (outputs + shorter) * ring.cost() + ROW_OVERHEAD;
    let rows = Choice::new(Method::Rows, row * demand.batch as f64);
    if demand.batch == 1 {
        return rows;
    }
    let column = terms * term * COLUMN_TERM + outputs * 2.0 * ring.cost();
    let moves = (demand.left + demand.right + demand.wanted.len()) as f64 * TRANSPOSITION;
    let columns = column * demand.batch.next_multiple_of(width) as f64 + moves * demand.batch as f64;
    rows.or_cheaper(Choice::new(Method::Columns, columns))
}

/// The shortest cyclic length whose wrapped coefficients stay below the window.
fn size_for<W: Word>(ring: &WordRing<W>, demand: &Demand) -> Size {
    let full = (demand.left + demand.right - 1).max(demand.wanted.end);
    let least = (full - demand.wanted.start).max(demand.wanted.end).max(demand.left).max(demand.right);
    let len = least.next_power_of_two();
    // Truncation within a few registers saves nothing.
    let points = full.next_multiple_of((len / 32).max(ring.tuning().untruncated_words)).min(len);
    // Nor does that of the last eighth, since the upper levels then go one at a time.
    Size { points: if points > len - len / 8 { len } else { points }, ..Size::whole(len, demand) }
}

/// The butterflies that a word costs beside those of its transforms and the terms of its product.
fn block_overhead<W: Word>(field: &WordRing<W>, block: usize) -> f64 {
    if block <= field.lanes() { 3.0 } else { 12.0 }
}

/// Three transforms and the product between them, in one field.
fn transforms_cost<W: Word>(field: &WordRing<W>, size: Size, batch: usize) -> f64 {
    let block = block_len(field, size);
    let butterflies = 1.5 * f64::from((size.len / block).ilog2()) + block_overhead(field, block);
    let terms = if block == 1 { 0.0 } else { block as f64 };
    // The upper levels of a truncated transform touch the whole length.
    let truncation = if size.points < size.len { 3.0 * size.len as f64 } else { 0.0 };
    let item =
        (size.points as f64 * butterflies + truncation) * field.cost() + size.points as f64 * terms * field.term_cost();
    (item + ITEM_OVERHEAD) * batch as f64 + TRANSFORM_OVERHEAD
}

pub(super) fn choose_transform<W: Word>(ring: &WordRing<W>, demand: &Demand, size: Size) -> Choice {
    let own = Choice::new(Method::Own(size), transforms_cost(ring, size, demand.batch));
    if size_of::<W>() == 4 && block_len(ring, size) <= ring.lanes() {
        return own;
    }
    let lifted = match ring.wide_lift(demand.terms()) {
        Some(crt) => lifted_cost(ring, &**crt, demand, size),
        None => lifted_cost(ring, &*ring.lift(demand.terms()), demand, size),
    };
    let lifted = Choice::new(Method::Lifted(size), lifted);
    if ring.two_adicity() > 0 { own.or_cheaper(lifted) } else { lifted }
}

fn lifted_cost<W: Word, P: Word>(ring: &WordRing<W>, crt: &dyn Crt<W, P>, demand: &Demand, size: Size) -> f64 {
    let (primes, degree) = (crt.primes(), crt.degree() as f64);
    let planes = (2.0 * degree + crt.groups().len() as f64) / 3.0;
    let (count, last) = (primes.len() as f64, &primes[primes.len() - 1]);
    // A word has about half as many digits as there are primes.
    let split = (demand.left + demand.right) as f64 * (count / 2.0 * last.term_cost() + last.cost());
    let join = demand.wanted.len() as f64 * (2.0 * last.cost() + ring.cost() / (count * degree * degree));
    count * planes * (transforms_cost(last, size, demand.batch) + (split + join) * demand.batch as f64)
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
pub fn cyclic_cost<W: Word>(ring: &WordRing<W>, len: usize, summands: usize) -> CyclicCost {
    let demand = Demand { summands, ..Demand::part(len, len, 0..len) };
    let size = Size::whole(len, &demand);
    let choice = choose_transform(ring, &demand, size);
    let lift = |primes: usize, degree: usize| (primes * degree, primes * degree * degree);
    let ((planes, products), (product, bytes)) = match (choice.method, ring.wide_lift(demand.terms())) {
        (Method::Own(_), _) => ((1, 1), plane_cost(ring, size)),
        (_, Some(crt)) => (lift(crt.primes().len(), crt.degree()), plane_cost(&crt.primes()[0], size)),
        (_, None) => {
            let crt = ring.lift(demand.terms());
            (lift(crt.primes().len(), crt.degree()), plane_cost(&crt.primes()[0], size))
        }
    };
    CyclicCost { transform: choice.cost / 3.0, product: products as f64 * product, bytes: bytes.saturating_mul(planes) }
}

/// The time of a product of transforms in one field, and the memory in a transform.
fn plane_cost<P: Word>(field: &WordRing<P>, size: Size) -> (f64, usize) {
    let word = match block_len(field, size) {
        1 => COLUMN_TERM * field.term_cost(),
        block => block as f64 * field.term_cost() + block_overhead(field, block) * field.cost(),
    };
    (size.len as f64 * word, size.len.saturating_mul(size_of::<P>()))
}
