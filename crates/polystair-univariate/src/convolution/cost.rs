//! The cost model behind the choice of a route. The unit is a butterfly modulo a 30-bit prime on AVX-512.

use polystair_field::internal::{Backend, Word};

use super::Demand;
use super::cyclic::block_len;

/// A term of a sum of products, in butterflies.
const TERM: f64 = 0.4;
/// Allocations and calls, for one schoolbook product and for one field's transforms.
const ROW_OVERHEAD: f64 = 600.0;
const TRANSFORM_OVERHEAD: f64 = 2500.0;
/// Moving one word into or out of a column.
const TRANSPOSITION: f64 = 6.0;

/// A cyclic length, and how many of its points a truncated transform needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub(super) len: usize,
    pub(super) points: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Choice {
    Rows,
    Columns,
    Own(Size),
    Lifted(Size),
}

/// The estimated time of the cheapest plan, with both factors prepared and the result finished.
pub fn product_cost<W: Word>(backend: &Backend<W>, demand: &Demand) -> f64 {
    choose(backend, demand).1
}

pub(super) fn choose<W: Word>(backend: &Backend<W>, demand: &Demand) -> (Choice, f64) {
    let (terms, width) = (schoolbook_terms(demand), backend.tile_width());
    let (term, outputs) = (TERM * backend.cost(), demand.window.len() as f64);
    // Rows waste lanes at both ends of a product, and columns in the last tile.
    let shorter = demand.left.min(demand.right) as f64;
    let row = (terms + shorter * backend.lanes() as f64) * term + (outputs + shorter) * backend.cost() + ROW_OVERHEAD;
    let column = terms * term + outputs * 2.0 * backend.cost();
    let moves = (demand.left + demand.right + demand.window.len()) as f64 * TRANSPOSITION;
    let rows = (Choice::Rows, row * demand.batch as f64);
    let columns = (Choice::Columns, column * demand.batch.next_multiple_of(width) as f64 + moves * demand.batch as f64);
    let schoolbook = if demand.batch > 1 { cheaper(rows, columns) } else { rows };
    let penalized = schoolbook.1 * backend.tuning().schoolbook_penalty;
    if shorter <= 2.0 || penalized < TRANSFORM_OVERHEAD {
        return schoolbook;
    }
    let transform = choose_transform(backend, demand, size_for(demand));
    if penalized <= transform.1 { schoolbook } else { transform }
}

fn cheaper(a: (Choice, f64), b: (Choice, f64)) -> (Choice, f64) {
    if a.1 <= b.1 { a } else { b }
}

/// The number of pairs (i, j) within the factors whose sum is in the window.
fn schoolbook_terms(demand: &Demand) -> f64 {
    let triangle = |side: usize| side as f64 * (side as f64 + 1.0) / 2.0;
    let below = |end: usize| {
        let [left, right, both] =
            [demand.left, demand.right, demand.left + demand.right].map(|cut| end.saturating_sub(cut));
        triangle(end) - triangle(left) - triangle(right) + triangle(both)
    };
    below(demand.window.end) - below(demand.window.start)
}

/// The shortest cyclic length whose wrapped coefficients stay below the window.
fn size_for(demand: &Demand) -> Size {
    let full = (demand.left + demand.right - 1).max(demand.window.end);
    let least = (full - demand.window.start).max(demand.window.end).max(demand.left).max(demand.right);
    let len = least.next_power_of_two();
    Size { len, points: full.next_multiple_of((len / 32).max(1)).min(len) }
}

/// Three transforms and the product between them, in one field.
fn transforms_cost<W: Word>(field: &Backend<W>, size: Size, batch: usize) -> f64 {
    let block = block_len(field, size.len);
    let levels = f64::from((size.len / block).ilog2());
    let product = if block == 1 { 4.0 } else { 12.0 + TERM * block as f64 };
    (size.points * batch) as f64 * (1.5 * levels + product) * field.cost() + TRANSFORM_OVERHEAD + 300.0 * batch as f64
}

pub(super) fn choose_transform<W: Word>(backend: &Backend<W>, demand: &Demand, size: Size) -> (Choice, f64) {
    let own = (Choice::Own(size), transforms_cost(backend, size, demand.batch));
    if size_of::<W>() == 4 && block_len(backend, size.len) == 1 {
        return own;
    }
    let crt = backend.lift(demand.terms());
    let (primes, degree) = (crt.primes(), crt.degree() as f64);
    let planes = (2.0 * degree + crt.groups().len() as f64) / 3.0;
    let (count, last) = (primes.len() as f64, &primes[primes.len() - 1]);
    // A word has about half as many digits as there are primes.
    let split = (demand.left + demand.right) as f64 * (TERM * count / 2.0 + 3.0) * last.cost();
    let join = demand.window.len() as f64 * (2.0 * last.cost() + backend.cost() / (count * degree * degree));
    let per_plane = transforms_cost(last, size, demand.batch) + (split + join) * demand.batch as f64;
    let lifted = (Choice::Lifted(size), count * planes * per_plane);
    if backend.two_adicity() > 0 { cheaper(own, lifted) } else { lifted }
}
