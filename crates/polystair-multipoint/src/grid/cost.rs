//! What a conversion on a grid is expected to cost, in the unit of the kernels' `cost`.

use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::fibre_counts;
use polystair_univariate::NodeKind;
use polystair_univariate::internal::{Demand, product_cost};

use super::GridMethod;
use super::nodes::prefers_counting;
use super::nodes::{auto_kind, check_room};
use super::recipe::MatrixLimits;
use super::schedule::sheet_limit;
use crate::costs::GRID_COUNTED_SHARE;
use crate::costs::{GRID_LIMB_MOVE, GRID_MOVE, GRID_PASS};

/// The work from Newton coefficients to values on the fastest nodes, which is about half that of an
/// evaluation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GridWork {
    /// The cost of the kernels.
    pub arithmetic: f64,
    /// How often [`GRID_MOVE`] is paid, or [`GRID_LIMB_MOVE`] for words of more than 4 bytes.
    pub moves: f64,
    /// How often [`GRID_PASS`] is paid.
    pub passes: f64,
}

impl GridWork {
    /// `None` if the ring is too small.
    pub fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Option<Self> {
        check_room(k, 0, shape.sides().iter().copied().max().unwrap_or(0)).ok()?;
        let (limits, log_sheet) = (MatrixLimits::new(k, shape, GridMethod::Auto), (sheet_limit(k, shape) as f64).ln());
        let moves_per_word = (size_of::<W>() as f64 / 8.0).sqrt().max(1.0);
        let mut work = Self::default();
        let counts = fibre_counts(shape).ok();
        for (variable, &side) in shape.sides().iter().enumerate().filter(|&(_, &side)| side > 1) {
            // Without the memory to count them, an estimate can do with the fibres of a box.
            let as_in_box = [(side, shape.len() / side)];
            let fibres = counts.as_ref().map_or(&as_in_box[..], |counts| &counts[variable]);
            let kind = if prefers_counting(k, side) { NodeKind::Arbitrary } else { auto_kind(k, side) };
            let limit = limits.of(kind);
            let share_of_matrix = if prefers_counting(k, side) { GRID_COUNTED_SHARE } else { 1.0 };
            let fibre = |len: usize| {
                if len <= limit { share_of_matrix * by_matrix(k, len) } else { by_converter(k, kind, len) }
            };
            // Variables with short sides share a pass.
            let share = if side <= limit { ((side as f64).ln() / log_sheet).min(1.0) } else { 1.0 };
            // A tile takes as long with one column as with all, and the last one is half empty.
            let padding = (side.min(limit), k.tile_width() as f64 / 2.0);
            for (len, count) in fibres.iter().map(|&(len, count)| (len, count as f64)).chain([padding]) {
                work.arithmetic += count * fibre(len);
                work.moves += count * len as f64 * share * moves_per_word;
            }
            work.passes += share;
        }
        Some(work)
    }
}

/// The time of the [`GridWork`] on a shape. `None` if the ring is too small.
pub fn grid_cost<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Option<f64> {
    let move_cost = if size_of::<W>() == 4 { GRID_MOVE } else { GRID_LIMB_MOVE };
    GridWork::new(k, shape).map(|work| work.arithmetic + work.moves * move_cost + work.passes * GRID_PASS)
}

/// Each row of a triangle is a sum of half as many terms as it has rows, and one reduction.
fn by_matrix<W: Word>(k: &WordRing<W>, len: usize) -> f64 {
    len as f64 * (0.5 * len as f64 * k.term_cost() + k.cost())
}

fn by_converter<W: Word>(k: &WordRing<W>, kind: NodeKind, len: usize) -> f64 {
    let (levels, product) = ((len as f64).log2(), || product_cost(k, &Demand::part(len, len, 0..len)));
    match kind {
        NodeKind::Fourier => len as f64 * (0.5 * levels + 1.0) * k.cost(),
        NodeKind::Subspace => len as f64 * (levels + 1.0) * k.cost(),
        NodeKind::Geometric => product(),
        _ => product() * levels,
    }
}
