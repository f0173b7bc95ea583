//! Schoolbook: a shifted multiple of the longer factor for each term of the shorter one.

use polystair_field::internal::{Word, WordRing};
use polystair_lattice::internal::{for_each_exponent, for_each_shifted_stretch, row_count};

use super::Shapes;
use crate::costs::Costs;

pub(super) fn cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    let [short, long] = shapes.by_len();
    let per_row = costs.shifted_row + costs.shifted_row_lane * k.lanes() as f64 * k.cost();
    short.len() as f64 * (row_count(long) as f64 * per_row + long.len() as f64 * k.cost())
}

pub(super) fn mul<W: Word>(k: &WordRing<W>, shapes: &Shapes, a: &[W], b: &[W], out: &mut [W]) {
    let ([short_shape, long_shape], (short, long)) =
        (shapes.by_len(), if a.len() <= b.len() { (a, b) } else { (b, a) });
    out.fill(W::ZERO);
    for_each_exponent(short_shape, |index, shift| {
        if short[index] != W::ZERO {
            let mut done = 0;
            for_each_shifted_stretch(long_shape, shift, &shapes.sum, |start, len| {
                k.add_scaled(&mut out[start..start + len], &long[done..done + len], short[index]);
                done += len;
            });
        }
    });
}
