//! A polynomial on words, and the ways to move its terms that take no products.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, copy, filled, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{
    for_each_row, for_each_shifted_stretch, from_sparse_maximal, index_of_sparse, marked_closure, marked_exponents,
    renumber,
};

use crate::shapes::{self, Monomial, for_each_common_stretch, for_each_power_stretch};

/// One word for each term of a shape.
///
/// Algorithms take and return polynomials on their *least* shapes, so the measures of a shape are the true degrees, and
/// zero has the empty one.
#[derive(Debug)]
pub(crate) struct WordPoly<W> {
    pub(crate) shape: LowerSet,
    pub(crate) words: Buffer<W>,
}

impl<W: Word> WordPoly<W> {
    /// The polynomial with these words on any shape, moved to its least one.
    pub(crate) fn new(k: &WordRing<W>, shape: &LowerSet, words: Buffer<W>) -> Result<Self> {
        if !has_zero(&words) {
            return Ok(Self { shape: shape.clone(), words });
        }
        let least = marked_closure(shape, |index| words[index] != W::ZERO)?;
        let words = if least.len() == shape.len() { words } else { reshape(k, shape, &words, &least, 1)? };
        Ok(Self { shape: least, words })
    }

    pub(crate) fn zero(vars: usize) -> Result<Self> {
        Ok(Self { shape: shapes::empty(vars)?, words: Buffer::default() })
    }

    pub(crate) fn constant(k: &WordRing<W>, vars: usize, value: W) -> Result<Self> {
        Self::new(k, &LowerSet::total_degree(vars, 0)?, k.copy(&[value])?)
    }

    /// The sum of terms with distinct exponents and coefficients that are not zero.
    pub(crate) fn from_terms(k: &WordRing<W>, vars: usize, terms: &[(Monomial, W)]) -> Result<Self> {
        let shape = from_sparse_maximal(vars, try_collect(terms.iter().map(|term| copy(&term.0)))?)?;
        let mut words = k.zeros(shape.len())?;
        for (monomial, word) in terms {
            words[index_of_sparse(&shape, monomial).expect("the shape holds each term")] = *word;
        }
        Ok(Self { shape, words })
    }

    pub(crate) fn copy(&self, k: &WordRing<W>) -> Result<Self> {
        Ok(Self { shape: self.shape.clone(), words: k.copy(&self.words)? })
    }

    pub(crate) fn vars(&self) -> usize {
        self.shape.vars()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.shape.is_empty()
    }

    /// Whether no variable occurs. Zero is a constant.
    pub(crate) fn is_constant(&self) -> bool {
        self.shape.len() <= 1
    }

    pub(crate) fn constant_term(&self) -> W {
        self.words.first().copied().unwrap_or(W::ZERO)
    }

    /// The degree in a variable, which is 0 for zero too.
    pub(crate) fn degree_in(&self, variable: usize) -> usize {
        self.shape.sides()[variable].saturating_sub(1)
    }

    /// The total degree, which is 0 for zero too.
    pub(crate) fn degree(&self) -> usize {
        self.shape.degree().unwrap_or(0) as usize
    }

    /// The least total degree of a term, which is 0 for zero too.
    pub(crate) fn order(&self) -> usize {
        let mut least = if self.constant_term() == W::ZERO { self.degree() } else { return 0 };
        for_each_row(&self.shape, |start, len, row| {
            if let Some(power) = self.words[start..][..len].iter().position(|&word| word != W::ZERO) {
                least = least.min(power + row.iter().map(|entry| entry.1 as usize).sum::<usize>());
            }
        });
        least
    }

    /// Each term times the power of a variable, which does not occur, that gives it this total degree.
    pub(crate) fn homogenized(&self, k: &WordRing<W>, variable: usize, degree: usize) -> Result<Self> {
        let mut terms = self.terms()?;
        for (monomial, _) in &mut terms {
            let power = degree as u32 - monomial.iter().map(|entry| entry.1).sum::<u32>();
            monomial.extend((power > 0).then_some((variable, power)));
            monomial.sort_unstable();
        }
        Self::from_terms(k, self.vars(), &terms)
    }

    /// The number of coefficients that are not zero.
    pub(crate) fn term_count(&self) -> usize {
        self.words.iter().filter(|&&word| word != W::ZERO).count()
    }

    /// The terms that are not zero.
    pub(crate) fn terms(&self) -> Result<Vec<(Monomial, W)>> {
        let marked = marked_exponents(&self.shape, |index| self.words[index] != W::ZERO);
        collect(marked.map(|(index, monomial)| (monomial, self.words[index])))
    }

    /// The coefficient of the term that is printed first: of the highest total degree, then with the highest power of
    /// variable 0, and so on. It is 0 for zero.
    pub(crate) fn first_printed(&self) -> W {
        let (mut first, mut word) = (Vec::new(), self.constant_term());
        for_each_row(&self.shape, |start, len, row| {
            if len - 1 + row.iter().map(|entry| entry.1 as usize).sum::<usize>() == self.degree() {
                let entries = (len > 1).then_some((0, len as u32 - 1)).into_iter().chain(row.iter().copied());
                let key = entries.map(|(variable, power)| (Reverse(variable), power));
                if key.clone().gt(first.iter().copied()) {
                    (first, word) = (key.collect(), self.words[start + len - 1]);
                }
            }
        });
        word
    }

