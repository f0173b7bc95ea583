//! The public plan for evaluation and interpolation over F_2, on packed bits.

mod bits;
mod blocks;
mod classes;
mod cube;
mod matrix;
mod recipe;
mod sliced;
mod spines;
mod tables;
#[cfg(test)]
mod tests;

use std::fmt::{self, Debug};
use std::sync::Arc;

use bits::WORD;
use matrix::{ColumnPlan, MatrixPlan};
use polystair_core::internal::check_len;
use polystair_core::internal::memory::{copy, filled};
use polystair_core::{Error, Result};
use polystair_field::internal::Config;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_stretch, index_of_sparse, root};
use recipe::BooleanRecipe;
use tables::Tables;

use crate::cutoffs::{BOOLEAN_LEAST_PLAN_BYTES, BOOLEAN_PLAN_RATIO};

/// Evaluation and interpolation over F_2 on packed bits, for a lower set with no exponent above 1.
///
/// A term is a set of variables, and its point has 1 in just those. So the value at a point is the sum of the
/// coefficients of its subsets. That is the Möbius transform, which is its own inverse: one call goes both ways.
///
/// A *packed vector* has a bit for each term, in the order of the shape and of [`Grid`](crate::Grid): term i is bit
/// i % 64 of word i / 64. Bits past the last term are ignored, and come back as zero.
///
/// ```
/// use polystair_multipoint::{BooleanGrid, LowerSet};
///
/// // The terms of degree at most 2 in x0, …, x99, and the points with at most two ones.
/// let grid = BooleanGrid::new(&LowerSet::trimmed(100, 1, 2)?)?;
/// let f = grid.pack_terms([&[][..], &[7], &[7, 90]])?; // 1 + x7 + x7·x90
/// let mut bits = f.clone();
/// grid.convert(&mut bits)?;
/// let values: Vec<bool> = grid.unpack(&bits)?.collect();
/// assert!(!values[grid.index_of(&[7]).unwrap()] && values[grid.index_of(&[7, 90]).unwrap()]);
/// grid.convert(&mut bits)?;
/// assert_eq!(bits, f);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct BooleanGrid {
    shape: LowerSet,
    plans: Arc<Plans>,
}

struct Plans {
    tables: Tables,
    packed: PackedPlan,
}

/// What a [`BooleanRecipe`] builds.
enum PackedPlan {
    Words(ColumnPlan),
    Matrix(MatrixPlan),
    Spines,
}

/// The memory that a plan may take.
fn plan_bytes(shape: &LowerSet) -> usize {
    (BOOLEAN_PLAN_RATIO * shape.len().div_ceil(8)).max(BOOLEAN_LEAST_PLAN_BYTES)
}

fn check_multilinear(shape: &LowerSet) -> Result<()> {
    match shape.sides().iter().enumerate().find(|&(_, &side)| side > 2) {
        Some((variable, side)) => Err(Error::NotMultilinear { variable, degree: side - 1 }),
        None => Ok(()),
    }
}

impl BooleanGrid {
    /// A plan for the shape. It costs up to some ten conversions, and takes less memory than four packed vectors or
    /// than 1 MB.
    ///
    /// # Errors
    ///
    /// `NotMultilinear` if the shape has an exponent above 1. `LowerSet::trimmed(n, 1, d)` has the terms of degree at
    /// most d without those.
    pub fn new(shape: &LowerSet) -> Result<Self> {
        check_multilinear(shape)?;
        Self::with_recipe(shape, BooleanRecipe::choose(shape, plan_bytes(shape) / 2)?, Config::default())
    }

    fn with_recipe(shape: &LowerSet, recipe: BooleanRecipe, config: Config) -> Result<Self> {
        // The recipe has half of the memory, and each of two sets of tables most of a quarter.
        let bytes = plan_bytes(shape) / 5;
        let packed = match recipe {
            BooleanRecipe::Words { cut } => PackedPlan::Words(ColumnPlan::new(shape, cut, &|_| 1, bytes, config)?),
            BooleanRecipe::Matrix { cut } => PackedPlan::Matrix(MatrixPlan::new(shape, cut, bytes, config)?),
            BooleanRecipe::Spines => PackedPlan::Spines,
        };
        let plans = Plans { tables: Tables::new(shape, 0, bytes, config)?, packed };
        Ok(Self { shape: shape.clone(), plans: Arc::new(plans) })
    }

