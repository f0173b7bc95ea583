//! Division through Kronecker's substitution, which makes each variable a power of one.

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::internal::{Demand, div_rem, product_cost};

use crate::costs::KRONECKER_DIVISION_PRODUCTS;
use crate::poly::WordPoly;
use crate::shapes::weighted_degrees;

/// The power of the one variable that each stands for. The map is injective on a box.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Strides(Vec<u32>);

impl Strides {
    /// For a box with these sides, in which the `slowest` variable has the largest stride. `None` if it is too large.
    pub(super) fn new(sides: &[usize], slowest: usize) -> Result<Option<Self>> {
        let (mut strides, mut volume) = (filled(sides.len(), 0)?, 1_usize);
        for variable in (0..sides.len()).filter(|&variable| variable != slowest).chain([slowest]) {
            strides[variable] = volume as u32;
            volume = volume.saturating_mul(sides[variable]);
            if volume > MAX_TERMS {
                return Ok(None);
            }
        }
        Ok(Some(Self(strides)))
    }

    /// The estimated time to divide, where `slowest` is that of [`new`](Self::new).
    pub(super) fn cost<W: Word>(&self, k: &WordRing<W>, [a, b]: [&WordPoly<W>; 2], slowest: usize) -> f64 {
        let [long, short] = [a, b].map(|f| f.shape.sides()[slowest] * self.0[slowest] as usize);
        let quotient = long.saturating_sub(short) + self.0[slowest] as usize;
        KRONECKER_DIVISION_PRODUCTS * product_cost(k, &Demand::full(quotient, short))
    }

    fn places(&self, shape: &LowerSet) -> Result<Vec<u32>> {
        weighted_degrees(shape, &|variable| self.0[variable])
    }

    fn pack<W: Word>(&self, k: &WordRing<W>, f: &WordPoly<W>) -> Result<Buffer<W>> {
        let places = self.places(&f.shape)?;
        let mut packed = k.zeros(places.iter().max().map_or(0, |&top| top as usize + 1))?;
        places.iter().zip(&*f.words).for_each(|(&place, &word)| packed[place as usize] = word);
        Ok(packed)
    }

    /// The quotient and the remainder of the images of two polynomials in the box.
    pub(super) fn divide<W: Word>(&self, k: &WordRing<W>, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<[Buffer<W>; 2]> {
        div_rem(k, &self.pack(k, a)?, &self.pack(k, b)?).map(Into::into)
    }

    /// The terms of an image that come from a shape in the box.
    pub(super) fn unpack<W: Word>(&self, k: &WordRing<W>, packed: &[W], shape: &LowerSet) -> Result<WordPoly<W>> {
        let mut words = k.scratch(shape.len())?;
        for (word, place) in words.iter_mut().zip(self.places(shape)?) {
            *word = packed.get(place as usize).copied().unwrap_or(W::ZERO);
        }
        WordPoly::new(k, shape, words)
    }
}
