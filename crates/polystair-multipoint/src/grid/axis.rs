//! The tables of one variable, and the conversion of its fibres in a tile.

use polystair_core::Result;
use polystair_field::internal::{Fibres, Gathered, Word, WordRing};
use polystair_univariate::Form;
use polystair_univariate::internal::{Converter, convert_fourier};

use super::matrices::Matrices;
use super::recipe::AxisRecipe;
use super::schedule::SheetFibres;
use super::zeta;

/// A conversion as at most two, each to or from the Newton form.
pub(super) fn through_newton(from: Form, to: Form) -> impl Iterator<Item = (Form, Form)> {
    [(from, Form::Newton), (Form::Newton, to)].into_iter().filter(|(from, to)| from != to)
}

#[derive(Debug)]
pub(super) struct Axis<W> {
    pub(super) recipe: AxisRecipe,
    /// For the fibres that they are large enough for.
    pub(super) matrices: Matrices<W>,
    /// For longer ones, if there are any.
    converter: Option<Converter<W>>,
}

impl<W: Word> Axis<W> {
    /// For at least one node.
    pub(super) fn new(k: &WordRing<W>, nodes: &[W], recipe: AxisRecipe) -> Result<Self> {
        let converter = recipe.long_fibres.map(|_| Converter::new(k, nodes)).transpose()?;
        Ok(Self { recipe, matrices: Matrices::new(k, &nodes[..recipe.matrix_size])?, converter })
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
        if rows == 2 && self.recipe.adds_pairs {
            return zeta::convert_pairs(k, from, to, tile, &[[2, 0, 1]]);
        }
        let transform =
            self.converter.as_ref().and_then(Converter::transform).filter(|_| rows > self.recipe.matrix_size);
        let spoils_padding = (from, to) == (Form::Values, Form::Monomial) && tile.is_ragged();
        if let Some(transform) = transform.filter(|_| !spoils_padding) {
            return convert_fourier(transform, from, to, tile.words, width, rows, live);
        }
        for (from, to) in through_newton(from, to) {
            match transform {
                Some(transform) => convert_fourier(transform, from, to, tile.words, width, rows, live),
                None => k.triangular(
                    &mut tile.words[..rows * width],
                    self.matrices.triangle(from, to),
                    Fibres::Whole { live },
                ),
            }
            // Interpolation makes the zero rows non-zero.
            if from == Form::Values {
                live = rows;
                if spoils_padding {
                    tile.clear_padding();
                }
            }
        }
    }

    /// Converts this variable's fibres in a tile of sheets. One of the forms is Newton's.
    pub(super) fn convert_sheets(
        &self,
        k: &WordRing<W>,
        from: Form,
        to: Form,
        tile: &mut Gathered<'_, W>,
        fibres: &SheetFibres,
    ) {
        let (pairs, others) = if self.recipe.adds_pairs { fibres.split_pairs() } else { (&[][..], fibres.list()) };
        zeta::convert_pairs(k, from, to, tile, pairs);
        if !others.is_empty() {
            k.triangular(tile.words, self.matrices.triangle(from, to), Fibres::Listed(others));
        }
    }
}
