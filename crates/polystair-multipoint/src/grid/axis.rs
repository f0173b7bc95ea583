//! The tables of one variable, and the conversion of its fibres in a tile.

use polystair_core::Result;
use polystair_field::internal::{Fibres, Gathered, Word, WordRing};
use polystair_univariate::Form;
use polystair_univariate::internal::{Converter, convert_fourier};

use super::matrices::Matrices;
use super::recipe::AxisRecipe;
use super::schedule::SheetFibres;
use polystair_field::internal::{DifferenceStep, Differences};

/// A conversion of fibres.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) from: Form,
    pub(super) to: Form,
    /// Whether it leads to a [prepared](super::WordGrid::prepare) factor, or from one to values.
    pub(super) is_prepared: bool,
}

impl Change {
    /// The same as at most two, each to or from the Newton form.
    pub(super) fn through_newton(self) -> impl Iterator<Item = Self> {
        let halves = [Self { to: Form::Newton, ..self }, Self { from: Form::Newton, ..self }];
        halves.into_iter().filter(|half| half.from != half.to)
    }

    pub(super) fn has_values(self) -> bool {
        self.from == Form::Values || self.to == Form::Values
    }
}

#[derive(Debug)]
pub(super) struct Axis<W> {
    pub(super) recipe: AxisRecipe,
    /// For the fibres that they are large enough for.
    pub(super) matrices: Matrices<W>,
    /// For those that are counted, if they have two terms or more.
    differences: Option<Differences<W>>,
    /// For longer ones, if there are any.
    converter: Option<Converter<W>>,
}

impl<W: Word> Axis<W> {
    /// For at least one node.
    pub(super) fn new(k: &WordRing<W>, nodes: &[W], recipe: AxisRecipe) -> Result<Self> {
        let converter = recipe.long_fibres.map(|_| Converter::new(k, nodes)).transpose()?;
        let differences = (recipe.counted > 1).then(|| Differences::new(k, recipe.counted)).transpose()?;
        Ok(Self { differences, recipe, matrices: Matrices::new(k, &nodes[..recipe.matrix_size])?, converter })
    }

    /// Converts one fibre that is too long for the matrices.
    pub(super) fn convert_fibre(&self, from: Form, to: Form, tile: &mut Gathered<'_, W>) -> Result<()> {
        let (converter, len) = (self.converter.as_ref().expect("a long fibre has a converter"), tile.rows);
        let Some(transform) = converter.transform() else { return converter.convert(from, to, &mut tile.words[..len]) };
        convert_fourier(transform, from, to, tile.words, 1, len, len);
        Ok(())
    }

    /// Whether a factor that is [prepared](super::WordGrid::prepare) has its coefficients times their factorials.
    pub(super) fn takes_binomials(&self) -> bool {
        self.recipe.long_fibres.is_none() && self.recipe.counted == self.recipe.matrix_size
    }

    /// Converts the columns of a tile, whose rows from `live` on are zero.
    ///
    /// A short column is padded with zeros. As coefficients they are harmless, and as values they only spoil the
    /// Newton coefficients in their own places, which must not reach the monomials.
    pub(super) fn convert_columns(
        &self,
        k: &WordRing<W>,
        change: Change,
        tile: &mut Gathered<'_, W>,
        mut live: usize,
    ) -> Result<()> {
        let (rows, width) = (tile.rows, tile.width);
        // Only transforms take a tile of more columns than the kernels' own.
        let is_transformed = rows > self.recipe.matrix_size || width > k.tile_width();
        let unspoiled =
            if (change.from, change.to) == (Form::Values, Form::Monomial) { tile.unpadded_rows() } else { rows };
        if let Some(transform) = self.converter.as_ref().and_then(Converter::transform).filter(|_| is_transformed) {
            convert_fourier(transform, change.from, change.to, tile.words, width, rows, live);
            if unspoiled < rows {
                transform.monomial_to_newton(&mut tile.words[..rows * width], width, unspoiled);
                tile.clear_padding();
                transform.newton_to_monomial(&mut tile.words[..rows * width], width, unspoiled);
            }
            return Ok(());
        }
        if let Some(subspace) = self.converter.as_ref().and_then(Converter::subspace).filter(|_| is_transformed) {
            let stop = if unspoiled < rows { Form::Newton } else { change.to };
            subspace.convert(change.from, stop, W::bits_mut(tile.words), width, rows)?;
            if stop != change.to {
                tile.clear_padding();
                subspace.convert(stop, change.to, W::bits_mut(tile.words), width, rows)?;
            }
            return Ok(());
        }
        for change in change.through_newton() {
            let (words, fibres) = (&mut tile.words[..rows * width], Fibres::Whole { live });
            self.convert_short(k, change, words, fibres, rows <= self.recipe.counted);
            // Interpolation makes the zero rows non-zero.
            if change.from == Form::Values {
                live = rows;
                if unspoiled < rows {
                    tile.clear_padding();
                }
            }
        }
        Ok(())
    }

    /// Converts this variable's fibres in a tile of sheets. One of the forms is Newton's.
    pub(super) fn convert_sheets(&self, k: &WordRing<W>, change: Change, tile: &mut [W], fibres: &SheetFibres) {
        // Between the two bases, the fibres on which they agree stay as they are.
        let (first, others) =
            fibres.split_at_len(if change.has_values() { self.recipe.counted } else { self.recipe.counted.min(2) });
        if change.has_values() && !first.is_empty() {
            self.convert_short(k, change, tile, Fibres::Listed(first), true);
        }
        if !others.is_empty() {
            self.convert_short(k, change, tile, Fibres::Listed(others), false);
        }
    }

    /// Converts fibres that the matrices are large enough for. One of the forms is Newton's.
    fn convert_short(&self, k: &WordRing<W>, change: Change, tile: &mut [W], fibres: Fibres<'_>, is_counted: bool) {
        if !(change.has_values() && is_counted) {
            k.triangular(tile, self.matrices.triangle(change.from, change.to), fibres);
        }
        let has_binomials = change.is_prepared && self.takes_binomials();
        let step = match (change.from, change.to) {
            (Form::Monomial, _) if has_binomials => DifferenceStep::ToBinomials,
            (_, Form::Values) if has_binomials => DifferenceStep::Sums,
            (_, Form::Values) if is_counted => DifferenceStep::ToValues,
            (Form::Values, _) if is_counted => DifferenceStep::ToNewton,
            _ => return,
        };
        self.differences.as_ref().expect("a fibre has two terms or more").convert(k, tile, fibres, step);
    }
}
