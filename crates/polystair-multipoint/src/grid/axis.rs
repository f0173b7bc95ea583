//! The tables of one variable, and the choice of a method by the length of a fibre.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TRIMMED_NODES;
use polystair_field::internal::{Fibres, Gathered, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::internal::{Converter, convert_fourier};
use polystair_univariate::{Form, NodeKind};

use super::GridMethod;
use super::matrices::Matrices;
use super::schedule::Reach;
use crate::cutoffs::{Cutoffs, GridCutoffs, MANY_VARIABLES, SMALL_MATRIX};

pub(super) fn check_method(shape: &LowerSet, method: GridMethod) -> Result<()> {
    let longest = shape.sides().iter().copied().max().filter(|_| method == GridMethod::Trimmed);
    check_limit("nodes of a variable for the trimmed method", longest.unwrap_or(0), MAX_TRIMMED_NODES)
}

/// The longest fibre that `Auto` gives to matrices, which it keeps about as small as the data.
pub(super) fn matrix_limit(cutoffs: &GridCutoffs, kind: NodeKind, shape: &LowerSet) -> usize {
    let sides_past = |len: usize| shape.sides().iter().filter(|&&side| side > len).count();
    let limit = match kind {
        // With many variables few fibres are long, and matrices let neighbouring variables share a pass.
        NodeKind::Fourier if sides_past(cutoffs.matrix_fibre_fourier) >= MANY_VARIABLES => {
            2 * cutoffs.matrix_fibre_fourier
        }
        NodeKind::Fourier => cutoffs.matrix_fibre_fourier,
        NodeKind::Geometric => cutoffs.matrix_fibre_geometric,
        _ => cutoffs.matrix_fibre_arbitrary,
    };
    limit.min((2 * shape.len() / sides_past(SMALL_MATRIX).max(1)).isqrt().max(SMALL_MATRIX))
}

/// The steps from one form to another, each to or from the Newton form.
pub(super) fn steps(from: Form, to: Form) -> impl Iterator<Item = (Form, Form)> {
    [(from, Form::Newton), (Form::Newton, to)].into_iter().filter(|(from, to)| from != to)
}

#[derive(Debug)]
pub(super) struct Axis<W> {
    /// For the fibres that they are large enough for.
    pub(super) matrices: Matrices<W>,
    /// For longer ones, if there are any.
    converter: Option<Converter<W>>,
}

impl<W: Word> Axis<W> {
    /// For at least one node.
    pub(super) fn new(k: &WordRing<W>, nodes: &[W], shape: &LowerSet, method: GridMethod) -> Result<Self> {
        let limit = |kind: NodeKind| match method {
            GridMethod::Auto => matrix_limit(&Cutoffs::of(k).grid, kind, shape),
            GridMethod::Newton => 1,
            GridMethod::Trimmed => nodes.len(),
        };
        // Fourier nodes have the lowest limit.
        let converter = (nodes.len() > limit(NodeKind::Fourier)).then(|| Converter::new(k, nodes)).transpose()?;
        let size = converter.as_ref().map_or(nodes.len(), |converter| limit(converter.kind()).min(nodes.len()));
        Ok(Self { matrices: Matrices::new(k, &nodes[..size])?, converter: converter.filter(|_| size < nodes.len()) })
    }

    pub(super) fn has_converter(&self) -> bool {
        self.converter.is_some()
    }

    pub(super) fn reach(&self) -> Reach {
        let transforms_tiles = self.converter.as_ref().is_some_and(|converter| converter.transform().is_some());
        Reach { matrix: self.matrices.size(), transforms_tiles }
    }

    /// Converts one fibre that is too long for the matrices.
    pub(super) fn convert_fibre(&self, from: Form, to: Form, tile: &mut Gathered<'_, W>) -> Result<()> {
        let (converter, len) = (self.converter.as_ref().expect("a long fibre has a converter"), tile.rows);
        let Some(transform) = converter.transform() else { return converter.convert(from, to, &mut tile.words[..len]) };
        convert_fourier(transform, from, to, tile.words, 1, len, len);
        Ok(())
    }

    /// Converts the columns of a tile, whose rows from `live` on are zero.
    ///
    /// A short column is padded with zeros. As coefficients they are harmless, and as values they only spoil the
    /// Newton coefficients in their own places, which must not reach the monomials.
    pub(super) fn convert_columns(
        &self,
        k: &WordRing<W>,
        from: Form,
        to: Form,
        tile: &mut Gathered<'_, W>,
        mut live: usize,
    ) {
        let (rows, width) = (tile.rows, tile.width);
        let transform = self.converter.as_ref().and_then(Converter::transform).filter(|_| rows > self.matrices.size());
        let spoils_padding = (from, to) == (Form::Values, Form::Monomial) && tile.is_ragged();
        if let Some(transform) = transform.filter(|_| !spoils_padding) {
            return convert_fourier(transform, from, to, tile.words, width, rows, live);
        }
        for (from, to) in steps(from, to) {
            match transform {
                Some(transform) => convert_fourier(transform, from, to, tile.words, width, rows, live),
                None => k.triangular(
                    &mut tile.words[..rows * width],
                    self.matrices.triangle(from, to),
                    Fibres::Whole { live },
                ),
            }
            if from == Form::Values {
                live = rows;
                if spoils_padding {
                    tile.clear_padding();
                }
            }
        }
    }
}