    /// The shape.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    /// The number of words in a packed vector.
    pub fn words(&self) -> usize {
        self.shape.len().div_ceil(WORD)
    }

    /// From packed coefficients to the values at the points, and from those values back, in place.
    ///
    /// Costs an addition of bits for each variable of each term. Most of those go 64 or more at a time, unless the
    /// shape has few equal parts. A cube takes no scratch, and a shape of bounded degree a few packed vectors.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are [`words`](Self::words) words. The same holds for every packed vector below.
    pub fn convert(&self, bits: &mut [u64]) -> Result<()> {
        self.check_packed(bits)?;
        let Some(whole) = root(&self.shape) else { return Ok(()) };
        match &self.plans.packed {
            PackedPlan::Words(columns) => {
                cube::within_words(self.plans.tables.config.isa, bits);
                columns.transform(bits);
            }
            PackedPlan::Matrix(matrix) => matrix.transform(&self.plans.tables, whole, bits)?,
            PackedPlan::Spines => spines::transform(&self.plans.tables, whole, bits)?,
        }
        bits::clear_past(bits, whole.terms());
        Ok(())
    }

    /// Converts 64·`width` polynomials at once, in place and in either direction. Term i has the `width` words from
    /// i·`width` on, and each bit of those belongs to another polynomial. Costs an addition of that many words for each
    /// variable of each term, and takes no memory.
    ///
    /// ```
    /// # use polystair_multipoint::{BooleanGrid, LowerSet};
    /// let grid = BooleanGrid::new(&LowerSet::partial_degrees(&[1, 1])?)?; // 1, x, y, xy
    /// // Bit 0 is 1 + xy, and bit 1 is x + y.
    /// let mut words = [0b01, 0b10, 0b10, 0b01];
    /// grid.convert_sliced(&mut words, 1)?;
    /// assert_eq!(words, [0b01, 0b11, 0b11, 0b00]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are `width` words for each term.
    pub fn convert_sliced(&self, words: &mut [u64], width: usize) -> Result<()> {
        check_len("sliced words", self.shape.len().saturating_mul(width), words.len())?;
        if let Some(whole) = root(&self.shape).filter(|_| width > 0) {
            sliced::transform(&self.plans.tables, whole, words, width);
        }
        Ok(())
    }

