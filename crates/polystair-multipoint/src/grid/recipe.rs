//! The choices that a grid makes for its variables, as plain data. None changes a result.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TRIMMED_NODES;
use polystair_field::internal::{Word, WordRing, bit_reversed_powers};
use polystair_lattice::LowerSet;
use polystair_univariate::NodeKind;
use polystair_univariate::internal::is_subspace;

use super::GridMethod;
use super::domains::Domain;
use crate::cutoffs::{Cutoffs, MANY_VARIABLES, MAX_TILE_ROWS, SMALL_MATRIX};

pub(super) fn check_method(shape: &LowerSet, method: GridMethod) -> Result<()> {
    let longest = shape.sides().iter().copied().max().filter(|_| method == GridMethod::Trimmed);
    check_limit("nodes of a variable for the trimmed method", longest.unwrap_or(0), MAX_TRIMMED_NODES)
}

/// Whether a shape has a term for each choice of one exponent from each side.
pub(super) fn is_box(shape: &LowerSet) -> bool {
    shape.sides().iter().try_fold(1usize, |terms, &side| terms.checked_mul(side)) == Some(shape.len())
}

/// How a grid goes between monomial coefficients and values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum GridRecipe<W> {
    /// By passes over tiles of fibres, which convert between all forms.
    Passes,
    /// By a transform along each variable: the shape is a box, and these are the nodes of the variables that occur.
    Transforms(Vec<Domain<W>>),
}

impl<W: Word> GridRecipe<W> {
    pub(super) fn choose(k: &WordRing<W>, shape: &LowerSet, nodes: &[&[W]], method: GridMethod) -> Result<Self> {
        if method != GridMethod::Auto || shape.len() < 2 || !is_box(shape) {
            return Ok(Self::Passes);
        }
        let domains = nodes.iter().filter(|nodes| nodes.len() > 1).map(|nodes| Domain::recognize(k, nodes));
        Ok(domains.collect::<Result<Option<_>>>()?.map_or(Self::Passes, Self::Transforms))
    }
}

/// For each kind of nodes, the longest fibre that goes to the matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MatrixLimits {
    /// The lowest of the three.
    fourier: usize,
    geometric: usize,
    arbitrary: usize,
}

impl MatrixLimits {
    pub(super) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet, method: GridMethod) -> Self {
        let all = |limit| Self { fourier: limit, geometric: limit, arbitrary: limit };
        match method {
            GridMethod::Auto => Self::fastest(k, shape),
            GridMethod::Newton => all(1),
            GridMethod::Trimmed => all(usize::MAX),
        }
    }

    fn fastest<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Self {
        let cutoffs = &Cutoffs::of(k).grid;
        let sides_past = |len: usize| shape.sides().iter().filter(|&&side| side > len).count();
        // With many variables few fibres are long, and matrices let neighbouring variables share a pass.
        let factor = if sides_past(cutoffs.matrix_fibre_fourier) >= MANY_VARIABLES { 2 } else { 1 };
        // The matrices of all variables together stay about as small as the data.
        let affordable = (2 * shape.len() / sides_past(SMALL_MATRIX).max(1)).isqrt().max(SMALL_MATRIX);
        Self {
            fourier: affordable.min(factor * cutoffs.matrix_fibre_fourier),
            geometric: affordable.min(cutoffs.matrix_fibre_geometric),
            arbitrary: affordable.min(cutoffs.matrix_fibre_arbitrary),
        }
    }

    pub(super) fn of(self, kind: NodeKind) -> usize {
        match kind {
            NodeKind::Fourier | NodeKind::Subspace => self.fourier,
            NodeKind::Geometric => self.geometric,
            _ => self.arbitrary,
        }
    }
}

/// How the fibres of one variable are converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct AxisRecipe {
    /// Fibres up to this length are multiplied by triangular matrices.
    pub(super) matrix_size: usize,
    /// If there are longer ones, the kind of nodes whose quasi-linear conversions they take.
    pub(super) long_fibres: Option<NodeKind>,
    /// Up to this length, fibres go between values and the Newton basis by differences, since the nodes start with 0, 1,
    /// 2, … If it is 2 or more, the monomial basis starts as Newton's does.
    pub(super) counted: usize,
}

impl AxisRecipe {
    pub(super) fn choose<W: Word>(k: &WordRing<W>, nodes: &[W], limits: MatrixLimits) -> Result<Self> {
        let kind = (nodes.len() > limits.fourier).then(|| kind_of(k, nodes)).transpose()?;
        let long_fibres = kind.filter(|&kind| nodes.len() > limits.of(kind));
        let matrix_size = long_fibres.map_or(nodes.len(), |kind| limits.of(kind));
        let counting =
            (0..most_counted::<W>().min(matrix_size)).take_while(|&index| nodes[index] == k.integer(index as u64));
        Ok(Self { matrix_size, long_fibres, counted: counting.count() })
    }

    /// Whether long fibres take a transform, Fourier's or an additive one.
    pub(super) fn has_transform(self) -> bool {
        matches!(self.long_fibres, Some(NodeKind::Fourier | NodeKind::Subspace))
    }

    /// The longest fibre that shares a tile with others. Past the matrices, only transforms work on tiles.
    pub(super) fn longest_tiled(self) -> usize {
        if self.has_transform() { MAX_TILE_ROWS } else { self.matrix_size }
    }
}

/// The longest fibre that differences convert faster than a matrix. A sum of several limbs costs as much as a product.
pub(super) const fn most_counted<W>() -> usize {
    if size_of::<W>() <= 8 { usize::MAX } else { 2 }
}

/// What a `Converter` would find two nodes or more to be, without its tables.
fn kind_of<W: Word>(k: &WordRing<W>, nodes: &[W]) -> Result<NodeKind> {
    let bits = nodes.len().next_power_of_two().ilog2();
    if nodes[..2] == [W::ONE, k.neg(W::ONE)]
        && *bit_reversed_powers(k, nodes[1 << (bits - 1)], bits, nodes.len())? == *nodes
    {
        return Ok(NodeKind::Fourier);
    }
    if nodes.len() > 2 && is_subspace(k, nodes) {
        return Ok(NodeKind::Subspace);
    }
    Ok(if common_ratio(k, nodes)?.is_some() { NodeKind::Geometric } else { NodeKind::Arbitrary })
}

/// The ratio of two nodes or more, if they are a geometric progression that starts at a unit.
pub(super) fn common_ratio<W: Word>(k: &WordRing<W>, nodes: &[W]) -> Result<Option<W>> {
    let Some(ratio) = k.inverse(nodes[0]).map(|inverse| k.mul(nodes[1], inverse)) else { return Ok(None) };
    Ok((*k.progression(nodes[0], ratio, nodes.len())? == *nodes).then_some(ratio))
}