    /// The coefficient of the highest power of a variable, as a polynomial in the same variables.
    pub(crate) fn leading_coefficient(&self, k: &WordRing<W>, variable: usize) -> Result<Self> {
        let degree = self.degree_in(variable);
        let shape = section_in_place(&self.shape, variable, degree)?;
        let (mut words, mut done) = (k.scratch(shape.len())?, 0);
        for_each_shifted_stretch(&shape, &[(variable, degree as u32)][..degree.min(1)], &self.shape, |start, len| {
            copy_words(&mut words[done..][..len], &self.words[start..][..len]);
            done += len;
        });
        Ok(Self { shape, words })
    }

    /// The coefficient of each power of a variable, as a polynomial in the same variables.
    pub(crate) fn coefficients_in(&self, k: &WordRing<W>, variable: usize) -> Result<Vec<Self>> {
        self.coefficients_on(k, variable, &sections(&self.shape, variable)?)
    }

    /// The same, for a caller that keeps the [`sections`].
    pub(crate) fn coefficients_on(&self, k: &WordRing<W>, variable: usize, sections: &[LowerSet]) -> Result<Vec<Self>> {
        let blank = |shape: &LowerSet| Ok(Self { shape: shape.clone(), words: k.scratch(shape.len())? });
        let mut coefficients = try_collect(sections.iter().map(blank))?;
        let mut done = filled(coefficients.len(), 0)?;
        for_each_power_stretch(&self.shape, variable, |power, start, len| {
            copy_words(&mut coefficients[power].words[done[power]..][..len], &self.words[start..][..len]);
            done[power] += len;
        })?;
        for coefficient in &mut coefficients {
            *coefficient = Self::new(k, &coefficient.shape, std::mem::take(&mut coefficient.words))?;
        }
        Ok(coefficients)
    }

    /// Undoes [`coefficients_in`](Self::coefficients_in).
    pub(crate) fn from_coefficients(k: &WordRing<W>, vars: usize, variable: usize, list: &[Self]) -> Result<Self> {
        let shape = stacked(vars, variable, 0, &try_collect(list.iter().map(|f| Ok(&f.shape)))?)?;
        let mut words = k.zeros(shape.len())?;
        for (power, coefficient) in (0..).zip(list) {
            let (shift, mut done) = ([(variable, power)], 0);
            for_each_shifted_stretch(&coefficient.shape, &shift[..usize::from(power > 0)], &shape, |start, len| {
                copy_words(&mut words[start..][..len], &coefficient.words[done..][..len]);
                done += len;
            });
        }
        Ok(Self { shape, words })
    }
}

/// Whether a word is zero. Within a piece there is no early exit, so that the loop runs in vector registers.
pub(crate) fn has_zero<W: Word>(words: &[W]) -> bool {
    words.chunks(256).any(|piece| piece.iter().fold(false, |found, &word| found | (word == W::ZERO)))
}

pub(crate) fn has_non_zero<W: Word>(words: &[W]) -> bool {
    words.iter().any(|&word| word != W::ZERO)
}

/// As `copy_from_slice`, without a call for the single words that a cut along the first variable gives.
#[inline]
pub(crate) fn copy_words<W: Copy>(to: &mut [W], from: &[W]) {
    if let ([to], [from]) = (&mut *to, from) { *to = *from } else { to.copy_from_slice(from) }
}

/// The section of a shape at a power of a variable, which stays among the variables.
pub(crate) fn section_in_place(shape: &LowerSet, variable: usize, power: usize) -> Result<LowerSet> {
    renumber(&shape.section(variable, power as u32)?, shape.vars(), &|other| other + usize::from(other >= variable))
}

/// That section at each power of the variable.
pub(crate) fn sections(shape: &LowerSet, variable: usize) -> Result<Vec<LowerSet>> {
    try_collect((0..shape.sides()[variable]).map(|power| section_in_place(shape, variable, power)))
}

/// The least shape that holds section `i` at the power `first + i` of a variable.
fn stacked(vars: usize, variable: usize, first: usize, sections: &[&LowerSet]) -> Result<LowerSet> {
    match sections {
        [] => shapes::empty(vars),
        [top, ..] if sections.iter().all(|section| section == top) => {
            top.sum(&shapes::axis(vars, variable, first + sections.len() - 1)?)
        }
        _ => {
            let (low, high) = sections.split_at(sections.len() / 2);
            stacked(vars, variable, first, low)?.union(&stacked(vars, variable, first + low.len(), high)?)
        }
    }
}

/// Moves `width` words for each term from one shape to another. Terms outside that are dropped, and new ones are zero.
pub(crate) fn reshape<W: Word>(
    k: &WordRing<W>,
    from: &LowerSet,
    words: &[W],
    to: &LowerSet,
    width: usize,
) -> Result<Buffer<W>> {
    if from == to {
        return k.copy(words);
    }
    let (common, mut kept) = (from.intersection(to)?, Buffer::default());
    if common.len() < from.len() {
        kept = k.scratch(common.len() * width)?;
        for_each_common_stretch(&common, from, &mut |inner, outer, len| {
            copy_words(&mut kept[inner * width..][..len * width], &words[outer * width..][..len * width]);
        });
        if common.len() == to.len() {
            return Ok(kept);
        }
    }
    let (kept, mut placed) = (if common.len() < from.len() { &kept } else { words }, k.zeros(to.len() * width)?);
    for_each_common_stretch(&common, to, &mut |inner, outer, len| {
        copy_words(&mut placed[outer * width..][..len * width], &kept[inner * width..][..len * width]);
    });
    Ok(placed)
}