    /// The terms that a·b has in the shape, modulo x² = x in each variable. All three are packed coefficients. It is
    /// the whole product if the shape is a cube, or has room for both degrees together. Costs three conversions.
    ///
    /// ```
    /// # use polystair_multipoint::{BooleanGrid, LowerSet};
    /// let grid = BooleanGrid::new(&LowerSet::partial_degrees(&[1, 1])?)?; // 1, x, y, xy
    /// // x·(x + y) = x + xy
    /// assert_eq!(grid.mul(&[0b0010], &[0b0110])?, [0b1010]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        self.check_packed(a).and(self.check_packed(b))?;
        let (mut product, mut other) = (copy(a)?, copy(b)?);
        self.convert(&mut product)?;
        self.convert(&mut other)?;
        product.iter_mut().zip(other).for_each(|(value, other)| *value &= other);
        self.convert(&mut product).map(|()| product)
    }

    /// The packed vector on another shape that agrees with `bits` on the terms that both have, and is zero elsewhere.
    /// So it takes coefficients to a larger shape, and values to a smaller one. Costs a step for each stretch of terms.
    ///
    /// # Errors
    ///
    /// `NotMultilinear`; `VariableMismatch` unless both shapes have the same number of variables.
    pub fn reshape(&self, bits: &[u64], shape: &LowerSet) -> Result<Vec<u64>> {
        self.check_packed(bits).and(check_multilinear(shape))?;
        let common = self.shape.intersection(shape)?;
        let (mut shared, mut reshaped) =
            (filled(common.len().div_ceil(WORD), 0)?, filled(shape.len().div_ceil(WORD), 0)?);
        let (mut written, mut read) = (0, 0);
        for_each_stretch(&common, &self.shape, |start, len| {
            bits::add_range(&mut shared, written, bits, start, len);
            written += len;
        });
        for_each_stretch(&common, shape, |start, len| {
            bits::add_range(&mut reshaped, start, &shared, read, len);
            read += len;
        });
        Ok(reshaped)
    }

    /// The packed vector with one of these bits for each term.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are as many bits as terms.
    pub fn pack(&self, bits: impl IntoIterator<Item = bool, IntoIter: ExactSizeIterator>) -> Result<Vec<u64>> {
        let mut bits = bits.into_iter();
        check_len("bits", self.shape.len(), bits.len())?;
        let mut packed = filled(self.words(), 0)?;
        packed.fill_with(|| (0..WORD).zip(&mut bits).fold(0, |word, (place, bit)| word | u64::from(bit) << place));
        Ok(packed)
    }

    /// The packed coefficients of a sum of terms, each given as for [`index_of`](Self::index_of). Equal terms cancel.
    ///
    /// # Errors
    ///
    /// `NoSuchVariable`; `TermOutsideShape`.
    pub fn pack_terms(&self, terms: impl IntoIterator<Item: AsRef<[usize]>>) -> Result<Vec<u64>> {
        let mut packed = filled(self.words(), 0)?;
        for term in terms {
            let index = self.index_of(term.as_ref()).ok_or_else(|| self.missing_term(term.as_ref()))?;
            packed[index / WORD] ^= 1 << (index % WORD);
        }
        Ok(packed)
    }

    fn missing_term(&self, variables: &[usize]) -> Error {
        let vars = self.shape.vars();
        if let Some(&variable) = variables.iter().find(|&&variable| variable >= vars) {
            return Error::NoSuchVariable { variable, vars };
        }
        let mut exponent = vec![0; vars];
        variables.iter().for_each(|&variable| exponent[variable] = 1);
        Error::TermOutsideShape { exponent: exponent.into() }
    }

    /// The bit of each term, in order.
    pub fn unpack<'a>(&self, bits: &'a [u64]) -> Result<impl ExactSizeIterator<Item = bool> + Clone + use<'a>> {
        self.check_packed(bits)?;
        Ok((0..self.shape.len()).map(|index| bits[index / WORD] >> (index % WORD) & 1 == 1))
    }

    /// The indices of the terms whose bit is set, rising. Costs a step for each of them, and for each word.
    pub fn ones<'a>(&self, bits: &'a [u64]) -> Result<impl Iterator<Item = usize> + Clone + use<'a>> {
        self.check_packed(bits)?;
        let terms = self.shape.len();
        let indices = bits.iter().enumerate().flat_map(|(index, &word)| {
            let remaining = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            remaining.take_while(|&rest| rest != 0).map(move |rest| index * WORD + rest.trailing_zeros() as usize)
        });
        Ok(indices.take_while(move |&index| index < terms))
    }

    /// The index of the product of these variables, and of the point that has 1 in just them. They may come in any
    /// order and may repeat. `None` if the shape lacks the term. Makes a logarithmic search for each variable.
    pub fn index_of(&self, variables: &[usize]) -> Option<usize> {
        let (mut exponent, degree) = (Vec::new(), self.shape.degree()? as usize);
        for &variable in variables {
            if let Err(place) = exponent.binary_search(&(variable, 1)) {
                let is_possible = variable < self.shape.vars() && exponent.len() < degree;
                is_possible.then(|| exponent.insert(place, (variable, 1)))?;
            }
        }
        index_of_sparse(&self.shape, &exponent)
    }

    /// The variables of the term at an index, rising, or `None` past the last. It undoes [`index_of`](Self::index_of).
    pub fn term(&self, index: usize) -> Option<Vec<usize>> {
        let exponent = self.shape.exponent(index)?;
        Some((0..exponent.len()).filter(|&variable| exponent[variable] == 1).collect())
    }

    fn check_packed(&self, bits: &[u64]) -> Result<()> {
        check_len("words of packed bits", self.words(), bits.len())
    }
}

/// For calibration: a plan that transposes at a cut, or else goes along spines, and the counts that its cost depends
/// on.
pub fn probe_boolean_grid(shape: &LowerSet, cut: Option<usize>) -> Result<(BooleanGrid, Vec<f64>)> {
    let recipe = cut.map_or(BooleanRecipe::Spines, |cut| BooleanRecipe::Matrix { cut });
    Ok((BooleanGrid::with_recipe(shape, recipe, Config::default())?, recipe::counts(shape, cut)?))
}

impl Debug for BooleanGrid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("BooleanGrid").field("shape", &self.shape).finish_non_exhaustive()
    }
}
